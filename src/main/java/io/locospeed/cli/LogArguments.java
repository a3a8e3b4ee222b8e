package io.locospeed.cli;

import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.RecordingFile;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The log, and what the user says about its columns. */
final class LogArguments {
  @Parameters(
      index = "0",
      paramLabel = "LOG",
      description = "CSV, TSV, xlsx or JSON Lines, gzipped or not.")
  private String file = "";

  @Mixin private LogColumns columns;

  /** A run's folder stands for the recording in it. */
  Source source(Inputs inputs) {
    Path recording = Objects.requireNonNull(Source.file(file).path()).resolve(RecordingFile.NAME);
    return Files.isRegularFile(recording) ? Source.file(recording.toString()) : inputs.given(file);
  }

  LogFile open(Train train, Inputs inputs, DoubleConsumer progress) {
    return columns.open(source(inputs), train, inputs, progress);
  }
}
