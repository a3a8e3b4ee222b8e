package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trajectories;
import io.locospeed.train.Action;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A train that is put at places on a known plan, and what it is told there. */
class AdviceTest {
  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();
  private final Advice advice = demand.advice;
  private Controller controller;

  private void start(Train train, Journey journey, PlannedTrajectory trajectory) {
    controller =
        Controller.of(
            train, journey, ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50));
    state.action = Action.ADVISE;
    state.trajectory = trajectory;
    at(0, 0, 0);
  }

  private void start() {
    start(Trajectories.train(), Trajectories.line().up(), Trajectories.powerHoldCoastBrake(0, 0));
  }

  private Phase at(double positionM, double speedMps, double timeS) {
    state.positionM = positionM;
    state.speedMps = speedMps;
    state.timeS = timeS;
    controller.step(state, demand);
    state.action = Action.NONE;
    state.trajectory = null;
    return advice.now;
  }

  @Test
  void eachInstructionComesTwoAndAHalfSecondsBeforeItIsDue() {
    start();
    assertThat(at(352, 19, 37.5)).isEqualTo(Phase.POWER);
    assertThat(advice.targetMps).isEqualTo(20);
    assertThat(at(353, 19, 37.6)).isEqualTo(Phase.HOLD);
    assertThat(at(1349, 20, 87.4)).isEqualTo(Phase.HOLD);
    assertThat(at(1350, 20, 87.5)).isEqualTo(Phase.COAST);
    assertThat(at(2875, 10, 187.5)).isEqualTo(Phase.BRAKE);
    assertThat(advice.next).isEqualTo(Phase.WAIT);
    assertThat(advice.targetMps + advice.nextTargetMps).isZero();
    assertThat(at(2985, 0, 215)).as("15 m short").isEqualTo(Phase.BRAKE);
    assertThat(at(2995, 0, 230)).isEqualTo(Phase.WAIT);
    assertThat(advice.next).isNull();
    assertThat(demand.brakes() || demand.forceN != 0).isFalse();
  }

  @Test
  void saysWhatComesNextAndHowLateTheTrainIs() {
    start(Trajectories.train(), Trajectories.line().up(), Trajectories.powerHoldCoastBrake(0, 4));
    at(1000, 20, 73);
    assertThat(advice.next).isEqualTo(Phase.COAST);
    assertThat(new double[] {advice.nextTargetMps, advice.nextM, advice.nextS, advice.lateS})
        .containsExactly(new double[] {10, 400, 20, 7}, within(1e-9));
    at(2360, 16, 150);
    assertThat(demand.referenceMps)
        .isEqualTo(advice.planMps)
        .isCloseTo(Math.sqrt(200), within(1e-9));
  }

  @Test
  void countsDownToTheDeparture() {
    start(Trajectories.train(), Trajectories.line().up(), Trajectories.powerHoldCoastBrake(60, 0));
    assertThat(at(0, 0, 50)).isEqualTo(Phase.WAIT);
    assertThat(advice.next).isEqualTo(Phase.POWER);
    assertThat(new double[] {advice.nextS, advice.nextM, advice.nextTargetMps, advice.lateS})
        .containsExactly(10, 0, 20, 0);
    assertThat(at(0, 0, 57.4)).isEqualTo(Phase.WAIT);
    assertThat(at(0, 0, 57.6)).isEqualTo(Phase.POWER);
    at(0, 0, 65);
    assertThat(advice.lateS).isEqualTo(5);
  }

  @Test
  void onlyACallToBrakeReplacesAnInstructionWithinSixSeconds() {
    start();
    assertThat(at(500, 20, 45)).isEqualTo(Phase.HOLD);
    assertThat(at(520, 22.4, 46)).as("under 1.5 km/h over").isEqualTo(Phase.HOLD);
    assertThat(at(540, 22.5, 47)).isEqualTo(Phase.BRAKE);
    assertThat(advice.targetMps).isEqualTo(22);
    assertThat(at(600, 21, 52.9)).isEqualTo(Phase.BRAKE);
    assertThat(at(610, 22.1, 53)).isEqualTo(Phase.BRAKE);
    assertThat(at(620, 21, 53.1)).isEqualTo(Phase.HOLD);
    at(640, 22.5, 54);
    assertThat(at(900, 22.1, 70)).as("until it is back under").isEqualTo(Phase.BRAKE);
  }

  @Test
  void aRedSignalGoesBeforeThePlanUntilItClears() {
    start(
        Trajectories.train(),
        Trajectories.line().signal(new Signal(1300, Direction.UP, false, Aspect.RED)).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    // From 20 m/s at 80% of 0.485 m/s² takes 515 m, with 50 m to react and 30 m to spare.
    assertThat(at(700, 20, 55)).isEqualTo(Phase.HOLD);
    assertThat(at(710, 20, 55.5)).isEqualTo(Phase.BRAKE);
    at(1075, 10, 80);
    assertThat(advice.next).isEqualTo(Phase.WAIT);
    assertThat(new double[] {advice.targetMps, advice.nextM, advice.nextS, advice.planMps})
        .containsExactly(new double[] {0, 225, 45, Math.sqrt(2 * 0.388 * 200)}, within(1e-9));
    assertThat(at(1285, 0, 120)).isEqualTo(Phase.WAIT);
    state.action = Action.SIGNAL;
    state.signalM = 1300;
    assertThat(at(1285, 0, 130)).isEqualTo(Phase.HOLD);
  }

  @Test
  void callsForAirAheadOfADescentAndKeepsItOnForAWhile() {
    // 137.3 kN of slope, less 10 of resistance and 90 from the locomotive, is 0.19 of the train
    // brake.
    start(
        Trajectories.train().withTrainBrake(new FrictionBrake(200e3, 4)),
        Trajectories.line().slope(800, 1000, -140).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    at(665, 20, 53);
    assertThat(advice.airBrake).isZero();
    at(675, 20, 54);
    assertThat(advice.airBrake).isCloseTo(0.2, within(1e-9));
    at(900, 20, 59);
    assertThat(advice.airBrake).isCloseTo(0.2, within(1e-9));
    at(920, 20, 61);
    assertThat(advice.airBrake).isZero();
  }

  @Test
  void callsForAirWhereThePlanBrakesHarderThanTheLocomotiveCan() {
    // 0.5 m/s² on 300 t, less 30 kN of resistance and 90 from the locomotive.
    start(
        Trains.heavier(Trajectories.train(), 3).withTrainBrake(new FrictionBrake(250e3, 0)),
        Trajectories.line().up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    at(2920, 9, 192);
    assertThat(advice.airBrake).isCloseTo(0.15, within(1e-9));
  }

  @Test
  void aStopIsNotLeftBehindBeforeTheTrainHasStoodAtIt() {
    List<PlannedTrajectory.Node> nodes =
        List.of(
            new PlannedTrajectory.Node(0, 0, 30, 0, 0, Phase.POWER),
            new PlannedTrajectory.Node(100, 10, 30, 20, 0, Phase.BRAKE),
            new PlannedTrajectory.Node(200, 0, 30, 40, 30, Phase.POWER),
            new PlannedTrajectory.Node(300, 10, 30, 90, 0, Phase.BRAKE),
            new PlannedTrajectory.Node(400, 0, 30, 110, 0, Phase.WAIT));
    start(
        Trajectories.train(),
        new Line(400, 100).stop(200, 30).up(),
        new PlannedTrajectory(nodes, 0));
    assertThat(at(205, 1, 39)).isEqualTo(Phase.BRAKE);
    assertThat(at(205, 0, 41)).isEqualTo(Phase.WAIT);
    assertThat(at(205, 0, 68)).isEqualTo(Phase.POWER);
  }

  @Test
  void aSlowAirBrakeIsCalledForEarlierAndInItsLeastStep() {
    // 2.5 s to react, and 6.3 s for a quarter of the stroke in position G, are 176 m.
    start(
        Trajectories.train().withEquipment(Equipment.NONE.withAirBrake(AirBrake.G)),
        Trajectories.line().slope(800, 1000, -140).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    at(620, 20, 51);
    assertThat(advice.airBrake).isZero();
    at(628, 20, 52);
    assertThat(advice.airBrake).isEqualTo(0.25);
  }

  @Test
  void isSilentOnAReadingThatIsOldOrImpossibleAndOnceDisengaged() {
    start();
    assertThat(at(500, 200, 45)).isNull();
    state.ageS = 0.3;
    assertThat(at(500, 20, 45)).isNull();
    state.ageS = 0;
    assertThat(at(500, 20, 45)).isEqualTo(Phase.HOLD);
    state.action = Action.DISENGAGE;
    assertThat(at(500, 20, 45)).isNull();
    assertThat(demand.status).isEqualTo(Status.DISENGAGED);
  }

  @ParameterizedTest
  @CsvSource({"30, 30", "120, 100"})
  void withNoRouteItIsToHoldTheSetSpeed(double setMps, double targetMps) {
    start(Trajectories.train(), Journey.open(), null);
    assertThat(advice.targetMps).isEqualTo(100);
    state.action = Action.SET_SPEED;
    state.setSpeedMps = setMps;
    assertThat(at(0, 0, 1)).isEqualTo(Phase.HOLD);
    assertThat(advice.targetMps).isEqualTo(targetMps);
  }
}
