package io.locospeed.files.log;

import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a log.
 *
 * @param columns which column is which signal, where the headings do not tell
 * @param notches how many notches make full effort; zero if not said
 * @param maxGapS the longest step that is not a gap; NaN to go by the log's usual step
 */
public record LogOptions(
    Map<Channel, Choice> columns, int notches, double maxGapS, TableChoice table) {
  public static final LogOptions NONE = new LogOptions(Map.of(), 0, Double.NaN, TableChoice.NONE);

  private static final String FORMAT = "locospeed-log-map";
  private static final int VERSION = 1;

  /**
   * One column, by its heading or its number.
   *
   * @param text HEADER or HEADER:UNIT; empty to leave the signal out
   * @param scale what the values are multiplied by, before their unit
   */
  public record Choice(String text, double scale, Place place) {}

  public LogOptions {
    columns = Map.copyOf(columns);
  }

  /** From a map's file, if there is one, and then each {@code SIGNAL=HEADER[:UNIT]}. */
  public static Map<Channel, Choice> choices(
      @Nullable String mapFile, List<String> options, Inputs inputs) {
    Map<Channel, Choice> choices = new EnumMap<>(Channel.class);
    if (mapFile != null) {
      Node root = Documents.read(inputs.given(mapFile), inputs);
      Documents.checkFormat(root, FORMAT, VERSION);
      root.only("format", "format_version", "name", "columns")
          .get("columns")
          .fields()
          .forEach((key, node) -> choices.put(signal(key, node.place()), choice(node)));
    }
    for (String option : options) {
      Place place = Source.file("--column " + Place.printable(option)).whole();
      String[] parts = option.split("=", 2);
      if (parts.length < 2) {
        throw place.error(
            "this names no column", "Write SIGNAL=HEADER[:UNIT], as in speed=Vel:mph.");
      }
      choices.put(signal(parts[0], place), new Choice(parts[1].strip(), 1, place));
    }
    return choices;
  }

  private static Choice choice(Node node) {
    if (!node.isMap()) {
      return new Choice(node.isEmpty() ? "" : node.text(), 1, node.place());
    }
    String header = node.only("header", "unit", "scale").get("header").text();
    double scale = node.number("scale", Quantity.of("", 1, -1e9, 1e9), 1);
    if (scale == 0) {
      throw node.get("scale").error("the scale is zero", "Give the size of one step, such as 0.1.");
    }
    return new Choice(
        node.has("unit") ? header + ":" + node.get("unit").text() : header, scale, node.place());
  }

  private static Channel signal(String key, Place place) {
    return Node.scalar("the signal", place, key).choice(List.of(Channel.values()), Channel::key);
  }
}
