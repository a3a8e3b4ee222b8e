package io.locospeed.control;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Violation;

/**
 * Takes the motors off before a neutral section, and sees that the train is fast enough to coast
 * it.
 */
final class NeutralGuard {
  /** The force is gone this long, and this far, before the section. */
  private static final double EARLY_S = 2.5;

  private static final double EARLY_M = 5;

  /** Room for a train that drags more than nominal, or meets a head wind. */
  private static final double DRAG_FACTOR = 2;

  /** A run-up counts on this share of the traction, for poor rail. */
  private static final double RUN_UP_SHARE = 0.6;

  private final NeutralSections sections;
  private final double[] entriesMps;
  private final double earlyS;

  /**
   * Works out the speed that each section needs.
   *
   * @throws ImpossibleJourney if a stop lies in one, or a limit keeps the train too slow for one
   */
  NeutralGuard(Train nominal, Journey journey) {
    sections = new NeutralSections(journey, nominal);
    sections.checkStops(journey);
    earlyS = EARLY_S + 6 * nominal.drive().lagS();
    entriesMps = new double[sections.count()];
    LineLoad load = new LineLoad(journey, nominal.consist());
    SpeedLimits limits = SpeedLimits.of(journey.withoutSignals(), nominal);
    double[] stopsM = journey.stopsTravelM();
    for (int i = 0; i < entriesMps.length; i++) {
      entriesMps[i] = aimMps(sections, i, load, nominal);
      double leastMps = sections.entryMps(i, load, nominal.consist(), 1);
      double fromM = sections.fromM(i);
      if (fromM > stopsM[0] && fromM < stopsM[stopsM.length - 1] && leastMps > limits.at(fromM)) {
        double atM = journey.direction().positionM(fromM);
        throw new ImpossibleJourney(
            new Violation(
                Violation.Kind.NEUTRAL_SECTION,
                atM,
                0,
                Numbers.format(
                    "coasting through the neutral section at %.0f m takes %.0f km/h, and the limit is %.0f km/h",
                    atM, leastMps / Units.KMH, limits.at(fromM) / Units.KMH)));
      }
    }
  }

  /** The speed to reach before a section. The train is coasting some time before it gets there. */
  private static double aimMps(NeutralSections sections, int index, LineLoad load, Train train) {
    double entryMps = sections.entryMps(index, load, train.consist(), DRAG_FACTOR);
    load.moveTo(sections.fromM(index));
    return entryMps
        + 3 * EARLY_S * Math.max(0, load.totalN(entryMps)) / train.consist().inertiaKg();
  }

  /** Runs the motors' envelope down at a rate, to nothing at the section. */
  void limit(ForceLimits envelope, double travelM, double speedMps, double rateNPerS) {
    double toGoS = (sections.toGoM(travelM) - EARLY_M) / Math.max(speedMps, 0.1) - earlyS;
    double mostN =
        sections.holds(travelM - Math.min(EARLY_M, speedMps * earlyS)) ? 0 : rateNPerS * toGoS;
    envelope.capTraction(mostN);
    envelope.capDynamicBrake(mostN);
  }

  /**
   * The acceleration that it takes to be fast enough at the next section, which goes before
   * comfort.
   */
  double neededMps2(double travelM, double speedMps) {
    int i = sections.next(travelM);
    if (i == entriesMps.length || sections.holds(travelM)) {
      return 0;
    }
    double entryMps = entriesMps[i];
    double roomM = sections.toGoM(travelM) - EARLY_M - 2 * earlyS * entryMps;
    return (entryMps * entryMps - speedMps * speedMps) / (2 * Math.max(1, roomM));
  }

  /**
   * The last place at or before this one where a train may stand, and still get through afterwards.
   */
  static double standingM(double travelM, Train train, NeutralSections sections, LineLoad load) {
    double atM = travelM;
    for (int i = Math.min(sections.next(travelM), sections.count() - 1);
        i >= 0 && atM < sections.toM(i) + 2 * EARLY_M;
        i--) {
      double entryMps = aimMps(sections, i, load, train);
      load.moveTo(sections.fromM(i));
      double accel =
          (RUN_UP_SHARE * train.drive().maxTractionN(entryMps) - load.totalN(0))
              / train.consist().inertiaKg();
      double runUpM = entryMps * entryMps / (2 * Math.max(0.02, accel)) + 3 * EARLY_S * entryMps;
      atM = Math.min(atM, sections.fromM(i) - runUpM);
    }
    return atM;
  }
}
