package io.locospeed.ownlaw;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.LawFailure;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes instances of a user's Java law, each with its parameters set in its fields. */
public final class JavaLaw implements Supplier<ControlLaw> {
  private static final Map<Class<?>, Function<Node, Object>> KINDS =
      Map.of(
          double.class,
          Node::number,
          float.class,
          node -> (float) node.number(),
          int.class,
          node -> (int) node.whole(Integer.MIN_VALUE, Integer.MAX_VALUE),
          long.class,
          node -> node.whole(-(1L << 53), 1L << 53),
          boolean.class,
          Node::bool,
          String.class,
          Node::text);

  private final Class<? extends ControlLaw> type;
  private final Map<Field, Object> values = new LinkedHashMap<>();

  public JavaLaw(Source source, Map<String, Node> parameters) {
    type = LawClass.in(source);
    Map<String, Field> fields = new TreeMap<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Stream.of(owner.getDeclaredFields())
          .filter(
              field ->
                  (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0
                      && KINDS.containsKey(field.getType()))
          .forEach(field -> fields.putIfAbsent(field.getName(), field));
    }
    parameters.forEach(
        (name, value) -> {
          Field field = fields.get(name);
          if (field == null) {
            throw value.error(
                source.fileName() + " has no parameter " + Place.quote(name),
                (fields.isEmpty() ? "" : Spelling.remedy(name, fields.keySet()) + " ")
                    + "A parameter is a field that is neither static nor final.");
          }
          field.setAccessible(true);
          values.put(field, Objects.requireNonNull(KINDS.get(field.getType())).apply(value));
        });
  }

  /** The start of a file's SHA-256, which tells one version of a law from the next. */
  public static String fingerprint(Source source) {
    try (InputStream stream = source.open()) {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(stream.readAllBytes()), 0, 6);
    } catch (IOException e) {
      throw source.unreadable(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public ControlLaw get() {
    try {
      ControlLaw law = type.getConstructor().newInstance();
      for (Map.Entry<Field, Object> value : values.entrySet()) {
        value.getKey().set(law, value.getValue());
      }
      return law;
    } catch (ReflectiveOperationException | LinkageError e) {
      throw LawFailure.of(Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
