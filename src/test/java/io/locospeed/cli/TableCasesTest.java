package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.RouteFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.route.Route;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic tables of the kinds that people have. */
class TableCasesTest {
  private static final String CASES = "src/test/resources/tables/";

  @TempDir Path out;

  private Cli plan(String... more) {
    return Cli.run(
        out,
        Stream.concat(
                Stream.of("plan", "--train", "config/trains/regional-unit.yaml", "--json"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private String written(String text) throws IOException {
    return Files.writeString(Files.createTempFile(out, "table", ".csv"), text).toString();
  }

  private static Route route(String file) {
    return RouteFiles.read(Source.file(file), new Inputs()).route();
  }

  @ParameterizedTest
  @CsvSource({
    "route-location.csv, 17050, 4",
    "semicolons-in-cells.csv, 5500, 1",
    "blocks.csv, 1500, 1",
    "chinese-km-posts.csv, 2600, 1",
    "ends-differ.xlsx, 2000.4, 1",
    "route-thousands.csv, 17050, 4",
    "route-miles-chains.csv, 7242, 2",
    "us-chart-mp.csv, 19795, 1"
  })
  void aRouteHasItsLengthAndItsStops(String name, double lengthM, int stops) {
    Cli plan = plan("--fastest", "--route", CASES + name);
    assertThat(plan.status()).as(plan.err()).isZero();
    assertThat(plan.json().get("distance_m").asDouble()).isCloseTo(lengthM, within(0.5));
    assertThat(plan.json().get("stops")).hasSize(stops);
  }

  @Test
  void aRadiusMayBeInThousandsOrInDegreesOfCurve() throws IOException {
    assertThat(route(CASES + "route-thousands.csv").curves().get(0).startPerM())
        .isEqualTo(1 / 1200.0);
    assertThat(
            route(CASES + "us-chart-mp.csv").curves().stream()
                .map(curve -> Math.round(1 / curve.startPerM())))
        .containsExactly(582L, 388L);
    assertThat(
            1
                / route(written("Miles,Limit (mph),Degree of curve\n0,40,4°30'\n1,,\n"))
                    .curves()
                    .get(0)
                    .startPerM())
        .isCloseTo(388, within(0.5));
  }

  @Test
  void chainsOrYardsMayHaveAColumnOfTheirOwn() throws IOException {
    assertThat(route(written("Miles,Chains,Limit (mph)\n7,40,50\n9,0,\n")).startM())
        .isEqualTo(7.5 * 1609.344);
    assertThat(route(written("Miles,Yards,Limit (mph)\n7,880,50\n9,0,\n")).startM())
        .isEqualTo(7.5 * 1609.344);
  }

  @Test
  void namesUnderAHeadingThatWeDoNotKnowGetAWarning() throws IOException {
    assertThat(
            plan(
                    "--fastest",
                    "--route",
                    written("Km,Limit (km/h),Feature\n0,80,Alder\n3,,Birch\n7,,Cedar\n"))
                .err())
        .contains("warning: 'Feature' is not used", "no stop");
    assertThat(plan("--fastest", "--route", CASES + "blocks.csv").err())
        .contains("warning: 'Infrastructure'");
  }

  @ParameterizedTest
  @CsvSource({
    "train-per-column.csv, 101, 600, 2",
    "train-per-column.csv, 103, 480, 1",
    "distance-no-unit.csv, , 600, 2"
  })
  void aTimetableGivesItsTime(String name, String trip, double timeS, int stops) {
    Cli plan =
        plan(
            "--route",
            CASES + "line.csv",
            "--timetable",
            CASES + name,
            "--trip",
            trip == null ? "" : trip);
    assertThat(plan.json().get("running_time_s").asDouble()).isCloseTo(timeS, within(0.5));
    assertThat(plan.json().get("stops")).hasSize(stops);
  }

  @Test
  void aTimetableOfSeveralTrainsAsksForOneThatItHas() {
    String[] both = {
      "--route", CASES + "line.csv", "--timetable", CASES + "train-per-column.csv", "--trip", ""
    };
    assertThat(plan(both).err()).contains("'101', '103'", "--trip 101");
    both[5] = "102";
    assertThat(plan(both).err()).contains("no column for the train '102'", "'101', '103'");
  }

  @Test
  void aScenarioKeepsItsNameForAnotherOriginOrTimetable() {
    assertThat(Trip.load("config/scenarios/changing-signals.yaml", "from=1000").name())
        .isEqualTo("Changing signals");
  }

  @ParameterizedTest
  @CsvSource({
    "split-clock.csv, 275, 5500, 56",
    "timed-waypoints.gpx, , 580, 40",
    "log-trailing-minus.csv, 40, , 41"
  })
  void aLogKeepsItsRows(String name, Double durationS, Double distanceM, int rows) {
    JsonNode log = Cli.run(out, "replay", CASES + name, "--json").json().get("log");
    assertThat(log.get("rows").asInt()).isEqualTo(rows);
    assertThat(durationS == null || Math.abs(log.get("duration_s").asDouble() - durationS) < 0.01)
        .isTrue();
    assertThat(distanceM == null || Math.abs(log.get("distance_m").asDouble() - distanceM) < 1)
        .as("%s", log)
        .isTrue();
  }

  @Test
  void aClockInMinutesIsWarnedOfWithTheOptionThatMendsIt() {
    String file = CASES + "time-in-minutes.csv";
    assertThat(Cli.run(out, "replay", file).err())
        .contains("warning: no train accelerates at 60 m/s²", "'time=Time:min'");
    Cli mended = Cli.run(out, "replay", file, "--column", "time=Time:min", "--json");
    assertThat(mended.err()).doesNotContain("warning");
    assertThat(mended.json().get("log").get("distance_m").asDouble()).isCloseTo(720, within(1.0));
  }

  @Test
  void anAmericanLogGivesItsEffortAndItsBrake() throws IOException {
    assertThat(
            Cli.run(out, "replay", CASES + "log-us.csv", "--json")
                .json()
                .at("/log/columns")
                .toString())
        .contains("klbf", "BC (psi)");
    assertThat(Files.readString(out.resolve("trace.csv"))).contains(",137.00"); // 30.8 klbf
  }

  @Test
  void aBadCellCostsNoSpeed() throws IOException {
    Cli log =
        Cli.run(
            out,
            "replay",
            written("t (s),Speed (km/h),Force (kN)\n0,36,10\n1,36,oops\n2,36,0.9-\n"),
            "--json");
    assertThat(log.json().at("/log/rows").asInt()).isEqualTo(3);
    assertThat(log.err()).contains(":3: 'oops' is not a force");
    assertThat(Files.readString(out.resolve("trace.csv"))).contains("-0.9");
  }

  @Test
  void decimalCommasBetweenCommasAreNamed() {
    Cli log = Cli.run(out, "replay", CASES + "decimal-commas.csv");
    assertThat(log.status()).isEqualTo(2);
    assertThat(log.err()).contains("decimal commas");
  }
}
