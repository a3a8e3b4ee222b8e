package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Violation;
import java.util.List;

/**
 * The speed that it takes to coast through each neutral section, and the room to gain it. For one
 * thread.
 */
public final class RunUps {
  /** A train should leave a section with at least this speed. */
  private static final double EXIT_MPS = 10 * Units.KMH;

  /** The speed aimed at leaves room for twice the nominal drag, as in a head wind. */
  private static final double DRAG_FACTOR = 2;

  /** A journey is refused if it would strand a train that is this much worse than nominal. */
  private static final double REFUSING_FACTOR = 1.25;

  /** A run-up from a signal counts on this share of the traction, for poor rail. */
  private static final double TRACTION_SHARE = 0.6;

  /** It counts on no less than this share of what the whole traction leaves over the load. */
  private static final double SURPLUS_SHARE = 0.4;

  /** Assumed: a driver is told to take a run once it needs this much acceleration. */
  public static final double ADVISED_MPS2 = 0.02;

  /** The train is taken to coast for this long before a section, while its force runs down. */
  private static final double COASTING_S = 7.5;

  /** The force of a run-up comes and goes at this rate for each kg, whatever the comfort limits. */
  public static final double JERK_MPS3 = 0.35;

  /** Neither a driver nor the controller runs at the very limit. */
  private static final double UNDER_LIMIT_MPS = 2 * Units.KMH;

  private static final double NEAR_S = 30;
  private static final double SHORT_M = 2;
  private static final double STEP_M = 5;
  private static final double STEP_S = 0.1;

  private final Journey journey;
  private final Train train;
  private final NeutralSections sections;
  private final LineLoad load;
  private final double[] aimsMps;

  public RunUps(Journey journey, Train train) {
    this.journey = journey;
    this.train = train;
    sections = new NeutralSections(journey, train);
    load = new LineLoad(sections.count() == 0 ? Journey.open() : journey, train.consist());
    aimsMps = new double[sections.count()];
    for (int i = 0; i < aimsMps.length; i++) {
      // The force takes as long to come back after a section as to go before it.
      double entryMps =
          entryMps(i, DRAG_FACTOR, EXIT_MPS + coastingLossMps(sections.toM(i), EXIT_MPS) / 2);
      aimsMps[i] = entryMps + coastingLossMps(sections.fromM(i), entryMps);
    }
  }

  private double coastingLossMps(double travelM, double speedMps) {
    load.moveTo(travelM);
    return COASTING_S * max(0, load.totalN(speedMps)) / train.consist().inertiaKg();
  }

  /**
   * The least speed at the entry from which a train coasts through, if it drags so many times as
   * much.
   */
  double entryMps(int index, double dragFactor, double exitMps) {
    return coastingMps(index, sections.fromM(index), dragFactor, exitMps);
  }

  /**
   * Whether a train that has lost its motors for a section, or soon will, is too slow to get
   * through.
   */
  public boolean strands(double travelM, double speedMps, double soonM) {
    return sections.count() > 0
        && sections.motorsOff(travelM + soonM, speedMps)
        && sections.next(travelM) < sections.count()
        && speedMps < coastingMps(sections.next(travelM), travelM, REFUSING_FACTOR, EXIT_MPS);
  }

  private double coastingMps(int index, double fromM, double dragFactor, double exitMps) {
    double squared = exitMps * exitMps;
    double[] stopsM = journey.stopsTravelM();
    for (double atM = min(sections.toM(index), stopsM[stopsM.length - 1]);
        atM > max(fromM, stopsM[0]);
        atM -= STEP_M) {
      load.moveTo(atM);
      double decel =
          (load.gradientN() + dragFactor * load.dragN(Math.sqrt(squared)))
              / train.consist().inertiaKg();
      squared = max(EXIT_MPS * EXIT_MPS, squared + 2 * decel * min(STEP_M, atM - fromM));
    }
    return Math.sqrt(squared);
  }

  /** The speed to have as the motors go off for the next section; zero if there is none. */
  public double aimMps(double travelM) {
    int i = sections.next(travelM);
    return i == aimsMps.length || sections.holds(travelM) ? 0 : aimsMps[i];
  }

  /**
   * The acceleration that it takes to reach that speed, which goes before comfort. A train needs
   * none for a section beyond its stopping point.
   */
  public double neededMps2(double travelM, double speedMps, double stopM) {
    double aimMps = aimBeforeMps(travelM, stopM);
    return aimMps == 0
        ? 0
        : (aimMps * aimMps - speedMps * speedMps) / (2 * max(1, roomM(travelM, aimMps)));
  }

  /**
   * The least speed from which an acceleration is enough for that; zero once the motors are off.
   */
  public double leastMps(double travelM, double accelMps2, double stopM) {
    double aimMps = aimBeforeMps(travelM, stopM);
    double roomM = roomM(travelM, aimMps);
    return aimMps == 0 || roomM < 0
        ? 0
        : Math.sqrt(max(0, aimMps * aimMps - 2 * accelMps2 * roomM));
  }

  private double aimBeforeMps(double travelM, double stopM) {
    return aimsMps.length > 0 && sections.toGoM(travelM) < stopM - travelM ? aimMps(travelM) : 0;
  }

  private double roomM(double travelM, double aimMps) {
    return sections.toGoM(travelM) - NeutralSections.EARLY_M - 2 * sections.earlyS() * aimMps;
  }

  /** Whether a section is so near that the present gradient will hold until it. */
  public boolean isNear(double travelM, double speedMps) {
    return aimsMps.length > 0 && aimMps(travelM) > 0 && sections.toGoM(travelM) < NEAR_S * speedMps;
  }

  /**
   * The last place at or before this one where a train may stand, and still get through afterwards.
   */
  public double standingM(double travelM) {
    double atM = travelM;
    for (int i = Math.min(sections.next(travelM), aimsMps.length - 1);
        i >= 0 && atM < sections.toM(i) + 2 * NeutralSections.EARLY_M;
        i--) {
      load.moveTo(sections.fromM(i));
      double tractionN = train.drive().maxTractionN(aimsMps[i]);
      double loadN = load.totalN(0);
      double accel =
          max(TRACTION_SHARE * tractionN - loadN, SURPLUS_SHARE * (tractionN - loadN))
              / train.consist().inertiaKg();
      double runUpM = aimsMps[i] * aimsMps[i] / (2 * max(0.02, accel)) + COASTING_S * aimsMps[i];
      atM = min(atM, sections.fromM(i) - runUpM);
    }
    return atM;
  }

  /**
   * Drives each leg at full power, with the motors off as the controller has them.
   *
   * @throws ImpossibleJourney if the train could not leave a stop, or would be stranded
   */
  public void check(Comfort comfort) {
    check(new Style(comfort.and(train.limits()), Margins.NONE));
  }

  /** The same, under the curves of a driving style. */
  public void check(Style style) {
    if (sections.count() == 0) {
      return;
    }
    double[] stopsM = journey.stopsTravelM();
    List<CurveReader> legs =
        new BrakingCurves(
                journey.withoutSignals(),
                train,
                style.withMargins(style.margins().plus(UNDER_LIMIT_MPS, 0)))
            .legs();
    for (int i = 0; i < legs.size(); i++) {
      // A train that calls may come to rest a little short of its mark.
      if (sections.motorsOff(stopsM[i], 0) || (i > 0 && sections.holds(stopsM[i] - SHORT_M))) {
        throw refusal(
            stopsM[i],
            "the stop at "
                + journey.stops().get(i).label()
                + " is in a neutral section, where the train could not start");
      }
      drive(legs.get(i), stopsM[i], stopsM[i + 1]);
    }
  }

  private void drive(CurveReader envelope, double fromM, double stopM) {
    double inertiaKg = train.consist().inertiaKg();
    double rateNPerS =
        min(
            min(JERK_MPS3 * inertiaKg, train.drive().rateNPerS() / 2),
            Ramps.locomotiveNPerS(train));
    double speedMps = 0;
    double enteringMps = 0;
    double forceN = 0;
    for (double atM = fromM; atM < stopM - 1; atM += max(speedMps, 0.1) * STEP_S) {
      load.moveTo(atM);
      double mostN = rateNPerS * max(0, sections.motorsLeftS(atM, speedMps));
      forceN =
          min(
              min(mostN, train.drive().maxTractionN(speedMps)),
              max(forceN, load.totalN(0)) + rateNPerS * STEP_S);
      double netN =
          forceN / REFUSING_FACTOR - load.gradientN() - REFUSING_FACTOR * load.dragN(speedMps);
      netN = mostN > forceN ? max(netN, (forceN - load.totalN(speedMps)) / REFUSING_FACTOR) : netN;
      speedMps =
          Numbers.clamp(speedMps + netN / inertiaKg * STEP_S, 0, envelope.moveTo(atM).speedMps());
      enteringMps = sections.holds(atM) ? enteringMps : speedMps;
      if (speedMps == 0 && mostN == 0) {
        int i = sections.next(atM - NeutralSections.EARLY_M);
        throw refusal(
            sections.fromM(i),
            Numbers.format(
                "coasting through the neutral section at %.0f m takes %.1f km/h, and the train can reach only %.1f km/h there",
                journey.direction().positionM(sections.fromM(i)),
                entryMps(i, REFUSING_FACTOR, EXIT_MPS) / Units.KMH,
                enteringMps / Units.KMH));
      }
    }
  }

  private ImpossibleJourney refusal(double travelM, String message) {
    return new ImpossibleJourney(
        new Violation(
            Violation.Kind.NEUTRAL_SECTION, journey.direction().positionM(travelM), 0, message));
  }
}
