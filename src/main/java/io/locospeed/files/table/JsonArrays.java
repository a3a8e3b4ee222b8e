package io.locospeed.files.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import io.locospeed.files.text.FlatJson;
import io.locospeed.files.text.Heap;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON value that holds a table: a list of objects, a list of rows, or a list for each column.
 * Objects may be wrapped round it.
 */
final class JsonArrays implements KeyedRows.Records {
  /** The heap that a value takes while it is kept in a column. */
  private static final int VALUE_BYTES = 64;

  private final JsonParser json;
  private final Source source;
  private final Map<String, List<String>> columns = new LinkedHashMap<>();
  private List<String> header = List.of();
  private boolean streams;
  private boolean started;
  private long kept;
  private int row;

  JsonArrays(Reader text, Source source) throws IOException {
    json = FlatJson.parser(text);
    this.source = source;
  }

  @Override
  public @Nullable Row next(BiConsumer<String, String> values) throws IOException {
    try {
      if (!started) {
        started = true;
        streams = findList();
      }
      return streams ? item(values) : across(values);
    } catch (JsonProcessingException e) {
      throw new Place(source, json.currentLocation().getLineNr())
          .error("the JSON is cut short or damaged here", "Export it again.");
    }
  }

  /**
   * Moves to the first item of a list of objects or rows, and keeps each list of values on the way.
   */
  private boolean findList() throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token == JsonToken.START_ARRAY) {
        String name = path(json.getParsingContext().getParent());
        if (json.nextToken().isStructStart()) {
          header =
              columns.entrySet().stream()
                  .filter(list -> list.getKey().matches("(?i)(.*\\.)?(columns|headers?|fields)"))
                  .map(Map.Entry::getValue)
                  .findFirst()
                  .orElse(List.of());
          return true;
        }
        columns.put(name, scalars());
      }
    }
    int longest = columns.values().stream().mapToInt(List::size).max().orElse(0);
    columns.values().removeIf(column -> 2 * column.size() <= longest);
    columns.forEach(
        (name, column) -> {
          if (column.size() < longest) {
            throw source
                .whole()
                .error(
                    Place.quote(name)
                        + " has "
                        + column.size()
                        + " values, and another list "
                        + longest,
                    "Give each list one for each row.");
          }
        });
    return false;
  }

  private static String path(JsonStreamContext object) {
    String outer =
        object.inRoot() || object.getParent().inRoot() ? "" : path(object.getParent()) + ".";
    return outer + Objects.requireNonNullElse(object.getCurrentName(), "");
  }

  /** From the present token to the end of its list. */
  private List<String> scalars() throws IOException {
    List<String> values = new ArrayList<>();
    for (JsonToken token = json.currentToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      values.add(token == JsonToken.VALUE_NULL || token.isStructStart() ? "" : json.getText());
      json.skipChildren();
      if (!streams && ++kept % 100_000 == 0) {
        Heap.require(source, kept * VALUE_BYTES);
      }
    }
    return values;
  }

  private @Nullable Row item(BiConsumer<String, String> values) throws IOException {
    JsonToken token = json.currentToken();
    if (token == null || !token.isStructStart()) {
      return null;
    }
    Row record = new Row(json.currentTokenLocation().getLineNr(), List.of());
    if (token == JsonToken.START_OBJECT) {
      FlatJson.walk(json, "", (path, kind, parser) -> values.accept(path, parser.getText()));
    } else {
      json.nextToken();
      List<String> cells = scalars();
      if (row++ == 0 && header.isEmpty() && !new Row(0, cells).isData()) {
        header = cells;
      } else {
        IntStream.range(0, cells.size())
            .forEach(
                i ->
                    values.accept(
                        i < header.size() ? header.get(i) : "column " + (i + 1), cells.get(i)));
      }
    }
    json.nextToken();
    return record;
  }

  /** Lists stand on no lines, so a row goes by its number. */
  private @Nullable Row across(BiConsumer<String, String> values) {
    if (columns.isEmpty() || row == columns.values().iterator().next().size()) {
      return null;
    }
    columns.forEach((name, column) -> values.accept(name, column.get(row)));
    return new Row(++row, List.of());
  }
}
