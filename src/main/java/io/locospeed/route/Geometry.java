package io.locospeed.route;

import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;
import java.util.Arrays;

/**
 * A route's centre line on the earth, with the route's position of each of its points. Immutable.
 */
public final class Geometry {
  /** x, y and z of each point, in the order of rising positions. */
  final double[] pointsM;

  final double[] positionsM;

  /**
   * Positions are measured along the line from its first point.
   *
   * @param pointsM x, y and z of at least two points, with no two in a row the same
   * @param way whether positions rise or fall from the first point
   */
  public Geometry(double[] pointsM, double firstM, Direction way) {
    int count = pointsM.length / 3;
    Numbers.require(count >= 2, "a centre line needs two points");
    this.pointsM = new double[3 * count];
    positionsM = new double[count];
    double alongM = 0;
    for (int i = 0; i < count; i++) {
      alongM += i == 0 ? 0 : Earth.distanceM(pointsM, 3 * i, pointsM, 3 * i - 3);
      int index = way == Direction.UP ? i : count - 1 - i;
      System.arraycopy(pointsM, 3 * i, this.pointsM, 3 * index, 3);
      positionsM[index] = firstM + way.positionM(alongM);
    }
  }

  public double[] pointsM() {
    return pointsM.clone();
  }

  public double startM() {
    return positionsM[0];
  }

  public double endM() {
    return positionsM[positionsM.length - 1];
  }

  /** The index of the point that starts the segment at a position. The end segments run on. */
  int segmentAt(double positionM) {
    int found = Arrays.binarySearch(positionsM, positionM);
    return Math.max(0, Math.min(positionsM.length - 2, found >= 0 ? found : -found - 2));
  }

  /** Writes x, y and z of the place at a position, or so far to the left of it. */
  public void pointAt(double positionM, double leftM, double[] into) {
    int i = segmentAt(positionM);
    double lengthM = positionsM[i + 1] - positionsM[i];
    double x = pointsM[3 * i];
    double y = pointsM[3 * i + 1];
    double z = pointsM[3 * i + 2];
    double dx = (pointsM[3 * i + 3] - x) / lengthM;
    double dy = (pointsM[3 * i + 4] - y) / lengthM;
    double dz = (pointsM[3 * i + 5] - z) / lengthM;
    double alongM = positionM - positionsM[i];
    // Left is up × forward.
    double left = leftM / Math.sqrt(x * x + y * y + z * z);
    into[0] = x + alongM * dx + left * (y * dz - z * dy);
    into[1] = y + alongM * dy + left * (z * dx - x * dz);
    into[2] = z + alongM * dz + left * (x * dy - y * dx);
  }
}
