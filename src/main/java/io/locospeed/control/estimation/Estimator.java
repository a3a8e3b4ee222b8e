package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Internals;

/**
 * A Kalman filter for the speed and for what the nominal train got wrong. With forces per kg of
 * nominal inertia, its model is
 *
 * <pre>accel = (1 + inertia)·(drive − friction − load) − weight·load − brake·friction + bias</pre>
 *
 * where {@code inertia}, {@code weight}, {@code brake} and {@code bias} are zero for a train that
 * is as nominal. The bias takes what the others cannot explain, such as wind.
 */
public final class Estimator {
  /** How far the speed may wander from the model in a second: one standard deviation. */
  private static final double SPEED_DRIFT_MPS = 0.01;

  /** The least noise density assumed, in (m/s)²·s. It caps the filter's bandwidth at 2 rad/s. */
  private static final double MIN_NOISE_DENSITY = 2.5e-5;

  /** While the force changes, an error in the nominal lags would pass for an error in the mass. */
  private static final double LAG_DOUBT_S = 1;

  /** Starting resistance is too uncertain to learn the mass from. */
  private static final double LEARNING_MPS = 0.5;

  private static final double OBSERVER_LAG_S = 0.6;
  private static final double GAIN_PERIOD_S = 0.099;
  private static final double NOISE_MEMORY_S = 5;
  private static final double POSITION_MEMORY_S = 1;

  private final double inertiaKg;
  private final double noiseDensity;
  private final double perKg;
  private final Lag doubtLag;
  private final Lag noiseLag = new Lag(NOISE_MEMORY_S);
  private final Lag positionLag = new Lag(POSITION_MEMORY_S);
  private final Lag observerLag;
  private final StateVector x = new StateVector();
  private final StateVector slopes = new StateVector();
  private final StateVector gains = new StateVector();
  private final Covariance covariance = new Covariance();

  /** Actual ÷ nominal inertia. */
  private double inertiaScale = 1;

  private double travelM;
  private double accelMps2;
  private double smoothNetMps2;
  private double noiseVariance;
  private double lastInnovation;
  private double readingNoiseMps;
  private double speedNoiseMps;
  private double driftVariance;
  private int readings;

  public Estimator(Train nominal) {
    inertiaKg = nominal.consist().inertiaKg();
    // The head of a long train swings about the speed of the whole, which is no better than noise.
    double periodS = nominal.stretchingPeriodS();
    noiseDensity = MIN_NOISE_DENSITY * max(1, periodS * periodS / 3);
    doubtLag = new Lag(max(LAG_DOUBT_S, periodS / 2));

    perKg = 1 / inertiaKg;
    slopes.speed = 1;
    observerLag = new Lag(max(OBSERVER_LAG_S, periodS / 5));
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  public void reset(double atM, double speedMps) {
    travelM = atM;
    x.speed = speedMps;
    accelMps2 = 0;
  }

  public void forget() {
    x.set(x.speed, 0, 0, 0, 0);
    inertiaScale = 1;
  }

  /** Predicts over a step in which the train may be moving, under these forces. */
  public void predict(double driveN, double frictionN, double loadN, double stepS) {
    double net = (driveN - frictionN - loadN) * perKg;
    double learn = x.speed > LEARNING_MPS ? stepS : 0;
    accelMps2 = accelMps2(driveN, frictionN, loadN);
    travelM += (x.speed + accelMps2 * stepS / 2) * stepS;
    x.speed += accelMps2 * stepS;

    slopes.bias += stepS;
    slopes.inertia += net * learn;
    slopes.weight -= loadN * perKg * learn;
    slopes.brake -= frictionN * perKg * learn;
    smoothNetMps2 += (net - smoothNetMps2) * doubtLag.share(stepS);
    double doubt = net - smoothNetMps2;
    driftVariance += (SPEED_DRIFT_MPS * SPEED_DRIFT_MPS + doubt * doubt) * stepS;
  }

  /** Predicts over a step in which the brakes hold the train, so its forces tell nothing. */
  public void predictHeld(double stepS) {
    accelMps2 = 0;
    smoothNetMps2 = 0;
    travelM += x.speed * stepS;
    driftVariance += 4 * SPEED_DRIFT_MPS * SPEED_DRIFT_MPS * stepS;
    suspendLearning();
  }

  /** Takes in a reading. */
  public void correct(double atM, double speedMps, double stepS) {
    double innovation = speedMps - x.speed;
    // Noise differs from one reading to the next, and a model's error hardly does.
    double change = innovation - lastInnovation;
    lastInnovation = innovation;
    noiseVariance += (change * change / 2 - noiseVariance) * noiseLag.share(stepS);
    readings++;
    if (readings * stepS > GAIN_PERIOD_S || gains.speed == 0) {
      updateGains(stepS);
    }
    x.add(innovation, gains);
    inertiaScale = 1 / (1 + max(-0.5, x.inertia));
    follow(atM, stepS);
  }

  /**
   * The gains change slowly, so they are worked out for some readings together, and shared among as
   * many.
   */
  private void updateGains(double stepS) {
    // No train is further from its nominal data than this, so more would be a fault in the
    // readings.
    x.bias = Numbers.clamp(x.bias, -0.5, 0.5);
    x.inertia = Numbers.clamp(x.inertia, -0.5, 1);
    x.weight = Numbers.clamp(x.weight, -0.4, 0.4);
    x.brake = Numbers.clamp(x.brake, -0.4, 0.4);
    covariance.predict(slopes, driftVariance, slopes.bias);
    gains.set(0, 0, 0, 0, 0);
    double whole =
        covariance.correct(gains, 1, max(noiseVariance, noiseDensity / stepS) / readings);
    // (1 − k)ⁿ = 1 − K, to second order.
    gains.add(1 / (readings - (readings - 1) * whole / 2) - 1, gains);
    readingNoiseMps = Math.sqrt(noiseVariance);
    speedNoiseMps = Math.sqrt(noiseVariance * gains.speed / 2);
    slopes.set(1, 0, 0, 0, 0);
    driftVariance = 0;
    readings = 0;
  }

  /**
   * Takes in a reading while a driver works brakes that it is not told of: an alpha-beta filter.
   */
  public void observe(double atM, double speedMps, double stepS) {
    travelM += x.speed * stepS;
    double share = observerLag.share(stepS);
    double innovation = speedMps - x.speed - accelMps2 * stepS;
    x.speed = speedMps - (1 - share) * (1 - share) * innovation;
    accelMps2 += share * share / stepS * innovation;
    suspendLearning();
    correctPosition(atM, stepS);
  }

  /** Takes in a reading whose speed is that of a slipping wheel. */
  public void correctPosition(double atM, double stepS) {
    follow(atM, stepS);
    lastInnovation = 0;
  }

  private void follow(double atM, double stepS) {
    travelM += (atM - travelM) * positionLag.share(stepS);
  }

  /**
   * Near the limit of adhesion a wheel creeps, which would pass for an error in the nominal train.
   */
  public void suspendLearning() {
    covariance.detachSpeed();
    slopes.set(1, 0, 0, 0, 0);
    gains.set(gains.speed, 0, 0, 0, 0);
  }

  /** The standard deviation of one reading. */
  public double readingNoiseMps() {
    return readingNoiseMps;
  }

  /** The acceleration that these forces would give. */
  public double accelMps2(double driveN, double frictionN, double loadN) {
    double netN = (1 + x.inertia) * (driveN - frictionN - loadN);
    return (netN - x.weight * loadN - x.brake * frictionN) * perKg + x.bias;
  }

  /** The drive less the friction brakes that gives an acceleration: the inverse of the model. */
  public double totalForN(double accel, double frictionN, double loadN) {
    double netN = inertiaKg * (accel - x.bias) + x.weight * loadN + x.brake * frictionN;
    return loadN + netN * inertiaScale;
  }

  /** Tells what it has learnt, as changes to the nominal train. */
  public void describe(Internals internals) {
    internals.speedMps = x.speed;
    internals.inertiaScale = inertiaScale;
    internals.loadScale = 1 + x.weight * inertiaScale;
    internals.extraLoadN = -x.bias * inertiaKg();
    internals.brakeScale = brakeScale();
  }

  /** The friction brakes' force over their nominal force. */
  public double brakeScale() {
    return 1 + x.brake * inertiaScale;
  }

  public double inertiaScale() {
    return inertiaScale;
  }

  public double inertiaKg() {
    return inertiaKg * inertiaScale;
  }

  public double travelM() {
    return travelM;
  }

  public double speedMps() {
    return x.speed;
  }

  public double accelMps2() {
    return accelMps2;
  }

  /** The standard deviation that sensor noise leaves in the estimated speed. */
  public double speedNoiseMps() {
    return speedNoiseMps;
  }
}
