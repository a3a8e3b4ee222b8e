package io.locospeed.bench;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioKeys;
import io.locospeed.files.Setting;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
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

  private static final Keys RANGE = new Keys();
  private static final Key<Double> MIN =
      RANGE.optional("min", ANY, Double.NEGATIVE_INFINITY, "The lowest value.");
  private static final Key<Double> MAX =
      RANGE.optional("max", ANY, Double.POSITIVE_INFINITY, "The highest value.");

  private static final Keys EXPECTATION = new Keys();
  private static final Key<Double> FROM =
      EXPECTATION.optional("from_s", TIME, "When it starts to hold.");
  private static final Key<Double> TO = EXPECTATION.optional("to_s", TIME, "Until when it holds.");
  private static final Key<Boolean> AT_END =
      EXPECTATION.optional("at_end", Keys.FLAG, false, "Whether it holds only at the end.");

  static {
    for (Probe signal : Probe.values()) {
      EXPECTATION.optional(
          signal.key(),
          signal.isText()
              ? Shape.either(words(signal), Shape.listOf(words(signal)))
              : Shape.either(Shape.of(ANY), RANGE),
          "What this signal must be.");
    }
  }

  private static final Keys SUITE = Keys.file(FORMAT, VERSION).with(new Keys(Keys.NAME));
  private static final Key<Node> INCLUDE =
      SUITE.markedBy(
          SUITE.required("include", Shape.listOf(Keys.TEXT), "The bench files of a suite."));

  private static final Keys CASE = Keys.file(FORMAT, VERSION).with(new Keys(Keys.NAME));
  private static final Key<Node> SCENARIO =
      CASE.required(
          "scenario",
          Shape.either(Keys.TEXT, ScenarioKeys.KEYS),
          "A file, or a scenario written out in place.");
  private static final Key<String> CLOCK =
      CASE.optional("clock", Shape.choice("real", "virtual"), "real", "Which clock it runs on.");
  private static final Key<Double> DURATION =
      CASE.required("duration_s", TIME.from(0.1), "How long it lasts at most.");
  private static final Key<Double> START =
      CASE.optional(
          "start_kmh", Quantity.of("km/h", Units.KMH, 0, 600), 0, "The speed at the origin.");
  private static final Key<Node> EVENTS =
      CASE.optional("events", Shape.listOf(Events.KEYS), "What is done, and when.");
  private static final Key<Node> EXPECT =
      CASE.required("expect", Shape.listOf(EXPECTATION), "What must hold.");

  /** A bench file, in either form. */
  public static final Shape<Node> OURS = Shape.either(SUITE, CASE);

  private BenchFiles() {}

  /** The test cases in a file, with the settings applied to each one's scenario. */
  public static List<TestCase> read(Source source, List<Setting> settings, Inputs inputs) {
    return read(source, settings, inputs, 0);
  }

  private static List<TestCase> read(
      Source source, List<Setting> settings, Inputs inputs, int depth) {
    Node root = Documents.read(source, inputs);
    if (!INCLUDE.isIn(root)) {
      return List.of(testCase(CASE.checked(root), settings, inputs));
    }
    Node list = INCLUDE.of(SUITE.checked(root));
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

    double durationS = DURATION.of(root);
    Quantity within =
        Quantity.of("s", 1, 0, durationS).hinting("The test case ends at duration_s.");
    Scenario scenario = ScenarioFiles.load(SCENARIO.of(root), settings, inputs);
    List<Event> events = new ArrayList<>();
    for (Node item : EVENTS.items(root)) {
      events.addAll(
          Events.read(item, Events.AT.get(item).number(within), scenario.journey().route()));
    }
    events.sort(Comparator.comparingDouble(Event::atS));
    List<Expectation> expectations = new ArrayList<>();
    EXPECT.of(root).items().forEach(item -> expectations.addAll(expectations(item, within)));
    if (expectations.isEmpty()) {
      throw EXPECT.get(root).error("a test case that expects nothing cannot fail", "Add an entry.");
    }
    inputs.named(Keys.NAME.or(root, ""));
    return new TestCase(
        Keys.NAME.or(root, root.place().source().fileName()),
        scenario,
        CLOCK.of(root).equals("virtual"),
        durationS,
        START.of(root),
        events,
        expectations);
  }

  private static List<Expectation> expectations(Node item, Quantity within) {
    double fromS = item.number(FROM.name(), within, 0);
    double toS = item.number(TO.name(), within.from(fromS), Double.POSITIVE_INFINITY);
    boolean atEnd = AT_END.of(item);
    if (atEnd && (FROM.isIn(item) || TO.isIn(item))) {
      throw item.error("this has both at_end and a window", "Keep one of them.");
    }
    List<Expectation> all = new ArrayList<>();
    for (Probe signal : Probe.values()) {
      if (!item.fields().containsKey(signal.key())) {
        continue;
      }
      Node value = item.get(signal.key());
      if (signal.isText()) {
        all.add(
            new Expectation(
                signal,
                fromS,
                toS,
                atEnd,
                0,
                0,
                (value.isList() ? value.items() : List.of(value))
                    .stream().map(words(signal)::read).toList()));
      } else if (value.isMap()) {
        if (!MIN.isIn(value)) {
          MAX.get(value);
        }
        all.add(
            new Expectation(signal, fromS, toS, atEnd, MIN.of(value), MAX.of(value), List.of()));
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

  private static Shape<String> words(Probe signal) {
    Stream<String> known =
        switch (signal) {
          case MODE ->
              Stream.concat(Stream.of(Mode.values()).map(Mode::label), Stream.of("offline"));
          case WARNING ->
              Stream.concat(Stream.of(Warning.values()).map(Warning::label), Stream.of("none"));
          default ->
              Stream.concat(Stream.of(Status.values()).map(Status::label), Stream.of("link_lost"));
        };
    return Shape.choice(known.toArray(String[]::new));
  }
}
