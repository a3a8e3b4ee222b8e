package io.locospeed.control;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Notches;

/** Holds a diesel's speed within a band, so that the notch seldom changes. */
final class NotchSelector {
  /** The speed may wander this far each way. */
  static final double BAND_MPS = 0.15;

  /** The notch changes once the wanted force is this share of a notch away from it. */
  private static final double CHANGE_SHARE = 0.85;

  private final Notches notches;
  private int notch;

  NotchSelector(Notches notches) {
    this.notches = notches;
  }

  /** Weakens a speed error inside the band, so that the band's edge is worth one notch. */
  double softened(double errorMps, double gainNPerMps, double envelopeN) {
    double insideMps = Numbers.clamp(errorMps, -BAND_MPS, BAND_MPS);
    double share = Math.min(1, notches.forceN(1, envelopeN) / (gainNPerMps * BAND_MPS));
    return errorMps - insideMps + share * insideMps;
  }

  /** The traction to demand: that of the notch nearest to a force, and not over a cap. */
  double forceN(double wantedN, double capN, double envelopeN) {
    double stepN = notches.forceN(1, envelopeN);
    if (wantedN <= 0
        || Math.abs(wantedN - notch * stepN) > CHANGE_SHARE * stepN
        || wantedN >= envelopeN) {
      notch = notches.nearest(wantedN, envelopeN);
    }
    notch = Math.min(notch, (int) (capN / stepN + 1e-6));
    return notch * stepN;
  }

  /** The least notch that gives a force. */
  double atLeastN(double wantedN, double envelopeN) {
    notch = notches.nearest(wantedN + 0.499 * notches.forceN(1, envelopeN), envelopeN);
    return notches.forceN(notch, envelopeN);
  }
}
