package io.locospeed.route;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;

/** Finds the place on a centre line that is nearest to a fix. For one thread; allocates nothing. */
public final class MapMatcher {
  /** The line runs straight on for this far beyond its ends, where a train may stand. */
  private static final double RUN_ON_M = 100;

  private final Geometry line;
  private final double[] fix = new double[3];
  private double positionM;
  private double offsetM;
  private boolean atEnd;

  public MapMatcher(Geometry line) {
    this.line = line;
  }

  public void setFix(double latitudeDeg, double longitudeDeg) {
    Earth.toPoint(latitudeDeg, longitudeDeg, fix, 0);
  }

  /** The same from x, y and z. */
  public void setFix(double[] pointM) {
    System.arraycopy(pointM, 0, fix, 0, 3);
  }

  /** Matches the fix to the stretch between two positions, whose ends may be infinite. */
  public void match(double fromM, double toM) {
    double lowM = max(fromM, line.startM() - RUN_ON_M);
    double highM = min(toM, line.endM() + RUN_ON_M);
    double[] points = line.pointsM;
    double[] positions = line.positionsM;
    double leastSquare = Double.POSITIVE_INFINITY;
    positionM = Double.NaN;
    int first = line.segmentAt(lowM);
    int last = line.segmentAt(highM);
    for (int i = first; i <= last && lowM <= highM; i++) {
      double lengthM = positions[i + 1] - positions[i];
      double towardsM = 0;
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        double toFixM = fix[axis] - points[3 * i + axis];
        towardsM += toFixM * (points[3 * i + 3 + axis] - points[3 * i + axis]) / lengthM;
        square += toFixM * toFixM;
      }
      double alongM =
          Numbers.clamp(
              towardsM,
              i == first ? lowM - positions[i] : 0,
              i == last ? highM - positions[i] : lengthM);
      square += alongM * (alongM - 2 * towardsM);
      if (square < leastSquare) {
        leastSquare = square;
        positionM = positions[i] + alongM;
      }
    }
    offsetM = Math.sqrt(max(0, leastSquare));
    atEnd = !(positionM > lowM + 1e-3 && positionM < highM - 1e-3);
  }

  /**
   * Matches the fix to the whole line, and says whether that is sure: no stretch that is well apart
   * along the line lies within a margin as near.
   */
  public boolean matchAnywhere(double marginM) {
    match(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double bestM = positionM;
    double bestOffsetM = offsetM;
    double apartM = 3 * (bestOffsetM + marginM);
    match(Double.NEGATIVE_INFINITY, bestM - apartM);
    double rivalOffsetM = offsetM;
    match(bestM + apartM, Double.POSITIVE_INFINITY);
    rivalOffsetM = min(rivalOffsetM, offsetM);
    positionM = bestM;
    offsetM = bestOffsetM;
    atEnd = false;
    return rivalOffsetM > bestOffsetM + marginM;
  }

  /** NaN if the stretch lies off the line. */
  public double positionM() {
    return positionM;
  }

  /** Whether the fix lies beyond the stretch that it was matched to. */
  public boolean atEnd() {
    return atEnd;
  }

  /** How far the fix is from that place. */
  public double offsetM() {
    return offsetM;
  }
}
