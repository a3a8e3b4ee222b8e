package io.locospeed.cli.calc;

import io.locospeed.calc.Duty;
import io.locospeed.calc.Method;
import io.locospeed.calc.Resistances;
import io.locospeed.cli.NumberOption;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Body;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code calc power}. */
@Command(
    name = "power",
    description = "The force, the wheel power and the shaft or transformer power for a duty.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed calc power --mass 120 --axles 6 --load 800 --speed 40 --gradient 15 --radius 300")
final class PowerCalculation extends Calculation {
  @Option(
      names = "--train",
      paramLabel = "F",
      description = "Gives the locomotive, and the load if it has wagons.")
  private @Nullable String trainFile;

  @Option(
      names = "--mass",
      paramLabel = "T",
      description = "Of the locomotive; 120 without --train.")
  private @Nullable String mass;

  @Option(names = "--axles", paramLabel = "N", description = "6 without --train.")
  private @Nullable String axles;

  @Option(
      names = "--area",
      paramLabel = "M2",
      description = "Its frontal area; 10 without --train.")
  private @Nullable String area;

  @Option(
      names = "--load",
      paramLabel = "T",
      description = "The wagons' mass: a number, a list or a range.")
  private @Nullable String loads;

  @Option(
      names = "--speed",
      paramLabel = "KMH",
      required = true,
      description = "A speed, a list or a range.")
  private String speeds = "";

  @Option(names = "--gradient", paramLabel = "PERMIL", description = "0 by default.")
  private String gradients = "0";

  @Option(names = "--radius", paramLabel = "M", description = "Straight by default.")
  private @Nullable String radius;

  @Mixin private MethodsOption methods;

  @Option(
      names = "--heating",
      paramLabel = "KW",
      description = "The power for train heating; 0 by default.")
  private @Nullable String heating;

  @Override
  Sheet sheet() {
    Hauling hauling = trainFile == null ? null : Hauling.read(trainFile, inputs);
    Body own =
        hauling == null
            ? new Body(120 * Units.TONNE, 6, 20, Body.ASSUMED_AREA_M2, 1)
            : hauling.unit();
    Body unit =
        new Body(
            NumberOption.of("--mass", mass, OptionValues.MASS, own.massKg() / Units.TONNE)
                * Units.TONNE,
            NumberOption.whole("--axles", axles, 1, 200, own.axles()),
            own.lengthM(),
            NumberOption.of("--area", area, OptionValues.AREA, own.areaM2()),
            own.count());
    double ownLoadT =
        hauling == null ? 0 : hauling.train().consist().part(false).massKg() / Units.TONNE;
    double[] loadsT =
        loads == null
            ? new double[] {ownLoadT}
            : OptionValues.numbers(
                "--load", loads, Quantity.of("t", 1, 0, 50_000).hinting("Is it in kg?"));
    double[] kmhs = OptionValues.numbers("--speed", speeds, OptionValues.SPEED);
    double[] permils = OptionValues.numbers("--gradient", gradients, OptionValues.GRADIENT);
    double radiusM =
        NumberOption.of("--radius", radius, OptionValues.RADIUS, Double.POSITIVE_INFINITY);
    double heatingKw = NumberOption.of("--heating", heating, Quantity.of("kW", 1, 0, 5000), 0);
    OptionValues.checkRows(loadsT.length, kmhs.length, permils.length);

    Sheet sheet =
        new Sheet("Power for a duty")
            .text("method", "Method")
            .number("load_t", "Load, t", 0)
            .number("gradient_permil", "Gradient, ‰", 1)
            .number("speed_kmh", "km/h", 0)
            .number("running_dan", "Running, daN", 0)
            .number("equivalent_dan", "Gradient and curve, daN", 0)
            .number("force_dan", "Force, daN", 0)
            .number("wheel_power_kw", "Wheel, kW", 0)
            .number("shaft_power_kw", "Diesel shaft, kW", 0)
            .number("shaft_power_hp", "The same, hp", 0)
            .number("transformer_power_kw", "Transformer, kW", 0);
    for (Method method : methods.chosen()) {
      OptionValues.checkRadius(method.curves(), radiusM, "--radius", sheet);
      Resistances resistances = method.resistances(unit);
      for (double loadT : loadsT) {
        for (double permil : permils) {
          for (double kmh : kmhs) {
            Duty duty =
                new Duty(
                    resistances.runningDan(kmh, loadT),
                    resistances.equivalentDan(permil + method.curves().danPerT(radiusM), loadT),
                    kmh,
                    heatingKw);
            sheet.row(
                method.id(),
                loadT,
                permil,
                kmh,
                duty.runningDan(),
                duty.equivalentDan(),
                duty.forceDan(),
                duty.wheelKw(),
                duty.shaftKw(),
                duty.shaftKw() / Duty.KW_PER_HP,
                duty.transformerKw());
            if (duty.forceDan() < 0) {
              sheet.warn(
                  "where the force is below zero, the duty needs that much brake and no power");
            }
          }
        }
      }
    }
    sheet.note(
        "For %s of %s t, with %s axles and %s m² in front."
            .formatted(
                unit.count() == 1 ? "a locomotive" : unit.count() + " locomotives",
                Numbers.plain(unit.massKg() / Units.TONNE),
                unit.axles(),
                Numbers.plain(unit.areaM2())));
    sheet.note(KGF_NOTE);
    sheet.plot(
        "Wheel power over speed",
        "kW",
        "speed_kmh",
        List.of("wheel_power_kw"),
        "method",
        "load_t",
        "gradient_permil");
    sheet.plot(
        "Force over gradient",
        "daN",
        "gradient_permil",
        List.of("force_dan"),
        "method",
        "load_t",
        "speed_kmh");
    return sheet;
  }
}
