package io.locospeed.compare;

import io.locospeed.files.RecordingReader;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.table.NumberStyle;
import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.replay.LogTrace;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Opens an output folder, a trace, a recording or a log as a {@link Series}. */
public final class SeriesFiles {
  private static final int SAMPLE_ROWS = 200;
  private static final List<String> RECORDED =
      Stream.concat(
              Series.FIRST.stream(),
              Stream.of(
                  "force_kn",
                  "reference_kmh",
                  "demand_force_kn",
                  "direct_brake_kn",
                  "train_brake",
                  "mode"))
          .toList();

  private SeriesFiles() {}

  /**
   * A folder stands for its trace. The inputs must be this side's own, since another thread reads
   * it.
   */
  public static Series open(String name, Inputs inputs, Function<Source, LogFile> logs) {
    Path path = Objects.requireNonNull(Source.file(name).path());
    if (Files.isDirectory(path)) {
      Path summary = path.resolve(OutputFolder.SUMMARY);
      if (!Files.exists(path.resolve(OutputFolder.TRACE))) {
        throw Source.file(name)
            .whole()
            .error(
                "this folder has no " + OutputFolder.TRACE,
                "Give the --out folder of a run, or a file.");
      }
      Series trace = open(path.resolve(OutputFolder.TRACE).toString(), inputs, logs);
      return new Series(
          name,
          trace.columns(),
          trace.onLine(),
          trace.rows(),
          Files.exists(summary) ? figures(Source.file(summary.toString()), inputs) : Map.of());
    }
    Source source = inputs.given(name);
    if (RecordingReader.isRecording(source, inputs)) {
      return new Series(
          name, RECORDED, true, rows -> readRecording(source, inputs, rows), Map.of());
    }
    try (Table table = Table.open(source, inputs, share -> {})) {
      Row header = table.next();
      if (header != null
          && header.widerThan(2)
          && header.cells().subList(0, 3).equals(Series.FIRST)) {
        List<String> columns = header.cells().stream().takeWhile(cell -> !cell.isEmpty()).toList();
        return new Series(
            name, columns, true, rows -> readTrace(source, inputs, columns, rows), Map.of());
      }
    }
    return ofLog(name, logs.apply(source), inputs);
  }

  private static Map<String, Double> figures(Source summary, Inputs inputs) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Documents.read(summary, inputs)
        .fields()
        .forEach(
            (key, node) -> {
              if (node.isNumber() && !key.equals("format_version")) {
                figures.put(key, node.number());
              }
            });
    return figures;
  }

  private static void readTrace(
      Source source, Inputs inputs, List<String> columns, Consumer<double[]> rows) {
    List<List<String>> words = columns.stream().map(Series::words).toList();
    try (Table table = Table.open(source, inputs, share -> {})) {
      table.next();
      NumberStyle style =
          NumberStyle.of(
              table.peek(SAMPLE_ROWS).stream().flatMap(row -> row.cells().stream()),
              table.delimiter());
      double lastS = Double.NEGATIVE_INFINITY;
      for (Row row = table.next(); row != null; row = table.next()) {
        if (isCutOff(row, columns.size(), words, table)) {
          inputs.notice(
              new Place(source, row.line()),
              "the trace is cut off here, and was read up to its last whole row.");
          return;
        }
        double[] values = new double[columns.size()];
        for (int i = 0; i < values.length; i++) {
          String cell = row.cell(i);
          values[i] = words.get(i).isEmpty() ? style.parse(cell) : wordIndex(words.get(i), cell);
          if (Double.isNaN(values[i]) && !NumberStyle.isBlank(cell)) {
            throw new Place(source, row.line())
                .error(
                    columns.get(i) + " is " + Place.quote(cell) + ", which no trace has",
                    "Use the trace as it was written.");
          }
        }
        if (!(values[Series.TIME] >= lastS)) {
          throw new Place(source, row.line())
              .error("t_s is missing or runs backwards", "Use the trace as it was written.");
        }
        lastS = values[Series.TIME];
        rows.accept(values);
      }
    }
  }

  /** A process that was killed leaves a last row that is short, or that ends in part of a word. */
  private static boolean isCutOff(Row row, int width, List<List<String>> words, Table table) {
    List<String> last = words.get(width - 1);
    boolean whole =
        row.defect().isEmpty()
            && row.cells().size() >= width
            && (last.isEmpty()
                || row.cell(width - 1).isEmpty()
                || last.contains(row.cell(width - 1)));
    return !whole && table.peek(1).isEmpty();
  }

  private static double wordIndex(List<String> words, String cell) {
    int index = words.indexOf(cell);
    return index < 0 ? Double.NaN : index;
  }

  /** Each new reading, on a clock that goes on where the train's own has started again. */
  private static void readRecording(Source source, Inputs inputs, Consumer<double[]> rows) {
    TrainState state = new TrainState();
    Demand demand = new Demand();
    List<String> modes = Series.words("mode");
    double timeS = 0;
    double lastS = Double.NaN;
    try (RecordingReader recording = new RecordingReader(source, inputs)) {
      while (recording.next(state, demand)) {
        if (state.isReading() && state.timeS != lastS) {
          timeS += state.timeS > lastS ? state.timeS - lastS : 0;
          lastS = state.timeS;
          rows.accept(
              new double[] {
                timeS,
                state.positionM,
                state.speedMps / Units.KMH,
                (Double.isNaN(state.forceN) ? demand.forceN : state.forceN) / Units.KN,
                demand.referenceMps / Units.KMH,
                demand.forceN / Units.KN,
                demand.directBrakeN / Units.KN,
                demand.airBrake(),
                modes.indexOf(demand.mode().label())
              });
        }
      }
    }
  }

  private static Series ofLog(String name, LogFile log, Inputs inputs) {
    Findings survey = log.read(reading -> {});
    if (survey.droppedRows > 0) {
      inputs.notice(
          log.source().whole(), survey.droppedRows + " rows were dropped; 'replay' lists them.");
    }
    List<String> columns =
        Stream.concat(
                Series.FIRST.stream(), Stream.of("force_kn").filter(force -> survey.hasEffort()))
            .toList();
    return new Series(
        name,
        columns,
        !Double.isNaN(survey.firstPositionM),
        rows ->
            log.read(
                new LogTrace(
                    sample ->
                        rows.accept(
                            Arrays.copyOf(
                                new double[] {
                                  sample.timeS,
                                  sample.positionM,
                                  sample.speedMps / Units.KMH,
                                  sample.forceN / Units.KN
                                },
                                columns.size())))),
        Map.of());
  }
}
