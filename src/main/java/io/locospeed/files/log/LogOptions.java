package io.locospeed.files.log;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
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
import java.util.stream.Stream;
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

  private static final Keys COLUMN = new Keys();
  private static final Key<String> HEADER =
      COLUMN.required("header", Keys.TEXT, "Its heading or its number.");
  private static final Key<String> UNIT = COLUMN.optional("unit", Keys.TEXT, "Its unit.");
  private static final Key<Double> SCALE =
      COLUMN.optional(
          "scale", Quantity.of("", 1, -1e9, 1e9), 1, "The size of one step, in that unit.");

  private static final Keys SIGNALS =
      new Keys(
          Stream.of(Channel.values())
              .map(
                  signal ->
                      new Key<>(
                          signal.key(),
                          Shape.either(Keys.TEXT, COLUMN),
                          false,
                          null,
                          "HEADER or HEADER:UNIT; nothing to leave the signal out."))
              .toArray(Key<?>[]::new));

  public static final Keys KEYS = Keys.file("locospeed-log-map", 1).with(new Keys(Keys.NAME));
  private static final Key<Node> COLUMNS =
      KEYS.required("columns", SIGNALS, "Which column is which signal.");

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
      COLUMNS
          .of(KEYS.checked(Documents.read(inputs.given(mapFile), inputs)))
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
    String header = HEADER.of(node);
    double scale = SCALE.of(node);
    if (scale == 0) {
      throw SCALE.get(node).error("the scale is zero", "Give the size of one step, such as 0.1.");
    }
    return new Choice(
        header + UNIT.find(node).map(unit -> ":" + unit).orElse(""), scale, node.place());
  }

  private static Channel signal(String key, Place place) {
    return Node.scalar("the signal", place, key).choice(List.of(Channel.values()), Channel::key);
  }
}
