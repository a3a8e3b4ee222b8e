package io.locospeed.survey;

import io.locospeed.files.CentreLine;
import io.locospeed.physics.Earth;
import io.locospeed.route.Stop;
import java.util.List;

/**
 * A line on the earth as a survey has it.
 *
 * @param pointsM x, y and z of each point
 * @param heightsM one for each point; NaN where it has none
 * @param noiseM one standard deviation of the fixes that it was made from
 * @param stops where the train stood, as distances along it
 * @param breaksM where the fixes jumped or were missing, which puts a kink in the line
 * @param doubts what the user should know of it
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
public record Alignment(
    double[] pointsM,
    double[] heightsM,
    double noiseM,
    List<Stop> stops,
    List<Double> breaksM,
    List<String> doubts) {
  public static Alignment of(CentreLine line) {
    return new Alignment(line.pointsM(), line.heightsM(), 0, List.of(), List.of(), List.of());
  }

  /** The distance along a line of each of its points. */
  static double[] distancesM(double[] pointsM) {
    double[] distancesM = new double[pointsM.length / 3];
    for (int i = 1; i < distancesM.length; i++) {
      distancesM[i] = distancesM[i - 1] + Earth.distanceM(pointsM, 3 * i, pointsM, 3 * i - 3);
    }
    return distancesM;
  }
}
