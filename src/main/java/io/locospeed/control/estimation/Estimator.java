package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.positioning.Measurement;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Internals;

/**
 * A Kalman filter for the speed and for what the nominal train got wrong. With forces per kg of
 * nominal inertia, its model is
 *
 * <pre>
 * accel = (1 + inertia)·(drive − friction − load) − weight·load − brake·friction − dynamic·dynamicBrake + bias
 * </pre>
 *
 * where the unknowns are zero for a train that is as nominal. The bias takes what the others cannot
 * explain, such as wind. A coarse speed reading is made up for by the position, which is otherwise
 * only followed.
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

  /**
   * An answer that comes a dead time late feeds the swinging of a long train, which then counts
   * this much more for each second.
   */
  private static final double SWING_PER_S = 10;

  private static final double OBSERVER_LAG_S = 0.6;
  private static final double COARSE_OBSERVER_LAG_S = 1.5;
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
  private final Lag coarseObserverLag;
  private final StateVector x = new StateVector();
  private final StateVector slopes = new StateVector();
  private final StateVector gains = new StateVector();
  private final Covariance covariance;

  /** Actual ÷ nominal inertia. */
  private double inertiaScale = 1;

  private boolean followsPlace;
  private double accelMps2;
  private double smoothNetMps2;
  private double noiseVariance;
  private double lastInnovation;
  private double readingNoiseMps;
  private double speedNoiseMps;
  private double driftVariance;
  private int readings;

  public Estimator(Train nominal) {
    this(nominal, false);
  }

  /** On real equipment it expects larger and quicker errors in the forces. */
  public Estimator(Train nominal, boolean real) {
    covariance = new Covariance(real, nominal.equipment().couplers() == null);
    inertiaKg = nominal.consist().inertiaKg();
    // The head of a long train swings about the speed of the whole, which is no better than noise.
    double periodS = nominal.stretchingPeriodS();
    noiseDensity =
        MIN_NOISE_DENSITY
            * max(1, periodS * periodS / 3 * (1 + SWING_PER_S * nominal.equipment().deadTimeS()));
    doubtLag = new Lag(max(LAG_DOUBT_S, periodS / 2));

    perKg = 1 / inertiaKg;
    slopes.speed = 1;
    observerLag = new Lag(max(OBSERVER_LAG_S, periodS / 5));
    coarseObserverLag = new Lag(max(COARSE_OBSERVER_LAG_S, periodS / 5));
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  public void reset(double atM, double speedMps) {
    x.travel = atM;
    x.speed = speedMps;
    accelMps2 = 0;
    leavePlace();
  }

  /** Takes in a correction of the position and of the wheel's scale, neither of which is motion. */
  public void recalibrate(double shiftM, double speedFactor) {
    x.travel += shiftM;
    x.speed *= speedFactor;
  }

  /** Takes the train's mass as it has been weighed, as a share of the nominal one. */
  public void weigh(double massScale) {
    inertiaScale = Numbers.clamp(massScale, 0.5, 2);
    x.inertia = 1 / inertiaScale - 1;
    x.weight = Numbers.clamp(-x.inertia, -0.4, 0.4);
  }

  /** At a stop the load may change, so the mass is learnt anew after it. */
  public void doubtMass() {
    covariance.doubtMass();
  }

  public void forget() {
    double atM = x.travel;
    x.only(x.speed);
    x.travel = atM;
    inertiaScale = 1;
  }

  /**
   * Predicts over a step in which the train may be moving, under these forces. The motors' is a
   * measured one.
   */
  public void predict(double driveN, double frictionN, double loadN, double stepS) {
    predict(driveN, true, frictionN, loadN, stepS);
  }

  /** A force that is only modelled may be off by another share in braking than in traction. */
  public void predict(
      double driveN, boolean measured, double frictionN, double loadN, double stepS) {
    double net = (driveN - frictionN - loadN) * perKg;
    double learn = x.speed > LEARNING_MPS ? stepS : 0;
    accelMps2 = accelMps2(driveN, frictionN, loadN);
    x.travel += (x.speed + accelMps2 * stepS / 2) * stepS;
    x.speed += accelMps2 * stepS;

    slopes.bias += stepS;
    slopes.inertia += net * learn;
    slopes.weight -= loadN * perKg * learn;
    slopes.brake -= frictionN * perKg * learn;

    slopes.dynamic += measured ? 0 : min(0, driveN) * perKg * learn;
    smoothNetMps2 += (net - smoothNetMps2) * doubtLag.share(stepS);
    double doubt = net - smoothNetMps2;
    driftVariance += (SPEED_DRIFT_MPS * SPEED_DRIFT_MPS + doubt * doubt) * stepS;
  }

  /** Predicts over a step in which the brakes hold the train, so its forces tell nothing. */
  public void predictHeld(double stepS) {
    accelMps2 = 0;
    smoothNetMps2 = 0;
    x.travel += x.speed * stepS;
    driftVariance += 4 * SPEED_DRIFT_MPS * SPEED_DRIFT_MPS * stepS;
    suspendLearning();
  }

  /** Takes in a reading from a fine speed sensor. */
  public void correct(double atM, double speedMps, double stepS) {
    leavePlace();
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
    predictCovariance();
    gains.only(0);
    double whole =
        covariance.correctSpeed(gains, 1, max(noiseVariance, noiseDensity / stepS) / readings);
    // (1 − k)ⁿ = 1 − K, to second order.
    gains.add(1 / (readings - (readings - 1) * whole / 2) - 1, gains);
    readingNoiseMps = Math.sqrt(noiseVariance);
    speedNoiseMps = Math.sqrt(noiseVariance * gains.speed / 2);
    readings = 0;
  }

  private void predictCovariance() {
    // No train is further from its nominal data than this, so more would be a fault in the
    // readings.
    x.bias = Numbers.clamp(x.bias, -0.5, 0.5);
    x.inertia = Numbers.clamp(x.inertia, -0.5, 1);
    x.weight = Numbers.clamp(x.weight, -0.4, 0.4);
    x.brake = Numbers.clamp(x.brake, -0.4, 0.4);

    x.dynamic = Numbers.clamp(x.dynamic, -0.4, 0.4);
    covariance.predict(slopes, driftVariance, slopes.bias);
    slopes.only(1);
    driftVariance = 0;
  }

  /** Takes in whatever is new in a reading from a coarse speed sensor. */
  public void correctCoarse(double atM, Measurement told, double stepS) {
    predictCovariance();
    gains.only(0);
    readings = 0;
    double leastVariance = noiseDensity / stepS;
    if (told.positionVariance == Double.POSITIVE_INFINITY) {
      leavePlace();
      follow(told.positionFresh ? atM : x.travel, stepS);
    } else {
      if (!followsPlace) {
        covariance.detachTravel(1);
        followsPlace = true;
      }
      covariance.move(stepS);
      if (told.positionFresh) {
        // A place with this noise gives the filter the bandwidth that the least noisy speed does.
        double least = leastVariance * noiseDensity / (SPEED_DRIFT_MPS * SPEED_DRIFT_MPS);
        covariance.correctTravel(x, atM - x.travel, max(told.positionVariance, least));
      }
    }
    if (!Double.isNaN(told.speedMps)) {
      double innovation = told.speedMps - x.speed;
      if (told.speedChanged) {
        double change = innovation - lastInnovation;
        lastInnovation = innovation;
        noiseVariance += (change * change / 2 - noiseVariance) / 20;
      }
      covariance.correctSpeed(
          x, innovation, max(max(told.speedVariance, noiseVariance), leastVariance));
    }
    inertiaScale = 1 / (1 + max(-0.5, x.inertia));
    readingNoiseMps = Math.sqrt(noiseVariance + told.roundingMps * told.roundingMps / 3);
    speedNoiseMps =
        followsPlace
            ? Math.sqrt(
                    covariance.speedVariance()
                        * min(1, told.positionVariance * stepS / noiseDensity * 4))
                / 2
            : 0;
  }

  private void leavePlace() {
    if (followsPlace) {
      covariance.detachTravel(0);
      followsPlace = false;
    }
  }

  /** Whether the speed is drawn from the position. */
  public boolean followsPlace() {
    return followsPlace;
  }

  /**
   * Takes in a reading while a driver works brakes that it is not told of: an alpha-beta filter.
   */
  public void observe(double atM, double speedMps, boolean coarse, double stepS) {
    x.travel += x.speed * stepS;
    double share = (coarse ? coarseObserverLag : observerLag).share(stepS);
    double innovation = speedMps - x.speed - accelMps2 * stepS;
    x.speed = speedMps - (1 - share) * (1 - share) * innovation;
    accelMps2 += share * share / stepS * innovation;
    suspendLearning();
    correctPosition(atM, stepS);
  }

  /** Takes in a reading whose speed is that of a slipping wheel. */
  public void correctPosition(double atM, double stepS) {
    leavePlace();
    follow(atM, stepS);
    lastInnovation = 0;
  }

  private void follow(double atM, double stepS) {
    x.travel += (atM - x.travel) * positionLag.share(stepS);
  }

  /**
   * Near the limit of adhesion a wheel creeps, which would pass for an error in the nominal train.
   */
  public void suspendLearning() {
    covariance.detachMotion();
    slopes.only(1);
    gains.only(gains.speed);
  }

  /** The standard deviation of one reading. */
  public double readingNoiseMps() {
    return readingNoiseMps;
  }

  /** The acceleration that these forces would give. */
  public double accelMps2(double driveN, double frictionN, double loadN) {
    double netN = (1 + x.inertia) * (driveN - frictionN - loadN);
    return (netN - x.weight * loadN - x.brake * frictionN + x.dynamic * min(0, driveN)) * perKg
        + x.bias;
  }

  /** The drive less the friction brakes that gives an acceleration: the inverse of the model. */
  public double totalForN(double accel, double frictionN, double loadN) {
    double netN = inertiaKg * (accel - x.bias) + x.weight * loadN + x.brake * frictionN;
    return loadN + netN * inertiaScale;
  }

  /**
   * What must be added to that for the motors' present force, if they brake more or less than
   * nominal.
   */
  public double dynamicErrorN(double driveN) {
    return -x.dynamic * min(0, driveN) * inertiaScale;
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
    return x.travel;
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
