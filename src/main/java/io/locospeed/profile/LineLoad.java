package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Energy;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The forces that resist one train on one journey, with gradient, curves and tunnels averaged over
 * the train's length. Call {@link #moveTo}, then read. For one thread; allocates nothing.
 */
public final class LineLoad {
  /** A train with no length is given this much, so that one method serves both. */
  private static final double POINT_M = 0.01;

  private static final double UNKNOWN_GRADIENT = 25 * Units.PERMIL;

  private final Consist consist;
  private final boolean open;
  private final double[] knotsM;
  private final double[] gradients;
  private final double[] curvesNPerKg;
  private final double[] tunnelsNPerMps2;
  private final Cursor cursor;

  private double fromM = Double.NaN;
  private double toM;
  private double knotM;
  private double pastM;

  /** Each mean at the last knot, and its change for each metre past it. */
  private double gradient;

  private double gradientPerM;
  private double curveNPerKg;
  private double curvePerM;
  private double tunnelNPerMps2;
  private double tunnelPerM;

  /** The same for the force of the gradient and the curve together. */
  private double lineN;

  private double lineNPerM;

  public LineLoad(Journey journey, Consist consist) {
    this.consist = consist;
    open = journey.isOpen();
    double lengthM = max(POINT_M, consist.lengthM());
    List<Section> slopes = journey.gradients();
    List<Section> curves = journey.curveResistance(consist.curves());
    List<Section> tunnels =
        journey.tunnels().stream()
            .map(t -> new Section(t.fromM(), t.toM(), consist.tunnelCoefficient().at(t.value())))
            .toList();
    // The means are linear between the places where the head or the tail crosses an edge.
    knotsM =
        DoubleStream.concat(
                DoubleStream.of(journey.stopsTravelM()),
                Stream.of(slopes, curves, tunnels)
                    .flatMap(List::stream)
                    .flatMapToDouble(s -> DoubleStream.of(s.fromM(), s.toM()))
                    .flatMap(edge -> DoubleStream.of(edge, edge + lengthM)))
            .filter(Double::isFinite)
            .map(edge -> edge + 0.0) // Makes one zero of -0.0 and 0.0.
            .sorted()
            .distinct()
            .toArray();
    gradients = means(slopes, lengthM);
    curvesNPerKg = means(curves, lengthM);
    tunnelsNPerMps2 = means(tunnels, lengthM);
    cursor = new Cursor(knotsM);
  }

  /** The same load with a place of its own, for another vehicle like this one. */
  public LineLoad(LineLoad like) {
    consist = like.consist;
    open = like.open;
    knotsM = like.knotsM;
    gradients = like.gradients;
    curvesNPerKg = like.curvesNPerKg;
    tunnelsNPerMps2 = like.tunnelsNPerMps2;
    cursor = new Cursor(knotsM);
  }

  private double[] means(List<Section> sections, double lengthM) {
    double[] means = new double[knotsM.length];
    int first = 0;
    for (int k = 0; k < knotsM.length; k++) {
      double headM = knotsM[k];
      double tailM = headM - lengthM;
      while (first < sections.size() && sections.get(first).toM() <= tailM) {
        first++;
      }
      for (int i = first; i < sections.size() && sections.get(i).fromM() < headM; i++) {
        Section s = sections.get(i);
        double coveredM = min(headM, s.toM()) - max(tailM, s.fromM());
        means[k] += s.value() * coveredM / (headM - tailM);
      }
    }
    return means;
  }

  /** The places of the head between which each mean is linear. */
  public DoubleStream knotsM() {
    return Arrays.stream(knotsM);
  }

  /** Puts the head of the train at a travel position. */
  public void moveTo(double travelM) {
    if (!(travelM >= fromM && travelM < toM)) {
      enter(cursor.seek(travelM));
    }
    pastM = max(0, travelM - knotM);
  }

  private void enter(int i) {
    int j = Math.min(i + 1, knotsM.length - 1);
    double perM = j == i ? 0 : 1 / (knotsM[j] - knotsM[i]);
    fromM = i == 0 ? Double.NEGATIVE_INFINITY : knotsM[i];
    toM = j == i ? Double.POSITIVE_INFINITY : knotsM[j];
    gradient = gradients[i];
    curveNPerKg = curvesNPerKg[i];
    tunnelNPerMps2 = tunnelsNPerMps2[i];
    knotM = knotsM[i];
    gradientPerM = (gradients[j] - gradients[i]) * perM;
    curvePerM = (curvesNPerKg[j] - curvesNPerKg[i]) * perM;
    tunnelPerM = (tunnelsNPerMps2[j] - tunnelsNPerMps2[i]) * perM;
    lineN = consist.massKg() * (Units.G * gradient + curveNPerKg);
    lineNPerM = consist.massKg() * (Units.G * gradientPerM + curvePerM);
  }

  /** The most that any slope of the line pushes the train on. */
  double steepestPushN() {
    return consist.massKg() * Units.G * -Arrays.stream(gradients).min().orElseThrow();
  }

  /** The most that any slope and any curve of the line hold the train back. */
  public double steepestPullN() {
    return consist.massKg()
        * (Units.G * Arrays.stream(gradients).max().orElseThrow()
            + Arrays.stream(curvesNPerKg).max().orElseThrow());
  }

  /** Rise over run, uphill above zero. */
  public double gradient() {
    return gradient + pastM * gradientPerM;
  }

  public double curveNPerKg() {
    return curveNPerKg + pastM * curvePerM;
  }

  /** Gravity along the track, above zero where it pulls the train back. */
  public double gradientN() {
    return consist.massKg() * Units.G * gradient();
  }

  /** The pull to hold a train against. With no route, that is a steep descent's. */
  public double holdingGradientN() {
    return open ? -unknownGradientN() : gradientN();
  }

  /** How large a pull the route may be hiding: none, unless there is no route. */
  public double unknownGradientN() {
    return open ? consist.massKg() * Units.G * UNKNOWN_GRADIENT : 0;
  }

  /** Running, starting, curve and tunnel resistance: all that opposes motion either way. */
  public double dragN(double speedMps) {
    return consist.resistanceN(speedMps) + consist.massKg() * curveNPerKg() + tunnelN(speedMps);
  }

  public double tunnelN(double speedMps) {
    return (tunnelNPerMps2 + pastM * tunnelPerM) * speedMps * speedMps;
  }

  /** The force that holds a forward speed steady. */
  public double totalN(double speedMps) {
    return lineN + pastM * lineNPerM + tunnelN(speedMps) + consist.resistanceN(speedMps);
  }

  /** The same for a train whose mass is so many times the nominal one. */
  public double totalN(double speedMps, double massScale) {
    return totalN(speedMps) + (massScale - 1) * gradientN();
  }

  /** Books the work against each of these forces over a short move, forwards or back. */
  public void book(Energy energy, double speedMps, double movedM) {
    double distanceM = Math.abs(movedM);
    energy.gradientJ += gradientN() * movedM;
    energy.runningJ += consist.resistanceN(speedMps) * distanceM;
    energy.curveJ += consist.massKg() * curveNPerKg() * distanceM;
    energy.tunnelJ += tunnelN(speedMps) * distanceM;
  }
}
