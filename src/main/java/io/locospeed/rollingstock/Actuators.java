package io.locospeed.rollingstock;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.DelayLine;
import io.locospeed.physics.Lag;
import io.locospeed.physics.Numbers;
import io.locospeed.train.Demand;
import org.jspecify.annotations.Nullable;

/**
 * How a train's motors and brakes answer a demand. The plant runs this on the actual train, and the
 * controller runs its own on the nominal one. For one thread; allocates nothing.
 */
public final class Actuators {
  /** A force this close to its target has reached it, so that a released brake reads zero. */
  private static final double SETTLED_N = 1;

  /** Motors with less traction than this are idle. */
  public static final double IDLE_N = 5000;

  /** No envelope falls to this share within this much speed. */
  private static final double WELL_INSIDE = 0.95;

  private static final double NEAR_MPS = 0.02;

  private final Train train;
  private final @Nullable BrakePipe pipe;
  private final @Nullable Notches notches;
  private final double pauseS;
  private final Lag driveLag;
  private final Lag engineLag;
  private final Lag directLag;
  private final Lag trainLag;

  /** The motors' and the direct brake's force, on their way to the remote locomotives. */
  private final @Nullable DelayLine remote;

  private final double remoteShare;

  private double idleS = Double.POSITIVE_INFINITY;
  private int notch;
  private double envelopeMps;
  private double envelopeN;
  private double forceN;
  private double directBrakeN;
  private double trainBrakeN;
  private double shoeFriction = 1;

  public Actuators(Train train) {
    this.train = train;
    AirBrake air = train.equipment().airBrake();
    pipe = air == null ? null : new BrakePipe(air, train);
    notches = train.equipment().notches();
    pauseS = train.equipment().brakePauseS();
    driveLag = new Lag(train.drive().lagS());
    engineLag = new Lag(max(train.drive().lagS(), notches == null ? 0 : notches.engineLagS()));
    directLag = new Lag(train.directBrake().lagS());
    trainLag = new Lag(train.trainBrake().lagS());
    remoteShare = train.consist().remoteShare();
    double delayS = train.equipment().remoteDelayS();
    remote = delayS > 0 && remoteShare > 0 ? new DelayLine(delayS) : null;
  }

  /** Jumps to where the actuators would settle under a demand. */
  public void settle(Demand demand, double speedMps) {
    forceN = inEnvelope(demand.forceN, speedMps);
    directBrakeN = directTargetN(demand, speedMps);
    if (remote != null) {
      remote.fill(forceN, directBrakeN, 0);
    }
    if (pipe != null) {
      pipe.settle(demand.airBrake());
    }
    trainBrakeN = pipe == null ? trainTargetN(demand) : pipe.share() * train.trainBrake().maxN();
  }

  /** Follows a demand for one step. The speed is zero or above. */
  public void advance(Demand demand, double speedMps, double stepS) {
    Drive drive = train.drive();
    idleS = forceN > IDLE_N ? 0 : idleS + stepS;
    // An envelope is worked out only on the side that is in use.
    double lowN =
        min(forceN, demand.forceN) >= 0 || pausing() ? 0 : -drive.maxDynamicBrakeN(speedMps);
    double highN =
        max(forceN, demand.forceN) <= 0 ? 0 : tractionN(max(forceN, demand.forceN), speedMps);
    double targetN = Numbers.clamp(demand.forceN, lowN, highN);
    Lag lag = driveLag;
    if (notches != null) {
      notch = notches.nearest(targetN, highN);
      targetN = targetN > 0 ? notches.forceN(notch, highN) : targetN;
      lag = forceN >= 0 && targetN > forceN ? engineLag : lag;
    }
    double laggedN = lag(forceN, targetN, stepS, lag);
    forceN = Numbers.clamp(Numbers.slew(forceN, laggedN, drive.rateNPerS() * stepS), lowN, highN);
    directBrakeN = lag(directBrakeN, directTargetN(demand, speedMps), stepS, directLag);
    if (remote != null) {
      remote.advance(forceN, directBrakeN, 0, stepS);
    }
    if (pipe == null) {
      trainBrakeN = lag(trainBrakeN, trainTargetN(demand), stepS, trainLag);
    } else {
      pipe.advance(demand.airBrake(), stepS);
      trainBrakeN = pipe.share() * train.trainBrake().maxN();
    }
  }

  /** Sets the friction of the brake shoes, against that at which the brakes are rated. */
  public void setShoeFriction(double factor) {
    shoeFriction = factor;
  }

  /** The supply has gone. */
  public void cutOff() {
    forceN = 0;
  }

  /** Whether DC motors have pulled too lately to brake. */
  public boolean pausing() {
    return idleS < pauseS;
  }

  public int notch() {
    return notch;
  }

  /**
   * What the train brake would give if the whole train were braked as it is so far from the head.
   */
  public double trainBrakeAtN(double fromHeadM) {
    return shoeFriction
        * (pipe == null ? trainBrakeN : pipe.shareAt(fromHeadM) * train.trainBrake().maxN());
  }

  /** Cuts the force back to the envelope at a new speed. */
  public void limitAt(double speedMps) {
    forceN = inEnvelope(forceN, speedMps);
  }

  private double inEnvelope(double wantedN, double speedMps) {
    return wantedN >= 0
        ? min(wantedN, tractionN(wantedN, speedMps))
        : max(wantedN, -train.drive().maxDynamicBrakeN(speedMps));
  }

  /** The traction envelope. It is not worked out again for a force that is well inside it. */
  private double tractionN(double wantedN, double speedMps) {
    if (wantedN > WELL_INSIDE * envelopeN
        || Math.abs(speedMps - envelopeMps) > NEAR_MPS
        || notches != null) {
      envelopeMps = speedMps;
      envelopeN = train.drive().maxTractionN(speedMps);
    }
    return envelopeN;
  }

  /** The direct brake shares the driven wheels' adhesion with the dynamic brake. */
  private double directTargetN(Demand demand, double speedMps) {
    if (demand.directBrakeN <= 0) {
      return 0;
    }
    double gripN = max(0, train.drive().adhesion().limitN(speedMps) + min(0, forceN));
    return min(demand.directBrakeN, min(gripN, train.directBrake().maxN()));
  }

  private double trainTargetN(Demand demand) {
    return Numbers.clamp(demand.airBrake(), 0, 1) * train.trainBrake().maxN();
  }

  private static double lag(double nowN, double targetN, double stepS, Lag lag) {
    double gapN = targetN - nowN;
    return Math.abs(gapN) < SETTLED_N ? targetN : nowN + gapN * lag.share(stepS);
  }

  /** At the wheel: traction above zero, dynamic brake below. */
  public double forceN() {
    return remote == null ? forceN : forceN + remoteShare * (remote.output(0) - forceN);
  }

  /** What the motors would give if all did as the leading ones do. */
  public double leadingN() {
    return forceN;
  }

  /** The same for the direct brake. */
  public double leadingDirectBrakeN() {
    return shoeFriction * directBrakeN;
  }

  /** The share of a full charge that the air brake's reservoirs hold. */
  public double charge() {
    return pipe == null ? 1 : pipe.charge();
  }

  public double directBrakeN() {
    return shoeFriction
        * (remote == null
            ? directBrakeN
            : directBrakeN + remoteShare * (remote.output(1) - directBrakeN));
  }

  public double trainBrakeN() {
    return shoeFriction * trainBrakeN;
  }

  public double frictionBrakeN() {
    return directBrakeN() + trainBrakeN();
  }
}
