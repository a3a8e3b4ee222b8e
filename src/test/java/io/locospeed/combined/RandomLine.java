package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Gradients and limits from 0 m on: invented, or a piece of a real line.
 *
 * @param gradients in ‰ towards higher positions
 * @param limits in km/h
 */
record RandomLine(int lengthM, List<Section> gradients, List<Section> limits) {

  static RandomLine invented(Dice dice, double steepestPermil) {
    int lengthM = dice.whole(600, 7000);
    double mostPermil = steepestPermil * dice.oneOf(0, 0.4, 1, 1);
    List<Section> gradients = new ArrayList<>();
    List<Section> limits = new ArrayList<>();
    for (int atM = 0; atM < lengthM; ) {
      int toM = Math.min(lengthM, atM + dice.whole(50, 1500));
      gradients.add(
          new Section(atM, toM, Math.rint(10 * dice.between(-mostPermil, mostPermil)) / 10));
      atM = toM;
    }
    for (int atM = 0; atM < lengthM; ) {
      int toM = Math.min(lengthM, atM + dice.whole(100, 4000));
      limits.add(new Section(atM, toM, 10 * dice.whole(3, 14)));
      atM = toM;
    }
    return new RandomLine(lengthM, gradients, limits);
  }

  static RandomLine pieceOf(Route route, Dice dice) {
    int lengthM = dice.whole(2000, 7000);
    double fromM = dice.whole(route.startM(), route.endM() - lengthM);
    return new RandomLine(
        lengthM,
        cut(route.gradients(), fromM, lengthM, Units.PERMIL),
        cut(route.limits(), fromM, lengthM, Units.KMH));
  }

  private static List<Section> cut(List<Section> all, double fromM, int lengthM, double unit) {
    List<Section> piece = new ArrayList<>();
    for (Section one : all) {
      double startM = Math.rint(Math.max(0, one.fromM() - fromM));
      double endM = Math.rint(Math.min(lengthM, one.toM() - fromM));
      if (startM < endM) {
        piece.add(new Section(startM, endM, Math.rint(10 * one.value() / unit) / 10));
      }
    }
    return piece;
  }

  double steepestPermil() {
    return gradients.stream().mapToDouble(s -> Math.abs(s.value())).max().orElse(0);
  }

  double topKmh() {
    return limits.stream().mapToDouble(Section::value).max().orElseThrow();
  }

  /** With a direction, the limits hold for that alone, and the other has none to speak of. */
  String yaml(String direction) {
    String other =
        Numbers.format(
            ", {from_m: 0, to_m: %d, limit_kmh: 300, direction: %s}",
            lengthM, direction.equals("up") ? "down" : "up");
    return "  limits: ["
        + (direction.isEmpty()
            ? list(limits, "limit_kmh")
            : list(limits, "direction: " + direction + ", limit_kmh") + other)
        + "]\n  gradients: ["
        + list(gradients, "gradient_permil")
        + "]\n";
  }

  private static String list(List<Section> sections, String key) {
    return sections.stream()
        .map(
            s ->
                Numbers.format(
                    "{from_m: %.0f, to_m: %.0f, %s: %s}", s.fromM(), s.toM(), key, s.value()))
        .collect(Collectors.joining(", "));
  }
}
