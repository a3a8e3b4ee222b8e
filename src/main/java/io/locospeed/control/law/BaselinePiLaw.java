package io.locospeed.control.law;

import static io.locospeed.physics.Numbers.min;

import io.locospeed.api.LawInput;
import io.locospeed.physics.Numbers;
import io.locospeed.train.Internals;

/**
 * The law of Günindi and Ülker (2024): a PI with no feed-forward.
 *
 * <pre>
 *   F = m·Kp·e + m·Ki·∫e dt,     e = b·v_ref + (1 − b)·lag(v_ref, Kp/Ki) − v
 * </pre>
 *
 * A PI on the bare error always overshoots a step on a train. The set-point weight b puts the zero
 * on the slower pole, so the loop answers as a first-order lag. It is a half for a double pole.
 */
public final class BaselinePiLaw implements PiLaw {
  private final Gains gains;
  private final double weight;
  private final double lagS;
  private double laggedMps;
  private double setPointMps;
  private double integralN;
  private double errorMps;
  private double wantedN;

  public BaselinePiLaw(Gains gains) {
    this.gains = gains;
    double kp = gains.kpPerS();
    weight = (1 + Math.sqrt(Math.max(0, 1 - 4 * gains.kiPerS2() / (kp * kp)))) / 2;
    lagS = gains.kiPerS2() > 0 ? kp / gains.kiPerS2() : 0;
  }

  @Override
  public void reset(LawInput in) {
    laggedMps = in.speedMps();
    integralN = in.lastForceN();
    errorMps = 0;
  }

  /** Empties the integral, in a replay whose train does not answer the law. */
  public void forget() {
    integralN = 0;
    errorMps = 0;
  }

  @Override
  public double step(LawInput in) {
    if (!Gains.windsUp(errorMps, wantedN - in.lastForceN())) {
      integralN += in.inertiaKg() * gains.kiPerS2() * errorMps * in.stepS();
    }
    laggedMps += (in.referenceMps() - laggedMps) * Numbers.lagShare(in.stepS(), lagS);
    setPointMps = weight * in.referenceMps() + (1 - weight) * laggedMps;
    errorMps = setPointMps - in.speedMps();
    wantedN = in.inertiaKg() * gains.kpPerS() * errorMps + integralN;
    return in.toStopM() < 0 ? min(wantedN, in.loadN()) : wantedN;
  }

  public double setPointMps() {
    return setPointMps;
  }

  /** How far a train that follows the set-point is behind one that follows the reference. */
  public double lagM() {
    return (1 - weight) * lagS * laggedMps;
  }

  @Override
  public void describe(Internals internals) {
    internals.feedForwardN = 0;
    internals.proportionalN = wantedN - integralN;
    internals.integralN = integralN;
  }
}
