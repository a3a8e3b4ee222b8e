package io.locospeed.control.tuning;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The longitudinal modes of a coupled train, and what the speed loop does to them.
 *
 * <p>As an even bar the train has modes at ωₙ = 2πn / T, with the shapes cos(nπx), and its couplers
 * damp each at the rate σₙ = ωₙ²·c / 2k. The sensor is at the head, where every mode swings. The
 * loop feeds that speed back through C(s), a delay and a lag H(s), and the locomotives, whose hold
 * on the mode is pₙ = Σ share·cos(nπx)·e^(−s·delay). The mode then decays at about
 *
 * <pre>
 *   σ = σₙ + Re[ pₙ·C·H / (1 + C·H / s) ],     s = jωₙ
 * </pre>
 */
public final class Stretching {
  /**
   * The feedback from the head's speed. An observer of the whole train takes the residual e with
   * the gains bandwidth + damping for its speed and bandwidth² / 4 for its load, a PI acts on its
   * speed, and −damping·e is added to the acceleration. All are in 1/s.
   */
  public record Feedback(double kpPerS, double bandwidthPerS, double dampingPerS) {}

  /** One mode, with the rates at which it decays on its own and in closed loop, in 1/s. */
  public record Mode(int number, double periodS, double freeDecayPerS, double decayPerS) {}

  private record Complex(double re, double im) {
    Complex plus(double real, double imaginary) {
      return new Complex(re + real, im + imaginary);
    }

    Complex times(Complex other) {
      return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex over(Complex other) {
      double square = other.re * other.re + other.im * other.im;
      return times(new Complex(other.re / square, -other.im / square));
    }
  }

  /** Slack and a heavier load lower a mode's frequency, and a lighter one raises it. */
  private static final double LOWER = 0.75;

  private static final double HIGHER = 1.1;

  /** From simulation: crossing the slack lengthens the period as if it were done at this speed. */
  private static final double CROSSING_MPS = 0.4;

  /**
   * Assumed: a sensor may be quicker than is allowed for, and a drive slower than its file says.
   * That is allowed for in the first mode, which is the one that a loop can keep going.
   */
  private static final double[] DELAY_ERRORS_S = {-0.3, 0, 0.15};

  /**
   * From simulation: a train that coasts may rattle in its slack at this share of its frequency.
   */
  private static final double RATTLING = 0.5;

  /** The loop must leave each mode this share of its own damping. */
  private static final double KEPT_SHARE = 0.2;

  /** Above this the drive no longer answers, and the couplers damp strongly. */
  private static final double HIGHEST_RAD_PER_S = 6;

  /** Assumed: knocks across the slack damp a train at least as much as this c / 2k does. */
  private static final double LEAST_DAMPING_S = 0.005;

  /** Ki / Kp² of the default gains. */
  private static final double INTEGRAL_SHARE = 0.08;

  private static final double[] DAMPING_SHARES = {1, 0.7, 0.5, 0.35, 0.25, 0.17, 0.1, 0.05, 0};
  private static final double MOST_BANDWIDTH_PER_S = 1.5;
  private static final double LEAST_BANDWIDTH_PER_S = 0.02;

  private final Train train;
  private final double periodS;
  private final double dampingS;
  private final double delayS;
  private final double lagS;
  private final double[] detunings;

  /** The delay is all of it from the head's motion to the start of the drive's answer. */
  public Stretching(Train train, Couplers couplers, double delayS) {
    this.train = train;
    this.delayS = delayS;
    periodS = couplers.periodS(train.consist());
    dampingS = Math.max(LEAST_DAMPING_S, couplers.dampingNPerMps() / couplers.stiffnessNPerM() / 2);
    double slackS = couplers.slackM() * (train.consist().count() - 1) / CROSSING_MPS;

    Notches notches = train.equipment().notches();
    // An engine lags only as it takes on load.
    lagS = Math.max(train.drive().lagS(), notches == null ? 0 : notches.engineLagS() / 2);
    // A short train that rattles in its slack finds the frequency at which the feedback feeds it.
    double opposed = Numbers.clamp(periodS / (2 * (delayS + lagS)), RATTLING, 1);
    detunings =
        new double[] {1, LOWER, HIGHER, Math.min(LOWER, periodS / (periodS + slackS)), opposed};
  }

  private double periodS(int mode) {
    return periodS / mode;
  }

  /** Each mode under the designed feedback, whose Kp is at most this. */
  public List<Mode> modes(double mostKpPerS) {
    Feedback designed = design();
    Feedback used =
        new Feedback(
            Math.min(mostKpPerS, designed.kpPerS), designed.bandwidthPerS, designed.dampingPerS);
    return IntStream.rangeClosed(1, modes())
        .mapToObj(n -> new Mode(n, periodS(n), freeDecayPerS(n), decayPerS(n, used)))
        .toList();
  }

  /** How many modes the loop can act on. */
  private int modes() {
    return (int)
        Numbers.clamp(HIGHEST_RAD_PER_S * periodS / (2 * Math.PI), 1, train.consist().count() - 1);
  }

  /** The rate at which a mode decays with no feedback, in 1/s. */
  private double freeDecayPerS(int mode) {
    return dampingS * Math.pow(2 * Math.PI / periodS(mode), 2);
  }

  /**
   * The same in closed loop, at the worst of its likely frequencies and delays. Below zero it
   * grows.
   */
  public double decayPerS(int mode, Feedback feedback) {
    double leastPerS = Double.POSITIVE_INFINITY;
    for (double detuning : detunings) {
      for (double errorS : mode == 1 ? DELAY_ERRORS_S : new double[] {0}) {
        leastPerS =
            Math.min(
                leastPerS,
                decayPerS(
                    mode,
                    feedback,
                    detuning * 2 * Math.PI / periodS(mode),
                    Math.max(0, delayS + errorS)));
      }
    }
    return leastPerS;
  }

  private double decayPerS(int mode, Feedback feedback, double omega, double loopDelayS) {
    Complex loop =
        controller(feedback, omega)
            .times(delay(omega, loopDelayS))
            .over(new Complex(1, omega * lagS));
    Complex closed =
        loop.times(hold(mode, omega))
            .over(loop.times(hold(0, omega)).over(new Complex(0, omega)).plus(1, 0));
    return dampingS * omega * omega + closed.re;
  }

  /** The quickest feedback that keeps every mode damped, and damps the first most. */
  public Feedback design() {
    Feedback best = null;
    for (double bandwidth = Math.min(MOST_BANDWIDTH_PER_S, 4 / periodS);
        best == null;
        bandwidth *= 0.85) {
      // A train answers as a far lighter one until a wave has been down it, so Kp ≤ 2 / T.
      double kpPerS = Math.min(2 / periodS, 2 * bandwidth);
      boolean last = bandwidth < LEAST_BANDWIDTH_PER_S;
      for (double share : DAMPING_SHARES) {
        Feedback tried = new Feedback(kpPerS, bandwidth, share * 2 / periodS);
        if (last
            ? best == null || leastDecayPerS(tried) > leastDecayPerS(best)
            : keepsDamping(tried) && (best == null || decayPerS(1, tried) > decayPerS(1, best))) {
          best = tried;
        }
      }
    }
    return best;
  }

  private boolean keepsDamping(Feedback feedback) {
    return IntStream.rangeClosed(1, modes())
        .allMatch(mode -> decayPerS(mode, feedback) > KEPT_SHARE * freeDecayPerS(mode));
  }

  /** That of the mode that decays most slowly. */
  private double leastDecayPerS(Feedback feedback) {
    return IntStream.rangeClosed(1, modes())
        .mapToDouble(mode -> decayPerS(mode, feedback))
        .min()
        .orElseThrow();
  }

  private static Complex controller(Feedback f, double omega) {
    Complex pi = new Complex(f.kpPerS, -INTEGRAL_SHARE * f.kpPerS * f.kpPerS / omega);
    Complex estimate = new Complex(f.bandwidthPerS, 0).over(pi.plus(0, omega));
    return pi.times(estimate)
        .plus(f.dampingPerS, -f.bandwidthPerS * f.bandwidthPerS / 4 / omega)
        .over(estimate.plus(1, 0));
  }

  private Complex hold(int mode, double omega) {
    Consist consist = train.consist();
    Complex sum = new Complex(0, 0);
    double aheadKg = 0;
    for (Vehicles group : consist.vehicles()) {
      double groupKg = group.count() * group.massKg();
      if (group.powered()) {
        double share =
            (double) group.count()
                / consist.poweredCount()
                * Math.cos(mode * Math.PI * (aheadKg + groupKg / 2) / consist.massKg());
        Complex late = delay(omega, aheadKg == 0 ? 0 : train.equipment().remoteDelayS());
        sum = sum.plus(share * late.re, share * late.im);
      }
      aheadKg += groupKg;
    }
    return sum;
  }

  private static Complex delay(double omega, double delayS) {
    return new Complex(Math.cos(omega * delayS), -Math.sin(omega * delayS));
  }
}
