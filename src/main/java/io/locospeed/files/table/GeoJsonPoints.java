package io.locospeed.files.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The points of GeoJSON: each Point feature with its properties, and each point of a line with any
 * time that is listed for it.
 */
final class GeoJsonPoints implements KeyedRows.Records {
  private static final Pattern TYPE =
      Pattern.compile(
          "\"type\"\\s*:\\s*\"(FeatureCollection|Feature|LineString|MultiLineString)\"");
  private static final Pattern ONE_TO_A_LINE = Pattern.compile("\\s*\\{[^\\n]*}\\s*\\n\\{");
  private static final Pattern TIMES = Pattern.compile("(?i)coordTimes|times|timestamps|datetimes");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(30).build())
          .build();

  private record Point(int line, List<String> coordinates, int piece) {}

  private final JsonParser json;
  private final Source source;
  private final Deque<Point> points = new ArrayDeque<>();
  private final Deque<String> times = new ArrayDeque<>();
  private final Map<String, String> properties = new LinkedHashMap<>();
  private String type = "";
  private int features;
  private int pieces;
  private boolean started;
  private boolean inList;

  GeoJsonPoints(Reader text, Source source) throws IOException {
    json = FACTORY.createParser(text);
    this.source = source;
  }

  /** Features that stand one to a line, with nothing round them, are JSON Lines. */
  static boolean isGeoJson(String start) {
    return start.stripLeading().startsWith("{")
        && TYPE.matcher(start).find()
        && !ONE_TO_A_LINE.matcher(start).lookingAt();
  }

  @Override
  public @Nullable Row next(BiConsumer<String, String> values) throws IOException {
    try {
      while (points.isEmpty()) {
        if (!feature()) {
          return null;
        }
      }
    } catch (JsonProcessingException e) {
      throw new Place(source, json.currentLocation().getLineNr())
          .error("the GeoJSON is cut short or damaged here", "Export it again.");
    }
    Point point = points.remove();
    if (type.equals("Point")) {
      properties.forEach(values);
    } else {
      String id =
          properties.getOrDefault("id", properties.getOrDefault("name", String.valueOf(features)));
      values.accept(Table.PART, point.piece() == 0 ? id : id + "/" + (point.piece() + 1));
    }
    if (!times.isEmpty()) {
      values.accept(KeyedRows.TIME, times.remove());
    }
    List<String> keys = List.of(KeyedRows.LONGITUDE, KeyedRows.LATITUDE, KeyedRows.HEIGHT);
    for (int i = 0; i < Math.min(keys.size(), point.coordinates().size()); i++) {
      values.accept(keys.get(i), point.coordinates().get(i));
    }
    return new Row(point.line(), List.of());
  }

  /** Reads the next feature, and says whether there was one. */
  private boolean feature() throws IOException {
    properties.clear();
    times.clear();
    type = "";
    pieces = 0;
    features++;
    if (!started) {
      started = true;
      json.nextToken();
      members();
      features = inList ? 0 : 1;
    } else if (inList && json.nextToken() == JsonToken.START_OBJECT) {
      members();
    } else {
      inList = false;
      return false;
    }
    if (type.contains("Polygon")) {
      points.clear();
    }
    if (times.size() != points.size()) {
      times.clear();
    }
    return true;
  }

  /** Reads an object to its end, or to the start of its list of features. */
  private void members() throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken token = json.nextToken();
      if (name.equals("features") && token == JsonToken.START_ARRAY) {
        inList = true;
        return;
      } else if (name.equals("geometry") && token == JsonToken.START_OBJECT) {
        members();
      } else if (name.equals("type") && !json.getText().startsWith("Feature")) {
        type = json.getText();
      } else if (name.equals("coordinates") && token == JsonToken.START_ARRAY) {
        coordinates();
      } else if (name.equals("properties") || name.equals("id") || TIMES.matcher(name).matches()) {
        property(name, name.equals("properties") ? "" : name);
      } else {
        json.skipChildren();
      }
    }
  }

  /** Reads a position, or a list of them to any depth, and says whether it was a position. */
  private boolean coordinates() throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    List<String> numbers = new ArrayList<>();
    boolean ofPositions = false;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.isExpectedStartArrayToken()) {
        ofPositions |= coordinates();
      } else {
        numbers.add(json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText());
        json.skipChildren();
      }
    }
    if (!numbers.isEmpty()) {
      points.add(new Point(line, numbers, pieces));
    }
    pieces += ofPositions ? 1 : 0;
    return !numbers.isEmpty();
  }

  private void property(String name, String path) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        json.nextToken();
        property(key, path.isEmpty() ? key : path + "." + key);
      }
    } else if (json.isExpectedStartArrayToken() && TIMES.matcher(name).matches()) {
      for (int depth = 1; depth > 0; ) {
        JsonToken token = json.nextToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isScalarValue()) {
          times.add(json.getText());
        }
      }
    } else if (json.currentToken().isScalarValue() && !json.hasToken(JsonToken.VALUE_NULL)) {
      properties.put(path, json.getText());
    } else {
      json.skipChildren();
    }
  }
}
