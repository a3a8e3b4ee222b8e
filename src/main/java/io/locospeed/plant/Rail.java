package io.locospeed.plant;

import io.locospeed.route.Direction;
import io.locospeed.route.Section;
import java.util.Comparator;

/** The peak coefficient of adhesion along the line, under a group of axles. Allocates nothing. */
final class Rail {
  private final double adhesion;
  private final Section[] patches;
  private final double lengthM;
  private int firstPatch;

  /** The axles are spread evenly over a length. */
  Rail(Conditions conditions, Direction direction, double lengthM) {
    this.lengthM = Math.max(1, lengthM);
    adhesion = conditions.railAdhesion();
    patches =
        conditions.patches().stream()
            .map(direction::travel)
            .sorted(Comparator.comparingDouble(Section::fromM))
            .toArray(Section[]::new);
  }

  /** The mean over the axles, with the first at this place. They enter a patch one by one. */
  double adhesionAt(double headM) {
    while (firstPatch > 0 && patches[firstPatch - 1].toM() > headM - lengthM) {
      firstPatch--;
    }
    while (firstPatch < patches.length && patches[firstPatch].toM() <= headM - lengthM) {
      firstPatch++;
    }
    double mean = adhesion;
    for (int i = firstPatch; i < patches.length && patches[i].fromM() < headM; i++) {
      Section patch = patches[i];
      double coveredM = Math.min(headM, patch.toM()) - Math.max(headM - lengthM, patch.fromM());
      mean += Math.max(0, coveredM) / lengthM * (patch.value() - adhesion);
    }
    return mean;
  }
}
