package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Conditions;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.LineChange;
import io.locospeed.route.Retiming;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.PositioningSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Judges a run from its scenario and its trace alone. It uses none of the product's own scoring,
 * and works in distances from the origin.
 */
final class TraceChecker {
  private static final double OVERSPEED_MPS = 0.5 * Units.KMH;

  /** Nothing tells the controller of poor rail, so a first slide costs it some braking. */
  private static final double POOR_RAIL_MPS = 2 * Units.KMH;

  private final Scenario scenario;
  private final List<TraceRow> rows;
  private final List<TraceRow> fastest;

  /** The rows at which something held the train up, or may have. */
  private final List<TraceRow> upsets = new ArrayList<>();

  private int recoveries;
  private final List<Double> latenessS = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();
  private double worstOverspeedMps;
  private double worstStopM;
  private double toRedM = Double.POSITIVE_INFINITY;

  TraceChecker(Scenario scenario, List<TraceRow> rows) {
    this(scenario, rows, List.of());
  }

  /** The fastest run of the same scenario shows whether lost time could have been made up. */
  TraceChecker(Scenario scenario, List<TraceRow> rows, List<TraceRow> fastest) {
    this.fastest = fastest;
    this.scenario = scenario;
    this.rows = rows;
    if (refused()) {
      if (!mayBeImpossible(Double.POSITIVE_INFINITY)) {
        findings.add("refused: the journey is possible");
      }
      return;
    }
    boolean stranded = stranded();
    rows.stream()
        .filter(row -> row.fault() && !stranded)
        .findFirst()
        .ifPresent(row -> note("fault", row, 0));
    checkEtcs();
    checkLimitsAndSignals();
    if (!stranded) {
      checkStops();
    }
  }

  List<String> findings() {
    return findings;
  }

  boolean realEquipment() {
    return scenario.controller().positioning().kind() != PositioningSettings.Kind.EXACT;
  }

  boolean poorRail() {
    return scenario.conditions().railAdhesion() != Conditions.DRY_RAIL;
  }

  boolean refused() {
    return rows.isEmpty() || rows.get(rows.size() - 1).timeS() == 0;
  }

  double worstOverspeedMps() {
    return worstOverspeedMps;
  }

  /** How far the next red signal is from where the run ended. */
  double toRedM() {
    return toRedM;
  }

  /** How many arrivals were judged after something had held the train up. */
  int recoveries() {
    return recoveries;
  }

  /** Of each arrival that nothing held up. */
  List<Double> latenessS() {
    return latenessS;
  }

  double worstStopM() {
    return worstStopM;
  }

  private double distanceM(double positionM) {
    return scenario
        .journey()
        .direction()
        .travelM(positionM - scenario.journey().origin().positionM());
  }

  private Section placed(Section one) {
    double fromM = distanceM(one.fromM());
    double toM = distanceM(one.toM());
    return new Section(Math.min(fromM, toM), Math.max(fromM, toM), one.value());
  }

  /** Whether poor rail left no run-up for a neutral section, and a fault said so. */
  private boolean stranded() {
    TraceRow end = rows.get(rows.size() - 1);
    Train train = scenario.actual();
    return poorRail()
        && end.fault()
        && end.speedMps() == 0
        && scenario.journey().route().neutralSections().stream()
            .map(this::placed)
            .anyMatch(
                gap -> end.distanceM() > gap.fromM() && end.distanceM() < gap.toM() + reachM(train))
        && mayBeImpossible(
            scenario.conditions().railAdhesion() * train.drive().adhesion().massKg() * Units.G);
  }

  /** How far behind the head the last pantograph may be. */
  private static double reachM(Train train) {
    return train.consist().lastPoweredM() + Math.min(100, train.consist().poweredLengthM());
  }

  /** A slope that beats the traction or the brakes, or a neutral section with too little run-up. */
  private boolean mayBeImpossible(double gripN) {
    Train train = scenario.nominal();
    Route route = scenario.journey().route();
    double massKg = train.consist().massKg();
    double slopeN =
        massKg
            * Units.G
            * route.gradients().stream().mapToDouble(s -> Math.abs(s.value())).max().orElse(0);
    if (slopeN > Math.min(train.drive().maxTractionN(0), train.serviceBrakeN(0))) {
      return true;
    }
    for (Section gap :
        train.equipment().electric() ? route.neutralSections() : List.<Section>of()) {
      Section at = placed(gap);
      double coastM = at.toM() - at.fromM() + reachM(train);
      double neededMps = Math.sqrt(2 * (slopeN / massKg + 0.06) * (coastM + 30)) + 1;
      double accel =
          (0.8 * Math.min(gripN, train.drive().maxTractionN(neededMps)) - slopeN) / massKg - 0.06;
      double runUpM = neededMps * neededMps / (2 * Math.max(0.01, accel)) + 5 * neededMps;
      // Under ETCS the train is slow for a long way before a stop or a lower limit.
      double clearM = train.equipment().etcs() == null ? 10 : 200 + 40 * neededMps;
      boolean stopNear =
          scenario.journey().stops().stream()
              .mapToDouble(stop -> distanceM(stop.positionM()))
              .anyMatch(m -> m > at.fromM() - runUpM && m < at.fromM() + coastM + clearM);
      if (stopNear
          || Stream.concat(
                  route.limits(scenario.journey().direction()).stream(),
                  route.restrictions().stream())
              .map(this::placed)
              .anyMatch(
                  s ->
                      s.value() < neededMps
                          && s.fromM() < at.toM() + clearM
                          && s.toM() + train.consist().lengthM() > at.fromM() - runUpM)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A driver who takes over from an ATO may find the train beyond the curves for a driver. What
   * that sets off lasts until it is revoked, whoever drives by then.
   */
  private void checkEtcs() {
    boolean drivers = false;
    for (TraceRow row : rows) {
      boolean warns = row.etcs().compareTo(EtcsStatus.WARNING) >= 0;
      drivers = warns && (drivers || row.manual());
      if (warns && !drivers) {
        note("ETCS " + row.etcs().label(), row, row.speedMps());
        return;
      }
    }
  }

  private void checkLimitsAndSignals() {
    Route route = scenario.journey().route();
    List<Section> limits = new ArrayList<>();
    Stream.concat(
            route.limits(scenario.journey().direction()).stream(), route.restrictions().stream())
        .map(this::placed)
        .forEach(limits::add);
    List<Section> live = new ArrayList<>();
    List<Signal> signals = scenario.journey().signals();
    Aspect[] aspects = signals.stream().map(Signal::aspect).toArray(Aspect[]::new);
    double[] duesS = new double[scenario.changes().size()];
    Arrays.fill(duesS, Double.NaN);
    double cautionFromS = Double.POSITIVE_INFINITY;
    TraceRow last = rows.get(0);
    TraceRow worst = last;
    for (TraceRow row : rows) {
      for (int i = 0; i < duesS.length; i++) {
        LineChange change = scenario.changes().get(i);
        if (Double.isNaN(duesS[i]) && !(row.distanceM() < distanceM(change.passingM()))) {
          // A change comes between two rows. The train has the benefit of the doubt.
          duesS[i] = last.timeS() + change.afterS();
        }
        if (row.timeS() >= duesS[i]) {
          duesS[i] = Double.POSITIVE_INFINITY;
          if (change.retiming() == null) {
            upsets.add(row);
          }
          if (change.restriction() != null) {
            live.removeIf(placed(change.restriction())::hasSameEnds);
            live.add(placed(change.restriction()));
          }
          for (int k = 0; k < aspects.length; k++) {
            aspects[k] =
                signals.get(k).positionM() == change.signalM() ? change.aspect() : aspects[k];
          }
        }
      }
      double limitMps = scenario.actual().maxSpeedMps();
      for (int k = 0; k < aspects.length; k++) {
        double atM = distanceM(signals.get(k).positionM());
        if (last.distanceM() <= atM && row.distanceM() > atM) {
          cautionFromS =
              aspects[k] == Aspect.GREEN
                  ? Double.POSITIVE_INFINITY
                  : Math.min(cautionFromS, row.timeS() + 20);
          if (aspects[k] == Aspect.RED) {
            note("signal passed", row, row.speedMps());
          }
        } else if (last.distanceM() > atM && row.distanceM() <= atM) {
          cautionFromS = Double.POSITIVE_INFINITY;
        }
        if (signals.get(k).entry()
            && aspects[k] != Aspect.GREEN
            && last.distanceM() < atM - 300
            && row.distanceM() >= atM - 300) {
          limitMps = Math.min(limitMps, 40 * Units.KMH);
        }
      }
      limitMps = row.timeS() > cautionFromS ? Math.min(limitMps, 65 * Units.KMH) : limitMps;
      limitMps = Math.min(limitMps, Math.min(lowest(limits, row), lowest(live, row)));
      if (row.speedMps() - limitMps > worstOverspeedMps) {
        worstOverspeedMps = row.speedMps() - limitMps;
        worst = row;
      }
      if (row.manual() || (last.speedMps() <= 0 && row.speedMps() > 0 && isHeldAt(row))) {
        upsets.add(row);
      }
      last = row;
    }
    for (int k = 0; k < aspects.length; k++) {
      double toGoM = distanceM(signals.get(k).positionM()) - last.distanceM();
      toRedM = aspects[k] == Aspect.RED && toGoM >= 0 ? Math.min(toRedM, toGoM) : toRedM;
    }
    if (worstOverspeedMps > (poorRail() ? POOR_RAIL_MPS : OVERSPEED_MPS)) {
      note("overspeed", worst, worstOverspeedMps / Units.KMH);
    }
  }

  private boolean isHeldAt(TraceRow row) {
    return scenario.conditions().calls().stream()
        .anyMatch(
            call ->
                call.heldS() > 0
                    && Math.abs(distanceM(call.positionM()) - row.distanceM()) < Stop.PLATFORM_M);
  }

  private double lowest(List<Section> limits, TraceRow row) {
    double lowestMps = Double.POSITIVE_INFINITY;
    for (Section limit : limits) {
      if (row.distanceM() >= limit.fromM()
          && row.distanceM() - scenario.actual().consist().lengthM() < limit.toM()) {
        lowestMps = Math.min(lowestMps, limit.value());
      }
    }
    return lowestMps;
  }

  /**
   * The train must stand within the tolerance of each mark for its dwell, unless the driver made
   * the stop.
   */
  private void checkStops() {
    double toleranceM =
        poorRail()
            ? Stop.PLATFORM_M / 2
            : (scenario.actual().equipment().couplers() == null ? 1 : 2)
                + (realEquipment() ? 1 : 0);
    List<Stop> stops = scenario.journey().stops();
    TraceRow end = rows.get(rows.size() - 1);
    for (Stop stop : stops.subList(1, stops.size())) {
      double markM = distanceM(stop.positionM());
      boolean last = stop.equals(scenario.journey().destination());
      if (end.distanceM() < markM - Stop.PLATFORM_M) {
        note("stall", end, 0);
        return;
      }
      if (retimings(stop).anyMatch(Retiming::skips)) {
        // A skip may come too late, but here it comes in the first half of the way.
        if (scenario.changes().size() == 1
            && rows.stream()
                .anyMatch(row -> Math.abs(row.distanceM() - markM) < 1 && row.speedMps() == 0)) {
          note("stopped though skipped", end, markM);
        }
        continue;
      }
      if (rows.stream()
          .anyMatch(
              row -> row.manual() && Math.abs(row.distanceM() - markM) <= Stop.PLATFORM_M + 1)) {
        continue;
      }
      List<TraceRow> near =
          rows.stream().filter(row -> Math.abs(row.distanceM() - markM) <= toleranceM).toList();
      TraceRow rest =
          rows.stream()
              .filter(row -> Math.abs(row.speedMps()) < 0.005)
              .min(Comparator.comparingDouble(row -> Math.abs(row.distanceM() - markM)))
              .orElseThrow();
      double offM = (last ? end : rest).distanceM() - markM;
      worstStopM = Math.max(worstStopM, Math.abs(offM));
      if (Math.abs(offM) > toleranceM) {
        note("stop missed", rest, offM);
      } else if (!last && near.get(near.size() - 1).timeS() - near.get(0).timeS() < stop.dwellS()) {
        note("dwell cut short", rest, stop.dwellS());
      } else {
        scenario
            .journey()
            .timetable()
            .at(stop.positionM())
            .ifPresent(
                point ->
                    checkTime(
                        stop,
                        point,
                        near.stream().filter(row -> row.speedMps() <= 0).findFirst().orElse(rest),
                        near.get(near.size() - 1)));
      }
    }
  }

  private Stream<Retiming> retimings(Stop stop) {
    return scenario.changes().stream()
        .map(LineChange::retiming)
        .filter(change -> change != null && change.positionM() == stop.positionM());
  }

  /** A train never leaves early. It is on time unless it was held up too late to recover. */
  private void checkTime(Stop stop, TimingPoint point, TraceRow arrival, TraceRow departure) {
    if (departure.timeS() < point.leaveS()) {
      note("left early", departure, point.leaveS() - departure.timeS());
    }
    double dueS =
        retimings(stop).mapToDouble(Retiming::arrivalS).findFirst().orElse(point.latestS());
    double lateS = arrival.timeS() - dueS;
    TraceRow upset =
        upsets.stream()
            .filter(row -> row.timeS() < arrival.timeS())
            .reduce((first, second) -> second)
            .orElse(null);
    // No plan knows of poor rail.
    if (poorRail()) {
      return;
    }
    if (upset != null && !(upset.timeS() + recoveryS(upset, arrival) < dueS)) {
      return;
    }
    recoveries += upset == null ? 0 : 1;
    // No plan is slower than 6 km/h, so a leg that is booked at a crawl may end early.
    Stop before =
        scenario
            .journey()
            .stops()
            .get(
                scenario.journey().timetable().hasClock()
                    ? scenario.journey().stops().indexOf(stop) - 1
                    : 0);
    double bookedS =
        point.latestS()
            - scenario
                .journey()
                .timetable()
                .at(before.positionM())
                .map(TimingPoint::leaveS)
                .orElse(0.0);
    boolean crawl = Math.abs(stop.positionM() - before.positionM()) / bookedS < 10 * Units.KMH;
    if (!crawl && upset == null) {
      latenessS.add(lateS);
    }
    // With real equipment the last two metres may be crawled, which no plan foresees.

    if ((crawl || upset != null ? lateS : Math.abs(lateS))
        > (scenario.advised() ? 15 : 5) + (realEquipment() ? 10 : 0)) {
      note(lateS > 0 ? "late" : "early", arrival, lateS);
    }
  }

  /**
   * The time in which a train can surely get from a row to a stop: that of the fastest run and a
   * tenth, and enough to gain its speed. NaN if that run does not tell.
   */
  private double recoveryS(TraceRow from, TraceRow arrival) {
    TraceRow there =
        fastest.stream()
            .filter(row -> row.distanceM() <= from.distanceM())
            .reduce((first, second) -> second)
            .orElse(null);
    TraceRow end =
        fastest.stream()
            .filter(row -> row.distanceM() > arrival.distanceM() - 3 && row.speedMps() <= 0)
            .findFirst()
            .orElse(null);
    return there == null || end == null
        ? Double.NaN
        : 1.1 * (end.timeS() - there.timeS())
            + 20
            + Math.max(0, there.speedMps() - from.speedMps()) / 0.1
            + (from.manual() ? 60 : 0);
  }

  private void note(String what, TraceRow row, double amount) {
    findings.add(
        Numbers.format(
            "%s: %.2f at %.1f s and %.1f m", what, amount, row.timeS(), row.distanceM()));
  }
}
