package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.physics.Units;
import io.locospeed.route.Route;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The random scenarios under users' laws. {@code -Druns} says how many. */
class OwnLawsTest {
  @TempDir Path folder;

  private List<String> findings(
      ControlLaw law, BiFunction<Scenario, List<TraceRow>, List<String>> judge) {
    List<Route> realLines = CombinedScenariosTest.realLines();
    return LongStream.rangeClosed(1, Long.getLong("runs", 15))
        .parallel()
        .boxed()
        .flatMap(
            seed -> {
              try {
                Path file =
                    Files.writeString(
                        folder.resolve(seed + ".yaml"), new RandomScenario(seed, realLines).yaml());
                Scenario scenario =
                    Trip.load(file.toString(), "driver=null")
                        .withLaw(new OwnLaw("law", "law", () -> law, List.of()));
                return judge
                    .apply(scenario, CombinedScenariosTest.trace(scenario, List.of()))
                    .stream()
                    .map(finding -> "seed " + seed + ": " + finding);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .toList();
  }

  @Test
  void aLawThatAlwaysPullsIsStoppedNearItsLimitsAndShortOfItsFirstStop() {
    assertThat(
            findings(
                in -> 1e7,
                (scenario, rows) -> {
                  double overKmh = new TraceChecker(scenario, rows).worstOverspeedMps() / Units.KMH;
                  double[] stopsM = scenario.journey().stopsTravelM();
                  double pastM =
                      rows.stream().mapToDouble(TraceRow::distanceM).max().orElse(0)
                          - (stopsM[1] - stopsM[0]);
                  return overKmh < 5 && pastM < 0
                      ? List.of()
                      : List.of(overKmh + " km/h over, " + pastM + " m past");
                }))
        .isEmpty();
  }

  @Test
  void aPlainLawWithFeedForwardKeepsEveryLimitAndStop() {
    ControlLaw law =
        in ->
            in.loadN()
                + in.inertiaKg()
                    * (in.referenceAccelMps2() + 0.25 * (in.referenceMps() - in.speedMps()));
    assertThat(findings(law, (scenario, rows) -> new TraceChecker(scenario, rows).findings()))
        .isEmpty();
  }
}
