package io.locospeed.control.positioning;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Reckons from fix to fix: by the wheel if there is one, and otherwise at the speed that the fixes
 * have shown.
 */
final class GnssFusion {
  /** Assumed: a rounded speed keeps its error for this long. */
  private static final double ROUNDING_S = 30;

  /**
   * Assumed, with no wheel: the variance that the speed gains in a second, and that of a receiver's
   * speed.
   */
  private static final double ACCEL_M2_PER_S3 = 0.5;

  private static final double RECEIVER_M2_PER_S2 = 0.02;

  /** The bound of a speed that is not known at all, and of one that is known well enough. */
  private static final double ANY_SPEED_MPS = 150;

  private static final double KNOWN_SPEED_MPS = 8;

  /**
   * How long fixes are set aside against a wheel, and for how far; against a receiver's speed; and
   * against neither.
   */
  private static final double WHEEL_PATIENCE_S = 30;

  private static final double WHEEL_PATIENCE_M = 300;
  private static final double RECEIVER_PATIENCE_S = 10;
  private static final double LEAST_PATIENCE_S = 2;

  /**
   * A small correction is worked in at this share of the distance run, so that a train at rest
   * stays put.
   */
  private static final double BLENDING_SHARE = 0.1;

  private static final double BLENDED_M = 10;
  private static final double AT_REST_MPS = 0.02;

  /** Assumed: a train that reads zero may creep this fast, for some five seconds at a time. */
  private static final double CREEPING_MPS = 0.5;

  private static final double CREEPING_M2_PER_S = CREEPING_MPS * CREEPING_MPS * 5;

  /** A speed this far outside its bound is set aside, so many times in a row. */
  private static final double WILD_MPS = 1;

  private static final int MOST_WILD_SPEEDS = 5;

  /** A driver sees the line, so advice can do with a bound that is this many times as large. */
  private static final double ADVICE_FACTOR = 4;

  private final SpeedSensor speed;
  private final PositionFilter filter;
  private final Measurement measurement;
  private final GnssFixes fixes;
  private final Direction direction;
  private final double odometryError;
  private final double poorM;
  private boolean hasWheel = true;
  private double jumpedM;
  private int wildSpeeds;

  GnssFusion(
      PositioningSettings settings,
      SpeedSensor speed,
      PositionFilter filter,
      Measurement measurement,
      Journey journey,
      double poorM) {
    this.speed = speed;
    this.filter = filter;
    this.measurement = measurement;
    this.poorM = poorM;
    fixes = new GnssFixes(filter, journey, poorM, ADVICE_FACTOR * poorM);
    direction = journey.direction();
    odometryError = settings.odometryError();
  }

  /**
   * Takes a state, for which a wheel is expected to have counted so far.
   *
   * @param creeps whether the train may be moving more slowly than its sensor can see
   */
  void update(TrainState state, double countedM, double stepS, boolean slipping, boolean creeps) {
    if (hasWheel != Double.isFinite(state.speedMps)) {
      hasWheel = !hasWheel;
      filter.setRate(0, hasWheel ? odometryError : ANY_SPEED_MPS);
      filter.forgetPosition();
    } else if (!(stepS > 0)) {
      filter.forgetPosition();
    } else if (hasWheel) {
      roll(
          state.speedMps == 0 && Math.abs(countedM) < AT_REST_MPS * stepS ? 0 : countedM,
          stepS,
          slipping);
      filter.advance(0, 0, creeps ? CREEPING_M2_PER_S * stepS : 0, 0);
    } else {
      filter.advance(0, stepS, 0, ACCEL_M2_PER_S3 * stepS);
      fixes.advance(0, stepS);
    }
    double reckonedM = filter.positionM() - measurement.withheldM;
    boolean hasSpeed = !hasWheel && Double.isFinite(state.gnssSpeedMps) && !fixes.isStale(state);
    if (hasSpeed) {
      takeSpeed(direction.positionM(state.gnssSpeedMps));
    }
    jumpedM =
        fixes.take(
            state,
            filter.positionBoundM() > poorM,
            hasWheel ? WHEEL_PATIENCE_S : hasSpeed ? RECEIVER_PATIENCE_S : LEAST_PATIENCE_S,
            hasWheel ? WHEEL_PATIENCE_M : 0);
    double correctionM = Double.isNaN(reckonedM) ? 0 : filter.positionM() - reckonedM;
    measurement.withheldM =
        hasWheel && Math.abs(correctionM) <= BLENDED_M
            ? Numbers.slew(
                correctionM,
                0,
                creeps ? CREEPING_MPS * stepS : BLENDING_SHARE * Math.abs(measurement.wheelM))
            : 0;
    measurement.shiftM = correctionM - measurement.withheldM;
    measurement.positionFresh = true;
    measurement.positionVariance = Double.POSITIVE_INFINITY;
  }

  double boundM() {
    return Math.max(filter.positionBoundM(), fixes.disputedM());
  }

  /** The fault that the last state showed, or null. */
  @Nullable Status fault(boolean advising) {
    boolean speedKnown =
        hasWheel
            || (filter.rateBound() < KNOWN_SPEED_MPS
                && direction.travelM(filter.rate()) > -KNOWN_SPEED_MPS / 2);
    if (Double.isNaN(filter.positionM())
        || !speedKnown
        || filter.positionBoundM() > (advising ? ADVICE_FACTOR : 1) * poorM) {
      return Status.POSITION_POOR;
    }
    return jumpedM > poorM && !advising
        ? Status.POSITION_JUMP
        : fixes.inDoubt() ? Status.POSITION_POOR : null;
  }

  /** A receiver's speed may be made from its fixes, and then jumps with them. */
  private void takeSpeed(double rateMps) {
    if (Math.abs(rateMps - filter.rate()) < filter.rateBound() + WILD_MPS) {
      filter.correctRate(rateMps, RECEIVER_M2_PER_S2);
      wildSpeeds = 0;
    } else if (++wildSpeeds > MOST_WILD_SPEEDS) {
      filter.setRate(0, ANY_SPEED_MPS);
    }
  }

  private void roll(double countedM, double stepS, boolean slipping) {
    double roundingMps = countedM == 0 ? 0 : speed.roundingMps();
    // A gap in the readings hides up to a·t²/4, and a third of that at 1.5 m/s² is the deviation.
    double hiddenM = stepS * stepS / 8;
    filter.roll(
        countedM, roundingMps * roundingMps / 3 * ROUNDING_S * stepS + hiddenM * hiddenM, slipping);
    fixes.advance(countedM, stepS);
    measurement.wheelM = countedM;
  }
}
