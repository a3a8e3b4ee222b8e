package io.locospeed.compare;

import io.locospeed.files.text.Source;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the rows of one side are placed on the common axis: x = sign·(value − origin).
 *
 * @param column the time or the position
 */
public record Axis(int column, double sign, double origin) {
  /** A train has shown its direction once it is this far from its start. */
  private static final double MOVED_M = 20;

  /** Two that start this near each other are on the same line. */
  private static final double SAME_START_M = 50;

  private record Span(double firstS, double firstM, double lastM) {
    double sign() {
      return lastM < firstM ? -1 : 1;
    }
  }

  /**
   * The axes of two sides. By distance they share the line's positions if they can, and otherwise
   * each counts from its start.
   */
  public static List<Axis> of(Series a, Series b, boolean byTime) {
    Span one = span(a, MOVED_M);
    Span other = span(b, MOVED_M);
    if (byTime) {
      return List.of(new Axis(Series.TIME, 1, one.firstS), new Axis(Series.TIME, 1, other.firstS));
    }
    boolean shared =
        one.sign() == other.sign()
            && a.onLine()
            && b.onLine()
            && (Math.abs(one.firstM - other.firstM) < SAME_START_M
                || overlap(span(a, Double.POSITIVE_INFINITY), span(b, Double.POSITIVE_INFINITY)));
    return Stream.of(one, other)
        .map(span -> new Axis(Series.POSITION, span.sign(), shared ? 0 : span.firstM))
        .toList();
  }

  private static boolean overlap(Span one, Span other) {
    return one.sign() * (one.lastM - other.firstM) > 0
        && one.sign() * (other.lastM - one.firstM) > 0;
  }

  /** Reads until the train is so far from its start. */
  private static Span span(Series series, double untilM) {
    double firstS = Double.NaN;
    double firstM = Double.NaN;
    double lastM = Double.NaN;
    try (Feed feed = new Feed(series)) {
      for (double[] row = feed.next();
          row != null && !(Math.abs(lastM - firstM) > untilM);
          row = feed.next()) {
        firstS = Double.isNaN(firstS) ? row[Series.TIME] : firstS;
        lastM = Double.isNaN(row[Series.POSITION]) ? lastM : row[Series.POSITION];
        firstM = Double.isNaN(firstM) ? lastM : firstM;
      }
    }
    if (Double.isNaN(firstM)) {
      throw Source.file(series.name())
          .whole()
          .error("it has no reading", "Give a run that has begun.");
    }
    return new Span(firstS, firstM, lastM);
  }

  public boolean isTime() {
    return column == Series.TIME;
  }

  double x(double[] row) {
    return sign * (row[column] - origin);
  }
}
