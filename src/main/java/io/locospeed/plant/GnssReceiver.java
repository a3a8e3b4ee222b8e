package io.locospeed.plant;

import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Geometry;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.train.TrainState;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes whose error is a first-order Gauss–Markov process. On a route with a geometry they are
 * latitudes and longitudes. Otherwise they are positions, each held until the next.
 */
final class GnssReceiver {
  private final SensorSettings.Gnss settings;
  private final DoubleSupplier gaussian;
  private final @Nullable Geometry geometry;
  private final Section[] outages;
  private final Section[] multipath;
  private final double kept;
  private final double[] point = new double[3];
  private double dueS;
  private double alongM;
  private double acrossM;
  private double heldM = Double.NaN;

  GnssReceiver(SensorSettings.Gnss settings, Route route, DoubleSupplier gaussian) {
    this.settings = settings;
    this.gaussian = gaussian;
    geometry = route.geometry();
    outages =
        Stream.concat(route.tunnels().stream(), settings.outages().stream())
            .toArray(Section[]::new);
    multipath = settings.multipath().toArray(Section[]::new);
    kept = 1 - Numbers.lagShare(settings.periodS(), settings.correlationS());
    alongM = settings.errorM() * gaussian.getAsDouble();
    acrossM = settings.errorM() * gaussian.getAsDouble();
  }

  void read(double positionM, TrainState state) {
    state.latitudeDeg = Double.NaN;
    state.longitudeDeg = Double.NaN;
    state.gnssAccuracyM = Double.NaN;
    if (state.timeS > dueS - 1e-9) {
      dueS = Math.max(dueS + settings.periodS(), state.timeS);
      double freshM = settings.errorM() * Math.sqrt(1 - kept * kept);
      alongM = kept * alongM + freshM * gaussian.getAsDouble();
      acrossM = kept * acrossM + freshM * gaussian.getAsDouble();
      if (at(outages, positionM) == null) {
        Section reflected = at(multipath, positionM);
        fix(positionM + alongM + (reflected == null ? 0 : reflected.value()), state);
      }
    }
    state.positionM = heldM;
  }

  private void fix(double positionM, TrainState state) {
    state.gnssAccuracyM = settings.errorM();
    if (geometry == null) {
      heldM = positionM;
      return;
    }
    geometry.pointAt(positionM, acrossM, point);
    state.latitudeDeg = Earth.latitudeDeg(point[0], point[1], point[2]);
    state.longitudeDeg = Earth.longitudeDeg(point[0], point[1]);
  }

  private static @Nullable Section at(Section[] sections, double positionM) {
    for (Section section : sections) {
      if (positionM >= section.fromM() && positionM <= section.toM()) {
        return section;
      }
    }
    return null;
  }
}
