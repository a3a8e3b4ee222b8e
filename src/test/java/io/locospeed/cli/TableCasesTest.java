package io.locospeed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.RouteFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Sheets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs and route tables as people have them. */
class TableCasesTest {
  private static final String FILES = "src/test/resources/tables/";
  private static final String LIMITS = "Limits\nKm|Limit (km/h)\n0|72\n2|36";

  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  private Cli run(String command, String file) {
    return Cli.run(
        folder.resolve("out"),
        Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(file, "--json"))
            .toArray(String[]::new));
  }

  private String write(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text).toString();
  }

  private String workbook(String... sheets) throws IOException {
    return Files.write(folder.resolve("t.xlsx"), Sheets.workbook(sheets)).toString();
  }

  private Route route(String file) {
    return RouteFiles.read(Source.file(file), inputs).route();
  }

  @Test
  void aLineBreakInARowsFirstCellStaysInThatCell() throws IOException {
    Route route =
        route(
            write(
                "Station,Km,Limit (km/h)\n\"North\nQuay\",0,60\nMill,1,60\n\"South\nQuay\",2,60\n"));
    assertThat(route.stops())
        .extracting(stop -> stop.name().replace('\n', ' '))
        .containsExactly("North Quay", "Mill", "South Quay");
    assertThat(inputs.notices()).noneMatch(notice -> notice.contains("quotation"));
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "two-trains-in-one-export.csv, replay --where loco=101, 190, 1900, 36",
    "coarse-clock-beside-fine.csv, replay, 5.9, 76.4, 57.2",
    "row-per-metre.csv, replay, 14, 49, 25.2",
    "fullest-sheet-over-500-rows.xlsx, replay, 599, 5990, 36",
    "log-on-smaller-sheet.xlsx, replay, 24, 240, 36",
    "newest-first.csv, replay, 39, 580, 71.1",
    "arrays.json, replay, 39, 580, 71.1",
    "chinese-utf8.csv, replay, 39, 580, 71.1",
    "chinese-gbk.csv, replay, 39, 580, 71.1",
    "chinese-gbk.csv, replay --encoding GBK, 39, 580, 71.1",
    "iso-time-under-unknown-heading.csv, replay, 39, 580, 71.1",
    "v-ms-beside-v-kmh.csv, replay, 39, 580, 71.1",
    "recorder-printout.txt, replay --column speed=SPEED:mph, 39, 580, 71.1",
    "no-header.csv, replay --column time=1 --column speed=4:km/h, 39, 580, 71.1",
    "quote.csv, replay, 1999, 19990, 36",
    "iso.xlsx, replay, 299, 2990, 36",
    "nostyles.xlsx, replay, 99, 990, 36",
    "wide.xlsx, replay, 99, 990, 36"
  })
  void aLogReadsRight(
      String file, String command, double durationS, double distanceM, double topKmh) {
    Cli cli = run(command, FILES + file);
    assertThat(cli.status()).as(cli.err()).isZero();
    JsonNode log = cli.json().get("log");
    assertThat(log.get("duration_s").asDouble()).isCloseTo(durationS, within(0.01));
    assertThat(log.get("distance_m").asDouble()).isCloseTo(distanceM, withinPercentage(0.2));
    assertThat(log.get("max_speed_kmh").asDouble()).isCloseTo(topKmh, within(0.06));
    assertThat(log.get("dropped_rows").asInt() + log.get("gaps").asInt()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "two-trains-in-one-export.csv | replay | 2 | --where 'loco=101'",
        "two-trains-in-one-export.csv | replay --where loco=9 | 2 | Its values include '101'",
        "seconds-lost-by-excel.csv | replay --column speed=Speed:km/h | 2 | has lost its seconds",
        "simulator-result.xml | replay | 2 | XML of a kind that we do not read",
        "no-header.csv | replay | 2 | --column 'speed=4:km/h'",
        "log-on-smaller-sheet.xlsx | replay --sheet Nine | 2 | it has no sheet 'Nine'",
        "pct-profile.csv | replay | 2 | give it to --route",
        "newest-first.csv | run --route | 2 | with the headings 'time', 'speed_kmh'",
        "formula.xlsx | run --route | 2 | the formula in cell C3 has no stored value",
        "identify-short-run.csv | identify | 1 | cannot separate the mass"
      })
  void aRefusalNamesItsCause(String file, String command, int status, String cause) {
    Cli cli = run(command, FILES + file);
    assertThat(cli.status()).isEqualTo(status);
    assertThat(cli.err()).contains(file, cause);
    assertThat(folder.resolve("out/train.yaml")).doesNotExist();
  }

  @Test
  void aFractionIsAShareOfTheEnvelope() throws IOException {
    assertThat(
            run("replay --column force=throttle:fraction", FILES + "throttle-as-fraction.csv")
                .status())
        .isZero();
    // At 36 km/h the default locomotive grips with 88 t · g · (0.24 + 8/388) = 224.9 kN.
    assertThat(Files.readAllLines(folder.resolve("out/trace.csv")).get(1)).contains(",179.9");
    assertThat(run("replay --column force=throttle:%", FILES + "throttle-as-fraction.csv").err())
        .contains("warning", "throttle:fraction");
  }

  @Test
  void aBadPositionKeepsItsRowsSpeed() throws IOException {
    Cli cli =
        run(
            "replay",
            write(
                "t_s,position_m,speed_kmh"
                    + rows(20, t -> t == 9 ? "9,ERR,40" : t + "," + 10 * t + ",36")));
    assertThat(cli.json().get("log").get("max_speed_kmh").asDouble()).isEqualTo(40);
    assertThat(cli.err()).contains("t.csv:11: 'ERR' is not a position");
  }

  @ParameterizedTest
  @CsvSource({
    "HHmmss, replay",
    "HH.mm.ss, replay",
    "yyyyMMddHHmmss, replay",
    "mm:ss.S, replay",
    "mm:ss, replay --column time=Time:mmss"
  })
  void aClockMayBePackedOrHaveNoHours(String form, String command) throws IOException {
    LocalDateTime start = LocalDateTime.of(2025, 3, 14, 10, 58, 30);
    String file =
        write(
            "Time,Speed (0.1 km/h)"
                + rows(
                    201,
                    t ->
                        DateTimeFormatter.ofPattern(form, Locale.ROOT).format(start.plusSeconds(t))
                            + ",360"));
    assertThat(run(command, file).json().at("/log/distance_m").asDouble()).isEqualTo(2000);
    assertThat(run("replay", file).err().contains("hours and minutes"))
        .isEqualTo(form.equals("mm:ss"));
  }

  @Test
  void rowsOfTwoTrainsUnderAnUnknownHeadingGetAWarning() throws IOException {
    assertThat(
            run(
                    "replay",
                    write(
                        "t_s,Who,speed_kmh"
                            + rows(100, i -> i / 2.0 + (i % 2 == 0 ? ",a,60" : ",b,30"))))
                .err())
        .contains("warning: no train accelerates");
  }

  @ParameterizedTest
  @CsvSource({"Fall (‰), 5", "Art, Gefälle", "Way, ↓"})
  void fallsInAColumnOfTheirOwnAreNotTakenForClimbs(String heading, String cell)
      throws IOException {
    String file =
        write("Km,Limit (km/h),Gradient (‰),%s\n0,80,5,%s\n2,80,,\n".formatted(heading, cell));
    assertThatThrownBy(() -> route(file)).hasMessageContaining("minus sign");
  }

  @Test
  void aLongLogMayHaveItsNewestRowFirst() throws IOException {
    JsonNode log =
        run(
                "replay",
                write(
                    "t_s,speed_kmh,note" + rows(9000, i -> (8999 - i) + ",36," + "x".repeat(300))))
            .json()
            .get("log");
    assertThat(log.get("rows").asInt()).isEqualTo(9000);
    assertThat(log.get("distance_m").asDouble()).isEqualTo(89_990);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pct-profile", "merged"})
  void aWorkbookReadsAsItsTwin(String name) {
    assertThat(route(FILES + name + ".xlsx"))
        .usingRecursiveComparison()
        .ignoringFields("name")
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(route(FILES + name + ".csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "pct-profile.xlsx, 3000, 20",
    "gradient-one-in.csv, 2000, 10",
    "gradient-one-in.csv, 3500, -5",
    "german-headings.csv, 1001, 12.5",
    "german-headings.csv, 3999, 12.5"
  })
  void aGradientReadsRight(String file, double atM, double permil) {
    assertThat(route(FILES + file).gradients())
        .anyMatch(
            s -> s.fromM() < atM && atM < s.toM() && Math.abs(1000 * s.value() - permil) < 1e-9);
  }

  @Test
  void aStopTimeIsADwell() {
    assertThat(route(FILES + "stop-time.csv").stops()).contains(new Stop("Halt", 2000, 45));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Helling (‰) | 5 | looks like a gradient",
        "Hellin | -5 | looks like a gradient",
        "Ruling gradient | 5 | looks like a gradient",
        "Helling | 1.5% | looks like a gradient",
        "Gradient (‰) | #N/A | not a number",
        "Gradient (%) | 1/8 | not a number",
        "Gradient (‰) | 2% | the column is in ‰",
        "Gradient | 1 in 200 X | neither rising nor falling"
      })
  void aColumnOfGradientsNeverLeavesTheLineLevel(String heading, String cell, String cause)
      throws IOException {
    String file = write("Km,Limit (km/h),%s\n0,80,%s\n2,80,\n".formatted(heading, cell));
    assertThatThrownBy(() -> route(file)).hasMessageContaining(cause);
  }

  @Test
  void aSecondColumnOfLimitsGetsAWarning() throws IOException {
    route(write("Km,Limit (km/h),Freight (km/h)\n0,80,60\n2,80,60\n"));
    assertThat(inputs.notices())
        .singleElement()
        .asString()
        .contains("warning: 'Freight (km/h)' looks like speed limits");
  }

  @Test
  void sheetsOfGradientsLimitsAndStationsAreOneRoute() throws IOException {
    Route route =
        route(
            workbook(
                "Notes\nDrawn in May",
                "Gradients\nFrom (m)|To (m)|Gradient (%)\n500|900|1.5%",
                LIMITS,
                "Stations\nStation|Km\nEast|5\nWest|0"));
    assertThat(route.limits())
        .containsExactly(new Section(0, 2000, 20), new Section(2000, 5000, 10));
    assertThat(route.gradients()).containsExactly(new Section(500, 900, 0.015));
    assertThat(route.stops()).extracting(Stop::label).containsExactly("West", "East");
    assertThat(String.join(" ", inputs.notices()))
        .contains("'Notes' is not used", "cover only 400 m");
  }

  @Test
  void sheetsThatRivalOrAreNotUnderstoodAreRefusedUntilChosen() throws IOException {
    String rivals = workbook(LIMITS, "Down\nKm|Limit (km/h)\n0|90\n3|90");
    assertThat(run("run --route", rivals).err()).contains("both have a limit column", "--sheet");
    assertThat(run("run --sheet Down --route", rivals).json().get("distance_m").asDouble())
        .isCloseTo(3000, within(1.0));
    assertThat(route(rivals + "#Limits").endM()).isEqualTo(2000);
    assertThat(run("run --route", workbook(LIMITS, "Gradients\nPlaats|Helling\n0|5")).err())
        .contains("the sheet 'Gradients' is not used");
  }

  @ParameterizedTest
  @CsvSource({"1.9, 40, 6, A", "1900, 0.04, 6, B", "1900, 40, 0.006, C"})
  void aDavisTermInKilonewtonsGetsAWarning(double a, double b, double c, String term) {
    Cli cli =
        Cli.run(
            folder,
            "plan",
            "--fastest",
            "--set",
            "train.locomotive.resistance={a_n: %s, b_n_per_mps: %s, c_n_per_mps2: %s}"
                .formatted(a, b, c));
    assertThat(cli.err()).containsOnlyOnce("is far lower").contains("term " + term);
  }

  @Test
  void followComparesLikeWithLikeAndWarnsOfAnotherTrain() {
    String follow =
        "replay --mode follow --route config/routes/hill-line.yaml --train config/trains/e5000.yaml";
    String log = "config/logs/synthetic-hill-line.csv";
    Cli light = run(follow, log);
    assertThat(light.err()).contains("warning: the model does not explain this log");
    assertThat(light.json().get("model_traction_kwh").asDouble())
        .isCloseTo(light.json().at("/recorded/model_traction_kwh").asDouble(), withinPercentage(2));
    Cli right = run(follow + " --set plant.mass_scale=1.1 --set plant.resistance_scale=1.2", log);
    assertThat(right.err()).doesNotContain("does not explain");
    assertThat(right.json().at("/recorded/model_traction_kwh").asDouble())
        .isCloseTo(
            right.json().at("/recorded/energy_traction_kwh").asDouble(), withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"yaml", "json"})
  void aRouteThatWouldNotFitTheHeapIsRefusedAtOnce(String format) throws Exception {
    String file =
        write(
            format.equals("json")
                ? "{\"speed limits\": [" + rows(200_000, i -> "[" + i + ", 80],") + "[1e6, 80]]}"
                : "limits:" + rows(60_000, i -> "  - {from_m: " + i + ", limit_kmh: 80}"));
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "--route",
                file,
                "--out",
                folder.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
        .contains("t.csv: reading it needs a heap of about", "-Xmx");
    assertThat(child.waitFor()).isEqualTo(2);
  }
}
