package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/**
 * The room that a reference leaves for a real loop's errors.
 *
 * @param speedMps how far under each limit to run
 * @param timeS how long before a limit to be down to it, and how long after it to stay there
 * @param brakeShare the share of the brakes that a braking curve counts on
 * @param mostShare the margin never takes more than this share of a crawling speed
 */
public record Margins(double speedMps, double timeS, double brakeShare, double mostShare) {
  public static final Margins NONE = new Margins(0, 0, 1);

  /** From simulation: the most share of a limit that a rigid train needs, and a coupled one. */
  private static final double RIGID_SHARE = 0.15;

  private static final double COUPLED_SHARE = 0.25;

  /** On a slope that needs most of the brake, a curve still uses this share of what is left. */
  private static final double STEEP_SHARE = 0.3;

  public Margins {
    Numbers.require(speedMps >= 0 && timeS >= 0, "a margin cannot be negative");
    Numbers.require(brakeShare > 0 && brakeShare <= 1, "the brake share runs from 0 to 1");
  }

  public Margins(double speedMps, double timeS, double brakeShare) {
    this(speedMps, timeS, brakeShare, RIGID_SHARE);
  }

  /** For a coupled train, whose slow loop strays as far at a crawl as at speed. */
  public Margins coupled() {
    return new Margins(speedMps, timeS, brakeShare, COUPLED_SHARE);
  }

  public Margins plus(double moreMps, double moreS) {
    return new Margins(speedMps + moreMps, timeS + moreS, brakeShare, mostShare);
  }

  public double below(double limitMps) {
    return limitMps - min(speedMps, mostShare * limitMps);
  }

  double spareM(double limitMps) {
    return timeS * limitMps;
  }

  /** The retarding force to plan with, from the brakes and a load that may push downhill. */
  public double retardingN(double brakeN, double loadN) {
    double fullN = brakeN + loadN;
    double sharedN = brakeShare * brakeN + loadN;
    return max(sharedN, fullN > 0 ? STEEP_SHARE * fullN : fullN / STEEP_SHARE);
  }
}
