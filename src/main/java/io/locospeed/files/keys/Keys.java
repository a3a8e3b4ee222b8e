package io.locospeed.files.keys;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of one map in a file. A reader declares them as it is loaded, and none come later. */
public final class Keys implements Shape<Node> {
  public static final Shape<Boolean> FLAG = new Flag();
  public static final Shape<String> TEXT = new Text();
  public static final Shape<Double> POSITION = new Position();
  public static final Shape<Double> RADIUS = new Radius();

  public static final Key<String> NAME =
      new Key<>("name", TEXT, false, null, "A name, for people.");

  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final List<List<Key<?>>> alternatives = new ArrayList<>();
  private String format = "";
  private int version;
  private String mark = "";

  /** Starts with keys that other maps have too. */
  public Keys(Key<?>... shared) {
    Stream.of(shared).forEach(this::add);
  }

  /** The top level of one of our files. */
  public static Keys file(String format, int version) {
    Keys keys = new Keys();
    keys.format = format;
    keys.version = version;
    keys.optional("format", Shape.choice(format), "What kind of file this is.");
    keys.optional("format_version", Shape.whole(1, version), "The version of that format.");
    return keys;
  }

  public <T> Key<T> add(Key<T> key) {
    Numbers.require(keys.put(key.name(), key) == null, "a key is declared twice");
    return key;
  }

  /** Takes in all the keys of another map. */
  public Keys with(Keys other) {
    other.all().forEach(this::add);
    alternatives.addAll(other.alternatives);
    return this;
  }

  public <T> Key<T> required(String name, Shape<T> shape, String meaning) {
    return add(new Key<>(name, shape, true, null, meaning));
  }

  public Key<Double> required(String name, Quantity quantity, String meaning) {
    return required(name, Shape.of(quantity), meaning);
  }

  public <T> Key<T> optional(String name, Shape<T> shape, String meaning) {
    return add(new Key<>(name, shape, false, null, meaning));
  }

  public Key<Double> optional(String name, Quantity quantity, String meaning) {
    return optional(name, Shape.of(quantity), meaning);
  }

  public <T> Key<T> optional(String name, Shape<T> shape, T fallback, String meaning) {
    return add(new Key<>(name, shape, false, fallback, meaning));
  }

  public Key<Double> optional(String name, Quantity quantity, double fallbackSi, String meaning) {
    return optional(name, Shape.of(quantity), fallbackSi, meaning);
  }

  /** Tells the schema that just one of these must be given. The reader says why. */
  public void oneOf(Key<?>... some) {
    alternatives.add(List.of(some));
  }

  /** Among other shapes, a map has these keys only if it has this one. */
  public <T> Key<T> markedBy(Key<T> key) {
    mark = key.name();
    return key;
  }

  public List<Key<?>> all() {
    return List.copyOf(keys.values());
  }

  public List<List<Key<?>>> alternatives() {
    return List.copyOf(alternatives);
  }

  @Nullable Key<?> named(String name) {
    return keys.get(name);
  }

  /** Empty for a map inside a file. */
  public String format() {
    return format;
  }

  public int version() {
    return version;
  }

  /**
   * The same map, with every key at every depth under the name that it is declared by.
   *
   * @throws InputException that lists each unknown key
   */
  public Node checked(Node map) {
    return new KeyCheck().whole(map, this);
  }

  @Override
  public Node read(Node node) {
    return node;
  }

  @Override
  public boolean fits(Node node) {
    return node.isMap() && (mark.isEmpty() || node.has(mark));
  }
}
