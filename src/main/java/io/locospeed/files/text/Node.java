package io.locospeed.files.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON file that knows its name and its line, so that it can say what is
 * wrong.
 */
public final class Node {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(_\\d+)*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final String name;
  private final Place place;
  private final @Nullable String text;
  private final @Nullable List<Node> items;
  private final @Nullable Map<String, Node> fields;

  /** The value as it was written, where that was in another unit than its key is declared in. */
  private @Nullable Written written;

  private record Written(double value, String unit, double factor) {}

  private Node(
      String name,
      Place place,
      @Nullable String text,
      @Nullable List<Node> items,
      @Nullable Map<String, Node> fields) {
    this.name = name;
    this.place = place;
    this.text = text;
    this.items = items;
    this.fields = fields;
  }

  /** A single value; null for an empty one. */
  public static Node scalar(String name, Place place, @Nullable String text) {
    return new Node(name, place, text, null, null);
  }

  public static Node list(String name, Place place, List<Node> items) {
    return new Node(name, place, null, items, null);
  }

  public static Node map(String name, Place place, Map<String, Node> fields) {
    return new Node(name, place, null, null, fields);
  }

  /** The same number in the unit that its key is declared in. Any other value stays as it is. */
  public Node converted(String unit, double factor) {
    if (!isNumber() || !Double.isFinite(number() * factor)) {
      return this;
    }
    Node node = scalar(name, place, Double.toString(number() * factor));
    node.written = new Written(number(), unit, factor);
    return node;
  }

  public boolean isConverted() {
    return written != null;
  }

  public String name() {
    return name;
  }

  public Place place() {
    return place;
  }

  public InputException error(String cause, String remedy) {
    return place.error(cause, remedy);
  }

  public boolean isMap() {
    return fields != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isEmpty() {
    return text == null && items == null && fields == null;
  }

  public String text() {
    return verbatim().strip();
  }

  /** The text with any spaces round it. */
  public String verbatim() {
    if (text == null) {
      throw error(name + " needs a single value", "Write it after the key, on the same line.");
    }
    return text;
  }

  public boolean isNumber() {
    return text != null && NUMBER.matcher(text.strip()).matches();
  }

  /** The number as it is written, with no unit. */
  public double number() {
    if (!isNumber()) {
      String remedy =
          text().matches("[-+]?[\\d.]*,[\\d.,]+")
              ? "Use a decimal point, and no thousands separator."
              : "Write the number alone, without a unit.";
      throw error(name + " is " + Place.quote(text()) + ", which is not a number", remedy);
    }
    return Double.parseDouble(text().replace("_", ""));
  }

  /** The number in SI, once it is known to be in range. */
  public double number(Quantity quantity) {
    Written own = written;
    return own == null
        ? quantity.check(number(), name, place)
        : quantity.in(own.unit, quantity.toSi() * own.factor).check(own.value, name, place);
  }

  public long whole(long min, long max) {
    double value = number(Quantity.of("", 1, (double) min, (double) max));
    if (value != Math.rint(value)) {
      throw error(name + " is " + text(), "Give a whole number.");
    }
    return (long) value;
  }

  public boolean bool() {
    return List.of("true", "yes", "on").contains(choice("true", "false", "yes", "no", "on", "off"));
  }

  /** The one of these words that the value is, in any case. */
  public String choice(String... words) {
    return choice(List.of(words), word -> word);
  }

  /** The option whose label the value is, in any case. */
  public <T> T choice(List<T> options, Function<T, String> label) {
    for (T option : options) {
      if (label.apply(option).equals(text)) {
        return option;
      }
    }
    String given = Spelling.fold(text());
    return options.stream()
        .filter(option -> Spelling.fold(label.apply(option)).equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    name + " is " + Place.quote(text()) + ", which is unknown",
                    Spelling.remedy(text(), options.stream().map(label).toList())));
  }

  public List<Node> items() {
    if (items == null && !isEmpty()) {
      throw error(name + " must be a list", "Start each entry with '- ', or put them in [ ].");
    }
    return items == null ? List.of() : items;
  }

  /** The items of a list of a fixed length, such as one row of a table. */
  public List<Node> row(String... names) {
    if (items == null || items.size() != names.length) {
      throw error(
          "a row of " + name + " needs " + names.length + " values",
          "Write it as [" + String.join(", ", names) + "], with decimal points.");
    }
    return IntStream.range(0, names.length).mapToObj(i -> items().get(i).named(names[i])).toList();
  }

  private Node named(String other) {
    Node node = new Node(other, place, text, items, fields);
    node.written = written;
    return node;
  }

  public Map<String, Node> fields() {
    if (fields == null && !isEmpty()) {
      throw error(name + " must hold keys", "Write them as 'key: value', indented under it.");
    }
    return fields == null ? Map.of() : fields;
  }

  /** For other projects' formats, which grow: refuses a misspelt key, and notes an unknown one. */
  public Node expecting(List<String> known, Inputs inputs) {
    fields()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                if (Spelling.nearest(key, known).filter(near -> !has(near)).isPresent()) {
                  throw value.unknownKey(key, known);
                }
                inputs.notice(value.place, Place.quote(key) + " is not used.");
              }
            });
    return this;
  }

  private InputException unknownKey(String key, List<String> known) {
    return error("unknown key " + Place.quote(key), Spelling.remedy(key, known));
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** The value of a key, unless it is missing or empty. */
  public Optional<Node> find(String key) {
    return Optional.ofNullable(fields().get(key)).filter(node -> !node.isEmpty());
  }

  /** The value of a key that must be there. */
  public Node get(String key) {
    return find(key)
        .orElseThrow(
            () ->
                fields()
                    .getOrDefault(key, this)
                    .error(name + " has no value for '" + key + "'", "Add one."));
  }

  /** The map or list under a key; an empty one if the key is missing. */
  public Node section(String key) {
    return find(key).orElseGet(() -> scalar(key, place, null));
  }

  public double number(String key, Quantity quantity) {
    return get(key).number(quantity);
  }

  /** The number under a key in SI, or a fallback that is already in SI. */
  public double number(String key, Quantity quantity, double fallbackSi) {
    Optional<Node> node = find(key);
    if (node.isEmpty() && fields().containsKey(key)) {
      throw fields()
          .getOrDefault(key, this)
          .error(key + " is empty", "Give a value, or remove it.");
    }
    return node.map(value -> value.number(quantity)).orElse(fallbackSi);
  }

  public String text(String key, String fallback) {
    return find(key).map(Node::text).orElse(fallback);
  }

  /** A copy of this map with one key set, or removed for null. */
  public Node with(String key, @Nullable Node value) {
    Map<String, Node> changed = new LinkedHashMap<>(fields());
    if (value == null) {
      changed.remove(key);
    } else {
      changed.put(key, value);
    }
    return map(name, place, changed);
  }
}
