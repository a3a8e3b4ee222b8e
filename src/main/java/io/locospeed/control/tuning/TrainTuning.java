package io.locospeed.control.tuning;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;

/**
 * Each value of the controller that depends on the train's couplers, its dead time or the quality
 * of its position. Below, T is the period of the train's stretching, which is zero for a rigid
 * train, and D is the dead time.
 *
 * @param deadTimeS from a demand to its first effect
 * @param delayS the dead time and the age of a reading
 * @param surgeMps how far the head's speed may swing about that of the whole train
 * @param slackM how far the head can move while the tail stands
 * @param mostKpPerS the highest proportional gain
 * @param dampingPerS the acceleration against each m/s by which the head swings
 * @param limitMarginMps added to the margin under each limit
 * @param limitMarginS added to the time margin before and after each limit
 * @param finalMps2 the most deceleration at the moment of rest
 * @param taperS the deceleration may be higher by the speed over this time
 */
public record TrainTuning(
    double deadTimeS,
    double delayS,
    double surgeMps,
    double slackM,
    Filter filter,
    Start start,
    double mostKpPerS,
    double dampingPerS,
    double limitMarginMps,
    double limitMarginS,
    double finalMps2,
    double taperS) {
  /**
   * For the Kalman filter, and for the observer that replaces it while a driver drives.
   *
   * @param noiseDensity the least that is assumed of a speed reading, in (m/s)²·s
   * @param restNoiseDensity the same while the brakes hold the train
   * @param speedDriftMps how far the speed may wander from the model in a second
   * @param transientShare of a change of force, by which the model may then be wrong
   * @param forceLagS for so long after a change of force, the nominal lags may be wrong
   * @param biasPriorMps2 one standard deviation of the unexplained acceleration, at first
   * @param biasDriftMps2 one standard deviation of its change in a second
   */
  public record Filter(
      double noiseDensity,
      double restNoiseDensity,
      double speedDriftMps,
      double transientShare,
      double forceLagS,
      double biasPriorMps2,
      double biasDriftMps2,
      double observerLagS,
      double coarseObserverLagS) {}

  /**
   * The speeds that tell a start from the play of the couplers.
   *
   * @param rollingMps above this a train is under way, although its brakes are still on
   * @param uphillRollBackMps a train that runs back faster on a climb is rolling back
   * @param levelRollBackMps the same anywhere else
   * @param longestS how much longer a start may take, for a rule or for a long train's slow ramp
   */
  public record Start(
      double rollingMps, double uphillRollBackMps, double levelRollBackMps, double longestS) {}

  /** With a speed that wanders by 0.01 m/s in a second, this gives a bandwidth of 2 rad/s. */
  private static final double NOISE_DENSITY = 2.5e-5;

  private static final double SPEED_DRIFT_MPS = 0.01;

  /** From simulation: the head swings by about this much for each second of the period. */
  private static final double SWING_MPS2 = 0.025;

  /** Assumed: the lag of the residual's filter and of the cycle, and that of a coarse sensor. */
  private static final double SAMPLING_S = 0.25;

  private static final double COARSE_S = 0.2;

  /**
   * From simulation: the error of acceleration that the slow loop of a long train must allow for.
   */
  private static final double DISTURBANCE_MPS2 = 0.01;

  /**
   * From simulation: a coupled train brakes at last by this speed over its loop's settling time.
   */
  private static final double FINAL_MPS = 1.2;

  /** Assumed: the longest lag of a drive or a direct brake. */
  private static final double FORCE_LAG_S = 1;

  /** From simulation: the shortest lags that give steady advice, on a fine and a coarse sensor. */
  private static final double OBSERVER_LAG_S = 0.6;

  private static final double COARSE_OBSERVER_LAG_S = 1.5;

  /** Assumed: on ideal equipment the unexplained acceleration is that of the wind. */
  private static final double IDEAL_PRIOR_MPS2 = 0.003;

  private static final double IDEAL_DRIFT_MPS2 = 0.0012;

  /** Assumed: real equipment has a dead band, and its map is off by about 2‰. */
  private static final double REAL_PRIOR_MPS2 = 0.02;

  private static final double REAL_DRIFT_MPS2 = 0.008;

  /** Assumed: equipment with this dead time has all the flaws of real equipment. */
  private static final double REAL_DEAD_TIME_S = 0.3;

  /** Assumed: a gradient that is 6‰ off its map speeds the train up for the dead time. */
  private static final double UNMAPPED_MPS2 = 0.06;

  /** From simulation: the loop corrects an error of force within the dead time and this. */
  private static final double CORRECTION_S = 1;

  /**
   * From simulation, for stops within 0.3 m: a ≤ FINAL_M / t² + v / (TAPER_FACTOR·t), in that time
   * t.
   */
  private static final double FINAL_M = 0.65;

  private static final double TAPER_FACTOR = 3;

  /** Assumed: the least speed that a sensor shows, and that of a locomotive that springs back. */
  private static final double LEAST_MPS = 0.03;

  private static final double RECOIL_MPS = 0.25;

  /** For ideal sensors. */
  public static TrainTuning of(Train nominal) {
    return of(nominal, 0, true);
  }

  public static TrainTuning of(Train nominal, double readingAgeS, boolean exactPosition) {
    double deadTimeS = nominal.equipment().deadTimeS();
    // From 0 for ideal equipment to 1 for real equipment, with no jump between them.
    double real = exactPosition ? min(1, deadTimeS / REAL_DEAD_TIME_S) : 1;
    double correctionS = CORRECTION_S + deadTimeS;
    TrainTuning rigid =
        new TrainTuning(
            deadTimeS,
            readingAgeS + deadTimeS,
            0,
            0,
            new Filter(
                NOISE_DENSITY,
                NOISE_DENSITY,
                SPEED_DRIFT_MPS,
                1,
                FORCE_LAG_S,
                (1 - real) * IDEAL_PRIOR_MPS2 + real * REAL_PRIOR_MPS2,
                (1 - real) * IDEAL_DRIFT_MPS2 + real * REAL_DRIFT_MPS2,
                OBSERVER_LAG_S,
                COARSE_OBSERVER_LAG_S),
            new Start(
                Units.STANDSTILL_MPS,
                LEAST_MPS,
                RECOIL_MPS,
                nominal.equipment().rules().releaseWaitS()),
            Double.POSITIVE_INFINITY,
            0,
            UNMAPPED_MPS2 * deadTimeS,
            0,
            FINAL_M / (correctionS * correctionS) / real,
            TAPER_FACTOR * correctionS);
    Couplers couplers = nominal.equipment().couplers();
    return couplers == null
        ? rigid
        : rigid.coupled(
            nominal, couplers, stretching(nominal, couplers, readingAgeS, exactPosition).design());
  }

  public static Stretching stretching(
      Train nominal, Couplers couplers, double readingAgeS, boolean exactPosition) {
    return new Stretching(
        nominal,
        couplers,
        readingAgeS
            + nominal.equipment().deadTimeS()
            + SAMPLING_S
            + (exactPosition ? 0 : COARSE_S));
  }

  /** The filter's noise terms are those for which its gains settle at the feedback's. */
  private TrainTuning coupled(Train nominal, Couplers couplers, Stretching.Feedback feedback) {
    double periodS = nominal.stretchingPeriodS();
    double swingMps = nominal.surgeMps();
    double noiseDensity = max(NOISE_DENSITY, Math.pow(SWING_MPS2 * periodS, 2) * periodS / 4);
    double speedGain = feedback.bandwidthPerS() + feedback.dampingPerS();
    double biasGain = feedback.bandwidthPerS() * feedback.bandwidthPerS() / 4;
    double settlingS = 1 / feedback.kpPerS() + 1 / speedGain;
    return new TrainTuning(
        deadTimeS,
        delayS,
        swingMps,
        (couplers.slackM() + couplers.maxDrawN() / couplers.stiffnessNPerM() / 2)
            * (nominal.consist().count() - 1),
        new Filter(
            noiseDensity,
            NOISE_DENSITY * max(1, periodS * periodS / 3),
            Math.sqrt(noiseDensity * (speedGain * speedGain - 2 * biasGain)),
            0,
            FORCE_LAG_S,
            filter.biasPriorMps2,
            biasGain * Math.sqrt(noiseDensity),
            OBSERVER_LAG_S,
            COARSE_OBSERVER_LAG_S),
        new Start(2 * swingMps, RECOIL_MPS, Double.POSITIVE_INFINITY, start.longestS + 4 * periodS),
        feedback.kpPerS(),
        feedback.dampingPerS(),
        limitMarginMps + swingMps + DISTURBANCE_MPS2 * settlingS,
        periodS / 2,
        min(finalMps2, FINAL_MPS / settlingS),
        max(taperS, settlingS));
  }
}
