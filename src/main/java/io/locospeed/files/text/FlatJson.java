package io.locospeed.files.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;

/**
 * Walks one JSON value, and hands over each scalar with its path, such as {@code axles.0.speed}.
 */
public final class FlatJson {
  /** Python and MATLAB write NaN, which does no harm in a field that is ignored. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(16).build())
          .build();

  /** Takes each value that is not null. A bare value's path is empty. */
  @FunctionalInterface
  public interface Values {
    void accept(String path, JsonToken token, JsonParser parser) throws IOException;

    /** Takes the length of a list, after its values. */
    default void list(String path, int length) {}
  }

  private FlatJson() {}

  public static void read(String json, Values values) throws IOException {
    try (JsonParser parser = FACTORY.createParser(json)) {
      if (parser.nextToken() == null) {
        throw new JsonParseException(parser, "it is empty");
      }
      walk(parser, "", values);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more follows the JSON");
      }
    }
  }

  public static JsonParser parser(Reader text) throws IOException {
    return FACTORY.createParser(text);
  }

  /** Walks the value that a parser stands at. */
  public static void walk(JsonParser parser, String path, Values values) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      int i = 0;
      for (; !parser.nextToken().isStructEnd(); i++) {
        String step = token == JsonToken.START_OBJECT ? parser.currentName() : Integer.toString(i);
        if (token == JsonToken.START_OBJECT) {
          parser.nextToken();
        }
        walk(parser, path.isEmpty() ? step : path + "." + step, values);
      }
      if (token == JsonToken.START_ARRAY) {
        values.list(path, i);
      }
    } else if (token != JsonToken.VALUE_NULL) {
      values.accept(path, token, parser);
    }
  }
}
