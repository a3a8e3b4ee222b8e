package io.locospeed.control.reference;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.PredictedState;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.JerkFilter;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.route.LimitKind;
import io.locospeed.train.DrivingPhase;

/**
 * The speed to track. It rises to the lowest of the speed envelope, the plan and the set speed, and
 * follows it within the comfort limits. It asks only for the acceleration that the train has.
 */
public final class ReferenceGenerator {
  /** The reference may brake this much harder than its curve, to get back under it. */
  private static final double RECOVERY = 1.25;

  /** The gap to a curve closes softly from below, since a late drive would overshoot. */
  private static final double TAIL_BELOW_S = 1.5;

  private static final double TAIL_ABOVE_S = 0.5;

  /**
   * A reference this far over the envelope has met a limit that came late, which goes before
   * comfort.
   */
  private static final double SURPRISE_MPS = 0.3;

  private static final double URGENT_JERK_MPS3 = 0.5;

  /** Assumed: a train that needs less than half of this for a neutral section has time. */
  private static final double LEAST_RUN_UP_MPS2 = 0.04;

  /** Assumed: a brake needs this long to take over from a run-up. */
  private static final double RUN_UP_LEAD_S = 5;

  /** Somewhat under the slowest that a plan runs between stops. */
  private static final double LEAST_PLANNED_MPS = 1;

  private static final double GATHERING_SHARE = 0.9;
  private static final double SAME_STOP_M = 100;
  private static final double TURNED_MPS2 = 0.02;
  private static final double DRAWING_UP_MPS2 = 0.1;

  /** From simulation: on a descent, drawing up counts on this share of the locomotive's brakes. */
  private static final double OWN_SHARE = 0.75;

  /** Assumed: with less deceleration than this from them, it would take too long. */
  private static final double LEAST_OWN_MPS2 = 0.003;

  /** During saturation the reference leaks towards the speed with this lag, so no surge follows. */
  private static final double LEAK_S = 5;

  /**
   * At speed, the acceleration to aim at is chosen only this often, and at once when the authority
   * changes.
   */
  private static final double SLOW_PERIOD_S = 0.1;

  private static final double SLOW_RATE_MPS = 3;

  /**
   * How the reference is shaped.
   *
   * @param tractionJerkMps3 the locomotive's force may come off this fast, since it waits for no
   *     air brake
   * @param leadMps the most by which the reference leads a train that cannot keep up
   * @param drawingUpMps2 a coupled train that has braked too much for a stop goes no faster than it
   *     can then lose at this rate; infinite for a rigid train
   */
  public record Settings(
      Comfort limits, double tractionJerkMps3, double leadMps, double drawingUpMps2) {
    boolean coupled() {
      return Double.isFinite(drawingUpMps2);
    }
  }

  private final Settings settings;
  private final MovementAuthority authority;
  private final SpeedEnvelope envelope;
  private final PlanFollower plan;
  private final Reference out = new Reference();
  private final RunUps runUps;
  private final JerkFilter filter;

  /** The same with the jerk of a run-up, which so keeps its traction until close under a limit. */
  private final JerkFilter hurried = new JerkFilter(RunUps.JERK_MPS3 / 2);

  private final Lag leak = new Lag(LEAK_S);
  private int revision;
  private double heldS;
  private double aimMps2;
  private double jerkMps3;
  private double wantedMps2;
  private double errorMps;
  private double freeMps;
  private double brakedForM = Double.NaN;

  private boolean urgent;
  private boolean slid;
  private boolean airOff;
  private double ownMps2;

  public ReferenceGenerator(
      Settings settings,
      MovementAuthority authority,
      SpeedEnvelope envelope,
      PlanFollower plan,
      RunUps runUps) {
    this.settings = settings;
    this.authority = authority;
    this.envelope = envelope;
    this.plan = plan;

    this.runUps = runUps;
    filter = new JerkFilter(settings.limits.jerkMps3());
  }

  public Reference reference() {
    return out;
  }

  public void reset(double speedMps, double accelMps2) {
    filter.reset(speedMps, accelMps2);
    errorMps = 0;
    heldS = 0;
    urgent = false;
    slid = false;
    out.onStoppingCurve = false;
    publish();
  }

  /**
   * The wheel has been calibrated anew, which changes the train's speed by a factor and is no error
   * to act on.
   */
  public void rescale(double factor) {
    filter.reset(factor * filter.speedMps(), filter.accelMps2());
    publish();
  }

  /** Takes one step for a train whose locomotive has so much traction and brake. */
  public void step(
      Estimate estimate,
      PredictedState train,
      double tractionN,
      double brakeN,
      DrivingPhase phase,
      boolean saturated,
      double stepS) {
    if (errorMps > 0 && (saturated || errorMps > settings.leadMps - 1e-9)) {
      filter.reset(filter.speedMps() - errorMps * leak.share(stepS), filter.accelMps2());
    }
    heldS -= stepS;
    if (heldS < stepS / 2 || revision != authority.revision()) {
      revision = authority.revision();
      heldS =
          train.speedMps > SLOW_RATE_MPS && Double.isInfinite(authority.setSpeedMps())
              ? max(SLOW_PERIOD_S, stepS)
              : stepS;
      airOff = estimate.trainBrakeN == 0;
      // Brakes that poor rail has weakened are made up for before comfort.
      slid =
          estimate.poorRail
              && train.speedMps > envelope.at(train.travelM).speedMps() + SURPRISE_MPS;
      ownMps2 = -estimate.model.accelMps2(-OWN_SHARE * brakeN, 0, train.loadN);
      aim(estimate.model, train, tractionN, phase, stepS);
    }
    advance(stepS);
    // Well under its limits, a long train may gather speed as the slope has it.
    // So may one whose reference poor rail has held back, or it would meet its limit unawares.
    if ((settings.coupled() && freeMps > max(train.speedMps, filter.speedMps()) && wantedMps2 > 0)
        || (out.rising && estimate.poorRail)) {
      filter.reset(max(filter.speedMps(), train.speedMps - settings.leadMps), filter.accelMps2());
    }
    filter.reset(
        out.drifting ? train.speedMps : min(filter.speedMps(), train.speedMps + settings.leadMps),
        filter.accelMps2());
    errorMps = filter.speedMps() - train.speedMps;
    // A reference that poor rail has held back is no reason to brake.
    out.errorMps = out.rising && estimate.poorRail ? max(0, errorMps) : errorMps;
    publish();
  }

  private void aim(
      TrainModel model, PredictedState train, double tractionN, DrivingPhase phase, double stepS) {
    double comfortMps2 = settings.limits.accelMps2();
    double runUpMps2 = runUps.neededMps2(train.travelM, train.speedMps, authority.stopM());
    // On a climb it takes traction even to keep the speed.
    double coastingMps2 =
        runUpMps2 != 0 && runUps.isNear(train.travelM, train.speedMps)
            ? min(0, model.accelMps2(0, 0, train.loadN))
            : 0;
    double pullingMps2 = model.accelMps2(tractionN, 0, train.loadN);
    out.runUp =
        runUpMps2 - coastingMps2 > min(comfortMps2, max(LEAST_RUN_UP_MPS2, pullingMps2)) / 2;
    out.mostMps2 =
        phase == DrivingPhase.DRAWING_UP
            ? min(comfortMps2, DRAWING_UP_MPS2)
            : max(comfortMps2, runUpMps2);
    out.coasting =
        phase == DrivingPhase.RUNNING && !out.runUp && plan.coasts(train.travelM, train.speedMps);
    double availableMps2 = out.coasting ? model.accelMps2(0, 0, train.loadN) : pullingMps2;
    aim(
        train.travelM,
        train.speedMps,
        min(out.mostMps2, availableMps2),
        !out.coasting && !out.runUp,
        stepS);
    out.rising = wantedMps2 > max(0, min(out.mostMps2, availableMps2));
    out.drifting = out.coasting && availableMps2 < min(out.mostMps2, wantedMps2);
  }

  /** Takes one step towards the acceleration that it last aimed at. */
  public void advance(double stepS) {
    filter.advance(Numbers.slew(filter.accelMps2(), aimMps2, jerkMps3 * stepS), stepS);
    publish();
  }

  /**
   * Aims to follow the curves at a place, with no more than an acceleration, and with or without
   * the plan's.
   */
  public void aim(double travelM, double speedMps, double capMps2, boolean planned, double stepS) {
    Comfort comfort = settings.limits;
    CurveReader limit = envelope.at(travelM);
    double hardest = max(comfort.decelMps2(), -RECOVERY * limit.accelMps2());
    double overMps = filter.speedMps() - limit.speedMps();
    wantedMps2 = following(limit, stepS);
    if (out.runUp && overMps < 0) {
      // A braking curve is met no later than a slow brake needs.
      hurried.reset(filter.speedMps() - min(0, limit.accelMps2()) * RUN_UP_LEAD_S, 0);
      double pullingMps2 = hurried.followingMps2(limit, TAIL_BELOW_S + stepS);
      wantedMps2 = pullingMps2 > 0 ? max(wantedMps2, pullingMps2) : wantedMps2;
    }
    out.lowerCap = null;
    out.onStoppingCurve =
        limit.accelMps2() < 0
            && limit.footMps() == 0
            && ((out.onStoppingCurve && Math.abs(limit.footM() - brakedForM) < SAME_STOP_M)
                || wantedMps2 < min(0, capMps2));
    brakedForM = out.onStoppingCurve ? limit.footM() : brakedForM;
    if (settings.coupled()
        && limit.footMps() == 0
        && Math.abs(limit.footM() - brakedForM) < SAME_STOP_M) {
      boolean descends = ownMps2 > LEAST_OWN_MPS2 && ownMps2 < settings.drawingUpMps2;
      double easyMps2 = descends ? ownMps2 : settings.drawingUpMps2;
      double easyMps = Math.sqrt(2 * easyMps2 * max(0, limit.footM() - travelM));
      double closingMps2 = filter.closingMps2(easyMps - filter.speedMps(), TAIL_BELOW_S);
      wantedMps2 =
          min(
              wantedMps2,
              max(0, closingMps2)
                  - (descends ? ownMps2 * min(1, filter.speedMps() / max(0.1, easyMps)) : 0));
    }
    CurveReader guide = planned ? plan.guide(travelM, limit.speedMps()) : null;
    if (guide != null) {
      // A plan has corners, so a braking for time is eased before it could bring the train to rest.
      double easedMps2 =
          plan.stops(travelM)
              ? Double.NEGATIVE_INFINITY
              : min(0, filter.closingMps2(LEAST_PLANNED_MPS - filter.speedMps(), TAIL_ABOVE_S));
      cap(max(easedMps2, following(guide, stepS)), LimitKind.PLAN);
      hardest = max(hardest, -RECOVERY * guide.accelMps2());
    }
    if (authority.setSpeedMps() < Double.POSITIVE_INFINITY) {
      double closing =
          filter.closingMps2(authority.setSpeedMps() - filter.speedMps(), TAIL_BELOW_S + stepS);
      cap(max(authority.setAccelMps2() + closing, -comfort.decelMps2()), LimitKind.SET_SPEED);
    }
    freeMps =
        GATHERING_SHARE
            * min(
                min(limit.speedMps(), authority.setSpeedMps()),
                guide == null ? Double.POSITIVE_INFINITY : guide.speedMps());
    // Turning to the hardest deceleration at the comfort jerk loses half the time that it takes.
    double lostS = max(0, filter.accelMps2() + hardest) / (2 * comfort.jerkMps3());
    urgent =
        urgent
            ? overMps > 0 || filter.accelMps2() < min(0, wantedMps2) - TURNED_MPS2
            : overMps > SURPRISE_MPS && envelope.urgentMps2(travelM, speedMps, lostS) > hardest;
    double urgentMps2 = 0;
    if (urgent && overMps > 0) {
      urgentMps2 = envelope.urgentMps2(travelM, speedMps, 0);
      double toFootMps2 =
          Kinematics.evenDecelMps2(
              filter.speedMps(), limit.footMps(), max(1, limit.footM() - travelM));
      wantedMps2 = limit.falls() ? min(wantedMps2, -toFootMps2) : wantedMps2;
    }
    aimMps2 = min(urgentMps2 > hardest ? -urgentMps2 : max(wantedMps2, -hardest), capMps2);
    // At the end of a stop the locomotive eases the braking, since the air brake would be too late.
    boolean ending = out.onStoppingCurve && speedMps < SLOW_RATE_MPS;
    boolean eases =
        filter.accelMps2() > max(0, aimMps2)
            || ((airOff || ending) && filter.accelMps2() < min(0, aimMps2));
    jerkMps3 = max(leastJerkMps3(), eases ? settings.tractionJerkMps3 : comfort.jerkMps3());
  }

  private double following(CurveReader curve, double stepS) {
    return filter.followingMps2(
        curve, (filter.speedMps() < curve.speedMps() ? TAIL_BELOW_S : TAIL_ABOVE_S) + stepS);
  }

  private void cap(double accelMps2, LimitKind kind) {
    out.lowerCap = accelMps2 < wantedMps2 ? kind : out.lowerCap;
    wantedMps2 = min(wantedMps2, accelMps2);
  }

  private double leastJerkMps3() {
    return urgent || slid ? URGENT_JERK_MPS3 : out.runUp ? RunUps.JERK_MPS3 : 0;
  }

  private void publish() {
    out.speedMps = filter.speedMps();
    out.accelMps2 = filter.accelMps2();
    out.leastJerkMps3 = leastJerkMps3();
  }
}
