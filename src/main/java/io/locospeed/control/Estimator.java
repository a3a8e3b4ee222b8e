package io.locospeed.control;

import io.locospeed.physics.Numbers;
import io.locospeed.train.Couplers;
import io.locospeed.train.Demand;
import io.locospeed.train.Train;
import java.util.Arrays;

/**
 * A Kalman filter for the speed and for what the declaration got wrong. With forces per kg of
 * declared inertia, its model is
 *
 * <pre>accel = (1 + inertia)·(drive − friction − load) − weight·load − brake·friction + bias</pre>
 *
 * where {@code inertia}, {@code weight}, {@code brake} and {@code bias} are zero for a true
 * declaration. The bias takes what the others cannot explain, such as wind.
 */
final class Estimator {
  private static final int SPEED = 0;
  private static final int BIAS = 1;
  private static final int INERTIA = 2;
  private static final int WEIGHT = 3;
  private static final int BRAKE = 4;
  private static final int N = 5;

  /** How far off each state may be at first: one standard deviation. */
  private static final double[] PRIOR = {0.05, 0.003, 0.15, 0.1, 0.1};

  /** How far each state may wander in a second. */
  private static final double[] DRIFT = {0.01, 0.0012, 0.001, 0.001, 0.001};

  private static final double[] LOWEST = {Double.NEGATIVE_INFINITY, -0.5, -0.5, -0.4, -0.4};
  private static final double[] HIGHEST = {Double.POSITIVE_INFINITY, 0.5, 1, 0.4, 0.4};

  /** The least noise density assumed, in (m/s)²·s. It caps the filter's bandwidth at 2 rad/s. */
  private static final double MIN_NOISE_DENSITY = 2.5e-5;

  /** While the force changes, an error in the declared lags would pass for an error in the mass. */
  private static final double LAG_DOUBT_S = 1;

  /** Starting resistance is too uncertain to learn the mass from. */
  private static final double LEARNING_MPS = 0.5;

  private static final double NOISE_MEMORY_S = 5;
  private static final double POSITION_MEMORY_S = 1;

  private final double inertiaKg;
  private final double noiseDensity;
  private final double[] x = new double[N];
  private final double[] covariance = new double[N * N];
  private final double[] slopes = new double[N];
  private final double[] scratch = new double[N];

  private double travelM;
  private double accelMps2;
  private double smoothNetMps2;
  private double noiseVariance;
  private double lastInnovation;
  private double gain;

  Estimator(Train declared) {
    inertiaKg = declared.consist().inertiaKg();
    // The head of a long train swings about the speed of the whole, which is no better than noise.
    Couplers couplers = declared.equipment().couplers();
    double periodS = couplers == null ? 0 : couplers.periodS(declared.consist());
    noiseDensity = MIN_NOISE_DENSITY * Math.max(1, periodS * periodS / 3);
    for (int i = 0; i < N; i++) {
      covariance[i * N + i] = PRIOR[i] * PRIOR[i];
    }
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  void reset(double atM, double speedMps) {
    travelM = atM;
    x[SPEED] = speedMps;
    accelMps2 = 0;
  }

  void forget() {
    Arrays.fill(x, BIAS, N, 0);
  }

  /** Predicts over a step in which the train may be moving, under these forces. */
  void predict(double driveN, double frictionN, double loadN, double stepS) {
    double net = (driveN - frictionN - loadN) / inertiaKg;
    double learn = x[SPEED] > LEARNING_MPS ? stepS : 0;
    accelMps2 = accelMps2(driveN, frictionN, loadN);
    travelM += (x[SPEED] + accelMps2 * stepS / 2) * stepS;
    x[SPEED] += accelMps2 * stepS;

    slopes[SPEED] = 1;
    slopes[BIAS] = stepS;
    slopes[INERTIA] = net * learn;
    slopes[WEIGHT] = -loadN / inertiaKg * learn;
    slopes[BRAKE] = -frictionN / inertiaKg * learn;
    // Only the speed has dynamics, so only its row and column of the covariance change.
    double speedVariance = 0;
    for (int i = 0; i < N; i++) {
      double sum = 0;
      for (int j = 0; j < N; j++) {
        sum += covariance[i * N + j] * slopes[j];
      }
      scratch[i] = sum;
      speedVariance += sum * slopes[i];
    }
    for (int i = 1; i < N; i++) {
      covariance[i] = scratch[i];
      covariance[i * N] = scratch[i];
      if (i == BIAS || covariance[i * N + i] < PRIOR[i] * PRIOR[i]) {
        covariance[i * N + i] += DRIFT[i] * DRIFT[i] * stepS;
      }
    }
    smoothNetMps2 += (net - smoothNetMps2) * stepS / (LAG_DOUBT_S + stepS);
    double doubt = net - smoothNetMps2;
    covariance[0] = speedVariance + (DRIFT[SPEED] * DRIFT[SPEED] + doubt * doubt) * stepS;
  }

  /** Predicts over a step in which the brakes hold the train, so its forces tell nothing. */
  void predictHeld(double stepS) {
    accelMps2 = 0;
    smoothNetMps2 = 0;
    travelM += x[SPEED] * stepS;
    suspendLearning();
    covariance[0] += 4 * DRIFT[SPEED] * DRIFT[SPEED] * stepS;
  }

  /** Takes in a reading. */
  void correct(double atM, double speedMps, double stepS) {
    double innovation = speedMps - x[SPEED];
    // Noise differs from one reading to the next, and a model's error hardly does.
    double change = innovation - lastInnovation;
    lastInnovation = innovation;
    noiseVariance += (change * change / 2 - noiseVariance) * stepS / (NOISE_MEMORY_S + stepS);
    double weight = 1 / (covariance[0] + Math.max(noiseVariance, noiseDensity / stepS));

    System.arraycopy(covariance, 0, scratch, 0, N);
    gain = scratch[SPEED] * weight;
    for (int i = 0; i < N; i++) {
      x[i] = Numbers.clamp(x[i] + scratch[i] * weight * innovation, LOWEST[i], HIGHEST[i]);
      for (int j = 0; j < N; j++) {
        covariance[i * N + j] -= scratch[i] * scratch[j] * weight;
      }
    }
    follow(atM, stepS);
  }

  /** Takes in a reading whose speed is that of a slipping wheel. */
  void correctPosition(double atM, double stepS) {
    follow(atM, stepS);
    lastInnovation = 0;
  }

  private void follow(double atM, double stepS) {
    travelM += (atM - travelM) * stepS / (POSITION_MEMORY_S + stepS);
  }

  /**
   * Near the limit of adhesion a wheel creeps, which would pass for an error in the declaration.
   */
  void suspendLearning() {
    for (int i = 1; i < N; i++) {
      covariance[i] = 0;
      covariance[i * N] = 0;
    }
  }

  /** The standard deviation of one reading. */
  double readingNoiseMps() {
    return Math.sqrt(noiseVariance);
  }

  /** The acceleration that these forces would give. */
  double accelMps2(double driveN, double frictionN, double loadN) {
    double netN = (1 + x[INERTIA]) * (driveN - frictionN - loadN);
    return (netN - x[WEIGHT] * loadN - x[BRAKE] * frictionN) / inertiaKg + x[BIAS];
  }

  /** The drive less the friction brakes that gives an acceleration: the inverse of the model. */
  double totalForN(double accel, double frictionN, double loadN) {
    double netN = inertiaKg * (accel - x[BIAS]) + x[WEIGHT] * loadN + x[BRAKE] * frictionN;
    return loadN + netN / (1 + x[INERTIA]);
  }

  /** Tells what it has learnt, as a change to the declared inertia and load. */
  void describe(Demand demand) {
    demand.inertiaScale = 1 / (1 + x[INERTIA]);
    demand.loadScale = 1 + x[WEIGHT] * demand.inertiaScale;
    demand.extraLoadN = -x[BIAS] * inertiaKg();
  }

  double inertiaKg() {
    return inertiaKg / (1 + x[INERTIA]);
  }

  double travelM() {
    return travelM;
  }

  double speedMps() {
    return x[SPEED];
  }

  double accelMps2() {
    return accelMps2;
  }

  /** The standard deviation that sensor noise leaves in the estimated speed. */
  double speedNoiseMps() {
    return Math.sqrt(noiseVariance * gain / 2);
  }
}
