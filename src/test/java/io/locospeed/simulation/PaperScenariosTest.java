package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.control.ControllerType;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import java.util.Collections;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperScenariosTest {
  private static Scenario scenario(String name, ControllerType type) {
    return Trip.load("config/scenarios/" + name + ".yaml").withController(type);
  }

  @ParameterizedTest
  @CsvSource({
    "irmak-yahsihan-min, 1325",
    "irmak-yahsihan-max, 1325",
    "yahsihan-kirikkale-min, 594",
    "yahsihan-kirikkale-max, 596"
  })
  void bothControllersKeepThePapersTime(String name, double paperS) {
    Scenario scenario = scenario(name, ControllerType.DEFAULT);
    RunResult ours = Trip.clean(Simulation.run(scenario, sample -> {}), scenario.journey());
    assertThat(ours.runningTimeS()).isCloseTo(paperS, withinPercentage(3));
    assertThat(ours.maxJerkMps3()).isLessThanOrEqualTo(0.1);

    RunResult baseline = Simulation.run(scenario(name, ControllerType.PAPER), sample -> {});
    assertThat(baseline.passed()).isTrue();
    assertThat(baseline.runningTimeS()).isCloseTo(paperS, withinPercentage(3));
  }

  @Test
  void thePapersControllerShowsTheForceLimitedPhaseAndItsJerkSpike() {
    Rows rows = new Rows();
    RunResult run = Simulation.run(scenario("yahsihan-kirikkale-max", ControllerType.PAPER), rows);
    // A separate model of this line is at the limit for 90 s, and falls 4 km/h behind.
    assertThat(run.forceLimitedS()).isCloseTo(90, within(10.0));
    assertThat(run.maxTrackingErrorMps() * 3.6).isCloseTo(4, within(0.5));
    double caughtUpS = rows.max(p -> p.forceKn() > 0.995 * p.maxTractionKn() ? p.timeS() : 0);
    Rows.Point spike = Collections.min(rows.all, Comparator.comparingDouble(Rows.Point::jerk));
    assertThat(spike.jerk()).isLessThan(-0.15);
    assertThat(spike.timeS()).isCloseTo(caughtUpS, within(1.0));
  }

  @Test
  void theActualTrainIsNotTheNominalOne() {
    Scenario max = scenario("irmak-yahsihan-max", ControllerType.DEFAULT);
    assertThat(max.nominal().consist().inertiaKg()).isCloseTo(1180e3 * 1.06, within(1e-6));
    assertThat(max.actual().consist().inertiaKg()).isCloseTo(1180e3 * 1.30, within(1e-6));
    double extraN =
        max.actual().consist().resistanceN(60 / 3.6)
            - max.nominal().consist().resistanceN(60 / 3.6);
    assertThat(extraN).isCloseTo(10_920 * 0.05 * 36, within(1e-6));
  }

  /** The work is summed from the trace, and the losses from the formulas and the line's heights. */
  @Test
  void energyBalances() {
    Rows rows = new Rows();
    RunResult run = Simulation.run(scenario("irmak-yahsihan", ControllerType.DEFAULT), rows);
    double tractionJ = 0;
    double brakesJ = 0;
    double runningJ = 0;
    for (int i = 1; i < rows.all.size(); i++) {
      Rows.Point a = rows.all.get(i - 1);
      Rows.Point b = rows.all.get(i);
      double movedM = b.positionM() - a.positionM();
      double forceN = 500 * (a.forceKn() + b.forceKn());
      double kmh = (a.kmh() + b.kmh()) / 2;
      tractionJ += Math.max(0, forceN) * movedM;
      brakesJ += (Math.max(0, -forceN) + 500 * (a.frictionKn() + b.frictionKn())) * movedM;
      double dan = 1092 * (2 + 0.00057 * kmh * kmh) + 109.2 + 0.88 * kmh + 0.03 * kmh * kmh;
      runningJ += 10 * (dan + (5900 - 2293.2) * Math.max(0, 1 - kmh / 5)) * movedM;
    }
    double heightM = 4 - 3 + 7.5 + 7.5 - 4.5 + 4 + 6;
    double curvesJ = 11_800 * 650 * (500 / 445.0 + 600 / 345.0 + 500 / 545.0 + 500 / 445.0);
    double spentJ = brakesJ + runningJ + curvesJ + 1180e3 * 9.80665 * heightM;
    assertThat(tractionJ).isCloseTo(spentJ, withinPercentage(0.1));
    assertThat(run.energy().tractionJ).isCloseTo(spentJ, withinPercentage(0.1));
    assertThat(run.energy().curveJ).isCloseTo(curvesJ, withinPercentage(0.1));
    assertThat(run.energy().runningJ).isCloseTo(runningJ, withinPercentage(0.1));
    assertThat(run.energy().gradientJ).isCloseTo(1180e3 * 9.80665 * heightM, withinPercentage(0.1));
    assertThat(run.energy().dynamicBrakeJ + run.energy().frictionBrakeJ)
        .isCloseTo(brakesJ, withinPercentage(0.1));
  }
}
