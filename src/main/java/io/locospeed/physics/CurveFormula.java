package io.locospeed.physics;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * A published formula for the resistance in a curve of radius R, with a as the bogie's wheelbase.
 *
 * @param equation its number in Akbayır and Çakır (2017); zero if it is from another source
 * @param printed in daN/t
 * @param fromM the least radius that it is stated for; zero where none is
 * @param poleM at and below this radius it gives nothing that makes sense
 */
public record CurveFormula(
    String id,
    int equation,
    String source,
    String printed,
    double fromM,
    double poleM,
    DoubleBinaryOperator shape) {
  /** No file may give a sharper curve. */
  public static final double MIN_RADIUS_M = 15;

  /** Röckl's formula is from main lines, and grows without bound as the radius nears 30 m. */
  private static final double ROECKL_FROM_M = 50;

  /** Assumed where none is given: a Y25 bogie's. */
  public static final double ASSUMED_WHEELBASE_M = 1.8;

  public static final CurveFormula ROECKL =
      new CurveFormula(
          "roeckl",
          60,
          "Röckl; also equations 56 and 57",
          "650/(R − 55) from 300 m up, 500/(R − 30) below",
          ROECKL_FROM_M,
          30,
          (radius, a) -> radius >= 300 ? 650 / (radius - 55) : 500 / (radius - 30));

  public static final List<CurveFormula> ALL =
      List.of(
          shifted("lukaszewicz", 52, "Lukaszewicz", 780, 350),
          over("profillidis", 53, "Profillidis, with k = 800", 800),
          over("profillidis-low", 0, "Profillidis, the least k", 500),
          over("profillidis-high", 0, "Profillidis, the most k", 1200),
          wheelbase("sachs", 54, "Sachs", 162, 160),
          over("iwnicki", 55, "Iwnicki", 611.6),
          over("iwnicki-lubricated", 0, "Iwnicki, with flange lubrication", 611.6 / 2),
          over("iwnicki-starting", 0, "Iwnicki, at starting", 611.6 * 2),
          over("sncf", 58, "SNCF, Italy and TCDD", 800),
          over("rangelov", 59, "Rangelov", 623.7),
          ROECKL,
          shifted(
              "roeckl-wide",
              0,
              "Röckl's upper branch alone, as the traction calculations use it",
              650,
              300),
          over(
              "china", 61, "China; times curve length ÷ train length, if the train is longer", 600),
          wheelbase("protopapadakis-summer", 62, "Protopapadakis, summer", 232.2, 103.4),
          wheelbase("protopapadakis-winter", 63, "Protopapadakis, winter", 175, 77.6),
          over("united-states", 0, "United States, in Beni (2021)", 446));

  public static CurveFormula byId(String id) {
    return ALL.stream().filter(formula -> formula.id.equals(id)).findFirst().orElseThrow();
  }

  private static CurveFormula over(String id, int equation, String source, double k) {
    return new CurveFormula(
        id, equation, source, Numbers.plain(k) + "/R", 0, 0, (radius, a) -> k / radius);
  }

  private static CurveFormula shifted(String id, int equation, String source, int k, double fromM) {
    return new CurveFormula(
        id, equation, source, k + "/(R − 55)", fromM, 55, (radius, a) -> k / (radius - 55));
  }

  private static CurveFormula wheelbase(
      String id, int equation, String source, double k, double perM) {
    String printed = "(" + Numbers.plain(k) + " + " + Numbers.plain(perM) + "a)/R";
    return new CurveFormula(
        id, equation, source, printed, 0, 0, (radius, a) -> (k + perM * a) / radius);
  }

  /** Straight track has an infinite radius. */
  public double danPerT(double radiusM, double wheelbaseM) {
    Numbers.require(radiusM > poleM, "the radius is at or below the formula's pole");
    return shape.applyAsDouble(radiusM, wheelbaseM);
  }

  public double danPerT(double radiusM) {
    return danPerT(radiusM, ASSUMED_WHEELBASE_M);
  }
}
