package io.locospeed.cli;

import io.locospeed.files.CentreLine;
import io.locospeed.files.RouteWriter;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.report.LogReport;
import io.locospeed.report.SurveyReport;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Route;
import io.locospeed.survey.Alignment;
import io.locospeed.survey.RideSurvey;
import io.locospeed.survey.Survey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code locospeed survey}. */
@Command(
    name = "survey",
    description =
        "Estimate a route from a GNSS ride or a centre line. You must supply its speed limits.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed survey config/logs/synthetic-valley-ride.gpx --out surveyed")
final class SurveyCommand implements Callable<Integer> {
  private static final String ROUTE = "route.yaml";
  private static final String GEOMETRY = "geometry.geojson";

  @Parameters(
      index = "0",
      paramLabel = "TRACK",
      description = "A ride as a log with fixes, or a centre line as GeoJSON or GPX.")
  private String file = "";

  @Mixin private LogColumns columns;
  @Mixin private TableOptions table;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    Inputs inputs = new Inputs();
    Source source = inputs.given(file);
    Findings findings = null;
    Alignment alignment;
    if (CentreLine.isOne(source, table.choice(), inputs)) {
      alignment = Alignment.of(CentreLine.read(source, table.choice(), inputs));
    } else {
      // The train matters only to efforts, which a survey does not use.
      Train any =
          ScenarioFiles.load(new ScenarioRequest(null, null, null, List.of()), new Inputs())
              .nominal();
      LogFile log =
          columns.open(source, table.choice(), any, inputs, output.progress("Reading")).forSurvey();
      if (!log.hasFixes()) {
        throw source
            .whole()
            .error(
                "it has no latitudes and longitudes",
                "Name them with --column latitude=HEADER --column longitude=HEADER.");
      }
      RideSurvey ride = new RideSurvey(source);
      findings = log.read(ride);
      alignment = ride.alignment();
    }
    Survey survey = new Survey(alignment, source);
    Route route = survey.route("Estimated from " + source.fileName());
    List<String> cautions = cautions(findings, survey);
    OutputFolder out = output.open(inputs, ROUTE, GEOMETRY);
    if (Files.exists(out.path(ROUTE)) && !isUntouched(out.path(ROUTE))) {
      throw Source.file(out.path(ROUTE).toString())
          .whole()
          .error(
              "this route has limits of its own, which a new survey would replace",
              "Give another --out.");
    }
    out.write(GEOMETRY, RouteWriter.geoJson(alignment.pointsM(), true));
    out.write(ROUTE, RouteWriter.surveyed(cautions, route, GEOMETRY));
    Json summary = SurveyReport.json(route, cautions).put("route_file", out.path(ROUTE).toString());
    output.finish(
        out,
        findings == null ? summary : summary.put("log", LogReport.json(findings)),
        SurveyReport.html(route, cautions, findings, inputs.notices()),
        route.name() + "\nThe route is in " + out.path(ROUTE) + ".",
        TextTable.rows(SurveyReport.figures(route)));
    cautions.forEach(caution -> output.problem("note: " + caution));
    return ExitStatus.DONE;
  }

  /** Whether a route still has its placeholder, and nothing else for a limit. */
  private static boolean isUntouched(Path route) {
    List<Node> limits =
        Documents.read(Source.file(route.toString()), new Inputs()).section("limits").items();
    return limits.size() == 1 && limits.get(0).text("name", "").equals(RouteWriter.PLACEHOLDER);
  }

  private static List<String> cautions(@Nullable Findings ride, Survey survey) {
    List<String> cautions = new ArrayList<>();
    cautions.add(
        "The geometry, the curves, the gradients and the stops are all estimates. Check them before you rely on them.");
    cautions.add(
        Numbers.format(
            "You must supply the speed limits. The one of %.0f km/h is only a placeholder.",
            Survey.PLACEHOLDER_MPS / Units.KMH));
    if (ride != null) {
      cautions.add(
          "A stop is wherever the train stood, which may have been at a signal. Positions are those of the antenna.");
      if (ride.jumpsM > 0) {
        cautions.add(
            Numbers.format(
                "The fixes jump by %,.0f m in all. The line is least sure before each jump.",
                ride.jumpsM));
      }
    }
    cautions.addAll(survey.doubts());
    return cautions;
  }
}
