package io.locospeed.physics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small table of y over x: linear between its points, and level beyond its ends. */
public final class Polyline {
  private final double[] xs;
  private final double[] ys;
  private final double lastX;
  private final double lastY;
  private final double maxY;

  public Polyline(double[] xs, double[] ys) {
    Numbers.require(xs.length > 0 && xs.length == ys.length, "a table needs a y for each x");
    for (int i = 1; i < xs.length; i++) {
      Numbers.require(xs[i] > xs[i - 1], "a table's x must rise");
    }
    this.xs = xs.clone();
    this.ys = ys.clone();
    lastX = xs[xs.length - 1];
    lastY = ys[ys.length - 1];
    maxY = Arrays.stream(ys).max().orElseThrow();
  }

  public static Polyline constant(double y) {
    return new Polyline(new double[] {0}, new double[] {y});
  }

  public double at(double x) {
    return x >= lastX ? lastY : within(x);
  }

  private double within(double x) {
    if (!(x > xs[0])) {
      return ys[0];
    }
    int found = Arrays.binarySearch(xs, x);
    int i = found >= 0 ? found : -found - 2;
    return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
  }

  public double max() {
    return maxY;
  }

  public Polyline times(double factor) {
    return new Polyline(xs, Arrays.stream(ys).map(y -> y * factor).toArray());
  }

  /** The sum of two tables, exact at the points of both. */
  public Polyline plus(Polyline other) {
    double[] union =
        DoubleStream.concat(Arrays.stream(xs), Arrays.stream(other.xs))
            .sorted()
            .distinct()
            .toArray();
    return new Polyline(union, Arrays.stream(union).map(x -> at(x) + other.at(x)).toArray());
  }

  /** The lower of two tables, exact at the points of both and wherever they cross. */
  public Polyline atMost(Polyline other) {
    Polyline gap = plus(other.times(-1));
    double[] union =
        DoubleStream.concat(
                Arrays.stream(gap.xs),
                IntStream.range(1, gap.xs.length)
                    .filter(i -> gap.ys[i - 1] * gap.ys[i] < 0)
                    .mapToDouble(
                        i ->
                            gap.xs[i]
                                - gap.ys[i]
                                    * (gap.xs[i] - gap.xs[i - 1])
                                    / (gap.ys[i] - gap.ys[i - 1])))
            .sorted()
            .distinct()
            .toArray();
    return new Polyline(
        union, Arrays.stream(union).map(x -> Math.min(at(x), other.at(x))).toArray());
  }
}
