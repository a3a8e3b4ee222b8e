package io.locospeed.files.table;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, split into what it names and its unit.
 *
 * @param words lower case, without accents or punctuation
 * @param unit a unit's one name, or the bracketed text where that is none; empty where there is no
 *     unit
 */
public record Heading(String words, String unit) {
  private static final Map<String, String> UNITS = Vocabulary.units();
  private static final Pattern BRACKETS = Pattern.compile("[(\\[（【]([^)\\]）】]*)[)\\]）】]");
  private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern JOINING_WORD = Pattern.compile(" (in|en|em|в)$");

  /** These name both the column and its unit. */
  private static final Pattern KILOMETRES =
      Pattern.compile(
          "(km|pk|км|километр|公里标|kilomet(re|er|ro)|quilometro|streckenkilometer|point kilometrique|punto kilometrico)( .*)?");

  private static final Pattern MILES =
      Pattern.compile("((begin|from|start|end|to) )?(mile ?post|mp|miles)");

  /** Splits a heading such as "Hız (km/h)" or "speed_limit_kmh". */
  public static Heading of(String text) {
    Matcher brackets = BRACKETS.matcher(text);
    if (brackets.find()) {
      String inside = brackets.group(1);
      return new Heading(words(brackets.replaceAll(" ")), unitOf(inside).orElse(inside.strip()));
    }
    String words = words(text);
    for (int space = words.indexOf(' '); space >= 0; space = words.indexOf(' ', space + 1)) {
      String unit = UNITS.get(words.substring(space + 1));
      if (unit != null) {
        return new Heading(JOINING_WORD.matcher(words.substring(0, space)).replaceAll(""), unit);
      }
    }
    return new Heading(
        words,
        KILOMETRES.matcher(words).matches() ? "km" : MILES.matcher(words).matches() ? "mi" : "");
  }

  /** The unit that a cell of a units row names. */
  public static Optional<String> unitOf(String text) {
    String words = words(text).replaceFirst("^(in|en|em) ", "");
    return Optional.ofNullable(UNITS.getOrDefault(words, UNITS.get(words.replace(" ", ""))));
  }

  private static String words(String text) {
    return Vocabulary.plain(CAMEL_CASE.matcher(text).replaceAll(" "));
  }
}
