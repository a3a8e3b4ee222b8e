package io.locospeed.report;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.planning.Plan;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Train;
import io.locospeed.scoring.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A key figure with its unit, as the terminal and the report both show it. */
public record Figure(String label, String value) {

  public static List<Figure> ofRun(RunResult run, Train train) {
    List<Figure> figures =
        new ArrayList<>(journey(run.runningTimeS(), run.distanceM(), run.maxSpeedMps()));
    figures.add(of("Overspeed", "%.2f km/h", run.maxOverspeedMps() / Units.KMH));
    figures.add(
        new Figure(
            "Stop error", run.arrivals().isEmpty() ? "no stop made" : offset(run.stopErrorM())));
    figures.add(of("Tracking error", "%.2f km/h", run.maxTrackingErrorMps() / Units.KMH));
    figures.add(of("Peak jerk", "%.3f m/s³", run.maxJerkMps3()));
    figures.add(of("At full traction", "%.0f s", run.forceLimitedS()));
    if (run.interventions() > 0) {
      figures.add(of("Braked by the supervision", "%.0f×", run.interventions()));
    }
    run.metrics()
        .forEach(
            m ->
                figures.add(
                    of(m.label(), ("%,." + m.places() + "f " + m.unit()).strip(), m.value())));
    figures.addAll(energies(run.energy(), train));
    return figures;
  }

  public static List<Figure> ofPlan(Plan plan, Train train) {
    List<Figure> figures =
        new ArrayList<>(journey(plan.runningTimeS(), plan.distanceM(), plan.maxSpeedMps()));
    figures.addAll(energies(plan.energy(), train));
    return figures;
  }

  /** Sets the figures of several runs side by side, under a row of their names. */
  public static List<List<String>> sideBySide(List<String> names, List<List<Figure>> runs) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(""), names.stream()).toList());
    for (String label :
        runs.stream().flatMap(List::stream).map(Figure::label).distinct().toList()) {
      List<String> row = new ArrayList<>(List.of(label));
      for (List<Figure> run : runs) {
        row.add(
            run.stream()
                .filter(figure -> figure.label().equals(label))
                .map(Figure::value)
                .findFirst()
                .orElse("–"));
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<Figure> journey(double timeS, double distanceM, double maxSpeedMps) {
    return List.of(
        of("Running time", "%,.1f s", timeS),
        of("Distance", "%,.0f m", distanceM),
        of("Top speed", "%.1f km/h", maxSpeedMps / Units.KMH));
  }

  private static List<Figure> energies(Energy energy, Train train) {
    return List.of(
        of("Traction at the wheel", "%,.1f kWh", energy.tractionJ / Units.KWH),
        of("Regenerated at the wheel", "%,.1f kWh", energy.dynamicBrakeJ / Units.KWH),
        of("Net from the supply", "%,.1f kWh", energy.netKwh(train.drive())));
  }

  /** A stop's error in words, since a bare sign leaves the reader guessing. */
  static String offset(double errorM) {
    String side = Math.abs(errorM) < 0.005 ? "" : errorM > 0 ? " past" : " short";
    return Numbers.format("%.2f m", Math.abs(errorM)) + side;
  }

  private static Figure of(String label, String pattern, double value) {
    return new Figure(label, Numbers.format(pattern, value));
  }
}
