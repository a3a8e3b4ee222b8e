package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layer spares a long train's couplers for as long as the distance allows. */
class CoupledBrakingTest {
  private static final String COUPLERS = "train.couplers={max_draw_kn: 500, max_buff_kn: 100}";
  private static final String AIR = "train.air_brake.position=P";

  private static Train train(String... settings) {
    return InterventionsTest.line(settings).nominal();
  }

  private static LayerRig rig(Train train, Line line) {
    return new LayerRig(train, line.up(), PositioningSettings.Kind.EXACT, 20);
  }

  @Test
  void theAirBrakeRisesFromItsLeastStepAndTheLocomotiveWaitsForIt() {
    Train train = train(COUPLERS, AIR);
    double perS = Ramps.airBrakePerS(train);
    LayerRig rig = rig(train, LayerRig.line());
    rig.brakeShare = 0;
    rig.run(1).status = Status.LAW_FAILED;
    rig.step();
    assertThat(rig.demand.trainBrake).isEqualTo(0.25);
    assertThat(rig.run(0.5 / perS).demand.trainBrake).isCloseTo(0.75, within(0.02));
    assertThat(rig.demand.directBrakeN - rig.demand.forceN).isZero();
    rig.until(() -> rig.demand.trainBrake == 1).run(10);
    assertThat(rig.demand.directBrakeN - rig.demand.forceN)
        .isCloseTo(Ramps.buffWithAirN(train), within(1.0));
  }

  @Test
  void aDirectBrakeThatIsOnCountsTowardsTheRamp() {
    Train train = train(COUPLERS);
    FailSafe failSafe =
        new FailSafe(
            train,
            LayerRig.line().up(),
            new Bounds(),
            new Dynamics(train, Journey.open(), 0, 1),
            new ZoneLimits(Journey.open(), train));
    Demand last = new Demand();
    last.forceN = -10e3;
    last.directBrakeN = 30e3;
    Demand demand = new Demand();
    demand.forceN = -80e3;
    demand.directBrakeN = 80e3;
    failSafe.ramp(last, demand, 0.5);
    // The ramp is 80% of the buff limit in 4 s.
    assertThat(demand.forceN).isCloseTo(-20e3, within(1.0));
    assertThat(demand.directBrakeN).isCloseTo(30e3, within(1.0));
  }

  @Test
  void theLocomotivesBrakesTogetherKeepWithinTheBuffLimit() {
    Train train =
        train(
            "train.couplers={max_draw_kn: 500, max_buff_kn: 200}",
            "train.locomotive.direct_brake.max_force_kn=140");
    Bounds bounds = new Bounds();
    bounds.lowMps = 0.5;
    bounds.highMps = 0.5;
    Demand demand = new Demand();
    new FailSafe(
            train,
            LayerRig.line().up(),
            bounds,
            new Dynamics(train, Journey.open(), 0, 1),
            new ZoneLimits(Journey.open(), train))
        .applyFully(demand);
    assertThat(demand.forceN).isNegative();
    assertThat(demand.directBrakeN - demand.forceN)
        .isLessThanOrEqualTo(0.8 * 200e3)
        .isGreaterThan(-demand.forceN);
  }

  @Test
  void tractionIsCutByARampButGoesAtOnceInAFaultOrWithTheSupply() {
    for (String cause : List.of("red", "fault", "supply")) {
      LayerRig rig = rig(train(COUPLERS), LayerRig.redAt(3000));
      rig.forceN = 60e3;
      rig.gravityMps2 = -0.6;
      rig.run(1);
      rig.status = cause.equals("fault") ? Status.STATE_TIMEOUT : Status.ENGAGED;
      rig.state.tractionAvailable = !cause.equals("supply");
      rig.until(() -> rig.demand.forceN < 60e3);
      assertThat(rig.demand.forceN)
          .isCloseTo(cause.equals("red") ? 60e3 - 20e3 * LayerRig.STEP_S : 0, within(1.0));
      if (cause.equals("red")) {
        assertThat(rig.demand.intervention).isEqualTo(Intervention.TRACTION_CUT);
        // The ramp goes on when the brake is applied.
        assertThat(rig.untilBraked().demand.forceN).isBetween(1e3, 59e3);
      }
    }
  }

  @Test
  void aFaultUnderTractionBrakesOnlyOnceTheSlackHasRunIn() {
    Train train = train(COUPLERS);
    LayerRig rig = rig(train, LayerRig.line());
    rig.forceN = 60e3;
    rig.run(1).status = Status.LAW_FAILED;
    rig.until(() -> rig.demand.trainBrake > 0);
    assertThat(rig.timeS - 1).isCloseTo(train.stretchingPeriodS() / 2, within(0.05));
  }

  @Test
  void theRampIsBegunSoonerAndGivenUpWhenTheRoomRunsOut() {
    double rigidM = rig(train(AIR), LayerRig.redAt(3000)).untilBraked().positionM;
    LayerRig rig = rig(train(COUPLERS, AIR), LayerRig.redAt(3000)).untilBraked();
    assertThat(rig.positionM).isLessThan(rigidM - 20);
    assertThat(rig.demand.intervention).isEqualTo(Intervention.SERVICE_BRAKE);
    assertThat(rig.run(0.5).demand.intervention).isEqualTo(Intervention.SERVICE_BRAKE);
    assertThat(rig.demand.trainBrake).isLessThan(1);

    rig.brakeShare = 0;
    rig.until(() -> rig.demand.intervention == Intervention.LIMIT_NOT_MET);
    assertThat(rig.demand.trainBrake).isOne();
    assertThat(rig.positionM).isBetween(rigidM, 2900.0);
  }

  @Test
  void aRedThatComesLateIsBrakedForWithNoRampOnlyIfThatIsNeeded() {
    Train train = train(COUPLERS, AIR);
    double gentleM = 3000 - rig(train, LayerRig.redAt(3000)).untilBraked().positionM;
    for (double share : new double[] {0.95, 0.4}) {
      LayerRig rig =
          rig(train, LayerRig.line().signal(new Signal(3000, Direction.UP, false, Aspect.GREEN)));
      rig.until(() -> rig.positionM > 3000 - share * gentleM);
      rig.state.signalM = 3000;
      rig.state.aspect = Aspect.RED;
      rig.tell(Action.SIGNAL);
      assertThat(rig.demand.trainBrake).isEqualTo(share > 0.5 ? 0.25 : 1);
    }
  }

  @Test
  void reservoirsThatHaveBeenDrawnOnLengthenTheDistance() {
    Train train = train("train.air_brake={position: P, release: direct, recharge_s: 600}");
    double[] toGoM = new double[2];
    for (int applications = 0; applications < 2; applications++) {
      LayerRig rig =
          new LayerRig(train, LayerRig.redAt(1000).up(), PositioningSettings.Kind.EXACT, 0);
      for (int i = 0; i < 3 * applications; i++) {
        rig.trainBrake = 1;
        rig.run(10).trainBrake = 0;
        rig.run(20);
      }
      rig.gravityMps2 = 0.5;
      rig.until(() -> rig.speedMps > 20).gravityMps2 = 0;
      toGoM[applications] = 1000 - rig.untilBraked().positionM;
    }
    assertThat(toGoM[1]).isGreaterThan(1.05 * toGoM[0]);
  }
}
