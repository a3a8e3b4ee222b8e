package io.locospeed.cli.calc;

import io.locospeed.cli.NumberOption;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Body;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code calc resistance}. */
@Command(
    name = "resistance",
    description =
        "List the running-resistance formulas, or with --speed evaluate and compare them.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed calc resistance --formula strahl-mixed,db-loaded --speed 10:80:10")
final class ResistanceCalculation extends Calculation {
  @Option(names = "--formula", paramLabel = "ID[,ID]", description = "All of them by default.")
  private String formulas = "all";

  @Option(
      names = "--speed",
      paramLabel = "KMH",
      description = "A speed, a list, or a range such as 10:80:10.")
  private @Nullable String speeds;

  @Option(names = "--mass", paramLabel = "T", description = "Of one vehicle; 90 by default.")
  private @Nullable String mass;

  @Option(names = "--axles", paramLabel = "N", description = "4 by default.")
  private @Nullable String axles;

  @Option(names = "--length", paramLabel = "M", description = "20 by default.")
  private @Nullable String length;

  @Option(names = "--area", paramLabel = "M2", description = "The frontal area; 10 by default.")
  private @Nullable String area;

  @Option(
      names = "--wagons",
      paramLabel = "N",
      description = "How many run together; 1 by default.")
  private @Nullable String wagons;

  @Override
  Sheet sheet() {
    List<ResistanceFormula> chosen =
        OptionValues.ids("--formula", formulas, ResistanceFormula.ALL, ResistanceFormula::id);
    if (speeds == null) {
      Sheet list =
          new Sheet("Running-resistance formulas")
              .text("formula", "Id")
              .number("equation", "Eq.", 0)
              .text("printed", "Formula")
              .text("source", "Source");
      chosen.forEach(
          f ->
              list.row(
                  f.id(), f.equation() == 0 ? Double.NaN : f.equation(), f.printed(), f.source()));
      list.note(
          "Eq. is the number in Akbayır and Çakır (2017). docs/formulas.md explains the symbols.");
      return list;
    }
    Body usual = Body.TABLE_WAGON;
    Body body =
        new Body(
            NumberOption.of("--mass", mass, OptionValues.MASS, usual.massKg() / Units.TONNE)
                * Units.TONNE,
            NumberOption.whole("--axles", axles, 1, 200, usual.axles()),
            NumberOption.of("--length", length, Quantity.of("m", 1, 1, 1000), usual.lengthM()),
            NumberOption.of("--area", area, OptionValues.AREA, usual.areaM2()),
            NumberOption.whole("--wagons", wagons, 1, 1000, 1));
    Sheet sheet =
        new Sheet("Running resistance")
            .text("formula", "Formula")
            .number("speed_kmh", "Speed, km/h", 1)
            .number("dan_per_t", "daN/t", 3)
            .number("vehicle_dan", "One vehicle, daN", 1);
    double[] kmhs = OptionValues.numbers("--speed", speeds, OptionValues.SPEED);
    for (ResistanceFormula formula : chosen) {
      for (double kmh : kmhs) {
        double danPerT = formula.danPerT(body, kmh);
        if (danPerT <= 0) {
          sheet.warn(
              "'"
                  + formula.id()
                  + "' falls below zero for this vehicle, which is outside its range");
        }
        sheet.row(
            formula.id(),
            kmh,
            danPerT > 0 ? danPerT : Double.NaN,
            danPerT > 0 ? danPerT * body.massKg() / Units.TONNE : Double.NaN);
      }
    }
    sheet.note(
        "For %s of %s t, with %s axles, %s m long and %s m² in front."
            .formatted(
                body.count() == 1 ? "a vehicle" : body.count() + " vehicles",
                Numbers.plain(body.massKg() / Units.TONNE),
                body.axles(),
                Numbers.plain(body.lengthM()),
                Numbers.plain(body.areaM2())));
    sheet.plot("Resistance over speed", "daN/t", "speed_kmh", List.of("dan_per_t"), "formula");
    return sheet;
  }
}
