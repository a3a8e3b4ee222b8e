package io.locospeed.files.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.locospeed.files.text.FlatJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** JSON Lines, with dots in the names of nested keys. */
final class JsonLines implements KeyedRows.Records {
  private final BufferedReader text;
  private int line;

  JsonLines(Lines lines) {
    text = new BufferedReader(lines);
  }

  @Override
  public @Nullable Row next(BiConsumer<String, String> values) throws IOException {
    String json = text.readLine();
    if (json == null) {
      return null;
    }
    line++;
    try {
      if (!isFiller(json)) {
        FlatJson.read(
            json.endsWith(",") ? json.substring(0, json.length() - 1) : json,
            (path, token, parser) -> values.accept(path, parser.getText()));
      }
    } catch (JsonProcessingException e) {
      return new Row(line, List.of(json), "it is not a whole line of JSON");
    }
    return new Row(line, List.of());
  }

  /**
   * Whether a text that starts like JSON has whole objects on lines of their own, with no others
   * wrapped round them.
   */
  static boolean fits(String start) {
    List<String> lines =
        start.lines().map(String::strip).filter(line -> !isFiller(line)).limit(50).toList();
    return !lines.isEmpty()
        && lines.get(0).startsWith("{")
        && !lines.get(0).matches("\\{|.*[\\[{]")
        && lines.stream()
            .skip(1)
            .anyMatch(line -> line.startsWith("{") && (line.endsWith("}") || line.endsWith("},")));
  }

  /** A blank line, a comment, or a bracket of an array that has one object to a line. */
  static boolean isFiller(String line) {
    return line.isBlank()
        || line.startsWith("#")
        || line.startsWith("//")
        || line.equals("[")
        || line.equals("]");
  }
}
