package io.locospeed.cli.calc;

import io.locospeed.calc.SectionSpeed;
import io.locospeed.calc.Shuttle;
import io.locospeed.calc.ShuttleRun;
import io.locospeed.cli.NumberOption;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import io.locospeed.report.XyPlot;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code calc capacity}. */
@Command(
    name = "capacity",
    description =
        "Shuttle trains on a double track, one to a section: trips, TEU and cycle time by fleet size.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed calc capacity --train config/trains/de33000.yaml --train config/trains/e68000.yaml --route config/routes/izmir.yaml")
final class CapacityCalculation extends Calculation {
  private static final double MINUTE_S = 60;
  private static final double DIAGRAM_S = 3 * 3600;

  /** A fleet has levelled off once it carries this share of what any fleet can. */
  private static final double LEVEL_SHARE = 0.97;

  @Option(
      names = "--train",
      paramLabel = "F",
      required = true,
      description = "A locomotive, or a whole train. May be repeated.")
  private List<String> trainFiles = new ArrayList<>();

  @Mixin private SectionOptions options;

  @Option(
      names = "--fleet",
      paramLabel = "N",
      description = "Trains at each end at the start; 2:22:2 by default.")
  private String fleets = "2:22:2";

  @Option(names = "--hours", paramLabel = "H", description = "The working day; 8 by default.")
  private @Nullable String hours;

  @Option(
      names = "--terminal",
      paramLabel = "MIN",
      description = "At the terminals in each cycle; 20 by default.")
  private @Nullable String terminal;

  @Option(names = "--teu", paramLabel = "N", description = "On a wagon; 3 by default.")
  private @Nullable String teu;

  @Option(
      names = "--block",
      paramLabel = "M",
      description = "Sections of this length, in place of those of the gradients and curves.")
  private @Nullable String block;

  @Override
  Sheet sheet() {
    List<Journey> journeys = options.bothWays(inputs);
    Sheet sheet =
        new Sheet("Shuttle capacity of " + journeys.get(0).route().name())
            .text("train", "Train")
            .number("trains_each_end", "Trains at each end", 0)
            .number("trips", "Round trips", 0)
            .number("teu", "TEU each way", 0)
            .number("cycle_min", "Cycle, min", 1);
    double periodS = NumberOption.of("--hours", hours, Quantity.of("h", 3600, 0.5, 168), 8 * 3600);
    double terminalS =
        NumberOption.of(
            "--terminal", terminal, Quantity.of("min", MINUTE_S, 0, 1440), 20 * MINUTE_S);
    double teuPerWagon = NumberOption.of("--teu", teu, Quantity.of("", 1, 0, 8), 3);
    int[] sizes =
        DoubleStream.of(OptionValues.numbers("--fleet", fleets, Quantity.of("", 1, 1, 500)))
            .mapToInt(n -> NumberOption.whole("--fleet", Numbers.plain(n), 1, 500, 1))
            .toArray();
    Map<String, Shuttle> shuttles = new LinkedHashMap<>();
    List<Json> findings = new ArrayList<>();
    for (String file : trainFiles) {
      Hauling hauling = options.train(file, inputs);
      String name = hauling.train().name();
      Shuttle shuttle =
          new Shuttle(
              run(journeys.get(0), hauling, sheet),
              run(journeys.get(1), hauling, sheet),
              terminalS,
              periodS);
      for (int size : sizes) {
        Shuttle.Day day = shuttle.with(size);
        sheet.row(
            name,
            size,
            day.trips(),
            day.trips() * teuPerWagon * hauling.wagons(),
            day.cycleS() / MINUTE_S);
      }
      findings.add(explain(name, shuttle, sheet));
      shuttles.put(name, shuttle);
    }
    sheet.extra().put("trains", findings);
    sheet.plot(
        "Round trips by fleet size", "Round trips", "trains_each_end", List.of("trips"), "train");
    sheet.plot("Cycle time by fleet size", "min", "trains_each_end", List.of("cycle_min"), "train");
    shuttles.forEach(
        (name, shuttle) ->
            diagram(
                name,
                shuttle,
                Math.min(IntStream.of(sizes).max().orElseThrow(), shuttle.fullFleet()),
                sheet));
    return sheet;
  }

  /**
   * The curve and braking speeds are limits. The balancing speed is not, since the model finds its
   * own.
   */
  private ShuttleRun run(Journey journey, Hauling hauling, Sheet sheet) {
    Route route = journey.route();
    List<Section> limits =
        options.speeds(journey, hauling, sheet).stream()
            .map(section -> SectionOptions.limit(section, section.safeKmh()))
            .toList();
    Train own = hauling.train();
    double decelMps2 = options.braking().decelMps2();
    // The brake percentage stands for the whole train's brakes, whatever the locomotive's file
    // says.
    Train train =
        own.withTrainBrake(new FrictionBrake(own.consist().inertiaKg() * decelMps2, 0))
            .withLimits(own.limits().and(new Comfort(Comfort.UNSET, decelMps2, Comfort.UNSET)));
    double blockM = NumberOption.of("--block", block, Quantity.of("m", 1, 100, 1e6), Double.NaN);
    double[] edgesM =
        block == null
            ? SectionSpeed.edgesM(route)
            : DoubleStream.iterate(route.startM(), m -> m < route.endM(), m -> m + blockM)
                .toArray();
    return new ShuttleRun(
        new Journey(route.withRestrictions(limits), journey.stops()), train, edgesM);
  }

  private static Json explain(String name, Shuttle shuttle, Sheet sheet) {
    int most = shuttle.with(shuttle.fullFleet() + 1).trips();
    int level =
        IntStream.rangeClosed(1, shuttle.fullFleet() + 1)
            .filter(size -> shuttle.with(size).trips() >= LEVEL_SHARE * most)
            .findFirst()
            .orElseThrow();
    ShuttleRun tight =
        shuttle.out().headwayS() > shuttle.back().headwayS() ? shuttle.out() : shuttle.back();
    double fromM = tight.edgeM(tight.bottleneck());
    double toM = tight.edgeM(tight.bottleneck() + 1);
    sheet.note(
        Numbers.format(
            "%s: %.1f min out and %.1f min back. It levels off at %d trains at each end, since each holds the section from %.0f to %.0f m for %.1f min.",
            name,
            shuttle.out().runningTimeS() / MINUTE_S,
            shuttle.back().runningTimeS() / MINUTE_S,
            level,
            fromM,
            toM,
            tight.headwayS() / MINUTE_S));
    if (most == 0) {
      sheet.warn("a round trip takes longer than the working day");
    }
    return new Json()
        .put("train", name)
        .put("out_min", shuttle.out().runningTimeS() / MINUTE_S, 2)
        .put("back_min", shuttle.back().runningTimeS() / MINUTE_S, 2)
        .put("headway_min", tight.headwayS() / MINUTE_S, 2)
        .put("bottleneck_from_m", fromM, 1)
        .put("bottleneck_to_m", toM, 1)
        .put("levels_off_at", level);
  }

  private static void diagram(String name, Shuttle shuttle, int size, Sheet sheet) {
    XyPlot plot = new XyPlot("Time, min", "Position, km");
    for (Shuttle.Departure departure :
        shuttle.with(size).departures().stream()
            .filter(d -> d.timeS() < DIAGRAM_S)
            .limit(200)
            .toList()) {
      ShuttleRun run = departure.run() == 0 ? shuttle.out() : shuttle.back();
      List<Integer> edges =
          IntStream.rangeClosed(0, run.sections())
              .filter(i -> i % (1 + run.sections() / 40) == 0 || i == run.sections())
              .boxed()
              .toList();
      plot.curve(
          "",
          departure.run(),
          "line",
          edges,
          i -> (departure.timeS() + run.passesS(i)) / MINUTE_S,
          i -> run.edgeM(i) / Units.KM);
    }
    sheet.plot(
        "Time and distance: " + name,
        "The departures of the first three hours, with " + size + " trains at each end.",
        plot);
  }
}
