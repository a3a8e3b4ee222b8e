package io.locospeed.report;

import io.locospeed.files.log.Findings;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.text.Notice;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.replay.Identified;
import io.locospeed.replay.Identified.Estimate;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A fitted train, for the terminal, the summary and the report alike. */
public final class IdentifyReport {
  private IdentifyReport() {}

  public static List<List<String>> rows(Identified fit, Consist nominal) {
    Davis own = nominal.running();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "Fitted", "95% interval", "Nominal")));
    rows.add(row("Mass, t", fit.massKg(), nominal.massKg(), Units.TONNE, 1));
    rows.add(row("A, N", fit.aN(), own.aN(), 1, 0));
    rows.add(row("B, N/(m/s)", fit.bNPerMps(), own.bNPerMps(), 1, 1));
    rows.add(row("C, N/(m/s)²", fit.cNPerMps2(), own.cNPerMps2(), 1, 2));
    fit.resistanceAt()
        .forEach(
            (kmh, force) ->
                rows.add(
                    row(
                        "Resistance at " + Numbers.plain(kmh) + " km/h, kN",
                        force,
                        own.forceN(kmh * Units.KMH),
                        Units.KN,
                        2)));
    rows.add(
        List.of(
            "Error on the part not fitted, kN",
            number(fit.heldOutErrorN() / Units.KN, 2),
            "",
            number(fit.nominalErrorN() / Units.KN, 2)));
    return rows;
  }

  private static List<String> row(
      String label, Estimate estimate, double nominal, double unit, int places) {
    String interval =
        estimate.low() == estimate.high()
            ? "given"
            : Double.isFinite(estimate.high())
                ? number(estimate.low() / unit, places)
                    + " to "
                    + number(estimate.high() / unit, places)
                : "unknown";
    return List.of(
        label, number(estimate.value() / unit, places), interval, number(nominal / unit, places));
  }

  private static String number(double value, int places) {
    return Double.isNaN(value) ? "none" : Numbers.format("%,." + places + "f", value);
  }

  public static List<List<String>> formulas(Identified fit, int most) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Nearest wagon formulas", "RMS off", "Mean off")));
    fit.formulas().stream()
        .limit(most)
        .forEach(
            f ->
                rows.add(
                    List.of(
                        f.id(),
                        Numbers.format("%.1f%%", f.rmsShare() / Units.PERCENT),
                        Numbers.format("%+.1f%%", f.meanShare() / Units.PERCENT))));
    return rows;
  }

  public static String basis(Identified fit) {
    String leftOut =
        fit.leftOut().entrySet().stream()
            .map(e -> Numbers.format("%,d %s", e.getValue(), e.getKey()))
            .collect(Collectors.joining("; "));
    return Numbers.format(
            "Fitted on %,d windows, with %,d outliers set aside.",
            fit.fittedWindows(), fit.outliers())
        + (fit.heldOutWindows() == 0
            ? ""
            : Numbers.format(
                " A fit without %,d of them was checked on those.", fit.heldOutWindows()))
        + (leftOut.isEmpty() ? "" : " Rows left out: " + leftOut + ".");
  }

  public static Json json(Identified fit, Findings log) {
    Json json = Summaries.start();
    put(json, "mass_t", fit.massKg(), Units.TONNE);
    put(json, "davis_a_n", fit.aN(), 1);
    put(json, "davis_b_n_per_mps", fit.bNPerMps(), 1);
    put(json, "davis_c_n_per_mps2", fit.cNPerMps2(), 1);
    List<Json> curve = new ArrayList<>();
    fit.resistanceAt()
        .forEach(
            (kmh, force) ->
                curve.add(
                    put(new Json().put("speed_kmh", kmh, 1), "resistance_kn", force, Units.KN)));
    return json.put("separable", fit.separable())
        .put("resistance", curve)
        .put("fitted_windows", fit.fittedWindows())
        .put("held_out_windows", fit.heldOutWindows())
        .put("held_out_error_kn", fit.heldOutErrorN() / Units.KN, 3)
        .put("declared_error_kn", fit.nominalErrorN() / Units.KN, 3)
        .put(
            "formulas",
            fit.formulas().stream()
                .map(
                    f ->
                        new Json()
                            .put("id", f.id())
                            .put("rms_percent", f.rmsShare() / Units.PERCENT, 2))
                .toList())
        .put("warnings", fit.warnings())
        .put("log", LogReport.json(log));
  }

  private static Json put(Json json, String key, Estimate estimate, double unit) {
    return json.put(key, estimate.value() / unit, 4)
        .put(key + "_interval", new double[] {estimate.low() / unit, estimate.high() / unit}, 4);
  }

  public static String html(
      String logName, Identified fit, Train nominal, Findings log, List<Notice> notices) {
    Page page =
        new Page(
            "Mass and running resistance",
            "Fitted to " + logName + " · nominal as " + nominal.name());
    String headline =
        Numbers.format("%,.0f t", fit.massKg().value() / Units.TONNE)
            + (fit.separable()
                ? ", and the resistance below"
                : ", but the terms of the resistance cannot be told apart");
    page.verdict(fit.separable(), headline, fit.warnings(), Page.doubts(notices));
    page.add(
        Html.tag(
            "div.columns",
            Html.table(rows(fit, nominal.consist())),
            Html.table(formulas(fit, 12))));
    page.add(
        Html.tag(
            "p.muted",
            basis(fit)
                + " The intervals cover noise, not a wrong force sensor, mass factor or gradient."));
    var curve = fit.resistanceAt().entrySet();
    XyPlot plot =
        new XyPlot("Speed, km/h", "kN")
            .curve(
                "Windows of the log",
                7,
                "dots",
                fit.points(),
                p -> p.speedMps() / Units.KMH,
                p -> p.resistanceN() / Units.KN)
            .curve(
                "Fitted", 0, "line", curve, Map.Entry::getKey, e -> e.getValue().value() / Units.KN)
            .curve(
                "95%, low",
                0, "dashed", curve, Map.Entry::getKey, e -> e.getValue().low() / Units.KN)
            .curve(
                "95%, high",
                0, "dashed", curve, Map.Entry::getKey, e -> e.getValue().high() / Units.KN)
            .curve(
                "Nominal",
                1,
                "line",
                curve,
                Map.Entry::getKey,
                e -> nominal.consist().running().forceN(e.getKey() * Units.KMH) / Units.KN);
    page.section("Running resistance", page.plot(plot.json()));
    LogReport.addTo(page, log, notices);
    return page.html();
  }
}
