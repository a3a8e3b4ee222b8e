package io.locospeed.files.log;

import io.locospeed.files.table.Heading;
import io.locospeed.physics.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column of a log can be, with its usual English and Turkish headings and its units. */
public enum Channel {
  TIME(
      "t|time|timestamp|time stamp|stamp|date time|datetime|utc|epoch|unix time|elapsed|elapsed time|ts|"
          + "zaman|saat|tarih saat|tarih zaman|zaman damgasi|sure",
      "time|timestamp|datetime|utc|epoch|zaman|saat"),
  /** Where the date has a column of its own. */
  DATE("date|tarih|day|gun", "date|tarih"),
  SPEED(
      "speed|v|vel|velocity|train speed|actual speed|hiz|tren hizi|surat",
      "speed|vel|velocity|spd|hiz|hizi"),
  POSITION(
      "position|pos|km|km post|kilometre|kilometer|chainage|distance|odometer|odo|mileage|milepost|konum|mesafe|yol",
      "position|distance|odometer|chainage|konum|konumu|mesafe"),
  LATITUDE("latitude|lat|enlem", "latitude|lat|enlem"),
  LONGITUDE("longitude|lon|long|lng|boylam", "longitude|lon|lng|boylam"),
  /** Only a survey reads it. */
  HEIGHT(
      "height|altitude|alt|elevation|ele|alt msl|rakim|yukseklik|kot", "altitude|elevation|height"),
  /** Traction, and dynamic braking too where it goes below zero. */
  FORCE(
      "force|effort|tractive effort|tractive force|traction|traction force|te|throttle|notch|throttle notch|"
          + "cer|cer kuvveti|kuvvet|kademe|cer kademesi|gaz kademesi",
      "force|effort|traction|throttle|notch|cer|kuvvet|kuvveti|kademe"),
  BRAKE(
      "dynamic brake|dynamic brake force|electric brake|ed brake|brake|braking|brake force|braking force|brake effort|"
          + "braking effort|dinamik fren|dinamik fren kuvveti|fren|fren kuvveti",
      "dynamic|dinamik|regen|regenerative"),
  FRICTION_BRAKE(
      "friction brake|air brake|train brake|pneumatic brake|brake cylinder|brake cylinder pressure|bcp|"
          + "hava freni|pnomatik fren|fren silindiri|fren silindir basinci",
      "friction|pneumatic|cylinder|pnomatik|silindir|silindiri"),
  SLIP("slip|wheel slip|wheelslip|patinaj", "slip|patinaj");

  /** With one of these, a heading is about the signal and not the signal itself. */
  private static final Pattern NOT_IT =
      Pattern.compile(
          "\\b(limit|max|min|maximum|ref|reference|target|set|setpoint|demand|demanded|permitted|wind|fan|engine|motor|error|"
              + "type|status|available|accuracy|quality|valid|zone|pipe|lever|handle|current|voltage|azami|hedef|referans|siniri|limiti)\\b");

  private static final Pattern BRAKING = Pattern.compile("\\b(brake|braking|fren|freni)\\b");

  private final Pattern exact;
  private final Pattern word;

  Channel(String headings, String words) {
    exact = Pattern.compile(headings);
    word = Pattern.compile("\\b(" + words + ")\\b");
  }

  /** The name in {@code --column}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The index of the heading that fits best; -1 if none does. */
  public int among(List<String> headings) {
    return IntStream.range(0, headings.size())
        .boxed()
        .filter(i -> fit(Heading.of(headings.get(i))) > 0)
        .max(Comparator.comparingInt(i -> fit(Heading.of(headings.get(i)))))
        .orElse(-1);
  }

  /** How well a heading fits: 2 for a usual heading, 1 for one with a telling word, or 0. */
  int fit(Heading heading) {
    String words = heading.words();
    if (exact.matcher(words).matches()) {
      return 2;
    }
    boolean braking = BRAKING.matcher(words).find();
    boolean isBrake = this == BRAKE || this == FRICTION_BRAKE;
    boolean rightKind = isBrake == (braking || words.contains("regen"));
    boolean rightUnit =
        heading.unit().isEmpty() || units().containsKey(heading.unit()) || this == TIME;
    return rightKind && rightUnit && word.matcher(words).find() && !NOT_IT.matcher(words).find()
        ? 1
        : 0;
  }

  /** Each unit with its factor to SI. A percentage and a notch are shares of the envelope. */
  Map<String, Double> units() {
    return switch (this) {
      case TIME ->
          Map.of(
              "s", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9, "min", 60.0, "h", 3600.0, "days",
              86_400.0);
      case SPEED -> Units.SPEEDS;
      case POSITION -> Map.of("m", 1.0, "km", Units.KM, "mi", 1609.344, "ft", 0.3048);
      case LATITUDE, LONGITUDE -> Map.of("deg", 1.0);
      case HEIGHT -> Map.of("m", 1.0, "ft", 0.3048);
      case FORCE, BRAKE ->
          Map.of(
              "kN", Units.KN, "N", 1.0, "daN", Units.DAN, "lbf", 4.4482216, "%", 0.01, "notch",
              1.0);
      case FRICTION_BRAKE ->
          Map.of(
              "kN", Units.KN, "N", 1.0, "%", 0.01, "bar", 1.0, "kPa", 0.01, "psi", 0.0689476,
              "flag", 1.0);
      case SLIP -> Map.of("flag", 1.0);
      case DATE -> Map.of();
    };
  }
}
