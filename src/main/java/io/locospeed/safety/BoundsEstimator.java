package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;
import static io.locospeed.train.PositioningSettings.Kind.EXACT;
import static io.locospeed.train.PositioningSettings.Kind.GNSS;
import static io.locospeed.train.PositioningSettings.Kind.ODOMETER;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Bounds}. A reading narrows them. Where the speed and the position disagree they
 * hold both, and with no reading they grow by what the train could physically do.
 */
final class BoundsEstimator {
  /** Assumed: how far off a balise is, and the first reading of an odometer at rest. */
  private static final double BALISE_M = 0.3;

  private static final double FIRST_M = 6;

  /** Assumed: a wheel creeps by this share, once it uses this much adhesion. */
  private static final double CREEP_SHARE = 0.01;

  private static final double CREEP_ADHESION = 0.3;

  /** Assumed: on leaves a braked wheel falls behind by this share at this adhesion, unflagged. */
  private static final double SLIDE_SHARE = 0.03;

  private static final double SLIDE_ADHESION = 0.07;

  /** Assumed: slide protection has acted, and been noticed, before it adds up to more. */
  private static final double MOST_SLID_M = 25;

  /** Assumed: slip and slide protection keep a wheel within this amount and share of the speed. */
  private static final double SLIP_MPS = 5 * Units.KMH;

  private static final double SLIP_SHARE = 0.05;

  /** Assumed: a sliding train has this share of its brakes, and a wheel grips this long after. */
  private static final double SLIDING_SHARE = 0.3;

  private static final double GRIP_S = 1.5;

  private static final double SAND_S = 12;

  /** No rail is so poor that a wheel slips under less. */
  private static final double LEAST_ADHESION = 0.015;

  /** A reading may lower the upper bound this much faster than the forces could. */
  private static final double NARROWING_MPS2 = 0.5;

  /** Assumed: multipath lasts no further than this, or this long for a train that reads zero. */
  private static final double MULTIPATH_M = 300;

  private static final double MULTIPATH_S = 30;

  /** Assumed: a train that reads zero with its brakes off may creep this fast. */
  private static final double CREEPING_MPS = 0.5;

  final Bounds out = new Bounds();

  private final PositioningSettings.Kind kind;
  private final double jumpM;
  private final double mismatchM;
  private final Dynamics dynamics;
  private final SpeedReading wheel;
  private final CrossCheck check;
  private final PositionInterval position;
  private final Fixes fixes;
  private double sinceSlipS = Double.POSITIVE_INFINITY;
  private double setAsideShare;
  private double readM;
  private @Nullable Direction counting;

  BoundsEstimator(
      Journey journey, SafetyLayer.Settings settings, Dynamics dynamics, double filterLagS) {
    kind = settings.positioning().kind();
    jumpM = settings.thresholds().positionJumpM();
    mismatchM = kind == GNSS ? settings.thresholds().positionBoundM() : jumpM;
    this.dynamics = dynamics;
    wheel = new SpeedReading(filterLagS);
    check = new CrossCheck(settings.positioning().odometryError());
    position = new PositionInterval(kind == EXACT ? 0 : settings.positioning().odometryError());
    fixes = new Fixes(journey);
  }

  /** The driver vouches for the readings by engaging. */
  void clearDisputes() {
    check.clear();
    position.disputedM = 0;
  }

  /** Whether the speed and the position are further apart than a healthy train's can be. */
  boolean mismatch() {
    return check.excessM() > mismatchM || (kind != GNSS && check.stuckM() > mismatchM);
  }

  /** Whether the wheels of a moving train have lately slipped, so that sand is of use. */
  boolean poorRail() {
    return sinceSlipS < SAND_S && out.highMps > Units.STANDSTILL_MPS;
  }

  /** Lets a time pass with no reading. The train is counted on to have this share of its brakes. */
  void grow(double brakeShare, double stepS) {
    dynamics.moveTo(out.frontM, true);
    out.highMps = max(0, out.highMps + dynamics.mostMps2(brakeShare) * stepS);
    out.lowMps =
        min(max(0, out.lowMps), out.lowMps + dynamics.leastMps2(out.lowMps, brakeShare) * stepS);
    out.frontM += out.highMps * stepS;
    out.rearM += out.lowMps * stepS;
    out.accelMps2 = 0;
  }

  /** Takes a reading that does not follow on from the last. */
  void restart(TrainState state, Direction direction) {
    wheel.restart(state.speedMps);
    double travelM = travelM(state, direction);
    check.restart(travelM);
    if (kind == GNSS) {
      position.anchor(
          (out.rearM + out.frontM) / 2, Double.isNaN(out.rearM) ? 0 : (out.frontM - out.rearM) / 2);
      takeFix(travelM, Fixes.errorM(state), 1);
    } else if (kind == ODOMETER && direction == counting) {
      position.roll(travelM - readM, Math.abs(position.scale - 1) * Math.abs(travelM - readM));
    } else {
      // The odometer of a moving train has drifted since a balise that was not seen.
      position.anchor(
          travelM, kind == EXACT ? 0 : state.speedMps > Units.STANDSTILL_MPS ? 2 * jumpM : FIRST_M);
    }
    readM = travelM;
    counting = direction;
    publishPosition();
    narrowSpeed(false, false, 0);
  }

  /**
   * Takes the next reading.
   *
   * @param slipping whether the train or the controller says that the wheels slip
   * @param driven whether the forces are those of our own demands
   */
  void update(
      TrainState state, Direction direction, boolean slipping, boolean driven, double stepS) {
    double adhesion = dynamics.adhesionUsed();
    // The wheels of a train that is known to stand do not begin to slide.
    boolean stands = state.speedMps == 0 && out.highMps < Units.STANDSTILL_MPS;
    sinceSlipS =
        slipping
                && !stands
                && (!driven || sinceSlipS < GRIP_S || Math.abs(adhesion) > LEAST_ADHESION)
            ? 0
            : sinceSlipS + stepS;
    boolean slips = sinceSlipS < GRIP_S;
    double meanMps = wheel.update(state.speedMps, stepS);
    double creepMps =
        CREEP_SHARE
            * Math.abs(meanMps)
            * (driven ? min(1, Math.abs(adhesion) / CREEP_ADHESION) : 1);
    double travelM = travelM(state, direction);
    double errorM = kind == GNSS ? Fixes.errorM(state) : 0;
    double allowedMps = wheel.allowedMps() + (slips ? 2 * mostSlipMps() : creepMps);
    double leftM = check.update(travelM, errorM, meanMps, allowedMps, stepS);
    double slipM =
        (driven ? creepMps : 0) * stepS
            + (slips ? Math.abs(out.highMps - out.wheelScale * meanMps) * stepS : 0);
    double braking =
        driven && !slips && kind != EXACT ? Numbers.clamp(-adhesion / SLIDE_ADHESION, 0, 1) : 0;
    position.slidM += SLIDE_SHARE * braking * braking * Math.abs(meanMps) * stepS;
    switch (kind) {
      case EXACT -> {
        position.roll(check.motionM + check.stepM, 0);
        dispute(check.stepM + leftM);
      }
      case ODOMETER -> {
        position.roll(check.motionM, slipM);
        readM += check.motionM + check.stepM;
        // A slight step was no balise, unless the count was expected to be right.
        if (Math.abs(check.stepM) > BALISE_M
            || (check.stepM != 0 && Math.abs(readM - position.centreM) < 3 * BALISE_M)) {
          position.correct(readM, BALISE_M + check.stepThresholdM());
        }
        dispute(leftM);
      }
      case GNSS -> {
        boolean creeps = state.speedMps == 0 && adhesion > -LEAST_ADHESION;
        position.roll(meanMps * stepS, slipM + (creeps ? CREEPING_MPS : 0) * stepS);
        setAsideShare +=
            setAsideShare == 0
                ? 0
                : meanMps == 0 ? stepS / MULTIPATH_S : Math.abs(meanMps) * stepS / MULTIPATH_M;
        takeFix(travelM, errorM, setAsideShare);
      }
    }
    publishPosition();
    narrowSpeed(slips, driven, stepS);
    if (driven && !check.disagrees() && wheel.settled()) {
      dynamics.measure(wheel.speedMps, wheel.accelMps2, wheel.roundingMps(), stepS);
    }
  }

  private double travelM(TrainState state, Direction direction) {
    return direction.travelM(
        kind == GNSS
            ? fixes.positionM(state, direction.positionM(position.centreM), position.boundM)
            : state.positionM);
  }

  /** A fix outside the interval is set aside, until it has lasted a whole multipath. */
  private void takeFix(double travelM, double errorM, double lastedShare) {
    if (!Double.isFinite(travelM + errorM)) {
      return;
    }
    if (Double.isNaN(position.centreM)) {
      position.anchor(travelM, errorM);
    } else if (lastedShare >= 1 || position.admits(travelM, errorM)) {
      position.correct(travelM, errorM);
      setAsideShare = 0;
    } else {
      setAsideShare = max(setAsideShare, Double.MIN_NORMAL);
    }
  }

  /** Corrections that are each within the threshold for a jump do not add up beyond it. */
  private void dispute(double byM) {
    double mostM = max(jumpM, max(Math.abs(position.disputedM), Math.abs(byM)));
    position.disputedM = Numbers.clamp(position.disputedM + byM, -mostM, mostM);
  }

  private void publishPosition() {
    double behindM = max(0, -position.disputedM);
    out.centreM = position.centreM;
    out.frontM =
        position.centreM
            + position.boundM
            + behindM
            + (kind == GNSS ? check.gainedM() : check.lostM());
    out.rearM =
        position.centreM
            - position.boundM
            - max(0, position.disputedM)
            - (kind == GNSS ? check.lostM() : check.gainedM());
    out.errorM = position.boundM;
    out.toleranceM = position.boundM + min(behindM, jumpM); // The two errors seldom peak together.
    out.slidM = max(0, min(position.slidM, MOST_SLID_M) - position.boundM / 2);

    dynamics.moveTo(out.frontM, false);
  }

  private void narrowSpeed(boolean slips, boolean driven, double stepS) {
    double scale = kind == GNSS ? position.scale : position.scale * check.ratio();
    double speedMps = scale * wheel.speedMps;
    double errorMps = position.scaleBound * Math.abs(wheel.speedMps) + wheel.roundingMps();
    double otherMps = check.disagrees() || (slips && kind == EXACT) ? check.rateMps : 0;
    double highMps = speedMps + errorMps + max(0, otherMps);
    double lowMps = speedMps - errorMps + min(0, otherMps);
    if (slips && driven) {
      // A wheel runs ahead of the train in traction, and behind it in braking.
      double reachMps = out.highMps + dynamics.mostMps2(SLIDING_SHARE) * stepS;
      highMps =
          dynamics.adhesionUsed() > 0
              ? min(highMps, reachMps)
              : kind == EXACT ? highMps : Numbers.clamp(reachMps, highMps, highMps + mostSlipMps());
      lowMps = max(min(0, lowMps), min(lowMps, highMps) - mostSlipMps());
    }
    if (driven) {
      highMps = max(highMps, out.highMps + (dynamics.leastMps2(1, 0) - NARROWING_MPS2) * stepS);
    }
    out.highMps = highMps;
    out.lowMps = lowMps;
    out.accelMps2 = slips ? 0 : wheel.accelMps2;
    out.wheelScale = scale + position.scaleBound;
  }

  private double mostSlipMps() {
    return SLIP_MPS + SLIP_SHARE * Math.abs(wheel.speedMps);
  }
}
