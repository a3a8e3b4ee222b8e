package io.locospeed.files.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Section;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trains;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic logs of one run: 100 s at 36 km/h, so 1,000 m, with 50 kN. */
class LogFileTest {
  @TempDir Path folder;
  private final Inputs inputs = new Inputs();
  private final List<Reading> readings = new ArrayList<>();

  private static String rows(String header, java.util.function.IntFunction<String> row) {
    return header
        + "\n"
        + IntStream.rangeClosed(0, 100).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String clean() {
    return rows("t_s,position_m,speed_kmh,force_kn", t -> t + "," + 10 * t + ",36.0,50.0");
  }

  private static java.time.LocalDateTime at(int t) {
    return java.time.LocalDateTime.of(2025, 3, 4, 23, 59, 10).plusSeconds(t);
  }

  private static String at(int t, String pattern) {
    return at(t).format(java.time.format.DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
  }

  private Findings read(byte[] bytes, String... columns) throws IOException {
    Source source = Source.file(Files.write(folder.resolve("log"), bytes).toString());
    LogOptions options =
        new LogOptions(
            LogOptions.choices(null, List.of(columns), inputs), 0, Double.NaN, TableChoice.NONE);
    return new LogFile(source, options, Trains.block(), inputs, share -> {}).read(readings::add);
  }

  private Findings read(String text, String... columns) throws IOException {
    return read(text.getBytes(UTF_8), columns);
  }

  private void assertIsTheRun(Findings log) {
    assertThat(List.of(log.rows, log.droppedRows, log.gaps, log.positionSpikes))
        .containsExactly(101L, 0L, 0L, 0L);
    assertThat(log.durationS).isCloseTo(100, within(1e-3));
    assertThat(log.distanceM).isCloseTo(1000, within(1.0));
    assertThat(readings).allSatisfy(r -> assertThat(r.speedMps).isCloseTo(10, within(0.02)));
    assertThat(Notice.lines(inputs.notices())).noneMatch(notice -> notice.contains("disagree"));
  }

  static Stream<String> layouts() {
    return Stream.of(
        clean(),
        "Recorder 7\n\n"
            + rows(
                "Zaman\tHız\tKonum\ns\tkm/sa\tkm",
                t -> t + "\t36,0\t" + Numbers.format("%.2f", 70 + t / 100.0).replace('.', ',')),
        rows(
            "Time (ms),Speed (m/s)",
            t -> (t == 50 ? "\nTime (ms),Speed (m/s)\n" : "") + 1000 * t + ",10"),
        rows(
            "timestamp,Km",
            t ->
                (1_741_000_000L + t)
                    + ","
                    + Numbers.format(
                        "%d+%03d", (70_450 - 10 * t) / 1000, (70_450 - 10 * t) % 1000)),
        rows("epoch,Vel_mph", t -> (1_741_000_000_000L + 1000L * t) + ",22.37"),
        rows(
            "time,lat,lon",
            t -> at(t, "HH:mm:ss") + ",0," + (179.9955 + t * 8.98315e-5 - (t > 50 ? 360 : 0))),
        rows("Tarih;Saat;Hız (km/s)", t -> at(t, "dd.MM.yyyy;HH:mm:ss,SSS") + ";36"),
        rows("Date Time,Speed km/h", t -> at(t, "M/d/yy h:mm:ss a") + ",36"),
        rows("Date Time,Speed km/h", t -> at(t, "dd/MM/yyyy HH:mm:ss") + ",36"),
        rows("Date Time,Speed km/h", t -> at(t, "dd-MMM-yyyy HH:mm:ss") + ",36"),
        rows(
            "utc,VehicleSpeed [km/h],Speed limit (km/h)",
            t -> (t < 30 ? at(t) + "+03:00" : at(t).minusHours(3) + "Z") + ",36,80"),
        rows(
            "time_s;signal;value;unit",
            t ->
                t + ";Position;" + 10 * t + ";m" + (t == 0 ? "\n0;Speed;36;km/h\n0;Horn;on;" : "")),
        rows("t_s;Konum (m);Hız (km/sa)", t -> t + Numbers.format(";%.3E;36,0", 7000.0 + 10 * t)),
        rows(
            "# exported",
            t -> "{\"t_s\": " + t + ", \"drive\": {\"speed_kmh\": 36, \"note\": null}}"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void readsTheSameRunHoweverItIsLaidOut(String text) throws IOException {
    assertIsTheRun(read(text));
  }

  private static byte[] gzip(byte[] bytes, int copies) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < copies; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1254"})
  void readsAnyEncodingGzipped(String charset) throws IOException {
    assertIsTheRun(
        read(
            gzip(
                rows("Süre (sn);Hız (km/sa)", t -> t + ";36")
                    .replace("\n", "\r\n")
                    .getBytes(charset),
                1)));
  }

  private static byte[] workbook(Consumer<Worksheet> filler) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("Cover").value(0, 0, "Run 7");
      filler.accept(workbook.newWorksheet("Data"));
    }
    return bytes.toByteArray();
  }

  @Test
  void readsAWorkbookWithItsDates() throws IOException {
    assertIsTheRun(
        read(
            workbook(
                sheet -> {
                  sheet.value(1, 1, "Tarih Saat");
                  sheet.value(1, 3, "Hız (km/h)");
                  for (int t = 0; t <= 100; t++) {
                    sheet.value(t + 2, 1, at(t));
                    sheet.style(t + 2, 1).format("dd.mm.yyyy hh:mm:ss").set();
                    sheet.value(t + 2, 3, 36);
                  }
                })));
    assertThat(Notice.lines(inputs.notices())).isEmpty();
  }

  @Test
  void aRouteMayBeAWorkbookToo() throws IOException {
    Path file =
        Files.write(
            folder.resolve("line.xlsx"),
            workbook(
                sheet -> {
                  sheet.value(0, 0, "Km");
                  sheet.value(0, 1, "Limit (km/h)");
                  sheet.value(1, 0, 1.5);
                  sheet.value(1, 1, 72);
                  sheet.value(2, 0, 4);
                }));
    assertThat(RouteFiles.read(Source.file(file.toString()), inputs).route().limits())
        .containsExactly(new Section(1500, 4000, 20));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Effort (%) | 50 | 50000",
        "Notch | 4 | 50000",
        "Throttle notch | B2 | -25000",
        "Cer (daN) | -2500 | -25000",
        "Traction (kN),Dynamic brake (kN) | 0,25 | -25000",
        "Cer Kuvveti (%),Fren Kuvveti (%) | 50,0 | 50000"
      })
  void readsEffortInAnyForm(String header, String cells, double forceN) throws IOException {
    read(rows("t_s,speed_kmh," + header, t -> t + ",36," + cells));
    assertThat(readings).allSatisfy(r -> assertThat(r.forceN).isCloseTo(forceN, within(1e-6)));
  }

  @Test
  void dropsBadRowsEachWithItsLineAndReason() throws IOException {
    String text =
        clean()
            .replace("10,100,36.0", "10,100,ERR")
            .replace("20,200,36.0,50.0\n", "20,200,36.0,50.0\n20,200,36.0,50.0\n")
            .replace("\n30,300", "\n9930,300")
            .replace("\n40,400", "\n2,400")
            .replace("50,500,36.0", "50,500,65535")
            .replace("60,600,36.0", "60,600,36,0");
    Findings log = read(text.substring(0, text.length() - 3));
    assertThat(log.firstDropped)
        .extracting(d -> d.line() + ": " + d.reason())
        .containsExactlyInAnyOrder(
            "12: 'ERR' is not a speed",
            "23: it repeats the time of the row before",
            "33: its time is out of order",
            "43: its time is out of order",
            "53: '65535' is an impossible speed",
            "63: it has more cells than the header",
            "103: the last line is cut short");
    assertThat(log.rows).isEqualTo(95);
    assertThat(log.durationS).isEqualTo(99);
  }

  @Test
  void aWholeLastLineNeedsNoLineEnd() throws IOException {
    assertIsTheRun(read(clean().strip()));
  }

  @Test
  void aGapIsNeverBridged() throws IOException {
    Findings bySpeed = read(rows("t_s,speed_kmh", t -> (t > 50 ? t + 600 : t) + ",36"));
    assertThat(bySpeed.firstGaps).containsExactly(new Findings.Gap(53, 50, 651));
    assertThat(bySpeed.distanceM).isCloseTo(990, within(1e-6));
    Findings byPosition =
        read(
            rows(
                "t_s,position_m",
                t -> t > 50 ? (t + 600) + "," + (10 * t + 15_000) : t + "," + 10 * t));
    assertThat(List.of(byPosition.distanceM, byPosition.gapsM)).containsExactly(990.0, 15_010.0);
    assertThat(byPosition.maxSpeedMps).isCloseTo(10, within(1e-9));
  }

  @Test
  void aClockThatStartsAgainIsJoinedOn() throws IOException {
    Findings log = read(rows("t_s,speed_kmh", t -> t % 60 + ",36"));
    assertThat(List.of(log.rows, log.gaps)).containsExactly(101L, 1L);
    assertThat(Notice.lines(inputs.notices()))
        .singleElement()
        .asString()
        .contains("log:62", "goes back");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "40", "40 41 42", "100"})
  void positionSpikesAreLeftOut(String times) throws IOException {
    List<String> spikes = List.of(times.split(" ", -1));
    Findings log =
        read(
            rows(
                "t_s,position_m,speed_kmh",
                t -> t + "," + (10 * t + (spikes.contains("" + t) ? 800 : 0)) + ",36"));
    assertThat(log.positionSpikes).isEqualTo(spikes.size());
    assertThat(log.distanceM).isCloseTo(1000, within(10.1));
  }

  @Test
  void aBreakInTheKilometresIsNoDistanceAndJitterAtRestIsNone() throws IOException {
    assertThat(
            read(rows("t_s,position_m", t -> t + "," + (10 * t + (t > 50 ? 7000 : 0)))).distanceM)
        .isCloseTo(1000, within(1.0));
    Random noise = new Random(1);
    assertThat(
            read(rows("t_s,lat,lon", t -> t + "," + (50 + 1e-5 * noise.nextGaussian()) + ",4"))
                .distanceM)
        .isLessThan(10);
  }

  @Test
  void aSlowOdometerIsNoSpike() throws IOException {
    assertThat(
            read(rows("t_s,position_m,speed_kmh", t -> t + "," + 200 * (t / 20) + ",36"))
                .positionSpikes)
        .isZero();
  }

  @Test
  void warnsWhenMphIsReadAsKmh() throws IOException {
    read(rows("t_s,position_m,Vel (km/h)", t -> t + "," + 10 * t + ",22.4"));
    assertThat(Notice.lines(inputs.notices()))
        .singleElement()
        .asString()
        .contains("disagree", "--column 'speed=Vel (km/h):mph'");
  }

  @Test
  void namesTheOptionWhereItCannotBeSure() throws IOException {
    String unitless = rows("t_s,Vel", t -> t + ",22.37");
    assertThatThrownBy(() -> read(unitless))
        .hasMessageContaining("log:1: the unit of 'Vel'")
        .hasMessageContaining("--column 'speed=Vel:UNIT'");
    assertIsTheRun(read(unitless, "speed=Vel:mph"));

    String dated =
        rows(
            "Time,speed_kmh",
            t ->
                (t < 50 ? "03/04/2025 " : "05/07/2025 ")
                    + at(t, "00:mm:ss").replace(":59:", ":00:")
                    + ",36");
    assertThatThrownBy(() -> read(dated))
        .hasMessageContaining("day or the month first")
        .hasMessageContaining("time=Time:dmy");
    assertThat(read(dated, "time=Time:mdy").durationS).isCloseTo(64 * 86_400, within(100.0));
    assertThat(read(dated, "time=Time:dmy").durationS).isCloseTo(93 * 86_400, within(100.0));
  }

  @Test
  void aMapSettlesColumnsAndTheirScale() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("m.yaml"),
            "format: locospeed-log-map\nformat_version: 1\ncolumns:\n  time: A:ms\n  speed: {header: B, unit: km/h, scale: 0.1}\n");
    Source log =
        Source.file(
            Files.writeString(folder.resolve("l.csv"), rows("A,B", t -> 1000 * t + ",360"))
                .toString());
    LogOptions options =
        new LogOptions(
            LogOptions.choices(map.toString(), List.of(), inputs), 0, Double.NaN, TableChoice.NONE);
    assertIsTheRun(
        new LogFile(log, options, Trains.block(), inputs, share -> {}).read(readings::add));
  }

  @Test
  @Timeout(60)
  void inputPastTheLimitsIsRefused() {
    assertThatThrownBy(() -> read(clean() + "1".repeat(2 << 20)))
        .hasMessageContaining("log:103: this line has more than");
    assertThatThrownBy(() -> read(clean() + "1,".repeat(3000)))
        .hasMessageContaining("more than 2000 columns");
    assertThatThrownBy(() -> read(gzip("\n".repeat(1 << 20).getBytes(UTF_8), 64)))
        .hasMessageContaining("unpacks to more than");
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 1, 2, 3}))
        .hasMessageContaining("not a whole xlsx");
  }

  @ParameterizedTest
  @CsvSource({
    "synthetic-clean.csv, 3899, 3898, 44945", "synthetic-turkish-excel.csv, 3899, 3898, 44945",
    "synthetic-sparse-falling-km.csv, 168, 3841, 44050",
        "belgium-line36-gnss.csv, 1132, 452.4, 5536"
  })
  void theSampleLogsReadWithNoOptions(String name, long rows, double durationS, double distanceM)
      throws IOException {
    Findings log = read(Files.readAllBytes(Path.of(Shared.file("data/logs/" + name))));
    assertThat(log.rows).isEqualTo(rows);
    assertThat(log.durationS).isCloseTo(durationS, within(1e-3));
    assertThat(log.distanceM).isCloseTo(distanceM, withinPercentage(0.1));
    assertThat(log.maxSpeedMps * 3.6).isBetween(78.0, 83.0);
    assertThat(Notice.lines(inputs.notices())).noneMatch(notice -> notice.contains("disagree"));
  }
}
