package io.locospeed.files.log;

import io.locospeed.files.log.LogOptions.Choice;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Vocabulary;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Decides which heading is which signal, and in what unit. It asks where it cannot be sure. */
final class Columns {
  /** North American locomotives, and the DE 22000 and DE 33000, have eight. */
  private static final int USUAL_NOTCHES = 8;

  /** A unit such as "0.1 km/h". */
  private static final Pattern IN_STEPS = Pattern.compile("(0[.,]0*[1-9]|10+)\\s*(\\p{L}.*)");

  private static final Pattern BY_NUMBER = Pattern.compile("([1-9]\\d{0,3})(:[^:]*)?");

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
        boolean hasUnit =
            choice.text().contains(":")
                && !Spelling.fold(choice.text()).equals(Spelling.fold(chosen.heading()));
        String unit =
            hasUnit ? choice.text().substring(choice.text().lastIndexOf(':') + 1).strip() : "";
        column(signal, chosen, unit, choice).ifPresent(column -> bound.put(signal, column));
      }
    }
    if (signals.contains(Channel.TIME) && !options.columns().containsKey(Channel.TIME)) {
      finestClock(free)
          .ifPresent(
              clock -> {
                free.remove(clock);
                column(Channel.TIME, clock, "", null)
                    .ifPresent(column -> bound.put(Channel.TIME, column));
              });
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
              fitting.stream().filter(c -> !c.unit().isEmpty()).findFirst().orElse(fitting.get(0));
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

  /** The clock to take where the headings would give none, or one that is far coarser. */
  private Optional<Candidate> finestClock(List<Candidate> candidates) {
    Function<Candidate, Integer> fit =
        c -> c.values().isEmpty() ? 0 : Channel.TIME.fit(Heading.of(c.heading()));
    Optional<Candidate> headed =
        candidates.stream()
            .filter(c -> fit.apply(c) > 0)
            .max(Comparator.comparing(fit).thenComparing(c -> !c.unit().isEmpty()));
    Optional<Candidate> finest =
        candidates.stream()
            .filter(
                c ->
                    c.isPlainlyTime()
                        || (fit.apply(c) > 0 && c.isMonotonic() && !c.unit().isEmpty()))
            .filter(c -> c.distinct() > 1.5 * headed.map(Candidate::distinct).orElse(0L))
            .max(Comparator.comparingLong(Candidate::distinct));
    finest
        .filter(c -> headed.isPresent() || Channel.DATE.fit(Heading.of(c.heading())) == 0)
        .ifPresent(
            c ->
                inputs.notice(
                    header,
                    Place.quote(c.heading())
                        + " was taken as the time, "
                        + headed
                            .map(
                                coarse -> "since it is finer than " + Place.quote(coarse.heading()))
                            .orElse("by its values")
                        + ". Choose another with --column time=HEADER."));
    return finest;
  }

  private static Candidate chosen(Choice choice, List<Candidate> candidates) {
    Matcher number = BY_NUMBER.matcher(choice.text());
    return candidates.stream()
        .filter(candidate -> names(choice, candidate.heading()))
        .max(Comparator.comparingInt(candidate -> candidate.heading().length()))
        .or(
            () ->
                candidates.stream()
                    .filter(
                        c -> number.matches() && c.index() + 1 == Integer.parseInt(number.group(1)))
                    .findFirst())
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

  private Optional<Column> column(
      Channel signal, Candidate candidate, String given, @Nullable Choice choice) {
    String heading = candidate.heading();
    double scale = choice == null ? 1 : choice.scale();
    boolean timely = signal == Channel.TIME || signal == Channel.DATE;
    Optional<ClockForm> form =
        signal != Channel.TIME
            ? Optional.empty()
            : !given.isEmpty()
                ? ClockForm.named(given)
                : candidate.unit().matches("m?s")
                    ? Optional.empty()
                    : ClockForm.shownBy(candidate.values());
    if (form.isPresent()) {
      return Optional.of(new Column(signal, heading, candidate.index(), form.get().unit(), 1));
    }
    if (signal == Channel.TIME && ClockForm.MMSS.fits(candidate.values())) {
      inputs.warn(
          header,
          "%s was read as hours and minutes. If it has minutes and seconds, give --column 'time=%s:mmss'."
              .formatted(Place.quote(heading), Place.printable(heading)));
    }
    if (timely && given.matches("(?i)dmy|mdy")) {
      return Optional.of(
          new Column(signal, heading, candidate.index(), given.toLowerCase(Locale.ROOT), 1));
    }
    String unit =
        signal.unit(given.isEmpty() ? candidate.unit() : Heading.unitOf(given).orElse(given));
    if (timely && candidate.isCalendar()) {
      return Optional.of(new Column(signal, heading, candidate.index(), Times.CALENDAR, 1));
    }
    if (given.isEmpty()
        && !signal.units().containsKey(unit)
        && (unit.isEmpty() || timely || signal.units().size() == 1)) {
      unit = impliedUnit(signal, candidate);
    }
    Matcher stepped = IN_STEPS.matcher(unit);
    if (stepped.matches() && scale == 1) {
      scale = Double.parseDouble(stepped.group(1).replace(',', '.'));
      unit = Heading.unitOf(stepped.group(2)).orElse(unit);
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
    double[] numbers = candidate.numbers();
    if (unit.equals("%")
        && scale == 1
        && DoubleStream.of(numbers).allMatch(n -> Math.abs(n) <= 1)
        && DoubleStream.of(numbers).anyMatch(n -> n != Math.rint(n))) {
      inputs.warn(
          header,
          "%s starts with no value over 1%%. If it holds fractions, give --column '%s=%s:fraction'."
              .formatted(Place.quote(heading), signal.key(), Place.printable(heading)));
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
          Vocabulary.holds("log.notch", Heading.of(candidate.heading()).words()) ? "notch" : "";
      case TIME -> timeUnit(candidate);
      default -> "";
    };
  }

  /** An epoch shows its unit in its size. A count from zero does not. */
  private String timeUnit(Candidate candidate) {
    double[] numbers = DoubleStream.of(candidate.numbers()).sorted().toArray();
    if (numbers.length == 0) {
      candidate.values().forEach(value -> Row.requireStored(value, header));
      throw header.error(
          Place.quote(candidate.heading())
              + " holds "
              + Place.quote(candidate.values().stream().findFirst().orElse(""))
              + ", which is no time that we know",
          "Write times as seconds or in ISO form, or choose with --column time=HEADER.");
    }
    if (!candidate.epochUnit().isEmpty()) {
      return candidate.epochUnit();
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
