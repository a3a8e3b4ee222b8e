package io.locospeed.files.ttobench;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import java.util.Map;
import java.util.TreeSet;

/** TTOBench states a unit with each field. This turns that unit into one of our quantities. */
final class TtoBenchUnits {
  private static final double PER_KMH = 1 / Units.KMH;

  /** Units of one kind, each with its factor to SI. */
  static final Map<String, Double> LENGTH = Map.of("m", 1.0, "km", Units.KM);

  static final Map<String, Double> SLOPE =
      Map.of("permil", Units.PERMIL, "‰", Units.PERMIL, "%", Units.PERCENT);
  static final Map<String, Double> AREA = Map.of("m^2", 1.0);
  static final Map<String, Double> MASS = Map.of("kg", 1.0, "t", Units.TONNE);
  static final Map<String, Double> SHARE = Map.of("%", Units.PERCENT, "-", 1.0);
  static final Map<String, Double> FORCE = Map.of("N", 1.0, "kN", Units.KN);
  static final Map<String, Double> POWER = Map.of("W", 1.0, "kW", Units.KW, "MW", 1e6);
  static final Map<String, Double> ACCELERATION = Map.of("m/s^2", 1.0);
  static final Map<String, Double> FORCE_PER_SPEED =
      Map.of(
          "N/(m/s)",
          1.0,
          "kN/(m/s)",
          Units.KN,
          "N/(km/h)",
          PER_KMH,
          "kN/(km/h)",
          Units.KN * PER_KMH);
  static final Map<String, Double> FORCE_PER_SPEED2 =
      Map.of(
          "N/(m/s)^2",
          1.0,
          "kg/m",
          1.0,
          "t/m",
          Units.TONNE,
          "kN/(m/s)^2",
          Units.KN,
          "N/(km/h)^2",
          PER_KMH * PER_KMH,
          "kN/(km/h)^2",
          Units.KN * PER_KMH * PER_KMH);

  private TtoBenchUnits() {}

  /** Our quantity, in the unit that the node names. */
  static Quantity quantity(Node unit, Map<String, Double> kind, Quantity ours) {
    String given = Spelling.fold(unit.text().replace(" ", ""));
    Double toSi =
        kind.keySet().stream()
            .filter(name -> Spelling.fold(name).equals(given))
            .findFirst()
            .map(kind::get)
            .orElse(null);
    if (toSi == null) {
      throw unit.error(
          "the unit " + Place.quote(unit.text()) + " does not fit here",
          "Use one of: " + String.join(", ", new TreeSet<>(kind.keySet())) + ".");
    }
    return ours.in(unit.text(), toSi);
  }

  /** The quantity of one column of a table. */
  static Quantity column(Node table, String column, Map<String, Double> kind, Quantity ours) {
    return quantity(table.get("units").get(column), kind, ours);
  }

  /** A field of the form {unit, value}, in SI. */
  static double value(Node field, Map<String, Double> kind, Quantity ours) {
    Node value = field.get("value");
    return quantity(field.get("unit"), kind, ours)
        .check(value.number(), field.name(), value.place());
  }

  static String name(Node root) {
    return root.section("metadata").text("id", root.place().source().fileName());
  }
}
