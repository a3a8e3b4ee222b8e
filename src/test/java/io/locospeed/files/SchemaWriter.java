package io.locospeed.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.KeyNames;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Quantity;
import io.locospeed.testing.Formats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the JSON Schema of one of our formats from its declared keys. */
final class SchemaWriter {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A shorter schema stays on one line. */
  private static final int LINE = 180;

  private final String name;
  private final Map<String, Object> definitions = new TreeMap<>();

  private SchemaWriter(String name) {
    this.name = name;
  }

  static String text(String name) {
    SchemaWriter writer = new SchemaWriter(name);
    writer.definitions.put(name, writer.inPlace(Formats.ALL.get(name), true));
    return lines(
            JSON.valueToTree(
                map(
                    "$schema",
                    "http://json-schema.org/draft-07/schema#",
                    "title",
                    "locospeed " + name.replace('-', ' ') + ", version 1",
                    "$comment",
                    "SchemasTest generates this file from the declared keys.",
                    "allOf",
                    List.of(reference(name), map("required", List.of("format", "format_version"))),
                    "definitions",
                    writer.definitions)),
            "")
        + "\n";
  }

  private Map<String, Object> schema(Shape<?> shape, boolean ranged) {
    for (Map.Entry<String, Shape<?>> format : Formats.ALL.entrySet()) {
      if (format.getValue().equals(shape)) {
        String file = format.getKey().equals(name) ? "" : format.getKey() + ".schema.json";
        return map("$ref", file + "#/definitions/" + format.getKey());
      }
    }
    Map<String, Object> schema = inPlace(shape, ranged);
    String shared =
        shape == DavisYaml.KEYS ? "davis" : shape instanceof Shape.Position ? "position" : "";
    if (shared.isEmpty()) {
      return schema;
    }
    definitions.put(shared, schema);
    return reference(shared);
  }

  /** A range is stated for the declared unit alone. */
  private Map<String, Object> inPlace(Shape<?> shape, boolean ranged) {
    if (shape instanceof Keys keys) {
      return object(keys);
    } else if (shape instanceof Shape.Amount amount) {
      return number(amount.quantity(), ranged);
    } else if (shape instanceof Shape.Whole whole) {
      return map("type", "integer", "minimum", whole.min(), "maximum", whole.max());
    } else if (shape instanceof Shape.Flag) {
      return map("type", "boolean");
    } else if (shape instanceof Shape.Choice<?> choice) {
      return map("enum", words(choice));
    } else if (shape instanceof Shape.Position) {
      Map<String, Object> post =
          map("type", "string", "pattern", "\\d\\s*(\\+\\s*\\d{3}|[Mm][A-Za-z]*,? ?\\d)|^[Mm][Pp]");
      return map("anyOf", List.of(number(Shape.Position.RANGE, true), post));
    } else if (shape instanceof Shape.Radius) {
      Quantity range = Shape.Radius.RANGE;
      Quantity left = Quantity.of("m", 1, -range.max(), -range.min());
      return map(
          "anyOf",
          List.of(number(range, ranged), number(left, ranged), map("const", Shape.Radius.STRAIGHT))
              .stream()
              .distinct()
              .toList());
    } else if (shape instanceof Shape.ListOf list) {
      return map("type", "array", "items", schema(list.item(), ranged));
    } else if (shape instanceof Shape.Pair pair) {
      return map(
          "type",
          "array",
          "items",
          List.of(number(pair.speed(), ranged), number(pair.value(), ranged)),
          "minItems",
          2,
          "maxItems",
          2);
    } else if (shape instanceof Shape.Either either) {
      return map("anyOf", either.shapes().stream().map(one -> schema(one, ranged)).toList());
    } else if (shape instanceof Shape.Foreign foreign) {
      return map(
          "type",
          "object",
          "not",
          map("required", List.of("format")),
          "anyOf",
          required(foreign.marks().stream()));
    }
    return map("type", List.of("string", "number", "null"));
  }

  private Map<String, Object> object(Keys keys) {
    Map<String, Object> declared = new LinkedHashMap<>();
    Map<String, Object> otherUnits = new LinkedHashMap<>();
    List<String> required = new ArrayList<>();
    List<Object> rules = new ArrayList<>();
    for (Key<?> key : keys.all()) {
      Map<String, Object> schema = map("description", key.meaning());
      schema.putAll(schema(key.shape(), true));
      if (key.shape() instanceof Shape.Amount amount
          && key.fallback() instanceof Double si
          && Double.isFinite(si)) {
        schema.put("default", rounded(si / amount.quantity().toSi()));
      }
      declared.put(key.name(), schema);
      List<String> others = names(key).skip(1).toList();
      if (!others.isEmpty()) {
        otherUnits.put(pattern(others), schema(key.shape(), false));
      }
      if (key.required() && others.isEmpty()) {
        required.add(key.name());
      } else if (key.required()) {
        rules.add(map("oneOf", required(names(key))));
      }
    }
    keys.alternatives()
        .forEach(
            some -> rules.add(map("oneOf", required(some.stream().flatMap(SchemaWriter::names)))));
    Map<String, Object> schema =
        map(
            "type",
            "object",
            "properties",
            declared,
            "patternProperties",
            otherUnits,
            "additionalProperties",
            false,
            "required",
            required,
            "allOf",
            rules);
    schema.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
    return schema;
  }

  private static Stream<String> names(Key<?> key) {
    return KeyNames.of(key).stream().map(KeyNames.Name::name);
  }

  private static String pattern(List<String> names) {
    String stem = names.get(0);
    while (!names.stream().allMatch(startsWith(stem))) {
      stem = stem.substring(0, stem.lastIndexOf('_', stem.length() - 2) + 1);
    }
    int from = stem.length();
    return names.size() == 1
        ? "^" + stem + "$"
        : names.stream()
            .map(one -> one.substring(from))
            .collect(Collectors.joining("|", "^" + stem + "(", ")$"));
  }

  private static Predicate<String> startsWith(String stem) {
    return name -> name.startsWith(stem);
  }

  private static List<Object> required(Stream<String> names) {
    return names.<Object>map(one -> map("required", List.of(one))).toList();
  }

  private static <T> List<Object> words(Shape.Choice<T> choice) {
    // YAML reads a word such as -1 as a number.
    return choice.options().stream()
        .map(choice.label())
        .<Object>flatMap(
            word -> word.matches("-?\\d+") ? Stream.of(word, Long.valueOf(word)) : Stream.of(word))
        .toList();
  }

  private static Map<String, Object> number(Quantity quantity, boolean ranged) {
    return ranged
        ? map(
            "type",
            "number",
            "minimum",
            rounded(quantity.min()),
            "maximum",
            rounded(quantity.max()))
        : map("type", "number");
  }

  private static Number rounded(double value) {
    double near = new BigDecimal(value).round(new MathContext(12)).doubleValue();
    return near == Math.rint(near)
        ? (Number) Long.valueOf((long) near)
        : (Number) Double.valueOf(near);
  }

  private static Map<String, Object> reference(String definition) {
    return map("$ref", "#/definitions/" + definition);
  }

  private static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  private static String lines(JsonNode node, String indent) {
    if (node.toString().length() <= LINE || node.findValue("type") == null) {
      return node.toString();
    }
    String inner = indent + "  ";
    List<String> parts = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(item -> parts.add(inner + lines(item, inner)));
    } else {
      node.properties()
          .forEach(
              field ->
                  parts.add(
                      inner
                          + JSON.valueToTree(field.getKey())
                          + ": "
                          + lines(field.getValue(), inner)));
    }
    String body = "\n" + String.join(",\n", parts) + "\n" + indent;
    return node.isArray() ? "[" + body + "]" : "{" + body + "}";
  }
}
