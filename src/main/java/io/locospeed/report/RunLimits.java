package io.locospeed.report;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.route.StationTimes;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import io.locospeed.scoring.Punctuality;
import io.locospeed.scoring.RunResult;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The figures of a run that have a limit. To break a comfort limit is a warning, not a failure. */
final class RunLimits {
  /**
   * A controller that rides on a comfort limit ripples about it with its sensors' noise, by up to
   * about 5%.
   */
  private static final int ALLOWANCE_PERCENT = 10;

  private RunLimits() {}

  /** Those that the user has chosen. A default that stands in for one gives no warning. */
  static Comfort comfort(Scenario scenario) {
    return scenario.controller().comfort().and(scenario.nominal().limits());
  }

  static boolean breaksComfort(double peak, double limit) {
    return peak > limit * (1 + ALLOWANCE_PERCENT * Units.PERCENT);
  }

  static String comfortLimit(String limit, String unit) {
    return limit + " " + unit + " + " + ALLOWANCE_PERCENT + "%";
  }

  static List<Figure> figures(RunResult run, Scenario scenario) {
    Tolerances most = scenario.tolerances();
    double overKmh = run.maxOverspeedMps() / Units.KMH;
    return Stream.concat(
            Stream.of(
                new Figure(
                    "Overspeed",
                    Numbers.format("%.2f km/h", overKmh),
                    Numbers.plain(most.overspeedMps() / Units.KMH) + " km/h",
                    run.maxOverspeedMps() > most.overspeedMps()),
                new Figure(
                    "Stop error",
                    run.arrivals().isEmpty() ? "no stop made" : Figure.offset(run.stopErrorM()),
                    Numbers.plain(most.stopM()) + " m",
                    Math.abs(run.stopErrorM()) > most.stopM()),
                new Figure(
                    "Roll-back",
                    Numbers.format("%.2f m", run.maxRollBackM()),
                    Numbers.plain(most.rollBackM()) + " m",
                    run.maxRollBackM() > most.rollBackM())),
            Stream.concat(ride(run, scenario), punctuality(run, scenario)))
        .toList();
  }

  private static Stream<Figure> punctuality(RunResult run, Scenario scenario) {
    double limitS = Punctuality.toleranceS(scenario);
    return run.times().stream()
        .filter(entry -> entry.booked().binding() && Double.isFinite(entry.lateS()))
        .map(StationTimes.Entry::lateS)
        .max(Comparator.comparingDouble(Math::abs))
        .map(
            lateS ->
                new Figure(
                    "Furthest off time",
                    Numbers.format("%,.1f s %s", Math.abs(lateS), lateS < 0 ? "early" : "late"),
                    Numbers.plain(limitS) + " s",
                    Math.abs(lateS) > limitS))
        .stream();
  }

  static List<String> warnings(RunResult run, Scenario scenario) {
    return ride(run, scenario)
        .filter(Figure::broken)
        .map(
            f ->
                "%s of %s breaks the comfort limit of %s"
                    .formatted(f.label().toLowerCase(Locale.ROOT), f.value(), f.limit()))
        .toList();
  }

  static String explanation() {
    return "The controller knows only the nominal train, and every figure is the actual train's."
        + " Overspeed, stop error or roll-back beyond its limit is a violation. Acceleration,"
        + " deceleration and jerk are taken above 1 km/h, and jerk over 0.1 s. They get a warning"
        + " beyond any comfort limits that were set and an allowance of "
        + ALLOWANCE_PERCENT
        + "% for measuring noise.";
  }

  private static Stream<Figure> ride(RunResult run, Scenario scenario) {
    Comfort limits = comfort(scenario);
    return Stream.of(
        peak("Peak acceleration", run.maxAccelMps2(), limits.accelMps2(), "m/s²"),
        peak("Peak deceleration", run.maxDecelMps2(), limits.decelMps2(), "m/s²"),
        peak("Peak jerk", run.maxJerkMps3(), limits.jerkMps3(), "m/s³"));
  }

  private static Figure peak(String label, double peak, double limit, String unit) {
    return new Figure(
        label,
        Numbers.format("%.3f %s", peak, unit),
        limit == Comfort.UNSET ? "" : comfortLimit(Numbers.plain(limit), unit),
        breaksComfort(peak, limit));
  }
}
