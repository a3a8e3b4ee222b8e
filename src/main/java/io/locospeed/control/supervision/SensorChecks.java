package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Lag;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Finds readings that no train could give: a speed that is impossible or frozen, or a position
 * jump.
 */
final class SensorChecks {
  /** No train speeds up or slows down faster than this. */
  private static final double MAX_ACCEL_MPS2 = 5;

  private static final double TOP_SPEED_FACTOR = 1.5;
  private static final double AFTER_SLIP_S = 1;

  /** Slow drift between position and speed, as from a worn wheel, is forgotten at this rate. */
  private static final double DRIFT_MEMORY_S = 3;

  private final FaultThresholds limits;
  private final Direction direction;
  private final boolean eitherWay;
  private final double topMps;
  private final FrozenSpeed frozen;

  private final Lag driftLag = new Lag(DRIFT_MEMORY_S);
  private double lastMps;
  private double lastM;
  private double sinceSlipS = Double.POSITIVE_INFINITY;

  /**
   * Position less integrated speed, for a train that runs onward and for one that runs the other
   * way.
   */
  private double onwardM;

  private double oppositeM;

  SensorChecks(Train nominal, TrainTuning tuning, Journey journey, FaultThresholds limits) {
    this.limits = limits;
    direction = journey.direction();
    eitherWay = journey.isOpen();
    topMps = TOP_SPEED_FACTOR * nominal.maxSpeedMps() + limits.speedJumpMps();
    frozen = new FrozenSpeed(nominal, tuning, journey, limits);
  }

  /** Compares from this reading on. */
  void restart(TrainState state) {
    lastMps = state.speedMps;
    lastM = direction.travelM(state.positionM);
    onwardM = 0;
    oppositeM = 0;
    frozen.restart(state);
  }

  /** The position has been corrected by so much. */
  void shift(double byM) {
    lastM += direction.travelM(byM);
    frozen.shift(byM);
  }

  /** What one reading shows by itself. */
  @Nullable Status atOnce(TrainState state) {
    return Math.abs(state.speedMps) <= topMps ? null : Status.IMPOSSIBLE_SPEED;
  }

  /** Takes in a new reading. The model is null while the driver drives. */
  @Nullable Status check(
      TrainState state, Measurement sensor, double stepS, @Nullable Estimate model) {
    double travelM = direction.travelM(state.positionM);
    double expectedM = (state.speedMps + lastMps) / 2 * stepS;
    double kept = 1 - driftLag.share(stepS);
    onwardM = onwardM * kept + (travelM - lastM) - expectedM;
    oppositeM = oppositeM * kept + (travelM - lastM) + expectedM;
    double changeMps = Math.abs(state.speedMps - lastMps);
    lastMps = state.speedMps;
    lastM = travelM;

    boolean stuck = frozen.check(state, sensor.resolutionMps, stepS, model);
    // A slipping wheel is far quicker than any train, also as it grips again.
    sinceSlipS = state.slip ? 0 : sinceSlipS + stepS;
    boolean jumps =
        sinceSlipS > AFTER_SLIP_S
            && changeMps > limits.speedJumpMps() + MAX_ACCEL_MPS2 * max(stepS, sensor.refreshS);
    if (atOnce(state) != null || jumps) {
      return Status.IMPOSSIBLE_SPEED;
    }
    double offM = eitherWay ? Math.min(Math.abs(onwardM), Math.abs(oppositeM)) : Math.abs(onwardM);
    if (offM > limits.positionJumpM()) {
      return Status.POSITION_JUMP;
    }
    return stuck ? Status.FROZEN_SPEED : null;
  }
}
