package io.locospeed.control;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.Ceiling;
import io.locospeed.profile.JerkFilter;
import io.locospeed.rollingstock.Comfort;

/** The speed to track: it rises to the ceiling and follows it, within the comfort limits. */
final class ReferenceGenerator {
  /** The curves are rounded a little more gently than the reference can turn. */
  private static final double CURVE_JERK_SHARE = 0.9;

  /** The reference may brake this much harder than its curve, to get back under it. */
  private static final double RECOVERY = 1.25;

  /** The gap to the ceiling closes softly from below, since a late drive would overshoot. */
  private static final double TAIL_BELOW_S = 1.5;

  private static final double TAIL_ABOVE_S = 0.5;

  /** Told to stop, a train is held once it is down to this. */
  private static final double HALT_MPS = 0.1;

  /** A signal goes before comfort. */
  static final double URGENT_JERK_MPS3 = 0.5;

  private final Comfort comfort;
  private final JerkFilter filter;
  private double setSpeedMps = Double.POSITIVE_INFINITY;
  private double setAccelMps2;
  private boolean hurried;
  private boolean rising;
  private boolean free;

  ReferenceGenerator(Comfort comfort) {
    this.comfort = comfort;
    filter = new JerkFilter(comfort.jerkMps3());
  }

  /** The limits of the curves that a reference with these limits can follow. */
  static Comfort curves(Comfort comfort) {
    return new Comfort(
        comfort.accelMps2(), comfort.decelMps2(), CURVE_JERK_SHARE * comfort.jerkMps3());
  }

  void reset(double speedMps, double accelMps2) {
    filter.reset(speedMps, accelMps2);
  }

  void setSpeed(double speedMps, double accelMps2) {
    setSpeedMps = speedMps;
    setAccelMps2 = accelMps2;
  }

  /** Whether the set speed is zero and the train has as good as stopped. */
  boolean halted(double speedMps) {
    return setSpeedMps == 0 && speedMps < HALT_MPS;
  }

  /**
   * Takes one step.
   *
   * @param mostMps2 the most acceleration that the train has, and may use
   * @param urgentMps2 how hard it may brake if a signal has put it over a ceiling
   */
  void advance(Ceilings ceilings, double mostMps2, double urgentMps2, double stepS) {
    double wanted = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ceilings.count(); i++) {
      Ceiling one = ceilings.get(i);
      double tailS = filter.speedMps() < one.speedMps() ? TAIL_BELOW_S : TAIL_ABOVE_S;
      wanted = min(wanted, filter.followingMps2(one, tailS + stepS));
    }
    Ceiling ceiling = ceilings.lowest();
    if (setSpeedMps < Double.POSITIVE_INFINITY) {
      double closing = filter.closingMps2(setSpeedMps - filter.speedMps(), TAIL_BELOW_S + stepS);
      wanted = min(wanted, max(setAccelMps2 + closing, -comfort.decelMps2()));
    }
    double hardest = max(comfort.decelMps2(), -RECOVERY * ceiling.accelMps2());
    free = wanted > mostMps2;
    rising = wanted > max(0, mostMps2);
    boolean surprised = urgentMps2 > hardest && filter.speedMps() > ceiling.speedMps();
    wanted = min(surprised ? -urgentMps2 : max(wanted, -hardest), mostMps2);
    hurried = surprised || (hurried && filter.accelMps2() < -hardest);
    double jerkMps3 = hurried ? max(URGENT_JERK_MPS3, comfort.jerkMps3()) : comfort.jerkMps3();
    filter.advance(Numbers.slew(filter.accelMps2(), wanted, jerkMps3 * stepS), stepS);
  }

  /** Goes along with a train that is left to coast. */
  void driftTo(double speedMps) {
    filter.reset(speedMps, filter.accelMps2());
  }

  /** Whether nothing ahead calls for more slowing than the train has by itself. */
  boolean free() {
    return free;
  }

  /** Keeps the reference from running away from a train that cannot keep up. */
  void capAt(double speedMps) {
    filter.reset(min(filter.speedMps(), speedMps), filter.accelMps2());
  }

  /** Whether it would speed up more than the train can. */
  boolean rising() {
    return rising;
  }

  /** Whether it is braking beyond its limits, for a signal. */
  boolean hurried() {
    return hurried;
  }

  double speedMps() {
    return filter.speedMps();
  }

  double accelMps2() {
    return filter.accelMps2();
  }
}
