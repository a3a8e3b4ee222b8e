package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/**
 * A Kalman filter for the speed and for what the nominal train got wrong. With forces per kg of
 * nominal inertia, its model is
 *
 * <pre>accel = (1 + inertia)·(drive − friction − load) − weight·load − brake·friction + bias</pre>
 *
 * where {@code inertia}, {@code weight}, {@code brake} and {@code bias} are zero for a true
 * declaration. The bias takes what the others cannot explain, such as wind.
 */
final class Estimator {
  /** How far the speed may wander from the model in a second: one standard deviation. */
  private static final double SPEED_DRIFT_MPS = 0.01;

  /** The least noise density assumed, in (m/s)²·s. It caps the filter's bandwidth at 2 rad/s. */
  private static final double MIN_NOISE_DENSITY = 2.5e-5;

  /** While the force changes, an error in the nominal lags would pass for an error in the mass. */
  private static final double LAG_DOUBT_S = 1;

  /** Starting resistance is too uncertain to learn the mass from. */
  private static final double LEARNING_MPS = 0.5;

  private static final double NOISE_MEMORY_S = 5;
  private static final double POSITION_MEMORY_S = 1;

  private final double inertiaKg;
  private final double noiseDensity;
  private final double perKg;
  private final Lag doubtLag = new Lag(LAG_DOUBT_S);
  private final Lag noiseLag = new Lag(NOISE_MEMORY_S);
  private final Lag positionLag = new Lag(POSITION_MEMORY_S);
  private final StateVector x = new StateVector();
  private final StateVector slopes = new StateVector();
  private final Covariance covariance = new Covariance();

  /** Actual ÷ nominal inertia. */
  private double inertiaScale = 1;

  private double travelM;
  private double accelMps2;
  private double smoothNetMps2;
  private double noiseVariance;
  private double lastInnovation;
  private double gain;

  Estimator(Train nominal) {
    inertiaKg = nominal.consist().inertiaKg();
    // The head of a long train swings about the speed of the whole, which is no better than noise.
    Couplers couplers = nominal.equipment().couplers();
    double periodS = couplers == null ? 0 : couplers.periodS(nominal.consist());
    noiseDensity = MIN_NOISE_DENSITY * max(1, periodS * periodS / 3);
    perKg = 1 / inertiaKg;
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  void reset(double atM, double speedMps) {
    travelM = atM;
    x.speed = speedMps;
    accelMps2 = 0;
  }

  void forget() {
    x.set(x.speed, 0, 0, 0, 0);
    inertiaScale = 1;
  }

  /** Predicts over a step in which the train may be moving, under these forces. */
  void predict(double driveN, double frictionN, double loadN, double stepS) {
    double net = (driveN - frictionN - loadN) * perKg;
    double learn = x.speed > LEARNING_MPS ? stepS : 0;
    accelMps2 = accelMps2(driveN, frictionN, loadN);
    travelM += (x.speed + accelMps2 * stepS / 2) * stepS;
    x.speed += accelMps2 * stepS;

    slopes.set(1, stepS, net * learn, -loadN * perKg * learn, -frictionN * perKg * learn);
    smoothNetMps2 += (net - smoothNetMps2) * doubtLag.share(stepS);
    double doubt = net - smoothNetMps2;
    covariance.predict(slopes, (SPEED_DRIFT_MPS * SPEED_DRIFT_MPS + doubt * doubt) * stepS, stepS);
  }

  /** Predicts over a step in which the brakes hold the train, so its forces tell nothing. */
  void predictHeld(double stepS) {
    accelMps2 = 0;
    smoothNetMps2 = 0;
    travelM += x.speed * stepS;
    covariance.detachSpeed(4 * SPEED_DRIFT_MPS * SPEED_DRIFT_MPS * stepS);
  }

  /** Takes in a reading. */
  void correct(double atM, double speedMps, double stepS) {
    double innovation = speedMps - x.speed;
    // Noise differs from one reading to the next, and a model's error hardly does.
    double change = innovation - lastInnovation;
    lastInnovation = innovation;
    noiseVariance += (change * change / 2 - noiseVariance) * noiseLag.share(stepS);
    gain = covariance.correct(x, innovation, max(noiseVariance, noiseDensity / stepS));
    // No declaration is further off than this, so more would be a fault in the readings.
    x.bias = Numbers.clamp(x.bias, -0.5, 0.5);
    x.inertia = Numbers.clamp(x.inertia, -0.5, 1);
    x.weight = Numbers.clamp(x.weight, -0.4, 0.4);
    x.brake = Numbers.clamp(x.brake, -0.4, 0.4);
    inertiaScale = 1 / (1 + x.inertia);
    follow(atM, stepS);
  }

  /** Takes in a reading whose speed is that of a slipping wheel. */
  void correctPosition(double atM, double stepS) {
    follow(atM, stepS);
    lastInnovation = 0;
  }

  private void follow(double atM, double stepS) {
    travelM += (atM - travelM) * positionLag.share(stepS);
  }

  /**
   * Near the limit of adhesion a wheel creeps, which would pass for an error in the nominal train.
   */
  void suspendLearning() {
    covariance.detachSpeed(0);
  }

  /** The standard deviation of one reading. */
  double readingNoiseMps() {
    return Math.sqrt(noiseVariance);
  }

  /** The acceleration that these forces would give. */
  double accelMps2(double driveN, double frictionN, double loadN) {
    double netN = (1 + x.inertia) * (driveN - frictionN - loadN);
    return (netN - x.weight * loadN - x.brake * frictionN) * perKg + x.bias;
  }

  /** The drive less the friction brakes that gives an acceleration: the inverse of the model. */
  double totalForN(double accel, double frictionN, double loadN) {
    double netN = inertiaKg * (accel - x.bias) + x.weight * loadN + x.brake * frictionN;
    return loadN + netN * inertiaScale;
  }

  /** Tells what it has learnt, as a change to the nominal inertia and load. */
  void describe(Demand demand) {
    demand.inertiaScale = inertiaScale;
    demand.loadScale = 1 + x.weight * demand.inertiaScale;
    demand.extraLoadN = -x.bias * inertiaKg();
  }

  double inertiaKg() {
    return inertiaKg * inertiaScale;
  }

  double travelM() {
    return travelM;
  }

  double speedMps() {
    return x.speed;
  }

  double accelMps2() {
    return accelMps2;
  }

  /** The standard deviation that sensor noise leaves in the estimated speed. */
  double speedNoiseMps() {
    return Math.sqrt(noiseVariance * gain / 2);
  }
}
