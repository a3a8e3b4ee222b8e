package io.locospeed.files;

import io.locospeed.files.table.Heading;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The columns of a route's profile table, with their usual English and Turkish headings. */
enum ProfileColumn {
  FROM(
      Quantities.POSITION,
      TtoBenchUnits.LENGTH,
      "",
      "from",
      "start",
      "begin",
      "position",
      "chainage",
      "km",
      "km post",
      "kilometre",
      "kilometer",
      "km from",
      "km start",
      "from position",
      "start position",
      "start chainage",
      "distance",
      "baslangic",
      "km baslangic",
      "konum",
      "mesafe"),
  TO(
      Quantities.POSITION,
      TtoBenchUnits.LENGTH,
      "",
      "to",
      "end",
      "km to",
      "km end",
      "to position",
      "end position",
      "end chainage",
      "bitis",
      "km bitis",
      "son"),
  LENGTH(
      Quantities.POSITION.from(0.01),
      TtoBenchUnits.LENGTH,
      "",
      "length",
      "section length",
      "uzunluk",
      "boy"),
  GRADIENT(
      Quantities.GRADIENT,
      TtoBenchUnits.SLOPE,
      "",
      "gradient",
      "grade",
      "slope",
      "incline",
      "egim",
      "rampa",
      "meyil"),
  LIMIT(
      Quantities.SPEED,
      Units.SPEEDS,
      "km/h",
      "limit",
      "speed limit",
      "speed",
      "line speed",
      "max speed",
      "maximum speed",
      "vmax",
      "v max",
      "hiz",
      "azami hiz",
      "hiz siniri",
      "hiz limiti",
      "hiz tahdidi"),
  RADIUS(
      Quantities.RADIUS,
      TtoBenchUnits.LENGTH,
      "m",
      "radius",
      "curve radius",
      "min radius",
      "curve",
      "r",
      "yaricap",
      "kurp",
      "kurp yaricapi"),
  TUNNEL(
      Quantities.TUNNEL_AREA,
      Map.of("m2", 1.0),
      "m2",
      "tunnel",
      "tunnel area",
      "tunnel cross section",
      "tunel",
      "tunel kesiti"),
  STOP(
      Quantities.POSITION,
      Map.of(),
      "",
      "stop",
      "station",
      "stop name",
      "station name",
      "istasyon",
      "durak"),
  DWELL(
      Quantities.DWELL,
      Map.of("s", 1.0, "min", 60.0),
      "",
      "dwell",
      "dwell time",
      "bekleme",
      "durus",
      "durus suresi");

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and strings.
  private final Quantity quantity;

  @SuppressWarnings("ImmutableEnumChecker") // Made by Map.of.
  private final Map<String, Double> units;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> headings;

  private final String usualUnit;

  ProfileColumn(
      Quantity quantity, Map<String, Double> units, String usualUnit, String... headings) {
    this.quantity = quantity;
    this.units = units;
    this.usualUnit = usualUnit;
    this.headings = List.of(headings);
  }

  static Optional<ProfileColumn> of(Heading heading) {
    return Stream.of(values()).filter(c -> c.headings.contains(heading.words())).findFirst();
  }

  /** The heading that an unknown one is probably a slip for. */
  Optional<String> nearest(Heading heading) {
    return Spelling.nearest(heading.words(), headings);
  }

  /** This column's quantity in the unit that its heading gives. */
  Quantity quantity(String heading, String unit, Place place, Inputs inputs) {
    if (unit.isEmpty() && !usualUnit.isEmpty()) {
      inputs.notice(
          place, Place.quote(heading) + " gives no unit, and was read as " + usualUnit + ".");
    }
    String name = unit.isEmpty() ? usualUnit : unit;
    Double toSi = units.get(name);
    if (toSi == null) {
      throw place.error(
          "the column "
              + Place.quote(heading)
              + (unit.isEmpty() ? " gives no unit" : " has a unit that does not fit"),
          "Put one of these in brackets after the heading: "
              + String.join(", ", new TreeSet<>(units.keySet()))
              + ".");
    }
    return quantity.in(name, toSi);
  }
}
