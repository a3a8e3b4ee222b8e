package io.locospeed.transport;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.locospeed.files.text.FlatJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A message's values by their JSON path, such as {@code drive.axles.0.speed}. A bare value's is
 * empty.
 */
public final class Payload {
  static final int MAX_BYTES = 16 * 1024;
  public static final int MAX_PICTURE_BYTES = 256 * 1024;

  private static final Pattern WORD =
      Pattern.compile("[A-Za-z]{1,8}|[-+]?\\d{1,20}(\\.\\d{0,20})?");

  private final Map<String, Object> values = new HashMap<>();

  private final Map<String, Integer> lengths = new HashMap<>();

  private Payload() {}

  public static Payload of(Message message) throws Rejected {
    return of(message, MAX_BYTES);
  }

  static Payload of(Message message, int maxBytes) throws Rejected {
    if (message.payload().length > maxBytes) {
      throw new Rejected(Rejected.Cause.OVERSIZED, "it has more than " + maxBytes + " bytes");
    }
    Payload payload = new Payload();
    try {
      FlatJson.read(message.text(), payload.new Filler());
    } catch (IOException e) {
      // Gateways send bare values such as ON and +012.5, which are not JSON.
      String text = message.text().strip();
      if (!WORD.matcher(text).matches()) {
        throw Rejected.malformed("it is not JSON, or gives a field twice");
      }
      payload.values.put("", text);
    }
    return payload;
  }

  private final class Filler implements FlatJson.Values {
    @Override
    public void accept(String path, JsonToken token, JsonParser parser) throws IOException {
      Object value =
          token.isNumeric()
              ? parser.getNumberValue()
              : token.isBoolean() ? parser.getBooleanValue() : parser.getText();
      if (values.put(path, value) != null) {
        throw new IOException("a field is given twice");
      }
    }

    @Override
    public void list(String path, int length) {
      lengths.put(path, length);
    }
  }

  /** The length of a list; -1 if nothing is there. */
  int length(String path) throws Rejected {
    if (!lengths.containsKey(path)
        && (has(path) || values.keySet().stream().anyMatch(key -> key.startsWith(path + ".")))) {
      throw Rejected.malformed(path + " is not a list");
    }
    return lengths.getOrDefault(path, -1);
  }

  public boolean has(String path) {
    return values.containsKey(path);
  }

  public String text(String path) {
    return values.get(path) instanceof String text ? text : "";
  }

  /** A finite number. */
  public double number(String path) throws Rejected {
    if (values.get(path) instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw wrong(path, "a number");
  }

  /** A finite number, which may be written as text. */
  double looseNumber(String path) throws Rejected {
    try {
      return values.get(path) instanceof String text
          ? finite(new BigDecimal(text.strip()).doubleValue(), path)
          : number(path);
    } catch (NumberFormatException e) {
      throw wrong(path, "a number");
    }
  }

  private double finite(double value, String path) throws Rejected {
    if (!Double.isFinite(value)) {
      throw wrong(path, "a number");
    }
    return value;
  }

  /** A count. Simulators that have only doubles write 7.0. */
  long count(String path) throws Rejected {
    if (values.get(path) instanceof Long whole) {
      return whole;
    }
    double value = number(path);
    if (value != Math.rint(value) || Math.abs(value) > 0x1p62) {
      throw wrong(path, "a whole number");
    }
    return (long) value;
  }

  boolean flag(String path) throws Rejected {
    return switch (String.valueOf(values.get(path)).toLowerCase(Locale.ROOT)) {
      case "true", "1", "1.0", "on" -> true;
      case "false", "0", "0.0", "off" -> false;
      default -> throw wrong(path, "true or false");
    };
  }

  private Rejected wrong(String path, String wanted) {
    return Rejected.malformed(
        (path.isEmpty() ? "the value" : path) + (has(path) ? " is not " + wanted : " is missing"));
  }
}
