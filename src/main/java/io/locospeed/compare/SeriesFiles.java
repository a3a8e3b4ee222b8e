package io.locospeed.compare;

import io.locospeed.files.RecordingReader;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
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
    Series trace = TraceSeries.open(name, source, inputs);
    return trace != null ? trace : ofLog(name, logs.apply(source), inputs);
  }

  private static Map<String, Double> figures(Source summary, Inputs inputs) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Node root = Documents.read(summary, inputs);
    List<Node> violations = root.section("violations").items();
    if (!violations.isEmpty()) {
      inputs.notice(
          summary.whole(),
          "this run has "
              + violations.size()
              + (violations.size() == 1 ? " violation: " : " violations, first: ")
              + violations.get(0).text("message", "")
              + ".");
    }
    root.fields()
        .forEach(
            (key, node) -> {
              if ((node.isNumber() || node.isEmpty()) && !key.equals("format_version")) {
                figures.put(key, node.isEmpty() ? Double.NaN : node.number());
              }
            });
    return figures;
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
        if (Double.isFinite(state.timeS + state.ageS) && state.timeS != lastS) {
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
