package io.locospeed.cli;

import io.locospeed.files.log.LogFile;
import io.locospeed.files.log.LogOptions;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user says about a log's columns. */
final class LogColumns {
  @Option(
      names = "--column",
      paramLabel = "SIGNAL=HEADER[:UNIT]",
      description =
          "Which column is which signal, by heading or number, as in speed=Vel:mph or time=1. Signals: time, date, speed, position, latitude, longitude, height, force, brake, friction_brake, slip.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--map", paramLabel = "F", description = "The same, from a file.")
  private @Nullable String map;

  @Option(
      names = "--notches",
      paramLabel = "N",
      description = "The notch of full effort; 8 by default.")
  private @Nullable String notches;

  @Option(
      names = "--max-gap",
      paramLabel = "S",
      description = "The longest step that is not a gap.")
  private @Nullable String maxGap;

  LogFile open(
      Source source, TableChoice table, Train train, Inputs inputs, DoubleConsumer progress) {
    LogOptions options =
        new LogOptions(
            LogOptions.choices(map, columns, inputs),
            (int) NumberOption.of("--notches", notches, Quantity.of("", 1, 1, 100), 0),
            NumberOption.of("--max-gap", maxGap, Quantity.of("s", 1, 0.001, 1e6), Double.NaN),
            table);
    inputs.reserve(source);
    return new LogFile(source, options, train, inputs, progress);
  }
}
