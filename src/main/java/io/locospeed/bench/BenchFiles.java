package io.locospeed.bench;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.Setting;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads bench files, and suites that list them. */
public final class BenchFiles {
  public static final Source STANDARD_SUITE = Source.example("hil/benches/standard.yaml");

  private static final String FORMAT = "locospeed-bench";
  private static final int VERSION = 1;
  private static final int MAX_DEPTH = 5;
  private static final Quantity TIME = Quantity.of("s", 1, 0, 86_400);
  private static final Quantity ANY = Quantity.of("", 1, -1e9, 1e9);

  private BenchFiles() {}

  /** The test cases in a file, with the settings applied to each one's scenario. */
  public static List<TestCase> read(Source source, List<Setting> settings, Inputs inputs) {
    return read(source, settings, inputs, 0);
  }

  private static List<TestCase> read(
      Source source, List<Setting> settings, Inputs inputs, int depth) {
    Node root = Documents.read(source, inputs);
    Documents.checkFormat(root, FORMAT, VERSION);
    if (!root.has("include")) {
      return List.of(testCase(root, settings, inputs));
    }
    Node list = root.only("format", "format_version", "name", "include").get("include");
    if (depth == MAX_DEPTH || list.items().isEmpty()) {
      throw list.error(
          "this suite leads to no test case", "List bench files, and not the suite itself.");
    }
    return list.items().stream()
        .flatMap(
            item -> read(ScenarioFiles.named(item, inputs), settings, inputs, depth + 1).stream())
        .toList();
  }

  private static TestCase testCase(Node root, List<Setting> settings, Inputs inputs) {
    root.only(
        "format",
        "format_version",
        "name",
        "scenario",
        "clock",
        "duration_s",
        "start_kmh",
        "events",
        "expect");
    double durationS = root.number("duration_s", TIME.from(0.1));
    Quantity within =
        Quantity.of("s", 1, 0, durationS).hinting("The test case ends at duration_s.");
    Scenario scenario = ScenarioFiles.load(root.get("scenario"), settings, inputs);
    List<Event> events = new ArrayList<>();
    for (Node item : root.section("events").items()) {
      events.addAll(Events.read(item, item.number("at_s", within), scenario.journey().route()));
    }
    events.sort(Comparator.comparingDouble(Event::atS));
    List<Expectation> expectations = new ArrayList<>();
    root.get("expect").items().forEach(item -> expectations.addAll(expectations(item, within)));
    if (expectations.isEmpty()) {
      throw root.get("expect")
          .error("a test case that expects nothing cannot fail", "Add an entry.");
    }
    return new TestCase(
        root.text("name", root.place().source().fileName()),
        scenario,
        root.find("clock")
            .map(node -> node.choice("real", "virtual").equals("virtual"))
            .orElse(false),
        durationS,
        root.number("start_kmh", Quantity.of("km/h", Units.KMH, 0, 600), 0),
        events,
        expectations);
  }

  private static List<Expectation> expectations(Node item, Quantity within) {
    item.only(
        Stream.concat(
                Stream.of("from_s", "to_s", "at_end"), Stream.of(Probe.values()).map(Probe::key))
            .toArray(String[]::new));
    double fromS = item.number("from_s", within, 0);
    double toS = item.number("to_s", within.from(fromS), Double.POSITIVE_INFINITY);
    boolean atEnd = item.find("at_end").map(Node::bool).orElse(false);
    if (atEnd && (item.has("from_s") || item.has("to_s"))) {
      throw item.error("this has both at_end and a window", "Keep one of them.");
    }
    List<Expectation> all = new ArrayList<>();
    for (Probe signal : Probe.values()) {
      if (!item.fields().containsKey(signal.key())) {
        continue;
      }
      Node value = item.get(signal.key());
      if (signal.isText()) {
        all.add(new Expectation(signal, fromS, toS, atEnd, 0, 0, words(signal, value)));
      } else if (value.isMap()) {
        if (!value.only("min", "max").has("min")) {
          value.get("max");
        }
        double min = value.number("min", ANY, Double.NEGATIVE_INFINITY);
        double max = value.number("max", ANY, Double.POSITIVE_INFINITY);
        all.add(new Expectation(signal, fromS, toS, atEnd, min, max, List.of()));
      } else {
        all.add(
            new Expectation(
                signal, fromS, toS, atEnd, value.number(ANY), value.number(ANY), List.of()));
      }
    }
    if (all.isEmpty()) {
      throw item.error("this entry expects nothing", "Add a signal, such as 'mode: auto'.");
    }
    return all;
  }

  private static List<String> words(Probe signal, Node value) {
    String[] known =
        signal == Probe.MODE
            ? Stream.concat(Stream.of(Mode.values()).map(Mode::label), Stream.of("offline"))
                .toArray(String[]::new)
            : signal == Probe.WARNING
                ? Stream.concat(Stream.of(Warning.values()).map(Warning::label), Stream.of("none"))
                    .toArray(String[]::new)
                : Stream.concat(
                        Stream.of(Status.values()).map(Status::label), Stream.of("link_lost"))
                    .toArray(String[]::new);
    return (value.isList() ? value.items() : List.of(value))
        .stream().map(word -> word.choice(known)).toList();
  }
}
