package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people read with --units, and what programs still get. */
class UnitsTest {
  private static final String CHART =
      "--train src/test/resources/tables/us-train.yaml --route src/test/resources/tables/us-chart-mp.csv";
  private static final String HILL =
      "config/logs/synthetic-hill-line.csv --train config/trains/e5000.yaml --route config/routes/hill-line.yaml";
  private static final Pattern METRIC =
      Pattern.compile(
          "km/h|‰|m/s|\\b(km|Km|kN|daN|kW|kg|metres?|tonnes?)\\b|(\\d|,) (m|t|N)\\b|\\d\\+\\d{3}|_(kmh|kn|m|mps2?)\\b");

  /** A command to paste, a train's name, and a log's headings and their units. */
  private static final Pattern ECHO =
      Pattern.compile(
          "locospeed run|read as metric|Freight train of 720 t|\\((km/h|kN)\\)|^(km/h|kN|km)$");

  @TempDir Path folder;

  private Cli run(String command) {
    return Cli.run(folder, command.split(" ", -1));
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run " + CHART + " --to 103 --compare --internals",
        "run config/scenarios/regional-service.yaml --to Ferry",
        "run config/scenarios/changing-signals.yaml --set controller.ignore=[signals]",
        "plan config/scenarios/starter.yaml --time 900",
        "sweep " + CHART + " --to 102 --runs 3",
        "replay " + HILL + " --mode model",
        "identify " + HILL,
        "survey config/logs/synthetic-valley-ride.gpx",
        "hil hil/benches/link-down.yaml --virtual",
        "calc haulage " + CHART,
        "calc speeds " + CHART,
        "calc etcs config/scenarios/etcs-freight.yaml --target 9000 --speed 20:100:40",
        "calc resistance --formula strahl-mixed --speed 10:80:10"
      })
  void noMetricUnitIsLeft(String command) throws IOException {
    Cli cli = run(command + " --units us");
    assertThat(cli.status()).as(cli.err()).isLessThan(2);
    String page =
        read("report.html")
            .replaceFirst("(?s).*<main>(.*)<section class=\"provenance.*", "$1")
            .replaceAll("(?s)<pre>.*?</pre>|<[^>]*>", "\n");
    assertThat((cli.out() + cli.err() + page).lines().filter(line -> !ECHO.matcher(line).find()))
        .hasSizeGreaterThan(20)
        .filteredOn(line -> METRIC.matcher(line).find())
        .isEmpty();
    assertThat(
            Pattern.compile("\"(label|title)\": ?\"[^\"]*(\\d km/h|\\d\\+\\d{3})")
                .matcher(read("report.html"))
                .results())
        .isEmpty();
  }

  @Test
  void anAmericanTrainRunsOnItsTrackChartWithNoWarningAndProgramsSeeNoChange() throws IOException {
    Cli metric = run("run " + CHART);
    List<String> files = List.of(read("summary.json"), read("trace.csv"));
    Cli us = run("run " + CHART + " --units us");
    assertThat(metric.out()).contains("19,795 m");
    assertThat(us.out()).contains("12.30 mi", " mph");
    assertThat(us.err()).isEmpty();
    assertThat(read("report.html")).contains("verdict pass", "MP 113.50");
    assertThat(List.of(read("summary.json"), read("trace.csv"))).isEqualTo(files);
  }

  @Test
  void anEndOnTheCommandLineIsAMilepost() {
    assertThat(run("plan --fastest " + CHART + " --units us --from 113.5 --to 111").out())
        .contains("Bixby to MP 111.00", "13,199 ft");
    assertThat(run("plan --fastest " + CHART + " --units us --from 120").err())
        .contains("MP 120.00 is off the line", "from MP 101.20 to MP 113.50");
    assertThat(run("plan --fastest " + CHART + " --units uk --from 110.40").err())
        .contains("may be chains");
  }

  @Test
  void anEndInAFileGoesByThatFilesUnits() throws IOException {
    String text =
        "{format: locospeed-scenario, format_version: 1, train: %s, route: {limits: [{from_m: 0, to_m: 9000, limit_kmh: 60}]}, from: 0, "
            .formatted(Path.of("config/trains/metro.yaml").toAbsolutePath());
    Path metric = Files.writeString(folder.resolve("metric.yaml"), text + "to: 2000}");
    Path us = Files.writeString(folder.resolve("us.yaml"), text + "to: 2, units: us}");
    assertThat(run("plan --fastest " + metric + " --units us").out()).contains("6,562 ft");
    assertThat(run("plan --fastest " + us).out()).contains("MP 0.00 to MP 2.00");
    assertThat(run("plan --fastest " + us + " --units metric").out()).contains("3,219 m");
  }

  @Test
  void aRecordingKeepsItsMilepost() {
    run("run " + CHART + " --units us --to 101.5 --record");
    assertThat(
            Cli.run(folder.resolve("again"), "replay", folder.toString(), "--mode", "verify")
                .status())
        .isZero();
  }

  @Test
  void aSweepTakesItsRangesInAnyUnitAndKeepsItsCorrelations() throws IOException {
    String sweep =
        "sweep "
            + CHART
            + " --to Alton --from 163500 --runs 3 --vary plant.wind_mph=-20:20 --set sensors.delay_ms=10";
    assertThat(run(sweep).status()).isLessThan(2);
    String correlations =
        read("report.html").replaceAll("(?s).*What matters most(.*?)</table>.*", "$1");
    assertThat(correlations).containsOnlyOnce("Wind").doesNotContain("Sensor delay");
    run(sweep.replace("163500", "163+500") + " --units us");
    Pattern number = Pattern.compile("<td>[-+]\\d\\.\\d\\d</td>");
    assertThat(
            number
                .matcher(
                    read("report.html").replaceAll("(?s).*What matters most(.*?)</table>.*", "$1"))
                .results()
                .map(found -> found.group()))
        .hasSizeGreaterThan(10)
        .containsExactlyElementsOf(
            number.matcher(correlations).results().map(found -> found.group()).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Miles.Chains,Speed (mph)\n7.54,40\n9.5,",
        "Mileage (miles and chains),Speed (mph)\n7.54,40\n9.50,",
        "Miles,Yards,Speed (mph)\n7,1188,40\n9,1100,"
      })
  void milesAndChainsAreReadInEachForm(String table) throws IOException {
    Path route = Files.writeString(folder.resolve("route.csv"), table + "\n");
    assertThat(
            run("plan --fastest --train config/trains/metro.yaml --units uk --route " + route)
                .out())
        .contains("7m 54ch to 9m 50ch", "1m 76ch");
  }

  @Test
  void milesAndChainsAreShownAsSuch() {
    assertThat(
            run("plan --fastest --train config/trains/regional-unit.yaml --route src/test/resources/tables/route-miles-chains.csv --units uk")
                .out())
        .contains("4m 40ch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      max_sped_mph: 60, dwel_s: 1                | Did you mean 'max_speed_mph'? | unknown key 'dwel_s'
      max_speed_mph: 60, max_speed_kmh: 90       | the same key in two units     | Keep one
      max_speed_knots: 60                        | End it in its unit            | 'max_speed_mph'
      locomotive: {mass_tons: 200, lenght_ft: 7} | does not say which tons       | Did you mean 'length_ft'?
      """)
  void everyDoubtfulKeyOfAFileIsNamed(String keys, String one, String other) throws IOException {
    Path train =
        Files.writeString(
            folder.resolve("train.yaml"),
            "{format: locospeed-train, format_version: 1, " + keys + "}");
    assertThat(run("plan --fastest --train " + train).err()).contains(one, other);
  }
}
