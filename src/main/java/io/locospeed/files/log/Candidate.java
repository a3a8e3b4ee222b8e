package io.locospeed.files.log;

import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Measured;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Vocabulary;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that might be a signal.
 *
 * @param unitCell its cell in a row or a column of units; or empty
 * @param values some of its first values
 */
record Candidate(String heading, int index, String unitCell, List<String> values) {
  /** Its unit by the row of units, by its heading, or by most of its cells; empty if none says. */
  String unit() {
    String written = Heading.unitOf(unitCell).orElse(Heading.of(heading).unit());
    List<String> own =
        values.stream().flatMap(value -> Measured.of(value).stream()).map(Measured::unit).toList();
    return written.isEmpty() && 2 * own.size() > values.size() ? own.get(0) : written;
  }

  double[] numbers() {
    return values.stream()
        .mapToDouble(NumberStyle.UNKNOWN::parse)
        .filter(Double::isFinite)
        .toArray();
  }

  boolean isNumeric() {
    return 2 * numbers().length > values.size();
  }

  boolean isCalendar() {
    return 2 * values.stream().filter(Times::isCalendar).count() > values.size();
  }

  long distinct() {
    return values.stream().distinct().count();
  }

  /** The unit in which its numbers are a time since 1970, between 1989 and 2103; or empty. */
  String epochUnit() {
    double[] numbers = DoubleStream.of(numbers()).sorted().toArray();
    for (String unit : List.of("s", "ms", "us", "ns")) {
      double seconds =
          numbers.length == 0
              ? 0
              : numbers[numbers.length / 2] * Channel.TIME.units().getOrDefault(unit, 0.0);
      if (seconds > 6e8 && seconds < 4.2e9) {
        return unit;
      }
    }
    return "";
  }

  /** Whether its numbers change, and nearly always the same way. */
  boolean isMonotonic() {
    double[] numbers = numbers();
    long up = IntStream.range(1, numbers.length).filter(i -> numbers[i] > numbers[i - 1]).count();
    long down = IntStream.range(1, numbers.length).filter(i -> numbers[i] < numbers[i - 1]).count();
    return Math.max(up, down) > 10 * Math.min(up, down);
  }

  /** Whether its values alone show it to be a clock. */
  boolean isPlainlyTime() {
    return distinct() > 1
        && ((isCalendar() && values.get(values.size() / 2).contains(":"))
            || (isNumeric() && !epochUnit().isEmpty() && isMonotonic()));
  }

  /**
   * Whether it looks like the number of a train or of a device: headed so, with few values and with
   * digits but no fractions.
   */
  boolean tellsTrains() {
    Heading words = Heading.of(heading);
    return words.unit().isEmpty()
        && Vocabulary.holds("log.train", words.words())
        && Stream.of(words.words().split(" ", -1))
            .allMatch(
                word -> Vocabulary.holds("log.train", word) || Vocabulary.holds("log.number", word))
        && values.stream().allMatch(value -> value.chars().anyMatch(Character::isDigit))
        && distinct() <= Math.max(2, values.size() / 2)
        && DoubleStream.of(numbers()).allMatch(value -> value == Math.rint(value));
  }
}
