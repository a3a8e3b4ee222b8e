package io.locospeed.files.keys;

import io.locospeed.files.text.Documents;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Goes through a file by its declared keys. It lists every key that is unknown, and converts each
 * that is in another unit. What needs no change stays the same object.
 */
final class KeyCheck {
  private static final int LISTED = 30;
  private static final KeyNames.Name AS_DECLARED = new KeyNames.Name("", "", List.of());

  private record Match(Key<?> key, KeyNames.Name name) {}

  private final Map<Keys, Map<String, Match>> names = new HashMap<>();

  /** By their causes, since a list may repeat one slip in every entry. */
  private final Map<String, String> problems = new LinkedHashMap<>();

  Node whole(Node map, Keys keys) {
    Node checked = map(map, keys);
    if (!problems.isEmpty()) {
      throw new InputException(
          problems.values().stream().limit(LISTED).collect(Collectors.joining("\n"))
              + (problems.size() > LISTED
                  ? "\nThere are " + (problems.size() - LISTED) + " more."
                  : ""));
    }
    return checked;
  }

  private Node value(Node node, Shape<?> shape, KeyNames.Name name) {
    if (shape instanceof Shape.Either either) {
      return either.shapes().stream()
          .filter(one -> one.fits(node))
          .findFirst()
          .map(one -> value(node, one, name))
          .orElse(node);
    }
    if (shape instanceof Keys keys) {
      // A range such as {min: 1} is in the unit of the key that it stands under.
      return !node.isMap()
          ? node
          : name.equals(AS_DECLARED) ? map(node, keys) : converted(map(node, keys), name);
    }
    if (shape instanceof Shape.ListOf list && node.isList()) {
      List<Node> items = node.items().stream().map(item -> value(item, list.item(), name)).toList();
      return items.equals(node.items()) ? node : Node.list(node.name(), node.place(), items);
    }
    if (name.equals(AS_DECLARED)) {
      return node;
    }
    if (shape instanceof Shape.Pair && node.isList() && node.items().size() == 2) {
      // A name with one unit gives that of the value, and the speed stays in km/h.
      boolean both = name.factors().size() == 2;
      String[] units = name.unit().split(" ", 2);
      return Node.list(
          node.name(),
          node.place(),
          List.of(
              both
                  ? node.items().get(0).converted(units[0], name.factors().get(0))
                  : node.items().get(0),
              node.items()
                  .get(1)
                  .converted(both ? units[1] : name.unit(), name.factors().get(both ? 1 : 0))));
    }
    return name.unit().equals(KeyNames.DEGREES) && node.isNumber()
        ? Node.scalar(
            node.name(),
            node.place(),
            node.number(Shape.Radius.DEGREES) == 0
                ? Shape.Radius.STRAIGHT
                : Double.toString(Units.radiusM(node.number())))
        : node.converted(name.unit(), name.factor());
  }

  private static Node converted(Node range, KeyNames.Name name) {
    Map<String, Node> fields = new LinkedHashMap<>(range.fields());
    fields.replaceAll((key, node) -> node.converted(name.unit(), name.factor()));
    return Node.map(range.name(), range.place(), fields);
  }

  private Node map(Node map, Keys keys) {
    if (!keys.format().isEmpty()
        && (Documents.isFile(map) || (map.has("format") && map.has("format_version")))) {
      Documents.checkFormat(map, keys.format(), keys.version());
    }
    Map<String, Node> fields = new LinkedHashMap<>();
    map.fields()
        .forEach(
            (written, node) -> {
              Key<?> key = keys.named(written);
              Match match = key == null ? names(keys).get(written) : new Match(key, AS_DECLARED);
              if (match == null) {
                refuse(written, node, keys);
                return;
              }
              Node earlier =
                  fields.put(match.key.name(), value(node, match.key.shape(), match.name));
              // The command line takes the place of what a file says, in whichever unit.
              if (earlier != null && node.place().line() > 0 && earlier.place().line() == 0) {
                fields.put(match.key.name(), earlier);
              } else if (earlier != null
                  && (node.place().line() > 0 || node.place().equals(earlier.place()))) {
                note(
                    node,
                    Place.quote(written)
                        + " and "
                        + Place.quote(earlier.name())
                        + " are the same key in two units",
                    "Keep one of them.");
              }
            });
    return fields.equals(map.fields()) ? map : Node.map(map.name(), map.place(), fields);
  }

  private Map<String, Match> names(Keys keys) {
    return names.computeIfAbsent(
        keys,
        unused -> {
          Map<String, Match> all = new LinkedHashMap<>();
          keys.all()
              .forEach(
                  key ->
                      KeyNames.of(key)
                          .forEach(name -> all.putIfAbsent(name.name(), new Match(key, name))));
          return all;
        });
  }

  private void refuse(String written, Node node, Keys keys) {
    Set<String> all = names(keys).keySet();
    String shortTons = written.replaceFirst("_(long_)?tons?(_|$)", "_short_tons$2");
    if (node.isEmpty() && written.matches("[\\d.]+")) {
      // In {a: 1,5} the 5 is read as a key of its own.
      note(node, "a comma splits a number before " + Place.quote(written), "Use a decimal point.");
    } else if (all.contains(shortTons)) {
      note(
          node,
          Place.quote(written) + " does not say which tons",
          "Write '"
              + shortTons
              + "' for 2,000 lb, or '"
              + shortTons.replace("short_tons", "t")
              + "' for 1,000 kg.");
    } else {
      note(node, "unknown key " + Place.quote(written), remedy(written, keys));
    }
  }

  /** It never offers a key in another unit than the user's, as if the number could stay. */
  private String remedy(String written, Keys keys) {
    Map<String, Match> all = names(keys);
    List<String> declared = keys.all().stream().map(Key::name).toList();
    String last = written.substring(written.lastIndexOf('_') + 1);
    Optional<String> near =
        Spelling.nearest(
            written,
            all.keySet().stream()
                .filter(name -> name.endsWith("_" + last) || !name.contains("_"))
                .toList());
    if (near.isPresent()) {
      return "Did you mean '" + near.get() + "'?";
    }
    for (Key<?> key : keys.all()) {
      List<KeyNames.Name> own = KeyNames.of(key);
      String stem = key.name().substring(0, key.name().lastIndexOf('_') + 1);
      if (own.size() > 1
          && own.size() < 10
          && !stem.isEmpty()
          && Spelling.nearest(written.substring(0, written.length() - last.length()), List.of(stem))
              .or(() -> Optional.of(stem).filter((written + "_")::equals))
              .isPresent()) {
        return "End it in its unit: "
            + own.stream().map(name -> "'" + name.name() + "'").collect(Collectors.joining(", "))
            + ".";
      }
    }
    return Spelling.nearest(written, declared)
        .map(name -> "Did you mean '" + name + "'?")
        .orElse("Use one of: " + String.join(", ", declared) + ".");
  }

  private void note(Node node, String cause, String remedy) {
    problems.putIfAbsent(cause + remedy, String.valueOf(node.error(cause, remedy).getMessage()));
  }
}
