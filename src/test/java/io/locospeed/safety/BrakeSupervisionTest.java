package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The full brake gives 3 m/s². In auto 85% of it is counted on, and in a fault 1.25 times the
 * comfort limit of 1.6 m/s².
 */
class BrakeSupervisionTest {
  private static double stoppingM(double speedMps, double decelMps2) {
    return speedMps * speedMps / (2 * decelMps2);
  }

  @ParameterizedTest
  @CsvSource({"ENGAGED, 2.55", "STATE_TIMEOUT, 2"})
  void aCoastingTrainIsCutASecondBeforeItIsBrakedToEndTwoMetresShortOfARed(
      Status status, double decelMps2) {
    LayerRig rig = new LayerRig(LayerRig.redAt(1000), 20).run(1);
    rig.status = status;
    double lastM = 998 - stoppingM(20, decelMps2);
    rig.until(() -> rig.demand.intervention == Intervention.TRACTION_CUT);
    assertThat(rig.positionM).isCloseTo(lastM - 20, within(1.0));
    rig.untilBraked();
    assertThat(rig.positionM).isCloseTo(lastM, within(1.0));
    assertThat(rig.demand.intervention).isEqualTo(Intervention.SERVICE_BRAKE);
    assertThat(List.of(rig.demand.forceN, rig.demand.trainBrake)).containsExactly(-100e3, 1.0);
    assertThat(rig.run(100).positionM).isBetween(lastM + stoppingM(20, 3) - 1, 998.1);
  }

  @Test
  void theAgeOfAReadingIsAddedToTheDistance() {
    SafetyLayer late =
        new SafetyLayer(
            Trains.block(),
            LayerRig.redAt(1000).up(),
            new SafetyLayer.Settings(
                FaultThresholds.DEFAULT, PositioningSettings.EXACT, 0.7, 1.6, 50, 0.5));
    TrainState state = new TrainState();
    Proposal proposal = new Proposal();
    Demand demand = new Demand();
    state.speedMps = 20;
    proposal.speedMps = 20;
    for (; !demand.intervention.brakes(); state.timeS += 0.02) {
      state.positionM = 20 * state.timeS;
      state.speedMps = 20 + 1e-6 * Math.sin(state.timeS);
      demand.status = Status.ENGAGED;
      late.step(state, proposal, demand);
    }
    assertThat(state.positionM).isCloseTo(998 - stoppingM(20, 2.55) - 10, within(1.0));
  }

  @Test
  void aBrakingDemandHasThePlatformOfAStopAndHalfOfTheLast() {
    LayerRig terminus = new LayerRig(new Line(1000, 180), 20).untilBraked();
    assertThat(terminus.positionM).isCloseTo(1005 - stoppingM(20, 2.55), within(1.0));
    LayerRig stop = new LayerRig(LayerRig.line(), 20);
    stop.proposal.markM = 600;
    assertThat(stop.untilBraked().positionM).isCloseTo(610 - stoppingM(20, 2.55), within(1.0));
  }

  @Test
  void aDemandThatPullsGetsNoRoomPastItsStoppingPoint() {
    for (Line line : List.of(LayerRig.redAt(1015), new Line(1000, 180))) {
      LayerRig rig = new LayerRig(line, 10);
      rig.forceN = 100e3;
      rig.untilBraked();
      double spareM = 1000 - rig.positionM - stoppingM(rig.speedMps, 2.55);
      assertThat(spareM)
          .isBetween(0.5 * rig.speedMps - 1, 0.5 * rig.speedMps + 0.5 * rig.speedMps / 2.55);
    }
  }

  @Test
  void aStepOfThePositionIsNotCountedOnAtTheTerminus() {
    LayerRig rig = new LayerRig(new Line(1000, 180), 20).run(5);
    rig.falsify = () -> rig.state.positionM -= 15;
    assertThat(rig.untilBraked().positionM).isCloseTo(1005 - stoppingM(20, 2.55), within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"1.4, NONE", "1.6, TRACTION_CUT", "2.9, TRACTION_CUT", "3.1, LIMIT_NOT_MET"})
  void overALimitItCutsAtHalfTheThresholdAndBrakesAtIt(double overKmh, Intervention expected) {
    LayerRig rig = new LayerRig(LayerRig.line().restrict(0, 5000, 72), 19);
    rig.gravityMps2 = 0.01;
    rig.until(() -> rig.speedMps > 20 + overKmh / 3.6 || rig.demand.intervention.brakes());
    assertThat(rig.demand.intervention).isEqualTo(expected);
    if (expected.brakes()) {
      rig.until(() -> !rig.demand.intervention.brakes());
      assertThat(rig.speedMps).isBetween(19.0, 20.0);
    }
  }

  @Test
  void aLowerLimitAheadIsMetAndTheBrakeThenComesOff() {
    LayerRig rig = new LayerRig(LayerRig.line().restrict(1000, 1200, 36), 30).untilBraked();
    assertThat(rig.positionM)
        .isCloseTo(1000 - stoppingM(30, 2.55) + stoppingM(10, 2.55), within(3.0));
    rig.until(() -> !rig.demand.intervention.brakes());
    assertThat(rig.speedMps).isBetween(9.0, 10.0);
  }

  @Test
  void aLimitHoldsUntilTheRearOfTheBoundHasLeftIt() {
    LayerRig rig =
        new LayerRig(LayerRig.line().restrict(0, 1000, 36), PositioningSettings.Kind.ODOMETER, 9);
    rig.until(() -> rig.positionM > 1005);
    rig.forceN = 100e3;
    rig.until(() -> rig.demand.intervention != Intervention.NONE);
    assertThat(rig.positionM).isLessThan(1030);
  }

  @Test
  void aRedThatComesTooLateIsReportedAsNotMet() {
    LayerRig rig =
        new LayerRig(LayerRig.line().signal(new Signal(150, Direction.UP, false, Aspect.GREEN)), 20)
            .run(5);
    rig.state.signalM = 150;
    rig.state.aspect = Aspect.RED;
    rig.tell(Action.SIGNAL);
    assertThat(rig.demand.intervention).isEqualTo(Intervention.LIMIT_NOT_MET);
  }

  @Test
  void aBrakeThatIsSeenToBeWeakIsAppliedSooner() {
    LayerRig rig = new LayerRig(LayerRig.redAt(2000), 40);
    rig.brakeShare = 0.5;
    rig.trainBrake = 0.5;
    rig.run(20).trainBrake = 0;
    // It counts on nine tenths of the half that it has seen.
    assertThat(1998 - rig.untilBraked().positionM)
        .isBetween(stoppingM(30, 3 * 0.48), stoppingM(30, 3 * 0.43));
  }

  @Test
  void aToldLoadAndAHeavierEstimateBothLengthenTheDistance() {
    LayerRig told = new LayerRig(LayerRig.redAt(1000), 20).run(1);
    told.state.massKg = 200e3;
    told.tell(Action.LOAD);
    assertThat(998 - told.untilBraked().positionM).isCloseTo(stoppingM(20, 2.55 / 2), within(1.0));
    for (double scale : new double[] {2, 0.1}) {
      LayerRig estimated = new LayerRig(LayerRig.redAt(1000), 20);
      estimated.proposal.inertiaScale = scale;
      assertThat(998 - estimated.untilBraked().positionM)
          .isCloseTo(stoppingM(20, scale > 1 ? 1.5 : 2.55), within(1.0));
    }
  }

  @Test
  void aTrainThatCreepsUpToARedIsHeldThere() {
    LayerRig rig = new LayerRig(LayerRig.redAt(100), 0);
    rig.forceN = 5e3;
    assertThat(rig.run(600).positionM).isBetween(85.0, 98.5);
    assertThat(rig.demand.trainBrake).isOne();
  }

  @Test
  void aDemandThatPullsAgainstAStrongerBrakeIsBraking() {
    LayerRig rig = new LayerRig(new Line(1000, 180), 50);
    rig.forceN = 70e3;
    rig.trainBrake = 1;
    rig.until(() -> rig.speedMps < 5 || rig.demand.intervention.brakes());
    assertThat(rig.speedMps).isLessThan(5);
  }

  @Test
  void aStoppingPointOrALimitThatComesLateIsSeenAtOnce() {
    LayerRig stop = new LayerRig(LayerRig.line(), 20).run(10.1);
    stop.proposal.markM = 270;
    assertThat(stop.run(0.02).demand.intervention).isEqualTo(Intervention.SERVICE_BRAKE);
    LayerRig limit = new LayerRig(LayerRig.line(), 20).run(10.1);
    limit.state.restriction = new Section(259, 400, 10 / 1.01);
    limit.tell(Action.RESTRICTION);
    assertThat(limit.demand.intervention).isEqualTo(Intervention.SERVICE_BRAKE);
  }

  @Test
  void aDeadTimeCountsAsTheAgeOfAReadingDoes() {
    double[] atM = new double[2];
    for (int deadS = 0; deadS < 2; deadS++) {
      Train train = InterventionsTest.line("train.locomotive.dead_time_s=" + deadS).nominal();
      atM[deadS] =
          new LayerRig(train, LayerRig.redAt(2000).up(), PositioningSettings.Kind.EXACT, 20)
              .untilBraked()
              .positionM;
    }
    assertThat(atM[0] - atM[1]).isCloseTo(20, within(1.0));
  }

  @Test
  void aSlowBrakeThatIsOnAlreadyIsCountedOn() {
    Train train = InterventionsTest.line("train.air_brake.position=G").nominal();
    double[] spareM = new double[2];
    for (int i = 0; i < 2; i++) {
      LayerRig rig =
          new LayerRig(train, LayerRig.redAt(2000).up(), PositioningSettings.Kind.EXACT, 1.9);
      rig.brakeShare = 0;
      rig.trainBrake = i;
      spareM[i] = 1998 - rig.untilBraked().positionM;
    }
    assertThat(spareM[1]).isLessThan(spareM[0] / 2);
  }

  @Test
  void aTrainThatGathersSpeedIsJudgedByWhatItWillHaveAfterTheDeadTime() {
    Train train = InterventionsTest.line("train.locomotive.dead_time_s=2").nominal();
    LayerRig rig =
        new LayerRig(
            train, LayerRig.line().restrict(0, 5000, 72).up(), PositioningSettings.Kind.EXACT, 10);
    rig.gravityMps2 = 0.25;
    rig.until(() -> rig.demand.intervention == Intervention.TRACTION_CUT);
    assertThat(rig.speedMps).isCloseTo(20 + 1.5 / 3.6 - 2 * 0.25, within(0.03));
  }

  @Test
  void aSteepDescentThatTheRouteLacksIsNoticedBetweenTwoPredictions() {
    LayerRig rig = new LayerRig(LayerRig.redAt(400), 15);
    rig.gravityMps2 = 2;
    rig.until(() -> rig.demand.intervention == Intervention.TRACTION_CUT);
    assertThat(398 - rig.positionM - stoppingM(rig.speedMps, 2.55))
        .isCloseTo(rig.speedMps, within(3.0));
  }

  @Test
  void aCutDoesNotExcuseADemandThatPulled() {
    LayerRig rig = new LayerRig(new Line(1000, 180), 20);
    rig.forceN = 10e3;
    rig.gravityMps2 = -0.1;
    rig.until(() -> rig.demand.intervention == Intervention.TRACTION_CUT).forceN = 0;
    rig.gravityMps2 = 0;
    assertThat(1000 - rig.untilBraked().positionM).isCloseTo(stoppingM(20, 2.55) + 10, within(3.0));
  }

  @Test
  void theTerminusIsGivenTheBoundOfAnOdometer() {
    LayerRig rig = new LayerRig(new Line(500, 180), PositioningSettings.Kind.ODOMETER, 0).run(1);
    rig.gravityMps2 = 1;
    rig.run(10).gravityMps2 = 0;
    assertThat(rig.untilBraked().positionM).isCloseTo(505 - stoppingM(10.3, 2.55), within(1.0));
  }

  @Test
  void aBrakeThatTheDriverLeftOnIsCountedOnFromTheFirstCycle() {
    Train train = InterventionsTest.line("train.air_brake.position=G").nominal();
    for (double share : new double[] {0, 1}) {
      LayerRig rig =
          new LayerRig(train, LayerRig.redAt(90).up(), PositioningSettings.Kind.EXACT, 8);
      rig.trainBrake = share;
      assertThat(rig.run(0.04).demand.intervention.brakes()).isEqualTo(share == 0);
    }
  }

  @Test
  void tractionAgainstASlowBrakeThatIsComingOffStillHasThePlatform() {
    Train train = InterventionsTest.line("train.air_brake.position=G").nominal();
    for (double share : new double[] {1, 0}) {
      LayerRig rig = new LayerRig(train, LayerRig.line().up(), PositioningSettings.Kind.EXACT, 2);
      rig.brakeShare = 0;
      rig.trainBrake = share;
      rig.run(1).trainBrake = 0;
      rig.forceN = 0.5 * train.trainBrake().maxN();
      rig.proposal.stopM = rig.positionM + 1;
      assertThat(rig.run(0.02).demand.intervention.brakes()).isEqualTo(share == 0);
    }
  }

  @Test
  void theMotorsPauseLengthensTheDistanceOnlyUntilItIsOver() {
    Train train =
        InterventionsTest.line(
                "train.locomotive.brake_pause_s=10", "train.locomotive.direct_brake.max_force_kn=1")
            .nominal();
    double[] atM = new double[2];
    for (int i = 0; i < 2; i++) {
      LayerRig rig =
          new LayerRig(train, LayerRig.redAt(2000).up(), PositioningSettings.Kind.EXACT, 20);
      rig.forceN = 20e3;
      rig.gravityMps2 = -0.2;
      if (i == 1) {
        rig.run(10).forceN = 0;
        rig.gravityMps2 = 0;
      }
      atM[i] = rig.untilBraked().positionM;
    }
    // Half a second, or 10 m, is for the demand that still pulls.
    assertThat(atM[1] - atM[0]).isGreaterThan(15);
  }
}
