package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
import io.locospeed.profile.Margins;
import io.locospeed.replay.Tracker;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.Signal;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trajectories;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The speed laws in closed loop on a block of 100 t, where each force can be worked out by hand.
 */
class TrackingTest {
  private static final Comfort COMFORT = new Comfort(0.5, 0.6, 0.5);

  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();

  private static ControllerSettings settings(ControllerType type) {
    return ControllerSettings.of(type, COMFORT, 50);
  }

  private static Train lagging(Train train, double lagS) {
    Drive drive = train.drive();
    return train.withDrive(
        new Drive(drive.traction(), drive.dynamicBrake(), 0, drive.adhesion(), 1e12, lagS));
  }

  private void step(Tracker tracker, Plant plant, double seconds) {
    for (int i = 0; i < Math.round(seconds * 50); i++) {
      plant.step(demand);
      plant.sense(state);
      tracker.step(state, 0.02, demand);
    }
  }

  private Plant cruising(
      Tracker tracker, Train actual, Journey journey, double atM, double speedMps, double forceN) {
    Plant plant = new Plant(actual, journey, SensorSettings.PERFECT, 0.02, 1);
    demand.forceN = forceN;
    plant.place(atM, speedMps, demand);
    plant.sense(state);
    tracker.takeOver(state, demand);
    return plant;
  }

  @Test
  void followsAPlanAndGivesNoForceWhereItCoasts() {
    Journey journey = Trajectories.line().up();
    Controller controller =
        Controller.of(Trajectories.train(), journey, settings(ControllerType.DEFAULT));
    Plant plant = new Plant(Trajectories.train(), journey, SensorSettings.PERFECT, 0.02, 1);
    state.trajectory = Trajectories.powerHoldCoastBrake(0, 0);
    state.action = Action.ENGAGE;
    while (plant.timeS() < 216) {
      plant.sense(state);
      controller.step(state, demand);
      state.trajectory = null;
      state.action = Action.NONE;
      plant.step(demand);
      if (plant.travelM() > 600 && plant.travelM() < 1380) {
        assertThat(plant.speedMps()).isCloseTo(20, within(0.02));
      } else if (plant.travelM() > 1450 && plant.travelM() < 2850) {
        assertThat(demand.forceN).isZero();
        assertThat(demand.referenceMps).isCloseTo(plant.speedMps(), within(0.01));
        assertThat(demand.advice.now).isEqualTo(Phase.COAST);
      }
    }
    assertThat(plant.travelM()).isCloseTo(3000, within(0.1));
  }

  @Test
  void aCoastingTrainPullsOnceItIsAFifthUnderItsPlan() {
    PlanFollower plan =
        new PlanFollower(new MovementAuthority(Trajectories.line().up(), Trajectories.train()));
    plan.follow(Trajectories.powerHoldCoastBrake(60, 0));
    assertThat(List.of(plan.coasts(1390, 20), plan.coasts(1400, 16.1), plan.coasts(1400, 15.9)))
        .containsExactly(false, true, false);
    assertThat(List.of(plan.leaveS(0), plan.leaveS(50)))
        .containsExactly(60.0, Double.NEGATIVE_INFINITY);
  }

  @Test
  void aPlanNeverLiftsALimit() {
    Journey journey = Trajectories.line().restrict(2000, 2100, 18).up();
    Controller controller =
        Controller.of(Trajectories.train(), journey, settings(ControllerType.DEFAULT));
    Plant plant = new Plant(Trajectories.train(), journey, SensorSettings.PERFECT, 0.02, 1);
    state.trajectory = Trajectories.powerHoldCoastBrake(0, 0);
    state.action = Action.ENGAGE;
    while (plant.travelM() < 2000) {
      plant.sense(state);
      controller.step(state, demand);
      state.trajectory = null;
      state.action = Action.NONE;
      plant.step(demand);
    }
    assertThat(plant.speedMps()).isBetween(4.5, 5.0);
  }

  @Test
  void readsAheadByTheLagSoThatTheReferenceIsTheTrainsSpeed() {
    Train train = lagging(Trajectories.train(), 0.6);
    Tracker tracker = Tracker.ofSpeed(train, Journey.open(), settings(ControllerType.DEFAULT));
    Plant plant = cruising(tracker, train, Journey.open(), 0, 10, 40e3);
    tracker.track(30, 0);
    step(tracker, plant, 0.2);
    assertThat(demand.referenceMps).as("no bump").isCloseTo(plant.speedMps(), within(0.06));
    step(tracker, plant, 15);
    assertThat(plant.accelMps2()).isCloseTo(0.5, within(0.005));
    assertThat(demand.referenceMps).isCloseTo(plant.speedMps(), within(0.13));
    step(tracker, plant, 60);
    assertThat(plant.speedMps()).isCloseTo(30, within(0.005));
  }

  @Test
  void aNominalDelayIsMadeUpFor() {
    Train train = Trains.block();
    Journey journey = new Line(9000, 72).up();
    ControllerSettings usual = settings(ControllerType.DEFAULT);
    Tracker tracker =
        Tracker.ofRoute(
            train,
            journey,
            new ControllerSettings(
                usual.type(),
                usual.gains(),
                COMFORT,
                Margins.NONE,
                50,
                0.5,
                usual.positioning(),
                usual.supervision(),
                Set.of(),
                null));
    Plant plant =
        new Plant(train, journey, new SensorSettings(0, 0, 0, 0, 0, 0.5, true, true), 0.02, 1);
    plant.place(8000, 20, demand);
    plant.sense(state);
    tracker.takeOver(state, demand);
    step(tracker, plant, 120);
    // Readings that are 0.5 s old are 10 m behind as the braking starts.
    assertThat(plant.travelM()).isCloseTo(9000, within(0.5));
  }

  @Test
  void theForceChangesByNoMoreThan85PercentOfTheJerkLimit() {
    Tracker tracker =
        Tracker.ofSpeed(Trains.block(), Journey.open(), settings(ControllerType.DEFAULT));
    tracker.track(10, 0);
    Plant plant = cruising(tracker, Trains.block(), Journey.open(), 0, 10, 95e3);
    step(tracker, plant, 0.5);
    assertThat(demand.forceN).isCloseTo(95e3 - 0.85 * 0.5 * 100e3 * 0.5, within(100.0));
  }

  @Test
  void theReferenceWaitsForAWeakTrainAndNothingSurgesAfterwards() {
    // The hill is not on the controller's route, and takes more than all the traction.
    Journey hill = new Line(9000, 100).slope(500, 900, 105).up();
    Tracker tracker =
        Tracker.ofSpeed(
            Trains.block(400, 0, Davis.ZERO), Journey.open(), settings(ControllerType.DEFAULT));
    tracker.track(20, 0);
    Plant plant = cruising(tracker, Trains.block(400, 0, Davis.ZERO), hill, 400, 20, 0);
    while (plant.travelM() < 3000) {
      step(tracker, plant, 0.02);
      // Its lead of 0.12 m/s, and what the estimate lags by as the hill comes on.
      assertThat(demand.referenceMps - plant.speedMps()).isLessThan(0.3);
      assertThat(plant.speedMps()).isLessThan(20.25);
    }
    assertThat(plant.speedMps()).isCloseTo(20, within(0.02));
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void aSetSpeedOfZeroStopsAndHoldsAndAHigherOneLeavesGently(ControllerType type) {
    Journey descent = new Line(9000, 100).slope(-20).up();
    Tracker tracker = Tracker.ofRoute(Trains.block(), descent, settings(type));
    Plant plant = cruising(tracker, Trains.block(), descent, 1000, 10, -19.6e3);
    tracker.track(0, 0);
    step(tracker, plant, 30);
    assertThat(plant.speedMps()).isZero();
    assertThat(demand.trainBrake * 200e3).isCloseTo(1.5 * 2000 * Units.G + 10e3, within(1.0));
    tracker.track(10, 0);
    for (int i = 0; i < 2000; i++) {
      step(tracker, plant, 0.02);
      assertThat(plant.accelMps2()).isBetween(-0.02, 0.55);
    }
    assertThat(plant.speedMps()).isCloseTo(10, within(0.02));
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void aRedSignalThatIsMetLateIsBrakedForBeyondComfort(ControllerType type) {
    Journey journey =
        new Line(9000, 72).signal(new Signal(1400, Direction.UP, false, Aspect.RED)).up();
    Tracker tracker =
        Tracker.ofRoute(
            Trains.block(), journey, ControllerSettings.of(type, new Comfort(0.1, 0.1, 0.02), 50));
    Plant plant = cruising(tracker, Trains.block(), journey, 1000, 19.9, 0);

    step(tracker, plant, 3);
    assertThat(plant.accelMps2()).isLessThan(-0.5);
    step(tracker, plant, 200);
    assertThat(plant.travelM()).isCloseTo(1385, within(2.0));
    assertThat(demand.trainBrake).as("held").isPositive();
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void inShadowNothingWindsUp(ControllerType type) {
    Tracker tracker = Tracker.ofSpeed(Trajectories.train(), Journey.open(), settings(type));
    tracker.track(10.05, 0);
    cruising(tracker, Trajectories.train(), Journey.open(), 0, 10, 10e3);
    for (int i = 0; i < 20_000; i++) {
      state.positionM += 0.2;
      tracker.shadow(state, 0.02, demand);
    }
    // Kp times the error, and for the default the nominal load.
    assertThat(demand.forceN)
        .isCloseTo(type == ControllerType.PAPER ? 16.3e3 : 12.5e3, within(100.0));
  }

  @Test
  void thePapersIntegralRemovesALoadAndDoesNotWindUpAtTheEnvelope() {
    Journey hill = new Line(9000, 72).slope(1000, 1300, 110).slope(1300, 9000, 30).up();
    Tracker tracker = Tracker.ofRoute(Trains.block(), hill, settings(ControllerType.PAPER));
    Plant plant = cruising(tracker, Trains.block(), hill, 900, 20, 0);
    while (plant.travelM() < 3000) {
      step(tracker, plant, 0.02);
      assertThat(plant.speedMps()).isLessThan(20.2);
      assertThat(demand.trainBrake).isZero();
    }
    assertThat(plant.speedMps()).isCloseTo(20, within(1e-3));
  }

  @Test
  void withNoMeasuredForceATakeOverAssumesASteadySpeed() {
    state.positionM = 1000;
    state.speedMps = 10;
    Tracker.ofRoute(
            Trajectories.train(),
            new Line(9000, 72).slope(10).up(),
            settings(ControllerType.DEFAULT))
        .takeOver(state, demand);
    assertThat(demand.forceN).isCloseTo(10e3 + 1000 * Units.G, within(1e-6));
  }

  @Test
  void aTrainThatIsPastItsStopIsBrakedAtOnceWithTheUrgentJerk() {
    Journey journey = new Line(1000, 72).up();
    Tracker tracker = Tracker.ofRoute(Trains.block(), journey, settings(ControllerType.DEFAULT));
    Plant plant = cruising(tracker, Trains.block(), journey, 1001, 5, 0);
    step(tracker, plant, 1);
    assertThat(plant.accelMps2()).isCloseTo(-0.5, within(0.02));
  }

  @Test
  void aTrainThatIsHeavierThanNominalGetsAwayOnItsSecondTry() {
    RunResult run =
        new Trip(Trains.block(), new Line(500, 30).slope(40).up())
            .actually(Trains.heavier(Trains.block(), 1.6))
            .run();
    assertThat(run.violations()).isEmpty();
    assertThat(run.maxRollBackM()).isBetween(1e-4, 0.05);
  }
}
