package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Units;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A trace of bounded size for plotting. When it fills up, it keeps from each slice of time only the
 * rows at which something is highest or lowest, so no peak is lost.
 */
@SuppressWarnings("EnumOrdinal") // A row is an array that never leaves this class.
public final class ThinnedTrace implements Consumer<Sample> {
  private static final int CAPACITY = 16_000;

  /** A row has the tracking error and the mode, and then each column of trace.csv that is kept. */
  private static final int ERROR = 0;

  private static final int MODE = 1;

  private static final TraceColumn[] PEAKS = {
    TraceColumn.SPEED_KMH,
    TraceColumn.ACCEL_MPS2,
    TraceColumn.JERK_MPS3,
    TraceColumn.FORCE_KN,
    TraceColumn.FRICTION_BRAKE_KN,
    TraceColumn.LIMIT_KMH,
    TraceColumn.RECORDED_KMH,
    TraceColumn.RECORDED_FORCE_KN,
    TraceColumn.WHEEL_KMH,
    TraceColumn.DRAW_KN,
    TraceColumn.BUFF_KN,
    TraceColumn.NOTCH,
    TraceColumn.NEUTRAL,
    TraceColumn.ASPECT,
    TraceColumn.PHASE,
    TraceColumn.BINDING_LIMIT,
    TraceColumn.INTERVENTION
  };

  private List<double[]> rows = new ArrayList<>();
  private double sliceS = 0.5;
  private boolean thinned;
  private final TraceColumn[] kept;

  public ThinnedTrace() {
    this(false);
  }

  /** The flag is whether it keeps the controller's inner values too. */
  public ThinnedTrace(boolean internals) {
    kept =
        (internals
                ? EnumSet.allOf(TraceColumn.class)
                : EnumSet.complementOf(TraceColumn.internals()))
            .toArray(new TraceColumn[0]);
  }

  @Override
  public void accept(Sample sample) {
    double[] row = new double[MODE + 1 + kept.length];
    for (TraceColumn column : kept) {
      row[index(column)] = column.of(sample);
    }
    row[ERROR] = sample.mode == Mode.AUTO ? (sample.speedMps - sample.referenceMps) / Units.KMH : 0;
    row[MODE] = sample.mode.ordinal();
    rows.add(row);
    if (rows.size() > CAPACITY) {
      thinned = true;
      thin();
      while (rows.size() > CAPACITY / 2) {
        sliceS *= 2;
        thin();
      }
    }
  }

  private void thin() {
    BitSet keep = new BitSet();
    int limit = index(TraceColumn.LIMIT_KMH);
    int[] peaks =
        IntStream.concat(
                Stream.of(PEAKS)
                    .filter(column -> column.compareTo(TraceColumn.WHEEL_KMH) < 0 || has(column))
                    .mapToInt(ThinnedTrace::index),
                IntStream.of(ERROR, MODE))
            .toArray();
    int from = 0;
    while (from < rows.size()) {
      int to = from;
      while (to < rows.size() && slice(to) == slice(from)) {
        to++;
      }
      int gap = -1;
      for (int column : peaks) {
        int low = from;
        int high = from;
        for (int i = from; i < to; i++) {
          double value = rows.get(i)[column];
          low = value < rows.get(low)[column] || Double.isNaN(rows.get(low)[column]) ? i : low;
          high = value > rows.get(high)[column] || Double.isNaN(rows.get(high)[column]) ? i : high;
          gap = gap < 0 && column == peaks[0] && Double.isNaN(value) ? i : gap;
        }
        keep.set(low);
        keep.set(high);
        if (column == limit || column == MODE) {
          keep.set(Math.max(from, Math.max(low, high) - 1)); // Keeps a step upright.
        }
      }
      keep.set(Math.max(0, gap)); // A row with no speed breaks the line.
      from = to;
    }
    keep.set(0);
    keep.set(rows.size() - 1);
    rows = keep.stream().mapToObj(rows::get).collect(Collectors.toCollection(ArrayList::new));
  }

  private long slice(int row) {
    return (long) (rows.get(row)[index(TraceColumn.T_S)] / sliceS);
  }

  boolean isEmpty() {
    return rows.size() < 2;
  }

  double[] column(TraceColumn column) {
    return rows.stream().mapToDouble(row -> row[index(column)]).toArray();
  }

  boolean alwaysAuto() {
    return rows.stream().allMatch(row -> row[MODE] == Mode.AUTO.ordinal());
  }

  boolean has(TraceColumn column) {
    return TraceColumn.internals().contains(column)
        ? hasInternals()
        : !rows.isEmpty() && !Double.isNaN(rows.get(0)[index(column)]);
  }

  boolean hasInternals() {
    return kept.length == TraceColumn.values().length;
  }

  private static int index(TraceColumn column) {
    return MODE + 1 + column.ordinal();
  }

  Json json() {
    return json(
        Stream.of(kept)
            .filter(column -> TraceColumn.ofRun().contains(column) || has(column))
            .toList());
  }

  Json json(List<TraceColumn> columns) {
    if (thinned) {
      thin();
    }
    Json json = new Json();
    for (TraceColumn column : columns) {
      json.put(column.heading(), column(column), Math.min(4, column.places()));
    }
    return json.put("mode", rows.stream().mapToDouble(row -> row[MODE]).toArray(), 0)
        .put("error_kmh", rows.stream().mapToDouble(row -> row[ERROR]).toArray(), 4);
  }
}
