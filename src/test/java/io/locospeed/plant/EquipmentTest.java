package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.rollingstock.Wheels;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquipmentTest {
  private static final Journey LEVEL = new Line(50_000, 300).up();

  private static Train fitted(Train train, AirBrake air, Couplers couplers) {
    return train.withEquipment(
        new Equipment(null, air, couplers, null, 0, true, 0, 0, null, 0, null, DrivingRules.NONE));
  }

  private static Plant released(
      Train train, Journey journey, Conditions conditions, double stepS, double speedMps) {
    Plant plant = new Plant(train, journey, conditions, SensorSettings.PERFECT, stepS, 1);
    plant.place(0, speedMps, new Demand());
    return plant;
  }

  @Test
  void stiffCouplersWithNoSlackAgreeWithOneMass() {
    Journey line =
        new Line(9000, 100).slope(300, 1200, 6).slope(1200, 2500, -8).curve(600, 900, 400).up();
    Plant one = released(Trains.paper(), line, Conditions.FAIR, 0.02, 0);
    Plant many =
        released(
            fitted(Trains.paper(), null, new Couplers(0, 2e9, 5e6, 1e7, 1e7)),
            line,
            Conditions.FAIR,
            0.02,
            0);
    Demand demand = new Demand();
    for (int i = 0; i < 10_000; i++) {
      demand.forceN = i < 7000 ? 200e3 : -100e3;
      demand.trainBrake = i < 9000 ? 0 : 0.3;
      one.step(demand);
      many.step(demand);
    }
    assertThat(one.travelM()).isGreaterThan(1500);
    assertThat(many.travelM()).isCloseTo(one.travelM(), within(1.0));
    assertThat(many.speedMps()).isCloseTo(one.speedMps(), within(0.01));
  }

  /** A force on the end of n like masses: the sum of the chain's modes, each a cosine. */
  @Test
  void springsMatchTheClosedFormChain() {
    int n = 6;
    double massKg = 100e3;
    double stiffness = 2e6;
    Train block = Trains.block(20, 0, Davis.ZERO);
    Consist six =
        block
            .consist()
            .withVehicles(
                List.of(
                    block.consist().vehicles().get(0),
                    new Vehicles(false, n - 1, massKg, 4, 20, Davis.ZERO)));
    Plant plant =
        released(
            fitted(block.withConsist(six), null, new Couplers(0, stiffness, 0, 1e7, 1e7)),
            LEVEL,
            Conditions.FAIR,
            0.001,
            0);
    Demand pull = new Demand();
    pull.forceN = 100e3;
    plant.place(0, 0, pull);
    for (int i = 0; i < 8000; i++) {
      plant.step(pull);
      double t = plant.timeS();
      double speedMps = pull.forceN / (n * massKg) * t;
      for (int j = 1; j < n; j++) {
        double angle = j * Math.PI / (2 * n);
        double radPerS = 2 * Math.sqrt(stiffness / massKg) * Math.sin(angle);
        speedMps +=
            2
                * pull.forceN
                / (n * massKg)
                * Math.cos(angle)
                * Math.cos(angle)
                * Math.sin(radPerS * t)
                / radPerS;
      }
      assertThat(plant.speedMps()).as("at %s s", t).isCloseTo(speedMps, within(2e-4));
    }
  }

  @Test
  void slackCarriesNoForce() {
    assertThat(Couplers.SCREW.forceN(0.009, 1)).isZero();
    assertThat(Couplers.SCREW.forceN(0.02, 0)).isCloseTo(100e3, within(1e-6));
    assertThat(Couplers.SCREW.forceN(-0.02, 0)).isCloseTo(-100e3, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"G, 24, 52", "P, 4, 17"})
  void anApplicationTravelsDownTheTrain(String position, double applicationS, double releaseS) {
    Actuators brakes =
        new Actuators(
            fitted(
                Trains.block(1000, 0, Davis.ZERO),
                position.equals("G") ? AirBrake.G : AirBrake.P,
                null));
    Demand demand = new Demand();
    demand.trainBrake = 1;
    assertThat(secondsUntil(brakes, demand, () -> brakes.trainBrakeAtN(1000) >= 0.95 * 200e3))
        .isCloseTo(1000 / 250.0 + applicationS, within(0.05));
    secondsUntil(brakes, demand, () -> brakes.trainBrakeN() == 200e3);
    demand.trainBrake = 0;
    assertThat(secondsUntil(brakes, demand, () -> brakes.trainBrakeAtN(0) <= 0.05 * 200e3))
        .isCloseTo(releaseS, within(0.05));
    demand.trainBrake = 0.05;
    brakes.settle(demand, 10);
    assertThat(brakes.trainBrakeN()).isEqualTo(0.25 * 200e3);
  }

  private static double secondsUntil(
      Actuators brakes, Demand demand, java.util.function.BooleanSupplier done) {
    int steps = 0;
    for (; !done.getAsBoolean() && steps < 10_000; steps++) {
      brakes.advance(demand, 10, 0.02);
    }
    return steps * 0.02;
  }

  @Test
  void wheelsCreepUnderThePeakAndRunAwayBeyondIt() {
    Train train = Trains.block().withEquipment(Equipment.NONE.withWheels(new Wheels(6000, false)));
    for (double share : new double[] {0.75, 1.5}) {
      Plant plant = released(train, LEVEL, new Conditions(0, 0.05, List.of()), 0.02, 20);
      Demand demand = new Demand();
      demand.forceN = share * 0.05 * 100e3 * Units.G;
      for (int i = 0; i < 250; i++) {
        plant.step(demand);
      }
      Sample truth = new Sample();
      plant.describe(truth);
      // Carter's curve has three quarters of its peak at half of the peak's creepage. Polach's ends
      // at 0.4.
      assertThat(truth.railN / truth.adhesionN).isCloseTo(share < 1 ? 0.75 : 0.4, within(0.005));
      assertThat(truth.wheelMps / truth.speedMps - 1)
          .isBetween(share < 1 ? 0.0049 : 1, share < 1 ? 0.0051 : 5);
    }
  }

  @ParameterizedTest
  @CsvSource({"10, -0.09", "-30, 0.01"})
  void windActsThroughTheAirSpeed(double windMps, double accelMps2) {
    Plant plant =
        released(
            Trains.block(0, 0, new Davis(0, 0, 10)),
            LEVEL,
            new Conditions(windMps, 0.45, List.of()),
            0.02,
            20);
    plant.step(new Demand());
    assertThat(plant.accelMps2()).isCloseTo(accelMps2, within(1e-6));
  }
}
