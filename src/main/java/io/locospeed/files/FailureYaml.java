package io.locospeed.files;

import static io.locospeed.plant.Failure.Kind.BIASED;
import static io.locospeed.plant.Failure.Kind.DRIFTING;
import static io.locospeed.plant.Failure.Kind.SCALED;
import static io.locospeed.plant.Failure.Kind.STUCK;
import static io.locospeed.plant.Failure.Target.POSITION;
import static io.locospeed.plant.Failure.Target.TIME;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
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

  /** Those of a failure that begins at once. */
  public static final Keys KEYS = new Keys();

  private static final Key<Failure.Target> INPUT =
      KEYS.optional("input", targets(false), "The input that is false.");
  private static final Key<Failure.Kind> KIND =
      KEYS.optional(
          "kind", Shape.choice(Failure.Kind.values(), Failure.Kind::label), "How it is false.");
  static final Key<Failure.Target> PART =
      KEYS.optional("part", targets(true), "The part that is weak.");
  private static final Key<Double> LEFT =
      KEYS.optional(
          "left_percent",
          Quantity.of("%", Units.PERCENT, 0, 100),
          "The share of its force that it has.");
  private static final Key<Boolean> AT = KEYS.optional("at", Keys.FLAG, "Where a flag sticks.");
  private static final Key<Double> FOR =
      KEYS.optional(
          "for_s", Quantities.DWELL.from(0.01), Double.POSITIVE_INFINITY, "How long it lasts.");

  /** The key that gives the size of each failure that has one. */
  private record Size(Failure.Kind kind, Key<Double> key, Set<Failure.Target> targets) {}

  private static final List<Size> SIZES =
      List.of(
          size(STUCK, "at_kmh", SPEED, Failure.Target.SPEED),
          size(STUCK, "at_m", DISTANCE, POSITION),
          size(STUCK, "at_kn", FORCE, Failure.Target.FORCE),
          size(BIASED, "by_kmh", SPEED, Failure.Target.SPEED),
          size(BIASED, "by_m", DISTANCE, POSITION),
          size(BIASED, "by_kn", FORCE, Failure.Target.FORCE),
          size(BIASED, "by_s", Quantity.of("s", 1, -86_400, 86_400), TIME),
          size(
              DRIFTING,
              "percent_per_s",
              Quantity.of("%/s", Units.PERCENT, -100, 100),
              Failure.Target.SPEED,
              Failure.Target.FORCE),
          size(
              DRIFTING, "percent", Quantity.of("%", Units.PERCENT, -99.9, 100_000), POSITION, TIME),
          size(
              SCALED,
              "factor",
              Quantity.of("", 1, 0, 1000),
              Failure.Target.SPEED,
              Failure.Target.FORCE,
              POSITION,
              TIME));

  static {
    KEYS.oneOf(INPUT, PART);
  }

  static final Keys TIMED = new Keys().with(KEYS).with(JourneyYaml.WHEN);

  private FailureYaml() {}

  private static Shape<Failure.Target> targets(boolean parts) {
    return new Shape.Choice<>(
        Stream.of(Failure.Target.values()).filter(one -> one.isPart() == parts).toList(),
        Failure.Target::label);
  }

  private static Size size(
      Failure.Kind kind, String name, Quantity quantity, Failure.Target... targets) {
    return new Size(
        kind,
        KEYS.optional(name, quantity, "The size for an input that is " + kind.label() + "."),
        Set.of(targets));
  }

  static List<Failure> all(Node list, Route route) {
    return list.items().stream()
        .map(item -> read(item, JourneyYaml.passingM(item, route)))
        .toList();
  }

  /** A failure that begins at once. */
  public static Failure now(Node item) {
    return read(item, Double.NaN);
  }

  private static Failure read(Node item, double passingM) {
    boolean part = PART.isIn(item);
    if (part == INPUT.isIn(item) || (part && KIND.isIn(item))) {
      throw item.error(
          "a failure is that of one input or one part",
          "Give 'input' with 'kind', or 'part' with 'left_percent'.");
    }
    Failure.Target target = (part ? PART : INPUT).of(item);
    Failure.Kind kind = part ? SCALED : KIND.of(item);
    Key<Double> size = part ? LEFT : sizeKey(target, kind);
    if (size == null && !needsNoSize(kind)) {
      throw KIND.get(item)
          .error(
              target.label() + " cannot be " + kind.label(),
              Spelling.remedy(
                  "",
                  Stream.of(Failure.Kind.values())
                      .filter(one -> needsNoSize(one) || sizeKey(target, one) != null)
                      .map(Failure.Kind::label)
                      .toList()));
    }
    boolean stuckFlag = target.isFlag() && kind == STUCK;
    refuseOthers(item, stuckFlag ? AT : size);
    double value =
        size == null
            ? AT.find(item).map(on -> on ? 1.0 : 0.0).orElse(Double.NaN)
            : kind == STUCK ? size.or(item, Double.NaN) : size.of(item);
    return new Failure(target, kind, value, passingM, JourneyYaml.AFTER.of(item), FOR.of(item));
  }

  private static void refuseOthers(Node item, @Nullable Key<?> own) {
    for (Key<?> other :
        Stream.<Key<?>>concat(SIZES.stream().map(Size::key), Stream.of(AT, LEFT)).toList()) {
      if (!other.equals(own) && other.isIn(item)) {
        throw other
            .get(item)
            .error(
                other.get(item).name() + " does not belong to this failure",
                own == null ? "Remove it." : "Give " + own.name() + ".");
      }
    }
  }

  private static boolean needsNoSize(Failure.Kind kind) {
    return kind == STUCK || kind == Failure.Kind.INVERTED || kind == Failure.Kind.ABSENT;
  }

  private static @Nullable Key<Double> sizeKey(Failure.Target target, Failure.Kind kind) {
    return SIZES.stream()
        .filter(size -> size.kind == kind && size.targets.contains(target))
        .map(Size::key)
        .findFirst()
        .orElse(null);
  }
}
