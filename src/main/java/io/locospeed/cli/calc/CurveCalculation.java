package io.locospeed.cli.calc;

import io.locospeed.cli.NumberOption;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.report.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code calc curve}. */
@Command(
    name = "curve",
    description = "List the curve-resistance formulas, or with --radius evaluate and compare them.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed calc curve --formula roeckl,sncf --radius 300:1000:100")
final class CurveCalculation extends Calculation {
  @Option(names = "--formula", paramLabel = "ID[,ID]", description = "All of them by default.")
  private String formulas = "all";

  @Option(names = "--radius", paramLabel = "M", description = "A radius, a list or a range.")
  private @Nullable String radii;

  @Option(names = "--wheelbase", paramLabel = "M", description = "Of a bogie; 1.8 by default.")
  private @Nullable String wheelbase;

  @Option(
      names = "--share",
      paramLabel = "X",
      description = "Curve length ÷ train length, where the train is longer.")
  private @Nullable String share;

  @Override
  Sheet sheet() {
    List<CurveFormula> chosen =
        OptionValues.ids("--formula", formulas, CurveFormula.ALL, CurveFormula::id);
    if (radii == null) {
      Sheet list =
          new Sheet("Curve-resistance formulas")
              .text("formula", "Id")
              .number("equation", "Eq.", 0)
              .text("printed", "daN/t")
              .number("from_radius_m", "From radius, m", 0)
              .text("source", "Source");
      chosen.forEach(
          f ->
              list.row(
                  f.id(),
                  f.equation() == 0 ? Double.NaN : f.equation(),
                  f.printed(),
                  f.fromM() == 0 ? Double.NaN : f.fromM(),
                  f.source()));
      return list;
    }
    double wheelbaseM =
        NumberOption.of(
            "--wheelbase",
            wheelbase,
            Quantity.of("m", 1, 0.5, 12),
            CurveFormula.ASSUMED_WHEELBASE_M);
    double inCurve = NumberOption.of("--share", share, Quantity.of("", 1, 0, 1), 1);
    Sheet sheet =
        new Sheet("Curve resistance")
            .text("formula", "Formula")
            .number("radius_m", "Radius, m", 0)
            .number("dan_per_t", "daN/t", 3);
    for (CurveFormula formula : chosen) {
      for (double radiusM : OptionValues.radii(radii)) {
        // In a comparison, one formula with no value is a gap in the table and no error.
        if (chosen.size() > 1 && radiusM <= formula.poleM()) {
          sheet.warn(
              "'"
                  + formula.id()
                  + "' has no value at a radius of "
                  + Numbers.plain(radiusM)
                  + " m");
          sheet.row(formula.id(), radiusM, Double.NaN);
        } else {
          OptionValues.checkRadius(formula, radiusM, "--radius", sheet);
          sheet.row(formula.id(), radiusM, inCurve * formula.danPerT(radiusM, wheelbaseM));
        }
      }
    }
    sheet.plot("Resistance over radius", "daN/t", "radius_m", List.of("dan_per_t"), "formula");
    return sheet;
  }
}
