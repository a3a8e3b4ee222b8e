package io.locospeed.route;

import io.locospeed.physics.Units;
import java.util.List;

/** The turnout and ATS rules that Günindi and Ülker (2024) obey. */
public final class SignalRules {
  /** Over a diverging turnout. */
  public static final double TURNOUT_MPS = 30 * Units.KMH;

  public static final double YELLOW_MPS = 65 * Units.KMH;
  public static final double YELLOW_GRACE_S = 20;
  public static final double MAGNET_MPS = 40 * Units.KMH;
  public static final double MAGNET_BEFORE_ENTRY_M = 300;

  /**
   * The rule is "under 65 km/h within 20 s", and a limit needs a place. A train that is at 65 km/h
   * 20 s after the signal has covered at least this distance, even if it accelerated at 1.2 m/s².
   */
  private static final double YELLOW_GRACE_M = YELLOW_MPS * YELLOW_MPS / (2 * 1.2);

  private SignalRules() {}

  /**
   * How far beyond a yellow signal a train must be down to 65 km/h, if it passed at this speed and
   * brakes evenly. That takes it 18 s of the 20.
   */
  public static double yellowDueM(double passingMps) {
    return (YELLOW_GRACE_S - 2) * (Math.max(passingMps, YELLOW_MPS) + YELLOW_MPS) / 2;
  }

  /** The limits that one of a journey's signals imposes unless it is green, in travel positions. */
  public static List<Section> caution(List<Signal> facing, int index) {
    Signal signal = facing.get(index);
    double atM = signal.facing().travelM(signal.positionM());
    // It runs on through the next signal's grace, since a second yellow brings no second grace.
    double nextM =
        index + 1 < facing.size()
            ? signal.facing().travelM(facing.get(index + 1).positionM())
            : Double.POSITIVE_INFINITY;
    Section yellow =
        new Section(atM + YELLOW_GRACE_M, Math.max(nextM, atM + 1) + YELLOW_GRACE_M, YELLOW_MPS);
    return signal.entry()
        ? List.of(yellow, new Section(atM - MAGNET_BEFORE_ENTRY_M, atM, MAGNET_MPS))
        : List.of(yellow);
  }
}
