package io.locospeed.cli.calc;

import io.locospeed.cli.NumberOption;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.EtcsCurves;
import io.locospeed.report.Sheet;
import io.locospeed.report.XyPlot;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.route.Journey;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locospeed calc etcs}. */
@Command(
    name = "etcs",
    description = "The ETCS braking curves of a scenario's train, in metres before a target.",
    footerHeading = "%nExample:%n",
    footer =
        "  locospeed calc etcs config/scenarios/etcs-freight.yaml --target 9000 --speed 20:100:20")
final class EtcsCalculation extends Calculation {
  private static final List<String> LABELS =
      List.of("EBD", "SBD", "EBI", "SBI", "Warning", "Permitted", "Indication");
  private static final List<String> KEYS =
      List.of("ebd_m", "sbd_m", "ebi_m", "sbi_m", "w_m", "p_m", "i_m");
  private static final int PLOTTED = 120;

  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "A scenario with an etcs block. Its journey gives the direction.")
  private String file = "";

  @Option(
      names = "--target",
      paramLabel = "M",
      required = true,
      description = "The position of the stop, or of the start of the lower limit.")
  private String target = "";

  @Option(
      names = "--target-speed",
      paramLabel = "KMH",
      description = "The lower limit; a stop by default.")
  private @Nullable String targetSpeed;

  @Option(
      names = "--speed",
      paramLabel = "KMH",
      required = true,
      description = "The train's speed: a number, a list or a range.")
  private String speeds = "";

  @Option(
      names = "--accel",
      paramLabel = "A",
      description = "The train's acceleration in m/s²; 0 by default.")
  private @Nullable String accel;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any scenario value, as in etcs.lambda_pct=80. May be repeated.")
  private List<String> sets = new ArrayList<>();

  @Override
  Sheet sheet() {
    Scenario scenario =
        ScenarioFiles.load(
            new ScenarioRequest(file, null, null, sets.stream().map(Setting::parse).toList()),
            inputs);
    Etcs etcs = scenario.actual().equipment().etcs();
    if (etcs == null) {
      throw Source.file(file)
          .whole()
          .error(
              "it has no etcs block",
              "Add one, such as etcs: {position: freight_g, lambda_pct: 80}.");
    }
    Journey journey = scenario.journey();
    double positionM =
        ScenarioFiles.positionM(NumberOption.node("--target", target), journey.route());
    double atM = journey.direction().travelM(positionM);
    double targetMps =
        NumberOption.of("--target-speed", targetSpeed, OptionValues.SPEED, 0) * Units.KMH;
    double accelMps2 = NumberOption.of("--accel", accel, Quantity.of("m/s²", 1, -5, 5), 0);
    EtcsCurves curves = new EtcsCurves(etcs, journey, scenario.nominal().consist().lengthM());
    DoubleFunction<double[]> distancesM =
        mps -> {
          curves.aim(atM, targetMps, mps, accelMps2);
          return DoubleStream.of(
                  curves.ebdM(mps),
                  curves.sbdM(),
                  curves.ebiM(),
                  curves.sbiM(),
                  curves.warningM(),
                  curves.permittedM(),
                  curves.indicationM())
              .map(m -> mps < targetMps || Double.isInfinite(m) ? Double.NaN : atM - m)
              .toArray();
        };
    Sheet sheet =
        new Sheet(
                Numbers.format(
                    "ETCS curves of %s, to %s at %.0f m",
                    scenario.nominal().name(),
                    targetMps > 0 ? Numbers.plain(targetMps / Units.KMH) + " km/h" : "a stop",
                    positionM))
            .number("speed_kmh", "km/h", 1);
    IntStream.range(0, KEYS.size())
        .forEach(i -> sheet.number(KEYS.get(i), LABELS.get(i) + ", m", 2));
    double[] speedsKmh = OptionValues.numbers("--speed", speeds, OptionValues.SPEED);
    for (double kmh : speedsKmh) {
      sheet.row(
          DoubleStream.concat(
                  DoubleStream.of(kmh), DoubleStream.of(distancesM.apply(kmh * Units.KMH)))
              .boxed()
              .toArray());
    }
    sheet.note(
        "Each is a distance before the target. The SBI is the first line of intervention. "
            + (targetMps > 0
                ? "A lower limit has no SBD, and no curve under its own speed."
                : "The release speed is left out."));
    double topMps = DoubleStream.of(speedsKmh).max().orElseThrow() * Units.KMH;
    List<Double> plotted =
        IntStream.rangeClosed(0, PLOTTED)
            .mapToObj(i -> Math.max(targetMps, topMps + (targetMps - topMps) * i / PLOTTED))
            .toList();
    XyPlot plot = new XyPlot("Position from the target, m", "km/h");
    IntStream.range(0, KEYS.size())
        .filter(i -> i != 1 || targetMps == 0)
        .forEach(
            i ->
                plot.curve(
                    LABELS.get(i),
                    List.of(3, 4, 3, 4, 1, 0, 2).get(i),
                    i < 2 ? "dashed" : "line",
                    plotted,
                    mps -> -distancesM.apply(mps)[i],
                    mps -> mps / Units.KMH));
    sheet.plot("Braking curves", "", plot);
    return sheet;
  }
}
