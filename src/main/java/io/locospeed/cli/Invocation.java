package io.locospeed.cli;

import io.locospeed.files.text.Inputs;
import io.locospeed.report.PageUnits;
import io.locospeed.report.Provenance;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** The command line as a report may repeat it to a stranger: with no password or key. */
public final class Invocation {
  private static final String HIDDEN = "***";
  private static final String SECRET_NAME =
      "(?i)[\\w.-]*(?:pass(?!ing|enger)|pwd|secret|token|key|credential|auth(?!ority))[\\w.-]*";

  /** A program, and the script that it runs. Any further argument might be a secret. */
  private static final Pattern PROGRAM =
      Pattern.compile("[\\w./-]+(?: +[\\w./-]+\\.(?:py|js|jl|m|r|rb|sh|jar|java))?(?= |$)");

  private Invocation() {}

  /** Gives a report its date, version, command and input files. */
  public static String stamp(String report, CommandSpec command, Inputs inputs) {
    List<String> args = command.root().commandLine().getParseResult().originalArgs();
    return of(args, inputs).stamp(PageUnits.convert(report, DisplayOption.of(command).shown()));
  }

  static Provenance of(List<String> args, Inputs inputs) {
    // The longest first, since one text may be a part of another.
    Map<String, String> hidden =
        new TreeMap<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(text -> text));
    StringBuilder line = new StringBuilder("locospeed");
    String previous = "";
    for (String arg : args) {
      int valueAt = arg.startsWith("--") ? arg.indexOf('=') + 1 : 0;
      String option = valueAt > 0 ? arg.substring(0, valueAt - 1) : previous;
      String value = arg.substring(valueAt);
      String shown = option.equals("--law-command") ? program(value.strip()) : masked(value);
      if (!shown.equals(value)) {
        hidden.put(value, shown);
        hidden.put(Shell.word(value), Shell.word(shown));
      }
      line.append(' ')
          .append(arg, 0, valueAt)
          .append(Shell.word(option.matches(SECRET_NAME) ? HIDDEN : shown));
      previous = arg.startsWith("--") && valueAt == 0 ? arg : "";
    }
    return new Provenance(
        OffsetDateTime.now(ZoneId.systemDefault()),
        line.toString(),
        inputs.sources(),
        inputs.carried(),
        hidden);
  }

  private static String masked(String value) {
    return value
        .replaceFirst("(?s)(?<=://).*@|^[^:/=]+:(?!//).*@", HIDDEN + "@")
        .replaceFirst("(?s)(" + SECRET_NAME + "\\s*=).*", "$1" + HIDDEN);
  }

  /** A law's command up to its script. */
  static String program(String command) {
    Matcher start = PROGRAM.matcher(command);
    return !start.lookingAt()
        ? HIDDEN
        : start.end() == command.length() ? command : start.group() + " " + HIDDEN;
  }
}
