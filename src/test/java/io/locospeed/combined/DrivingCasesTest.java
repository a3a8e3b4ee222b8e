package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.planning.LeastEnergyRun;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import io.locospeed.train.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scenarios in which two features meet. Each is judged by the product, and again from its trace.
 */
class DrivingCasesTest {
  private static final String CASES = "src/test/resources/driving/";

  @TempDir Path out;

  private static RunResult run(String name, List<Sample> rows, String... settings) {
    Scenario scenario = Trip.load(CASES + name + ".yaml", settings);
    List<TraceRow> trace = new ArrayList<>();
    RunResult run =
        Simulation.run(
            scenario,
            sample -> {
              trace.add(TraceRow.of(sample, scenario.journey()));
              Sample row = new Sample();
              row.timeS = sample.timeS;
              row.positionM = sample.positionM;
              row.speedMps = sample.speedMps;
              row.forceN = sample.forceN;
              rows.add(row);
            },
            AdviceRules::around);
    assertThat(run.violations()).isEmpty();
    assertThat(run.completed()).isTrue();
    assertThat(new TraceChecker(scenario, trace).findings()).isEmpty();
    return run;
  }

  @ParameterizedTest
  @CsvSource({
    "advice-late-for-announced-limit, driver.reaction_s=2",
    "advice-over-a-steady-limit, driver.reaction_s=2",
    "advice-stops-short, driver.reaction_s=2",
    "late-limit-braked-gently, controller.type=default",
    "late-limit-braked-gently, controller.type=paper",
    "slow-restriction-ignored, controller.type=default",
    "slow-restriction-ignored, controller.type=paper",
    "slow-restriction-ignored, driver.reaction_s=2",
    "terminus-beside-neutral-section, controller.type=default",
    "timetable-late-with-g-brake, timetable.time_s=529",
    "traction-in-neutral-section, controller.type=default"
  })
  void keepsEveryLimitAndItsTime(String name, String setting) {
    assertThat(run(name, new ArrayList<>(), setting).maxOverspeedMps() * 3.6)
        .isLessThan(setting.contains("paper") ? 0.5 : 1e-9);
  }

  @Test
  void adviceDrawsACoupledTrainUpToItsMarkToo() {
    run(
        "advice-stops-short",
        new ArrayList<>(),
        "driver.reaction_s=2",
        "train.air_brake=null",
        "train.couplers.slack_mm=20");
  }

  @ParameterizedTest
  @ValueSource(ints = {2450, 2100, 1400})
  void aLongTrainMeetsALateLimitWithinItsCouplersLimitsAndGoesOn(int passingM) {
    run(
        "long-train-meets-late-limit",
        new ArrayList<>(),
        "restriction_changes.0.passing_m=" + passingM);
  }

  @Test
  void adviceLeavesADescentToTheDynamicBrakeAsTheControllerDoes() {
    String file = "config/scenarios/long-descent.yaml";
    double automatic = Cli.run(out, "run", file, "--json").json().get("energy_net_kwh").asDouble();
    assertThat(
            Cli.run(out, "run", file, "--advisory", "--json")
                .json()
                .get("energy_net_kwh")
                .asDouble())
        .isCloseTo(automatic, within(15.0));
  }

  @Test
  void aDieselTakesNoPowerAtOrPastItsTerminus() {
    for (int seed = 1; seed <= 20; seed++) {
      List<Sample> rows = new ArrayList<>();
      run("diesel-powers-through-terminus", rows, "seed=" + seed);
      assertThat(rows)
          .as("seed %d", seed)
          .noneMatch(row -> row.positionM >= 300 && row.forceN > 1000);
    }
  }

  @Test
  void aRedThatTakesOverTwelveKilometresIsStoppedAt() {
    List<Sample> rows = new ArrayList<>();
    run("red-beyond-12-km-sight", rows);
    assertThat(rows)
        .filteredOn(row -> row.timeS > 1100 && row.timeS < 1200)
        .allMatch(row -> Math.abs(row.positionM - 39_985) < 0.5);
  }

  @Test
  void aStopBeforeARedIsMadeOnItsMarkAndTheDwellRunsDuringTheWait() {
    List<Sample> rows = new ArrayList<>();
    assertThat(run("red-starter-blocks-platform", rows).arrivals().get(0).timeS())
        .isCloseTo(150, within(5.0));
    assertThat(rows.stream().filter(row -> row.positionM > 2000.5).findFirst().orElseThrow().timeS)
        .isBetween(300.0, 305.0);
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "150, 0"})
  void planAndRunAgreeOnANeutralSectionAfterTheStart(int fromM, int status) {
    String file = CASES + "neutral-section-after-start.yaml";
    String section =
        "route.neutral_sections=[{from_m: " + fromM + ", to_m: " + (fromM + 180) + "}]";
    Cli run = Cli.run(out, "run", file, "--set", section, "--json");
    Cli plan = Cli.run(out, "plan", file, "--set", section, "--fastest", "--json");
    assertThat(List.of(run.status(), plan.status())).containsOnly(status);
    assertThat(run.err()).isEqualTo(plan.err());
    assertThat(run.json().get("distance_m").asDouble())
        .isCloseTo(status == 0 ? 1000 : 0, within(0.5));
  }

  @Test
  void anEasyTimeIsPlanned() {
    Cli plan =
        Cli.run(out, "plan", CASES + "plan-refuses-easy-time.yaml", "--time", "1400", "--json");
    assertThat(plan.status()).as(plan.err()).isZero();
    assertThat(plan.json().get("running_time_s").asDouble()).isCloseTo(1400, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {420, 470, 520, 600, 750})
  void aPlanNeverReleasesTheBrakeInTheMiddleOfAStop(double timeS) {
    Scenario scenario =
        Trip.load(CASES + "timetable-late-with-g-brake.yaml", "timetable.time_s=" + timeS);
    Rows rows = new Rows();
    new LeastEnergyRun(scenario.journey(), scenario.nominal(), Comfort.NONE, scenario.timetable())
        .drive(rows);
    boolean braking = false;
    for (Rows.Point row : rows.all) {
      boolean brakes = row.frictionKn() - row.forceKn() > 2;
      assertThat(brakes || !braking || row.kmh() < 1).as("%s", row).isTrue();
      braking = brakes && row.kmh() >= 1;
    }
  }
}
