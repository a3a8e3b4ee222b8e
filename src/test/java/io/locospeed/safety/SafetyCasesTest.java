package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.route.Aspect;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Ride;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Status;
import io.locospeed.train.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs in which an input is false, or the rail is poor. */
class SafetyCasesTest {
  private static final String CASES = "src/test/resources/safety/";
  private static final String DESCENT = "route.gradients=[{from_m: 0, gradient_permil: -20}]";

  private final Rows rows = new Rows();
  private boolean sandedBraking;

  private RunResult run(String name, String... settings) {
    return run(Trip.load(CASES + name + ".yaml", settings));
  }

  private RunResult run(Scenario scenario) {
    return Simulation.run(
        scenario,
        rows,
        controller ->
            AdviceRules.around(
                (state, demand) -> {
                  controller.step(state, demand);
                  sandedBraking |= demand.sand && demand.trainBrake > 0 && state.speedMps > 1;
                }));
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver=null", "driver.reaction_s=2"})
  void aToldLoadIsBrakedFor(String driver) {
    assertThat(run("told-load-red", driver).violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"slide-unseen-odometer-red", "slip-slow-sensor-red"})
  void aSlideWithNoFlagIsSandedAndEndsShortOfTheRed(String name) {
    assertThat(run(name).violations()).isEmpty();
    assertThat(sandedBraking).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anAdvisedTrainDoesNotCreepPastARedUnseen(int seed) {
    assertThat(run("creep-gnss-past-red", "driver.reaction_s=2", "seed=" + seed).violations())
        .isEmpty();
  }

  @Test
  void noBrakeGivesMoreThanTheRailBears() {
    RunResult run = run("brake-beyond-adhesion-unit");
    // Sand makes 0.042 of the adhesion of 0.03. The train's own resistance comes on top.
    assertThat(
            rows.max(
                1900,
                3200,
                row ->
                    -row.accel()
                        - (1.8 + 0.011 * row.kmh() + 0.00046 * row.kmh() * row.kmh()) / 150))
        .isBetween(0.3, 0.042 * 9.81);
    assertThat(run.violations()).extracting(Violation::kind).contains(Violation.Kind.CANNOT_STOP);
  }

  @Test
  void anEmergencyBrakeThatStandsInForTheServiceBrakeIsReleasedOnTheMove() {
    assertThat(run("etcs-no-service-brake").violations())
        .extracting(Violation::kind)
        .contains(Violation.Kind.ETCS_INTERVENTION);
    assertThat(rows.between(2000, 9000)).allMatch(row -> row.kmh() > 80);
  }

  /** A red signal stands at 5,000 m, and no driver ever acts. */
  private static Ride failed(String failure, String line) {
    Ride ride =
        new Ride(InterventionsTest.line(line, "failures=[{" + failure + ", passing_m: 1000}]"));
    ride.signal(5000, Aspect.RED);
    ride.tell(Action.ENGAGE);
    ride.runWhile(
        () -> {
          assertThat(ride.plant.speedMps() * 3.6).isLessThan(90 + 5);
          return ride.plant.timeS() < 1500;
        });
    return ride;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input: slip, kind: stuck, at: true | seed=1 | ENGAGED",
        "input: slip, kind: stuck, at: true | " + DESCENT + " | ENGAGED",
        "input: slip, kind: stuck, at: true | route.gradients=[{from_m: 0, gradient_permil: 10}] | ENGAGED",
        "input: position, kind: drifting, percent: -10 | seed=1 | SPEED_MISMATCH",
        "input: speed, kind: drifting, percent_per_s: -0.25 | seed=1 | SPEED_MISMATCH",
        "input: speed, kind: stuck, at_kmh: 0 | " + DESCENT + " | IMPOSSIBLE_SPEED"
      })
  void aFalseInputEndsShortOfTheRedAndWithinTheLimit(String failure, String line, Status status) {
    Ride ride = failed(failure, line);
    assertThat(ride.demand.status).isEqualTo(status);
    assertThat(ride.plant.travelM()).isBetween(status == Status.ENGAGED ? 4900.0 : 1000.0, 5000.0);
    assertThat(ride.plant.speedMps()).isZero();
    assertThat(Warning.in(ride.demand.warnings).contains(Warning.SLIP_FLAG))
        .isEqualTo(failure.contains("slip"));
  }

  @Test
  void aTrainThatLosesItsTractionOnAClimbIsAFault() {
    assertThat(
            failed(
                    "part: traction, left_percent: 0",
                    "route.gradients=[{from_m: 0, gradient_permil: 2}]")
                .demand
                .status)
        .isIn(Status.STALLED, Status.ROLL_BACK);
  }
}
