package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.Controller;
import io.locospeed.files.RouteFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.loop.ControlLoop;
import io.locospeed.physics.Units;
import io.locospeed.planning.JourneyClock;
import io.locospeed.planning.Replanner;
import io.locospeed.rollingstock.Consist;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.PlantIo;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Sheets;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Timetables in clock time, and the trains and the lines that keep them. */
class ServiceTest {
  private static final String REGIONAL = "config/scenarios/regional-service.yaml";
  private static final String STORED = "src/test/resources/added-in-0.2/";

  @TempDir Path folder;

  private Cli run(String... args) {
    return Cli.run(
        folder.resolve("out"),
        Stream.concat(Stream.of(args), Stream.of("--json")).toArray(String[]::new));
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(" / ", "\n")).toString();
  }

  private static List<Double> each(Cli cli, String key) {
    return cli.json().get("timing_points").findValues(key).stream()
        .map(value -> value.asDouble(Double.NaN))
        .toList();
  }

  @Test
  void aWrittenRouteKeepsItsLimitsByDirectionItsPostsAndItsGeometry() throws IOException {
    Files.copy(Path.of(STORED + "line.geojson"), folder.resolve("line.geojson"));
    String line =
        write(
            "line.yaml",
            """
    format: locospeed-route
    format_version: 1
    geometry: line.geojson
    km_jumps: [{from_m: 0+300, to_m: 1+000}, {from_m: 1+200, to_m: 1+100}]
    limits: [{from_m: 0, to_m: 800, limit_kmh: 30, direction: up}, {from_m: 0, to_m: 800, limit_kmh: 20, direction: down}]
    """);
    String copy = folder.resolve("copy.yaml").toString();
    Cli calc =
        run(
            "calc",
            "speeds",
            "--train",
            "config/trains/regional-unit.yaml",
            "--route",
            line,
            "--write-route",
            copy);
    assertThat(calc.out() + calc.err()).doesNotContain("40 wagons");
    Route before = RouteFiles.read(Source.file(line), new Inputs()).route();
    Route after = RouteFiles.read(Source.file(copy), new Inputs()).route();
    assertThat(after.limits(Direction.UP)).containsExactly(new Section(0, 800, 30 * Units.KMH));
    assertThat(after.limits(Direction.DOWN)).containsExactly(new Section(0, 800, 20 * Units.KMH));
    assertThat(after.posts().postM(600)).isEqualTo(1200);
    assertThat(after.geometry().endM()).isCloseTo(before.geometry().endM(), within(0.01));
  }

  @Test
  void aPostThatTheOrderOfTheRowsCannotPlaceGetsAWarning() throws IOException {
    String times =
        write("t.csv", "Station,Km,Arr,Dep / A,0,,10:00 / X,0.35,10:02,10:03 / D,0.8,10:06,");
    assertThat(
            run(
                    "plan",
                    STORED + "scenario-service.yaml",
                    "--set",
                    "timetable=null",
                    "--set",
                    "plant=null",
                    "--timetable",
                    times)
                .err())
        .contains("t.csv:3: warning: the line passes km 0+350 twice");
  }

  @Test
  void aHeavyTrainKeepsASpreadsheetsTimesAcrossMidnight() throws IOException {
    Path book =
        Files.write(
            folder.resolve("t.xlsx"),
            Sheets.workbook(
                "Train 7\n"
                    + Files.readString(Path.of("config/timetables/regional.csv"))
                        .replace(',', '|')));
    Cli cli =
        run(
            "run",
            "--train",
            "config/trains/regional-unit.yaml",
            "--route",
            "config/routes/branch-line.yaml",
            "--timetable",
            book.toString(),
            "--set",
            "plant.mass_scale=1.15");
    assertThat(cli.status()).as(cli.err()).isZero();
    double[] bookedS = {210, 420, 750, 930, 1230};
    double[] departuresS = {240, 480, 780, 960};
    IntStream.range(0, 5)
        .forEach(i -> assertThat(each(cli, "reached_s").get(i)).isCloseTo(bookedS[i], within(5.0)));
    IntStream.range(0, 4)
        .forEach(
            i ->
                assertThat(each(cli, "left_s").get(i))
                    .isBetween(departuresS[i], departuresS[i] + 5));
    assertThat(cli.json().get("energy_auxiliary_kwh").asDouble())
        .isCloseTo(60 * 1230 / 3600.0, within(0.2));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("00:04:30", "Section times", "Time and distance", "11+800");
  }

  @ParameterizedTest
  @ValueSource(strings = {"metro", "tram"})
  void theShippedServicesRunToTime(String name) {
    Cli cli = run("run", "config/scenarios/" + name + "-service.yaml");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.err()).isEmpty();
  }

  @Test
  void theTerminalShowsEachArrivalBesideItsBookedTime() {
    assertThat(Cli.run(folder.resolve("out"), "run", REGIONAL).out())
        .containsPattern("At Upper Mill +00:04:[23]\\d +booked 00:04:30, ")
        .doesNotContain("At Junction");
  }

  @Test
  void afterALongDwellItRunsFlatOutAndSaysHowLateItIs() {
    Cli cli = run("run", REGIONAL, "--set", "plant.calls=[{stop: Orchard, held_s: 70}]");
    double fastestS =
        run("run", REGIONAL, "--timetable", "none", "--from", "Orchard", "--to", "Ferry")
            .json()
            .get("running_time_s")
            .asDouble();
    assertThat(each(cli, "reached_s").get(1)).isCloseTo(240 + 70 + fastestS, within(2.0));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err())
        .containsPattern("s late at Ferry, booked for 23:59:00 on the leg from Orchard")
        .containsPattern("warning: the train left Orchard 7\\d s late");
    assertThat(each(cli, "late_s").get(2)).isCloseTo(0, within(5.0));
  }

  @Test
  void aTimetableThatCannotBeMetNamesTheLeg() throws IOException {
    Cli cli =
        run(
            "plan",
            REGIONAL,
            "--timetable",
            write("t.csv", "Station,Arr,Dep / Orchard,,9:00 / Ferry,9:01,9:02 / Upper Mill,9:08,"));
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err())
        .contains(
            "the leg from Orchard to Ferry cannot be run as booked: the nearest run is there at 09:02:");
    assertThat(each(cli, "late_s").get(1)).isCloseTo(0, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Station,Arr,Dep / Spa,,8:00 / Forest,pass,8:04:30 / Upper Mill,8:07,8:08 / Ferry,8:13,",
        "Bahnhof;an;ab;Durchfahrt / Spa;;08.00; / Forest;;;08.04.30 / Upper Mill;08.07;08.08; / Ferry;08.13;;",
        "Station,Arrival,Departure / Spa,-,0800 / Forest,,08/04½ / Upper Mill,0807,0808 / Ferry,0813,-",
        "Station,,1A07 / Spa,dep,8:00 AM / Forest,pass,8:04:30 AM / Upper Mill,arr,8:07 AM / ,dep,8:08 AM / Ferry,arr,8:13 AM",
        "Km,Gare,Arrivée,Départ / 19.0,Spa,,8h00 / 14.2,Les Pins,|,8:04:30 / 11.8,Upper Mill,8h07,8h08 / 6.1,Ferry,8h13,"
      })
  void aTimetableReadsAsARailwayPrintsIt(String text) throws IOException {
    Journey journey = Trip.load(REGIONAL, "timetable.file=" + write("t.csv", text)).journey();
    assertThat(journey.timetable().zeroS()).isEqualTo(8 * 3600);
    assertThat(journey.stops())
        .extracting(Stop::positionM)
        .containsExactly(18_400.0, 11_200.0, 6100.0);
    assertThat(journey.timetable().points())
        .extracting(TimingPoint::positionM, TimingPoint::latestS, TimingPoint::leaveS)
        .containsExactly(
            tuple(13_600.0, 270.0, 0.0), tuple(11_200.0, 420.0, 480.0), tuple(6100.0, 780.0, 0.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Junction,,8:00 / Orchid,8:05, | t.csv:3: the route has no station 'Orchid'",
        "Junction,,8:00 / Orchard,8:05,8:04 / Ferry,8:09, | 08:04:00 at 'Orchard' is before the time above it",
        "Junction,,8:00 / Ferry,8:05,8:06 / Orchard,8:09, | t.csv:4: the train turns back",
        "Junction,,8:00 / Orchard,soon, | 'soon' is no time of day",
        "Junction,,8:00 | fewer than two places"
      })
  void aBadTimetableIsRefusedWithItsCause(String rows, String cause) throws IOException {
    Cli cli = run("run", REGIONAL, "--timetable", write("t.csv", "Station,Arr,Dep / " + rows));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
  }

  @Test
  void changesAndLoadsAreRecordedAndTheRunFollowsThem() {
    Cli cli = run("run", STORED + "scenario-service.yaml", "--record");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.json().get("stops").findValuesAsText("name")).containsExactly("B", "D");
    assertThat(each(cli, "position_m")).containsExactly(250.0, 600.0, 1000.0);
    assertThat(each(cli, "reached_s").get(0)).isCloseTo(55, within(5.0));
    assertThat(each(cli, "left_s").get(0)).isBetween(80.0, 85.0);
    assertThat(folder.resolve("out/recording.csv"))
        .content()
        .contains(",retime,", ",skip_stop,", ",load,");
    assertThat(
            Cli.run(
                    folder.resolve("again"),
                    "replay",
                    folder.resolve("out").toString(),
                    "--mode",
                    "verify")
                .status())
        .isZero();
  }

  /** No plan ever comes, so only the movement authority holds the train. */
  @Test
  void byAnOutsideClockItNeverLeavesEarly() {
    Scenario scenario = Trip.load(REGIONAL);
    PlantIo io = new PlantIo(scenario, sample -> {});
    Controller controller =
        new Replanner(
            scenario,
            scenario.newController(),
            job -> {},
            JourneyClock.following(() -> io.plant().timeS() - 30));
    ControlLoop loop = new ControlLoop(io, controller);
    while (io.plant().speedMps() < 0.01) {
      loop.cycle();
    }
    assertThat(io.plant().timeS()).isBetween(30.0, 33.0);
  }

  @ParameterizedTest
  @CsvSource({"true, 1.3", "false, 1.3", "false, 0.8"})
  void theEstimateFollowsALoadThatChanges(boolean told, double scale) {
    double[] estimated = new double[2];
    RunResult result =
        Simulation.run(
            Trip.load(
                REGIONAL,
                "to=Ferry",
                "plant.calls=[{stop: Orchard, load_change_t: %s, told: %s}]"
                    .formatted(150 * (scale - 1), told)),
            sample -> {},
            controller ->
                (state, demand) -> {
                  controller.step(state, demand);
                  estimated[state.timeS < 235 ? 0 : 1] = demand.internals().inertiaScale;
                });
    assertThat(result.violations()).isEmpty();
    assertThat(estimated[0]).isCloseTo(told ? scale : 1, within(0.02));
    assertThat(estimated[1]).isCloseTo(scale, within(0.04));
  }

  @Test
  void dataSheetsGiveTheirTermsInAnyUnits() {
    // Each vehicle has 1,000 + 10·50 + 0.4·50² = 2,500 N at 50 km/h.
    Consist unit = TrainFiles.read(Source.file(STORED + "train-unit.yaml"), new Inputs()).consist();
    assertThat(unit.resistanceN(50 / 3.6)).isCloseTo(2500, within(1e-6));
    assertThat(unit.inertiaKg()).isCloseTo(40_000 * 1.1 + 10_000, within(1e-6));
    assertThat(
            TrainFiles.read(Source.file(STORED + "train-per-tonne.yaml"), new Inputs())
                .consist()
                .resistanceN(50 / 3.6))
        .isCloseTo(7500, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"A, C, 60", "C, A, 40"})
  void aTableMayHaveALimitForEachDirectionAndPostsThatRepeat(String from, String to, double topKmh)
      throws IOException {
    String line =
        write(
            "l.csv",
            "Km,Limit up (km/h),Limit down (km/h),Station / 10.0,60,40,A / 11.0=10.6,,, / 10.8,,,B / 12.0,,,C");
    Cli cli =
        run(
            "run",
            "--train",
            "config/trains/tram.yaml",
            "--route",
            line,
            "--from",
            from,
            "--to",
            to);
    assertThat(cli.json().get("distance_m").asDouble()).isCloseTo(2400, within(1.0));
    assertThat(cli.json().get("max_speed_kmh").asDouble()).isBetween(topKmh - 1, topKmh);
    assertThat(cli.json().at("/stops/0/position_m").asDouble()).isEqualTo(11_200);
    assertThat(folder.resolve("out/report.html")).content().contains("10+800/2");
  }

  @ParameterizedTest
  @CsvSource({"0+400, Add /1 for the first time", "0+450/3, passes this km post 2 times"})
  void aPostThatRepeatsNeedsItsTurn(String post, String cause) {
    assertThat(run("run", STORED + "scenario-service.yaml", "--to", post).err()).contains(cause);
  }

  @Test
  void stopsOutOfOrderGetANote() {
    assertThat(
            run(
                    "plan",
                    "--fastest",
                    "config/scenarios/tram-service.yaml",
                    "--set",
                    "route.stops.1.at_m=1000",
                    "--set",
                    "timetable.file=none")
                .err())
        .contains("not listed in order", "'Library' and 'Town Hall'");
  }

  @Test
  void aTramCurveAndAVehicleAloneRun() {
    Cli curve = run("run", "src/test/resources/driving/tram-curve-refused.yaml");
    assertThat(curve.status()).isZero();
    assertThat(curve.err()).contains("protopapadakis-summer");
    Cli vehicle = run("run", "--train", "src/test/resources/driving/railtoolkit-vehicle-only.yaml");
    assertThat(vehicle.status()).isZero();
    assertThat(vehicle.err()).contains("this vehicle runs alone");
  }

  @Test
  void aWagonAloneIsToldHowToFormATrain() throws IOException {
    String wagon =
        Files.readString(Path.of("src/test/resources/driving/railtoolkit-vehicle-only.yaml"))
            .replace("multiple unit", "freight");
    assertThat(run("run", "--train", write("w.yaml", wagon)).err())
        .contains("formation: [UNIT_ID, car]");
  }
}
