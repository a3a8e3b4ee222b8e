package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.train.Action;
import io.locospeed.train.Mode;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  private static final PositioningSettings.Kind ODOMETER = PositioningSettings.Kind.ODOMETER;
  private static final PositioningSettings.Kind GNSS = PositioningSettings.Kind.GNSS;

  @Test
  void trueReadingsLeaveNoWidthThroughAWholeRun() {
    LayerRig rig = new LayerRig(LayerRig.line(), 0);
    rig.forceN = 50e3;
    rig.run(40).forceN = -50e3;
    rig.run(20);
    assertThat(rig.bounds.frontM)
        .isEqualTo(rig.bounds.rearM)
        .isCloseTo(400 + 300 - 0.2, within(0.05));
    assertThat(new double[] {rig.bounds.lowMps, rig.bounds.highMps})
        .containsExactly(new double[] {10, 10}, within(0.05));
    assertThat(rig.bounds.accelMps2).isCloseTo(-0.5, within(0.01));
    assertThat(rig.bounds.slidM).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.05, -0.05",
    "-20, 0, 0.246, 0",
    "20, 0, -0.146, -0.246",
    "0, 0.1, -0.09, -0.35"
  })
  void withNoReadingTheyGrowByWhatTheTrainCouldDo(
      double permil, double brake, double mostMps2, double leastMps2) {
    LayerRig rig = new LayerRig(LayerRig.line().slope(permil), 20);
    rig.gravityMps2 = -9.81 * permil / 1000;
    rig.trainBrake = brake;
    rig.run(10);
    double fromM = rig.positionM;
    double fromMps = rig.speedMps;
    rig.status = Status.STATE_TIMEOUT;
    rig.falsify = () -> rig.state.speedMps = Double.NaN;
    rig.run(10);
    assertThat(rig.bounds.highMps).isCloseTo(fromMps + 10 * mostMps2, within(0.05));
    assertThat(rig.bounds.lowMps).isCloseTo(fromMps + 10 * leastMps2, within(0.05));
    assertThat(rig.bounds.frontM).isCloseTo(fromM + 10 * fromMps + 50 * mostMps2, within(1.0));
    assertThat(rig.bounds.rearM).isCloseTo(fromM + 10 * fromMps + 50 * leastMps2, within(1.0));
  }

  @Test
  void readingsThatAFaultHasBlamedAreNotBelievedUntilTheDriverEngages() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.status = Status.FROZEN_SPEED;
    rig.run(20);
    assertThat(rig.bounds.highMps - rig.bounds.lowMps).isCloseTo(2, within(0.7));
    rig.status = Status.ENGAGED;
    rig.tell(Action.ENGAGE);
    assertThat(rig.run(1).bounds.frontM).isEqualTo(rig.bounds.rearM);
  }

  @Test
  void anOdometerWidensByItsErrorAndTwoBalisesCalibrateIt() {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 0);
    rig.falsify =
        () -> {
          rig.state.positionM += 0.02 * (rig.positionM % 1000);
          rig.state.speedMps *= 1.02;
        };
    rig.run(1).forceN = 100e3;
    rig.run(20).forceN = 0;
    rig.until(() -> rig.positionM > 900);
    assertThat(rig.bounds.frontM - rig.bounds.centreM)
        .isBetween(6 + 0.03 * 900, 6 + 0.03 * 918 + 2);
    assertThat(rig.bounds.highMps).isCloseTo(20.4 * 1.03, within(0.05));
    assertThat(rig.bounds.lowMps).isCloseTo(20.4 * 0.97, within(0.05));
    while (rig.positionM < 5900) {
      rig.run(1).assertBoundsHoldTheTruth();
    }
    assertThat(rig.bounds.frontM - rig.bounds.rearM).isLessThan(8);
    assertThat(rig.bounds.highMps).isCloseTo(20, within(0.1));
    assertThat(rig.bounds.wheelScale).isCloseTo(1 / 1.02, within(0.004));
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 15", "EXACT, -15", "ODOMETER, 19", "ODOMETER, -19"})
  void aStepThatNothingExplainsLeavesBothPlacesWithinTheBounds(
      PositioningSettings.Kind kind, double stepM) {
    LayerRig rig = new LayerRig(LayerRig.line(), kind, 0).run(1);
    rig.forceN = 100e3;
    rig.run(10).forceN = 0;
    rig.falsify = () -> rig.state.positionM += stepM;
    rig.run(2);
    assertThat(rig.demand.mode()).isEqualTo(Mode.AUTO);
    assertThat(rig.bounds.centreM).isCloseTo(rig.positionM + stepM, within(0.5));
    double towardsTruthM =
        stepM > 0 ? rig.bounds.centreM - rig.bounds.rearM : rig.bounds.frontM - rig.bounds.centreM;
    assertThat(towardsTruthM).isBetween(kind == ODOMETER ? 10.0 : 14.9, 19.0);
  }

  @ParameterizedTest
  @CsvSource({
    "EXACT, 0.9, 1",
    "EXACT, 1.1, 1",
    "EXACT, 1, 0.9",
    "EXACT, 1, 1.1",
    "ODOMETER, 0.9, 1",
    "ODOMETER, 1, 0.9"
  })
  void aSpeedAndAPositionThatDriftApartAreBothHeldAndThenAFault(
      PositioningSettings.Kind kind, double speedFactor, double positionFactor) {
    LayerRig rig = new LayerRig(LayerRig.line(), kind, 20).run(100);
    double fromM = rig.positionM;
    rig.falsify =
        () -> {
          rig.state.speedMps *= speedFactor;
          rig.state.positionM = fromM + positionFactor * (rig.positionM - fromM);
        };
    rig.run(6);
    assertThat(rig.speedMps).isBetween(rig.bounds.lowMps - 0.1, rig.bounds.highMps + 0.1);
    assertThat(rig.positionM).isBetween(rig.bounds.rearM - 1, rig.bounds.frontM + 1);
    rig.until(() -> rig.demand.mode() == Mode.FAULT);
    assertThat(rig.demand.status).isEqualTo(Status.SPEED_MISMATCH);
    // 20 m at 2 m/s, less the 1.3% and the half step of 0.3 m/s that a sound train may have.
    assertThat(rig.timeS - 100).isBetween(10.0, 17.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.975, 1.025})
  void aWornWheelIsLearntAndIsNoFault(double factor) {
    LayerRig rig = new LayerRig(LayerRig.line(), 20);
    rig.falsify = () -> rig.state.speedMps *= factor;
    rig.run(600);
    assertThat(rig.demand.status).isEqualTo(Status.ENGAGED);
    assertThat((rig.bounds.lowMps + rig.bounds.highMps) / 2).isCloseTo(20, within(0.02));
  }

  @Test
  void aPositionThatIsRoundedSlowAndNoisyIsNoFault() {
    Random noise = new Random(1);
    LayerRig rig = new LayerRig(LayerRig.line(), 0);
    double[] heldM = {0};
    rig.falsify =
        () -> {
          heldM[0] =
              Math.round(rig.timeS / LayerRig.STEP_S) % 25 == 0
                  ? Math.rint(rig.positionM + 0.3 * noise.nextGaussian())
                  : heldM[0];
          rig.state.positionM = heldM[0];
        };
    rig.forceN = 10e3;
    rig.run(300);
    assertThat(rig.demand.status).isEqualTo(Status.ENGAGED);
    assertThat(rig.bounds.frontM - rig.bounds.rearM).isLessThan(3);
    assertThat(rig.bounds.centreM).isCloseTo(rig.positionM, within(3.0));
  }

  @Test
  void aPositionThatSticksIsAFaultAndIsReckonedOn() {
    LayerRig rig = new LayerRig(LayerRig.line(), 5).run(100);
    rig.falsify = () -> rig.state.positionM = 500;
    rig.until(() -> rig.demand.mode() == Mode.FAULT);
    assertThat(rig.positionM).isBetween(520.0, 524.0);
    rig.assertBoundsHoldTheTruth();
  }

  @Test
  void aSpeedCannotFallFasterThanTheForcesAllow() {
    LayerRig rig = new LayerRig(LayerRig.line(), GNSS, 20).run(10);
    rig.falsify = () -> rig.state.speedMps = 10;
    assertThat(rig.run(1).bounds.highMps).isGreaterThan(19.4);
  }

  @Test
  void aBrakedWheelMayFallBehindUnnoticedByThreePerCentAndNoMoreThan25Metres() {
    LayerRig rig = new LayerRig(LayerRig.redAt(1500), ODOMETER, 0).run(1);
    rig.forceN = 100e3;
    rig.run(40).forceN = -70e3;
    rig.falsify = () -> rig.state.positionM += rig.positionM > 810 ? 2 : 0;
    rig.until(() -> rig.positionM > 1210);
    assertThat(rig.bounds.slidM + rig.bounds.errorM / 2).isCloseTo(0.03 * 400, within(1.0));
    rig.untilBraked();
    double toGoM = 1500 - rig.bounds.frontM - rig.bounds.slidM;
    assertThat(toGoM).isGreaterThan(rig.bounds.highMps * rig.bounds.highMps / (2 * 2.55) - 1);
  }

  @ParameterizedTest
  @CsvSource({"EXACT, -60e3, -1.5", "ODOMETER, -60e3, -1.5", "ODOMETER, 60e3, 3", "EXACT, 60e3, 3"})
  void aWheelThatIsSaidToSlipIsNotTakenForTheTrain(
      PositioningSettings.Kind kind, double forceN, double slipMps) {
    LayerRig rig = new LayerRig(LayerRig.line(), kind, 25);
    rig.forceN = forceN;
    rig.brakeShare = 0.5;
    rig.run(5);
    rig.falsify =
        () -> {
          rig.state.slip = true;
          rig.state.speedMps += slipMps;
          rig.state.positionM += kind == ODOMETER ? slipMps * (rig.timeS - 5) : 0;
        };
    for (int i = 0; i < 5; i++) {
      rig.run(2);
      assertThat(rig.speedMps).isBetween(rig.bounds.lowMps - 0.4, rig.bounds.highMps + 0.2);
    }
    assertThat(rig.demand.status).isEqualTo(Status.ENGAGED);
    assertThat(rig.bounds.highMps).isLessThan(rig.speedMps + 4.5);
  }

  @Test
  void fixesNarrowThePositionAndMultipathIsSetAsideFor300Metres() {
    Random noise = new Random(1);
    LayerRig rig = new LayerRig(LayerRig.line(), GNSS, 20);
    double[] offsetM = {0};
    rig.state.gnssAccuracyM = 2;
    rig.falsify =
        () ->
            rig.state.positionM =
                Math.round(rig.timeS / LayerRig.STEP_S) % 50 == 0
                    ? rig.positionM + offsetM[0] + noise.nextGaussian()
                    : Double.NaN;
    for (int i = 0; i < 100; i++) {
      rig.run(1).assertBoundsHoldTheTruth();
    }
    assertThat(rig.bounds.frontM - rig.bounds.rearM).isBetween(6.0, 12.0);
    offsetM[0] = 40;
    rig.run(13);
    assertThat(rig.bounds.centreM).isCloseTo(rig.positionM, within(4.0));
    rig.run(5);
    assertThat(rig.bounds.centreM).isCloseTo(rig.positionM + 40, within(6.0));
    assertThat(rig.bounds.rearM).isLessThan(rig.positionM + 10);
  }

  @Test
  void underGnssATrainThatReadsZeroWithItsBrakesOffMayBeCreeping() {
    LayerRig rig = new LayerRig(LayerRig.line(), GNSS, 0).run(1);
    rig.falsify = () -> rig.state.positionM = Double.NaN;
    double frontM = rig.bounds.frontM;
    assertThat(rig.run(10).bounds.frontM).isCloseTo(frontM + 5, within(0.1));
    rig.trainBrake = 0.5;
    assertThat(rig.run(10).bounds.frontM).isCloseTo(frontM + 5, within(0.1));
  }

  @Test
  void underGnssASpeedThatIsTooLowShowsAgainstTheFixes() {
    LayerRig rig = new LayerRig(LayerRig.line(), GNSS, 20).run(100);
    rig.falsify =
        () -> {
          rig.state.speedMps = 18;
          rig.proposal.speedMps = 18;
        };
    rig.until(() -> rig.demand.mode() == Mode.FAULT);
    assertThat(rig.demand.status).isEqualTo(Status.SPEED_MISMATCH);
    assertThat(rig.timeS - 100).isBetween(25.0, 42.0);
    rig.assertBoundsHoldTheTruth();
  }

  @Test
  void aTrainThatIsLostMayHaveReachedADescent() {
    LayerRig rig = new LayerRig(LayerRig.line().slope(100, 20_000, -20), 20).run(1);
    rig.status = Status.FROZEN_SPEED;
    assertThat(rig.run(14).bounds.highMps).isCloseTo(20 + 14 * 0.05 + 10 * 0.196, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 0", "ODOMETER, 43.6", "GNSS, 13.5"})
  void readingsThatComeBackAfterAGapAreTakenUp(PositioningSettings.Kind kind, double boundM) {
    LayerRig rig = new LayerRig(LayerRig.line(), kind, 20);
    rig.positionM = 1000;
    rig.run(1).falsify = () -> rig.state.ageS = 1;
    rig.run(5).falsify = () -> rig.state.ageS = 0;
    rig.step();
    assertThat(rig.bounds.centreM).isCloseTo(1120, within(kind == GNSS ? 8 : 0.1));
    assertThat(rig.bounds.frontM - 1120).isCloseTo(boundM, within(0.2));
  }

  @Test
  void aWheelCreepsInProportionToItsForceAndASlideAddsWhatItMayHide() {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 0).run(1);
    rig.forceN = 98_066.5;
    rig.run(30);
    // A third of the creep of 1% comes on top of the odometer's 3%.
    assertThat(rig.bounds.errorM).isCloseTo(6 + (0.03 + 0.01 / 3) * rig.positionM, within(0.1));
    rig.forceN = -50e3;
    double fromM = rig.run(3).positionM;
    double boundM = rig.bounds.errorM;
    rig.state.slip = true;
    rig.run(4);
    // The upper bound falls at 0.3 × 0.5 − 0.05 m/s², and the wheel at 0.5 m/s².
    assertThat(rig.bounds.errorM - boundM - 0.0317 * (rig.positionM - fromM))
        .isCloseTo(0.4 * 4 * 4 / 2, within(0.4));
  }

  @Test
  void aSlipFlagWithNoForceIsNotBelievedUnlessADriverMayBeBraking() {
    for (Status status : List.of(Status.ENGAGED, Status.READY)) {
      LayerRig rig = new LayerRig(LayerRig.line(), 20);
      rig.status = status;
      rig.run(30).state.slip = true;
      rig.falsify =
          () -> {
            rig.state.speedMps -= 3;
            rig.proposal.speedMps -= 3;
          };
      assertThat(rig.run(20).layer.mismatch()).isEqualTo(status == Status.ENGAGED);
    }
  }

  @ParameterizedTest
  @CsvSource({"EXACT", "ODOMETER"})
  void aDisagreementThatHasEndedStaysInTheBoundsUntilTheDriverEngages(
      PositioningSettings.Kind kind) {
    LayerRig rig = new LayerRig(LayerRig.line(), kind, 0).run(1);
    rig.forceN = 100e3;
    rig.run(20).forceN = 0;
    rig.falsify = () -> rig.state.positionM -= 2 * Math.min(5, rig.timeS - 21);
    rig.run(100);
    assertThat(rig.bounds.frontM - rig.bounds.centreM - rig.bounds.errorM).isBetween(7.0, 10.5);
    rig.status = Status.DISENGAGED;
    rig.run(1).status = Status.ENGAGED;
    rig.tell(Action.ENGAGE);
    assertThat(rig.bounds.frontM - rig.bounds.centreM).isCloseTo(rig.bounds.errorM, within(1e-9));
  }
}
