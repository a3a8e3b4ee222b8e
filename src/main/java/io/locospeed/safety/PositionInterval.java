package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;

/**
 * The position as ETCS keeps it: an interval that widens with the distance run, and that a balise
 * or a fix narrows. Two of those also give an interval for the wheel's scale.
 */
final class PositionInterval {
  /** Assumed: a wheel's scale is never known better than this. */
  private static final double LEAST_SCALE_BOUND = 0.001;

  double centreM = Double.NaN;
  double boundM;

  /** How much further ahead a braked wheel may have let the train get, unnoticed. */
  double slidM;

  /** The true distance for each metre that is counted. */
  double scale = 1;

  double scaleBound;

  /** How far the centre has been moved by readings that the interval ruled out. */
  double disputedM;

  private double anchorM;
  private double anchorBoundM;
  private double countedM;

  PositionInterval(double odometryError) {
    scaleBound = odometryError;
  }

  /** Starts from a position alone, and keeps the scale. */
  void anchor(double atM, double errorM) {
    centreM = atM;
    boundM = errorM;
    anchorM = atM;
    anchorBoundM = errorM;
    countedM = 0;
    slidM = 0;
  }

  /** Moves on by a distance that was counted, which slip may have made wrong by so much. */
  void roll(double movedM, double slipM) {
    countedM += movedM;
    centreM += scale * movedM;
    boundM += scaleBound * Math.abs(movedM) + slipM;
    anchorBoundM += slipM;
  }

  boolean admits(double atM, double errorM) {
    return atM - centreM <= boundM + slidM + errorM && centreM - atM <= boundM + errorM;
  }

  /** Takes in a position. One that the interval rules out is followed too, but stays in dispute. */
  void correct(double atM, double errorM) {
    if (!admits(atM, errorM)) {
      disputedM +=
          atM - Numbers.clamp(atM, centreM - boundM - errorM, centreM + boundM + slidM + errorM);
      anchor(atM, errorM);
      return;
    }
    // What the position shows of a slide is an error that the scale must allow for.

    double keptM = Numbers.clamp(atM + errorM - centreM - boundM, 0, slidM);
    anchorBoundM += keptM;
    double bound = LEAST_SCALE_BOUND + (anchorBoundM + errorM) / Math.abs(countedM);
    if (bound < scaleBound) {
      scale = (atM - anchorM) / countedM;
      scaleBound = bound;
    }
    double rearM = max(centreM - boundM, atM - errorM);
    double frontM = min(centreM + boundM + slidM, atM + errorM);
    slidM = 0;
    centreM = (rearM + frontM) / 2;
    // Errors are no hard limits, so many fixes together are trusted little more than one.
    boundM = max((frontM - rearM) / 2, min(boundM, errorM / 2));
  }
}
