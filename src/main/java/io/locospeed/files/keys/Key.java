package io.locospeed.files.keys;

import io.locospeed.files.text.Node;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One key of our own files. Its name ends in its unit, and a file may use any other of the same
 * dimension.
 *
 * @param fallback in SI; null if it has none, or if that depends on other keys
 */
public record Key<T>(
    String name, Shape<T> shape, boolean required, @Nullable T fallback, String meaning) {
  /** The value in a map whose keys have been checked, or else the default. */
  public T of(Node map) {
    return fallback == null ? shape.read(map.get(name)) : or(map, fallback);
  }

  /** The same, with a default that the caller knows. */
  public T or(Node map, T otherwise) {
    Node given = map.fields().get(name);
    if (given != null && given.isEmpty() && shape instanceof Shape.Amount) {
      throw given.error(given.name() + " is empty", "Give a value, or remove it.");
    }
    return find(map).orElse(otherwise);
  }

  public Optional<T> find(Node map) {
    return map.find(name).map(shape::read);
  }

  public boolean isIn(Node map) {
    return map.has(name);
  }

  /** The value as it is written; an empty one if there is none. */
  public Node in(Node map) {
    return map.section(name);
  }

  /** The entries of a list, which may be missing. */
  public List<Node> items(Node map) {
    return in(map).items();
  }

  /** The value as it is written, which must be there. */
  public Node get(Node map) {
    return map.get(name);
  }
}
