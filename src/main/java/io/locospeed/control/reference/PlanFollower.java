package io.locospeed.control.reference;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.CurveReader;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import org.jspecify.annotations.Nullable;

/**
 * What a plan asks for. It can only lower the speed or put off a start, and without one it asks
 * nothing.
 */
public final class PlanFollower {
  /** A train this far under its plan has to pull, and one as far over it has to brake. */
  private static final double COASTING_SHARE = 0.8;

  /** Under this speed a train is starting or stopping, and no plan has a say. */
  private static final double UNPLANNED_MPS = 2;

  private final MovementAuthority authority;
  private final CurveReader guide = CurveReader.empty();
  private @Nullable PlannedTrajectory plan;

  public PlanFollower(MovementAuthority authority) {
    this.authority = authority;
  }

  public void follow(PlannedTrajectory other) {
    plan = other;
    guide.switchTo(other.guide());
  }

  public @Nullable PlannedTrajectory plan() {
    return plan;
  }

  /**
   * A place on the plan's present leg, since a train stands a little to either side of its marks.
   */
  public double onLegM(double travelM) {
    return Numbers.clamp(travelM, authority.legStartM(), authority.markM() - 1e-3);
  }

  public boolean coasts(double travelM, double speedMps) {
    if (plan == null
        || speedMps < UNPLANNED_MPS
        || plan.node(plan.indexAt(onLegM(travelM))).phase() != Phase.COAST) {
      return false;
    }
    double plannedMps = plan.speedMps(onLegM(travelM));
    return speedMps > COASTING_SHARE * plannedMps && COASTING_SHARE * speedMps < plannedMps;
  }

  /** Whether the plan is in its braking for the next stop. */
  boolean stops(double travelM) {
    return plan != null && plan.stopsFrom(plan.indexAt(onLegM(travelM)));
  }

  /** The plan's speed, where it has a say under an envelope this high. */
  @Nullable CurveReader guide(double travelM, double envelopeMps) {
    return plan == null || envelopeMps < UNPLANNED_MPS ? null : guide.moveTo(onLegM(travelM));
  }

  /** The lower of an envelope and the plan, at a place and a speed that the train will have. */
  public CurveReader lowestAt(SpeedEnvelope envelope, double travelM, double speedMps) {
    CurveReader limit = envelope.at(travelM);
    CurveReader planned = coasts(travelM, speedMps) ? null : guide(travelM, limit.speedMps());
    return planned != null && planned.speedMps() < limit.speedMps() ? planned : limit;
  }

  /**
   * The acceleration that a slow brake should be set for on a curve. A plan may brake hard for a
   * few metres only, so its mean over a length counts.
   */
  public double lastingMps2(CurveReader curve, double travelM, double lengthM) {
    if (plan == null || curve != guide) {
      return curve.accelMps2();
    }
    double fromM = onLegM(travelM);
    double toM = onLegM(travelM + lengthM);
    double meanMps2 =
        -Kinematics.evenDecelMps2(plan.speedMps(fromM), plan.speedMps(toM), max(1, toM - fromM));
    return toM - fromM < 1 ? curve.accelMps2() : max(curve.accelMps2(), min(0, meanMps2));
  }

  /** A plan that brakes for a stop is no use once that is skipped. */
  public void drop() {
    plan = null;
  }

  /**
   * When the train may leave the stop that it has stood at, by the timetable and the plan; minus
   * infinity anywhere else.
   */
  public double leaveS(double travelM) {
    boolean atStop = Math.abs(travelM - authority.legStartM()) < Stop.PLATFORM_M;
    return max(
        authority.departureS(travelM),
        plan == null || !atStop ? Double.NEGATIVE_INFINITY : plan.leaveS(authority.legStartM()));
  }
}
