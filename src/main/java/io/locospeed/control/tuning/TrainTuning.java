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
    double limitMarginMps,
    double limitMarginS,
    double finalMps2,
    double taperS) {
  /**
   * For the Kalman filter, and for the observer that replaces it while a driver drives.
   *
   * @param noiseDensity the least that is assumed of a speed reading, in (m/s)²·s
   * @param forceLagS for so long after a change of force, the nominal lags may be wrong
   * @param biasPriorMps2 one standard deviation of the unexplained acceleration, at first
   * @param biasDriftMps2 one standard deviation of its change in a second
   */
  public record Filter(
      double noiseDensity,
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
   */
  public record Start(double rollingMps, double uphillRollBackMps, double levelRollBackMps) {}

  /** With a speed that wanders by 0.01 m/s in a second, this gives a bandwidth of 2 rad/s. */
  private static final double NOISE_DENSITY = 2.5e-5;

  /**
   * From simulation: feedback that comes late feeds the stretching, by this much for each second.
   */
  private static final double STRETCHING_PER_S = 10;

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

  /** From simulation: a higher drift would follow the stretching of a train on couplers. */
  private static final double COUPLED_DRIFT_MPS2 = 0.003;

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
    Couplers couplers = nominal.equipment().couplers();
    double periodS = nominal.stretchingPeriodS();
    double deadTimeS = nominal.equipment().deadTimeS();
    double surgeMps = nominal.surgeMps();
    // From 0 for ideal equipment to 1 for real equipment, with no jump between them.
    double real = exactPosition ? min(1, deadTimeS / REAL_DEAD_TIME_S) : 1;
    double correctionS = CORRECTION_S + deadTimeS;
    return new TrainTuning(
        deadTimeS,
        readingAgeS + deadTimeS,
        surgeMps,
        couplers == null ? 0 : couplers.slackM() * (nominal.consist().count() - 1),
        new Filter(
            // The head swings about the speed of the whole train, which is no better than noise.
            NOISE_DENSITY * max(1, periodS * periodS / 3 * (1 + STRETCHING_PER_S * deadTimeS)),
            max(FORCE_LAG_S, periodS / 2),
            (1 - real) * IDEAL_PRIOR_MPS2 + real * REAL_PRIOR_MPS2,
            (1 - real) * IDEAL_DRIFT_MPS2
                + real * (couplers == null ? REAL_DRIFT_MPS2 : COUPLED_DRIFT_MPS2),
            max(OBSERVER_LAG_S, periodS / 5),
            max(COARSE_OBSERVER_LAG_S, periodS / 5)),
        couplers == null
            ? new Start(Units.STANDSTILL_MPS, LEAST_MPS, RECOIL_MPS)
            : new Start(2 * surgeMps, RECOIL_MPS, Double.POSITIVE_INFINITY),
        // The head answers as a far lighter train until a wave has been down it, so Kp ≤ 2 / T.
        2 / periodS,
        surgeMps * (1 + deadTimeS) + UNMAPPED_MPS2 * deadTimeS,
        periodS / 2,
        FINAL_M / (correctionS * correctionS) / real,
        TAPER_FACTOR * correctionS);
  }
}
