package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Units;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.Trip;
import io.locospeed.train.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each example of a real train's troubles: with its handling, and then with that turned off. */
class FreightTest {
  private final List<Sample> rows = new ArrayList<>();

  private RunResult run(String name, String... settings) {
    rows.clear();
    return Simulation.run(
        Trip.load("config/scenarios/" + name + ".yaml", settings), s -> rows.add(copy(s)));
  }

  private static Sample copy(Sample s) {
    Sample c = new Sample();
    c.timeS = s.timeS;
    c.positionM = s.positionM;
    c.speedMps = s.speedMps;
    c.accelMps2 = s.accelMps2;
    c.forceN = s.forceN;
    c.railN = s.railN;
    c.adhesionN = s.adhesionN;
    c.sand = s.sand;
    c.airSet = s.airSet;
    return c;
  }

  private List<Sample> between(double fromM, double toM) {
    List<Sample> some =
        rows.stream().filter(s -> s.positionM >= fromM && s.positionM <= toM).toList();
    assertThat(some).isNotEmpty();
    return some;
  }

  private static double metric(RunResult run, String key) {
    return run.metrics().stream()
        .filter(m -> m.key().equals(key))
        .findFirst()
        .orElseThrow()
        .value();
  }

  private static RunResult clean(RunResult run) {
    assertThat(run.violations()).isEmpty();
    assertThat(run.completed()).isTrue();
    return run;
  }

  private static void assertBreaks(RunResult run, Violation.Kind kind) {
    assertThat(run.violations()).extracting(Violation::kind).contains(kind);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void usesTheAdhesionThereIs(boolean sanders, boolean reported) {
    RunResult run =
        clean(
            run(
                "leaf-fall",
                "train.locomotive.wheels.sanders=" + sanders,
                "sensors.slip_reported=" + reported));
    double thereN = (sanders ? 0.14 : 0.10) * 88e3 * Units.G;
    assertThat(
            between(320, 1800).stream().mapToDouble(s -> s.railN).average().orElseThrow() / thereN)
        .isBetween(0.85, 1.0);
    assertThat(metric(run, "max_slip_kmh")).isBetween(0.5, 6.0);
    assertThat(between(400, 1800).stream().mapToDouble(s -> s.sand).average().orElseThrow())
        .isGreaterThan(0.9);
    assertThat(between(2300, 6190)).allMatch(s -> s.sand == 0);
    // Back on dry rail it has its traction again.
    assertThat(between(2000, 2300)).anyMatch(s -> s.forceN > 200e3);
  }

  @Test
  void withoutSlipHandlingTheWheelsSlipFarMore() {
    assertThat(metric(run("leaf-fall", "controller.ignore=[slip]"), "max_slip_kmh"))
        .isGreaterThan(12);
  }

  @Test
  void startsOnLeafyRail() {
    assertThat(
            metric(
                clean(
                    run("leaf-fall", "plant.patches.0.from_m=0", "plant.patches.0.adhesion=0.12")),
                "max_slip_kmh"))
        .isLessThan(6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sensors.speed_noise_kmh=0.2",
        "sensors.speed_resolution_kmh=0.5",
        "plant.mass_scale=0.7"
      })
  void noFalseAlarmsOnDryRailOrAtRest(String setting) {
    assertThat(
            metric(run("hill-line", "train.locomotive.wheels.sanders=true", setting), "sanding_s"))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "train.air_brake.position=G",
        "train.air_brake.position=P",
        "train.air_brake.worked_by=driver"
      })
  void holdsALongDescentOnOneApplication(String setting) {
    RunResult run = clean(run("long-descent", setting));
    assertThat(between(3000, 12_400))
        .allMatch(s -> s.airSet > 0 && s.forceN < 0 && s.speedMps > 58 * Units.KMH);
    assertThat(between(3500, 12_300).stream().map(s -> s.airSet).distinct().count()).isEqualTo(1);
    // One for the descent, and one for the stop.
    assertThat(metric(run, "air_brake_applications")).isLessThanOrEqualTo(2);
  }

  @Test
  void aGentleDescentTakesTheDynamicBrakeAlone() {
    clean(run("long-descent", "route.gradients.0.gradient_permil=-11"));
    assertThat(between(100, 13_000)).allMatch(s -> s.airSet == 0);
  }

  @Test
  void whereItMayNotWorkTheAirBrakeItOnlyAsks() {
    Scenario scenario =
        Trip.load(
            "config/scenarios/long-descent.yaml",
            "train.air_brake.worked_by=driver",
            "plant.driver_reaction_s=7");
    double[] most = new double[2];
    clean(
        Simulation.run(
            scenario,
            s -> {},
            controller ->
                (state, demand) -> {
                  controller.step(state, demand);
                  most[0] = Math.max(most[0], demand.trainBrake);
                  most[1] = Math.max(most[1], demand.trainBrakeRequest);
                }));
    assertThat(most[0]).isZero();
    assertThat(most[1]).isGreaterThanOrEqualTo(0.25);
  }

  @Test
  void withoutAirBrakeHandlingItCycles() {
    assertThat(
            metric(run("long-descent", "controller.ignore=[air_brake]"), "air_brake_applications"))
        .isGreaterThan(20);
  }

  @Test
  void keepsTheCouplersInsideTheirLimits() {
    RunResult ours = clean(run("crest-and-sag"));
    RunResult paper = run("crest-and-sag", "controller.type=paper");
    assertThat(paper.completed()).isTrue();
    assertThat(Math.max(metric(ours, "max_draw_kn"), metric(ours, "max_buff_kn")))
        .isLessThan(0.75 * Math.max(metric(paper, "max_draw_kn"), metric(paper, "max_buff_kn")));
    assertBreaks(
        run("crest-and-sag", "controller.ignore=[couplers]"), Violation.Kind.COUPLER_FORCE);
  }

  @Test
  void holdsSpeedWithFewNotchChanges() {
    RunResult run = clean(run("diesel-notches"));
    assertThat(run.runningTimeS() / metric(run, "notch_changes")).isGreaterThan(10);
    assertThat(metric(run("diesel-notches", "controller.ignore=[notches]"), "notch_changes"))
        .isGreaterThan(10 * metric(run, "notch_changes"));
  }

  @Test
  void keepsTheMotorsPause() {
    clean(run("diesel-notches"));
    double pulledS = Double.NEGATIVE_INFINITY;
    for (Sample row : rows) {
      pulledS = row.forceN > 5e3 ? row.timeS : pulledS;
      assertThat(row.forceN >= 0 || row.timeS - pulledS > 10).as("at %s s", row.timeS).isTrue();
    }
    assertThat(rows).anyMatch(s -> s.forceN < -100e3);
    assertBreaks(
        run("diesel-notches", "controller.ignore=[brake_pause]"), Violation.Kind.BRAKE_PAUSE);
  }

  @Test
  void coastsThroughNeutralSectionsAndWaitsClearOfThem() {
    clean(run("neutral-section"));
    for (List<Sample> inside : List.of(between(700, 1020), between(4800, 5020))) {
      assertThat(inside).allMatch(s -> s.forceN == 0 && s.speedMps > 10 * Units.KMH);
    }
    assertThat(between(4000, 4750)).anyMatch(s -> s.speedMps == 0);
    assertBreaks(
        run("neutral-section", "controller.ignore=[neutral_sections]"),
        Violation.Kind.NEUTRAL_SECTION);
  }

  @ParameterizedTest
  @CsvSource({"from=900, is in a neutral section", "route.limits.0.limit_kmh=15, coasting through"})
  void refusesAJourneyThatWouldStrandIt(String setting, String message) {
    RunResult run = run("neutral-section", setting);
    assertThat(run.distanceM()).isZero();
    assertThat(run.violations().get(0).message()).contains(message);
  }

  @Test
  void aDieselIgnoresNeutralSections() {
    clean(run("neutral-section", "train.locomotive.supply=diesel"));
    assertThat(between(700, 1000)).allMatch(s -> s.forceN > 0);
  }

  @ParameterizedTest
  @CsvSource({"3800, 3800", "4990, 6300"})
  void obeysSignalsThatChange(double yellowAtM, double redAtM) {
    clean(
        run(
            "changing-signals",
            "signal_changes.0.passing_m=" + yellowAtM,
            "signal_changes.1.passing_m=" + redAtM));
    double passedS = between(5000, 5100).get(0).timeS;
    assertThat(between(5000, 7000).stream().filter(s -> s.timeS > passedS + 20))
        .isNotEmpty()
        .allMatch(s -> s.speedMps < 65 * Units.KMH);
    assertThat(between(6700, 6710)).allMatch(s -> s.speedMps < 40 * Units.KMH);
    assertThat(between(6950, 6999).stream().filter(s -> s.speedMps == 0).count())
        .isGreaterThan(300);
    assertThat(between(8000, 12_000)).anyMatch(s -> s.speedMps > 80 * Units.KMH);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "5, 0"})
  void theMagnetIsJudgedByTheScenariosTolerance(double toleranceKmh, int violations) {
    RunResult run =
        run(
            "hill-line",
            "controller.ignore=[signals]",
            "restrictions=[{from_m: 9000, to_m: 11400, limit_kmh: 43}]",
            "tolerances.overspeed_kmh=" + toleranceKmh);
    assertThat(run.violations())
        .filteredOn(violation -> violation.message().contains("magnet"))
        .hasSize(violations);
  }

  @Test
  void aRedIsReportedIfItIsPassedOrNeverClears() {
    assertBreaks(
        run("changing-signals", "controller.ignore=[signals]"), Violation.Kind.SIGNAL_PASSED);
    assertBreaks(
        run(
            "changing-signals",
            "signal_changes.1.passing_m=6950",
            "signal_changes.2.passing_m=6990"),
        Violation.Kind.SIGNAL_PASSED);
    assertThat(run("changing-signals", "signal_changes.2.aspect=red").violations().get(0).message())
        .contains("red signal that nothing clears");
  }

  @Test
  void aSignalThatGoesRedBehindTheTrainDoesNotStopIt() {
    clean(
        run("changing-signals", "signal_changes=[{signal_m: 5000, aspect: red, passing_m: 5010}]"));
    assertThat(between(5000, 9000)).allMatch(s -> s.speedMps > 80 * Units.KMH);
  }
}
