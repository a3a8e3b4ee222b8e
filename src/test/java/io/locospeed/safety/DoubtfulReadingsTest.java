package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Trains;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clocks, steps and first readings that the layer must not take at their word. */
class DoubtfulReadingsTest {
  private static final PositioningSettings.Kind ODOMETER = PositioningSettings.Kind.ODOMETER;

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -1})
  void aClockInDoubtThatLagsIsReplacedByTheCycles(double rate) {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.status = Status.FROZEN_SPEED;
    rig.step();
    rig.falsify = () -> rig.state.timeS = 1 + rate * (rig.timeS - 1);
    rig.run(10).assertBoundsHoldTheTruth();
    assertThat(rig.bounds.frontM).isCloseTo(rig.positionM, within(5.0));
  }

  @Test
  void aClockThatKeepsGoingBackTimesNoReading() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20).run(1);
    rig.falsify =
        () -> {
          rig.state.timeS = 2 - rig.timeS;
          rig.state.speedMps = rig.timeS > 1.1 ? 5 : 20;
        };
    assertThat(rig.run(0.5).bounds.highMps).isGreaterThan(19.9);
    rig.falsify = () -> {};
    assertThat(rig.run(1).bounds.frontM).isEqualTo(rig.bounds.rearM);
  }

  @Test
  void withNoReadingABrakeThatWasSeenToBeWeakIsCountedAsWeak() {
    LayerRig rig = new LayerRig(LayerRig.line(), 45);
    rig.brakeShare = 0.5;
    rig.trainBrake = 0.5;
    rig.run(20).status = Status.STATE_TIMEOUT;
    rig.falsify = () -> rig.state.speedMps = Double.NaN;
    // It counts on 70% of the half that it has seen, less what it cannot know.
    assertThat(rig.run(10).bounds.highMps).isCloseTo(35 - 10 * (0.35 - 0.05), within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0.02, false"})
  void aSlightStepIsABaliseOnlyWhereTheCountWasExpectedToBeRight(
      double wheelError, boolean balise) {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 20);
    rig.falsify =
        () -> {
          rig.state.positionM += wheelError * (rig.positionM % 1000);
          rig.state.positionM += rig.positionM > 2900 ? 0.15 : 0;
          rig.state.speedMps *= 1 + wheelError;
        };
    rig.gravityMps2 = 0.01; // A steady speed would pass for a position that is rounded.
    rig.until(() -> rig.positionM > 2890);
    double beforeM = rig.bounds.errorM;
    rig.until(() -> rig.positionM > 2910);
    assertThat(rig.bounds.errorM < beforeM / 2).isEqualTo(balise);
    assertThat(rig.bounds.centreM).isCloseTo(rig.positionM, within(3.0));
  }

  @Test
  void aGapInTheReadingsKeepsACalibratedOdometersBound() {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 20);
    rig.falsify =
        () -> {
          rig.state.positionM += 0.02 * (rig.positionM % 1000);
          rig.state.speedMps *= 1.02;
        };
    rig.until(() -> rig.positionM > 3100);
    double beforeM = rig.bounds.errorM;
    rig.timeS += 10;
    rig.positionM += 200;
    rig.step();
    // The scale's 2% is not relied on across the gap, and its own bound is at most 3%.
    assertThat(rig.bounds.errorM - beforeM).isBetween(0.02 * 200, 0.05 * 204);
    rig.assertBoundsHoldTheTruth();
  }

  @Test
  void aRoundedSpeedMayBeHalfAStepOffEitherWay() {
    LayerRig rig = new LayerRig(LayerRig.line(), 18);
    rig.falsify = () -> rig.state.speedMps = Math.rint(2 * rig.speedMps) / 2;
    rig.gravityMps2 = 0.1;
    rig.run(20).gravityMps2 = 0;
    rig.run(20);
    assertThat(rig.bounds.highMps - rig.bounds.lowMps).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aSlipFlagAtRestDoesNotUnsettleAHeldTrain() {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 0);
    rig.trainBrake = 0.2;
    rig.run(2).state.slip = true;
    rig.gravityMps2 = 0;
    assertThat(rig.run(30).bounds.highMps).isLessThan(0.01);
  }

  @Test
  void withNoRouteTheReadingsAreComparedOnlyOnceTheDirectionIsKnown() {
    LayerRig rig = new LayerRig(Trains.block(), Journey.open(), PositioningSettings.Kind.EXACT, 20);
    rig.falsify = () -> rig.state.positionM = 5000 + 0.5 * rig.positionM;
    rig.until(() -> rig.demand.mode() == Mode.FAULT);
    assertThat(rig.demand.status).isEqualTo(Status.SPEED_MISMATCH);
    // The position shows 50 m after 100 m, and is 20 m short some 45 m later.
    assertThat(rig.positionM).isBetween(140.0, 170.0);
  }

  @Test
  void aLockedWheelThatIsFlaggedDoesNotShowRest() {
    LayerRig rig = new LayerRig(LayerRig.line(), ODOMETER, 1.2);
    rig.brakeShare = 0;
    rig.trainBrake = 0.1;
    rig.run(2).state.slip = true;
    rig.falsify = () -> rig.state.speedMps = 0;
    assertThat(rig.run(2).bounds.highMps).isGreaterThan(1);
  }

  @Test
  void engagingAgainEndsADisputeBetweenSpeedAndPosition() {
    LayerRig rig = new LayerRig(LayerRig.line(), 20);
    rig.falsify = () -> rig.state.positionM *= 0.5;
    rig.until(() -> rig.demand.status == Status.SPEED_MISMATCH);
    double lostM = rig.positionM / 2;
    rig.falsify = () -> rig.state.positionM -= lostM;
    rig.tell(Action.ENGAGE);
    assertThat(rig.run(0.1).demand.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aTrainAtRestSetsAStrayFixAsideForHalfAMinute() {
    LayerRig rig = new LayerRig(LayerRig.line(), PositioningSettings.Kind.GNSS, 0);
    rig.trainBrake = 0.5;
    rig.run(5).falsify = () -> rig.state.positionM += 200 + 1e-3 * rig.timeS;
    rig.until(() -> rig.bounds.centreM > 100);
    assertThat(rig.timeS - 5).isCloseTo(30, within(0.5));
  }

  @Test
  void aDynamicBrakeThatCameOnDuringAFaultIsReplacedAsItFades() {
    Train train = InterventionsTest.line().nominal();
    Bounds bounds = new Bounds();
    bounds.lowMps = 20;
    FailSafe failSafe =
        new FailSafe(
            train,
            LayerRig.line().up(),
            bounds,
            new Dynamics(train, Journey.open(), 0, 1),
            new ZoneLimits(Journey.open(), train));
    Demand demand = new Demand();
    failSafe.enter(demand);
    demand.forceN = -30e3;
    failSafe.keep(demand, 20);
    assertThat(train.frictionN(demand)).isZero();
    failSafe.keep(demand, 0);
    assertThat(train.frictionN(demand)).isCloseTo(30e3, within(1.0));
  }

  @Test
  void aTrainThatCoastsToRestInAFaultGetsItsHoldingBrake() {
    LayerRig rig = new LayerRig(LayerRig.line().slope(0, 5000, 10), 3);
    rig.gravityMps2 = -0.098;
    rig.run(1).status = Status.STATE_TIMEOUT;
    assertThat(rig.run(20).demand.trainBrake).isZero();
    // One and a half times the slope's 9.8 kN, and 0.1 N for each kg, of a brake of 200 kN.
    assertThat(rig.untilRest().run(1).demand.trainBrake).isCloseTo(24.7 / 200, within(1e-3));
  }
}
