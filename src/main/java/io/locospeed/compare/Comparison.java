package io.locospeed.compare;

import io.locospeed.files.out.Decimals;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two sides, laid over each other at every row of either. A side is interpolated between its own
 * rows.
 */
public final class Comparison implements AutoCloseable {
  /** The name of the check on how much only one side covers. */
  private static final String EXTENT = "extent";

  /**
   * Unless every digit counts, so much may be left over at an end: a platform's tolerance, or a
   * share of the time.
   */
  private static final double EXTENT_M = 10;

  private static final double EXTENT_SHARE = 0.01;

  /**
   * Two trains that stop a little apart are at one place at quite different moments of the stop. So
   * under this speed only the speed is set against a tolerance by distance.
   */
  private static final double STOPPING_KMH = 5;

  /** A difference this far past a tolerance is the rounding of decimals. */
  private static final double ROUNDING = 1e-9;

  /** One key figure of both sides. */
  public record KeyFigure(String key, double a, double b) {}

  /**
   * Takes the two sides' values at each x, in the order of the shared columns. They are reused. At
   * a stop only the speeds can be compared.
   */
  public interface Rows {
    void accept(double x, double[] a, double[] b, boolean atStop);
  }

  public final Series a;
  public final Series b;
  public final List<Axis> axes;
  public final List<String> columns;
  private final Side one;
  private final Side other;

  public Comparison(Series a, Series b, boolean byTime) {
    this.a = a;
    this.b = b;
    axes = Axis.of(a, b, byTime);
    columns = a.columns().stream().filter(b.columns()::contains).distinct().toList();
    one = new Side(a, axes.get(0), columns);
    other = new Side(b, axes.get(1), columns);
  }

  /** What a tolerance may be given for. */
  public List<String> names() {
    return Stream.of(
            IntStream.range(0, columns.size())
                .filter(i -> i != axes.get(0).column())
                .mapToObj(columns::get),
            figures().stream().map(KeyFigure::key),
            Stream.of(EXTENT))
        .flatMap(names -> names)
        .toList();
  }

  /**
   * Those of the two summaries where both have one, and otherwise those that the rows have given.
   */
  public List<KeyFigure> figures() {
    Map<String, KeyFigure> figures = new LinkedHashMap<>();
    shared(a.summary(), b.summary()).forEach(figure -> figures.put(figure.key(), figure));
    shared(one.figures(), other.figures())
        .forEach(figure -> figures.putIfAbsent(figure.key(), figure));
    return List.copyOf(figures.values());
  }

  private static Stream<KeyFigure> shared(Map<String, Double> first, Map<String, Double> second) {
    return first.entrySet().stream()
        .filter(figure -> second.containsKey(figure.getKey()))
        .map(
            figure ->
                new KeyFigure(
                    figure.getKey(),
                    figure.getValue(),
                    second.getOrDefault(figure.getKey(), Double.NaN)));
  }

  /** Reads both sides to their ends. With no tolerance at all, every column has to be the same. */
  public List<Check> run(Map<String, Double> tolerances, Rows rows) {
    double unnamed = tolerances.isEmpty() ? 0 : Double.NaN;
    List<Column> watched =
        IntStream.range(0, columns.size())
            .filter(i -> i != axes.get(0).column())
            .mapToObj(i -> new Column(i, tolerances.getOrDefault(columns.get(i), unnamed)))
            .toList();
    one.advance();
    other.advance();
    boolean met = false;
    for (double x = nextX(); x < Double.POSITIVE_INFINITY; x = nextX()) {
      boolean inA = one.moveTo(x);
      boolean inBoth = other.moveTo(x) && inA;
      boolean atStop =
          !axes.get(0).isTime()
              && Math.min(one.values[Series.SPEED], other.values[Series.SPEED]) < STOPPING_KMH;
      met |= inBoth;
      for (Column column : watched) {
        if (inBoth && (!atStop || tolerances.isEmpty() || column.index == Series.SPEED)) {
          column.look(x);
        }
      }
      rows.accept(x, one.values, other.values, atStop);
    }
    if (!met) {
      throw Source.file(b.name())
          .whole()
          .error("it has no stretch in common with " + a.name(), "Give --by time.");
    }
    List<Check> checks =
        new ArrayList<>(
            watched.stream()
                .map(column -> column.check(tolerances.containsKey(columns.get(column.index))))
                .toList());
    checks.add(extent(tolerances));
    for (KeyFigure figure : figures()) {
      Double tolerance = tolerances.get(figure.key());
      if (tolerance != null) {
        checks.add(
            unplaced(
                figure.key(),
                figure.b() - figure.a(),
                tolerance,
                figure.key()
                    + " is "
                    + text(figure.a())
                    + " in A and "
                    + text(figure.b())
                    + " in B"));
      }
    }
    return checks;
  }

  private double nextX() {
    return Math.min(one.nextX(), other.nextX());
  }

  /** What only one side covers cannot be compared, so it must not pass unseen. */
  private Check extent(Map<String, Double> tolerances) {
    boolean time = axes.get(0).isTime();
    double atStart = one.firstX() - other.firstX();
    double atEnd = other.lastX() - one.lastX();
    double more = Math.abs(atStart) > Math.abs(atEnd) ? atStart : atEnd;
    double usual =
        tolerances.isEmpty()
            ? 0
            : time ? EXTENT_SHARE * Math.max(one.lastX(), other.lastX()) : EXTENT_M;
    return unplaced(
        EXTENT,
        more,
        tolerances.getOrDefault(EXTENT, usual),
        "only "
            + (more > 0 ? "B" : "A")
            + " covers the "
            + (Math.abs(atStart) > Math.abs(atEnd) ? "first " : "last ")
            + text(Math.abs(more))
            + (time ? " s" : " m")
            + ", which --tolerance extent=VALUE can allow");
  }

  private static Check unplaced(String name, double difference, double tolerance, String failure) {
    return new Check(
        name,
        difference,
        tolerance,
        Double.POSITIVE_INFINITY,
        Double.NaN,
        Double.NaN,
        Math.abs(difference) <= tolerance + ROUNDING ? "" : failure);
  }

  /** A value with all the digits of a trace. */
  private static String text(double value) {
    return Double.isNaN(value) ? "blank" : Decimals.of(value, 5);
  }

  @Override
  public void close() {
    one.close();
    other.close();
  }

  private final class Column {
    private final int index;
    private final double tolerance;
    private final List<String> words;
    private double largest = Double.NaN;
    private double firstX = Double.POSITIVE_INFINITY;
    private double timeS = Double.NaN;
    private double positionM = Double.NaN;
    private String failure = "";

    Column(int index, double tolerance) {
      this.index = index;
      this.tolerance = tolerance;
      words = Series.words(columns.get(index));
    }

    /** Two words differ by one. A blank differs from any value by more than any tolerance. */
    void look(double x) {
      double inA = one.values[index];
      double inB = other.values[index];
      double difference =
          words.isEmpty() || inA == inB ? inB - inA : Double.isNaN(inA + inB) ? Double.NaN : 1;
      largest =
          Math.abs(difference) > Math.abs(largest) || Double.isNaN(largest) ? difference : largest;
      if (failure.isEmpty()
          && !Double.isNaN(tolerance)
          && (Math.abs(difference) > tolerance + ROUNDING
              || Double.isNaN(inA) != Double.isNaN(inB))) {
        firstX = x;
        timeS = one.values[Series.TIME];
        positionM = one.values[Series.POSITION];
        failure =
            Numbers.format(
                "%s first differs at %.1f m and %.2f s: %s in A and %s in B",
                columns.get(index), positionM, timeS, shown(inA), shown(inB));
      }
    }

    private String shown(double value) {
      return words.isEmpty() || Double.isNaN(value) ? text(value) : words.get((int) value);
    }

    /** A column that was named must not pass for want of values. */
    Check check(boolean named) {
      String name = columns.get(index);
      boolean nowhere = failure.isEmpty() && named && Double.isNaN(largest);
      return new Check(
          name,
          largest,
          tolerance,
          firstX,
          timeS,
          positionM,
          nowhere ? name + " could be compared nowhere; try --by time" : failure);
    }
  }
}
