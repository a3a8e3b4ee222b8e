package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One seed's scenario, which may combine anything that a scenario can hold. Places are drawn as
 * distances from the origin, and written as positions on the line.
 *
 * <p>A signal or a restriction may come too late for comfort, but never too late for the train
 * brake. Nothing slows or stops a train in the run-up to a neutral section, except a stop of its
 * journey.
 */
final class RandomScenario {
  private final Dice dice;

  /** For real equipment and poor rail. The rest of a seed is the same without them. */
  private final Dice flaws;

  private final boolean real;

  /** The rail's adhesion; infinite where the wheels are not modelled. */
  private final double adhesion;

  /** For the forms of the train and the line, and for a service. */
  private final Dice forms;

  private final String etcs;
  private final RandomTrain train;
  private final RandomLine line;
  private final boolean up;
  private final boolean advised;
  private final StringBuilder yaml =
      new StringBuilder("format: locospeed-scenario\nformat_version: 1\n");
  private final List<String> signalChanges = new ArrayList<>();
  private final List<Interruption> interruptions = new ArrayList<>();
  private final double supplement;
  private double neutralM = Double.NaN;
  private final List<TraceRow> fastestRows = new ArrayList<>();

  /**
   * With the shares of real equipment and of poor rail that {@code -Dreal} and {@code -Dpoor} give.
   */
  RandomScenario(long seed, List<Route> realLines) {
    this(
        seed,
        realLines,
        Double.parseDouble(System.getProperty("real", "0.25")),
        Double.parseDouble(System.getProperty("poor", "0.15")));
  }

  RandomScenario(long seed, List<Route> realLines, double realShare, double poorShare) {
    dice = new Dice(seed);
    flaws = new Dice(~seed);
    real = flaws.chance(realShare);
    forms = new Dice(31 * seed + 7);
    boolean realLine = dice.chance(0.3);
    RandomTrain drawn;
    RandomLine on;
    double mostPermil;
    do {
      drawn = RandomTrain.of(dice);
      mostPermil = Math.min(drawn.climbPermil(), drawn.descentPermil());
      on =
          realLine
              ? RandomLine.pieceOf(realLines.get(dice.whole(0, realLines.size() - 1)), dice)
              : RandomLine.invented(dice, mostPermil);
    } while (on.steepestPermil() > mostPermil);
    train = drawn;
    line = dice.chance(0.02) ? tooSteep(on) : on;
    Dice rail = new Dice(13 * seed + 5);
    adhesion =
        rail.chance(poorShare) && line.equals(on)
            ? Math.max(rail.between(0.08, 0.2), train.neededAdhesion(line.steepestPermil()))
            : Double.POSITIVE_INFINITY;
    up = dice.chance(0.5);
    advised = dice.chance(0.3);
    etcs = etcs(new Dice(17 * seed + 3));
    supplement = dice.chance(0.3) ? dice.between(0.05, 0.3) : Double.NaN;
    add(
        "train: %s\nfrom: %d\nto: %d\nseed: %d\nroute:\n%s",
        trainYaml(),
        at(0),
        at(line.lengthM()),
        seed,
        line.yaml(forms.chance(0.2) ? (up ? "up" : "down") : ""));
    posts();
    stops();
    neutralSection();
    signals();
    add("signal_changes: %s\n", signalChanges);
    restrictions();
    equipment();
    add("%s", etcs);
    for (int i = dice.chance(0.2) ? dice.whole(1, 2) : 0; i > 0; i--) {
      interrupt(dice.whole(20, line.lengthM() - 20), dice.chance(0.6) ? dice.whole(3, 200) : 0);
    }
    interruptions.sort(Comparator.comparingDouble(Interruption::afterM));
  }

  /** In the share of runs that {@code -Detcs} gives, where the line is not too steep for it. */
  private String etcs(Dice own) {
    if (!own.chance(Double.parseDouble(System.getProperty("etcs", "0.2")))
        || line.steepestPermil() > 30) {
      return "";
    }
    String brakes =
        train.yaml().contains("wagons")
            ? Numbers.format(
                "position: %s, lambda_pct: %d",
                train.yaml().contains("position: G") ? "freight_g" : "freight_p",
                own.whole(line.steepestPermil() > 15 ? 85 : 55, 110))
            : Numbers.format(
                "a_emergency_mps2: [[0, %s], [100, 0.9]], a_service_mps2: 0.8, kdry: %s, kwet: 0.9, t_emergency_s: %d, t_service_s: %d",
                own.between(0.9, 1.4), own.between(0.7, 1), own.whole(1, 4), own.whole(2, 5));
    return Numbers.format(
        "etcs: {%s, service_brake_interface: %s, cut_off_interface: %s, release_speed_kmh: %.0f, position_bound_m: %.0f}\n",
        brakes, own.chance(0.7), own.chance(0.5), own.oneOf(15, 25, 40), own.oneOf(0, 0, 20));
  }

  private String trainYaml() {
    String text =
        real
            ? train
                .yaml()
                .replace(
                    "locomotive: {",
                    "locomotive: {dead_time_s: " + slow(flaws.oneOf(0, 0.3, 0.6, 1), 0) + ", ")
            : train.yaml();
    Matcher mass = Pattern.compile("locomotive: (.*?)mass_t: (\\d+)").matcher(text);
    if (text.contains("wagons") || forms.chance(0.5) || !mass.find()) {
      return text;
    }
    return mass.replaceFirst(
            "multiple_unit: $1auxiliary_kw: 50, payload_t: 15, tare_t: "
                + (Integer.parseInt(mass.group(2)) - 15))
        .replaceFirst("a_n: \\d+, b_n_per_mps: 40", "a_n_per_t: 12, b_kn_per_kmh: 0.011");
  }

  /** The model's drive has no slip control of its own, so poor rail needs a loop with no delay. */
  private double slow(double drawn, double prompt) {
    return Double.isFinite(adhesion) ? prompt : drawn;
  }

  /** A jump of the km posts, and for a multiple unit a tram's curve. */
  private void posts() {
    int atM = forms.whole(50, line.lengthM() - 100);
    if (forms.chance(0.2)) {
      add("  km_jumps: [{from_m: %d, to_m: %d}]\n", atM, atM + forms.whole(-400, 400));
    }
    if (!train.yaml().contains("wagons") && forms.chance(0.25)) {
      add("  curves: [{from_m: %d, to_m: %d, radius_m: %d}]\n", atM, atM + 30, forms.whole(15, 49));
    }
  }

  /** The scenario's file, with no timetable. */
  String yaml() {
    return yaml.toString();
  }

  /**
   * Writes the scenario with its timetable, if it has one, and reads it. Any other file is put
   * beside it.
   */
  Scenario written(Path file) throws IOException {
    Scenario untimed = Trip.load(Files.writeString(file, yaml).toString());
    boolean service = forms.chance(0.2);
    RunResult fastest =
        service || !Double.isNaN(supplement)
            ? Simulation.run(
                untimed, sample -> fastestRows.add(TraceRow.of(sample, untimed.journey())))
            : null;
    if (fastest == null || !fastest.completed()) {
      return untimed;
    }
    String text =
        yaml
            + Numbers.format(
                "timetable: {time_s: %.0f}\n", fastest.runningTimeS() * (1 + supplement));
    if (service) {
      RandomService times = new RandomService(forms, untimed, fastest);
      Route route = untimed.journey().route();
      boolean sfera =
          up
              && route.signals().isEmpty()
              && route.neutralSections().isEmpty()
              && route.curves().isEmpty()
              && forms.chance(0.6);
      Path beside =
          Files.writeString(
              file.resolveSibling(file.getFileName() + (sfera ? ".xml" : ".csv")),
              sfera ? times.sfera(line) : times.csv());
      text =
          (sfera
                  ? yaml()
                      .replaceFirst("route:\n(  .*\n)+", "route: " + beside.getFileName() + "\n")
                  : yaml())
              + Numbers.format(
                  "timetable: {file: %s, changes: %s}\n",
                  beside.getFileName(), interruptions.isEmpty() ? times.changes() : "[]");
      text =
          text.replace(
              "plant: {",
              "plant: {calls: " + (interruptions.isEmpty() ? times.calls(untimed) : "[]") + ", ");
    }
    return Trip.load(Files.writeString(file, text).toString());
  }

  /** The run with no timetable, once a scenario that has one has been written. */
  List<TraceRow> fastest() {
    return fastestRows;
  }

  List<Interruption> interruptions() {
    return interruptions;
  }

  /** One slope that the train can neither start on nor stop on. */
  private RandomLine tooSteep(RandomLine level) {
    boolean beaten = train.pullNPerKg() + train.brakeNPerKg() < 1.2;
    return beaten
        ? new RandomLine(
            level.lengthM(), List.of(new Section(0, level.lengthM(), 150)), level.limits())
        : level;
  }

  private void stops() {
    SortedSet<Integer> stopsM = new TreeSet<>(List.of(0, line.lengthM()));
    for (int i = dice.whole(0, 2); i > 0; i--) {
      int atM = dice.whole(100, line.lengthM() - 300);
      int closeM = atM + dice.whole(25, 200);
      if (stopsM
          .subSet(Math.min(at(atM), at(closeM)) - 25, Math.max(at(atM), at(closeM)) + 25)
          .isEmpty()) {
        stopsM.addAll(dice.chance(0.25) ? List.of(at(atM), at(closeM)) : List.of(at(atM)));
      }
    }
    add(
        "  stops: %s\n",
        stopsM.stream()
            .map(m -> Numbers.format("{at_m: %d, dwell_s: %.0f}", m, dice.oneOf(0, 20, 60)))
            .toList());
  }

  private void neutralSection() {
    if (dice.chance(0.2)) {
      neutralM = dice.whole(20, line.lengthM() - 250);
      add("  neutral_sections: [{%s}]\n", span(neutralM, neutralM + dice.whole(20, 200)));
    }
  }

  private boolean nearNeutral(double fromM, double toM) {
    return train.electric() && toM > neutralM - 900 && fromM < neutralM + 400;
  }

  /**
   * How far ahead a train may be told to stop: at least what its train brake needs from the top
   * speed.
   */
  private int noticeM() {
    double mps = Math.min(line.topKmh(), train.topKmh()) * Units.KMH;
    double pushMps2 = line.steepestPermil() * Units.PERMIL * Units.G;
    double waitS = train.brakeDelayS() + (advised ? 8 : 2);
    double topMps = mps + pushMps2 * waitS;
    double decel =
        Math.max(0.05, 0.7 * Math.min(train.brakeNPerKg(), 0.8 * adhesion * Units.G) - pushMps2);
    if (!etcs.isEmpty()) {
      // An authority is never cut back to within the indication curve.
      double safeMps2 =
          Math.max(
              0.03,
              (train.yaml().contains("wagons") ? line.steepestPermil() > 15 ? 0.39 : 0.25 : 0.55)
                  - pushMps2);
      topMps = mps + 8;
      decel = Math.min(decel, safeMps2);
      waitS += train.yaml().contains("wagons") ? 60 : 20;
    }
    return (int) ((topMps * waitS + topMps * topMps / (2 * decel) + 20) * dice.oneOf(1, 1, 1.5, 3));
  }

  /** When a change for a place comes: at the start, or as the train passes a place before it. */
  private String notice(double atM) {
    double fromM = atM - noticeM();
    return fromM < 1 ? "after_s: 0" : "passing_m: " + at(fromM);
  }

  private void signals() {
    List<String> signals = new ArrayList<>();
    int atM = dice.chance(0.45) ? dice.whole(100, 1500) : line.lengthM();
    for (; atM < line.lengthM() - 5; atM += dice.whole(400, 2000)) {
      boolean entry = dice.chance(0.3);
      signals.add(
          Numbers.format(
              "{at_m: %d, facing: %s, aspect: green, entry: %s}",
              at(atM), up ? "up" : "down", entry));
      String told = notice(entry ? atM - 300 : atM);
      if (dice.chance(0.3) && !nearNeutral(atM, atM)) {
        change(atM, "red", told);
        change(
            atM,
            "green",
            Numbers.format(
                "passing_m: %d, after_s: %d",
                at(Math.max(1, atM - (real ? 160 : 60))), dice.whole(0, 120)));
      } else if (dice.chance(0.35) && !(entry && nearNeutral(atM - 300, atM + train.lengthM()))) {
        change(atM, "yellow", told);
      } else if (dice.chance(0.5) && atM < line.lengthM() - 40) {
        // It goes to red behind the train, which may then set back. An odometer leaves it open for
        // longer whether the head has passed.
        int pastM = Math.min(atM + (real ? 90 : 30), line.lengthM() - 10);
        change(atM, "red", Numbers.format("passing_m: %d", at(pastM)));
        change(atM, "green", Numbers.format("passing_m: %d, after_s: 900", at(pastM)));
        if (dice.chance(0.4)) {
          interrupt(pastM + 1, Double.POSITIVE_INFINITY);
        }
      }
    }
    add("  signals: %s\n", signals);
  }

  private void change(int atM, String aspect, String when) {
    signalChanges.add(Numbers.format("{signal_m: %d, aspect: %s, %s}", at(atM), aspect, when));
  }

  private void restrictions() {
    List<String> known = new ArrayList<>();
    List<String> live = new ArrayList<>();
    for (int i = dice.whole(-1, 3); i > 0; i--) {
      int fromM = dice.whole(30, line.lengthM() - 40);
      int toM = Math.min(line.lengthM(), fromM + dice.whole(10, 400));
      String limit =
          Numbers.format(
              "{%s, limit_kmh: %.0f", span(fromM, toM), dice.oneOf(5, 10, 20, 30, 40, 40, 60, 80));
      if (nearNeutral(fromM, toM + train.lengthM())) {
        continue;
      }
      if (dice.chance(0.35)) {
        known.add(limit + "}");
      } else {
        live.add(limit + ", " + notice(fromM) + "}");
        if (dice.chance(0.2)) {
          live.add(
              Numbers.format(
                  "{%s, passing_m: %d, after_s: %d}",
                  span(fromM, toM), at(fromM - 20), dice.whole(0, 30)));
        }
      }
    }
    add("restrictions: %s\nrestriction_changes: %s\n", known, live);
  }

  private void equipment() {
    double delayS = 0;
    List<String> sensors = new ArrayList<>();
    List<String> plant = new ArrayList<>();
    if (dice.chance(0.5)) {
      delayS = dice.oneOf(0, 0.1, 0.3);
      sensors.add(
          Numbers.format(
              "delay_s: %s, speed_noise_kmh: %s, speed_resolution_kmh: %s, position_noise_m: %s, position_resolution_m: %s, force_measured: %s",
              delayS,
              dice.oneOf(0, 0.03, 0.1),
              dice.oneOf(0, 0.1, 0.25),
              dice.oneOf(0, 0, 0.1),
              dice.oneOf(0, 0.1, 0.5),
              dice.chance(0.7)));
    }
    double rateHz = dice.oneOf(50, 50, 20);
    if (dice.chance(0.6)) {
      plant.add(
          Numbers.format(
              "mass_scale: %s, train_brake_scale: %s, wind_kmh: %d",
              dice.between(0.85, 1.15), dice.oneOf(0.9, 1, 1, 1.1), dice.whole(-20, 20)));
    }
    if (real) {
      sensors.clear();
      sensors.add(
          Numbers.format(
              "delay_s: %s, wheel_error_percent: %s, speed_resolution_kmh: %s, speed_refresh_hz: %s, speed_blind_below_kmh: %s, force_measured: %s,"
                  + " balises: {every_m: 1400, before_stops_m: [250, 60, 8], error_m: 0.03}",
              delayS,
              flaws.between(-2.5, 2.5),
              flaws.oneOf(0, 1),
              slow(flaws.oneOf(2.5, 50), 50),
              flaws.oneOf(0, 1.5),
              flaws.chance(0.5)));
      plant.add(
          Numbers.format(
              "dead_time_error_s: %s, dead_band_percent: %s, shoe_bite_percent: %s, brake_gain: %s",
              flaws.between(-0.1, 0.1),
              flaws.between(0, 3),
              flaws.between(0, 40),
              flaws.between(0.9, 1.1)));
    }
    if (Double.isFinite(adhesion)) {
      plant.add(Numbers.format("rail_adhesion: %.3f", adhesion));
    }
    add("sensors: {%s}\nplant: {%s}\n", String.join(", ", sensors), String.join(", ", plant));
    add(
        "controller: {delay_s: %s, rate_hz: %.0f, positioning: %s}\n",
        delayS, rateHz, real ? "odometer" : "exact");
    // Nothing tells the controller of poor rail, so its operator has set a gentle braking.
    if (dice.chance(0.4) || Double.isFinite(adhesion)) {
      add(
          "comfort: {accel_mps2: %s, decel_mps2: %s, jerk_mps3: %s}\n",
          dice.between(0.15, 1),
          Math.min(dice.between(0.15, 0.9), poorRailMps2()),
          dice.between(0.1, 0.8));
    }
    if (advised) {
      add("driver: {reaction_s: %s}\n", dice.oneOf(1, 2, 2, 2.5));
    }
  }

  /** What half the adhesion and most of the train brake give, on the worst slope. */
  private double poorRailMps2() {
    double mps2 =
        Math.min(adhesion * Units.G / 2, 0.7 * train.brakeNPerKg())
            - line.steepestPermil() * Units.PERMIL * Units.G;
    return Double.isFinite(adhesion)
        ? Math.max(0.1, Math.floor(100 * mps2) / 100)
        : Double.POSITIVE_INFINITY;
  }

  private void interrupt(double afterM, double setBackM) {
    if (!nearNeutral(afterM - 300, afterM + 1500)) {
      interruptions.add(
          new Interruption(
              afterM,
              setBackM == 0 ? dice.between(0.1, 20) : Double.POSITIVE_INFINITY,
              setBackM,
              dice.between(20, 80) + (real ? 60 : 0)));
    }
  }

  private int at(double distanceM) {
    return (int) (up ? distanceM : line.lengthM() - distanceM);
  }

  private String span(double fromM, double toM) {
    return Numbers.format(
        "from_m: %d, to_m: %d", Math.min(at(fromM), at(toM)), Math.max(at(fromM), at(toM)));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String pattern, Object... values) {
    yaml.append(Numbers.format(pattern, values));
  }
}
