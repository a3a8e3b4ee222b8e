package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.Location;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * The positioning block. From the readings it gives the position and the true speed, each with a
 * bound. Between readings, and while a wheel slips, it reckons with the estimator's speed.
 */
public final class Positioning {
  /**
   * Across a longer gap between two readings, a step in the position cannot be told from motion.
   */
  private static final double GAP_S = 1.5;

  /**
   * A position with more noise than this leaves a speed that is drawn from it off by so much for
   * each metre.
   */
  private static final double EXACT_M = 0.005;

  private static final double NOISE_PER_S = 2.5;

  /** Assumed: a train that speeds up faster may be spinning its wheels. */
  private static final double PULLING_MPS2 = 0.15;

  private final Measurement measurement = new Measurement();
  private final Location location = measurement.location;

  private final boolean exact;
  private final SpeedSensor speed = new SpeedSensor();
  private final PositionFilter filter = new PositionFilter();
  private final Odometry odometry;
  private final @Nullable GnssFusion gnss;
  private final TrainState located = new TrainState();

  private double lastS = Double.NaN;

  private boolean counting;
  private boolean moves;

  /**
   * Sets it up for a journey.
   *
   * @param jumpM the largest jump of an exact position
   * @param poorM the largest bound of a GNSS position that may be driven by
   */
  public Positioning(PositioningSettings settings, Journey journey, double jumpM, double poorM) {
    exact = settings.kind() == PositioningSettings.Kind.EXACT;
    filter.setRate(0, exact ? 0 : settings.odometryError());
    odometry = new Odometry(settings, speed, filter, measurement, jumpM);
    gnss =
        settings.kind() == PositioningSettings.Kind.GNSS
            ? new GnssFusion(settings, speed, filter, measurement, journey, poorM)
            : null;
  }

  public Measurement measurement() {
    return measurement;
  }

  /** Says whether the train is meant to move, so that it may be creeping while it reads zero. */
  public void expectMotion(boolean expected) {
    moves = expected;
  }

  /**
   * Takes a cycle's readings. Exact ones are left as they are.
   *
   * @param expectedMps the estimator's speed at the last reading; NaN if it has none
   * @param advising whether the position is wanted for advice alone
   */
  public void locate(
      TrainState state,
      Direction direction,
      double expectedMps,
      double accelMps2,
      boolean slipping,
      boolean advising) {
    measurement.shiftM = 0;
    measurement.wheelM = 0;
    measurement.speedFactor = 1;
    measurement.state = state;
    if (!(gnss == null ? state.isReading() : Double.isFinite(state.timeS + state.ageS))) {
      measurement.fault = null;
      return;
    }
    if (state.timeS != lastS) {
      update(state, direction, expectedMps, accelMps2, slipping);
    }
    if (gnss != null) {
      measurement.fault = gnss.fault(advising);
    }
    if (!exact) {
      located.set(state);
      located.positionM = location.positionM;
      located.speedMps = location.speedMps;
      measurement.state = located;
    }
  }

  private void update(
      TrainState state,
      Direction direction,
      double expectedMps,
      double accelMps2,
      boolean slipping) {
    double stepS = state.timeS - lastS;
    lastS = state.timeS;
    boolean unbroken = stepS > 0 && stepS <= GAP_S;
    boolean hasWheel = Double.isFinite(state.speedMps);
    if (hasWheel) {
      speed.update(state.speedMps, unbroken ? stepS : Double.NaN);
      measurement.hiddenMps = speed.hiddenMps();
      measurement.resolutionMps = speed.resolutionMps();
      measurement.refreshS = speed.refreshS();
    }
    measurement.coarse = hasWheel && speed.coarse();
    if (exact && !measurement.coarse) {
      counting = false;
      measurement.speedBoundMps = 0;
      location.positionM = state.positionM;
      location.speedMps = state.speedMps;
      location.speedBoundMps = 0;
      return;
    }

    double scale = location.wheelScale;
    double wheelMps =
        unbroken && !Double.isNaN(expectedMps)
            ? (expectedMps + accelMps2 * stepS / 2) / scale
            : (state.speedMps + speed.lastMps()) / 2;
    double countedM = direction.positionM(wheelMps * stepS);
    if (gnss != null) {
      gnss.update(state, countedM, stepS, slipping, moves && state.speedMps == 0 && speed.coarse());
    } else if (unbroken && counting) {
      measurement.fault =
          odometry.update(state, direction, countedM, stepS, slipping, accelMps2 > PULLING_MPS2);
    } else {
      odometry.restart(state);
      counting = true;
      measurement.fault = null;
    }
    describe(state, direction, hasWheel);
    measurement.speedFactor = location.wheelScale / scale;
    if (measurement.coarse) {
      measurement.speedChanged = speed.changed();
      measurement.speedMps =
          location.wheelScale
              * speed.impliedMps((expectedMps + accelMps2 * stepS) / scale, accelMps2);
      measurement.speedVariance = speed.variance(accelMps2);
      measurement.roundingMps = speed.roundingMps();
    }
  }

  private void describe(TrainState state, Direction direction, boolean hasWheel) {
    location.positionM = exact ? state.positionM : filter.positionM() - measurement.withheldM;
    double boundM = gnss == null ? filter.positionBoundM() : gnss.boundM();
    location.positionBoundM = exact ? 0 : boundM + Math.abs(measurement.withheldM);
    location.wheelScale = hasWheel ? 1 + filter.rate() : 1;
    location.speedMps =
        hasWheel ? location.wheelScale * state.speedMps : max(0, direction.travelM(filter.rate()));
    measurement.speedBoundShare = hasWheel ? filter.rateBound() : 0;
    double noiseM = measurement.coarse ? Math.sqrt(measurement.positionVariance) : 0;
    measurement.speedBoundMps =
        Numbers.clamp(NOISE_PER_S * (noiseM - EXACT_M), 0, speed.roundingMps());
    location.speedBoundMps =
        hasWheel
            ? measurement.speedBoundShare * Math.abs(location.speedMps) + measurement.speedBoundMps
            : filter.rateBound();
  }
}
