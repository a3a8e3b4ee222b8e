package io.locospeed.files.table;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of how to read a table.
 *
 * @param sheets of a workbook; none to have them found by their headings
 * @param where for each heading, the values of the rows to keep
 * @param encoding null to have it detected
 * @param trip the train whose column of a timetable is read; or empty
 */
public record TableChoice(
    List<String> sheets, Map<String, List<String>> where, @Nullable Charset encoding, String trip) {
  public static final TableChoice NONE = new TableChoice(List.of(), Map.of(), null, "");

  /**
   * From texts, each with its place: the sheets, each {@code HEADER=VALUE}, and an encoding that
   * may be empty.
   */
  public static TableChoice of(List<Node> sheets, List<Node> where, Node encoding) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Node condition : where) {
      String[] parts = condition.text().split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw condition.error(
            Place.quote(condition.text()) + " names no column",
            "Write HEADER=VALUE, as in loco=101.");
      }
      values.computeIfAbsent(parts[0].strip(), key -> new ArrayList<>()).add(parts[1].strip());
    }
    try {
      return new TableChoice(
          sheets.stream().map(Node::text).toList(),
          values,
          encoding.isEmpty() ? null : Charset.forName(encoding.text()),
          "");
    } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
      throw encoding.error(
          Place.quote(encoding.text()) + " is no encoding that Java knows",
          "Give a name such as windows-1252, windows-1251, GBK or Shift_JIS.");
    }
  }

  public boolean picks() {
    return !sheets.isEmpty() || !where.isEmpty();
  }

  public TableChoice withSheet(String name) {
    return new TableChoice(List.of(name), where, encoding, trip);
  }

  public TableChoice withTrip(String name) {
    return new TableChoice(sheets, where, encoding, name);
  }
}
