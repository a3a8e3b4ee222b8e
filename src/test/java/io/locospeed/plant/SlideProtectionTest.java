package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlideProtectionTest {
  /** The mean braking force over the train's weight, under every brake from 100 km/h for 10 s. */
  private static double usedAdhesion(String train, String... settings) {
    Scenario scenario =
        Trip.load(
            "src/test/resources/added-in-0.3/scenario-failures.yaml",
            Stream.concat(
                    Stream.of("failures=[]", "train=config/trains/" + train + ".yaml"),
                    Stream.of(settings))
                .toArray(String[]::new));
    Consist consist = scenario.actual().consist();
    Plant plant = scenario.newPlant(scenario.journey());
    Demand demand = new Demand();
    demand.forceN = -1e6;
    demand.trainBrake = 1;
    plant.place(1000, 27.8, demand);
    Sample sample = new Sample();
    double dragNs = 0;
    while (plant.timeS() < 10 - 1e-9) {
      plant.step(demand);
      plant.describe(sample);
      dragNs += consist.resistanceN(plant.speedMps()) * plant.stepS();
      assertThat(sample.wheelMps < 0.7 * sample.speedMps).as("a wheel locks").isFalse();
    }
    return (consist.inertiaKg() * (27.8 - plant.speedMps()) - dragNs)
        / 10
        / (consist.massKg() * Units.G);
  }

  @ParameterizedTest
  @CsvSource({
    "regional-unit, plant.rail_adhesion=0.03",
    "e5000, plant.rail_adhesion=0.03",
    "regional-unit, plant.max_adhesion=0.03",
    "e5000, plant.max_adhesion=0.03"
  })
  void everyBrakeIsLimitedByAdhesionAndUsesMostOfIt(String train, String setting) {
    assertThat(usedAdhesion(train, setting)).isBetween(0.8 * 0.03, 0.03 + 1e-5);
  }

  @Test
  void dryRailTakesNothingFromTheBrakes() {
    assertThat(usedAdhesion("regional-unit", "plant.rail_adhesion=0.45"))
        .isCloseTo(usedAdhesion("regional-unit"), within(1e-3));
  }
}
