package io.locospeed.files.keys;

import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The names under which a key may be written, one for each unit of its dimension. */
public final class KeyNames {
  /**
   * One way to write a key.
   *
   * @param unit for messages
   * @param factors from each unit in the name to the declared one; that of a divisor is inverted
   */
  public record Name(String name, String unit, List<Double> factors) {
    public double factor() {
      return factors.stream().reduce(1.0, (a, b) -> a * b);
    }
  }

  private record Unit(String suffix, String label, double toSi) {}

  /** For a radius, by the American chord definition. */
  static final String DEGREES = "deg";

  private static final String PER = "per";

  private static final List<Unit> SPEEDS =
      List.of(
          new Unit("kmh", "km/h", Units.KMH),
          new Unit("mph", "mph", Units.MPH),
          new Unit("mps", "m/s", 1));

  private static final List<Unit> TIMES =
      List.of(new Unit("s", "s", 1), new Unit("ms", "ms", 1e-3), new Unit("min", "min", 60));

  private static final List<List<Unit>> DIMENSIONS =
      List.of(
          SPEEDS,
          TIMES,
          List.of(
              new Unit("m", "m", 1),
              new Unit("km", "km", Units.KM),
              new Unit("mm", "mm", 1e-3),
              new Unit("mi", "mi", Units.MILE),
              new Unit("ft", "ft", Units.FOOT),
              new Unit("in", "in", Units.FOOT / 12)),
          List.of(new Unit("m2", "m²", 1), new Unit("ft2", "ft²", Units.FOOT * Units.FOOT)),
          List.of(
              new Unit("t", "t", Units.TONNE),
              new Unit("kg", "kg", 1),
              new Unit("short_tons", "short tons", Units.SHORT_TON),
              new Unit("lb", "lb", Units.POUND)),
          List.of(
              new Unit("kn", "kN", Units.KN),
              new Unit("n", "N", 1),
              new Unit("dan", "daN", Units.DAN),
              new Unit("lbf", "lbf", Units.LBF),
              new Unit("klbf", "klbf", Units.KLBF)),
          List.of(
              new Unit("kw", "kW", Units.KW),
              new Unit("w", "W", 1),
              new Unit("hp", "hp", Units.HP)),
          List.of(
              new Unit("mps2", "m/s²", 1),
              new Unit("ftps2", "ft/s²", Units.FOOT),
              new Unit("mph_per_s", "mph/s", Units.MPH),
              new Unit("kmh_per_s", "km/h/s", Units.KMH)),
          List.of(
              new Unit("mps3", "m/s³", 1),
              new Unit("ftps3", "ft/s³", Units.FOOT),
              new Unit("mph_per_s2", "mph/s²", Units.MPH)),
          List.of(new Unit("l", "l", 1), new Unit("us_gal", "US gal", Units.US_GALLON_L)),
          List.of(new Unit("h", "h", 3600)),
          List.of(new Unit("permil", "‰", Units.PERMIL), new Unit("percent", "%", Units.PERCENT)));

  private KeyNames() {}

  /** The declared name comes first. */
  public static List<Name> of(Key<?> key) {
    List<String> words = List.of(key.name().split("_", -1));
    int first = firstUnit(words);
    List<Name> all = List.of(new Name(String.join("_", words.subList(0, first)), "", List.of()));
    boolean divides = false;
    for (String word : words.subList(first, words.size())) {
      all = extended(all, word, divides);
      divides |= word.equals(PER);
    }
    return key.shape() instanceof Shape.Radius
        ? Stream.concat(
                all.stream(),
                Stream.of(new Name(key.name().replaceFirst("m$", DEGREES), DEGREES, List.of())))
            .toList()
        : all;
  }

  /** A key, or a path to one, without its unit: the same for each way of writing it. */
  public static String stem(String name) {
    List<String> words =
        List.of(
            name.replaceFirst("short_tons?", "t")
                .replaceFirst("(?<=gradient_error)_percent", "_permil")
                .split("_", -1));
    return String.join("_", words.subList(0, firstUnit(words)));
  }

  private static int firstUnit(List<String> words) {
    int first = words.size();
    // A share in per cent is no gradient.
    while (first > 1
        && !words.contains("percent")
        && (words.get(first - 1).equals(PER)
            || !units(words.get(first - 1), true).isEmpty()
            || !units(words.get(first - 1), false).isEmpty())) {
      first--;
    }
    return first;
  }

  private static List<Name> extended(List<Name> stems, String word, boolean divides) {
    List<Unit> units = word.equals(PER) ? List.of(new Unit(PER, PER, 1)) : units(word, divides);
    // After "per", mps2 is the square of a speed, and no acceleration.
    int power = divides && word.matches("(kmh|mps)2") ? 2 : 1;
    List<Name> longer = new ArrayList<>();
    for (Name stem : stems) {
      for (Unit unit : units) {
        double factor =
            Math.pow(
                divides ? units.get(0).toSi / unit.toSi : unit.toSi / units.get(0).toSi, power);
        longer.add(
            new Name(
                (stem.name.isEmpty() ? "" : stem.name + "_") + unit.suffix,
                (stem.unit + " " + unit.label).strip(),
                Stream.concat(stem.factors.stream(), Stream.of(factor)).toList()));
      }
    }
    return longer;
  }

  /** The units that may stand in place of a word, with its own first; none if it is no unit. */
  private static List<Unit> units(String word, boolean divides) {
    List<Unit> dimension =
        divides && word.matches("(kmh|mps)2")
            ? SPEEDS.stream()
                .map(unit -> new Unit(unit.suffix + "2", "(" + unit.label + ")²", unit.toSi))
                .toList()
            : DIMENSIONS.stream()
                .filter(units -> units.stream().anyMatch(unit -> unit.suffix.equals(word)))
                .findFirst()
                .orElse(List.of());
    return dimension.stream()
        .filter(unit -> !(divides && dimension.equals(TIMES)) || unit.suffix.equals(word))
        .flatMap(
            unit ->
                divides && unit.suffix.endsWith("tons")
                    ? Stream.of(new Unit("short_ton", "short ton", unit.toSi), unit)
                    : Stream.of(unit))
        .sorted(Comparator.comparing(unit -> !unit.suffix.equals(word)))
        .toList();
  }
}
