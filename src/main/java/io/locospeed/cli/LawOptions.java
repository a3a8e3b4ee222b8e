package io.locospeed.cli;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.ownlaw.JavaLaw;
import io.locospeed.ownlaw.LawHost;
import io.locospeed.ownlaw.ProcessLaw;
import io.locospeed.physics.Numbers;
import io.locospeed.scenario.Scenario;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that put a user's law in place of the built-in one. Nothing else starts such code.
 */
final class LawOptions implements AutoCloseable {
  @Option(
      names = "--law",
      paramLabel = "FILE",
      description = "Your own control law: one .java file, or a jar.")
  private @Nullable String file;

  @Option(
      names = "--law-command",
      paramLabel = "CMD",
      description = "Your own control law in any language, as a child process.")
  private @Nullable String command;

  @Option(
      names = "--law-param",
      paramLabel = "NAME=VALUE",
      description = "A parameter of your law. May be repeated.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = "--law-timeout",
      paramLabel = "S",
      description = "How long your law may take to answer: 0.5 in real time, and otherwise 10.")
  private @Nullable String timeout;

  private final Map<Boolean, LawHost> hosts = new HashMap<>();
  private @Nullable Supplier<ControlLaw> instances;

  private String description = "";
  private @Nullable List<String> traced;

  boolean given() {
    return file != null || command != null;
  }

  /**
   * Reads and compiles the law, if there is one. With its inner values, a spare instance tells
   * their names.
   */
  void load(Inputs inputs, boolean internals) {
    String program = command;
    if (file != null && program != null) {
      throw Source.file("--law-command").whole().error("--law is given too", "Choose one.");
    }
    if (file != null) {
      Source source = new Inputs().given(file); // Never a file that a recording carries.
      inputs.reserve(source);
      description = source.fileName() + " (SHA-256 " + JavaLaw.fingerprint(source) + ")";
      instances = new JavaLaw(source, parameters());
    } else if (program != null) {
      Map<String, Node> values = parameters();
      description = program;
      scripts().forEach(name -> inputs.reserve(Source.file(name)));
      instances = () -> new ProcessLaw(program, values);
    } else if (!parameters.isEmpty() || timeout != null) {
      throw Source.file(timeout == null ? "--law-param" : "--law-timeout")
          .whole()
          .error("there is no law of your own", "Give --law or --law-command.");
    }
    description += parameters.isEmpty() ? "" : " with " + String.join(", ", parameters);
    traced = given() && internals ? host(false).probe() : null;
  }

  private Map<String, Node> parameters() {
    Map<String, Node> values = new LinkedHashMap<>();
    for (String parameter : parameters) {
      Place place = Source.file("--law-param " + parameter).whole();
      String[] parts = parameter.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw place.error("it needs a name and a value", "Write NAME=VALUE, as in kp=0.8.");
      }
      values.put(parts[0].strip(), Node.scalar(parts[0].strip(), place, parts[1].strip()));
    }
    return values;
  }

  private LawHost host(boolean realTime) {
    return hosts.computeIfAbsent(
        realTime,
        key -> new LawHost(Objects.requireNonNull(instances), realTime, timeoutS(realTime)));
  }

  double timeoutS(boolean realTime) {
    return NumberOption.of(
        "--law-timeout", timeout, Quantity.of("s", 1, 0.01, 1e6), LawHost.usualTimeoutS(realTime));
  }

  /** Refuses a run in which only the driver model would drive. */
  void requireDriving(Scenario scenario) {
    if (given() && scenario.advised()) {
      throw Source.file(file == null ? "--law-command" : "--law")
          .whole()
          .error(
              "in advisory mode a driver drives, so your law would never run",
              "Leave out --advisory, and the scenario's driver.");
    }
  }

  /** Empty if there is no law. */
  String description() {
    return description;
  }

  /** The program or script that a law's command starts, where the command names its file. */
  private Stream<String> scripts() {
    return Stream.ofNullable(command)
        .flatMap(line -> Stream.of(Invocation.program(line.strip()).split(" +", -1)))
        .filter(word -> new File(word).isFile() && new File(word).canRead());
  }

  List<String> fingerprints() {
    return scripts().map(name -> name + " " + JavaLaw.fingerprint(Source.file(name))).toList();
  }

  /** Adds which law drove to a summary, and how often it was late. */
  Json noted(Json summary) {
    LawHost live = hosts.get(true);
    if (given()) {
      summary.put("law", description);
    }
    return live == null ? summary : summary.put("law_late_cycles", live.lateCycles());
  }

  /** The law for a loop, apart from its thread; null if there is none. */
  @Nullable OwnLaw guarded(boolean realTime) {
    return given() ? made(host(realTime)) : null;
  }

  /** The same, but a Java law runs on the loop's own thread. */
  @Nullable OwnLaw direct() {
    return file == null ? guarded(false) : made(Objects.requireNonNull(instances));
  }

  private OwnLaw made(Supplier<ControlLaw> by) {
    return new OwnLaw(
        file == null ? "own law" : Source.file(file).fileName(), description, by, traced());
  }

  /** The names of the inner values that are traced. */
  List<String> traced() {
    return traced == null ? List.of() : traced;
  }

  /** These options, for a command line that repeats a run. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    Stream.ofNullable(file).forEach(one -> words.addAll(List.of("--law", one)));
    Stream.ofNullable(command).forEach(one -> words.addAll(List.of("--law-command", one)));
    parameters.forEach(one -> words.addAll(List.of("--law-param", one)));
    Stream.ofNullable(timeout).forEach(one -> words.addAll(List.of("--law-timeout", one)));
    return words;
  }

  /** Notes what the user should know of how the law ran. */
  void remark(Inputs inputs) {
    for (LawHost host : hosts.values()) {
      if (host.lateCycles() > 0) {
        inputs.notice(
            Numbers.format(
                "the law's answer was late in %,d cycles, which kept its last force.",
                host.lateCycles()));
      }
      host.traced().stream()
          .filter(name -> traced != null && !traced.contains(name))
          .forEach(
              name ->
                  inputs.notice(
                      "the law's inner value "
                          + Place.quote(name)
                          + " is not in the trace. Tell it in every step."));
    }
  }

  @Override
  public void close() {
    hosts.values().forEach(LawHost::close);
  }
}
