package io.locospeed.files.linetable;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.table.Heading;
import io.locospeed.files.table.Vocabulary;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Spelling;
import io.locospeed.physics.Units;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a route's profile table. Their headings are in the {@link Vocabulary}. */
@SuppressWarnings(
    "ImmutableEnumChecker") // A quantity is a record of numbers and strings, and no map can be
// changed.
enum ProfileColumn {
  FROM(Quantities.POSITION, Units.LENGTHS, ""),
  TO(Quantities.POSITION, Units.LENGTHS, ""),
  LENGTH(Quantities.POSITION.from(0.01), Units.LENGTHS, ""),
  GRADIENT(
      Quantities.GRADIENT,
      Map.of("‰", Units.PERMIL, "%", Units.PERCENT, "fraction", 1.0, ProfileSheet.ONE_IN, 1.0),
      ""),
  LIMIT(Quantities.SPEED, Units.SPEEDS, "km/h"),
  RADIUS(Quantities.RADIUS, with(Units.LENGTHS, ProfileSheet.DEGREES), "m"),
  TUNNEL(Quantities.TUNNEL_AREA, Map.of("m2", 1.0), "m2"),
  STOP(Quantities.POSITION, Map.of(), ""),
  DWELL(Quantities.DWELL, Map.of("s", 1.0, "min", 60.0), ""),
  ARRIVAL(Quantities.DWELL, Map.of(), ""),
  DEPARTURE(Quantities.DWELL, Map.of(), ""),
  PASSING(Quantities.DWELL, Map.of(), ""),
  LIMIT_UP(Quantities.SPEED, Units.SPEEDS, "km/h"),
  LIMIT_DOWN(Quantities.SPEED, Units.SPEEDS, "km/h");

  private final Quantity quantity;
  private final Map<String, Double> units;
  private final String usualUnit;

  ProfileColumn(Quantity quantity, Map<String, Double> units, String usualUnit) {
    this.quantity = quantity;
    this.units = units;
    this.usualUnit = usualUnit;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, Double> with(Map<String, Double> units, String another) {
    Map<String, Double> all = new HashMap<>(units);
    all.put(another, 1.0);
    return Map.copyOf(all);
  }

  /** A heading may have a word such as "block" beside it. A place with a unit is a position. */
  static Optional<ProfileColumn> of(Heading heading) {
    String bare =
        Stream.of(heading.words().split(" ", -1))
            .filter(word -> !Vocabulary.of("route.qualifier").contains(word))
            .collect(Collectors.joining(" "));
    return named(heading.words())
        .or(() -> bare.length() > 2 ? named(bare) : Optional.empty())
        .or(
            () ->
                isPlace(heading) && Units.LENGTHS.containsKey(heading.unit())
                    ? Optional.of(FROM)
                    : Optional.empty());
  }

  private static Optional<ProfileColumn> named(String words) {
    return Stream.of(values())
        .filter(c -> Vocabulary.of("route." + c.label()).contains(words))
        .findFirst();
  }

  /** Whether a heading such as "Location" may stand over the names of stations. */
  static boolean isPlace(Heading heading) {
    return Vocabulary.of("route.place").contains(heading.words());
  }

  /** The heading that an unknown one is probably a slip for. */
  Optional<String> nearest(Heading heading) {
    return Spelling.nearest(heading.words(), Vocabulary.inEnglishOrTurkish("route." + label()));
  }

  /** Whether a heading has a word or a unit that belongs to this column. */
  boolean isHintedBy(Heading heading) {
    return Vocabulary.holds("route." + label() + ".word", heading.words())
        || (units.containsKey(heading.unit()) && !heading.unit().matches("%|fraction"));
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
    return name.equals(ProfileSheet.DEGREES) ? Quantities.CURVE_DEGREES : quantity.in(name, toSi);
  }
}
