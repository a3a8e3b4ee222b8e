package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.TrainState;

/**
 * Tells when the wheels slip or slide, and what force the rail will bear. A wheel ends a slip at
 * the speed of the train, so the mean force during it is what the rail gave, whatever the wheel's
 * inertia.
 */
final class SlipObserver {
  /** No rail is so poor that it slips under this share of the weight on the driven wheels. */
  private static final double LEAST_ADHESION = 0.02;

  /** While the slip grows, the demand is this share of the force, which so keeps falling. */
  private static final double CUT_SHARE = 0.7;

  /** The share is less for more slip, and nothing at this much. */
  private static final double CUT_OFF_MPS = 1;

  /** Once it shrinks, the force is this share of the one at which it turned, and sinks slowly. */
  private static final double RETURN_SHARE = 0.85;

  private static final double RETURN_LAG_S = 5;

  /** A reading that stays off with the force gone for so long was no slip. */
  private static final double GIVE_UP_S = 2;

  /**
   * Traction returns to just under what the rail gave. A slide costs more, so a brake stays lower.
   */
  private static final double TRACTION_SHARE = 0.97;

  private static final double BRAKE_SHARE = 0.8;

  /** The limit is then lifted, slowly at first: it has doubled after so long. */
  private static final double TRACTION_LIFT_S = 16;

  private static final double BRAKE_LIFT_S = 60;

  /** A driver may keep the force on. With no reading for longer, the estimate would stray. */
  private static final double LONGEST_SLIP_S = 8;

  private static final double SAND_S = 12;
  private static final double LEAST_SLIP_MPS = 0.06;
  private static final double NOISE_DEVIATIONS = 7;
  private static final double TRUSTED_MPS = 0.1;

  /** Below this speed a braked wheel that stands still is not sliding. */
  private static final double LEAST_SLIDE_MPS = 0.3;

  /** Assumed: slide protection lets a wheel fall behind by more than this before it acts. */
  private static final double RECOVERY_MPS = 0.2;

  private static final double RECOVERY_DEVIATIONS = 5;

  /** A coarse or a slow sensor jumps once. A wheel that runs away goes on. */
  private final SlipDetector detector = new SlipDetector(2);

  /** A slide that builds up slowly shows only when the braked wheel speeds up again. */
  private final SlipDetector recovery = new SlipDetector(1);

  private final SlipFlag flag = new SlipFlag();
  private final double surgeMps;
  private final double leastN;
  private boolean slipping;
  private boolean flagged;
  private boolean recovers;
  private double gripNoiseMps;
  private double sinceRecoveryS = Double.POSITIVE_INFINITY;
  private double sign = 1;
  private double peakMps;
  private double turnedN;
  private double impulseNs;
  private double slipS;
  private double idleS;
  private double cutN;
  private double railN = Double.POSITIVE_INFINITY;
  private double sinceS = Double.POSITIVE_INFINITY;

  SlipObserver(Train nominal, double surgeMps) {
    this.surgeMps = surgeMps;
    leastN = LEAST_ADHESION * nominal.drive().adhesion().massKg() * Units.G;
  }

  void restart(double measuredMps) {
    recovers = false;
    recovery.restart(measuredMps);
    endSlip(measuredMps);
  }

  private void endSlip(double measuredMps) {
    slipping = false;
    detector.restart(measuredMps);
  }

  /**
   * Takes a reading, and the estimator's prediction.
   *
   * @param rimN the force of the motors and the direct brake
   * @param trainBrakeN the part of the train brake that acts on the same wheels
   */
  void update(
      TrainState state, double rimN, double trainBrakeN, Estimator estimator, double stepS) {
    flagged = flag.filter(state.slip, Math.abs(rimN - trainBrakeN) > leastN, stepS);
    watchBrakedWheel(state.speedMps, rimN - trainBrakeN < -leastN, estimator, stepS);
    if (slipping) {
      follow(state, sign * rimN, estimator, stepS);
      return;
    }
    sinceS += stepS;
    if (rimN < leastN && (rimN > -leastN || estimator.speedMps() < LEAST_SLIDE_MPS)) {
      detector.restart(state.speedMps);
      return;
    }
    double now = Math.signum(rimN);
    if (detector.slips(state.speedMps, now, estimator.accelMps2(), thresholdMps(estimator), stepS)
        || flagged) {
      slipping = true;
      sign = now;
      peakMps = 0;
      impulseNs = 0;
      slipS = 0;
      idleS = 0;
      follow(state, sign * rimN, estimator, stepS);
    }
  }

  private void watchBrakedWheel(
      double measuredMps, boolean braked, Estimator estimator, double stepS) {
    // A wheel under slide protection would pass for a noisy one.
    gripNoiseMps = braked || poorRail() ? gripNoiseMps : estimator.readingNoiseMps();
    double thresholdMps = RECOVERY_MPS + RECOVERY_DEVIATIONS * gripNoiseMps + 2 * surgeMps;
    if (!braked || measuredMps < LEAST_SLIDE_MPS) {
      recovery.restart(measuredMps);
    }
    recovers =
        braked
            && (flagged
                || recovery.slips(measuredMps, 1, estimator.accelMps2(), thresholdMps, stepS));
    // Rail that has let the wheels slide is sanded for the rest of that braking.
    sinceRecoveryS =
        recovers || (braked && (slipping || sinceRecoveryS == 0) && measuredMps > LEAST_SLIDE_MPS)
            ? 0
            : sinceRecoveryS + stepS;
  }

  /**
   * A locomotive on couplers surges with no slip at all, so it takes more to raise the first alarm.
   */
  private double thresholdMps(Estimator estimator) {
    return LEAST_SLIP_MPS
        + NOISE_DEVIATIONS * estimator.readingNoiseMps()
        + (poorRail() ? 0.5 : 2) * surgeMps;
  }

  private void follow(TrainState state, double forceN, Estimator estimator, double stepS) {
    double slipMps = sign * (state.speedMps - estimator.speedMps());
    double noticedMps = thresholdMps(estimator) / 2;
    impulseNs += forceN * stepS;
    slipS += stepS;
    idleS = forceN < leastN && !flagged ? idleS + stepS : 0;
    if (slipMps >= peakMps) {
      peakMps = slipMps;
      turnedN = forceN;
    }
    turnedN -= turnedN * Numbers.lagShare(stepS, RETURN_LAG_S);
    cutN =
        slipMps > peakMps - noticedMps
            ? CUT_SHARE * forceN * max(0, 1 - slipMps / CUT_OFF_MPS)
            : RETURN_SHARE * turnedN;
    // The brake stays on at rest, so a slide must also end with the braking.
    boolean halted = sign < 0 && state.speedMps == 0 && estimator.speedMps() < LEAST_SLIDE_MPS;
    if (((slipMps < noticedMps || halted) && !flagged)
        || idleS > GIVE_UP_S
        || (sign > 0 && !flagged && slipS > LONGEST_SLIP_S)) {
      railN = max(leastN, impulseNs / slipS);
      sinceS = 0;
      endSlip(state.speedMps);
    }
  }

  /** The most force for a wheel that is slipping now; infinite for one that grips. */
  double cutN() {
    return slipping ? cutN : Double.POSITIVE_INFINITY;
  }

  /** Both are infinite until the wheels have slipped. */
  double mostTractionN() {
    return railN * (TRACTION_SHARE + lift(TRACTION_LIFT_S));
  }

  double mostBrakeN() {
    return railN * (BRAKE_SHARE + lift(BRAKE_LIFT_S));
  }

  private double lift(double doubledS) {
    double share = sinceS / doubledS;
    return 0.2 * share + 0.8 * share * share * share * share;
  }

  /** On poor rail, a reading that runs ahead of the estimate may be the start of a slip. */
  double trustedMps(double measuredMps, Estimator estimator) {
    double mostMps = TRUSTED_MPS + 3 * estimator.readingNoiseMps();
    return poorRail() && sign * (measuredMps - estimator.speedMps()) > mostMps
        ? estimator.speedMps() + sign * mostMps
        : measuredMps;
  }

  /** While this holds, the measured speed is not the train's. */
  boolean slipping() {
    return slipping;
  }

  /** Whether the rail has lately been poor. */
  boolean poorRail() {
    return slipping || min(sinceS, sinceRecoveryS) < SAND_S;
  }

  /** Whether the slide protection is seen to work the brakes now. */
  boolean slides() {
    return recovers;
  }

  /** Whether this braking has made the wheels slide, so that the brakes give less than is asked. */
  boolean brakesSlid() {
    return sinceRecoveryS == 0;
  }

  boolean flagStuck() {
    return flag.stuck();
  }
}
