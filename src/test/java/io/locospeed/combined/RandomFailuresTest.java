package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.route.Route;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Takes each input through each kind of failure, over the random scenarios. {@code -Druns} and
 * {@code -Dfirst} choose the seeds, and the scenario of a run that fails is left in
 * target/failures.
 */
@SuppressWarnings("SystemOut")
class RandomFailuresTest {
  private static final Path FOLDER = Path.of("target/failures");

  private record Outcome(String name, String end, double overspeedMps, List<String> findings) {}

  @Test
  void noFailureTakesATrainPastARedOrFarOverALimitOrStallsItInSilence() throws IOException {
    Files.createDirectories(FOLDER);
    List<Route> lines = CombinedScenariosTest.realLines();
    long first = Long.getLong("first", 1);
    List<Outcome> outcomes =
        LongStream.range(first, first + Long.getLong("runs", 30))
            .parallel()
            .mapToObj(seed -> run(seed, lines))
            .toList();
    System.out.println(
        Numbers.format(
            "%d runs with a failure. Worst overspeed %.2f km/h. They ended as %s.",
            outcomes.size(),
            outcomes.stream().mapToDouble(Outcome::overspeedMps).max().orElseThrow() / Units.KMH,
            outcomes.stream()
                .collect(
                    Collectors.groupingBy(Outcome::end, TreeMap::new, Collectors.counting()))));
    List<String> failed =
        outcomes.stream()
            .filter(o -> !o.findings.isEmpty())
            .map(o -> o.name + " " + o.end + ": " + o.findings)
            .toList();
    assertThat(failed).withFailMessage(() -> String.join("\n", failed)).isEmpty();
  }

  /** A false slip flag once outlasted a stop, and once widened the bounds of a standing train. */
  @ParameterizedTest
  @ValueSource(longs = {100553, 105233})
  void aSeedThatOnceStalledPasses(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, CombinedScenariosTest.realLines()).findings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {202010, 205520, 209271})
  void aClockThatRunsSlowOrBackwardsDoesNotBlindTheSafetyLayer(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, CombinedScenariosTest.realLines()).findings).isEmpty();
  }

  @Test
  void aTrainThatHasCoastedToRestDoesNotCreepBackUnderItsSensorsLeastSpeed() throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(707418, CombinedScenariosTest.realLines()).findings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {202839, 405969})
  void anOdometersDriftAtACrawlIsKnownToGoUnnoticed(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, CombinedScenariosTest.realLines()).end)
        .isEqualTo("a drift within the rounding of the speed");
  }

  private static Outcome run(long seed, List<Route> lines) {
    Path file = FOLDER.resolve(seed + ".yaml");
    try {
      Scenario sound = new RandomScenario(seed, lines).written(file);
      Dice dice = new Dice(7 * seed + 1);
      String failure = RandomFailure.of(seed, dice, sound);
      String text =
          Files.readString(file).replaceFirst("driver: .*\n", "")
              + "failures: ["
              + failure
              + "]\n"
              + (dice.chance(0.5)
                  ? "supervision: {takeover_s: " + dice.oneOf(0, 5, 10, 30) + "}\n"
                  : "");
      Scenario scenario = Trip.load(Files.writeString(file, text).toString());
      Outcome outcome = judge("seed " + seed + " " + failure, scenario);
      if (outcome.findings.isEmpty()) {
        Files.delete(file);
      }
      return outcome;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome judge(String name, Scenario scenario) {
    try {
      Simulation.checkTraction(scenario);
      FailedRun run = new FailedRun(scenario);
      return new Outcome(
          name,
          run.hidden().isEmpty() ? run.status().label() : run.hidden(),
          run.overspeedMps(),
          run.findings());
    } catch (ImpossibleJourney e) {
      return new Outcome(name, "refused", 0, List.of());
    }
  }
}
