package io.locospeed.scoring;

import io.locospeed.physics.Numbers;
import io.locospeed.plant.Plant;
import io.locospeed.route.Direction;
import io.locospeed.route.TimingPoint;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** When the true train reaches each timing point. */
final class Punctuality {
  /** Further off its timing point than this, a run has broken its timetable. */
  private static final double TOLERANCE_S = 5;

  private static final double PERSON_TOLERANCE_S = 15;

  private final double toleranceS;

  private final Plant plant;
  private final Direction direction;
  private final List<TimingPoint> points;
  private final double[] passedS;
  private int next;

  Punctuality(Plant plant, Scenario scenario) {
    this.plant = plant;
    toleranceS = scenario.advised() ? PERSON_TOLERANCE_S : TOLERANCE_S;
    direction = scenario.journey().direction();
    points = scenario.timetable();
    passedS = new double[points.size()];
    Arrays.fill(passedS, Double.NaN);
  }

  void observe() {
    while (next < passedS.length
        && plant.travelM() >= direction.travelM(points.get(next).positionM())) {
      passedS[next++] = plant.timeS();
    }
  }

  /** NaN for a point that was not reached. A stop is reached when the train comes to rest at it. */
  List<Double> reachedS(List<RunResult.Arrival> arrivals) {
    return IntStream.range(0, passedS.length)
        .mapToObj(
            i ->
                arrivals.stream()
                    .filter(a -> a.stop().positionM() == points.get(i).positionM())
                    .map(RunResult.Arrival::timeS)
                    .findFirst()
                    .orElse(passedS[i]))
        .toList();
  }

  List<Violation> violations(List<Double> reachedS) {
    List<Violation> found = new ArrayList<>();
    for (int i = 0; i < passedS.length; i++) {
      double missS = points.get(i).missS(reachedS.get(i));
      if (Math.abs(missS) > toleranceS) {
        double atM = points.get(i).positionM();
        found.add(
            new Violation(
                Violation.Kind.OFF_TIME,
                atM,
                reachedS.get(i),
                Numbers.format(
                    "the train was %.1f s %s at %.0f m",
                    Math.abs(missS), missS > 0 ? "late" : "early", atM)));
      }
    }
    return found;
  }
}
