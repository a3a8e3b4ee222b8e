package io.locospeed.files.log;

import io.locospeed.files.log.LogOptions.Choice;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.KmPost;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides which heading is which signal, and in what unit. It asks where it cannot be sure. */
final class Columns {
  /** North American locomotives, and the DE 22000 and DE 33000, have eight. */
  private static final int USUAL_NOTCHES = 8;

  /**
   * A column that might be a signal.
   *
   * @param unitCell its cell in a row or a column of units; or empty
   * @param values some of its first values
   */
  record Candidate(String heading, int index, String unitCell, List<String> values) {}

  private final Place header;
  private final LogOptions options;
  private final Inputs inputs;

  Columns(Place header, LogOptions options, Inputs inputs) {
    this.header = header;
    this.options = options;
    this.inputs = inputs;
  }

  /** Whether a heading is the one that a choice names, with or without a unit after it. */
  static boolean names(Choice choice, String heading) {
    String wanted = Spelling.fold(choice.text());
    String folded = Spelling.fold(heading);
    return !folded.isEmpty()
        && (wanted.equals(folded)
            || (wanted.startsWith(folded + ":") && wanted.indexOf(':', folded.length() + 1) < 0));
  }

  /** Binds those of the signals that the candidates have. */
  Map<Channel, Column> bind(List<Candidate> candidates, Set<Channel> signals) {
    Map<Channel, Column> bound = new EnumMap<>(Channel.class);
    List<Candidate> free = new ArrayList<>(candidates);
    for (Channel signal : signals) {
      Choice choice = options.columns().get(signal);
      if (choice != null && !choice.text().isEmpty()) {
        Candidate chosen = chosen(choice, candidates);
        free.remove(chosen);
        boolean hasUnit = !Spelling.fold(choice.text()).equals(Spelling.fold(chosen.heading()));
        String unit =
            hasUnit ? choice.text().substring(choice.text().lastIndexOf(':') + 1).strip() : "";
        column(signal, chosen, unit, choice).ifPresent(column -> bound.put(signal, column));
      }
    }
    // Usual headings are taken first, so that a telling word never steals one.
    for (int fit = 2; fit > 0; fit--) {
      for (Channel signal : signals) {
        int wanted = fit;
        List<Candidate> fitting =
            bound.containsKey(signal) || options.columns().containsKey(signal)
                ? List.of()
                : free.stream()
                    .filter(
                        c -> signal.fit(Heading.of(c.heading())) == wanted && !c.values().isEmpty())
                    .toList();
        if (!fitting.isEmpty()) {
          free.removeAll(fitting);
          Candidate best =
              fitting.stream().filter(c -> !unitOf(c).isEmpty()).findFirst().orElse(fitting.get(0));
          column(signal, best, "", null).ifPresent(column -> bound.put(signal, column));
          if (fitting.size() > 1) {
            inputs.notice(
                header,
                "%s columns could be the %s, and %s was taken. Choose with --column %s=HEADER."
                    .formatted(
                        fitting.size(), signal.key(), Place.quote(best.heading()), signal.key()));
          }
        }
      }
    }
    return bound;
  }

  private static Candidate chosen(Choice choice, List<Candidate> candidates) {
    return candidates.stream()
        .filter(candidate -> names(choice, candidate.heading()))
        .max(Comparator.comparingInt(candidate -> candidate.heading().length()))
        .orElseThrow(
            () ->
                choice
                    .place()
                    .error(
                        "the log has no such column",
                        Spelling.remedy(
                            choice.text().replaceFirst(":[^:]*$", ""),
                            candidates.stream().map(Candidate::heading).limit(30).toList())));
  }

  private static String unitOf(Candidate candidate) {
    return Heading.unitOf(candidate.unitCell()).orElse(Heading.of(candidate.heading()).unit());
  }

  private Optional<Column> column(
      Channel signal, Candidate candidate, String given, @Nullable Choice choice) {
    String heading = candidate.heading();
    double scale = choice == null ? 1 : choice.scale();
    boolean timely = signal == Channel.TIME || signal == Channel.DATE;
    if (timely && given.matches("(?i)dmy|mdy")) {
      return Optional.of(
          new Column(signal, heading, candidate.index(), given.toLowerCase(Locale.ROOT), 1));
    }
    String unit = given.isEmpty() ? unitOf(candidate) : Heading.unitOf(given).orElse(given);
    if (timely
        && candidate.values().stream().filter(Times::isCalendar).count() * 2
            > candidate.values().size()) {
      return Optional.of(new Column(signal, heading, candidate.index(), Times.CALENDAR, 1));
    }
    if (given.isEmpty()
        && !signal.units().containsKey(unit)
        && (unit.isEmpty() || timely || signal.units().size() == 1)) {
      unit = impliedUnit(signal, candidate);
    }
    Double toSi = signal.units().get(unit);
    if (toSi == null) {
      String remedy =
          "Name it: --column '%s=%s:UNIT', with one of %s."
              .formatted(
                  signal.key(),
                  Place.printable(heading),
                  String.join(", ", new TreeSet<>(signal.units().keySet())));
      String cause =
          unit.isEmpty()
              ? "the unit of " + Place.quote(heading) + " is not given"
              : Place.quote(unit) + " is no unit of " + signal.key();
      if (choice != null || signal == Channel.SPEED || signal == Channel.TIME) {
        throw (choice == null ? header : choice.place()).error(cause, remedy);
      }
      if (signal != Channel.DATE) {
        inputs.notice(header, cause + ", so the column is left out. " + remedy);
      }
      return Optional.empty();
    }
    if (unit.equals("notch")) {
      if (options.notches() == 0) {
        inputs.notice(
            header,
            "notch " + USUAL_NOTCHES + " was taken as full effort. Say otherwise with --notches.");
      }
      scale /= options.notches() == 0 ? USUAL_NOTCHES : options.notches();
    }
    return Optional.of(new Column(signal, heading, candidate.index(), unit, toSi * scale));
  }

  /** The unit that the heading's words or the values leave no doubt about; or empty. */
  private String impliedUnit(Channel signal, Candidate candidate) {
    List<String> values = candidate.values();
    return switch (signal) {
      case LATITUDE, LONGITUDE -> "deg";
      case HEIGHT -> "m";
      case SLIP, FRICTION_BRAKE -> "flag";
      case POSITION ->
          values.stream().anyMatch(value -> KmPost.parse(value).isPresent()) ? "m" : "";
      case FORCE, BRAKE ->
          Heading.of(candidate.heading()).words().matches(".*(notch|kademe).*") ? "notch" : "";
      case TIME -> timeUnit(candidate);
      default -> "";
    };
  }

  /** An epoch shows its unit in its size. A count from zero does not. */
  private String timeUnit(Candidate candidate) {
    double[] numbers =
        candidate.values().stream()
            .mapToDouble(NumberStyle.UNKNOWN::parse)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (numbers.length == 0) {
      throw header.error(
          Place.quote(candidate.heading())
              + " holds "
              + Place.quote(candidate.values().stream().findFirst().orElse(""))
              + ", which is no time that we know",
          "Write times as seconds or in ISO form, or choose with --column time=HEADER.");
    }
    double middle = numbers[numbers.length / 2];
    for (String unit : List.of("s", "ms", "us", "ns")) {
      double seconds = middle * Objects.requireNonNull(Channel.TIME.units().get(unit));
      if (seconds > 6e8 && seconds < 4.2e9) {
        return unit;
      }
    }
    double step = (numbers[numbers.length - 1] - numbers[0]) / Math.max(1, numbers.length - 1);
    if (step < 1e-3 || step >= 20) {
      return ""; // More like a spreadsheet's days, or milliseconds.
    }
    inputs.notice(
        header,
        "%s gives no unit, and was read as seconds. Say otherwise with --column 'time=%s:ms'."
            .formatted(Place.quote(candidate.heading()), Place.printable(candidate.heading())));
    return "s";
  }
}
