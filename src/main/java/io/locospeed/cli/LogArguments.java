package io.locospeed.cli;

import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.RecordingFile;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.scenario.Scenario;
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
      description = "CSV, TSV, fixed width, xlsx, JSON, GPX, NMEA or GeoJSON, gzipped or not.")
  private String file = "";

  @Mixin private LogColumns columns;

  /** A run's folder stands for the recording in it. */
  Source source(Inputs inputs) {
    Path recording = Objects.requireNonNull(Source.file(file).path()).resolve(RecordingFile.NAME);
    return Files.isRegularFile(recording) ? Source.file(recording.toString()) : inputs.given(file);
  }

  LogFile open(Scenario scenario, TableChoice table, Inputs inputs, DoubleConsumer progress) {
    return columns
        .open(source(inputs), table, scenario.nominal(), inputs, progress)
        .on(scenario.journey().route());
  }
}
