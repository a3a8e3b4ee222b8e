package io.locospeed.compare;

import io.locospeed.files.out.TraceColumn;
import io.locospeed.train.Mode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One side of a comparison, which can be read any number of times.
 *
 * @param columns as a trace heads them. The first three are {@link #FIRST}.
 * @param onLine whether its positions are those of a line, and not a count from its own start
 * @param rows hands over each row in order of time, as a new array with NaN for a blank
 * @param summary the figures of its summary.json, if it has one
 */
public record Series(
    String name,
    List<String> columns,
    boolean onLine,
    Consumer<Consumer<double[]>> rows,
    Map<String, Double> summary) {
  static final List<String> FIRST = List.of("t_s", "position_m", "speed_kmh");
  static final int TIME = 0;
  static final int POSITION = 1;
  static final int SPEED = 2;

  /** The words that a column's numbers count through; none for a quantity. */
  static List<String> words(String column) {
    return column.equals("mode")
        ? Stream.of(Mode.values()).map(Mode::label).toList()
        : Stream.of(TraceColumn.values())
            .filter(known -> known.heading().equals(column))
            .flatMap(known -> known.words().stream())
            .toList();
  }
}
