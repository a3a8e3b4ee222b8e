package io.locospeed.files;

import static io.locospeed.plant.Failure.Kind.BIASED;
import static io.locospeed.plant.Failure.Kind.DRIFTING;
import static io.locospeed.plant.Failure.Kind.SCALED;
import static io.locospeed.plant.Failure.Kind.STUCK;
import static io.locospeed.plant.Failure.Target.POSITION;
import static io.locospeed.plant.Failure.Target.TIME;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import io.locospeed.plant.Failure;
import io.locospeed.route.Route;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a false input or a weakened part, for a scenario or a test case. */
public final class FailureYaml {
  private static final Quantity SPEED = Quantity.of("km/h", Units.KMH, -2000, 2000);
  private static final Quantity FORCE = Quantity.of("kN", Units.KN, -5000, 5000);
  private static final Quantity DISTANCE = Quantity.of("m", 1, -1e8, 1e8);

  /** The key that gives the size of each failure that has one. */
  private record Size(
      Failure.Kind kind, String key, Quantity quantity, Set<Failure.Target> targets) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(STUCK, "at_kmh", SPEED, Set.of(Failure.Target.SPEED)),
          new Size(STUCK, "at_m", DISTANCE, Set.of(POSITION)),
          new Size(STUCK, "at_kn", FORCE, Set.of(Failure.Target.FORCE)),
          new Size(BIASED, "by_kmh", SPEED, Set.of(Failure.Target.SPEED)),
          new Size(BIASED, "by_m", DISTANCE, Set.of(POSITION)),
          new Size(BIASED, "by_kn", FORCE, Set.of(Failure.Target.FORCE)),
          new Size(BIASED, "by_s", Quantity.of("s", 1, -86_400, 86_400), Set.of(TIME)),
          new Size(
              DRIFTING,
              "percent_per_s",
              Quantity.of("%/s", Units.PERCENT, -100, 100),
              Set.of(Failure.Target.SPEED, Failure.Target.FORCE)),
          new Size(
              DRIFTING,
              "percent",
              Quantity.of("%", Units.PERCENT, -99.9, 100_000),
              Set.of(POSITION, TIME)),
          new Size(
              SCALED,
              "factor",
              Quantity.of("", 1, 0, 1000),
              Set.of(Failure.Target.SPEED, Failure.Target.FORCE, POSITION, TIME)));

  private FailureYaml() {}

  static List<Failure> all(Node list, Route route) {
    return list.items().stream()
        .map(
            item ->
                read(
                    item,
                    item.find("passing_m")
                        .map(node -> RouteYaml.onLine(node, route))
                        .orElse(Double.NaN),
                    "passing_m",
                    "after_s"))
        .toList();
  }

  /** A failure that begins at once. */
  public static Failure now(Node item) {
    return read(item, Double.NaN);
  }

  private static Failure read(Node item, double passingM, String... whenKeys) {
    List<String> sizeKeys =
        Stream.concat(SIZES.stream().map(Size::key), Stream.of("at", "left_percent")).toList();
    item.only(
        Stream.of(List.of("input", "part", "kind", "for_s"), sizeKeys, List.of(whenKeys))
            .flatMap(List::stream)
            .toArray(String[]::new));
    boolean part = item.has("part");
    if (part == item.has("input") || (part && item.has("kind"))) {
      throw item.error(
          "a failure is that of one input or one part",
          "Give 'input' with 'kind', or 'part' with 'left_percent'.");
    }
    Failure.Target target =
        item.get(part ? "part" : "input")
            .choice(
                Stream.of(Failure.Target.values()).filter(one -> one.isPart() == part).toList(),
                Failure.Target::label);
    Failure.Kind kind =
        part
            ? SCALED
            : item.get("kind").choice(List.of(Failure.Kind.values()), Failure.Kind::label);
    String key = "";
    double value = Double.NaN;
    Size size = size(target, kind);
    if (part) {
      key = "left_percent";
      value = item.number(key, Quantity.of("%", Units.PERCENT, 0, 100));
    } else if (target.isFlag() && kind == STUCK) {
      key = "at";
      value = item.find(key).map(node -> node.bool() ? 1.0 : 0.0).orElse(Double.NaN);
    } else if (size != null) {
      key = size.key;
      value =
          kind == STUCK ? item.number(key, size.quantity, Double.NaN) : sized(item, size, sizeKeys);
    } else if (!needsNoSize(kind)) {
      throw item.get("kind")
          .error(
              target.label() + " cannot be " + kind.label(),
              Spelling.remedy(
                  "",
                  Stream.of(Failure.Kind.values())
                      .filter(one -> needsNoSize(one) || size(target, one) != null)
                      .map(Failure.Kind::label)
                      .toList()));
    }
    refuseOthers(item, key, sizeKeys);
    return new Failure(
        target,
        kind,
        value,
        passingM,
        item.number("after_s", Quantities.DWELL, 0),
        item.number("for_s", Quantities.DWELL.from(0.01), Double.POSITIVE_INFINITY));
  }

  private static double sized(Node item, Size size, List<String> sizeKeys) {
    refuseOthers(item, size.key, sizeKeys);
    return item.number(size.key, size.quantity);
  }

  private static void refuseOthers(Node item, String key, List<String> sizeKeys) {
    for (String other : sizeKeys) {
      if (!other.equals(key) && item.has(other)) {
        throw item.get(other)
            .error(
                other + " does not belong to this failure",
                key.isEmpty() ? "Remove it." : "Give " + key + ".");
      }
    }
  }

  private static boolean needsNoSize(Failure.Kind kind) {
    return kind == STUCK || kind == Failure.Kind.INVERTED || kind == Failure.Kind.ABSENT;
  }

  private static @Nullable Size size(Failure.Target target, Failure.Kind kind) {
    return SIZES.stream()
        .filter(size -> size.kind == kind && size.targets.contains(target))
        .findFirst()
        .orElse(null);
  }
}
