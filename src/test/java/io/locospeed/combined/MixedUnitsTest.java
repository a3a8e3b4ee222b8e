package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Schemas;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A random scenario gives the same run when its keys are written in a random mix of units. */
class MixedUnitsTest {
  /** The size of each unit in the first of its row, from NIST SP 811. */
  private static final List<Map<String, Double>> DIMENSIONS =
      Stream.of(
              "kmh 1 mph 1.609344 mps 3.6",
              "m 1 km 1000 mi 1609.344 ft 0.3048 in 0.0254",
              "t 1 kg 0.001 short_tons 0.90718474 lb 0.00045359237",
              "kn 1 n 0.001 dan 0.01 lbf 0.0044482216152605 klbf 4.4482216152605",
              "kw 1 w 0.001 hp 0.74569987158227022",
              "permil 1 percent 10",
              "s 1 ms 0.001 min 60",
              "mps2 1 ftps2 0.3048 mph_per_s 0.44704",
              "mps3 1 ftps3 0.3048 mph_per_s2 0.44704")
          .map(MixedUnitsTest::sizes)
          .toList();

  @TempDir Path folder;
  private int changed;

  private static Map<String, Double> sizes(String row) {
    String[] words = row.split(" ", -1);
    Map<String, Double> sizes = new TreeMap<>();
    for (int i = 0; i < words.length; i += 2) {
      sizes.put(words[i], Double.valueOf(words[i + 1]));
    }
    return sizes;
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("runs", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachMixGivesTheSameRun(long seed) throws IOException {
    Path file = folder.resolve("scenario.yaml");
    RunResult metric =
        Simulation.run(
            new RandomScenario(seed, CombinedScenariosTest.realLines(), 0, 0).written(file),
            sample -> {});
    JsonNode root = Schemas.read(file);
    mix(root, new Dice(seed));
    RunResult mixed =
        Simulation.run(
            Trip.load(Files.writeString(file, root.toString()).toString()), sample -> {});
    assertThat(changed).isGreaterThan(15);
    assertThat(mixed.violations()).hasSameSizeAs(metric.violations());
    assertThat(mixed.runningTimeS()).isCloseTo(metric.runningTimeS(), within(0.1));
    assertThat(mixed.distanceM()).isCloseTo(metric.distanceM(), within(0.01));
    assertThat(mixed.energy().tractionJ)
        .isCloseTo(metric.energy().tractionJ, withinPercentage(0.01));
  }

  private void mix(JsonNode node, Dice dice) {
    node.forEach(child -> mix(child, dice));
    for (String key : node.properties().stream().map(Map.Entry::getKey).toList()) {
      String unit = key.substring(key.lastIndexOf('_') + 1);
      for (Map<String, Double> sizes : DIMENSIONS) {
        if (node.path(key).isNumber()
            && !key.contains("_per_")
            && sizes.getOrDefault(unit, 0.0) == 1) {
          String other = List.copyOf(sizes.keySet()).get(dice.whole(0, sizes.size() - 1));
          double value = ((ObjectNode) node).remove(key).asDouble() / sizes.get(other);
          ((ObjectNode) node).put(key.substring(0, key.length() - unit.length()) + other, value);
          changed += other.equals(unit) ? 0 : 1;
          break;
        }
      }
    }
  }
}
