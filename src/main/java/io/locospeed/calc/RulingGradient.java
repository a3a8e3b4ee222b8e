package io.locospeed.calc;

import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The highest mean of gradient and curve resistance over any stretch as long as the train.
 *
 * @param tailM where the tail then is, in the route's own coordinate
 */
public record RulingGradient(
    double equivalentPermil, double gradientPermil, double tailM, double headM) {

  /**
   * The mean is linear between the places where an end of the train meets an edge, so trying those
   * is exact.
   */
  public static RulingGradient of(Journey journey, double lengthM, CurveFormula curves) {
    return along(journey, lengthM, curves).stream()
        .reduce((best, next) -> next.equivalentPermil > best.equivalentPermil + 1e-9 ? next : best)
        .orElseThrow();
  }

  /** The mean at each of those places, for a train that is wholly on the line. */
  public static List<RulingGradient> along(Journey journey, double lengthM, CurveFormula curves) {
    Direction direction = journey.direction();
    Vehicles body = new Vehicles(true, 1, Units.TONNE, 0, lengthM, Davis.ZERO);
    LineLoad load =
        new LineLoad(
            journey, new Consist(List.of(body), 0, 0, Polyline.constant(0)).withCurves(curves));
    double[] stopsM = journey.stopsTravelM();
    double lastM = stopsM[stopsM.length - 1];
    double lineStartM =
        Math.min(
            direction.travelM(journey.route().startM()), direction.travelM(journey.route().endM()));
    double firstM = Math.min(lastM, Math.max(stopsM[0], lineStartM + lengthM));
    List<RulingGradient> means = new ArrayList<>();
    for (double headM :
        DoubleStream.concat(DoubleStream.of(firstM, lastM), load.knotsM())
            .filter(m -> m >= firstM && m <= lastM)
            .sorted()
            .distinct()
            .toArray()) {
      load.moveTo(headM);
      double gradient = load.gradient() / Units.PERMIL;
      means.add(
          new RulingGradient(
              gradient + load.curveNPerKg() / Units.DAN_PER_T,
              gradient,
              direction.positionM(headM - lengthM),
              direction.positionM(headM)));
    }
    return means;
  }
}
