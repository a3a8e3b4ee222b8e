package io.locospeed.calc;

import io.locospeed.physics.Body;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Curve;
import io.locospeed.route.Direction;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * How fast a train may run through a stretch of one gradient and one curve. Speeds are in km/h, and
 * infinite where there is no such limit.
 *
 * @param fromM where the train enters, in the route's own coordinate
 * @param gradientPermil in the direction of travel
 * @param balancingKmh where the traction equals the resistance; zero if it never does
 */
public record SectionSpeed(
    double fromM,
    double toM,
    double gradientPermil,
    double radiusM,
    double balancingKmh,
    double curveKmh,
    double brakingKmh,
    double topKmh) {

  private static final double FASTEST_KMH = 600;

  /** Each section of the whole line, in the order in which a train in this direction meets them. */
  public static List<SectionSpeed> of(
      Route route, Direction direction, Train train, Method method, Body unit, Braking braking) {
    Resistances resistances = method.resistances(unit);
    double loadT = train.consist().part(false).massKg() / Units.TONNE;
    double[] edgesM = edgesM(route);
    Deque<Section> slopes = new ArrayDeque<>(route.gradients());
    Deque<Curve> curves = new ArrayDeque<>(route.curves());
    List<SectionSpeed> sections = new ArrayList<>();
    for (int i = 1; i < edgesM.length; i++) {
      double middleM = (edgesM[i - 1] + edgesM[i]) / 2;
      while (!slopes.isEmpty() && slopes.element().toM() < middleM) {
        slopes.remove();
      }
      while (!curves.isEmpty() && curves.element().toM() < middleM) {
        curves.remove();
      }
      Section slope = slopes.peek();
      Curve curve = curves.peek();
      double permil =
          slope == null || slope.fromM() > middleM
              ? 0
              : direction.travelM(slope.value()) / Units.PERMIL;
      double radiusM =
          curve == null || curve.fromM() > middleM
              ? Double.POSITIVE_INFINITY
              : curve.leastRadiusM();
      double equivalent = permil + method.curves().danPerT(radiusM);
      boolean up = direction == Direction.UP;
      sections.add(
          new SectionSpeed(
              edgesM[up ? i - 1 : i],
              edgesM[up ? i : i - 1],
              permil,
              radiusM,
              balancing(
                  kmh ->
                      train.drive().traction().maxN(kmh * Units.KMH) / Units.DAN
                          - resistances.totalDan(kmh, equivalent, loadT)),
              4 * Math.sqrt(radiusM),
              braking.speedKmh(permil),
              train.maxSpeedMps() / Units.KMH));
    }
    if (direction == Direction.DOWN) {
      Collections.reverse(sections);
    }
    return sections;
  }

  /** Where a gradient or a curve starts or ends, from one end of the line to the other. */
  public static double[] edgesM(Route route) {
    return Stream.of(
            DoubleStream.of(route.startM(), route.endM()),
            route.gradients().stream().flatMapToDouble(s -> DoubleStream.of(s.fromM(), s.toM())),
            route.curves().stream().flatMapToDouble(c -> DoubleStream.of(c.fromM(), c.toM())))
        .flatMapToDouble(edges -> edges)
        .filter(edge -> edge >= route.startM() && edge <= route.endM())
        .map(edge -> edge + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  private static double balancing(UnivariateFunction surplusDan) {
    if (surplusDan.value(0) <= 0) {
      return 0;
    }
    return surplusDan.value(FASTEST_KMH) > 0
        ? Double.POSITIVE_INFINITY
        : new BrentSolver(1e-6).solve(200, surplusDan, 0, FASTEST_KMH);
  }

  public double speedKmh() {
    return Math.min(Math.min(balancingKmh, topKmh), safeKmh());
  }

  /** What the curve and the brakes allow, whatever the traction. */
  public double safeKmh() {
    return Math.min(curveKmh, brakingKmh);
  }

  public String limitedBy() {
    double kmh = speedKmh();
    return kmh == brakingKmh
        ? "braking"
        : kmh == curveKmh ? "curve" : kmh == balancingKmh ? "balancing" : "top speed";
  }

  /** This stretch with a limit, in whole km/h. */
  public Section limit(double kmh) {
    return new Section(
        Math.min(fromM, toM), Math.max(fromM, toM), Math.floor(kmh + 1e-9) * Units.KMH);
  }
}
