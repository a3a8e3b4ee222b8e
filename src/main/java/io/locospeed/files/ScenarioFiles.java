package io.locospeed.files;

import io.locospeed.control.ControlFeature;
import io.locospeed.control.ControllerSettings;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.ClockTime;
import io.locospeed.route.Curve;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a scenario together from its file, its train, its route and the command line. */
public final class ScenarioFiles {
  private static final String FORMAT = "locospeed-scenario";
  private static final int VERSION = 1;

  /** In place of a route's file: cruise control alone. */
  public static final String NO_ROUTE = "none";

  private static final Source DEFAULT_SCENARIO =
      Source.example("config/scenarios/irmak-yahsihan.yaml");

  private static final String TRAMWAY_CURVES = "protopapadakis-summer";

  private ScenarioFiles() {}

  public static Scenario load(ScenarioRequest request, Inputs inputs) {
    return load(document(request, inputs), request, inputs);
  }

  /** The scenario that another file names, or writes out in place. */
  public static Scenario load(Node node, List<Setting> settings, Inputs inputs) {
    Node root = node.isMap() ? node : checked(Documents.read(named(node, inputs), inputs));
    return load(root, new ScenarioRequest(null, null, null, settings), inputs);
  }

  private static Scenario load(Node written, ScenarioRequest request, Inputs inputs) {
    Node root = amended(written, request, inputs);
    root.only(
        "format",
        "format_version",
        "name",
        "train",
        "route",
        "table",
        "from",
        "to",
        "dwell_s",
        "restrictions",
        "signal_changes",
        "restriction_changes",
        "timetable",
        "driver",
        "comfort",
        "controller",
        "supervision",
        "etcs",
        "plant",
        "sensors",
        "failures",
        "seed",
        "tolerances");

    Node table = root.section("table").only("sheets", "where", "encoding");
    TableChoice choice =
        TableChoice.of(
                table.section("sheets").items(),
                table.section("where").items(),
                table.section("encoding"))
            .withTrip(root.section("timetable").text("trip", ""));
    Train declared = train(root.get("train"), inputs);
    TimetableYaml timed = new TimetableYaml(root.section("timetable"), inputs);
    // A SFERA journey brings its line with it.
    boolean routeless =
        request.scenario() == null
            && (root.get("route").equals(written.get("route")) || NO_ROUTE.equals(request.route()))
            && !written.has("timetable")
            && !timed.messages().isEmpty();
    List<Source> files =
        routeless
            ? timed.messages()
            : root.get("route").isMap() || root.get("route").text().equals(NO_ROUTE)
                ? List.of()
                : allNamed(root.get("route"), inputs);
    boolean sfera =
        !files.isEmpty() && RouteFiles.isXml(Selection.of(files.get(0), inputs).source(), inputs);
    TableChoice forRoute =
        timed.isTable() ? new TableChoice(List.of(), Map.of(), choice.encoding(), "") : choice;
    RouteDraft draft =
        sfera
            ? SferaRoute.read(
                new SferaMessages(
                    Stream.concat(files.stream(), timed.messages().stream()).toList(), inputs),
                inputs)
            : !files.isEmpty()
                ? RouteFiles.draft(files.get(0), forRoute, inputs)
                : root.get("route").isMap()
                    ? RouteFiles.draft(root.get("route"), "", forRoute, inputs)
                    : null;
    Journey whole = draft == null ? Journey.open() : draft.build(inputs);
    if (request.route() != null || routeless) {
      root = JourneyYaml.fittedTo(whole.route(), root, written, inputs);
    }
    Node given = root;
    root = PostReader.resolved(root, whole.route().posts());
    timed = new TimetableYaml(root.section("timetable"), inputs);
    Journey journey =
        timed.read(
            root,
            JourneyYaml.read(root, whole),
            draft,
            sfera && !timed.messages().isEmpty(),
            choice);
    Train nominal =
        EtcsYaml.fitted(
            root.section("etcs"),
            forCurves(declared, journey.route(), root.get("route"), inputs),
            journey,
            inputs);
    if (!journey.tunnels().isEmpty() && nominal.consist().tunnelCoefficient().max() == 0) {
      inputs.notice("the train gives no tunnel resistance, so the tunnels count as open line.");
    }
    Node plant = root.section("plant");
    Train actual =
        PlantYaml.actual(
            plant,
            plant.has("train")
                ? forCurves(
                    train(plant.get("train"), inputs), journey.route(), root.get("route"), inputs)
                : nominal);
    actual = actual.withEquipment(actual.equipment().withEtcs(nominal.equipment().etcs()));
    // A name holds while it is the same train on the same line. The default's also names its ends.
    boolean replaced = routeless;
    for (String key :
        request.scenario() == null
            ? List.of("train", "route", "from", "to", "timetable")
            : List.of("train", "route")) {
      replaced |=
          key.equals("timetable")
              ? !given.section(key).find("file").equals(written.section(key).find("file"))
              : !given.find(key).equals(written.find(key));
    }
    String ends = journey.origin().label() + " to " + journey.destination().label();
    String name =
        journey.isOpen() ? nominal.name() + ", no route" : journey.route().name() + ", " + ends;
    ControllerSettings controller =
        ControllerYaml.read(
            root.section("controller"),
            root.section("comfort"),
            root.section("supervision"),
            inputs);
    checkPositioning(root, controller, journey);
    return new Scenario(
        replaced ? name : root.text("name", name),
        controller.ignored().contains(ControlFeature.ETCS)
            ? nominal.withEquipment(nominal.equipment().withEtcs(null))
            : nominal,
        actual,
        journey,
        controller,
        SensorsYaml.read(root.section("sensors"), journey.route()),
        root.find("seed").map(seed -> seed.whole(0, 1L << 53)).orElse(1L),
        tolerances(root.section("tolerances")),
        PlantYaml.conditions(plant, root.section("failures"), journey, actual),
        Stream.concat(JourneyYaml.changes(root, journey).stream(), timed.changes(journey).stream())
            .toList(),
        root.section("driver").only("reaction_s").number("reaction_s", Quantities.LAG, Double.NaN));
  }

  private static void checkPositioning(Node root, ControllerSettings controller, Journey journey) {
    if (controller.usesGnss() && journey.isOpen()) {
      throw root.get("controller")
          .get("positioning")
          .error("GNSS positioning has no route to place the train on", "Give --route.");
    }
    Node sensors = root.section("sensors");
    if (sensors.has("gnss") && journey.route().geometry() != null && !controller.usesGnss()) {
      throw sensors
          .get("gnss")
          .error(
              "the train reports latitudes and longitudes, which the controller would not read",
              "Set controller.positioning to gnss.");
    }
  }

  private static Node amended(Node written, ScenarioRequest request, Inputs inputs) {
    Node root = replace(replace(written, "train", request.train()), "route", request.route());
    root = request.route() == null ? root : root.with("table", null);
    for (Setting setting : request.settings()) {
      root = setting.applyTo(unfold(root, setting.key(), inputs));
    }
    return root;
  }

  /** The nominal train as it is written, in whichever format, with the settings applied. */
  public static Node trainDocument(ScenarioRequest request, Inputs inputs) {
    Node train = amended(document(request, inputs), request, inputs).get("train");
    if (train.isMap()) {
      return train;
    }
    Selection selection = Selection.of(named(train, inputs), inputs);
    Node file = Documents.read(selection.source(), inputs);
    return selection.id().isEmpty() || !file.has("trains")
        ? file
        : file.with(
            "trains",
            Node.list(
                "trains",
                file.place(),
                List.of(Selection.pick(file.get("trains"), selection.id(), inputs))));
  }

  /** The scenario's file; the built-in one; or, for a train or a route alone, a bare one. */
  private static Node document(ScenarioRequest request, Inputs inputs) {
    String file = request.scenario();
    Node root =
        checked(Documents.read(file == null ? DEFAULT_SCENARIO : inputs.given(file), inputs));
    if (file == null && (request.train() != null || request.route() != null)) {
      return Node.map(
          root.name(),
          root.place(),
          Map.of("train", root.get("train"), "route", root.get("route")));
    }
    return root;
  }

  private static Node checked(Node root) {
    if (!root.has("format") && Stream.of("paths", "trains", "metadata").anyMatch(root::has)) {
      throw root.error(
          "this is a train or a route, not a scenario", "Give it to --train or --route.");
    }
    Documents.checkFormat(root, FORMAT, VERSION);
    return root;
  }

  private static Node replace(Node root, String key, @Nullable String file) {
    return file == null
        ? root
        : root.with(key, Node.scalar(key, Source.file("--" + key).whole(), file));
  }

  /** Puts a train's or a route's file in place of its name, so that a setting can reach into it. */
  private static Node unfold(Node root, String settingKey, Inputs inputs) {
    for (String key : List.of("train", "route")) {
      if (settingKey.startsWith(key + ".") && !root.get(key).isMap()) {
        return root.with(key, Documents.read(named(root.get(key), inputs), inputs));
      }
    }
    return root;
  }

  /** The same for SFERA messages, of which a value may name several with commas between them. */
  static List<Source> allNamed(Node node, Inputs inputs) {
    boolean several = node.text().matches("(?i)([^,]+\\.xml\\s*,)+[^,]+\\.xml");
    return Stream.of(several ? node.text().split(",", -1) : new String[] {node.text()})
        .map(name -> named(Node.scalar(node.name(), node.place(), name), inputs))
        .toList();
  }

  private static Train train(Node node, Inputs inputs) {
    return node.isMap()
        ? TrainFiles.read(node, "", inputs)
        : TrainFiles.read(named(node, inputs), inputs);
  }

  /** The file that a value names, relative to the file that the value is in. */
  public static Source named(Node node, Inputs inputs) {
    Source source = node.place().source().sibling(node.text());
    if (node.place().line() == 0) {
      return inputs.given(source.name());
    }
    if (!inputs.exists(Selection.of(source, inputs).source())) {
      throw node.error(
          "there is no file " + source.name(), "Name it relative to this file's folder.");
    }
    return source;
  }

  /** The train with a curve formula that holds on a route. */
  private static Train forCurves(Train train, Route route, Node where, Inputs inputs) {
    CurveFormula formula = train.consist().curves();
    double radiusM =
        route.curves().stream()
            .mapToDouble(Curve::leastRadiusM)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (formula.equals(CurveFormula.ROECKL) && radiusM < formula.fromM()) {
      inputs.notice(
          Numbers.format(
              "Röckl's formula does not hold at a radius of %s m, so the curves' resistance is by '%s', which does.",
              Numbers.plain(radiusM), TRAMWAY_CURVES));
      return train.withConsist(train.consist().withCurves(CurveFormula.byId(TRAMWAY_CURVES)));
    }
    String cause =
        "a radius of "
            + Numbers.plain(radiusM)
            + " m is outside the range of the train's curve formula, '"
            + formula.id()
            + "'";
    if (radiusM <= formula.poleM()) {
      throw where.error(cause, "Choose another curve_resistance.");
    }
    if (radiusM < formula.fromM()) {
      inputs.notice("warning: " + cause + ".");
    }
    return train;
  }

  public static double timeOfDayS(Node time) {
    double timeS = ClockTime.parse(time.text());
    if (Double.isNaN(timeS)) {
      throw time.error(
          Place.quote(time.text()) + " is no time of day", "Write it as 08:05 or 08:05:30.");
    }
    return timeS;
  }

  /** A position on a route, in metres or as a km post. */
  public static double positionM(Node position, Route route) {
    return RouteYaml.onLine(PostReader.resolved(position, route.posts()), route);
  }

  private static Tolerances tolerances(Node node) {
    node.only("overspeed_kmh", "stop_m", "roll_back_m");
    Quantity distance = Quantity.of("m", 1, 0, 50);
    return new Tolerances(
        node.number("overspeed_kmh", Quantities.LOW_SPEED, Tolerances.DEFAULT.overspeedMps()),
        node.number("stop_m", distance, Tolerances.DEFAULT.stopM()),
        node.number("roll_back_m", distance, Tolerances.DEFAULT.rollBackM()));
  }
}
