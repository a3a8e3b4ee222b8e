package io.locospeed.cli;

import io.locospeed.files.Setting;
import io.locospeed.files.text.YamlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a journey times to keep, and so ask for least-energy driving. */
final class TimetableOptions {
  @Option(
      names = "--timetable",
      paramLabel = "F",
      description = "Keep a timetable: a table with Station, Arr and Dep, SFERA or TTOBench.")
  private @Nullable String file;

  @Option(
      names = "--trip",
      paramLabel = "ID",
      description = "The train to take from a timetable that has a column for each.")
  private @Nullable String trip;

  @Option(
      names = "--time",
      paramLabel = "S",
      description = "Drive for the least energy, in this running time.")
  private @Nullable String time;

  @Option(
      names = "--journey",
      paramLabel = "F",
      description = "The same, to the timing points of a TTOBench journey.")
  private @Nullable String journey;

  /** Any of these takes the place of the scenario's own timetable. */
  List<Setting> after(List<Setting> others) {
    List<Setting> settings = new ArrayList<>(others);
    if (time != null || journey != null || file != null) {
      ScenarioOptions.add(
          settings, "--time", "timetable.time_s", Objects.requireNonNullElse(time, "null"));
      ScenarioOptions.add(
          settings,
          "--journey",
          "timetable.journey",
          journey == null ? "null" : YamlText.quoted(journey));
      ScenarioOptions.add(
          settings, "--timetable", "timetable.file", file == null ? "null" : YamlText.quoted(file));
    }
    ScenarioOptions.add(
        settings, "--trip", "timetable.trip", trip == null ? null : YamlText.quoted(trip));
    return settings;
  }
}
