package io.locospeed.cli;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.YamlText;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that choose a train, a route and the comfort limits. */
final class ScenarioOptions {
  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "A scenario file. Without one: the paper's freight train, Irmak to Yahşihan.")
  private @Nullable String scenario;

  @Option(
      names = "--train",
      paramLabel = "F",
      description = "A train: our YAML, TTOBench or railtoolkit.")
  private @Nullable String train;

  @Option(
      names = "--route",
      paramLabel = "F",
      description = "A route: our YAML, TTOBench, railtoolkit, or a table in CSV or xlsx.")
  private @Nullable String route;

  @Option(
      names = "--from",
      paramLabel = "STOP",
      description = "Start at this stop or position: in m, or a milepost with --units us.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "STOP", description = "End at this stop or position.")
  private @Nullable String to;

  @Option(names = "--accel", paramLabel = "A", description = "Acceleration limit, m/s².")
  private @Nullable String accel;

  @Option(names = "--decel", paramLabel = "A", description = "Deceleration limit, m/s², positive.")
  private @Nullable String decel;

  @Option(names = "--jerk", paramLabel = "J", description = "Jerk limit, m/s³.")
  private @Nullable String jerk;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any scenario value, as in plant.mass_scale=1.2. May be repeated.")
  private List<String> sets = new ArrayList<>();

  @Mixin private TableOptions table;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Loads a scenario that has a route, with further settings from a command's own options. */
  Scenario load(List<Setting> more, Inputs inputs) {
    DisplayOption.of(command).following(inputs);
    Scenario loaded = ScenarioFiles.load(request(more), inputs);
    if (loaded.journey().isOpen()) {
      throw Source.file("route")
          .whole()
          .error("with no route the journey would never end", "Give --route.");
    }
    return loaded;
  }

  /** For a live command, where a train with no scenario and no route means no route at all. */
  ScenarioRequest liveRequest(List<Setting> more) {
    boolean trainAlone = scenario == null && train != null && route == null;
    return request(more, trainAlone ? ScenarioFiles.NO_ROUTE : route).with(table.settings());
  }

  ScenarioRequest request(List<Setting> more) {
    return request(more, route).with(table.settings());
  }

  /** For a log, which needs no route: without a scenario, there is none unless one is given. */
  ScenarioRequest logRequest(List<Setting> more) {
    return request(more, scenario == null && route == null ? ScenarioFiles.NO_ROUTE : route);
  }

  /** What the table options say, for a command in which they apply to the log. */
  TableChoice logChoice() {
    return table.choice();
  }

  boolean namesTrain() {
    return scenario != null || train != null;
  }

  private ScenarioRequest request(List<Setting> more, @Nullable String routeName) {
    List<Setting> settings = new ArrayList<>(sets.stream().map(Setting::parse).toList());
    add(settings, "--from", "from", from == null ? null : YamlText.quoted(from));
    add(settings, "--to", "to", to == null ? null : YamlText.quoted(to));
    add(settings, "--accel", "comfort.accel_mps2", accel);
    add(settings, "--decel", "comfort.decel_mps2", decel);
    add(settings, "--jerk", "comfort.jerk_mps3", jerk);
    if (settings.stream().anyMatch(setting -> List.of("from", "to").contains(setting.key()))) {
      // The units say what a bare number is, so a recording must keep them.
      add(settings, "--units", "units", DisplayOption.of(command).given());
    }
    settings.addAll(more);
    return new ScenarioRequest(scenario, train, routeName, settings);
  }

  /** Each named option is a short way to set a scenario value, and is checked like one. */
  static void add(List<Setting> settings, String option, String key, @Nullable String value) {
    if (value != null) {
      settings.add(new Setting(option, key, value));
    }
  }
}
