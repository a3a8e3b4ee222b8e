package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.route.Violation;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A diesel train of 320 m and 1,840 t, with zones, driving rules and a direct-release brake. */
class DrivingRulesTest {
  private static final String FILE = "src/test/resources/added-in-0.3/scenario-heavy.yaml";

  private final Rows rows = new Rows();
  private final List<Double> airSet = new ArrayList<>();

  private RunResult run(String... settings) {
    rows.all.clear();
    airSet.clear();
    return Simulation.run(
        Trip.load(FILE, settings),
        rows.andThen(sample -> airSet.add(sample.airSet)),
        AdviceRules::around);
  }

  private static double metric(RunResult run, String key) {
    return run.metrics().stream()
        .filter(one -> one.key().equals(key))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver=null", "driver.reaction_s=2", "timetable.time_s=700"})
  void eachZoneHoldsUntilTheRearHasLeft(String setting) {
    assertThat(
            run(
                    setting,
                    "adhesion_changes=[{from_m: 1200, to_m: 1400, adhesion: 0.04, after_s: 5}]")
                .violations())
        .isEmpty();
    assertThat(rows.max(200, 1120, row -> row.forceKn() * row.kmh() / 3.6))
        .isBetween(800.0, 1500.0);
    assertThat(rows.max(1200, 1720, Rows.Point::forceKn)).isLessThan(0.04 * 240 * 9.81);
    assertThat(rows.max(5000, 5820, row -> -row.forceKn())).isLessThan(1);
  }

  @Test
  void fullPowerWhileTheRearIsInAZoneIsAViolation() {
    RunResult run =
        Simulation.run(
            Trip.load(FILE),
            rows,
            controller ->
                (state, demand) -> {
                  controller.step(state, demand);
                  demand.forceN =
                      state.positionM > 900 && state.positionM < 1000 ? 600e3 : demand.forceN;
                });
    assertThat(run.violations()).map(Violation::kind).contains(Violation.Kind.ZONE_LIMIT);
  }

  @Test
  void theDynamicBrakeIsCappedAndTractionWaitsForTheRelease() {
    RunResult run =
        run(
            "route.dynamic_brake_limits=[]",
            "route.limits=[{from_m: 0, limit_kmh: 60}, {from_m: 3000, limit_kmh: 15}, {from_m: 3050, limit_kmh: 60}]");
    assertThat(run.violations()).isEmpty();
    assertThat(rows.all)
        .allMatch(row -> -row.forceKn() <= Math.min(260, Math.max(150, 40 + 3.67 * row.kmh())) + 3);
    double appliedS = Double.NEGATIVE_INFINITY;
    int waits = 0;
    for (int i = 0; i < airSet.size(); i++) {
      Rows.Point row = rows.all.get(i);
      appliedS = airSet.get(i) > 0 ? row.timeS() : appliedS;
      if (row.timeS() - appliedS < 25 && airSet.get(i) == 0 && row.positionM() < 5000) {
        assertThat(row.forceKn()).isLessThan(5);
        waits++;
      }
    }
    assertThat(waits).isPositive();
  }

  @Test
  void aDirectReleaseIsNeverEasedAndHoldsALongDescent() {
    RunResult run =
        run(
            "route={stops: [{at_m: 0}, {at_m: 31000}], limits: [{from_m: 0, limit_kmh: 50}], gradients: [{from_m: 0, gradient_permil: 0}, {from_m: 500, gradient_permil: -20}, {from_m: 30000, gradient_permil: 0}]}");
    assertThat(run.violations()).isEmpty();
    assertThat(metric(run, "min_brake_charge_percent")).isGreaterThan(75);
    for (int i = 1; i < airSet.size(); i++) {
      assertThat(airSet.get(i) == 0 || airSet.get(i) >= airSet.get(i - 1)).isTrue();
    }
  }

  @Test
  void aDescentThatOnlyAFullChargeCouldHoldIsRefused() {
    // 1,840 t on 60‰ need 1,083 kN, which the reservoirs no longer give after one release.
    RunResult run =
        run(
            "route.gradients=[{from_m: 0, gradient_permil: 0}, {from_m: 1000, gradient_permil: -60}]");
    assertThat(run.violations()).map(Violation::kind).containsExactly(Violation.Kind.CANNOT_STOP);
    assertThat(run.runningTimeS()).isZero();
  }

  @Test
  void fuelFollowsTheNotchesAndAPlanSavesSome() {
    RunResult fast = run();
    double litres = 0;
    for (int i = 1; i < rows.all.size(); i++) {
      Rows.Point row = rows.all.get(i);
      double third = 3 * row.forceKn() / row.maxTractionKn();
      double eachPerH =
          row.forceKn() < -1
              ? 36
              : third < 1
                  ? 18 + 162 * Math.max(0, third)
                  : third < 2 ? 180 * third : 360 * (third - 1);
      litres += 2 * eachPerH / 3600 * (row.timeS() - rows.all.get(i - 1).timeS());
    }
    assertThat(fast.energy().fuelL).isCloseTo(litres, withinPercentage(1));
    RunResult planned = run("timetable.time_s=" + Math.rint(1.15 * fast.runningTimeS()));
    assertThat(planned.violations()).isEmpty();
    assertThat(planned.energy().fuelL).isLessThan(0.85 * fast.energy().fuelL);
  }

  @Test
  void aTrainWhoseDirectBrakeFailsIsHeldByItsTrainBrake() {
    RunResult run =
        Simulation.run(
            Trip.load(
                "src/test/resources/version-1/scenario.yaml",
                "controller.rate_hz=5",
                "driver=null"),
            rows);
    assertThat(run.completed()).isTrue();
    assertThat(rows.between(1995, 2005)).anyMatch(row -> row.kmh() == 0);
  }
}
