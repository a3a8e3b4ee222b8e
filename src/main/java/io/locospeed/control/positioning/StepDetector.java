package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

/**
 * Splits the changes of a position reading into motion and steps, and learns how exact the reading
 * is. A step is a change that the speed does not explain, and that the next readings confirm.
 */
final class StepDetector {
  /**
   * A step stands out by this much and by this share of the motion, and by so many resolutions or
   * standard deviations.
   */
  private static final double LEAST_STEP_M = 0.02;

  private static final double SPEED_ERROR = 0.003;
  private static final double RESOLUTIONS = 1.1;
  private static final double DEVIATIONS = 4;

  /**
   * A reading whose residual is over this share of that threshold is held back as a possible step.
   */
  private static final double HELD_SHARE = 0.7;

  /** So many readings in a row confirm a step. One of twice the threshold needs only two. */
  private static final int CONFIRMING = 5;

  /** Straight after a step, a residual under so many thresholds is taken as an error of speed. */
  private static final double AFTER_STEP = 10;

  private static final double LONGEST_HELD_S = 5;

  /**
   * A change of the change shows a resolution of up to the first; a change after a repeat, of up to
   * the second.
   */
  private static final double FINE_M = 1.001;

  private static final double COARSEST_M = 10.001;

  /** Assumed until the readings have shown better. */
  private static final double FIRST_NOISE_M = 0.3;

  private static final int NOISE_MEMORY = 60;

  /** Readings are compared with a smooth track, which takes this share of each one's residual. */
  private static final double TRACK_SHARE = 0.3;

  /** Two lengths that differ by less differ by the rounding of arithmetic. */
  static final double SAME_M = 1e-6;

  private double readM;
  private double acceptedM;
  private double offTrackM;
  private double expectedM;
  private double ageS;
  private double changeM;
  private double lastChangeM;
  private double resolutionM;
  private double squareM2 = FIRST_NOISE_M * FIRST_NOISE_M;
  private int readings = 1;
  private int heldBack;
  private double heldResidualM;
  private boolean stepped;
  private double movedM;
  private double stepM;

  void restart(double positionM) {
    readM = positionM;
    acceptedM = positionM;
    offTrackM = 0;
    changeM = Double.NaN;
    expectedM = 0;
    ageS = 0;
    heldBack = 0;
    movedM = 0;
    stepM = 0;
  }

  /**
   * Takes a reading, for which the train is expected to have moved so far. It says whether the
   * reading is new and accepted, and not repeated or held back.
   */
  boolean update(double positionM, double expectedMoveM, double stepS, boolean resting) {
    boolean repeated = changeM == 0;
    changeM = Math.abs(positionM - readM) < SAME_M ? 0 : positionM - readM;
    readM += changeM;
    expectedM += expectedMoveM;
    ageS += stepS;
    movedM = 0;
    stepM = 0;
    if (changeM != 0) {
      learnResolution(Math.abs(changeM - lastChangeM), FINE_M);
      learnResolution(repeated ? Math.abs(changeM) : 0, COARSEST_M);
      lastChangeM = changeM;
    } else if (!resting || heldBack == 0) {
      return false;
    }
    double residualM = positionM - acceptedM - expectedM + offTrackM;
    double thresholdM = leastStepM() + Math.abs(expectedM) * SPEED_ERROR;
    // A reading that is far from those held back does not confirm them.
    heldBack =
        Math.abs(residualM - heldResidualM) > 1.5 * thresholdM + Math.abs(heldResidualM) / 4
            ? 1
            : heldBack + 1;
    heldResidualM += (residualM - heldResidualM) / heldBack;
    // A small step straight after another shows a wrong speed.
    boolean drifts = stepped && Math.abs(residualM) < AFTER_STEP * thresholdM;
    boolean steps =
        !drifts
            && heldBack > 1
            && Math.abs(heldResidualM) > (heldBack < CONFIRMING ? 2 : 1) * thresholdM;
    if (!steps
        && !drifts
        && Math.abs(heldResidualM) > HELD_SHARE * thresholdM
        && heldBack < CONFIRMING
        && ageS < LONGEST_HELD_S) {
      return false;
    }
    stepped = steps || (drifts && Math.abs(residualM) > thresholdM);
    stepM = steps ? heldResidualM : 0;
    readings = Math.min(readings + 1, NOISE_MEMORY);
    squareM2 += (min(residualM * residualM, thresholdM * thresholdM) - squareM2) / readings;
    offTrackM = (1 - TRACK_SHARE) * (residualM - stepM);
    movedM = positionM - acceptedM - stepM;
    acceptedM = positionM;
    expectedM = 0;
    ageS = 0;
    heldBack = 0;
    return true;
  }

  private void learnResolution(double multipleM, double mostM) {
    if (multipleM > SAME_M && multipleM < (resolutionM == 0 ? mostM : resolutionM)) {
      resolutionM = multipleM;
    }
  }

  /** Takes the train to have stood where the reading has. */
  void stand() {
    expectedM = 0;
    offTrackM = 0;
  }

  /** A smaller step may pass for motion. */
  double leastStepM() {
    return LEAST_STEP_M + max(RESOLUTIONS * resolutionM, DEVIATIONS * Math.sqrt(squareM2));
  }

  /** How the reading itself has changed since the last one. */
  double changeM() {
    return changeM;
  }

  /** The motion and the step between the last two accepted readings. */
  double movedM() {
    return movedM;
  }

  double stepM() {
    return stepM;
  }

  /** The last accepted reading, moved on by how far the train should have run since. */
  double positionM() {
    return acceptedM + expectedM;
  }

  /** That distance, and the time that it took. */
  double unreadM() {
    return expectedM;
  }

  double ageS() {
    return ageS;
  }

  /** Of one reading. */
  double variance() {
    return max(resolutionM * resolutionM / 12, squareM2);
  }
}
