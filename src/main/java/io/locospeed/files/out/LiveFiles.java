package io.locospeed.files.out;

import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.text.Inputs;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.MeasuredTrace;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.Collection;
import java.util.function.Consumer;

/** The files that grow while a controller runs live: the recording and the trace. */
public final class LiveFiles implements Recorder.Sink {
  private final RecordingFile recording;
  private final TraceCsv trace;
  private final MeasuredTrace measured;

  public LiveFiles(
      OutputFolder out,
      Scenario scenario,
      ScenarioRequest request,
      Inputs inputs,
      Collection<TraceColumn> columns,
      Consumer<Sample> plotted) {
    recording =
        new RecordingFile(
            out.path(RecordingFile.NAME), request, scenario.controller().law(), inputs);
    trace =
        new TraceCsv(out.path(OutputFolder.TRACE), columns, scenario.controller().traced(), true);
    measured = new MeasuredTrace(scenario, trace.andThen(plotted));
  }

  @Override
  public void accept(TrainState state, Demand demand) {
    recording.accept(state, demand);
    measured.accept(state, demand);
  }

  @Override
  public void flush() {
    recording.flush();
    trace.flush();
  }

  @Override
  public void close() {
    try (trace) {
      recording.close();
    }
  }
}
