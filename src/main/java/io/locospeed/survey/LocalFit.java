package io.locospeed.survey;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;

/** Smooths values along a line by a weighted straight-line fit around each place. */
final class LocalFit {
  private LocalFit() {}

  /** The places rise. Each fit takes in so many metres to either side, on average. */
  static double[] smoothed(double[] placesM, double[] values, double halfWidthM, boolean robust) {
    int count = placesM.length;
    double points = 2 * halfWidthM * count / (placesM[count - 1] - placesM[0]);
    if (count < 4 || points < 4) {
      return values;
    }
    // The fit loses its digits on large numbers, and on a line of any length only the near ones
    // count.
    double[] smoothed = new double[count];
    int reach = (int) Math.min(count, points + 1);
    for (int from = 0; from < count; from += 4 * reach) {
      int low = Math.max(0, from - reach);
      int high = Math.min(count, from + 5 * reach);
      double[] x = IntStream.range(low, high).mapToDouble(i -> placesM[i] - placesM[low]).toArray();
      double[] y = IntStream.range(low, high).mapToDouble(i -> values[i] - values[low]).toArray();
      double[] fitted =
          new LoessInterpolator(Math.min(1, points / x.length), robust ? 2 : 0).smooth(x, y);
      for (int i = from; i < Math.min(count, from + 4 * reach); i++) {
        smoothed[i] = values[low] + (Double.isNaN(fitted[i - low]) ? y[i - low] : fitted[i - low]);
      }
    }
    return smoothed;
  }
}
