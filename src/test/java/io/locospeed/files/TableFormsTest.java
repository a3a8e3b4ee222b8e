package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.log.LogOptions;
import io.locospeed.files.log.Reading;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.testing.Sheets;
import io.locospeed.testing.Trains;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One log and one route, written in many forms. Each must read as the clean one does. */
class TableFormsTest {
  /** A language's headings, units and code page. */
  private record Language(
      String charset,
      String time,
      String speed,
      String position,
      String gradient,
      String limit,
      String stop,
      String kmh,
      String metres,
      String station) {}

  private static final List<Language> LANGUAGES =
      List.of(
          new Language(
              "windows-1252",
              "Time",
              "Speed",
              "Position",
              "Gradient",
              "Speed limit",
              "Station",
              "kilometres per hour",
              "metres",
              "Mill"),
          new Language(
              "windows-1254",
              "Zaman",
              "Hız",
              "Konum",
              "Eğim",
              "Azami hız",
              "İstasyon",
              "km/sa",
              "metre",
              "Yahşihan"),
          new Language(
              "windows-1252",
              "Zeit",
              "Geschwindigkeit",
              "Kilometrierung",
              "Steigung",
              "Höchstgeschwindigkeit",
              "Bahnhof",
              "km/h",
              "Meter",
              "Görlitz"),
          new Language(
              "windows-1252",
              "Temps",
              "Vitesse",
              "Position",
              "Déclivité",
              "Vitesse limite",
              "Gare",
              "km/h",
              "mètres",
              "Orléans"),
          new Language(
              "windows-1252",
              "Tiempo",
              "Velocidad",
              "Posición",
              "Pendiente",
              "Velocidad máxima",
              "Estación",
              "km/h",
              "metros",
              "Logroño"),
          new Language(
              "windows-1252",
              "Tempo",
              "Velocidade",
              "Posição",
              "Inclinação",
              "Velocidade máxima",
              "Estação",
              "km/h",
              "metros",
              "Olhão"),
          new Language(
              "windows-1251",
              "Время",
              "Скорость",
              "Координата",
              "Уклон",
              "Ограничение скорости",
              "Станция",
              "км/ч",
              "м",
              "Тверь"),
          new Language("GBK", "时间", "速度", "里程", "坡度", "限速", "车站", "公里/小时", "米", "南京"));

  private static final LocalDateTime START = LocalDateTime.of(2024, 5, 14, 23, 59, 30);
  private static final double[] GRADIENTS = {0, 10, -5, 12.5, 0};
  private static final double[] LIMITS = {72, 72, 36, 90, 90};

  private Random random;
  private final Inputs inputs = new Inputs();

  private <T> T any(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private String heading(String name, String unit) {
    return name + any(List.of(" (%s)", " [%s]", "(%s)")).formatted(unit);
  }

  private static String number(double value) {
    return Numbers.format("%.4f", value).replaceFirst("\\.?0*$", "");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLogReadsAsTheCleanOneDoes(int seed) throws IOException {
    random = new Random(1_000_003L * seed);
    Language words = any(LANGUAGES);
    int clock = random.nextInt(5);
    boolean kmh = random.nextBoolean();
    boolean km = random.nextBoolean();
    List<List<String>> rows = new ArrayList<>();
    for (int t = 0; t < 60; t++) {
      LocalDateTime at = START.plusSeconds(t);
      String time =
          List.of(
                  String.valueOf(t),
                  String.valueOf(1_715_731_170_000L + 1000L * t),
                  DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at),
                  DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm:ss", Locale.ROOT).format(at),
                  DateTimeFormatter.ISO_LOCAL_TIME.format(at))
              .get(clock);
      rows.add(
          List.of(
              time,
              number((10 + 0.25 * t) * (kmh ? 3.6 : 1)),
              number((10 * t + 0.125 * t * t + 0.5) / (km ? 1000 : 1))));
    }
    if (random.nextBoolean()) {
      Collections.reverse(rows);
    }
    rows.add(
        0,
        List.of(
            clock == 0 ? heading(words.time, "s") : any(List.of(words.time, "Xq")),
            heading(words.speed, kmh ? words.kmh : "m/s"),
            heading(words.position, km ? "km" : words.metres)));
    List<Reading> readings = new ArrayList<>();
    Findings log =
        new LogFile(written(rows, words), LogOptions.NONE, Trains.block(), inputs, share -> {})
            .read(readings::add);
    assertThat(log.droppedRows + log.gaps).isZero();
    assertThat(readings).hasSize(60);
    for (int t = 0; t < 60; t++) {
      assertThat(readings.get(t).timeS).isCloseTo(t, within(1e-3));
      assertThat(readings.get(t).speedMps).isCloseTo(10 + 0.25 * t, within(1e-3));
      assertThat(readings.get(t).distanceM).isCloseTo(10 * t + 0.125 * t * t, within(0.11));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRouteReadsAsTheCleanOneDoes(int seed) throws IOException {
    random = new Random(1_000_003L * seed);
    Language words = any(LANGUAGES);
    int slope = random.nextInt(6);
    int post = random.nextInt(3);
    boolean kmh = random.nextBoolean();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            heading(words.position, post == 0 ? "km" : words.metres),
            slope > 3
                ? words.gradient
                : heading(words.gradient, List.of("per mille", "%", "1 in", "fraction").get(slope)),
            heading(words.limit, kmh ? words.kmh : "m/s"),
            words.stop));
    for (int i = 0; i < GRADIENTS.length; i++) {
      double permil = GRADIENTS[i];
      String gradient =
          List.of(
                  number(permil),
                  number(permil / 10),
                  permil == 0 ? "level" : number(1000 / permil),
                  number(permil / 1000),
                  number(permil / 10) + "%",
                  permil == 0 ? "level" : "1 in " + number(1000 / permil))
              .get(slope);
      rows.add(
          List.of(
              List.of(
                      number(1.5 * i),
                      String.valueOf(1500 * i),
                      Numbers.format("%d+%03d", 1500 * i / 1000, 1500 * i % 1000))
                  .get(post),
              gradient,
              number(LIMITS[i] / (kmh ? 1 : 3.6)),
              i % 2 == 0 ? words.station + i : ""));
    }
    Route route = RouteFiles.read(written(rows, words), inputs).route();
    assertThat(route.stops())
        .extracting(Stop::label)
        .containsExactly(words.station + 0, words.station + 2, words.station + 4);
    assertThat(route.stops()).extracting(Stop::positionM).containsExactly(0.0, 3000.0, 6000.0);
    for (int i = 0; i < 4; i++) {
      assertThat(valueAt(route.gradients(), 1500 * i + 700))
          .isCloseTo(GRADIENTS[i] / 1000, within(1e-9));
      assertThat(valueAt(route.limits(), 1500 * i + 700)).isCloseTo(LIMITS[i] / 3.6, within(1e-9));
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("runs", 150));
  }

  private static double valueAt(List<Section> sections, double atM) {
    return sections.stream()
        .filter(s -> s.fromM() < atM && atM < s.toM())
        .mapToDouble(Section::value)
        .sum();
  }

  /** The rows, of which the first is the header, in any order of columns and in any format. */
  private Source written(List<List<String>> table, Language words) throws IOException {
    List<Integer> order = new ArrayList<>(IntStream.range(0, table.get(0).size()).boxed().toList());
    Collections.shuffle(order, random);
    List<List<String>> rows =
        table.stream().map(row -> order.stream().map(row::get).toList()).toList();
    Charset charset =
        Charset.forName(any(List.of("UTF-8", "UTF-8", "UTF-16", words.charset, words.charset)));
    String title = any(List.of("", "Export 7\n\n"));
    byte[] bytes =
        switch (random.nextInt(8)) {
          case 0 ->
              Sheets.workbook(
                  "Cover\n"
                      + "Some words that make this the fullest sheet\n"
                          .repeat(random.nextInt(2) * 400),
                  "Data\n" + title + joined(rows, "|", cell -> cell));
          case 1 -> (title + joined(rows, ",", cell -> cell)).getBytes(charset);
          case 2 ->
              (title
                      + joined(
                          rows,
                          ";",
                          cell -> cell.matches("[-\\d]+\\.\\d+%?") ? cell.replace('.', ',') : cell))
                  .replace("\n", "\r\n")
                  .getBytes(charset);
          case 3 -> joined(rows, "\t", cell -> '"' + cell + '"').getBytes(charset);
          case 4 ->
              (title + joined(rows, "", cell -> " ".repeat(40 - cell.length()) + cell))
                  .getBytes(charset);
          case 5 -> new ObjectMapper().writeValueAsBytes(objects(rows));
          case 6 ->
              objects(rows).stream()
                  .map(row -> new ObjectMapper().valueToTree(row) + "\n")
                  .collect(Collectors.joining())
                  .getBytes(UTF_8);
          default -> new ObjectMapper().writeValueAsBytes(columns(rows));
        };
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(packed)) {
      zip.write(bytes);
    }
    Source source = Source.file("table");
    inputs.provide(source, random.nextInt(5) == 0 ? packed.toByteArray() : bytes);
    return source;
  }

  private static String joined(
      List<List<String>> rows, String delimiter, UnaryOperator<String> form) {
    return rows.stream()
        .map(row -> row.stream().map(form).collect(Collectors.joining(delimiter, "", "\n")))
        .collect(Collectors.joining());
  }

  private static Object value(String cell) {
    return cell.matches("-?\\d+\\.?\\d*") ? new BigDecimal(cell) : cell;
  }

  private static List<Map<String, Object>> objects(List<List<String>> rows) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (List<String> row : rows.subList(1, rows.size())) {
      objects.add(new LinkedHashMap<>());
      IntStream.range(0, row.size())
          .forEach(i -> objects.get(objects.size() - 1).put(rows.get(0).get(i), value(row.get(i))));
    }
    return objects;
  }

  private static Map<String, List<Object>> columns(List<List<String>> rows) {
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    objects(rows)
        .forEach(
            row ->
                row.forEach(
                    (key, value) ->
                        columns.computeIfAbsent(key, k -> new ArrayList<>()).add(value)));
    return columns;
  }
}
