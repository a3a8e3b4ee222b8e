package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Trip;
import io.locospeed.train.Warning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drives heavy trains, and judges them by the plant's truth. {@code -Druns} and {@code -Dfirst}
 * choose the seeds, and the scenario of a run that fails is left in target/heavy.
 */
@SuppressWarnings("SystemOut")
class HeavyTrainsTest {
  private static final Path FOLDER = Path.of("target/heavy");

  private static final Set<Violation.Kind> DANGERS =
      Set.of(Violation.Kind.SIGNAL_PASSED, Violation.Kind.CANNOT_STOP);

  private record Outcome(long seed, Scenario scenario, RunResult run) {
    boolean refused() {
      return !run.completed() && run.runningTimeS() == 0;
    }

    double share(String key, double limitN) {
      return run.metrics().stream()
          .filter(metric -> metric.key().equals(key))
          .mapToDouble(metric -> metric.value() * Units.KN / limitN)
          .sum();
    }

    double couplerShare() {
      Couplers couplers = scenario.actual().equipment().couplers();
      return Math.max(
          share("max_draw_kn", couplers.maxDrawN()), share("max_buff_kn", couplers.maxBuffN()));
    }

    List<String> findings() {
      return refused()
          ? List.of()
          : Stream.concat(
                  run.violations().stream().map(Violation::message),
                  run.warnings().stream().map(Warning::detail))
              .toList();
    }

    String describe() {
      Train train = scenario.nominal();
      Equipment equipment = train.equipment();
      return Numbers.format(
          "seed %d (%.0f t, T %.0f s%s%s%s%s%s): %s",
          seed,
          train.consist().massKg() / Units.TONNE,
          train.stretchingPeriodS(),
          train.consist().remoteShare() > 0 ? ", remote" : "",
          equipment.airBrake().directRelease() ? ", direct" : "",
          equipment.electric() ? "" : ", diesel",
          equipment.deadTimeS() > 0 ? ", real" : "",
          scenario.advised() ? ", advised" : "",
          findings());
    }
  }

  @Test
  void noLimitIsBrokenAndEachTrainStopsWithinFiveMetres() throws IOException {
    Files.createDirectories(FOLDER);
    long first = Long.getLong("first", 1);
    List<Outcome> outcomes =
        LongStream.range(first, first + Long.getLong("runs", 10))
            .parallel()
            .mapToObj(seed -> run(seed, ""))
            .toList();
    List<Outcome> driven = outcomes.stream().filter(one -> !one.refused()).toList();
    System.out.println(
        Numbers.format(
            "%d runs, of which %d were refused and %d advised. Worst overspeed %.2f km/h, stop %.2f m, coupler force %.0f%% of its limit. %d interventions, and a mean speed of %.1f km/h.",
            outcomes.size(),
            outcomes.size() - driven.size(),
            driven.stream().filter(one -> one.scenario.advised()).count(),
            driven.stream().mapToDouble(one -> one.run.maxOverspeedMps()).max().orElse(0)
                / Units.KMH,
            driven.stream()
                .mapToDouble(one -> Math.abs(one.run.stopErrorM()))
                .filter(Double::isFinite)
                .max()
                .orElse(0),
            100 * driven.stream().mapToDouble(Outcome::couplerShare).max().orElse(0),
            driven.stream().mapToLong(one -> one.run.interventions()).sum(),
            driven.stream()
                    .mapToDouble(one -> one.run.distanceM() / one.run.runningTimeS())
                    .average()
                    .orElse(0)
                / Units.KMH));
    List<String> failed =
        outcomes.stream().filter(one -> !one.findings().isEmpty()).map(Outcome::describe).toList();
    assertThat(failed)
        .withFailMessage(() -> failed.size() + " failed:\n" + String.join("\n", failed))
        .isEmpty();
    // Some zones of low adhesion are too poor for their climb.
    assertThat(outcomes.size() - driven.size()).isLessThan(3 + outcomes.size() / 20);
  }

  @Test
  void aFaultsFullBrakeKeepsTheCouplersWithinTheirLimits() throws IOException {
    assertThat(
            failed("supervision: {takeover_s: 0}\n", "absent, for_s: 2")
                .filter(one -> one.couplerShare() > 1)
                .map(Outcome::describe))
        .isEmpty();
  }

  @Test
  @Tag("slow")
  void withAStuckSpeedAndNoDriverNoRedIsPassedAndNoLimitIsFarExceeded() throws IOException {
    assertThat(
            failed("", "stuck")
                .filter(
                    one ->
                        one.run.maxOverspeedMps() > 10 * Units.KMH
                            || one.run.violations().stream()
                                .anyMatch(found -> DANGERS.contains(found.kind())))
                .map(Outcome::describe))
        .isEmpty();
  }

  /** The automatic runs, each with a failure of the speed reading in its first kilometres. */
  private static Stream<Outcome> failed(String settings, String kind) throws IOException {
    Files.createDirectories(FOLDER);
    long first = Long.getLong("first", 1);
    String more = settings + "failures: [{input: speed, kind: " + kind + ", passing_m: ";
    return LongStream.range(first, first + Long.getLong("runs", 10))
        .parallel()
        .mapToObj(seed -> run(seed, more + (500 + seed * 997 % 3000) + "}]\n"))
        .filter(one -> !one.scenario.advised());
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(longs = {149, 423, 425, 483, 609, 696, 1129, 1160, 1242, 1522, 1858, 1963, 21830})
  void aSeedThatOnceFailedPasses(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, "").findings()).isEmpty();
  }

  private static Outcome run(long seed, String more) {
    Path file = FOLDER.resolve(seed + (more.isEmpty() ? "" : "-fault") + ".yaml");
    try {
      Scenario scenario =
          Trip.load(Files.writeString(file, new RandomHeavyTrain(seed).text() + more).toString());
      Outcome outcome =
          new Outcome(seed, scenario, Simulation.run(scenario, sample -> {}, AdviceRules::around));
      if (outcome.findings().isEmpty()) {
        Files.delete(file);
      }
      return outcome;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
