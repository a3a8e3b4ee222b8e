package io.locospeed.files;

import static io.locospeed.files.ScenarioKeys.COMFORT;
import static io.locospeed.files.ScenarioKeys.CONTROLLER;
import static io.locospeed.files.ScenarioKeys.DRIVER;
import static io.locospeed.files.ScenarioKeys.ENCODING;
import static io.locospeed.files.ScenarioKeys.ETCS;
import static io.locospeed.files.ScenarioKeys.FAILURES;
import static io.locospeed.files.ScenarioKeys.OVERSPEED;
import static io.locospeed.files.ScenarioKeys.PLANT;
import static io.locospeed.files.ScenarioKeys.REACTION;
import static io.locospeed.files.ScenarioKeys.ROLL_BACK;
import static io.locospeed.files.ScenarioKeys.ROUTE;
import static io.locospeed.files.ScenarioKeys.SEED;
import static io.locospeed.files.ScenarioKeys.SENSORS;
import static io.locospeed.files.ScenarioKeys.SHEETS;
import static io.locospeed.files.ScenarioKeys.STOP_ERROR;
import static io.locospeed.files.ScenarioKeys.SUPERVISION;
import static io.locospeed.files.ScenarioKeys.TABLE;
import static io.locospeed.files.ScenarioKeys.TIMETABLE;
import static io.locospeed.files.ScenarioKeys.TOLERANCES;
import static io.locospeed.files.ScenarioKeys.TRAIN;
import static io.locospeed.files.ScenarioKeys.WHERE;

import io.locospeed.control.ControlFeature;
import io.locospeed.control.ControllerSettings;
import io.locospeed.files.draft.PostReader;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.sfera.Sfera;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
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

  private static Scenario load(Node file, ScenarioRequest request, Inputs inputs) {
    Node written = ScenarioKeys.KEYS.checked(file);
    Node root = amended(written, request, inputs);
    inputs.showIn(ScenarioKeys.UNITS.of(root));
    Node table = TABLE.in(root);
    TableChoice choice =
        TableChoice.of(SHEETS.items(table), WHERE.items(table), ENCODING.in(table))
            .withTrip(TimetableYaml.TRIP.of(TIMETABLE.in(root)));
    Train declared = train(TRAIN.get(root), inputs);
    TimetableYaml timed = new TimetableYaml(TIMETABLE.in(root), inputs);
    // A SFERA journey brings its line with it.
    boolean routeless =
        request.scenario() == null
            && (ROUTE.get(root).equals(ROUTE.get(written)) || NO_ROUTE.equals(request.route()))
            && !TIMETABLE.isIn(written)
            && !timed.messages().isEmpty();
    List<Source> files =
        routeless
            ? timed.messages()
            : ROUTE.get(root).isMap() || ROUTE.get(root).text().equals(NO_ROUTE)
                ? List.of()
                : allNamed(ROUTE.get(root), inputs);
    boolean sfera =
        !files.isEmpty() && RouteFiles.isXml(Selection.of(files.get(0), inputs).source(), inputs);
    TableChoice forRoute =
        timed.isTable() ? new TableChoice(List.of(), Map.of(), choice.encoding(), "") : choice;
    RouteDraft draft =
        sfera
            ? Sfera.route(
                Stream.concat(files.stream(), timed.messages().stream()).toList(), declared, inputs)
            : !files.isEmpty()
                ? RouteFiles.draft(files.get(0), forRoute, inputs)
                : ROUTE.get(root).isMap()
                    ? RouteFiles.draft(ROUTE.get(root), "", forRoute, inputs)
                    : null;
    Journey whole = draft == null ? Journey.open() : draft.build(inputs);
    root = JourneyYaml.withMileposts(root, written, whole.route());
    written = JourneyYaml.withMileposts(written, written, whole.route());
    if (request.route() != null || routeless) {
      root = JourneyYaml.fittedTo(whole.route(), root, written, inputs);
    }
    Node given = root;
    root = PostReader.resolved(root, whole.route().posts());
    timed = new TimetableYaml(TIMETABLE.in(root), inputs);
    Journey journey =
        timed.read(
            root,
            JourneyYaml.read(root, whole),
            declared,
            draft,
            sfera && !timed.messages().isEmpty(),
            choice);
    Train nominal =
        EtcsYaml.fitted(
            ETCS.in(root),
            forCurves(declared, journey.route(), ROUTE.get(root), inputs),
            journey,
            inputs);
    if (!journey.tunnels().isEmpty() && nominal.consist().tunnelCoefficient().max() == 0) {
      inputs.notice("the train gives no tunnel resistance, so the tunnels count as open line.");
    }
    Node plant = PLANT.in(root);
    Train actual =
        PlantYaml.actual(
            plant,
            PlantYaml.TRAIN.isIn(plant)
                ? forCurves(
                    train(PlantYaml.TRAIN.of(plant), inputs),
                    journey.route(),
                    ROUTE.get(root),
                    inputs)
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
        ControllerYaml.read(CONTROLLER.in(root), COMFORT.in(root), SUPERVISION.in(root), inputs);
    checkPositioning(root, controller, journey);
    inputs.named(Keys.NAME.or(root, ""));
    journey.timetable().points().forEach(point -> inputs.named(point.name()));
    return new Scenario(
        replaced ? name : Keys.NAME.or(root, name),
        controller.ignored().contains(ControlFeature.ETCS)
            ? nominal.withEquipment(nominal.equipment().withEtcs(null))
            : nominal,
        actual,
        journey,
        controller,
        SensorsYaml.read(SENSORS.in(root), journey.route()),
        SEED.of(root),
        tolerances(TOLERANCES.in(root)),
        PlantYaml.conditions(plant, FAILURES.in(root), journey, actual),
        Stream.concat(JourneyYaml.changes(root, journey).stream(), timed.changes(journey).stream())
            .toList(),
        REACTION.of(DRIVER.in(root)));
  }

  private static void checkPositioning(Node root, ControllerSettings controller, Journey journey) {
    if (controller.usesGnss() && journey.isOpen()) {
      throw ControllerYaml.POSITIONING
          .get(CONTROLLER.in(root))
          .error("GNSS positioning has no route to place the train on", "Give --route.");
    }
    Node sensors = SENSORS.in(root);
    if (SensorsYaml.GNSS.isIn(sensors)
        && journey.route().geometry() != null
        && !controller.usesGnss()) {
      throw SensorsYaml.GNSS
          .get(sensors)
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
    return ScenarioKeys.KEYS.checked(root);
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
          "the scenario", root.place(), Map.of("train", TRAIN.get(root), "route", ROUTE.get(root)));
    }
    return root;
  }

  private static Node checked(Node root) {
    if (!root.has("format") && Stream.of("paths", "trains", "metadata").anyMatch(root::has)) {
      throw root.error(
          "this is a train or a route, not a scenario", "Give it to --train or --route.");
    }
    Documents.checkFormat(root, ScenarioKeys.KEYS.format(), ScenarioKeys.KEYS.version());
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
      inputs.warn(cause + ".");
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
    return new Tolerances(OVERSPEED.of(node), STOP_ERROR.of(node), ROLL_BACK.of(node));
  }
}
