package io.locospeed.cli.calc;

import io.locospeed.calc.DeadLocomotive;
import io.locospeed.calc.Haulage;
import io.locospeed.calc.Haulage.Limit;
import io.locospeed.calc.Method;
import io.locospeed.calc.RulingGradient;
import io.locospeed.cli.NumberOption;
import io.locospeed.cli.TableOptions;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Body;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.route.Journey;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code calc haulage}. */
@Command(
    name = "haulage",
    description =
        "The load that a locomotive may take up a gradient or over a route, and what limits it.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed calc haulage --train config/trains/de36000.yaml --method french --gradient 0:30:5 --radius 500")
final class HaulageCalculation extends Calculation {
  /** Assumed for a route's ruling gradient where the train has no wagons to give it a length. */
  private static final double ASSUMED_LENGTH_M = 500;

  @Option(
      names = "--train",
      paramLabel = "F",
      required = true,
      description = "Its locomotives do the hauling.")
  private String trainFile = "";

  @Mixin private MethodsOption methods;

  @Option(
      names = "--speed",
      paramLabel = "KMH",
      description = "To be held on the climb; 25 by default.")
  private String speeds = Numbers.plain(Haulage.USUAL_SPEED_KMH);

  @Option(
      names = "--gradient",
      paramLabel = "PERMIL",
      description = "A gradient, a list or a range.")
  private @Nullable String gradients;

  @Option(names = "--radius", paramLabel = "M", description = "Of the curve on that gradient.")
  private @Nullable String radii;

  @Option(
      names = "--route",
      paramLabel = "F",
      description = "In place of those two: its ruling gradient, each way.")
  private @Nullable String route;

  @Mixin private TableOptions table;

  @Option(
      names = "--length",
      paramLabel = "M",
      description = "Of the train, for the ruling gradient.")
  private @Nullable String length;

  @Option(names = "--locomotives", paramLabel = "N", description = "How many pull, at the head.")
  private @Nullable String locomotives;

  @Option(
      names = "--motors-out",
      paramLabel = "N",
      description = "How many motors are cut out, with one to an axle.")
  private @Nullable String motorsOut;

  @Option(
      names = "--motor-factor",
      paramLabel = "K",
      description = "From 1.1 to 1.3; 1.2 by default.")
  private @Nullable String motorFactor;

  @Option(
      names = "--rating",
      paramLabel = "T",
      description = "A timetable's rating, in place of the load by power.")
  private @Nullable String rating;

  @Option(
      names = "--dead",
      paramLabel = "CLASS|T",
      split = ",",
      description = "Dead locomotives in the train, by class or by mass.")
  private List<String> dead = new ArrayList<>();

  @Option(
      names = "--coupler",
      paramLabel = "T",
      description = "Its class: 50, 65, 100, 150 or 350; 100 by default.")
  private String coupler = "100";

  @Option(names = "--adhesion", paramLabel = "ID|MU", description = "In place of the train's law.")
  private @Nullable String adhesion;

  /** A place to rate the train for. */
  private record Climb(
      String direction, double gradientPermil, double radiusM, double equivalentPermil) {}

  @Override
  Sheet sheet() {
    if ((route == null) == (gradients == null) || (route != null && radii != null)) {
      throw Source.file("calc haulage")
          .whole()
          .error(
              "it needs one place to rate the train for",
              "Give --gradient, with any --radius; or --route.");
    }
    Hauling hauling = Hauling.read(trainFile, inputs);
    Sheet sheet =
        new Sheet("Haulage of " + hauling.train().name())
            .text("method", "Method")
            .number("speed_kmh", "km/h", 0);
    if (route != null) {
      sheet.text("direction", "Direction");
    }
    sheet
        .number("gradient_permil", "Gradient, ‰", 1)
        .number("radius_m", "Radius, m", 0)
        .number("equivalent_permil", "With curves, ‰", 2)
        .number("power_limit_t", "Power, t", 0)
        .number("adhesion_limit_t", "Adhesion, t", 0)
        .number("starting_limit_t", "Starting, t", 0)
        .number("coupler_limit_t", "Coupler, t", 0)
        .number("uic_limit_t", "UIC, t", 0)
        .number("dead_t", "Dead, t", 0)
        .number("load_t", "Load, t", 0)
        .text("limited_by", "Limited by");
    double[] kmhs =
        OptionValues.numbers(
            "--speed",
            speeds,
            Quantity.of("km/h", 1, 1, Math.rint(hauling.train().maxSpeedMps() / Units.KMH))
                .hinting("That is this train's top speed."));
    for (Method method : methods.chosen()) {
      Haulage haulage = haulage(hauling, method);
      for (Climb climb : climbs(hauling, method, kmhs.length, sheet)) {
        DoubleStream.of(kmhs)
            .forEach(
                kmh -> add(sheet, method, kmh, climb, haulage.at(kmh, climb.equivalentPermil())));
      }
    }
    sheet.note(
        "The load is the least of the limits by power, adhesion, starting, the coupler and UIC 421, less any dead locomotives.");
    sheet.note(KGF_NOTE);
    List<String> plotted =
        methods.chosen().size() > 1
            ? List.of("load_t")
            : List.of(
                "power_limit_t",
                "adhesion_limit_t",
                "starting_limit_t",
                "coupler_limit_t",
                "load_t");
    if (route == null) {
      sheet.plot(
          "Load over gradient", "t", "gradient_permil", plotted, "method", "speed_kmh", "radius_m");
    }
    sheet.plot(
        "Load over speed",
        "t",
        "speed_kmh",
        List.of("load_t"),
        "method",
        "gradient_permil",
        "radius_m");
    return sheet;
  }

  private void add(Sheet sheet, Method method, double kmh, Climb climb, Haulage.Rating rated) {
    List<Object> cells = new ArrayList<>(List.of(method.id(), kmh));
    if (route != null) {
      cells.add(climb.direction());
    }
    cells.addAll(List.of(climb.gradientPermil(), climb.radiusM(), climb.equivalentPermil()));
    Stream.of(Limit.values())
        .forEach(limit -> cells.add(Objects.requireNonNull(rated.limitsT().get(limit))));
    cells.addAll(List.of(rated.deadT(), rated.loadT(), rated.limitedBy().label()));
    sheet.row(cells.toArray());
    if (climb.equivalentPermil() < 0) {
      sheet.warn(
          "a descent is rated as level track; what may go down it is a matter for the brakes");
    }
    if (rated.stalls()) {
      sheet.warn(
          "where the load is 0 t, the locomotives cannot take even themselves up at that speed");
    }
  }

  private List<Climb> climbs(Hauling hauling, Method method, int speedCount, Sheet sheet) {
    List<Climb> climbs = new ArrayList<>();
    if (route != null) {
      boolean own =
          hauling.wagons() > 0 || hauling.train().consist().vehicles().get(0).axles() == 0;
      double lengthM =
          NumberOption.of(
              "--length",
              length,
              RulingGradientCalculation.LENGTH,
              own ? hauling.train().consist().lengthM() : ASSUMED_LENGTH_M);
      inputs.notice(
          "The ruling gradients are for a train "
              + Numbers.plain(lengthM)
              + " m long. Change it with --length.");
      for (Journey journey : Hauling.bothWays(route, table.choice(), inputs)) {
        OptionValues.checkRadii(method.curves(), journey.route(), sheet);
        RulingGradient ruling = RulingGradient.of(journey, lengthM, method.curves());
        climbs.add(
            new Climb(
                Hauling.direction(journey),
                ruling.gradientPermil(),
                Double.NaN,
                ruling.equivalentPermil()));
      }
      return climbs;
    }
    double[] permils =
        OptionValues.numbers(
            "--gradient", Objects.requireNonNull(gradients), OptionValues.GRADIENT);
    OptionValues.checkRows(permils.length, OptionValues.radii(radii).length, speedCount);
    for (double radiusM : OptionValues.radii(radii)) {
      OptionValues.checkRadius(method.curves(), radiusM, "--radius", sheet);
      DoubleStream.of(permils)
          .forEach(
              permil ->
                  climbs.add(
                      new Climb("", permil, radiusM, permil + method.curves().danPerT(radiusM))));
    }
    return climbs;
  }

  private Haulage haulage(Hauling hauling, Method method) {
    Body one = hauling.unit();
    int count = NumberOption.whole("--locomotives", locomotives, 1, 20, one.count());
    double times = (double) count / one.count();
    Drive own = hauling.train().drive();
    Adhesion grip = own.adhesion();
    grip =
        adhesion == null
            ? new Adhesion(grip.law(), grip.massKg() * times, grip.fromMps(), grip.ceiling())
            : new Adhesion(
                TrainFiles.adhesionLaw(NumberOption.node("--adhesion", adhesion)),
                grip.massKg() * times,
                0,
                grip.ceiling());
    int motors = count * one.axles();
    Consist consist = hauling.train().consist();
    return new Haulage(
        method.resistances(new Body(one.massKg(), one.axles(), one.lengthM(), one.areaM2(), count)),
        new Drive(
            own.traction().times(times),
            own.dynamicBrake(),
            own.fadeMps(),
            grip,
            own.rateNPerS(),
            own.lagS()),
        consist.startingNPerKg() > 0
            ? consist.startingNPerKg() / Units.DAN_PER_T
            : Haulage.ASSUMED_STARTING_DAN_PER_T,
        Haulage.couplerZ(
            NumberOption.node("--coupler", coupler)
                .choice(List.copyOf(new TreeSet<>(Haulage.COUPLER_Z.keySet())), String::valueOf),
            method),
        Haulage.motorShare(
            motors,
            NumberOption.whole("--motors-out", motorsOut, 0, motors - 1, 0),
            NumberOption.of("--motor-factor", motorFactor, Quantity.of("", 1, 1.1, 1.3), 1.2)),
        NumberOption.of("--rating", rating, Quantity.of("t", 1, 1, 50_000), Double.NaN),
        dead.stream()
            .map(text -> NumberOption.node("--dead", text))
            .map(
                node ->
                    node.isNumber()
                        ? DeadLocomotive.ofMass(node.number(OptionValues.MASS))
                        : node.choice(DeadLocomotive.ALL, DeadLocomotive::id))
            .toList());
  }
}
