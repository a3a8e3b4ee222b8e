package io.locospeed.cli.calc;

import io.locospeed.cli.NumberOption;
import io.locospeed.physics.AdhesionLaw;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code calc adhesion}. */
@Command(
    name = "adhesion",
    description = "List the adhesion laws, or with --speed evaluate and compare them.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed calc adhesion --speed 0:120:20 --mass 88")
final class AdhesionCalculation extends Calculation {
  @Option(names = "--formula", paramLabel = "ID[,ID]", description = "All of them by default.")
  private String formulas = "all";

  @Option(names = "--speed", paramLabel = "KMH", description = "A speed, a list or a range.")
  private @Nullable String speeds;

  @Option(
      names = "--mass",
      paramLabel = "T",
      description = "The mass on the driven axles, to get the force too.")
  private @Nullable String mass;

  @Override
  Sheet sheet() {
    List<AdhesionLaw> chosen =
        OptionValues.ids("--formula", formulas, AdhesionLaw.ALL, AdhesionLaw::id);
    if (speeds == null) {
      Sheet list =
          new Sheet("Adhesion laws")
              .text("formula", "Id")
              .text("printed", "Coefficient, with V in km/h")
              .text("source", "Source");
      chosen.forEach(law -> list.row(law.id(), law.printed(), law.source()));
      return list;
    }
    double massT = NumberOption.of("--mass", mass, OptionValues.MASS, Double.NaN);
    Sheet sheet =
        new Sheet("Adhesion")
            .text("formula", "Law")
            .number("speed_kmh", "Speed, km/h", 1)
            .number("coefficient", "Coefficient", 3)
            .number("force_dan", "Force, daN", 0);
    for (AdhesionLaw law : chosen) {
      for (double kmh : OptionValues.numbers("--speed", speeds, OptionValues.SPEED)) {
        double coefficient = law.coefficient(kmh * Units.KMH);
        sheet.row(law.id(), kmh, coefficient, coefficient * massT * Units.TONNE);
      }
    }
    sheet.note(mass == null ? "Give --mass for the force." : KGF_NOTE);
    sheet.plot(
        "Adhesion over speed", "Coefficient", "speed_kmh", List.of("coefficient"), "formula");
    return sheet;
  }
}
