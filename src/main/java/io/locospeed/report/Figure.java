package io.locospeed.report;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.planning.Plan;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Train;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A key figure with its unit, as the terminal and the report both show it.
 *
 * @param limit empty if it has none
 */
public record Figure(String label, String value, String limit, boolean broken) {
  public Figure(String label, String value) {
    this(label, value, "", false);
  }

  public String againstLimit() {
    return limit.isEmpty() ? "" : (broken ? "over " : "limit ") + limit;
  }

  static List<Figure> ofRun(RunResult run, Scenario scenario) {
    List<Figure> figures =
        new ArrayList<>(journey(run.runningTimeS(), run.distanceM(), run.maxSpeedMps()));
    figures.addAll(RunLimits.figures(run, scenario));
    if (!scenario.advised() || run.maxTrackingErrorMps() > 0) { // It is taken in auto alone.
      figures.add(of("Tracking error", "%.2f km/h", run.maxTrackingErrorMps() / Units.KMH));
    }

    figures.add(of("At full traction", "%.0f s", run.forceLimitedS()));
    if (run.interventions() > 0) {
      figures.add(of("Braked by the supervision", "%.0f×", run.interventions()));
    }
    run.metrics()
        .forEach(
            m ->
                figures.add(
                    of(
                        m.label(),
                        ("%,." + m.places() + "f " + m.unit()).strip().replace("f %", "f%%"),
                        m.value())));
    figures.addAll(energies(run.energy(), scenario.actual()));
    return figures;
  }

  public static List<Figure> ofPlan(Plan plan, Train train) {
    List<Figure> figures =
        new ArrayList<>(journey(plan.runningTimeS(), plan.distanceM(), plan.maxSpeedMps()));
    figures.addAll(energies(plan.energy(), train));
    return figures;
  }

  /** Sets the figures of several runs side by side, under a row of their names, and any limits. */
  public static List<List<String>> sideBySide(List<String> names, List<List<Figure>> runs) {
    List<List<String>> rows = new ArrayList<>();
    Map<String, String> limits = new HashMap<>();
    runs.stream()
        .flatMap(List::stream)
        .filter(figure -> !figure.limit.isEmpty())
        .forEach(figure -> limits.putIfAbsent(figure.label, figure.limit));
    rows.add(new ArrayList<>(List.of("")));
    rows.get(0).addAll(names);
    for (String label :
        runs.stream().flatMap(List::stream).map(Figure::label).distinct().toList()) {
      List<String> row = new ArrayList<>(List.of(label));
      for (List<Figure> run : runs) {
        row.add(
            run.stream()
                .filter(figure -> figure.label().equals(label))
                .map(figure -> (figure.broken ? "over: " : "") + figure.value)
                .findFirst()
                .orElse("–"));
      }
      rows.add(row);
    }
    if (!limits.isEmpty()) {
      rows.forEach(
          row -> row.add(row.get(0).isEmpty() ? "Limit" : limits.getOrDefault(row.get(0), "")));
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
    List<Figure> figures = new ArrayList<>();
    figures.add(of("Traction at the wheel", "%,.1f kWh", energy.tractionJ / Units.KWH));
    boolean electric = train.equipment().electric();
    figures.add(
        of(
            electric ? "Regenerated at the wheel" : "Dynamic brake at the wheel",
            "%,.1f kWh",
            energy.dynamicBrakeJ / Units.KWH));
    if (energy.auxiliaryJ > 0) {
      figures.add(of("Auxiliaries", "%,.1f kWh", energy.auxiliaryJ / Units.KWH));
    }
    figures.add(
        of(
            electric ? "Net from the supply" : "From the engines",
            "%,.1f kWh",
            energy.netKwh(train.drive())));
    if (train.equipment().fuel() != null) {
      figures.add(of("Fuel", "%,.1f l", energy.fuelL));
    }
    return figures;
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
