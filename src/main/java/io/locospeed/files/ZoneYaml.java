package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.route.Zone;
import java.util.List;

/** The zones of a route file, in which a force is limited. */
final class ZoneYaml {
  /** One kind of zone: its list, and the key of its value. */
  record Kind(Zone.Kind kind, Key<Node> list, Key<Double> value) {
    double toSi() {
      return ((Shape.Amount) value.shape()).quantity().toSi();
    }
  }

  static final Keys KEYS = new Keys();
  static final Quantity ADHESION = Quantity.of("", 1, 0.01, 0.6).hinting("Write 8% as 0.08.");
  static final List<Kind> KINDS =
      List.of(
          kind(
              Zone.Kind.POWER,
              "power_limits",
              "max_power_kw",
              Quantity.of("kW", Units.KW, 10, 100_000),
              "The most power at the wheel, for the whole train."),
          kind(
              Zone.Kind.DYNAMIC_BRAKE,
              "dynamic_brake_limits",
              "max_force_kn",
              Quantities.FORCE,
              "The most dynamic brake, for the whole train; 0 forbids it."),
          kind(
              Zone.Kind.ADHESION,
              "low_adhesion",
              "adhesion",
              ADHESION,
              "The adhesion coefficient to count on."));

  private ZoneYaml() {}

  private static Kind kind(
      Zone.Kind kind, String list, String key, Quantity range, String meaning) {
    Keys zone = new Keys(Keys.NAME, Span.FROM, Span.TO);
    Key<Double> value = zone.required(key, range, meaning);
    return new Kind(
        kind,
        KEYS.optional(list, Shape.listOf(zone), "Zones of this kind, which may overlap."),
        value);
  }

  static void read(Node root, RouteDraft draft) {
    for (Kind kind : KINDS) {
      kind.list
          .items(root)
          .forEach(item -> draft.addZone(kind.kind, RouteYaml.span(item, kind.value.of(item))));
    }
  }
}
