package io.locospeed.authority;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Kinematics;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.CurveReader;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.route.LimitKind;

/**
 * The highest speed at each place from which every limit and the stopping point of the movement
 * authority can be met, in one style of driving. It is built anew when the authority changes.
 */
public final class SpeedEnvelope {
  /**
   * A far stopping point is replaced by a nearer one, so that a change costs the same on a line of
   * any length. That one is moved on well before its braking curve matters.
   */
  private static final double WINDOW_M = 30_000;

  private static final double AHEAD_M = 3000;
  private static final double BEHIND_M = 100;

  /**
   * A limit that comes late is braked for with this much to spare, and met this long before it
   * starts.
   */
  private static final double URGENCY = 1.15;

  private static final double EARLY_S = 1.5;

  private final MovementAuthority authority;
  private final BrakingCurves curves;
  private final CurveReader reader = CurveReader.empty();
  private int revision;
  private double fromM;
  private double toM;

  public SpeedEnvelope(MovementAuthority authority, BrakingCurves curves) {
    this.authority = authority;
    this.curves = curves;
    curves.obey(authority.zones());
  }

  /** Brings it up to date for a train at this place. */
  public void update(double travelM) {
    if (revision == authority.revision() && travelM >= fromM && travelM < toM) {
      return;
    }
    revision = authority.revision();
    curves.allowFor(authority.room().speedShare(), authority.room().speedMps());
    curves.weigh(authority.massScale());
    double stopM = authority.stopM();
    fromM = min(travelM, stopM) - BEHIND_M;
    toM = fromM;
    for (double endM = travelM + WINDOW_M; toM <= travelM + AHEAD_M; endM += endM - travelM) {
      reader.switchTo(
          curves.build(
              authority.drivenLimits(),
              fromM,
              min(endM, stopM),
              endM < stopM ? Double.POSITIVE_INFINITY : authority.endOfAuthorityM()));
      toM = endM >= stopM ? Double.POSITIVE_INFINITY : curves.brakingFromM() - AHEAD_M;
    }
  }

  /** The reader is shared, so read it before the next call. */
  public CurveReader at(double travelM) {
    return reader.moveTo(travelM);
  }

  public double setSpeedMps() {
    return authority.setSpeedMps();
  }

  /** The limit that holds at a place, or that the envelope is braking for there. */
  public LimitKind binding(double travelM) {
    if (at(travelM).footMps() == 0) {
      return authority.stopsForSignal() ? LimitKind.SIGNAL : LimitKind.STOP;
    }
    return curves.kindAt(reader.falls() ? reader.footM() + 1e-3 : travelM);
  }

  /**
   * The even deceleration that meets every limit ahead and the stopping point, however late they
   * came, if it begins after so many seconds.
   */
  public double urgentMps2(double travelM, double speedMps, double afterS) {
    SpeedLimits limits = authority.limits();
    double stopM = authority.stopM();
    double decel =
        Kinematics.evenDecelMps2(speedMps, 0, max(1, stopM - travelM - afterS * speedMps));
    for (int i = limits.indexAt(travelM) + 1;
        limits.fromM(i) < min(stopM, travelM + WINDOW_M);
        i++) {
      double roomM =
          max(limits.fromM(i) - travelM - (afterS + EARLY_S) * speedMps, max(1, speedMps));
      decel = max(decel, Kinematics.evenDecelMps2(speedMps, limits.limitMps(i), roomM));
    }
    return URGENCY * decel;
  }
}
