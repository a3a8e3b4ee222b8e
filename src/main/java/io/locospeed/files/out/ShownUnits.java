package io.locospeed.files.out;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.UnitSystem;
import io.locospeed.physics.Units;
import io.locospeed.route.KmPosts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts what people read into their units. Results are worded in metric units, since programs read
 * the same words in a summary, and are converted only on their way to a terminal or a page.
 */
public final class ShownUnits {

  /** A unit, and the factor to it from the metric one that it replaces. */
  private record Unit(String label, double factor) {}

  private static final Map<String, Unit> UK =
      Map.of(
          "km/h", new Unit("mph", Units.KMH / Units.MPH),
          "m/s", new Unit("mph", 1 / Units.MPH),
          "km", new Unit("mi", Units.KM / Units.MILE),
          "m", new Unit("yd", 1 / Units.YARD),
          "‰", new Unit("%", Units.PERMIL / Units.PERCENT));

  private static final Map<String, Unit> US = new HashMap<>(UK);

  static {
    US.put("m", new Unit("ft", 1 / Units.FOOT));
    US.put("m²", new Unit("ft²", 1 / Units.FOOT / Units.FOOT));
    US.put("m/s²", new Unit("mph/s", 1 / Units.MPH));
    US.put("m/s³", new Unit("mph/s²", 1 / Units.MPH));
    US.put("t", new Unit("short tons", Units.TONNE / Units.SHORT_TON));
    US.put("l", new Unit("US gal", 1 / Units.US_GALLON_L));
    US.put("kg", new Unit("lb", 1 / Units.POUND));
    US.put("N", new Unit("lbf", 1 / Units.LBF));
    US.put("daN", new Unit("lbf", Units.DAN / Units.LBF));
    US.put("kN", new Unit("klbf", Units.KN / Units.KLBF));
    US.put("kW", new Unit("hp", Units.KW / Units.HP));
    US.put("daN/t", new Unit("lbf/ton", Units.DAN_PER_T * Units.SHORT_TON / Units.LBF));
    US.put("N/(m/s)", new Unit("lbf/mph", Units.MPH / Units.LBF));
    US.put("N/(m/s)²", new Unit("lbf/mph²", Units.MPH * Units.MPH / Units.LBF));
    // D = 2 asin(50 ft / R), which is linear in the curvature to 0.1% above a radius of 200 m.
    US.put("1/km", new Unit("degrees", Math.toDegrees(100 * Units.FOOT / Units.KM)));
  }

  /** It ends the heading of a column whose numbers do not take the unit of their row. */
  public static final String UNITLESS = ", ρ";

  /** A longer length is given in miles. No train is so long. */
  private static final double MILES_FROM_M = 5000;

  private static final String NUMBER = "-?(?:\\d{1,3}(?:,\\d{3})+|\\d+)(?:\\.\\d+)?";
  private static final Pattern NUMBERS = Pattern.compile("(?<![\\d.])" + NUMBER);
  private static final Pattern BARE = Pattern.compile("(?:[-+\\d.,\\s±–()]|to|over:)+");
  private static final String POST = "(?:km )?(?<post>-?\\d+\\+\\d{3})(?!\\d)";

  /** A place is shown by its post in any case. */
  private static final Pattern REPEATED_POST = Pattern.compile(" \\(km -?\\d+\\+\\d{3}\\)");

  /** A quotation echoes an input, and a range that is asked for is in the unit of its key. */
  private static final String ECHO = "(?<![\\w'])'[^']+'(?!\\w)|Give a value from [^ ]+ to [^.]*";

  private static final Pattern BEFORE_POSITION =
      Pattern.compile("(?i)(?:^|\\b(?:at|from|to|reach|left|of the line) )$");
  private static final Pattern POSITION_HEADING =
      Pattern.compile("(Position|From|To|\\w+ at), k?m|Km");

  public static final ShownUnits METRIC =
      new ShownUnits(UnitSystem.METRIC, List.of(), KmPosts.PLAIN);

  private final UnitSystem system;
  private final Map<String, Unit> units;
  private final Pattern quantities;
  private final KmPosts posts;

  /** The names are the user's own, and stay as they are whatever they look like. */
  public ShownUnits(UnitSystem system, Collection<String> names, KmPosts posts) {
    this.posts = posts;
    this.system = system;
    units = system == UnitSystem.US ? US : system == UnitSystem.UK ? UK : Map.of();
    quantities =
        Pattern.compile(
            "(?<echo>"
                + ECHO
                + "|(?<![\\w.,])(?:"
                + anyOf(names.stream().filter(name -> name.matches(".*\\d.*\\p{L}.*|.*\\+.*")))
                + ")(?![\\w/]))|(?<![\\w.+])(?:"
                + POST
                + "|(?:(?<low>"
                + NUMBER
                + ")(?<join> to | ± ))?(?<value>"
                + NUMBER
                + ")(?: |(?=‰))(?<unit>"
                + anyOf(US.keySet().stream())
                + ")(?![\\w/²³]))");
  }

  private static String anyOf(Stream<String> words) {
    return words
        .sorted(Comparator.comparingInt(String::length).reversed())
        .map(word -> Pattern.quote(word) + "|")
        .collect(Collectors.joining("", "", "(?!)"));
  }

  public boolean isMetric() {
    return system == UnitSystem.METRIC;
  }

  /** For a page's script: the label and the factor of each metric unit that changes. */
  public Json json() {
    Json json = new Json();
    new TreeMap<>(units)
        .forEach(
            (metric, unit) ->
                json.object(metric).put("label", unit.label).put("factor", unit.factor, 6));
    return json;
  }

  /** Converts each number that has its unit beside it. Metres after "at" or "from" are a place. */
  public String text(String text) {
    if (isMetric()) {
      return text;
    }
    return quantities(REPEATED_POST.matcher(text).replaceAll(""));
  }

  private String quantities(String text) {
    Matcher found = quantities.matcher(text);
    StringBuilder shown = new StringBuilder();
    while (found.find()) {
      String before = text.substring(Math.max(0, found.start() - 16), found.start());
      boolean place =
          (found.start() > 0 && BEFORE_POSITION.matcher(before).find())
              || (text.startsWith(" to ", found.end())
                  && (found.start() == 0 || before.endsWith(", ")));
      found.appendReplacement(shown, Matcher.quoteReplacement(converted(found, place)));
    }
    return found.appendTail(shown).toString();
  }

  /** The same for a stop's label, which is its position if it has no name. */
  public String place(String label) {
    return label.matches(NUMBER + " m")
        ? text("at " + label).substring("at ".length())
        : text(label);
  }

  private String converted(Matcher found, boolean place) {
    if (found.group("post") != null) {
      return post(Double.parseDouble(found.group("post").replace("+", "")));
    }
    Unit unit = found.group("echo") == null ? units.get(found.group("unit")) : null;
    if (unit == null) {
      return found.group();
    }
    String low = found.group("low");
    double value = parse(found.group("value"));
    boolean metres = found.group("unit").equals("m");
    if (metres && place) {
      return (low == null ? "" : post(posts.postM(parse(low))) + found.group("join"))
          + post(posts.postM(value));
    } else if (metres && low == null && system == UnitSystem.UK && value >= Units.MILE) {
      return post(value);
    } else if (metres && low == null && value >= MILES_FROM_M) {
      return Numbers.format("%,.2f mi", value / Units.MILE);
    } else if (system == UnitSystem.UK
        && low == null
        && found.group("unit").equals("‰")
        && value != 0) {
      return Numbers.format("%s1 in %.0f", value < 0 ? "-" : "", 1000 / Math.abs(value));
    }
    return (low == null ? "" : scaled(low, unit, true) + found.group("join"))
        + scaled(found.group("value"), unit, true)
        + (unit.label.equals("%") ? "" : " ")
        + unit.label;
  }

  private String post(double positionM) {
    long chains = Math.round(Math.abs(positionM) / Units.CHAIN);
    return system == UnitSystem.US
        ? Numbers.format("MP %.2f", positionM / Units.MILE)
        : Numbers.format("%s%dm %02dch", positionM < 0 ? "-" : "", chains / 80, chains % 80);
  }

  /** It keeps about the same resolution, and at least two digits. */
  private static String scaled(String number, Unit unit, boolean grouped) {
    double value = parse(number) * unit.factor;
    int places = number.contains(".") ? number.length() - number.indexOf('.') - 1 : 0;
    places = places > 3 && Math.abs(value) > 100 ? 0 : places; // It was never rounded.
    places -= (int) Math.floor(Math.log10(unit.factor) + 0.35);
    int twoDigits = value == 0 ? 0 : 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    boolean coarse = !number.matches("-?0\\.0\\d*");
    return Numbers.format(
        "%"
            + (grouped ? "," : "")
            + "."
            + Math.max(0, coarse ? Math.max(places, twoDigits) : places)
            + "f",
        value);
  }

  private static double parse(String number) {
    return Double.parseDouble(number.replace(",", ""));
  }

  /**
   * The same for a table, in which a heading such as "Speed, km/h" gives a column or a row its
   * unit.
   */
  public List<List<String>> table(List<List<String>> rows) {
    if (isMetric()) {
      return rows;
    }
    Map<Integer, String> headings = new HashMap<>();
    List<List<String>> shown = new ArrayList<>();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (String cell : row) {
        int column = cells.size();
        // Below the first row, a bare unit says how an input was read.
        boolean heads = hasUnit(cell) && (shown.isEmpty() || !units.containsKey(cell));
        if (heads) {
          headings.put(column, cell);
        }
        boolean unitless =
            rows.get(0).size() > column && rows.get(0).get(column).endsWith(UNITLESS);
        String heading =
            unitless ? "" : hasUnit(row.get(0)) ? row.get(0) : headings.getOrDefault(column, "");
        cells.add(
            heads
                ? heading(cell)
                : hasUnit(heading) && BARE.matcher(cell).matches() && !cell.matches(".*\\d\\+.*")
                    ? NUMBERS.matcher(cell).replaceAll(number -> under(heading, number))
                    : column == 0 ? place(cell) : text(cell));
      }
      shown.add(cells);
    }
    return shown;
  }

  private static String unitOf(String heading) {
    return heading.equals("Km") ? "km" : heading.replaceFirst(".*, ", "");
  }

  private boolean hasUnit(String heading) {
    return units.containsKey(unitOf(heading));
  }

  private String heading(String heading) {
    if (POSITION_HEADING.matcher(heading).matches()) {
      return heading.equals("Km") ? "Position" : heading.replaceFirst(", k?m$", "");
    }
    String metric = unitOf(heading);
    return text(heading.substring(0, heading.length() - metric.length()))
        + Objects.requireNonNull(units.get(metric)).label;
  }

  private String under(String heading, MatchResult number) {
    return POSITION_HEADING.matcher(heading).matches()
        ? post(posts.postM(parse(number.group()) * (unitOf(heading).equals("km") ? Units.KM : 1)))
        : scaled(
            number.group(),
            Objects.requireNonNull(units.get(unitOf(heading))),
            number.group().contains(","));
  }
}
