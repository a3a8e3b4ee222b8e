package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.control.tuning.Stretching;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long trains that swing, and trains that must keep their time. */
class HeavyCasesTest {
  private static final String CASES = "src/test/resources/heavy/";

  @ParameterizedTest
  @CsvSource({
    "swing-85-wagons-odometer, driver=null",
    "swing-heavy-haul-dead-time, driver=null",
    "swing-advice-105-wagons, driver.reaction_s=2",
    "swing-foot-of-descent, driver=null",
    "late-44-wagons-timetable, driver=null",
    "early-after-pass-unit, driver=null",
    "pause-advised-diesel, driver.reaction_s=2"
  })
  void runsClean(String name, String driver) {
    RunResult run =
        Simulation.run(
            Trip.load(CASES + name + ".yaml", driver), sample -> {}, AdviceRules::around);
    assertThat(run.violations()).isEmpty();
    assertThat(run.completed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 0.8, 1.5})
  void everyModeDecaysInClosedLoop(double deadTimeS) {
    Scenario scenario =
        Trip.load(
            CASES + "swing-foot-of-descent.yaml",
            "train.locomotive.dead_time_s=" + deadTimeS,
            "train.couplers.slack_mm=0");
    List<Stretching.Mode> modes = scenario.controller().modes(scenario.nominal());
    // A chain of n masses m on springs k has the period 2n·√(m / k), and its dampers c the rate
    // ω²·c / 2k.
    double periodS = 2 * 104 * Math.sqrt(8_520_000 * 1.04 / 104 / 20e6);
    assertThat(modes.get(0).periodS()).isCloseTo(periodS, withinPercentage(3));
    assertThat(modes.get(0).freeDecayPerS())
        .isCloseTo(Math.pow(2 * Math.PI / periodS, 2) * 0.015, withinPercentage(6));
    assertThat(modes).hasSizeGreaterThan(5).allMatch(mode -> mode.decayPerS() > 0);
    assertThat(modes.get(0).decayPerS()).isGreaterThan(modes.get(0).freeDecayPerS());
  }

  @ParameterizedTest
  @ValueSource(ints = {1500, 3500, 6500})
  void theSafetyLayersFullBrakeSparesTheCouplers(int atM) {
    RunResult run =
        Simulation.run(
            Trip.load(
                CASES + "swing-foot-of-descent.yaml",
                "supervision.takeover_s=0",
                "failures=[{input: speed, kind: absent, passing_m: " + atM + "}]"),
            sample -> {});
    assertThat(run.violations()).map(Violation::kind).containsExactly(Violation.Kind.FAULT);
  }

  @Test
  void aLongTrainSlowsBeforeAPassingPointToArriveOnTimeSoonAfter(@TempDir Path folder)
      throws IOException {
    Path times =
        Files.writeString(
            folder.resolve("t.csv"),
            "Station,Km,Arr,Dep\nA,0,,08:00\nB,3,pass,08:09\nC,4,08:14,\n");
    Scenario scenario =
        Trip.load(
            "config/scenarios/ore-train.yaml",
            "route={stops: [{at_m: 0}, {at_m: 4000}], limits: [{from_m: 0, limit_kmh: 60}]}",
            "controller.rate_hz=10",
            "timetable.file=" + times);
    // Along its speed envelope, the last kilometre would take under four minutes.
    assertThat(Simulation.run(scenario, sample -> {}).runningTimeS())
        .isCloseTo(14 * 60, within(30.0));
  }
}
