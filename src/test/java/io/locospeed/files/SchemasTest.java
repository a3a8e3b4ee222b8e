package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.ValidationMessage;
import io.locospeed.bench.BenchFiles;
import io.locospeed.files.log.LogOptions;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.AdhesionLaw;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Schemas;
import io.locospeed.transport.SignalMapFile;
import io.locospeed.transport.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The schemas accept the examples, and know the same keys and ranges as the readers. */
class SchemasTest {
  private static final Path STORED = Path.of("src/test/resources/version-1");
  private static final Path ADDED = Path.of("src/test/resources/added-in-0.2");
  private static final Path NEWEST = Path.of("src/test/resources/added-in-0.3");
  private static final Pattern RANGE = Pattern.compile("from (-?[\\d.]+) to (-?[\\d.]*\\d)");

  /** A radius may have a sign, and a test case's times are bound by its duration. */
  private static final Set<String> WIDER_IN_THE_SCHEMA =
      Set.of("radius_m", "at_s", "from_s", "to_s");

  static Stream<Path> examples() {
    return Stream.of(Path.of("config"), Path.of("hil"), STORED, ADDED, NEWEST)
        .flatMap(folder -> Schemas.filesIn(folder, ".yaml").stream());
  }

  static List<Path> stored() {
    return Stream.of(STORED, ADDED, NEWEST)
        .flatMap(folder -> Schemas.filesIn(folder, ".yaml").stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void acceptEachExample(Path file) {
    assertThat(Schemas.errors(Schemas.read(file))).isEmpty();
  }

  @Test
  void acceptEachExampleInTheManual() throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : Schemas.filesIn(Path.of("docs"), ".md")) {
      Pattern.compile("(?s)```yaml\n(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .forEach(block -> blocks.add(block.group(1)));
    }
    assertThat(blocks)
        .isNotEmpty()
        .allSatisfy(block -> assertThat(Schemas.errors(Schemas.parse(block))).isEmpty());
  }

  @Test
  void acceptWhatTheCommandsWrite(@TempDir Path out) {
    Cli.run(out, "tune", "--to", "71000");
    Cli.run(
        out,
        "identify",
        "config/logs/synthetic-hill-line.csv",
        "--train",
        "config/trains/e5000.yaml",
        "--route",
        "config/routes/hill-line.yaml");
    Cli.bare(
        "calc",
        "speeds",
        "--train",
        "config/trains/de33000.yaml",
        "--route",
        "config/routes/hill-line.yaml",
        "--write-route",
        out.resolve("route.yaml").toString());
    assertThat(Schemas.filesIn(out, ".yaml"))
        .hasSize(3)
        .allSatisfy(file -> assertThat(Schemas.errors(Schemas.read(file))).isEmpty());
  }

  @Test
  void haveNoKeyThatAStoredFileDoesNotUse() {
    Set<String> unused = new TreeSet<>();
    Schemas.filesIn(Schemas.FOLDER, ".json").stream()
        .filter(file -> !file.toString().contains("mqtt-"))
        .forEach(
            file ->
                Schemas.read(file)
                    .findValues("definitions")
                    .forEach(part -> collectKeys(part, unused)));
    assertThat(unused).hasSizeGreaterThan(150);
    stored()
        .forEach(
            file ->
                objects(Schemas.read(file))
                    .forEach(object -> object.fieldNames().forEachRemaining(unused::remove)));
    assertThat(unused).isEmpty();
  }

  @Test
  void listEveryFormula() {
    JsonNode train = Schemas.read(Schemas.FOLDER.resolve("train.schema.json")).get("definitions");
    assertThat(train.at("/formula/enum"))
        .map(JsonNode::asText)
        .isEqualTo(ResistanceFormula.ALL.stream().map(ResistanceFormula::id).toList());
    assertThat(train.findValue("curve_resistance").get("enum"))
        .map(JsonNode::asText)
        .isEqualTo(CurveFormula.ALL.stream().map(CurveFormula::id).toList());
    assertThat(train.findValue("law").findValue("enum"))
        .map(JsonNode::asText)
        .isEqualTo(AdhesionLaw.ALL.stream().map(AdhesionLaw::id).toList());
  }

  @ParameterizedTest
  @MethodSource("stored")
  void knowTheKeysThatTheReadersDo(Path file) {
    JsonNode root = Schemas.read(file);
    for (ObjectNode object : objects(root)) {
      object.put("zzzz", 1);
      assertThat(Schemas.errors(root)).as("%s", object).isNotEmpty();
      String refusal = refusal(file, root);
      object.remove("zzzz");
      assertThat(refusal).as("%s", object).contains("Use one of: ");
      for (String key : refusal.replaceAll(".*Use one of: |\\.$", "").split(", ", -1)) {
        if (!object.has(key) && !Set.of("base", "include").contains(key)) {
          object.put(key, 1);
          assertThat(Schemas.errors(root))
              .as(key)
              .map(ValidationMessage::getType)
              .doesNotContain("additionalProperties");
          object.remove(key);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("stored")
  void haveTheRangesThatTheReadersDo(Path file) {
    JsonNode root = Schemas.read(file);
    for (ObjectNode object : objects(root)) {
      for (String key :
          object.properties().stream()
              .filter(field -> field.getValue().isNumber())
              .map(Map.Entry::getKey)
              .toList()) {
        JsonNode own = object.get(key);
        object.put(key, 1e18);
        assertThat(Schemas.errors(root)).as(key).isNotEmpty();
        Matcher range = RANGE.matcher(refusal(file, root));
        if (!Set.of("format_version", "sign", "seed").contains(key)
            && !WIDER_IN_THE_SCHEMA.contains(key)) {
          assertThat(range.find()).as(key).isTrue();
          for (int side = 1; side <= 2; side++) {
            double bound = Double.parseDouble(range.group(side));
            object.put(key, bound);
            assertThat(Schemas.errors(root)).as("%s at %s", key, bound).isEmpty();
            object.put(key, bound + (side == 1 ? -1 : 1) * Math.max(1e-6, Math.abs(bound) / 1000));
            assertThat(Schemas.errors(root)).as("%s beyond %s", key, bound).isNotEmpty();
          }
        }
        object.set(key, own);
      }
    }
  }

  /** What the reader says of a file with this content. */
  private static String refusal(Path file, JsonNode content) {
    Inputs inputs = new Inputs();
    Source source = Source.file(file.toString());
    inputs.provide(source, content.toString().getBytes(UTF_8));
    return assertThrows(
            InputException.class,
            () -> {
              switch (Schemas.kind(content)) {
                case "scenario" ->
                    ScenarioFiles.load(
                        new ScenarioRequest(source.name(), null, null, List.of()), inputs);
                case "train" -> TrainFiles.read(source, inputs);
                case "route" -> RouteFiles.read(source, inputs);
                case "gains" -> GainsFile.read(source, inputs);
                case "bench" -> BenchFiles.read(source, List.of(), inputs);
                case "signal-map" ->
                    SignalMapFile.read(source, new Topics("u"), true, false, inputs);
                default -> LogOptions.choices(source.name(), List.of(), inputs);
              }
            },
            content::toString)
        .getMessage();
  }

  private static List<ObjectNode> objects(JsonNode node) {
    List<ObjectNode> found = new ArrayList<>();
    if (node instanceof ObjectNode object) {
      found.add(object);
    }
    node.forEach(child -> found.addAll(objects(child)));
    return found;
  }

  private static void collectKeys(JsonNode schema, Set<String> keys) {
    objects(schema)
        .forEach(object -> object.path("properties").fieldNames().forEachRemaining(keys::add));
  }
}
