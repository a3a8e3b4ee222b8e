package io.locospeed.control.advice;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.route.Phase;
import io.locospeed.train.Advice;
import io.locospeed.train.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * Keeps advice from contradicting itself. An instruction stays up for some seconds, and the air
 * brake is worked out apart from it, so a call for power may outlast its reason.
 */
final class PowerGuard {
  /** The target counts as reached this far under it, and as left again this far under. */
  private static final double REACHED_MPS = 0.1;

  private static final double LEFT_MPS = 5 * Units.KMH;

  /** A train this far over the target is told to brake. */
  private static final double OVER_MPS = 3 * Units.KMH;

  private @Nullable Phase instead;

  /** Changes the advice in place, for a train that may be this fast. */
  void reconcile(Advice advice, double speedMps) {
    boolean braked = advice.airBrake > 0;
    double overMps = speedMps - advice.targetMps;
    if (advice.now != Phase.POWER) {
      instead = null;
    } else if (advice.mostTractionN == 0 && overMps <= 0) {
      instead = Phase.COAST;
    } else if (overMps > (instead == Phase.BRAKE ? 0 : OVER_MPS)
        || (braked && advice.urgency != Urgency.NORMAL)) {
      instead = Phase.BRAKE;
    } else if (overMps > -REACHED_MPS || (braked && !advice.againstBrake)) {
      instead = Phase.HOLD;
    } else if (instead != null) {
      instead = overMps < -min(LEFT_MPS, advice.targetMps / 2) ? null : Phase.HOLD;
    }
    advice.now = instead == null ? advice.now : instead;
    advice.againstBrake = advice.now == Phase.POWER && braked;
  }
}
