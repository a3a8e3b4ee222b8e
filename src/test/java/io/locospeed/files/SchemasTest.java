package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.locospeed.bench.BenchFiles;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.KeyNames;
import io.locospeed.files.log.LogOptions;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Formats;
import io.locospeed.testing.Schemas;
import io.locospeed.transport.SignalMapFile;
import io.locospeed.transport.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The schemas follow from the declared keys, and agree with the readers. {@code -Dwrite=true}
 * writes them anew.
 */
class SchemasTest {
  private static final Path STORED = Path.of("src/test/resources/version-1");
  private static final Path ADDED = Path.of("src/test/resources/added-in-0.2");
  private static final Path NEWEST = Path.of("src/test/resources/added-in-0.3");
  private static final Path RELEASED = Path.of("src/test/resources/schemas-0.2");
  private static final Set<String> TRIED = java.util.concurrent.ConcurrentHashMap.newKeySet();
  private static final Pattern RANGE = Pattern.compile("from (-?[\\d.]+) to (-?[\\d.]*\\d)");

  /** A schema has no range for a key in another unit. */
  private static final Set<String> DECLARED =
      Formats.keys().stream().map(Key::name).collect(Collectors.toSet());

  /** A radius may have a sign, and a test case's times are bound by its duration. */
  private static final Set<String> WIDER_IN_THE_SCHEMA =
      Set.of("radius_m", "at_s", "from_s", "to_s");

  static Stream<Path> examples() {
    return Stream.of(Path.of("config"), Path.of("hil"), STORED, ADDED, NEWEST)
        .flatMap(folder -> Schemas.filesIn(folder, ".yaml").stream());
  }

  static Stream<Path> released() {
    return stored().stream().filter(file -> !file.startsWith(NEWEST));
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
  void areThoseOfTheDeclaredKeys() throws IOException {
    for (String name : Formats.ALL.keySet()) {
      Path file = Schemas.FOLDER.resolve(name + ".schema.json");
      if (Boolean.getBoolean("write")) {
        Files.writeString(file, SchemaWriter.text(name));
      }
      assertThat(file).as("Run SchemasTest with -Dwrite=true").hasContent(SchemaWriter.text(name));
    }
  }

  /** Each value in the stored files is tried with others of each type, and each key is left out. */
  @ParameterizedTest
  @MethodSource("released")
  void acceptAllThatTheReleasedOnesDid(Path file) {
    JsonNode root = Schemas.read(file);
    List<JsonNode> values = new ArrayList<>();
    Schemas.parse(
            "[0, 1, -1, 0.001, 20, 600, 2000, -2000, 86400, 1000000, word, 1+000, true, null, [], {}]")
        .forEach(values::add);
    Set<String> refused = new TreeSet<>();
    for (ObjectNode object : objects(root)) {
      for (String key : object.properties().stream().map(Map.Entry::getKey).toList()) {
        if (!key.startsWith("format") && TRIED.add(Schemas.kind(root) + key + object.size())) {
          JsonNode own = object.remove(key);
          noteIfNewlyRefused(root, "no " + key, refused);
          values.forEach(
              value -> {
                object.set(key, value);
                noteIfNewlyRefused(root, key + ": " + value, refused);
              });
          object.set(key, own);
        }
      }
    }
    assertThat(refused).isEmpty();
  }

  private static void noteIfNewlyRefused(JsonNode root, String change, Set<String> refused) {
    if (!Schemas.errors(root).isEmpty()
        && Schemas.errors(RELEASED, Schemas.kind(root), root).isEmpty()) {
      refused.add(change);
    }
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
    Map<String, String> declared = new HashMap<>();
    Formats.keys()
        .forEach(key -> KeyNames.of(key).forEach(name -> declared.put(name.name(), key.name())));
    Set<String> unused = new TreeSet<>(declared.values());
    assertThat(unused).hasSizeGreaterThan(150);
    stored()
        .forEach(
            file ->
                objects(Schemas.read(file))
                    .forEach(
                        object ->
                            object
                                .fieldNames()
                                .forEachRemaining(
                                    name ->
                                        unused.removeAll(
                                            List.of(name, declared.getOrDefault(name, name))))));
    assertThat(unused).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("stored")
  void refuseAnUnknownKeyAsTheReadersDo(Path file) {
    JsonNode root = Schemas.read(file);
    for (ObjectNode object : objects(root)) {
      object.put("zzzz", 1);
      assertThat(Schemas.errors(root)).as("%s", object).isNotEmpty();
      assertThat(refusal(file, root)).as("%s", object).contains("unknown key 'zzzz'");
      object.remove("zzzz");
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
              .filter(DECLARED::contains)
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
                    SignalMapFile.read(
                        source,
                        new Topics("u"),
                        TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs()),
                        true,
                        false,
                        inputs);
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
}
