package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/**
 * Compares the speed reading with the change of the position reading. Their residual is
 *
 * <pre>r = Δposition − k·∫speed dt</pre>
 *
 * where the ratio k is learnt while they agree. One large residual is a step of the position, such
 * as a balise makes. All others go into a two-sided cumulative sum test (Page, 1954).
 */
final class CrossCheck {
  /** Assumed: a learnt ratio holds to this share. */
  private static final double RATIO_SHARE = 0.01;

  /** The ratio starts from one, with the weight of this distance. */
  private static final double PRIOR_M = 200;

  /** Under this speed the residual is mostly noise. */
  private static final double LEARNING_MPS = 2;

  /** Assumed: no position is rounded to more. */
  private static final double COARSEST_M = 10;

  /** Two lengths that differ by less differ by the rounding of arithmetic. */
  private static final double SAME_M = 1e-6;

  /** The noise is the mean change of the residual, over so many readings. Assumed at first. */
  private static final int NOISE_READINGS = 30;

  private static final double FIRST_NOISE_M = 0.3;

  /** White noise of σ gives a mean change of 2σ, so these lie at about 8σ and 10σ. */
  private static final double STEP_NOISES = 4;

  private static final double SUM_NOISES = 5;
  private static final double LEAST_STEP_M = 0.05;
  private static final double LEAST_SUM_M = 0.5;
  private static final double RATE_LAG_S = 1;

  /** A position that has not changed for this long is no longer one that is refreshed slowly. */
  private static final double STUCK_S = 2;

  /** What the last call found: the motion of the position reading, and its step. */
  double motionM;

  double stepM;

  /** The position's speed less the wheel's. */
  double rateMps;

  private final double odometryError;
  private final Sum gained = new Sum();
  private final Sum lost = new Sum();
  private double agreedM;
  private double agreedResidualM;
  private double noiseM = FIRST_NOISE_M;
  private double resolutionM = COARSEST_M;
  private double lastChangeM;
  private double lastResidualM;
  private double outlierM;
  private boolean wasOutlier;
  private double lastM;
  private double sinceS;
  private double wheelM;
  private double allowedM;

  /** One side of the test: the sum beyond the allowance, and the whole sum since that was zero. */
  private static final class Sum {
    private double excessM;
    private double wholeM;
    private boolean alarm;

    /** Returns the offset that is left when an alarm ends. */
    double add(double residualM, double allowedM, double thresholdM) {
      excessM = max(0, excessM + residualM - allowedM);
      wholeM += residualM;
      alarm |= excessM > thresholdM;
      if (excessM > 0) {
        return 0;
      }
      double leftM = alarm ? max(0, wholeM) : 0;
      clear();
      return leftM;
    }

    void clear() {
      excessM = 0;
      wholeM = 0;
      alarm = false;
    }

    double offsetM() {
      return alarm ? wholeM : 0;
    }
  }

  CrossCheck(double odometryError) {
    this.odometryError = odometryError;
  }

  /** Compares from this position on. It may be NaN. */
  void restart(double travelM) {
    lastM = travelM;
    sinceS = 0;
    wheelM = 0;
    allowedM = 0;
    outlierM = 0;
    wasOutlier = false;
  }

  /** Drops a disagreement, when the driver engages anew. */
  void clear() {
    gained.clear();
    lost.clear();
    rateMps = 0;
  }

  /**
   * Takes a reading, and returns the lasting offset of a disagreement that has just ended.
   *
   * @param travelM NaN or unchanged where there is no new position
   * @param errorM how far a position may wander by itself
   * @param allowedMps how far the speed reading may be off, beyond the wheel's scale
   */
  double update(double travelM, double errorM, double speedMps, double allowedMps, double stepS) {
    motionM = ratio() * speedMps * stepS;
    stepM = 0;
    sinceS += stepS;
    wheelM += motionM;
    double share = RATIO_SHARE + odometryError * PRIOR_M / (PRIOR_M + agreedM);
    allowedM += share * Math.abs(motionM) + allowedMps * stepS;
    if (Double.isNaN(travelM) || travelM == lastM) {
      // A position that stays where it has jumped to confirms the step too.
      stepM = speedMps == 0 || sinceS > STUCK_S ? outlierM : 0;
      outlierM -= stepM;
      return 0;
    }
    learnResolution(travelM - lastM);
    double residualM = Double.isNaN(lastM) ? 0 : travelM - lastM - wheelM;
    double gateM = stepThresholdM() + allowedM;
    boolean outlier = Math.abs(residualM) > gateM;
    noiseM += (min(Math.abs(residualM - lastResidualM), gateM) - noiseM) / NOISE_READINGS;
    lastResidualM = residualM;
    // An outlier is held back for one reading, which shows whether it stands alone.
    double driftM = !outlier ? residualM : wasOutlier ? residualM + outlierM : 0;
    stepM = outlier ? 0 : outlierM;
    double heldM = outlier && !wasOutlier ? residualM : 0;
    motionM += driftM;
    rateMps += (driftM / sinceS - rateMps) * Numbers.lagShare(sinceS, RATE_LAG_S);
    double thresholdM = LEAST_SUM_M + max(2 * resolutionM, SUM_NOISES * noiseM) + 2 * errorM;
    double leftM =
        gained.add(driftM, allowedM, thresholdM) - lost.add(-driftM, allowedM, thresholdM);
    if (!disagrees() && !outlier && speedMps > LEARNING_MPS) {
      agreedResidualM += (ratio() - 1) * wheelM + driftM;
      agreedM += wheelM;
    }
    restart(travelM);
    outlierM = heldM;
    wasOutlier = outlier;
    return leftM;
  }

  /**
   * Each change of a rounded position, and each difference of two, is a multiple of its resolution.
   */
  private void learnResolution(double changeM) {
    double differenceM = Math.abs(changeM - lastChangeM);
    resolutionM = min(resolutionM, differenceM > SAME_M ? differenceM : resolutionM);
    resolutionM = min(resolutionM, Math.abs(changeM));
    lastChangeM = changeM;
  }

  /** A smaller step passes for motion. */
  double stepThresholdM() {
    return LEAST_STEP_M + max(2 * resolutionM, STEP_NOISES * noiseM);
  }

  /** The change of position for each metre of the wheel. */
  double ratio() {
    return 1 + Numbers.clamp(agreedResidualM / (PRIOR_M + agreedM), -odometryError, odometryError);
  }

  boolean disagrees() {
    return gained.alarm || lost.alarm;
  }

  /** How far the position has run ahead of the wheel in the present disagreement. */
  double gainedM() {
    return gained.offsetM();
  }

  /** How far it has fallen behind. */
  double lostM() {
    return lost.offsetM();
  }

  /** The part of either that no healthy train explains. */
  double excessM() {
    return disagrees() ? max(gained.excessM, lost.excessM) : 0;
  }

  /** How far the wheel has run under a position that has stopped changing. */
  double stuckM() {
    return sinceS > STUCK_S ? Math.abs(wheelM) - allowedM : 0;
  }
}
