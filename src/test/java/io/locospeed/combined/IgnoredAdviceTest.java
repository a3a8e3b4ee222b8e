package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.control.Controller;
import io.locospeed.route.Phase;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Trip;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Advice stays consistent for a driver who ignores it for a while, and then obeys again. */
class IgnoredAdviceTest {

  @ParameterizedTest
  @ValueSource(strings = {"starter", "long-descent", "changing-signals", "real-unit"})
  void powerIsNeverAdvisedAboveTheTargetOrWithABrakeByAccident(String name) {
    Scenario scenario = Trip.load("config/scenarios/" + name + ".yaml", "driver.reaction_s=2");
    Dice dice = new Dice(name.hashCode());
    double[] deafFromAndToS = {60, 100};
    Set<Phase> shown = EnumSet.noneOf(Phase.class);
    RunResult run =
        Simulation.run(
            scenario,
            sample -> {},
            bare -> {
              Controller checked = AdviceRules.around(bare);
              return (state, demand) -> {
                checked.step(state, demand);
                shown.add(demand.advice.now);
                if (state.timeS > deafFromAndToS[1]) {
                  deafFromAndToS[0] = state.timeS + dice.between(20, 90);
                  deafFromAndToS[1] = deafFromAndToS[0] + dice.between(5, 60);
                } else if (state.timeS > deafFromAndToS[0] && demand.advice.nextM > 400) {
                  // This driver pulls on, whatever the display says.
                  demand.advice.now = Phase.POWER;
                  demand.advice.targetMps = 50;
                  demand.advice.airBrake = 0;
                }
              };
            });
    assertThat(run.maxSpeedMps())
        .isGreaterThan(Simulation.run(scenario, sample -> {}).maxSpeedMps());
    assertThat(shown).contains(Phase.POWER, Phase.BRAKE);
  }
}
