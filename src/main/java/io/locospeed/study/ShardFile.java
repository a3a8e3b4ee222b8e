package io.locospeed.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.CarriedScenario;
import io.locospeed.files.Release;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of a shard, with every number exact, as lines of JSON. The first line says which
 * shard it is, the second defines the sweep and carries its files, and each further one is a run.
 */
public final class ShardFile {
  public static final String NAME = "shard.jsonl";
  private static final String FORMAT = "locospeed-shard";
  private static final int VERSION = 1;
  private static final String REMEDY = "Run that shard again.";

  /** A whole sweep, put together from its shards. */
  public record Merged(SweepDefinition definition, SweepResult result) {}

  private final Source source;
  private final List<String> lines;
  private final Shard shard;

  private ShardFile(String folder, Inputs inputs) {
    source =
        Source.file(folder.endsWith(NAME) ? folder : folder.replaceAll("/*$", "") + "/" + NAME);
    if (!inputs.exists(source)) {
      throw source
          .whole()
          .error(
              "there is no such file, so this folder holds no finished shard",
              "Give the --out folders of 'sweep --shard'.");
    }
    try (InputStream stream = inputs.open(source)) {
      lines = new String(stream.readAllBytes(), UTF_8).stripTrailing().lines().toList();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    Node header = line(0);
    Documents.checkFormat(header, FORMAT, VERSION);
    int count = (int) header.get("shards").whole(1, SweepDefinition.MAX_RUNS);
    shard = new Shard((int) header.get("shard").whole(1, count), count);
  }

  public static String text(Shard shard, SweepDefinition sweep, Inputs inputs, List<Trial> trials) {
    Json header =
        new Json()
            .put("format", FORMAT)
            .put("format_version", VERSION)
            .put("shard", shard.index())
            .put("shards", shard.count());
    Json definition =
        new Json()
            .put("release", Release.version())
            .put("runs", sweep.runs())
            .put("seed", sweep.seed())
            .put("equipment", sweep.equipment())
            .put(
                "vary",
                sweep.ranges().stream().map(v -> v.key() + "=" + v.low() + ":" + v.high()).toList())
            .put("law", sweep.law())
            .put("law_options", sweep.lawOptions())
            .put("law_scripts", sweep.lawScripts());
    return Stream.concat(
            Stream.of(header, CarriedScenario.write(definition, sweep.request(), inputs)),
            trials.stream().map(ShardFile::json))
        .map(Json::oneLine)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static Json json(Trial trial) {
    Json json =
        new Json()
            .put("run", trial.number())
            .put("steps", trial.steps())
            .put("problem", trial.problem())
            .put("severity", trial.severity());
    trial.figures().forEach(json.object("figures")::put);
    return json;
  }

  /** Reads each folder's shard. They must be all the shards of one sweep, and each once. */
  public static Merged merge(List<String> folders, Inputs inputs) {
    SortedMap<Integer, ShardFile> parts = new TreeMap<>();
    ShardFile first = new ShardFile(folders.get(0), inputs);
    parts.put(first.shard.index(), first);
    for (String folder : folders.subList(1, folders.size())) {
      ShardFile part = new ShardFile(folder, inputs);
      part.checkSameSweep(first);
      ShardFile earlier = parts.put(part.shard.index(), part);
      if (earlier != null) {
        throw part.source
            .whole()
            .error(
                "shard "
                    + part.shard.label()
                    + " is given twice, first as "
                    + earlier.source.name(),
                "Give each shard once.");
      }
    }
    int count = first.shard.count();
    if (parts.size() < count) {
      String missing =
          IntStream.rangeClosed(1, count)
              .filter(index -> !parts.containsKey(index))
              .limit(20)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", "));
      throw Source.file("--merge")
          .whole()
          .error(
              "only "
                  + parts.size()
                  + " of "
                  + count
                  + " shards are given, and "
                  + missing
                  + (count - parts.size() > 20 ? " and more" : "")
                  + (count - parts.size() > 1 ? " are" : " is")
                  + " missing",
              "Run what is missing, and give every folder.");
    }
    SweepDefinition definition = first.definition(inputs);
    Sweep sweep =
        new Sweep(
            definition.request(),
            inputs,
            definition.equipment(),
            definition.ranges(),
            definition.seed());
    List<Trial> trials =
        parts.values().stream()
            .flatMap(part -> part.trials(sweep, definition.runs()).stream())
            .sorted(Comparator.comparingInt(Trial::number))
            .toList();
    return new Merged(definition, new SweepResult(sweep.variations(), trials));
  }

  private void checkSameSweep(ShardFile other) {
    Map<String, Node> theirs = other.line(1).fields();
    Map<String, Node> ours = line(1).fields();
    Stream.concat(
            Stream.of("shards").filter(key -> shard.count() != other.shard.count()),
            theirs.keySet().stream()
                .filter(key -> !content(theirs.get(key)).equals(content(ours.get(key)))))
        .findFirst()
        .ifPresent(
            key -> {
              throw source
                  .whole()
                  .error(
                      "this is of another sweep than "
                          + other.source.name()
                          + ": they differ in '"
                          + key
                          + "'"
                          + (key.equals("files") ? differingFile(ours, theirs) : ""),
                      "Run every shard with the same release, files and options.");
            });
  }

  private static String differingFile(Map<String, Node> ours, Map<String, Node> theirs) {
    List<?> known = content(theirs.get("files"));
    return Stream.ofNullable(ours.get("files"))
        .flatMap(files -> files.items().stream())
        .filter(file -> !known.contains(content(file)))
        .map(file -> ", first in " + Place.quote(file.get("name").verbatim()))
        .findFirst()
        .orElse("");
  }

  /** What a node says, apart from where it stands. */
  private static List<?> content(@Nullable Node node) {
    if (node == null) {
      return List.of();
    }
    return node.isMap() || node.isList()
        ? (node.isMap() ? node.fields().values() : node.items())
            .stream().map(ShardFile::content).toList()
        : List.of(node.verbatim());
  }

  private SweepDefinition definition(Inputs inputs) {
    Node node = line(1);
    if (!node.get("release").text().equals(Release.version())) {
      inputs.notice(
          source.whole(), "the shards were run by release " + node.get("release").text() + ".");
    }
    return new SweepDefinition(
        CarriedScenario.read(node, inputs),
        (int) node.get("runs").whole(1, SweepDefinition.MAX_RUNS),
        node.get("seed").whole(-SweepDefinition.MAX_SEED, SweepDefinition.MAX_SEED),
        node.get("equipment").bool(),
        node.section("vary").items().stream().map(item -> Variation.parse(item.text())).toList(),
        node.get("law").verbatim(),
        node.section("law_options").items().stream().map(Node::verbatim).toList(),
        node.section("law_scripts").items().stream().map(Node::verbatim).toList());
  }

  private List<Trial> trials(Sweep sweep, int runs) {
    int[] numbers = shard.numbers(runs).toArray();
    if (lines.size() - 2 != numbers.length) {
      throw source
          .whole()
          .error(
              "it has "
                  + (lines.size() - 2)
                  + " of the "
                  + numbers.length
                  + " runs of shard "
                  + shard.label(),
              REMEDY);
    }
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      Node run = line(2 + i);
      try {
        if (Integer.parseInt(run.get("run").text()) != numbers[i]) {
          throw damaged(2 + i);
        }
        Map<String, Double> figures = new LinkedHashMap<>();
        run.get("figures")
            .fields()
            .forEach((key, value) -> figures.put(key, Double.valueOf(value.text())));
        Sweep.Draw draw = sweep.draw(numbers[i]);
        trials.add(
            new Trial(
                numbers[i],
                draw.values(),
                draw.settings(),
                figures,
                Long.parseLong(run.get("steps").text()),
                run.get("problem").verbatim(),
                Double.parseDouble(run.get("severity").text())));
      } catch (NumberFormatException | InputException e) {
        throw damaged(2 + i);
      }
    }
    return trials;
  }

  private Node line(int index) {
    if (index >= lines.size() || !lines.get(index).contains("{")) {
      throw damaged(index);
    }
    try {
      return Documents.parse(lines.get(index).replace("\uFEFF", ""), source);
    } catch (InputException e) {
      throw damaged(index);
    }
  }

  private InputException damaged(int index) {
    return new Place(source, index + 1).error("this line is damaged or cut off", REMEDY);
  }
}
