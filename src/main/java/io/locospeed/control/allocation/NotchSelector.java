package io.locospeed.control.allocation;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Notches;

/** Holds a diesel's speed within a band, so that the notch seldom changes. */
public final class NotchSelector {
  /** The speed may wander this far each way. */
  public static final double BAND_MPS = 0.15;

  /** The notch changes once the wanted force is this share of a notch away from it. */
  private static final double CHANGE_SHARE = 0.85;

  /** Below this speed a train is making a stop, and its speed may not wander. */
  private static final double CRUISING_MPS = 3;

  private final Notches notches;
  private int notch;

  public NotchSelector(Notches notches) {
    this.notches = notches;
  }

  /** Weakens a speed error inside the band, so that the band's edge is worth one notch. */
  public double softened(double errorMps, double speedMps, double gainNPerMps, double envelopeN) {
    if (speedMps <= CRUISING_MPS) {
      return errorMps;
    }
    double insideMps = Numbers.clamp(errorMps, -BAND_MPS, BAND_MPS);
    double share = Math.min(1, notches.stepN(envelopeN) / (gainNPerMps * BAND_MPS));
    return errorMps - insideMps + share * insideMps;
  }

  /** The traction to demand: that of the notch nearest to a force, and not over a cap. */
  public double forceN(double wantedN, double capN, double envelopeN) {
    double stepN = notches.stepN(envelopeN);
    if (wantedN <= 0
        || Math.abs(wantedN - notch * stepN) > CHANGE_SHARE * stepN
        || wantedN >= envelopeN) {
      notch = notches.nearest(wantedN, envelopeN);
    }
    notch = Math.min(notch, notches.under(capN, envelopeN));
    return wantedN > 0 ? notch * stepN : wantedN;
  }

  /** The least notch that gives a force. */
  public double atLeastN(double wantedN, double envelopeN) {
    notch = notches.nearest(wantedN + 0.499 * notches.stepN(envelopeN), envelopeN);
    return wantedN > 0 ? notches.forceN(notch, envelopeN) : wantedN;
  }
}
