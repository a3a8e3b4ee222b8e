package io.locospeed.scoring;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.route.Journey;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Timetable;
import io.locospeed.route.TimingPoint;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Holds the true train to its timetable. */
public final class Punctuality {
  /** Further off its timing point than this, a run has broken its timetable. */
  private static final double TOLERANCE_S = 5;

  private static final double PERSON_TOLERANCE_S = 15;

  /** A departure may be this much before its time. */
  private static final double EARLY_S = 0.5;

  private final double toleranceS;
  private final Plant plant;
  private final boolean timed;
  private final StationTimes times;

  Punctuality(Plant plant, Scenario scenario) {
    this.plant = plant;
    toleranceS = toleranceS(scenario);
    times = new StationTimes(scenario.journey());
    timed = !scenario.timetable().isEmpty();
  }

  void observe() {
    if (!timed) {
      return;
    }
    times.observe(
        plant.timeS(), plant.travelM(), Math.abs(plant.speedMps()) < Units.STANDSTILL_MPS);
  }

  /** A stop is reached when the train comes to rest at it for good. */
  List<StationTimes.Entry> entries(Journey journey, List<RunResult.Arrival> arrivals) {
    return times.entries(journey).stream()
        .map(
            entry ->
                arrivals.stream()
                    .filter(a -> a.stop().positionM() == entry.booked().positionM())
                    .findFirst()
                    .map(a -> new StationTimes.Entry(entry.booked(), a.timeS(), entry.leftS()))
                    .orElse(entry))
        .toList();
  }

  public static double toleranceS(Scenario scenario) {
    return scenario.advised() ? PERSON_TOLERANCE_S : TOLERANCE_S;
  }

  List<Violation> violations(Timetable timetable, List<StationTimes.Entry> entries) {
    List<Violation> found = new ArrayList<>();
    String legStart = "";
    for (int i = 0; i < entries.size(); i++) {
      StationTimes.Entry entry = entries.get(i);
      TimingPoint point = entry.booked();
      if (point.binding() && Math.abs(entry.lateS()) > toleranceS) {
        String leg =
            timetable.hasClock()
                ? ", booked for "
                    + timetable.text(entry.reachedS() - entry.lateS())
                    + " on the leg from "
                    + legStart
                : "";
        found.add(
            new Violation(
                Violation.Kind.OFF_TIME,
                point.positionM(),
                entry.reachedS(),
                Numbers.format(
                        "the train was %.1f s %s at %s",
                        Math.abs(entry.lateS()),
                        entry.lateS() > 0 ? "late" : "early",
                        point.label())
                    + leg));
      }
      if (point.binding() && timetable.hasClock() && entry.leftS() < point.leaveS() - EARLY_S) {
        found.add(
            new Violation(
                Violation.Kind.OFF_TIME,
                point.positionM(),
                entry.leftS(),
                Numbers.format(
                    "the train left %s %.1f s early",
                    point.label(), point.leaveS() - entry.leftS())));
      }
      legStart =
          point.isStop() || (point.binding() && Double.isFinite(point.latestS()))
              ? point.label()
              : legStart;
    }
    return found;
  }
}
