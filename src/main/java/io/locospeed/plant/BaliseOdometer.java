package io.locospeed.plant;

import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * A position that is counted from a wheel, and set right at each balise. Places are travel
 * positions.
 */
final class BaliseOdometer {
  private final SensorSettings.Odometry settings;
  private final DoubleSupplier gaussian;
  private final double[] balisesM;
  private int next;
  private double trueM = Double.NaN;
  private double countedM;

  BaliseOdometer(SensorSettings.Odometry settings, Journey journey, DoubleSupplier gaussian) {
    this.settings = settings;
    this.gaussian = gaussian;
    Route route = journey.route();
    DoubleStream spaced =
        DoubleStream.iterate(
                route.startM() + settings.baliseSpacingM(),
                atM -> atM < route.endM() && !journey.isOpen(),
                atM -> atM + settings.baliseSpacingM())
            .map(journey.direction()::travelM);
    DoubleStream beforeStops =
        Arrays.stream(journey.stopsTravelM())
            .flatMap(stopM -> settings.beforeStopsM().stream().mapToDouble(m -> stopM - m));
    balisesM = DoubleStream.concat(spaced, beforeStops).sorted().toArray();
  }

  /** Returns the count, which keeps its error if the train stays where it is. */
  double place(double travelM) {
    countedM = travelM == trueM ? countedM : travelM;
    trueM = travelM;
    next = 0;
    while (next < balisesM.length && balisesM[next] <= travelM) {
      next++;
    }
    return countedM;
  }

  /** The count for a train that has moved to a place, while its wheel slipped so far. */
  double count(double travelM, double slippedM) {
    double scale = 1 + settings.wheelError();
    countedM += scale * (travelM - trueM + slippedM);
    trueM = travelM;
    for (; next < balisesM.length && balisesM[next] <= travelM; next++) {
      countedM =
          balisesM[next]
              + settings.baliseErrorM() * gaussian.getAsDouble()
              + scale * (travelM - balisesM[next]);
    }
    return countedM;
  }
}
