package io.locospeed.control.supervision;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Finds a train that is not doing as it is told: rolling back, over the limit and not slowing, or
 * stalled.
 */
final class MotionChecks {
  /** Noise at rest must not add up to a roll-back. */
  private static final double CREEP_MPS = 0.03;

  /** A train that is this far under its peak speed is being corrected. */
  private static final double SLOWING_MPS = 0.1;

  /** A train that covers less than this in the time allowed has stalled: about 0.5 km/h. */
  private static final double HEADWAY_M = 15;

  private static final double STALLED_S = 100;

  /** Near a stopping point it is enough to halve the distance, by at least this. */
  private static final double LEAST_HEADWAY_M = 1;

  private final FaultThresholds limits;
  private final Direction direction;
  private final boolean hasRoute;
  private final double rollBackM;
  private final double startS;

  private double rolledM;
  private double furthestM;
  private double peakMps;
  private double overS;
  private double headwayFromM;
  private double stalledS;

  MotionChecks(TrainTuning tuning, Journey journey, FaultThresholds limits) {
    this.limits = limits;
    startS = tuning.start().longestS();
    direction = journey.direction();
    hasRoute = !journey.isOpen();

    // A locomotive can settle back through the slack and the stretch of a train that stands still.
    rollBackM = limits.rollBackM() + tuning.slackM();
  }

  void restart(TrainState state) {
    rolledM = 0;
    furthestM = direction.travelM(state.positionM);
    peakMps = state.speedMps;
    stalledS = 0;
    overS = 0;
  }

  /** The position has been corrected by so much. */
  void shift(double byM) {
    furthestM += direction.travelM(byM);
  }

  /** The speed is the estimated one, whose noise cannot pass for slowing. */
  @Nullable Status check(TrainState state, double speedMps, double limitMps, double stepS) {
    double travelM = direction.travelM(state.positionM);
    rolledM = max(0, rolledM - (state.speedMps + CREEP_MPS) * stepS);
    furthestM = max(furthestM, travelM);
    // Many speed sensors have no sign, and then only the position shows a roll-back.
    boolean losesGround = hasRoute && furthestM - travelM > rollBackM + limits.positionJumpM() / 2;
    if (rolledM > rollBackM || losesGround) {
      return Status.ROLL_BACK;
    }

    if (speedMps <= limitMps + limits.overspeedMps() || speedMps < peakMps - SLOWING_MPS) {
      peakMps = speedMps;
      overS = 0;
      return null;
    }
    peakMps = max(peakMps, speedMps);
    overS += stepS;
    return overS > limits.overspeedS() ? Status.OVERSPEED : null;
  }

  /**
   * The flag is whether the train has a reason to stand. One that still creeps has twice the time.
   */
  boolean stalls(Estimate estimate, double toStopM, boolean waits, double stepS) {
    double gainedM = estimate.travelM - headwayFromM;
    boolean gains = stalledS > 0 && gainedM > Numbers.clamp(toStopM, LEAST_HEADWAY_M, HEADWAY_M);
    stalledS = waits || gains ? 0 : stalledS + stepS;
    headwayFromM = stalledS <= stepS ? estimate.travelM : headwayFromM;
    return stalledS > (estimate.speedMps > CREEP_MPS ? 2 : 1) * STALLED_S + startS;
  }
}
