package io.locospeed.control;

import io.locospeed.profile.Ceiling;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import org.jspecify.annotations.Nullable;

/** What a plan asks of the speed law. Without one it asks nothing. */
final class PlanFollower {
  /** A train that has fallen this far under its plan has to pull, whatever the plan says. */
  private static final double COASTING_SHARE = 0.8;

  /** Under this speed a train is starting or stopping, which it knows best how to do. */
  private static final double WALKING_MPS = 1.5;

  private final Ceiling guide = Ceiling.empty();
  private final Ceiling safe = Ceiling.empty();
  private @Nullable PlannedTrajectory trajectory;
  private boolean told;

  void follow(PlannedTrajectory other) {
    trajectory = other;
    guide.switchTo(other.guide());
    safe.switchTo(other.safe());
  }

  /** For a driver, who is told to coast and has no plan. */
  void coast(boolean coasting) {
    told = coasting;
  }

  boolean coasts(double travelM, double speedMps) {
    if (trajectory == null || speedMps < WALKING_MPS) {
      return told && speedMps >= WALKING_MPS;
    }
    return trajectory.node(trajectory.indexAt(travelM)).phase() == Phase.COAST
        && speedMps > COASTING_SHARE * trajectory.speedMps(travelM);
  }

  /** A coasting train is left to find its own speed. */
  void addTo(Ceilings ceilings, double travelM, boolean coasting) {
    if (trajectory == null || travelM >= trajectory.node(trajectory.size() - 1).travelM()) {

      return;
    }
    // The train's own curve takes it through the last metres to a stop, and the first ones from it.
    if (trajectory.node(trajectory.indexAt(travelM)).safeMps() > 1.3 * WALKING_MPS) {
      ceilings.add(safe, travelM);
      if (!coasting) {
        ceilings.add(guide, travelM);
      }
    }
  }

  boolean holds(double travelM, double timeS) {
    return trajectory != null && timeS < trajectory.leaveS(travelM, Stop.PLATFORM_M);
  }
}
