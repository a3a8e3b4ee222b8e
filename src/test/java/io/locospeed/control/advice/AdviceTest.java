package io.locospeed.control.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.Controller;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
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
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trajectories;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Internals;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.train.Urgency;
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
    assertThat(at(2985, 0, 215)).as("15 m short").isEqualTo(Phase.POWER);
    assertThat(advice.next).isEqualTo(Phase.WAIT);
    assertThat(at(2999, 0, 230)).as("1 m short").isEqualTo(Phase.POWER);
    assertThat(advice.nextM).isEqualTo(1);
    assertThat(at(2999.7, 0, 240)).isEqualTo(Phase.WAIT);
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
  void onlyACallToSlowDownReplacesAnInstructionWithinSixSeconds() {
    // A person keeps 1.8 km/h under the limit of 81 km/h, which leaves 22 m/s.
    start(Trajectories.train(), new Line(3000, 81).up(), Trajectories.powerHoldCoastBrake(0, 0));
    assertThat(at(500, 20, 45)).isEqualTo(Phase.HOLD);
    assertThat(at(520, 22.2, 46)).as("under 1 km/h over").isEqualTo(Phase.HOLD);
    assertThat(at(540, 22.4, 47)).isEqualTo(Phase.BRAKE);
    assertThat(advice.targetMps).isCloseTo(22, within(1e-9));
    assertThat(at(600, 21, 52.9)).isEqualTo(Phase.BRAKE);
    assertThat(at(620, 21, 53.4)).isEqualTo(Phase.HOLD);
  }

  @Test
  void aRedSignalGoesBeforeThePlanUntilItClears() {
    start(
        Trajectories.train(),
        Trajectories.line().signal(new Signal(1300, Direction.UP, false, Aspect.RED)).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    // From 20 m/s at 80% of 0.485 m/s² takes 515 m to the stop 15 m short, with 50 m to react.
    assertThat(at(715, 20, 55)).isEqualTo(Phase.HOLD);
    assertThat(advice.next).isEqualTo(Phase.BRAKE);
    assertThat(at(725, 20, 55.5)).isEqualTo(Phase.BRAKE);
    at(1160, 10, 80);
    assertThat(advice.next).isEqualTo(Phase.WAIT);
    assertThat(new double[] {advice.targetMps, advice.nextM, advice.nextS, advice.planMps})
        .containsExactly(new double[] {0, 125, 25, Math.sqrt(2 * 0.388 * 100)}, within(0.02));
    assertThat(at(1285, 0, 120)).isEqualTo(Phase.WAIT);
    state.action = Action.SIGNAL;
    state.signalM = 1300;
    assertThat(at(1285, 0, 130)).isEqualTo(Phase.HOLD);
  }

  @Test
  void aTrainThatIsHeldAtItsLimitOnADescentIsNotToldToCoast() {
    // The advised limit is 20.33 m/s. Coasting down 30‰ adds (0.294 − 0.1)·2.5 = 0.49 m/s to the
    // 20.
    start(
        Trajectories.train(),
        new Line(3000, 75).slope(1000, 2000, -30).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    assertThat(at(1500, 20, 95)).isEqualTo(Phase.HOLD);
    start(Trajectories.train(), new Line(3000, 75).up(), Trajectories.powerHoldCoastBrake(0, 0));
    assertThat(at(1500, 20, 95)).isEqualTo(Phase.COAST);
  }

  @Test
  void callsForAirAheadOfADescent() {
    // 137.3 kN of slope, less 10 of resistance and 55% of 90 from the locomotive, is 0.37 of the
    // train brake. It comes 4.7 s ahead: 2.5 s to react, 2 s to spare and 0.2 s for the least step.
    start(
        Trajectories.train().withTrainBrake(new FrictionBrake(200e3, 4)),
        Trajectories.line().slope(800, 1000, -140).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    at(700, 20, 55);
    assertThat(advice.airBrake).isZero();
    at(710, 20, 55.5);
    assertThat(advice.airBrake).isCloseTo(0.4, within(1e-9));
  }

  /** Places a freight train that is ignoring its advice before the stop at 5,000 m. */
  private Train approach(double kmh, double toGoM, AirBrake air) {
    Train train = Trains.paper().withEquipment(Equipment.NONE.withAirBrake(air));
    start(train, new Line(5000, 100).up(), null);
    at(5000 - toGoM, kmh / 3.6, 200);
    return train;
  }

  @Test
  void aLimitThatWasMissedStaysMissedInsideIt() {
    start(Trains.paper(), new Line(9000, 100).restrict(3000, 4000, 40).up(), null);
    for (int i = 0; i < 100; i++) {
      at(2900 + 2.6 * i, 26, 200 + 0.1 * i);
      assertThat(advice.urgency).isEqualTo(Urgency.CANNOT_STOP);
      assertThat(advice.airBrake).isOne();
    }
  }

  @Test
  void aTrainThatCreepsOntoItsMarkIsNotToldToPull() {
    start(Trains.paper(), new Line(5000, 100).up(), null);
    for (int i = 0; i < 30; i++) {
      assertThat(at(4999.8 + 0.005 * i, 0.05, 200 + 0.1 * i)).isIn(Phase.BRAKE, Phase.WAIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"90, 1000, NORMAL", "105, 780, WARNING", "105, 600, CANNOT_STOP"})
  void warnsWellBeforeItIsTooLateAndSaysSoWhenItIs(double kmh, double toGoM, Urgency urgency) {
    // All the brakes give 0.72 m/s², which takes 590 m from 105 km/h, and 110 m to apply.
    approach(kmh, toGoM, null);
    assertThat(advice.urgency).isEqualTo(urgency);
    assertThat(advice.airBrake == 1).isEqualTo(urgency != Urgency.NORMAL);
  }

  @ParameterizedTest
  @CsvSource({"105, 1000, ''", "80, 560, ''", "80, 600, P", "80, 900, G", "40, 280, G"})
  void theAdvisedBrakeIsEnoughForTheTarget(double kmh, double toGoM, String position) {
    Train train =
        approach(
            kmh, toGoM, position.isEmpty() ? null : position.equals("G") ? AirBrake.G : AirBrake.P);
    assertThat(advice.now).isEqualTo(Phase.BRAKE);
    assertThat(advice.airBrake).isBetween(0.05, 0.99);
    // The driver sets the brakes once, 2.5 s later, and never looks again.
    Plant plant = new Plant(train, new Line(9000, 120).up(), SensorSettings.PERFECT, 0.02, 1);
    Demand levers = new Demand();
    plant.place(5000 - toGoM, kmh / 3.6, levers);
    while (plant.speedMps() > 0) {
      if (plant.timeS() > 2.5) {
        new ForceLimits(train).at(plant.speedMps()).split(Double.NEGATIVE_INFINITY, levers);
        levers.trainBrake = advice.airBrake;
      }
      plant.step(levers);
    }
    assertThat(plant.travelM()).isBetween(5000 - toGoM / 3, 5000.0);
  }

  @Test
  void learnsThatTheTrainIsHeavierAndItsBrakeWeaker() {
    Internals last = new Internals();
    RunResult run =
        Simulation.run(
            Trip.load(
                "config/scenarios/long-descent.yaml",
                "driver.reaction_s=2",
                "plant={mass_scale: 1.15, train_brake_scale: 0.75}"),
            sample -> {
              if (sample.positionM < 12_000) {
                last.set(sample.controller.internals());
              }
            });
    assertThat(run.violations()).isEmpty();
    assertThat(last.inertiaScale).isCloseTo(1.15, within(0.04));
    // The 43 kN that the extra weight adds on the descent count against the 315 kN that are set.
    assertThat(last.brakeScale).isCloseTo(0.75 - 43 / 315.0, within(0.05));
  }

  @Test
  void aStopIsNotLeftBehindBeforeTheTrainHasStoodAtIt() {
    List<PlannedTrajectory.Node> nodes =
        List.of(
            new PlannedTrajectory.Node(0, 0, 0, 0, Phase.POWER),
            new PlannedTrajectory.Node(100, 10, 20, 0, Phase.BRAKE),
            new PlannedTrajectory.Node(200, 0, 40, 30, Phase.POWER),
            new PlannedTrajectory.Node(300, 10, 90, 0, Phase.BRAKE),
            new PlannedTrajectory.Node(400, 0, 110, 0, Phase.WAIT));
    start(
        Trajectories.train(),
        new Line(400, 100).stop(200, 30).up(),
        new PlannedTrajectory(nodes, 0));
    assertThat(at(205, 1, 39)).isEqualTo(Phase.BRAKE);
    assertThat(at(205, 0, 41)).isEqualTo(Phase.WAIT);
    for (int i = 1; i <= 320; i++) {
      assertThat(at(205, 0, 41 + i / 10.0) == Phase.WAIT).as("after %d", i).isIn(i < 315, i < 305);
    }
  }

  @Test
  void aSlowAirBrakeIsCalledForEarlierAndInItsLeastStep() {
    // 2.5 s to react, 2 s to spare and 6.3 s for a quarter of the stroke in position G, are 216 m.
    start(
        Trajectories.train().withEquipment(Equipment.NONE.withAirBrake(AirBrake.G)),
        Trajectories.line().slope(800, 1000, -105).up(),
        Trajectories.powerHoldCoastBrake(0, 0));
    at(580, 20, 49);
    assertThat(advice.airBrake).isZero();
    at(588, 20, 50);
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
  @CsvSource({"30, 30", "120, 99.5"})
  void withNoRouteItIsToHoldTheSetSpeed(double setMps, double targetMps) {
    start(Trajectories.train(), Journey.open(), null);
    assertThat(advice.targetMps).as("1.8 km/h under the top speed").isEqualTo(99.5);
    state.action = Action.SET_SPEED;
    state.setSpeedMps = setMps;
    assertThat(at(0, 0, 1)).isEqualTo(Phase.HOLD);
    assertThat(advice.targetMps).isEqualTo(targetMps);
  }
}
