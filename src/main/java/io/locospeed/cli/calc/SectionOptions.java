package io.locospeed.cli.calc;

import io.locospeed.calc.Braking;
import io.locospeed.calc.Method;
import io.locospeed.calc.SectionSpeed;
import io.locospeed.cli.NumberOption;
import io.locospeed.cli.TableOptions;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.report.Sheet;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that section speeds depend on. */
final class SectionOptions {
  @Option(
      names = "--route",
      paramLabel = "F",
      required = true,
      description = "It need not have speed limits.")
  private String route = "";

  @Mixin private TableOptions table;

  @Option(
      names = "--wagons",
      paramLabel = "N",
      description = "In place of the train's; 40 if it has none.")
  private @Nullable String wagons;

  @Option(
      names = "--wagon-mass",
      paramLabel = "T",
      description = "Of one wagon; 35.5 if the train has none.")
  private @Nullable String wagonMass;

  @Option(
      names = "--method",
      paramLabel = "ID",
      description = "For the balancing speed; tcdd by default.")
  private String method = Method.TCDD.id();

  @Option(
      names = "--brake-percent",
      paramLabel = "P",
      description = "The brake percentage; 40 by default.")
  private @Nullable String brakePercent;

  @Option(names = "--stopping-distance", paramLabel = "M", description = "1000 by default.")
  private @Nullable String distance;

  @Option(names = "--shoes", description = "Use the braking formula with the shoes' friction.")
  private boolean shoes;

  List<Journey> bothWays(Inputs inputs) {
    return Hauling.bothWays(route, table.choice(), inputs);
  }

  Hauling train(String file, Inputs inputs) {
    return Hauling.read(file, inputs).withWagons(wagons, wagonMass, inputs);
  }

  Braking braking() {
    return new Braking(
        NumberOption.of(
            "--brake-percent",
            brakePercent,
            Quantity.of("%", 1, 5, 250).hinting("Write 40% as 40."),
            Braking.USUAL.percent()),
        NumberOption.of(
            "--stopping-distance",
            distance,
            Quantity.of("m", 1, 50, 10_000),
            Braking.USUAL.distanceM()),
        shoes);
  }

  List<SectionSpeed> speeds(Journey journey, Hauling hauling, Sheet sheet) {
    Method chosen = NumberOption.node("--method", method).choice(Method.ALL, Method::id);
    OptionValues.checkRadii(chosen.curves(), journey.route(), sheet);
    List<SectionSpeed> sections =
        SectionSpeed.of(
            journey.route(),
            journey.direction(),
            hauling.train(),
            chosen,
            hauling.unit(),
            braking());
    if (shoes
        && sections.stream()
            .anyMatch(
                s ->
                    s.brakingKmh() < Braking.SHOES_FROM_KMH
                        || s.brakingKmh() > Braking.SHOES_TO_KMH)) {
      sheet.warn("some braking speeds are outside the shoe formula's range of 20 to 120 km/h");
    }
    return sections;
  }

  /** Refuses to make a limit of a section that the train cannot run at all. */
  static Section limit(SectionSpeed section, double kmh) {
    if (kmh < 1) {
      boolean brakes = section.brakingKmh() < 1;
      String message =
          Numbers.format(
              "the train cannot %s the %.1f‰ from %.0f m",
              brakes ? "stop on" : "climb", section.gradientPermil(), section.fromM());
      throw new ImpossibleJourney(
          new Violation(
              brakes ? Violation.Kind.CANNOT_STOP : Violation.Kind.CANNOT_CLIMB,
              section.fromM(),
              0,
              message));
    }
    return section.limit(kmh);
  }
}
