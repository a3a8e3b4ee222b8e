package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.physics.Units;
import io.locospeed.replay.Tracker;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each speed law starts from, and what the default one does when a start goes wrong. */
class TakeOverTest {
  private static final double SLOPE_N = 5000 * Units.G;

  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();

  private Tracker takeOver(ControllerType type, Train train, Line line, double speedMps) {
    Tracker tracker =
        Tracker.ofRoute(train, line.up(), ControllerSettings.of(type, Comfort.NONE, 50));
    state.positionM = 100;
    state.speedMps = speedMps;
    tracker.takeOver(state, demand);
    return tracker;
  }

  private void read(Tracker tracker, double speedMps, int cycles) {
    state.speedMps = speedMps;
    for (int i = 0; i < cycles; i++) {
      state.positionM += speedMps * 0.02;
      tracker.step(state, 0.02, demand);
    }
  }

  @Test
  void atRestItTakesTheTrainAsHeldAndWaitsForTheBrakeToComeOff() {
    Train slowBrake = Trains.block().withTrainBrake(new FrictionBrake(200e3, 12));
    Tracker tracker = takeOver(ControllerType.DEFAULT, slowBrake, new Line(9000, 60), 0);
    assertThat(demand.trainBrake * 200e3).isCloseTo(10e3, within(1e-6));
    // From 10 kN to 2 kN takes 4 s × ln 5, and a held train teaches the estimator nothing.
    read(tracker, 0, 315);
    assertThat(demand.forceN).isZero();
    assertThat(tracker.internals().extraLoadN).isCloseTo(0, within(0.0));
    read(tracker, 0, 25);
    assertThat(demand.forceN).isPositive();
  }

  @Test
  void afterARollBackItBrakesAndPullsWithAllItHasAndAfterASecondItStaysBraked() {
    state.forceN = 1.3 * SLOPE_N;
    Tracker tracker =
        takeOver(ControllerType.DEFAULT, Trains.block(), new Line(9000, 60).slope(50), 0);
    read(tracker, 0, 10);
    assertThat(demand.trainBrake).isZero();
    state.forceN = 0;
    read(tracker, -0.2, 25);
    assertThat(demand.forceN).isEqualTo(100e3);
    assertThat(demand.trainBrake).isPositive();

    read(tracker, 0, 100);
    state.forceN = 100e3;
    read(tracker, 0, 10);
    assertThat(demand.trainBrake).isZero();
    state.forceN = 0;
    read(tracker, -0.2, 25);
    read(tracker, 0, 500);
    assertThat(new double[] {demand.forceN, demand.trainBrake * 200e3})
        .containsExactly(new double[] {0, 1.5 * SLOPE_N + 10e3}, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void brakesThatAreOnAreCarriedOver(ControllerType type) {
    // With no dynamic brake, 49 kN of air holds the limit down the slope.
    Train block = Trains.block();
    Train train =
        block.withDrive(
            new Drive(block.drive().traction(), Effort.NONE, 0, block.drive().adhesion(), 1e12, 0));
    demand.trainBrake = SLOPE_N / 200e3;
    state.forceN = 0;
    read(takeOver(type, train, new Line(9000, 72).slope(-50), 19.95), 19.95, 1);
    assertThat(demand.trainBrake * 200e3).isCloseTo(SLOPE_N, withinPercentage(2));
  }

  @Test
  void anAirBrakeThatIsOnStaysAtItsSetting() {
    demand.trainBrake = 0.4;
    state.forceN = -37e3;
    read(
        takeOver(
            ControllerType.DEFAULT,
            Trains.block().withEquipment(Equipment.NONE.withAirBrake(AirBrake.P)),
            new Line(9000, 72).slope(1, 5000, -120),
            19.9),
        19.9,
        1);
    assertThat(demand.trainBrake).isEqualTo(0.4);
  }

  @Test
  void whatWasLearntIsAmongTheInnerValues() {
    state.forceN = 5000;
    Tracker tracker = takeOver(ControllerType.DEFAULT, Trains.block(), new Line(90_000, 72), 19.9);
    read(tracker, 19.9, 10_000);
    assertThat(tracker.internals().extraLoadN).isCloseTo(5000, withinPercentage(2));
  }

  @Test
  void thePaperNeverWorksTheTrainBrakeOfATrainWithADynamicOne() {
    read(takeOver(ControllerType.PAPER, Trains.block(), new Line(9000, 36), 10), 15, 100);
    assertThat(demand.forceN).isEqualTo(-100e3);
    assertThat(demand.trainBrake).isZero();
  }

  @Test
  void thePaperStartsAfreshAfterBeingHeld() {
    state.forceN = 80e3;
    Tracker tracker = takeOver(ControllerType.PAPER, Trains.block(), new Line(9000, 72), 10);
    tracker.track(0, 0);
    read(tracker, 0, 500);
    tracker.track(10, 0);
    read(tracker, 0, 1);
    assertThat(demand.referenceMps).isLessThan(0.001);
    assertThat(demand.forceN).isBetween(0.0, 100.0);
  }
}
