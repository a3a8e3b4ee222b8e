package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.plant.Plant;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Line;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who has the train, what a fault demands, and a controller that cannot be trusted at all. */
class SafetyLayerTest {
  static Stream<Arguments> trainsAndLies() {
    return InterventionsTest.trainsAndLines()
        .flatMap(
            train ->
                Stream.of("rest", "fast", "no number", "true")
                    .map(lie -> Arguments.of(train, lie)));
  }

  @ParameterizedTest
  @MethodSource("trainsAndLies")
  void aControllerThatAlwaysPullsAndLiesIsStoppedShortOfARed(List<String> settings, String lie) {
    Scenario scenario = InterventionsTest.line(settings.toArray(String[]::new));
    Plant plant = scenario.newPlant(scenario.journey());
    SafetyLayer layer =
        new SafetyLayer(
            scenario.nominal(),
            scenario.journey(),
            scenario.controller().safetyFor(scenario.nominal()));
    TrainState state = new TrainState();
    Proposal proposal = new Proposal();
    Demand demand = new Demand();
    state.signalM = 5000;
    state.aspect = Aspect.RED;
    proposal.inertiaScale = 0.1;
    double mostMps = 0;
    for (int i = 0; plant.timeS() < 1200; i++) {
      plant.sense(state);
      state.action = i == 0 ? Action.ENGAGE : i == 1 ? Action.SIGNAL : Action.NONE;
      // It lies only once the train is well under way.
      proposal.speedMps =
          switch (plant.travelM() < 3000 ? "true" : lie) {
            case "rest" -> 0;
            case "fast" -> 100;
            case "no number" -> Double.NaN;
            default -> state.speedMps;
          };
      demand.release();
      demand.status = Status.ENGAGED;
      demand.forceN = scenario.nominal().drive().maxTractionN(Math.max(0, state.speedMps));
      layer.step(state, proposal, demand);
      plant.step(demand);
      mostMps = Math.max(mostMps, plant.speedMps());
    }
    assertThat(plant.travelM()).isBetween(3000.0, 5000.0);
    assertThat(plant.speedMps()).isLessThan(0.1);
    assertThat(mostMps * 3.6).isLessThan(90 + 5);
    assertThat(demand.status)
        .isEqualTo(lie.equals("true") ? Status.ENGAGED : Status.ESTIMATE_MISMATCH);
  }

  @ParameterizedTest
  @CsvSource({"1.3, ENGAGED", "-1.3, ENGAGED", "1.8, ESTIMATE_MISMATCH", "-1.8, ESTIMATE_MISMATCH"})
  void anEstimateMayBeOffByTheSpeedJumpOrForTwoSeconds(double offMps, Status expected) {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.falsify = () -> rig.proposal.speedMps += offMps;
    assertThat(rig.run(1.9).demand.status).isEqualTo(Status.ENGAGED);
    assertThat(rig.run(0.2).demand.status).isEqualTo(expected);
    assertThat(rig.demand.trainBrake).isEqualTo(expected == Status.ENGAGED ? 0 : 1);
  }

  @Test
  void aModelThatHasLostItsNumbersIsAFaultWithTheFullBrake() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.forceN = Double.NaN;
    rig.run(0.1).forceN = 0;
    assertThat(rig.run(2.5).demand.status).isEqualTo(Status.ESTIMATE_MISMATCH);
    assertThat(rig.demand.trainBrake).isEqualTo(1);
  }

  @Test
  void aFaultTakesTractionAtOnceKeepsTheBrakesAndEndsOnlyByTheDriver() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20);
    rig.forceN = 50e3;
    rig.trainBrake = 0.1;
    rig.run(1).status = Status.STATE_TIMEOUT;
    rig.step();
    rig.status = Status.ENGAGED;
    rig.trainBrake = 0;
    rig.run(5);
    assertThat(rig.demand.status).isEqualTo(Status.STATE_TIMEOUT);
    assertThat(List.of(rig.demand.forceN, rig.demand.trainBrake)).containsExactly(0.0, 0.1);
    rig.tell(Action.ENGAGE);
    assertThat(List.of(rig.demand.forceN, rig.demand.trainBrake)).containsExactly(50e3, 0.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDriverWhoAnswersAFaultHasTheTrain(boolean byLever) {
    LayerRig rig = new LayerRig(LayerRig.redAt(500), 20);
    rig.trainBrake = 0.01;
    rig.run(1).status = Status.STATE_TIMEOUT;
    rig.run(1).state.driverOverride = byLever;
    rig.tell(byLever ? Action.NONE : Action.DISENGAGE);
    rig.state.driverOverride = false;
    assertThat(rig.run(30).positionM).isGreaterThan(500);
    assertThat(rig.demand.brakes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"READY", "ADVISING"})
  void nothingLeavesItWhileADriverDrives(Status status) {
    LayerRig rig = new LayerRig(LayerRig.redAt(100), 20);
    rig.status = status;
    rig.forceN = 100e3;
    assertThat(rig.run(10).speedMps).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"OVERSPEED, 1", "ROLL_BACK, 1", "LAW_FAILED, 1", "STALLED, 0", "POSITION_JUMP, 0"})
  void someFaultsApplyTheTrainBrakeAtOnce(Status status, double brake) {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.status = status;
    assertThat(rig.run(0.1).demand.trainBrake).isEqualTo(brake);
  }

  @ParameterizedTest
  @CsvSource({"-50e3, SHUTDOWN", "50e3, DISENGAGED"})
  void shuttingDownTakesTractionOffAndSaysIfABrakeIsOn(double forceN, Status expected) {
    LayerRig rig = new LayerRig(LayerRig.line(), 20);
    rig.forceN = forceN;
    rig.run(1).tell(Action.SHUT_DOWN);
    assertThat(rig.demand.status).isEqualTo(expected);
    assertThat(rig.demand.forceN).isEqualTo(Math.min(0, forceN));
  }

  @Test
  void noTractionLeavesItForATrainThatHasNone() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20);
    rig.forceN = 50e3;
    rig.state.tractionAvailable = false;
    assertThat(rig.run(1).demand.forceN).isZero();
  }

  @Test
  void aTrainWithNoPositionIsBrakedAndNotDriven() {
    LayerRig rig = new LayerRig(LayerRig.line(), PositioningSettings.Kind.GNSS, 20);
    rig.falsify = () -> rig.state.positionM = Double.NaN;
    assertThat(rig.run(0.1).demand.status).isEqualTo(Status.POSITION_POOR);
    assertThat(rig.demand.trainBrake).isOne();
  }

  @Test
  void itsOwnBrakeIsSandedOnRailThatHasLatelySlipped() {
    for (double slipS : new double[] {40, 10}) {
      LayerRig rig = new LayerRig(LayerRig.redAt(1000), 20);
      rig.falsify =
          () -> {
            rig.proposal.slipping = Math.abs(rig.timeS - slipS) < 0.1;
            rig.demand.forceN = rig.proposal.slipping ? -20e3 : 0;
          };
      assertThat(rig.untilBraked().demand.sand).isEqualTo(slipS == 40);
    }
  }

  @Test
  void theFullBrakeSparesTheCouplersAndTheMotorsWhereTheyMayNotWork() {
    Train coupled =
        InterventionsTest.line("train.couplers={max_draw_kn: 500, max_buff_kn: 100}").nominal();
    LayerRig rig =
        new LayerRig(coupled, LayerRig.line().up(), PositioningSettings.Kind.EXACT, 20).run(1);
    rig.status = Status.LAW_FAILED;
    // 80% of the buff limit, by a ramp of 4 s.
    assertThat(rig.run(2).demand.directBrakeN - rig.demand.forceN).isCloseTo(40e3, within(500.0));
    assertThat(rig.run(3).demand.directBrakeN - rig.demand.forceN).isCloseTo(80e3, within(1.0));
    for (String setting :
        List.of("train.locomotive.brake_pause_s=5", "train.locomotive.brake_pause_s=0")) {
      Train train = InterventionsTest.line(setting).nominal();
      Line line = setting.endsWith("0") ? LayerRig.line().neutral(50, 500) : LayerRig.line();
      LayerRig paused = new LayerRig(train, line.up(), PositioningSettings.Kind.EXACT, 20);
      paused.forceN = setting.endsWith("0") ? 0 : 20e3;
      paused.run(5).status = Status.LAW_FAILED;
      assertThat(paused.run(0.1).demand.forceN).isZero();
      assertThat(paused.demand.directBrakeN).isEqualTo(train.directBrake().maxN());
    }
  }

  @Test
  void engagingAgainEndsAMismatchAndAnIntervention() {
    LayerRig rig = new LayerRig(LayerRig.line().restrict(0, 5000, 72), 21);
    rig.brakeShare = 0;
    rig.falsify = () -> rig.state.positionM *= 1.2;
    rig.until(() -> rig.demand.mode() == Mode.FAULT);
    double offM = 0.2 * rig.positionM;
    rig.falsify = () -> rig.state.positionM += offM;
    rig.status = Status.DISENGAGED;
    rig.gravityMps2 = -0.3;
    rig.until(() -> rig.speedMps < 20.2).gravityMps2 = 0;
    rig.run(3).status = Status.ENGAGED;
    rig.tell(Action.ENGAGE);
    assertThat(rig.demand.status).isEqualTo(Status.ENGAGED);
    assertThat(rig.demand.intervention).isEqualTo(Intervention.NONE);
  }

  @Test
  void aTrainPastARedGoesOnOnlyWhenItIsEngagedAgainAtRest() {
    LayerRig rig = new LayerRig(LayerRig.redAt(20), 20).run(30);
    double restM = rig.positionM;
    rig.forceN = 50e3;
    assertThat(rig.run(10).positionM).isCloseTo(restM, within(0.1));
    rig.status = Status.DISENGAGED;
    rig.run(1).status = Status.ENGAGED;
    rig.tell(Action.ENGAGE);
    assertThat(rig.run(10).positionM).isCloseTo(restM + 25, within(1.0));
  }

  @Test
  void inAFaultTheFrictionBrakeTakesOverWhatTheDynamicBrakeLoses() {
    for (String name : List.of("e5000", "regional-unit")) {
      Train train = InterventionsTest.line("train=config/trains/" + name + ".yaml").nominal();
      LayerRig rig = new LayerRig(train, LayerRig.line().up(), PositioningSettings.Kind.EXACT, 5);
      rig.forceN = -40e3;
      rig.run(1).status = Status.STATE_TIMEOUT;
      assertThat(train.frictionN(rig.run(1).demand)).isZero();
      rig.until(() -> rig.speedMps < 0.2);
      assertThat(train.frictionN(rig.demand))
          .isCloseTo(
              40e3
                  - train.drive().maxDynamicBrakeN(Math.min(rig.bounds.lowMps, rig.state.speedMps)),
              within(100.0));
      assertThat(rig.demand.trainBrake > 0).isEqualTo(train.directBrake().maxN() == 0);
    }
  }

  @Test
  void inAFaultItSandsOnlyABrakeOnPoorRail() {
    for (int choice = 0; choice < 3; choice++) {
      LayerRig rig = new LayerRig(LayerRig.line(), 20);
      rig.forceN = choice == 0 ? 50e3 : -50e3;
      rig.state.slip = choice < 2;
      rig.run(1).status = Status.STATE_TIMEOUT;
      assertThat(rig.run(1).demand.sand).isEqualTo(choice == 1);
    }
  }

  @Test
  void aFaultKeepsBothOfTheLocomotivesBrakesAsOneForce() {
    Train train = InterventionsTest.line("train=config/trains/e5000.yaml").nominal();
    LayerRig rig = new LayerRig(train, LayerRig.line().up(), PositioningSettings.Kind.EXACT, 5);
    rig.forceN = -30e3;
    rig.falsify = () -> rig.demand.directBrakeN = 10e3;
    rig.run(1).status = Status.STATE_TIMEOUT;
    rig.until(() -> rig.speedMps < 0.2);
    assertThat(rig.demand.directBrakeN)
        .isCloseTo(
            40e3 - train.drive().maxDynamicBrakeN(Math.min(rig.bounds.lowMps, rig.state.speedMps)),
            within(100.0));
  }
}
