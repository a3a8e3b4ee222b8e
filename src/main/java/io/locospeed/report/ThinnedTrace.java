package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.TraceColumn;
import io.locospeed.physics.Units;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A trace of bounded size for plotting, which keeps its peaks. */
@SuppressWarnings("EnumOrdinal") // A row is an array that never leaves this class.
public final class ThinnedTrace implements Consumer<Sample> {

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
    TraceColumn.AIR_BRAKE_CHARGE,
    TraceColumn.DRAW_KN,
    TraceColumn.BUFF_KN,
    TraceColumn.NOTCH,
    TraceColumn.NEUTRAL,
    TraceColumn.ASPECT,
    TraceColumn.PHASE,
    TraceColumn.BINDING_LIMIT,
    TraceColumn.INTERVENTION
  };

  private final Thinner thinner =
      new Thinner(
          index(TraceColumn.T_S),
          this::peaks,
          column -> column == MODE || column == index(TraceColumn.LIMIT_KMH));
  private final List<String> traced;
  private final TraceColumn[] kept;

  public ThinnedTrace() {
    this(false, List.of());
  }

  /**
   * The flag is whether it keeps the controller's inner values too, with those of a user's law by
   * their names.
   */
  public ThinnedTrace(boolean internals, List<String> traced) {
    this.traced = traced;
    kept =
        (internals
                ? EnumSet.allOf(TraceColumn.class)
                : EnumSet.complementOf(TraceColumn.internals()))
            .toArray(new TraceColumn[0]);
  }

  @Override
  public void accept(Sample sample) {
    double[] row = new double[MODE + 1 + kept.length + traced.size()];
    for (int i = 0; i < traced.size(); i++) {
      row[MODE + 1 + kept.length + i] = sample.traced(i);
    }
    for (TraceColumn column : kept) {
      row[index(column)] = column.of(sample);
    }
    row[ERROR] = sample.mode == Mode.AUTO ? (sample.speedMps - sample.referenceMps) / Units.KMH : 0;
    row[MODE] = sample.mode.ordinal();
    thinner.add(row);
  }

  private int[] peaks() {
    return IntStream.concat(
            Stream.of(PEAKS)
                .filter(column -> column.compareTo(TraceColumn.WHEEL_KMH) < 0 || has(column))
                .mapToInt(ThinnedTrace::index),
            IntStream.of(ERROR, MODE))
        .toArray();
  }

  List<String> traced() {
    return traced;
  }

  boolean isEmpty() {
    return thinner.rows().size() < 2;
  }

  double[] column(TraceColumn column) {
    return thinner.column(index(column));
  }

  boolean alwaysAuto() {
    return thinner.rows().stream().allMatch(row -> row[MODE] == Mode.AUTO.ordinal());
  }

  boolean everAuto() {
    return thinner.rows().stream().anyMatch(row -> row[MODE] == Mode.AUTO.ordinal());
  }

  boolean has(TraceColumn column) {
    return TraceColumn.internals().contains(column)
        ? hasInternals()
        : !thinner.rows().isEmpty() && !Double.isNaN(thinner.rows().get(0)[index(column)]);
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
    thinner.finish();
    Json json = new Json();
    for (TraceColumn column : columns) {
      json.put(column.heading(), column(column), Math.min(4, column.places()));
    }
    for (int i = 0; i < traced.size(); i++) {
      json.put(
          TraceColumn.tracedHeading(traced.get(i)), thinner.column(MODE + 1 + kept.length + i), 6);
    }
    return json.put("mode", thinner.column(MODE), 0).put("error_kmh", thinner.column(ERROR), 4);
  }
}
