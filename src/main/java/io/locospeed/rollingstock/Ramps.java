package io.locospeed.rollingstock;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/** How fast a train's forces may change without straining its couplers; infinite if it has none. */
public final class Ramps {
  /** The share of a coupler's limit that a steady force may take. The waves have the rest. */
  public static final double STEADY_SHARE = 0.8;

  /** From simulation: the share that the wave of the air brake may take. */
  private static final double AIR_SHARE = 0.2;

  /** From simulation: the share of the draw limit that may pull against the air brake. */
  private static final double PULLING_SHARE = 0.45;

  private static final double WAVE_FACTOR = 0.6;
  private static final double SHORTEST_S = 4;

  private Ramps() {}

  /** A ramp that lasts one period of the train's stretching leaves no oscillation behind. */
  public static double locomotiveNPerS(Train train) {
    return STEADY_SHARE * limitN(train) / Math.max(train.stretchingPeriodS(), SHORTEST_S);
  }

  /**
   * In shares of full service. While the brake rises at F′, and takes τ to run down the train, the
   * middle coupler bears F′·τ / 8, and up to twice that as the ramp begins.
   */
  public static double airBrakePerS(Train train) {
    return AIR_SHARE * limitN(train) * 4 / propagationS(train) / train.trainBrake().maxN();
  }

  /** The most that the motors pull against the air brake, whose waves come on top of that. */
  public static double pullingN(Train train) {
    Couplers couplers = train.equipment().couplers();
    return couplers == null
        ? Double.POSITIVE_INFINITY
        : PULLING_SHARE * couplers.maxDrawN() / (1 - train.consist().remoteShare());
  }

  /**
   * From 0 for a least step that the couplers hardly feel, to 1 for one that takes half their
   * limit.
   */
  public static double leastStepStrain(Train train) {
    return min(1, 2 * leastStepWaveN(train) / limitN(train));
  }

  /** The speed that the least application takes off, since it lasts about two periods. */
  public static double leastStepLossMps(Train train) {
    AirBrake air = train.equipment().airBrake();
    return air == null
        ? 0
        : air.minStep()
            * train.trainBrake().maxN()
            / train.consist().inertiaKg()
            * 2
            * train.stretchingPeriodS();
  }

  /** The most from the brakes of all the locomotives that the couplers bear steadily. */
  public static double locomotiveBrakeN(Train train) {
    return steadyBuffN(train) / (1 - train.consist().remoteShare());
  }

  /** The most steady buff force, which leaves room for the wave of the least application. */
  public static double steadyBuffN(Train train) {
    Couplers couplers = train.equipment().couplers();
    return couplers == null
        ? Double.POSITIVE_INFINITY
        : Numbers.clamp(
            couplers.maxBuffN() - 2 * leastStepWaveN(train),
            couplers.maxBuffN() / 2,
            STEADY_SHARE * couplers.maxBuffN());
  }

  /** The most from the locomotive's brakes on top of a full air brake: half, from simulation. */
  public static double buffWithAirN(Train train) {
    return steadyBuffN(train) / (train.equipment().airBrake() == null ? 1 : 2);
  }

  /** A step of the air brake F gives about 0.6·F·τ / T, where T is the period of the stretching. */
  private static double leastStepWaveN(Train train) {
    AirBrake air = train.equipment().airBrake();
    return air == null
        ? 0
        : air.minStep()
            * train.trainBrake().maxN()
            * WAVE_FACTOR
            * propagationS(train)
            / Math.max(train.stretchingPeriodS(), 2 * air.minStep() / air.applicationPerS());
  }

  private static double propagationS(Train train) {
    AirBrake air = train.equipment().airBrake();
    return air == null ? 0 : train.airDelayS(air) - air.delayS(0);
  }

  /** The lower of the couplers' two limits. */
  public static double limitN(Train train) {
    Couplers couplers = train.equipment().couplers();
    return couplers == null
        ? Double.POSITIVE_INFINITY
        : Math.min(couplers.maxDrawN(), couplers.maxBuffN());
  }
}
