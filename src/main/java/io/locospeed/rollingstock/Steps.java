package io.locospeed.rollingstock;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value that changes in steps with the speed, as the tables of ETCS do. Each step includes its
 * upper end.
 */
public final class Steps {
  /** The upper end of each step but the last, in rising order. */
  private final double[] topsMps;

  private final double[] values;

  private Steps(double[] topsMps, double[] values) {
    this.topsMps = topsMps;
    this.values = values;
  }

  public static Steps constant(double value) {
    return new Steps(new double[0], new double[] {value});
  }

  /** A function that changes only at these speeds. */
  public static Steps of(DoubleStream edgesMps, DoubleUnaryOperator function) {
    double[] tops = edgesMps.sorted().distinct().toArray();
    return new Steps(
        tops,
        IntStream.rangeClosed(0, tops.length)
            .mapToDouble(
                i ->
                    function.applyAsDouble(
                        i < tops.length ? tops[i] : i == 0 ? 0 : tops[i - 1] + 1))
            .toArray());
  }

  public Steps with(Steps other, DoubleBinaryOperator rule) {
    return of(
        DoubleStream.concat(DoubleStream.of(topsMps), DoubleStream.of(other.topsMps)),
        mps -> rule.applyAsDouble(at(mps), other.at(mps)));
  }

  public Steps times(Steps other) {
    return with(other, (a, b) -> a * b);
  }

  public double at(double speedMps) {
    return values[indexAt(speedMps)];
  }

  public int indexAt(double speedMps) {
    int i = 0;
    while (i < topsMps.length && speedMps > topsMps[i]) {
      i++;
    }
    return i;
  }

  public double value(int index) {
    return values[index];
  }

  /** Minus infinity before the first step, and infinite for the last. */
  public double topMps(int index) {
    return index < 0
        ? Double.NEGATIVE_INFINITY
        : index < topsMps.length ? topsMps[index] : Double.POSITIVE_INFINITY;
  }

  /** The values up to a speed. */
  public DoubleStream upTo(double speedMps) {
    return Arrays.stream(values, 0, indexAt(speedMps) + 1);
  }
}
