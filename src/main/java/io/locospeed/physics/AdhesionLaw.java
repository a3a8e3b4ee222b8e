package io.locospeed.physics;

import java.util.List;

/**
 * The adhesion coefficient over speed. Every law has one shape: floor + scale ÷ (offset + V), V in
 * km/h.
 */
public record AdhesionLaw(
    String id, String source, String printed, double floor, double scaleKmh, double offsetKmh) {
  public static final List<AdhesionLaw> ALL =
      List.of(
          new AdhesionLaw(
              "china",
              "Chinese Railways, electric locomotives",
              "0.24 + 8/(100 + 8V)",
              0.24,
              1,
              12.5),
          new AdhesionLaw(
              "curtius-kniffler", "Curtius and Kniffler", "0.161 + 7.5/(V + 44)", 0.161, 7.5, 44),
          new AdhesionLaw(
              "huiyion-bernhard",
              "Huiyion and Bernhard",
              "0.33(8 + 0.1V)/(8 + 0.2V)",
              0.165,
              6.6,
              40),
          italian("italy-dry", "dry rail", 0.35, 0.011),
          italian("italy-wet", "wet rail", 0.25, 0.011),
          italian("italy-dry-controlled", "dry rail, slip control", 0.38, 0.005),
          italian("italy-wet-controlled", "wet rail, slip control", 0.30, 0.005),
          new AdhesionLaw("poor-rail", "The start of rain, fog or frost", "0.18", 0.18, 0, 1));

  public static AdhesionLaw constant(double coefficient) {
    return new AdhesionLaw(
        Numbers.plain(coefficient), "given", Numbers.plain(coefficient), coefficient, 0, 1);
  }

  private static AdhesionLaw italian(String id, String rail, double atRest, double k) {
    return new AdhesionLaw(
        id, "Italy, " + rail, atRest + "/(1 + " + k + "V)", 0, atRest / k, 1 / k);
  }

  public double coefficient(double speedMps) {
    return floor + scaleKmh * Units.KMH / (offsetKmh * Units.KMH + speedMps);
  }
}
