package io.locospeed.rollingstock;

import io.locospeed.physics.Units;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * The conversion model of SUBSET-026, A.3.7 to A.3.9: the decelerations and the build-up times of a
 * train that states only its brake percentage.
 */
public final class BrakeConversion {
  /** The brake position. */
  public enum Position {
    PASSENGER_P,
    FREIGHT_P,
    FREIGHT_G;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The service brake counts on no higher brake percentage than this. */
  public static final double MOST_SERVICE_PERCENT = 135;

  private static final double[] BAND_TOPS_KMH = {100, 120, 150, 180};

  /** For each band, the coefficients of a cubic in the brake percentage. */
  private static final double[][] CUBICS = {
    {0.0663, 4.72e-3, 6.10e-5, -6.30e-7},
    {0.1300, 5.14e-3, -4.54e-6, 2.73e-7},
    {0.0479, 5.81e-3, -6.76e-6, 5.58e-8},
    {0.0480, 5.52e-3, -3.85e-6, 3.00e-8},
    {0.0559, 5.06e-3, 1.66e-6, 3.23e-9}
  };

  private static final double LONG_TRAIN_M = 900;

  private BrakeConversion() {}

  /** V_lim, up to which the deceleration is constant. */
  public static double constantToMps(double percent) {
    return 16.85 * Math.pow(percent, 0.428) * Units.KMH;
  }

  public static Steps deceleration(double percent) {
    double limitMps = constantToMps(percent);
    return Steps.of(
        DoubleStream.concat(
            DoubleStream.of(limitMps), DoubleStream.of(BAND_TOPS_KMH).map(kmh -> kmh * Units.KMH)),
        mps -> {
          double[] a =
              CUBICS[
                  (int)
                      DoubleStream.of(BAND_TOPS_KMH).filter(kmh -> mps > kmh * Units.KMH).count()];
          return mps <= limitMps
              ? 0.0075 * percent + 0.076
              : a[0] + percent * (a[1] + percent * (a[2] + percent * a[3]));
        });
  }

  public static double emergencyS(Position position, double lengthM) {
    double x = lengthM / 100;
    if (position != Position.PASSENGER_P && lengthM > LONG_TRAIN_M) {
      return -0.4 + 1.6 * x + 0.03 * x * x;
    }
    return position == Position.FREIGHT_G
        ? 12 + 0.05 * x * x
        : 2.3 + 0.17 * Math.pow(Math.max(x, 4), 2);
  }

  public static double serviceS(Position position, double lengthM) {
    double x = lengthM / 100;
    if (position == Position.PASSENGER_P) {
      return 3 + 1.5 * x + 0.1 * x * x;
    }
    return lengthM > LONG_TRAIN_M
        ? 10.5 + 0.32 * x + 0.18 * x * x
        : 3 + 2.77 * (position == Position.FREIGHT_G ? Math.max(x, 4) : x);
  }

  /** kto, on both times for a target speed above zero. */
  public static double slowingFactor(Position position) {
    return position == Position.FREIGHT_G ? 1.16 : 1.2;
  }
}
