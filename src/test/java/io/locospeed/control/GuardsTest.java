package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Margins;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What holds the force back for the couplers, the throttle, the motors' pause, the supply and the
 * signals.
 */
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
        .withEquipment(new Equipment(null, null, SOFT, null, 0, true));
  }

  @ParameterizedTest
  @CsvSource({"500, 0, 0", "1020, 0, 4", "1060, 0, 2", "980, 1, 4"})
  void theFirstCouplerIsHeldTo80PercentOverACrest(
      double headM, int locomotiveOnClimb, int wagonsOnClimb) {
    ForceLimits envelope = new ForceLimits(coupled()).at(10);
    new CouplerGuard(coupled(), SOFT, new Line(9000, 60).slope(800, 1000, 20).up())
        .limit(envelope, headM, 10);
    double eachN = 2000 * Units.G;
    DoubleUnaryOperator couplerN =
        forceN ->
            wagonsOnClimb * eachN + 0.8 * (forceN - (locomotiveOnClimb + wagonsOnClimb) * eachN);
    assertThat(couplerN.applyAsDouble(envelope.tractionN)).isCloseTo(320e3, within(1.0));
    assertThat(couplerN.applyAsDouble(-envelope.dynamicN)).isCloseTo(-160e3, within(1.0));
  }

  @Test
  void aStretchyTrainIsHandledSlowly() {
    CouplerGuard guard = new CouplerGuard(coupled(), SOFT, Journey.open());
    assertThat(new double[] {guard.rateNPerS(-21e3), guard.rateNPerS(19e3)})
        .containsExactly(new double[] {160e3 / 10, 0.4 * 160e3 / 10}, within(1e-6));
    Gains gains = CouplerGuard.calmed(new Gains(0.5, 0.02), SOFT, coupled().consist());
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
    assertThat(1000 * throttle.softened(0.15, 1000, 80))
        .as("the band's edge is one notch")
        .isCloseTo(10, within(1e-9));
    assertThat(1000 * throttle.softened(0.25, 1000, 80)).isCloseTo(110, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"10.4, 0", "11.5, 35e3", "14, 100e3"})
  void theDynamicBrakeComesInAtTheJerkLimitAfterItsPause(double idleS, double dynamicN) {
    Train train = Trains.block().withEquipment(new Equipment(null, null, null, null, 10, false));
    ForceLimiter restraints =
        new ForceLimiter(train, Journey.open(), SETTINGS, new Actuators(train));
    Estimator estimator = new Estimator(train);
    restraints.update(new TrainState(), 0, 50e3, estimator, 0.02);
    restraints.update(new TrainState(), 0, 0, estimator, idleS);
    assertThat(restraints.envelope(0, 10, true).dynamicN).isCloseTo(dynamicN, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"900, 70e3", "960, 10e3", "971, 0", "1203, 0", "1206, 100e3"})
  void theMotorsAreRunDownBeforeANeutralSectionAndStayOffJustBeyondIt(double atM, double mostN) {
    ForceLimits envelope = new ForceLimits(Trains.block()).at(10);
    new NeutralGuard(Trains.block(), new Line(9000, 72).neutral(1000, 1200).up())
        .limit(envelope, atM, 10, 10e3);
    assertThat(new double[] {envelope.tractionN, envelope.dynamicN})
        .containsExactly(new double[] {mostN, mostN}, within(1e-6));
  }

  @Test
  void aRunIsTakenAtANeutralSectionOnAClimb() {
    Train train = Trains.block();
    Line line = new Line(9000, 72).slope(500, 2000, 20).neutral(1000, 1200);
    double slopeMps2 = 0.02 * Units.G;
    double aimMps = Math.sqrt(Math.pow(10 / 3.6, 2) + 400 * slopeMps2) + 7.5 * slopeMps2;
    double accel = new NeutralGuard(train, line.up()).neededMps2(700, 4);
    assertThat(Math.sqrt(16 + 2 * accel * (300 - 5 - 5 * aimMps)))
        .as("the speed where the power is gone")
        .isCloseTo(aimMps, within(1e-9));

    DoubleUnaryOperator standingM =
        atM ->
            NeutralGuard.standingM(
                atM,
                train,
                new NeutralSections(line.up(), train),
                new LineLoad(line.up(), train.consist()));
    double runUpM = aimMps * aimMps / (2 * (0.6 - slopeMps2)) + 7.5 * aimMps;
    assertThat(DoubleStream.of(600, 990, 1205, 1211).map(standingM).toArray())
        .containsExactly(new double[] {600, 1000 - runUpM, 1000 - runUpM, 1211}, within(1e-6));
    assertThatThrownBy(() -> new NeutralGuard(train, line.restrict(900, 1100, 30).up()))
        .hasMessageContaining("takes 33 km/h, and the limit is 30 km/h");
  }

  private static SignalCurves signals(double atM, Signal... all) {
    Line line = new Line(20_000, 120);
    Stream.of(all).forEach(line::signal);
    Train train = Trains.block(200, 0, Davis.ZERO);
    SignalCurves curves =
        new SignalCurves(
            line.up(),
            train,
            new BrakingCurves(
                line.up().withoutSignals(),
                train,
                new Comfort(1, 0.5, Comfort.UNSET),
                Margins.NONE));
    curves.join(atM);
    return curves;
  }

  @Test
  void aLateSignalIsBrakedForWithFifteenPercentToSpare() {
    assertThat(signals(900, new Signal(1015, Direction.UP, false, Aspect.RED)).urgentMps2(900, 10))
        .as("to a red")
        .isCloseTo(1.15 * 100 / 200, within(1e-9));
    assertThat(
            signals(600, new Signal(1000, Direction.UP, true, Aspect.YELLOW)).urgentMps2(600, 15))
        .as("to the magnet")
        .isCloseTo(1.15 * (225 - Math.pow(40 / 3.6, 2)) / 200, within(1e-9));
    SignalCurves yellow = signals(880, new Signal(1000, Direction.UP, false, Aspect.YELLOW));
    assertThat(yellow.urgentMps2(880, 30))
        .as("4 s before a yellow, with 16 s after it")
        .isCloseTo(1.15 * (30 - 65 / 3.6) / 20, within(1e-9));
    yellow.update(1001, 1);
    yellow.update(1180, 6);
    assertThat(yellow.urgentMps2(1180, 30)).isCloseTo(1.15 * (30 - 65 / 3.6) / 10, within(1e-9));
  }

  @Test
  void aRedThatWasOverrunHoldsButOneBehindATrainThatJoinsIsACaution() {
    Signal[] all = {
      new Signal(1000, Direction.UP, false, Aspect.RED),
      new Signal(1500, Direction.UP, false, Aspect.GREEN)
    };
    SignalCurves overrun = signals(900, all);
    overrun.update(2000, 1);
    assertThat(overrun.stopM()).isEqualTo(985);
    SignalCurves joined = signals(1100, all);
    assertThat(joined.stopM()).isInfinite();
    // The caution lasts until the tail is 136 m past the next signal.
    for (double atM : new double[] {1830, 1840}) {
      Ceilings ceilings = new Ceilings(4);
      joined.update(atM, 1);
      joined.addTo(ceilings, atM);
      assertThat(ceilings.count()).isEqualTo(atM < 1836 ? 1 : 0);
    }
  }
}
