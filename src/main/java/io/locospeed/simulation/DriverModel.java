package io.locospeed.simulation;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.control.allocation.ForceLimits;
import io.locospeed.control.allocation.NotchSelector;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.RunUps;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.WholeTrainSpeed;
import io.locospeed.route.Phase;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A practised driver who follows the advice. Every value in it is assumed.
 *
 * <p>The driver reads the display ten times a second, and acts on it a reaction time later. From it
 * comes the acceleration to aim at: the gap to the advised speed over a few seconds, or the even
 * deceleration to the advised target. The driver knows the line and the nominal train, sets the
 * lever for that acceleration, and corrects it by feel. The air brake is set as advised, and the
 * last metres to a stop are judged by eye. The driver never looks at a limit or a signal, so the
 * advice alone keeps them.
 */
public final class DriverModel {
  private static final double LOOK_S = 0.1;
  private static final double CLOSING_S = 4;
  private static final double CRAWLING_MPS = 3;
  private static final double FEEL_S = 3;

  /** The lever takes this long from off to full. */
  private static final double LEVER_S = 2.5;

  /** A stop is judged by eye within this time at the present speed. */
  private static final double BY_EYE_S = 5;

  private static final double DRAWING_UP_M = 15;
  private static final double DRAWING_UP_MPS2 = 0.12;
  private static final double COUPLER_SHARE = 0.75;

  /**
   * A surge of a long train is felt from this speed, and met with up to this share of the limit.
   */
  private static final double FELT_MPS = 0.1;

  private static final double SURGE_SHARE = 0.25;

  private final Plant plant;
  private final Train train;
  private final Comfort comfort;
  private final LineLoad load;
  private final NeutralSections neutral;
  private final RunUps runUps;
  private final ForceLimits limits;
  private final @Nullable NotchSelector notches;
  private final double inertiaKg;
  private final double periodS;
  private final double dampingNPerMps;
  private final @Nullable WholeTrainSpeed whole;
  private final double mostDrawN;
  private final double mostBuffN;
  private final Advice[] seen;
  private final double[] seenAtM;
  private final Demand levers = new Demand();
  private final Demand holding = new Demand();
  private final Sample gauges = new Sample();
  private int oldest;
  private double lookedS = Double.NaN;
  private double leverN;
  private double aimMps2;
  private double roundedN;
  private double correctionMps2;
  private double feltMps;
  private double feltMps2;
  private double pulledS = Double.NEGATIVE_INFINITY;
  private double gripN = Double.POSITIVE_INFINITY;
  private boolean slipped;

  public DriverModel(Scenario scenario, Plant plant) {
    this.plant = plant;
    train = scenario.nominal();
    comfort = scenario.controller().comfortFor(train);
    load = new LineLoad(scenario.journey(), train.consist());
    neutral = new NeutralSections(scenario.journey(), train);
    runUps = new RunUps(scenario.journey(), train);
    limits = new ForceLimits(train);
    Notches throttle = train.equipment().notches();
    notches = throttle == null ? null : new NotchSelector(throttle);
    inertiaKg = train.consist().inertiaKg();
    Couplers couplers = train.equipment().couplers();
    periodS = train.stretchingPeriodS();
    dampingNPerMps = inertiaKg * TrainTuning.of(train).dampingPerS();
    whole = couplers == null ? null : new WholeTrainSpeed(train);
    mostDrawN =
        couplers == null
            ? Double.POSITIVE_INFINITY
            : COUPLER_SHARE * couplers.maxDrawN() / (1 - train.consist().remoteShare());
    mostBuffN =
        COUPLER_SHARE
            / Ramps.STEADY_SHARE
            * Ramps.steadyBuffN(train)
            / (1 - train.consist().remoteShare());
    seen =
        Stream.generate(Advice::new)
            .limit(Math.round(scenario.driverReactionS() / LOOK_S) + 1)
            .toArray(Advice[]::new);
    seenAtM = new double[seen.length];
  }

  /** Works the levers while the controller advises, and leaves its demand alone otherwise. */
  public void drive(Demand demand) {
    if (demand.mode() != Mode.ADVISORY) {
      lookedS = Double.NaN;
      return;
    }
    if (Double.isNaN(lookedS)) {
      for (Advice old : seen) {
        old.now = null;
      }
      feltMps = plant.speedMps();
      leverN = plant.forceN();
      if (whole != null) {
        whole.restart(feltMps);
      }
    }
    if (!(plant.timeS() - lookedS < LOOK_S - 1e-9)) {
      double stepS = Double.isNaN(lookedS) ? LOOK_S : plant.timeS() - lookedS;
      lookedS = plant.timeS();
      seen[oldest].set(demand.advice);
      seenAtM[oldest] = plant.travelM();
      oldest = (oldest + 1) % seen.length;
      act(seen[oldest], seenAtM[oldest] + seen[oldest].nextM - plant.travelM(), stepS);
    }
    demand.forceN = levers.forceN;
    demand.directBrakeN = levers.directBrakeN;
    demand.trainBrake = levers.trainBrake;
    demand.sand = levers.sand;
  }

  private void act(Advice advice, double toGoM, double stepS) {
    load.moveTo(plant.travelM());
    feel(stepS);
    double speedMps = max(0, whole == null ? plant.speedMps() : feltMps);
    // Traction that has been asked for may not have come yet.
    pulledS = max(plant.forceN(), levers.forceN) > Actuators.IDLE_N ? plant.timeS() : pulledS;
    boolean stopping = advice.next == Phase.WAIT;
    boolean atRest = speedMps < Units.STANDSTILL_MPS / 4;
    boolean byEye = stopping && toGoM < BY_EYE_S * speedMps + 0.1;
    if (advice.now == Phase.WAIT
        || (advice.now == null && speedMps < 1)
        || (atRest && advice.now == Phase.BRAKE)
        || (byEye && toGoM < 0.05 + speedMps / 2 && speedMps < 0.3)) {
      Holding.demand(train, load.holdingGradientN(), plant.frictionBrakeN(), levers);
      leverN = 0;
      correctionMps2 = 0;
      return;
    }
    double wantedMps2 =
        byEye ? -speedMps * speedMps / (2 * max(0.05, toGoM)) : aim(advice, toGoM, speedMps);
    if (stopping && toGoM < DRAWING_UP_M) {
      wantedMps2 = min(wantedMps2, min(DRAWING_UP_MPS2, byEye ? 0 : (toGoM / 4 - speedMps) / 2));
    }
    boolean coasts = Double.isNaN(wantedMps2);
    double airN = plant.airBrakeShare() * train.trainBrake().maxN();
    // A train that only keeps its speed rattles in its slack, which a quick hand would keep going.
    double lagS = advice.now == Phase.HOLD && !byEye ? min(periodS, CLOSING_S) : 0;
    aimMps2 +=
        ((coasts ? 0 : wantedMps2 + correctionMps2) - aimMps2) * Numbers.lagShare(stepS, lagS);
    double wantedN = coasts ? 0 : load.totalN(speedMps) + inertiaKg * aimMps2;
    wantedN = atRest ? max(wantedN, 1.3 * load.gradientN()) : wantedN;
    work(wantedN, coasts ? 0 : airN, advice, byEye, speedMps, stepS);
    if (!atRest) {
      double expectedMps2 =
          (plant.forceN() - levers.directBrakeN - airN - load.totalN(speedMps)) / inertiaKg;
      correctionMps2 +=
          (expectedMps2 - feltMps2 - correctionMps2)
              * Numbers.lagShare(stepS, FEEL_S + 2 * periodS);
    } else if (wantedMps2 > 0 && airN == 0) {
      correctionMps2 = min(0.2, correctionMps2 + 0.01 * stepS); // The train has not moved yet.
    }
    if (load.gradientN() > 0
        && ((atRest && plant.forceN() < min(1.1 * load.gradientN(), 0.95 * limits.tractionN()))
            || min(0, feltMps) + min(0, plant.speedMps()) < -0.06)) {
      // On a climb the brakes stay on until the motors can hold the train.
      Holding.settled(train, load.holdingGradientN(), holding);
      levers.directBrakeN = holding.directBrakeN;
      levers.trainBrake = holding.trainBrake;
    }
  }

  /** The swinging of a long train is felt as no change of speed. */
  private void feel(double stepS) {
    if (whole == null) {
      feltMps2 = (plant.speedMps() - feltMps) * Numbers.lagShare(stepS, 0.3) / stepS;
      feltMps += feltMps2 * stepS;
      return;
    }
    double netN =
        plant.forceN()
            - levers.directBrakeN
            - plant.airBrakeShare() * train.trainBrake().maxN()
            - load.totalN(max(0, feltMps));
    whole.update(
        plant.speedMps(), feltMps > 0 ? netN / inertiaKg : max(0, netN / inertiaKg), stepS);
    feltMps = whole.speedMps();
    feltMps2 = whole.accelMps2();
  }

  /** The acceleration to aim at; NaN to coast. */
  private double aim(Advice advice, double toGoM, double speedMps) {
    double closingS = (speedMps < CRAWLING_MPS ? 0.6 : 1) * CLOSING_S + periodS;
    closingS += advice.now == Phase.HOLD ? min(periodS, CLOSING_S) : 0;
    double gapMps2 = (advice.targetMps - speedMps) / closingS;
    if (advice.now == null || advice.now == Phase.COAST) {
      return Double.NaN;
    }
    if (advice.now != Phase.BRAKE) {
      return Numbers.clamp(
          gapMps2,
          -comfort.decelMps2(),
          max(
              comfort.accelMps2(),
              runUps.neededMps2(
                  plant.travelM(),
                  speedMps,
                  advice.next == Phase.WAIT ? plant.travelM() + toGoM : Double.POSITIVE_INFINITY)));
    }
    if (gapMps2 > 0 || toGoM < speedMps) {
      return min(0, gapMps2);
    }
    double evenMps2 = Kinematics.evenDecelMps2(speedMps, advice.targetMps, toGoM);
    double toPointerMps2 = (advice.planMps - speedMps) / closingS;
    return min(0, Numbers.clamp(toPointerMps2, -max(0.1, evenMps2 / 4), evenMps2) - evenMps2);
  }

  /**
   * Moves the levers towards a total force. The locomotive makes up for what the air brake gives.
   */
  private void work(
      double wantedN, double airN, Advice advice, boolean byEye, double speedMps, double stepS) {
    limits.at(speedMps);
    double rateNPerS = min(train.drive().maxTractionN(0), mostBuffN) / max(LEVER_S, periodS);
    rateNPerS *= wantedN + airN < leverN && periodS == 0 ? 2 : 1;
    plant.describeEquipment(gauges);
    boolean slipping = Math.abs(gauges.wheelMps - plant.speedMps()) > Units.KMH;
    // The lever goes back at once, and further for as long as the wheels slip.
    gripN =
        !slipping
            ? gripN + 0.02 * train.drive().maxTractionN(0) * stepS
            : slipped
                ? gripN * (1 - Numbers.lagShare(stepS, FEEL_S))
                : min(gripN, 0.7 * Math.abs(plant.forceN()));
    slipped = slipping;
    double motorsN = rateNPerS * neutral.motorsLeftS(plant.travelM(), speedMps);
    limits.capTraction(min(min(motorsN, gripN), mostDrawN));
    limits.capDynamicBrake(
        plant.timeS() - pulledS
                    <= train.equipment().brakePauseS()
                        + train.equipment().remoteDelayS()
                        + 2 * LOOK_S
                && train.equipment().brakePauseS() > 0
            ? 0
            : motorsN);
    limits.capBrake(min(gripN, mostBuffN));
    limits.capTraction(advice.mostTractionN);
    limits.capDynamicBrakeAlone(advice.mostDynamicN);
    leverN =
        Numbers.clamp(
            Numbers.slew(leverN, wantedN + airN, rateNPerS * stepS),
            -limits.brakeN(),
            limits.tractionN());
    // A surge is met with the lever at once.
    double surgeN =
        whole == null
            ? 0
            : Numbers.clamp(
                -dampingNPerMps * Numbers.slew(plant.speedMps() - feltMps, 0, FELT_MPS),
                -SURGE_SHARE * mostBuffN,
                SURGE_SHARE * mostBuffN);
    limits.split(
        Numbers.clamp(leverN + (speedMps > 1 ? surgeN : 0), -limits.brakeN(), limits.tractionN()),
        levers);
    // At a crawl the driver takes the nearest notch, and otherwise keeps one for as long as it will
    // do.
    levers.forceN =
        notches == null || speedMps < CRAWLING_MPS
            ? levers.forceN
            : notches.forceN(
                levers.forceN, limits.tractionN(), train.drive().maxTractionN(speedMps));
    Notches throttle = train.equipment().notches();
    if (throttle != null
        && speedMps < CRAWLING_MPS
        && advice.now == Phase.HOLD
        && levers.forceN > 0) {
      // To keep a crawl, the driver goes to and fro between two notches.
      double notchN = throttle.stepN(train.drive().maxTractionN(speedMps));
      roundedN =
          Numbers.clamp(
              roundedN + (levers.forceN - plant.forceN()) * stepS / FEEL_S,
              -notchN / 2,
              notchN / 2);
      levers.forceN = Numbers.clamp(levers.forceN + roundedN, 0, limits.tractionN());
    }
    levers.sand = gripN < train.drive().maxTractionN(speedMps);
    // A brake that answers at once is on the same lever. A slow one is added to only by eye.
    double maxN = train.trainBrake().maxN();
    boolean quick = train.equipment().airBrake() == null;
    double lackShare =
        maxN > 0 && (quick || byEye) ? Numbers.clamp((-wantedN - limits.brakeN()) / maxN, 0, 1) : 0;
    levers.trainBrake =
        (quick && byEye) || advice.now == null ? lackShare : max(advice.airBrake, lackShare);
  }
}
