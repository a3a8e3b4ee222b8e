package io.locospeed.control.law;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.api.LawInput;
import io.locospeed.train.Internals;

/**
 * The default law: feed-forward from the estimated train, and a PI on what is left.
 *
 * <pre>
 *   F = F_load + m·a_ref  +  m·Kp·e  +  m·Ki·∫e dt,     e = v_ref − v
 * </pre>
 *
 * The gains are for each kg of the estimated inertia m, so one pair suits any train. The
 * anti-windup is conditional integration: the integral rests while a limit withholds force in the
 * direction of the error.
 */
public final class FeedforwardPiLaw implements PiLaw {
  private final Gains gains;
  private final double stoppingMps2;
  private double integralMps2;
  private double errorMps;
  private double wantedN;
  private double feedForwardN;
  private double inertiaKg;

  /** A train that is past its stopping point is braked at the given rate at least. */
  public FeedforwardPiLaw(Gains gains, double stoppingMps2) {
    this.gains = gains;
    this.stoppingMps2 = stoppingMps2;
  }

  /** The reference starts from the train's own acceleration, so an empty integral gives no bump. */
  @Override
  public void reset(LawInput in) {

    integralMps2 = 0;
    errorMps = 0;
  }

  @Override
  public double step(LawInput in) {
    // The last error is integrated now that it is known what became of the last force.
    if (!Gains.windsUp(errorMps, wantedN - in.lastForceN())) {
      integralMps2 += gains.kiPerS2() * errorMps * in.stepS();
    }
    errorMps = in.referenceMps() - in.speedMps();
    inertiaKg = in.inertiaKg();
    feedForwardN = in.loadN() + inertiaKg * in.referenceAccelMps2();
    wantedN = feedForwardN + inertiaKg * (gains.kpPerS() * errorMps + integralMps2);
    return in.toStopM() < 0 ? min(wantedN, in.loadN() - inertiaKg * stoppingMps2) : wantedN;
  }

  @Override
  public void describe(Internals internals) {
    internals.feedForwardN = feedForwardN;
    internals.proportionalN = inertiaKg * gains.kpPerS() * errorMps;
    internals.integralN = inertiaKg * integralMps2;
  }
}
