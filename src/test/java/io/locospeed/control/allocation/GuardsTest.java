package io.locospeed.control.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.DrivingMargins;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.law.Gains;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.Style;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Location;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds the force back for the couplers, the throttle, the motors' pause and the supply. */
class GuardsTest {
  private static final ControllerSettings SETTINGS =
      ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50);

  /** Soft enough for five vehicles of 100 t to stretch with a period of 10 s. */
  private static final Couplers SOFT = new Couplers(0.02, 1e5, 0, 400e3, 200e3);

  private static Train coupled() {
    Effort ample = new Effort(Polyline.constant(2e6), Double.POSITIVE_INFINITY, 1);
    Train block = Trains.block();
    return block
        .withConsist(
            block
                .consist()
                .withVehicles(
                    List.of(
                        new Vehicles(true, 1, 100e3, 4, 20, Davis.ZERO),
                        new Vehicles(false, 4, 100e3, 4, 20, Davis.ZERO))))
        .withDrive(new Drive(ample, ample, 0, block.drive().adhesion(), 1e12, 0))
        .withEquipment(
            new Equipment(null, null, SOFT, null, 0, true, 0, 0, null, 0, null, DrivingRules.NONE));
  }

  @ParameterizedTest
  @CsvSource({"500, 0, 0", "1020, 0, 4", "1060, 0, 2", "980, 1, 4"})
  void theFirstCouplerIsHeldTo80PercentOverACrest(
      double headM, int locomotiveOnClimb, int wagonsOnClimb) {
    ForceLimits envelope = new ForceLimits(coupled()).at(10);
    CouplerGuard.of(coupled(), new Line(9000, 60).slope(800, 1000, 20).up())
        .limit(envelope, headM, 10);
    double eachN = 2000 * Units.G;
    DoubleUnaryOperator couplerN =
        forceN ->
            wagonsOnClimb * eachN + 0.8 * (forceN - (locomotiveOnClimb + wagonsOnClimb) * eachN);
    assertThat(couplerN.applyAsDouble(envelope.tractionN())).isCloseTo(320e3, within(1.0));
    assertThat(couplerN.applyAsDouble(-envelope.dynamicN)).isCloseTo(-160e3, within(1.0));
  }

  @Test
  void aStretchyTrainIsHandledSlowly() {

    assertThat(
            new double[] {
              CouplerGuard.rateNPerS(coupled(), -21e3), CouplerGuard.rateNPerS(coupled(), 19e3)
            })
        .containsExactly(new double[] {160e3 / 10, 0.4 * 160e3 / 10}, within(1e-6));
    Gains gains = new Gains(0.5, 0.02).atMost(TrainTuning.of(coupled()).mostKpPerS());
    assertThat(gains.kpPerS()).isCloseTo(2 / 10.0, within(1e-9));
    assertThat(gains.kiPerS2() / Math.pow(gains.kpPerS(), 2))
        .as("the same damping")
        .isCloseTo(0.02 / 0.25, within(1e-9));
    Style style = DrivingMargins.automatic(coupled(), SETTINGS);
    assertThat(style.curves().jerkMps3()).isCloseTo(0.9 * 0.7 * 6400 / 500e3, within(1e-9));
    assertThat(style.margins().timeS()).isCloseTo(1 + 5, within(1e-9));
  }

  @Test
  void aNotchChangesOnlyWhenTheForceIsNearlyAWholeNotchOut() {
    NotchSelector throttle = new NotchSelector(new Notches(8, 0));
    assertThat(
            DoubleStream.of(31, 38, 39, 32, 31, 80)
                .map(wanted -> throttle.forceN(wanted, 80, 80))
                .toArray())
        .containsExactly(30, 30, 40, 40, 30, 80);
    assertThat(throttle.forceN(80, 59, 80)).as("under a cap").isEqualTo(50);
    assertThat(DoubleStream.of(30, 31, 39).map(wanted -> throttle.atLeastN(wanted, 80)).toArray())
        .containsExactly(30, 40, 40);
    assertThat(1000 * throttle.softened(0.15, 10, 1000, 80))
        .as("the band's edge is one notch")
        .isCloseTo(10, within(1e-9));
    assertThat(1000 * throttle.softened(0.25, 10, 1000, 80)).isCloseTo(110, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"10.4, 0", "11.5, 35e3", "14, 100e3"})
  void theDynamicBrakeComesInAtTheJerkLimitAfterItsPause(double idleS, double dynamicN) {
    Train train =
        Trains.block()
            .withEquipment(
                new Equipment(
                    null, null, null, null, 10, false, 0, 0, null, 0, null, DrivingRules.NONE));
    Estimate estimate = new Estimate(new TrainModel(train));
    ForceLimiter limiter =
        new ForceLimiter(train, Journey.open(), new ZoneLimits(Journey.open(), train), 0.5);
    for (double forceN : new double[] {50e3, 0}) {
      estimate.driveN = forceN;
      limiter.tick(estimate, idleS);
    }
    limiter.limitAt(estimate, new Location(), 0, 10, true, 0);
    assertThat(limiter.limits().dynamicN).isCloseTo(dynamicN, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"900, 80e3", "970, 10e3", "981, 0", "1203, 0", "1206, 100e3"})
  void theMotorsAreRunDownBeforeANeutralSectionAndStayOffJustBeyondIt(double atM, double mostN) {
    // At 10 kN/s, to nothing 5 m and 1.5 s before the section.
    Estimate estimate = new Estimate(new TrainModel(Trains.block()));
    estimate.travelM = atM;
    ForceLimiter limiter =
        new ForceLimiter(
            Trains.block(),
            new Line(9000, 72).neutral(1000, 1200).up(),
            new ZoneLimits(Journey.open(), Trains.block()),
            0.1 / 0.7);
    limiter.limitAt(estimate, new Location(), atM, 10, true, 0);
    ForceLimits limits = limiter.limits();
    assertThat(new double[] {limits.tractionN(), limits.dynamicN})
        .containsExactly(new double[] {mostN, mostN}, within(1e-6));
  }

  @Test
  void aRunIsTakenAtANeutralSectionOnAClimb() {
    Train train = Trains.block();
    Line line = new Line(9000, 72).slope(500, 2000, 20).neutral(1000, 1200);
    double slopeMps2 = 0.02 * Units.G;
    double aimMps =
        Math.sqrt(Math.pow(10 / 3.6 + 3.75 * slopeMps2, 2) + 400 * slopeMps2) + 7.5 * slopeMps2;
    RunUps runUps = new RunUps(line.up(), train);
    assertThat(Math.sqrt(16 + 2 * runUps.neededMps2(700, 4, 9000) * (300 - 5 - 3 * aimMps)))
        .as("the speed where the power is gone")
        .isCloseTo(aimMps, within(1e-9));
    double runUpM = aimMps * aimMps / (2 * (0.6 - slopeMps2)) + 7.5 * aimMps;
    assertThat(DoubleStream.of(600, 990, 1205, 1211).map(runUps::standingM).toArray())
        .containsExactly(new double[] {600, 1000 - runUpM, 1000 - runUpM, 1211}, within(1e-6));
    assertThatThrownBy(
            () -> new RunUps(line.restrict(900, 1100, 30).up(), train).check(Comfort.NONE))
        .hasMessageContaining("takes 33.4 km/h, and the train can reach only 26.2 km/h");
  }
}
