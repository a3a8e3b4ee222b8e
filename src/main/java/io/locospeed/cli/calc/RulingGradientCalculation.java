package io.locospeed.cli.calc;

import io.locospeed.calc.RulingGradient;
import io.locospeed.cli.NumberOption;
import io.locospeed.cli.TableOptions;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.report.Sheet;
import io.locospeed.report.XyPlot;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code calc ruling-gradient}. */
@Command(
    name = "ruling-gradient",
    description =
        "The highest mean of gradient and curve resistance over a train's length, each way, and where it lies.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed calc ruling-gradient --route config/routes/hill-line.yaml --length 750")
final class RulingGradientCalculation extends Calculation {
  static final Quantity LENGTH = Quantity.of("m", 1, 0, 10_000);

  @Option(
      names = "--route",
      paramLabel = "F",
      required = true,
      description = "It need not have speed limits.")
  private String route = "";

  @Mixin private TableOptions table;

  @Option(
      names = "--length",
      paramLabel = "M",
      description = "The train's length: a number, a list or a range.")
  private @Nullable String lengths;

  @Option(names = "--train", paramLabel = "F", description = "In place of --length.")
  private @Nullable String trainFile;

  @Option(
      names = "--formula",
      paramLabel = "ID",
      description = "For the curves; roeckl by default.")
  private String formula = CurveFormula.ROECKL.id();

  @Override
  Sheet sheet() {
    double[] lengthsM;
    if (lengths != null) {
      lengthsM = OptionValues.numbers("--length", lengths, LENGTH);
    } else if (trainFile != null) {
      lengthsM =
          new double[] {TrainFiles.read(inputs.given(trainFile), inputs).consist().lengthM()};
    } else {
      throw Source.file("calc ruling-gradient")
          .whole()
          .error("it needs the train's length", "Give --length or --train.");
    }
    CurveFormula curves =
        NumberOption.node("--formula", formula).choice(CurveFormula.ALL, CurveFormula::id);
    List<Journey> journeys = Hauling.bothWays(route, table.choice(), inputs);
    Route line = journeys.get(0).route();
    Sheet sheet =
        new Sheet("Ruling gradient of " + line.name())
            .text("direction", "Direction")
            .number("length_m", "Train, m", 0)
            .number("ruling_gradient_permil", "Ruling, ‰", 2)
            .number("gradient_permil", "Without curves, ‰", 2)
            .number("tail_m", "Tail at, m", 0)
            .number("head_m", "Head at, m", 0);
    OptionValues.checkRadii(curves, line, sheet);
    XyPlot plot = new XyPlot("Head of the train, km", "‰");
    for (Journey journey : journeys) {
      for (double lengthM : lengthsM) {
        RulingGradient ruling = RulingGradient.of(journey, lengthM, curves);
        sheet.row(
            Hauling.direction(journey),
            lengthM,
            ruling.equivalentPermil(),
            ruling.gradientPermil(),
            ruling.tailM(),
            ruling.headM());
        if (lengthM > line.endM() - line.startM()) {
          sheet.warn("the train is longer than the line, whose end sections are taken to carry on");
        }
      }
      List<RulingGradient> means =
          new ArrayList<>(RulingGradient.along(journey, lengthsM[0], curves));
      means.sort(Comparator.comparingDouble(RulingGradient::headM));
      plot.curve(
          Hauling.direction(journey),
          journeys.indexOf(journey),
          "line",
          means,
          mean -> mean.headM() / Units.KM,
          RulingGradient::equivalentPermil);
    }
    sheet.note(
        "'up' is towards higher positions. A curve counts as the gradient that has its resistance.");
    sheet.plot("Gradient and curves, averaged over " + Numbers.plain(lengthsM[0]) + " m", "", plot);
    sheet.plot(
        "Ruling gradient over train length",
        "‰",
        "length_m",
        List.of("ruling_gradient_permil"),
        "direction");
    return sheet;
  }
}
