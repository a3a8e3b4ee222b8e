package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Status;

/** Makes the layer's own demands: the full service brake, and the demand in a fault. */
final class FailSafe {

  private final Train train;
  private final Bounds bounds;
  private final Dynamics dynamics;
  private final LineLoad load;
  private final NeutralSections neutral;
  private final double mostLocomotiveN;
  private final ZoneLimits zones;
  private final double airPerS;
  private final double withAirN;
  private final double locomotiveNPerS;
  private final Demand holding = new Demand();
  private double keptLocomotiveN;

  FailSafe(Train train, Journey journey, Bounds bounds, Dynamics dynamics, ZoneLimits zones) {
    this.zones = zones;
    this.train = train;
    this.bounds = bounds;
    this.dynamics = dynamics;
    load = new LineLoad(journey, train.consist());
    neutral = new NeutralSections(journey, train);
    mostLocomotiveN = Ramps.steadyBuffN(train);
    airPerS = Ramps.airBrakePerS(train);
    withAirN = Ramps.buffWithAirN(train);
    locomotiveNPerS = Ramps.locomotiveNPerS(train);
  }

  /** Sets the whole train brake, and all that the locomotive may give where it is. */
  void applyFully(Demand demand) {
    double speedMps = max(0, bounds.lowMps);
    double zoneN =
        ZoneLimits.USABLE_SHARE
            * zones.dynamicBrakeN(
                bounds.rearM,
                bounds.frontM,
                bounds.highMps,
                min(locomotiveNPerS, train.drive().rateNPerS() / 2));
    boolean noMotors =
        dynamics.pausing() || neutral.motorsLeftS(bounds.rearM, bounds.frontM, bounds.highMps) <= 0;
    double dynamicN =
        noMotors ? 0 : min(min(mostLocomotiveN, zoneN), train.drive().maxDynamicBrakeN(speedMps));
    double directN = noMotors ? train.standInBrakeN(speedMps) : train.directServiceN(speedMps);
    demand.forceN = 0 - dynamicN;
    demand.directBrakeN = max(demand.directBrakeN, min(directN, mostLocomotiveN - dynamicN));
    demand.trainBrake = 1;
  }

  /**
   * Holds a demand to the ramps that the couplers bear, from the last one. The air brake's least
   * step comes at once.
   */
  void ramp(Demand last, Demand demand, double stepS) {
    AirBrake air = train.equipment().airBrake();
    double lastN = last.forceN - last.directBrakeN;
    // The rising air brake bunches the train already, so the locomotive's brakes wait for it.
    boolean waits = air != null && last.airBrake() < 1;
    double leastN = max(lastN - locomotiveNPerS * stepS, min(lastN, waits ? 0 : -withAirN));
    demand.forceN = max(demand.forceN, leastN + min(demand.directBrakeN, last.directBrakeN));
    demand.directBrakeN = min(demand.directBrakeN, max(0, demand.forceN - leastN));
    demand.trainBrake =
        air == null
            ? demand.trainBrake
            : min(demand.trainBrake, max(air.minStep(), last.airBrake() + airPerS * stepS));
  }

  /** Begins a fault. Traction goes at once, and the brakes stay on. */
  void enter(Demand demand) {
    demand.forceN = min(0, demand.forceN);
    demand.sand = false;
    demand.referenceMps = 0;
    keptLocomotiveN = demand.directBrakeN - demand.forceN;
    demand.trainBrake = demand.status == Status.OVERSPEED ? 1 : demand.trainBrake;
  }

  /**
   * Runs one cycle of a fault, in which the brakes can only grow. The reading may be false or NaN.
   */
  void keep(Demand demand, double readMps) {
    // A kept dynamic brake would fade to nothing as the train slows.
    double speedMps = max(0, min(bounds.lowMps, readMps));
    keptLocomotiveN = max(keptLocomotiveN, -demand.forceN);
    double fadedN = keptLocomotiveN - train.drive().maxDynamicBrakeN(speedMps);
    demand.directBrakeN = max(demand.directBrakeN, min(fadedN, train.directServiceN(speedMps)));
    if (train.directBrake().maxN() == 0 && train.trainBrake().maxN() > 0) {
      demand.trainBrake = max(demand.trainBrake, min(1, fadedN / train.trainBrake().maxN()));
    }
    // The slope under a train that rolls back may be worse than the route says.
    if (demand.status == Status.ROLL_BACK || (bounds.lowMps < -Units.STANDSTILL_MPS)) {
      hold(demand, 1);
    } else if (bounds.highMps < Units.STANDSTILL_MPS) {
      // A train that has coasted to rest could creep away, too slowly for its sensor to show.
      hold(demand, 0);
    }
  }

  /** Applies the holding brake, with at least a share of the train brake. */
  private void hold(Demand demand, double leastShare) {
    load.moveTo(bounds.centreM);
    Holding.settled(train, load.gradientN(), holding);
    demand.directBrakeN = max(demand.directBrakeN, holding.directBrakeN);
    demand.trainBrake = max(demand.trainBrake, max(leastShare, holding.trainBrake));
    boolean noFriction = train.trainBrake().maxN() + train.directBrake().maxN() == 0;
    demand.forceN =
        noFriction && leastShare > 0 ? -train.drive().maxDynamicBrakeN(0) : demand.forceN;
  }
}
