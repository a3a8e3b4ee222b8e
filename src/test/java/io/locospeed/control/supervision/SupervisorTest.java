package io.locospeed.control.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.Controller;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest {
  private static final Train FREIGHT = Trains.paper();

  private Controller controller = on(new Line(9000, 60).up());
  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();

  private static Controller on(Journey journey) {
    return Controller.of(
        FREIGHT, journey, ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50));
  }

  private Status tell(Action action) {
    state.action = action;
    state.timeS += 0.02;
    state.positionM += state.speedMps * 0.02;
    controller.step(state, demand);
    return demand.status;
  }

  /** A scripted train that takes no notice of the demand. */
  private Status runFor(double seconds, double accelMps2) {
    for (int i = 0; i < seconds * 50; i++) {
      state.speedMps += accelMps2 * 0.02;
      tell(Action.NONE);
    }
    return demand.status;
  }

  private void engageAt(double speedMps) {
    state.positionM = 1000;
    state.speedMps = speedMps;
    assertThat(tell(Action.ENGAGE)).isEqualTo(Status.ENGAGED);
  }

  @ParameterizedTest
  @CsvSource({
    "READY, NONE, false, , true, READY",
    "READY, SET_SPEED, false, , true, READY",
    "READY, NONE, false, STATE_TIMEOUT, true, READY",
    "READY, ENGAGE, false, , true, ENGAGED",
    "READY, ENGAGE, false, STATE_TIMEOUT, true, NO_FRESH_STATE",
    "READY, ENGAGE, true, , true, DRIVER_OVERRIDE",
    "READY, ENGAGE, false, , false, OFF_ROUTE",
    "READY, ENGAGE, false, IMPOSSIBLE_SPEED, true, IMPOSSIBLE_SPEED",
    "NO_FRESH_STATE, NONE, false, , true, NO_FRESH_STATE",
    "ENGAGED, DISENGAGE, false, , true, DISENGAGED",
    "ENGAGED, ENGAGE, true, ROLL_BACK, true, DRIVER_OVERRIDE",
    "ENGAGED, ENGAGE, false, ROLL_BACK, true, ROLL_BACK",
    "ROLL_BACK, NONE, false, , true, ROLL_BACK",
    "ROLL_BACK, DISENGAGE, true, , true, ROLL_BACK",
    "ROLL_BACK, ENGAGE, false, STATE_TIMEOUT, true, ROLL_BACK",
    "ROLL_BACK, ENGAGE, false, , true, ENGAGED",
    "ROLL_BACK, ADVISE, false, , true, ADVISING",
    "READY, ADVISE, false, STATE_TIMEOUT, true, NO_FRESH_STATE",
    "READY, ADVISE, false, , false, OFF_ROUTE",
    "ADVISING, NONE, true, POSITION_JUMP, true, ADVISING",
    "ADVISING, DISENGAGE, false, , true, DISENGAGED",
    "ADVISING, ENGAGE, false, , true, ENGAGED"
  })
  void theStateMachine(
      Status now, Action action, boolean override, Status trouble, boolean onJourney, Status next) {
    assertThat(ModeMachine.next(now, action, override, trouble, onJourney)).isEqualTo(next);
  }

  @Test
  void aStateMayBe250MillisecondsOldAndNoMore() {
    engageAt(5);
    runFor(2, 0.1);
    state.ageS = 0.25;
    controller.step(state, demand);
    assertThat(demand.forceN).isPositive();
    state.ageS = 0.251;
    controller.step(state, demand);
    assertThat(demand.status).isEqualTo(Status.STATE_TIMEOUT);
    assertThat(demand.forceN).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aReadingThatIsNoNumberIsNoStateAndLeavesNoTrace(int field) {
    engageAt(17.2);
    runFor(3, -0.05);
    Demand before = new Demand();
    before.set(demand);
    TrainState bad = new TrainState();
    bad.set(state);
    bad.timeS += field == 0 ? Double.NaN : 0.02;
    bad.ageS = field == 1 ? Double.NaN : 0;
    bad.speedMps += field == 2 ? Double.NaN : 0;
    bad.positionM += field == 3 ? Double.NaN : 0;
    bad.forceN = field == 4 ? Double.POSITIVE_INFINITY : 0;
    controller.step(bad, demand);
    assertThat(demand.status).isEqualTo(Status.STATE_TIMEOUT);
    assertThat(List.of(demand.forceN, demand.directBrakeN, demand.trainBrake))
        .containsExactly(before.forceN, before.directBrakeN, before.trainBrake);
    tell(Action.ENGAGE);
    assertThat(runFor(2, -0.05)).isEqualTo(Status.ENGAGED);
    assertThat(demand.forceN).isFinite();
  }

  @ParameterizedTest
  @CsvSource({"-51, OFF_ROUTE", "-49, ENGAGED", "9049, ENGAGED", "9051, OFF_ROUTE"})
  void engagesWithinFiftyMetresOfItsJourney(double atM, Status status) {
    state.positionM = atM;
    assertThat(tell(Action.ENGAGE)).isEqualTo(status);
  }

  @Test
  void anImpossibleSpeedIsAFaultFromTheFirstState() {
    state.speedMps = 60;
    assertThat(tell(Action.ENGAGE)).isEqualTo(Status.IMPOSSIBLE_SPEED);
  }

  @Test
  void aJumpBeforeTheEngageIsForgottenAndADisengageLetsGo() {
    tell(Action.NONE);
    engageAt(1);
    assertThat(runFor(1, 0.1)).isEqualTo(Status.ENGAGED);
    assertThat(demand.forceN).isPositive();
    tell(Action.DISENGAGE);
    assertThat(demand.forceN).isZero();
  }

  @ParameterizedTest
  @CsvSource({"5, 9000, DISENGAGED", "0, 1000, SHUTDOWN"})
  void theLastCycleHasNoTractionAndKeepsAnyBrake(double speedMps, double endM, Status status) {
    controller = on(new Line(endM, 60).up());
    engageAt(speedMps);
    assertThat(tell(Action.SHUT_DOWN)).isEqualTo(status);
    assertThat(demand.forceN).isZero();
    assertThat(demand.brakes()).isEqualTo(status == Status.SHUTDOWN);
  }

  @Test
  void withNoRouteItHoldsTheSpeedAtWhichItWasEngagedAndFaultsWellAboveIt() {
    controller = on(Journey.open());
    engageAt(10);
    assertThat(runFor(6, 0.2)).isEqualTo(Status.ENGAGED);
    assertThat(demand.forceN).isNegative();
    assertThat(runFor(4, 0.2)).isEqualTo(Status.OVERSPEED);
    assertThat(demand.trainBrake).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"200e3, 0", "0, -100e3"})
  void aRollBackIsHeldByTheMotorsOnlyWhereThereIsNoOtherBrake(double brakeN, double forceN) {
    controller =
        Controller.of(
            Trains.block().withTrainBrake(new FrictionBrake(brakeN, 0)),
            new Line(9000, 60).slope(10).up(),
            ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50));
    engageAt(0);
    assertThat(runFor(3, -0.2)).isEqualTo(Status.ROLL_BACK);
    assertThat(demand.forceN).isCloseTo(forceN, within(0.0));
  }

  @Test
  void aRollBackGetsTheHoldingBrakeForItsSlope() {
    controller = on(new Line(9000, 60).slope(500, 2000, 1).up());
    engageAt(1);
    state.timeS += 1;
    tell(Action.NONE);
    runFor(8, -0.3);
    assertThat(demand.directBrakeN).isCloseTo(1180e3 * (1.5 * 0.001 * Units.G + 0.1), within(1.0));
  }

  @Test
  void aCoupledTrainMaySettleBackThroughItsSlack() {
    // Fourteen couplers of 100 mm, beyond the 0.5 m that any train may.
    MotionChecks checks =
        new MotionChecks(
            TrainTuning.of(
                FREIGHT.withEquipment(
                    new Equipment(
                        null,
                        null,
                        new Couplers(0.1, 1e7, 0, 4e5, 4e5),
                        null,
                        0,
                        true,
                        0,
                        0,
                        null,
                        0,
                        null,
                        DrivingRules.NONE))),
            Journey.open(),
            FaultThresholds.DEFAULT);
    state.speedMps = -1.03;
    // 0.5 m, and at each coupler 0.1 m of slack and 200 kN / (10 kN/mm) of stretch.
    assertThat(checks.check(state, -1.03, 10, 0.45 + 14 * 0.12)).isNull();
    assertThat(checks.check(state, -1.03, 10, 0.1)).isEqualTo(Status.ROLL_BACK);
  }

  @Test
  void aGapInTheTrainsOwnClockIsATimeOutToo() {
    engageAt(0);
    state.timeS += 0.3;
    assertThat(tell(Action.NONE)).isEqualTo(Status.STATE_TIMEOUT);
  }

  @Test
  void aFaultKeepsTheBrakeThroughItsFadeUntilTheDriverActs() {
    engageAt(17.2);
    runFor(3, -0.05);
    assertThat(demand.forceN).isNegative();
    double keptN = -demand.forceN;
    double trainBrake = demand.trainBrake;
    state.positionM += 100;
    assertThat(runFor(16.5, -1)).isEqualTo(Status.POSITION_JUMP);
    assertThat(demand.trainBrake).isEqualTo(trainBrake);
    assertThat(FREIGHT.drive().maxDynamicBrakeN(state.speedMps) + demand.directBrakeN)
        .isGreaterThanOrEqualTo(keptN - 1);
    assertThat(tell(Action.DISENGAGE)).isEqualTo(Status.POSITION_JUMP);
    assertThat(demand.brakes()).isFalse();
  }

  @Test
  void aCleanSpeedThatSticksUnderTractionIsFrozen() {
    engageAt(5);
    assertThat(runFor(5, 0.15)).isEqualTo(Status.ENGAGED);
    assertThat(runFor(4, 0)).isEqualTo(Status.FROZEN_SPEED);
  }

  @Test
  void aSpeedThatThePositionContradictsIsFrozen() {
    engageAt(0);
    for (int i = 0; i < 200; i++) {
      state.positionM += 0.04;
      tell(Action.NONE);
    }
    assertThat(demand.status).isEqualTo(Status.FROZEN_SPEED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.5})
  void aSteadySpeedIsNotFrozenHoweverItIsRounded(double resolutionKmh) {
    Trip trip = new Trip(FREIGHT, new Line(30_000, 60).slope(9000, 20_000, 8).up());
    trip.sensors(new SensorSettings(0, resolutionKmh / 3.6, 0, 1, 0, 0, false, true), 1);
    assertThat(trip.actually(Trains.heavier(FREIGHT, 1.2)).run().violations()).isEmpty();
  }

  @Test
  void aRollBackShowsInThePositionWhereTheSpeedHasNoSign() {
    engageAt(0);
    for (int i = 0; i < 600 && demand.mode() == Mode.AUTO; i++) {
      state.speedMps = 1 + 1e-4 * i;
      state.positionM -= 2 * state.speedMps * 0.02;
      tell(Action.NONE);
    }
    assertThat(demand.status).isEqualTo(Status.ROLL_BACK);
    assertThat(demand.trainBrake).isEqualTo(1);
  }

  @Test
  void anOverspeedThatIsBeingCorrectedIsNoFault() {
    engageAt(25);
    assertThat(runFor(20, -0.3)).isEqualTo(Status.ENGAGED);
  }

  @Test
  void aTrainThatPeaksOverTheLimitAndThenSlowsIsNoFaultEither() {
    engageAt(17);
    assertThat(runFor(4, 0.5)).isEqualTo(Status.ENGAGED);
    assertThat(runFor(12, -0.06)).as("still 1.6 m/s over").isEqualTo(Status.ENGAGED);
    assertThat(runFor(7, 0.001)).isEqualTo(Status.OVERSPEED);
  }

  @Test
  void noTractionIsDemandedWhileThereIsNone() {
    engageAt(5);
    runFor(2, 0.1);
    state.tractionAvailable = false;
    assertThat(runFor(20, -0.02)).isEqualTo(Status.ENGAGED);
    assertThat(demand.forceN).isZero();
    state.tractionAvailable = true;
    tell(Action.NONE);
    assertThat(demand.forceN).as("no wind-up").isLessThan(15e3);
  }

  @Test
  void aSetSpeedNeverLiftsTheRoutesLimit() {
    Plant plant = new Plant(FREIGHT, new Line(9000, 60).up(), SensorSettings.PERFECT, 0.02, 1);
    for (int i = 0; i < 15_000; i++) {
      plant.sense(state);
      state.action = i == 1 ? Action.ENGAGE : i % 7500 == 0 ? Action.SET_SPEED : Action.NONE;
      state.setSpeedMps = (i == 0 ? 40 : 90) / 3.6;
      controller.step(state, demand);
      plant.step(demand);
      if (i == 7499) {
        assertThat(plant.speedMps() * 3.6).isCloseTo(40, within(0.05));
      }
    }
    assertThat(plant.speedMps() * 3.6).isBetween(59.5, 60.0);
  }

  @Test
  void withNoRouteThePositionMayFall() {
    controller = on(Journey.open());
    engageAt(10);
    for (int i = 0; i < 1000; i++) {
      state.positionM -= 0.4;
      tell(Action.NONE);
    }
    assertThat(demand.status).isEqualTo(Status.ENGAGED);
  }
}
