package io.locospeed.control.estimation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;

/**
 * A Kalman filter for the speed and for what the nominal train got wrong, which are the unknowns of
 * a {@link TrainModel}. A coarse speed reading is made up for by the position, which is otherwise
 * only followed.
 */
final class Estimator {
  /** How far the speed of a train at rest may wander in a second: one standard deviation. */
  private static final double REST_DRIFT_MPS = 0.02;

  /** Starting resistance is too uncertain to learn the mass from. */
  private static final double LEARNING_MPS = 0.5;

  private static final double GAIN_PERIOD_S = 0.099;
  private static final double NOISE_MEMORY_S = 5;
  private static final double POSITION_MEMORY_S = 1;

  final TrainModel model;
  private final TrainTuning.Filter tuning;
  private final double perKg;
  private final Lag forceLag;
  private final Lag noiseLag = new Lag(NOISE_MEMORY_S);
  private final Lag positionLag = new Lag(POSITION_MEMORY_S);
  private final Lag observerLag;
  private final Lag coarseObserverLag;
  private final StateVector x;
  private final StateVector slopes = new StateVector();
  private final StateVector gains = new StateVector();
  private final Covariance covariance;

  private double noiseDensity;
  private boolean usesPosition;
  private double accelMps2;
  private double smoothNetMps2;
  private double noiseVariance;
  private double lastInnovation;
  private double readingNoiseMps;
  private double speedNoiseMps;
  private double driftVariance;
  private int readings;

  Estimator(Train nominal, TrainTuning.Filter tuning) {
    model = new TrainModel(nominal);
    x = model.x;
    covariance = new Covariance(tuning);
    this.tuning = tuning;
    noiseDensity = tuning.restNoiseDensity();
    forceLag = new Lag(tuning.forceLagS());
    perKg = 1 / nominal.consist().inertiaKg();
    slopes.speed = 1;
    observerLag = new Lag(tuning.observerLagS());
    coarseObserverLag = new Lag(tuning.coarseObserverLagS());
  }

  /** Starts from a reading, and keeps what has been learnt of the train. */
  void reset(double atM, double speedMps) {
    x.travel = atM;
    x.speed = speedMps;
    accelMps2 = 0;
    detachPosition();
  }

  /** Takes in a correction of the position and of the wheel's scale, neither of which is motion. */
  void recalibrate(double shiftM, double speedFactor) {
    x.travel += shiftM;
    x.speed *= speedFactor;
  }

  /** Takes the train's mass as it has been weighed, as a share of the nominal one. */
  void weigh(double massScale) {
    model.inertiaScale = Numbers.clamp(massScale, 0.5, 2);
    x.inertia = 1 / model.inertiaScale - 1;
    x.weight = Numbers.clamp(-x.inertia, -0.4, 0.4);
  }

  /** Takes the train to be as {@link TrainModel#describe} has told of it. */
  void assume(double inertiaScale, double loadScale, double extraLoadN) {
    model.inertiaScale = inertiaScale;
    x.inertia = 1 / inertiaScale - 1;
    x.weight = (loadScale - 1) / inertiaScale;
    x.bias = -extraLoadN / model.inertiaKg();
  }

  /** At a stop the load may change, so the mass is learnt anew after it. */
  void doubtMass() {
    covariance.doubtMass();
  }

  void forget() {
    double atM = x.travel;
    x.only(x.speed);
    x.travel = atM;
    model.inertiaScale = 1;
  }

  /**
   * Predicts over a step in which the train may be moving. A force that is only modelled may be off
   * by another share in braking than in traction.
   */
  void predict(double driveN, boolean measured, double frictionN, double loadN, double stepS) {
    double net = (driveN - frictionN - loadN) * perKg;
    double learn = x.speed > LEARNING_MPS ? stepS : 0;
    accelMps2 = model.accelMps2(driveN, frictionN, loadN);
    x.travel += (x.speed + accelMps2 * stepS / 2) * stepS;
    x.speed += accelMps2 * stepS;

    slopes.bias += stepS;
    slopes.inertia += net * learn;
    slopes.weight -= loadN * perKg * learn;
    slopes.brake -= frictionN * perKg * learn;

    slopes.dynamic += measured ? 0 : min(0, driveN) * perKg * learn;
    // While the force changes, an error in the nominal lags would pass for an error in the mass.
    smoothNetMps2 += (net - smoothNetMps2) * forceLag.share(stepS);
    double transientMps2 = tuning.transientShare() * (net - smoothNetMps2);
    noiseDensity = tuning.noiseDensity();
    driftVariance +=
        (tuning.speedDriftMps() * tuning.speedDriftMps() + transientMps2 * transientMps2) * stepS;
  }

  /** Predicts over a step in which the brakes hold the train, so its forces tell nothing. */
  void predictHeld(double stepS) {
    accelMps2 = 0;
    smoothNetMps2 = 0;
    x.travel += x.speed * stepS;
    driftVariance += REST_DRIFT_MPS * REST_DRIFT_MPS * stepS;
    noiseDensity = tuning.restNoiseDensity();
    suspendLearning();
  }

  /** Takes in a reading from a fine speed sensor. */
  void correct(double atM, double speedMps, double stepS) {
    detachPosition();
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
    model.inertiaScale = 1 / (1 + max(-0.5, x.inertia));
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
  void correctCoarse(double atM, Measurement measurement, double stepS) {
    predictCovariance();
    gains.only(0);
    readings = 0;
    double leastVariance = noiseDensity / stepS;
    if (measurement.positionVariance == Double.POSITIVE_INFINITY) {
      detachPosition();
      follow(measurement.positionFresh ? atM : x.travel, stepS);
    } else {
      if (!usesPosition) {
        covariance.detachTravel(1);
        usesPosition = true;
      }
      covariance.move(stepS);
      if (measurement.positionFresh) {
        // A place with this noise gives the filter the bandwidth that the least noisy speed does.
        double least =
            leastVariance * noiseDensity / (tuning.speedDriftMps() * tuning.speedDriftMps());
        covariance.correctTravel(x, atM - x.travel, max(measurement.positionVariance, least));
      }
    }
    if (!Double.isNaN(measurement.speedMps)) {
      double innovation = measurement.speedMps - x.speed;
      if (measurement.speedChanged) {
        double change = innovation - lastInnovation;
        lastInnovation = innovation;
        noiseVariance += (change * change / 2 - noiseVariance) / 20;
      }
      covariance.correctSpeed(
          x, innovation, max(max(measurement.speedVariance, noiseVariance), leastVariance));
    }
    model.inertiaScale = 1 / (1 + max(-0.5, x.inertia));
    readingNoiseMps =
        Math.sqrt(noiseVariance + measurement.roundingMps * measurement.roundingMps / 3);
    speedNoiseMps =
        usesPosition
            ? Math.sqrt(
                    covariance.speedVariance()
                        * min(1, measurement.positionVariance * stepS / noiseDensity * 4))
                / 2
            : 0;
  }

  private void detachPosition() {
    if (usesPosition) {
      covariance.detachTravel(0);
      usesPosition = false;
    }
  }

  /** Whether the speed is drawn from the position. */
  boolean usesPosition() {
    return usesPosition;
  }

  /**
   * Takes in a reading while a driver works brakes that it is not measurement of: an alpha-beta
   * filter.
   */
  void observe(double atM, double speedMps, boolean coarse, double stepS) {
    x.travel += x.speed * stepS;
    double share = (coarse ? coarseObserverLag : observerLag).share(stepS);
    double innovation = speedMps - x.speed - accelMps2 * stepS;
    x.speed = speedMps - (1 - share) * (1 - share) * innovation;
    accelMps2 += share * share / stepS * innovation;
    suspendLearning();
    correctPosition(atM, stepS);
  }

  /** Takes in a reading whose speed is that of a slipping wheel. */
  void correctPosition(double atM, double stepS) {
    detachPosition();
    follow(atM, stepS);
    lastInnovation = 0;
  }

  /** Takes the motion from another source. */
  void impose(double speedMps, double otherMps2) {
    x.speed = speedMps;
    accelMps2 = otherMps2;
  }

  void raiseTo(double speedMps) {
    x.speed = max(x.speed, speedMps);
  }

  private void follow(double atM, double stepS) {
    x.travel += (atM - x.travel) * positionLag.share(stepS);
  }

  /**
   * Near the limit of adhesion a wheel creeps, which would pass for an error in the nominal train.
   */
  void suspendLearning() {
    covariance.detachMotion();
    slopes.only(1);
    gains.only(gains.speed);
  }

  /** The standard deviation of one reading. */
  double readingNoiseMps() {
    return readingNoiseMps;
  }

  double travelM() {
    return x.travel;
  }

  double speedMps() {
    return x.speed;
  }

  double accelMps2() {
    return accelMps2;
  }

  /** The standard deviation that sensor noise leaves in the estimated speed. */
  double speedNoiseMps() {
    return speedNoiseMps;
  }
}
