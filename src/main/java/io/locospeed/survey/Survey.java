package io.locospeed.survey;

import io.locospeed.files.text.Source;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.route.Curve;
import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The curves, the gradients and the stops of an alignment, as a route. */
public final class Survey {
  /**
   * The one limit of a surveyed route. It is low, so that a route that is used as it is errs on the
   * safe side.
   */
  public static final double PLACEHOLDER_MPS = 40 * Units.KMH;

  private static final double SHORTEST_M = 100;
  private static final double STEP_M = 10;

  /**
   * The curvature is that of the circle through points this far to either side, and further by the
   * root of the noise in metres.
   */
  private static final double CHORD_M = 50;

  private static final double NOISY_CHORD_M = 80;
  private static final double WIDEST_RADIUS_M = 3000;

  /** Heights are smoothed over this far to either side. */
  private static final double LEVELLING_M = 300;

  private static final double STEEPEST = 70 * Units.PERMIL;

  /** A stand this near an end of the line is that end's stop. */
  private static final double AT_END_M = 30;

  private final Alignment alignment;
  private final Geometry line;
  private final double lengthM;
  private final List<String> doubts;

  public Survey(Alignment alignment, Source source) {
    this.alignment = alignment;
    line = new Geometry(alignment.pointsM(), 0, Direction.UP);
    lengthM = Math.floor(line.endM());
    doubts = new ArrayList<>(alignment.doubts());
    if (lengthM < SHORTEST_M) {
      throw source
          .whole()
          .error(
              Numbers.format("the whole line is %.0f m long", lengthM),
              "Give one of 100 m or more.");
    }
  }

  public Route route(String name) {
    return new Route(
        name,
        stops(),
        List.of(new Section(0, lengthM, PLACEHOLDER_MPS)),
        gradients(),
        curves(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        line,
        List.of(),
        KmPosts.PLAIN,
        List.of());
  }

  /** What the user should know of the route that was made. */
  public List<String> doubts() {
    return doubts;
  }

  private List<Stop> stops() {
    List<Stop> stops = new ArrayList<>(List.of(new Stop("Start", 0, Stop.ASSUMED_DWELL_S)));
    for (Stop stand : alignment.stops()) {
      double atM = Math.rint(stand.positionM());
      if (atM > stops.get(stops.size() - 1).positionM() + (stops.size() == 1 ? AT_END_M : 0)
          && atM < lengthM - AT_END_M) {
        stops.add(new Stop("Stop " + stops.size(), atM, stand.dwellS()));
      }
    }
    stops.add(new Stop("End", lengthM, Stop.ASSUMED_DWELL_S));
    return stops;
  }

  private List<Curve> curves() {
    double chordM = Math.min(lengthM / 2, CHORD_M + NOISY_CHORD_M * Math.sqrt(alignment.noiseM()));
    NavigableSet<Double> breaksM = new TreeSet<>(alignment.breaksM());
    if (!breaksM.isEmpty()) {
      doubts.add(
          "No curve is estimated beside a jump or a gap of the fixes. The first is at "
              + Math.round(breaksM.first())
              + " m.");
    }
    DoubleUnaryOperator curvature =
        atM ->
            breaksM.subSet(atM - 2 * chordM, atM + 2 * chordM).isEmpty()
                ? curvaturePerM(Numbers.clamp(atM, chordM, lengthM - chordM), chordM)
                : 0;
    return sections(curvature, 1 / (2 * WIDEST_RADIUS_M), 0.2, 50).stream()
        .filter(section -> Math.abs(section.value()) > 1 / WIDEST_RADIUS_M)
        .map(
            section -> {
              double radiusM =
                  Math.copySign(
                      Math.max(
                          CurveFormula.MIN_RADIUS_M,
                          5 * Math.rint(1 / Math.abs(section.value()) / 5)),
                      section.value());
              return new Curve(section.fromM(), section.toM(), 1 / radiusM, 1 / radiusM);
            })
        .toList();
  }

  /** Above zero to the right. */
  private double curvaturePerM(double atM, double chordM) {
    Vector3D here = pointAt(atM);
    Vector3D from = here.subtract(pointAt(atM - chordM));
    Vector3D to = pointAt(atM + chordM).subtract(here);
    double lengthsM3 = from.getNorm() * to.getNorm() * from.add(to).getNorm();
    return lengthsM3 == 0 ? 0 : -2 * from.crossProduct(to).dotProduct(here.normalize()) / lengthsM3;
  }

  private Vector3D pointAt(double atM) {
    double[] pointM = new double[3];
    line.pointAt(atM, 0, pointM);
    return new Vector3D(pointM);
  }

  private List<Section> gradients() {
    double[] distancesM = Alignment.distancesM(alignment.pointsM());
    int[] known =
        IntStream.range(0, distancesM.length)
            .filter(i -> Double.isFinite(alignment.heightsM()[i]))
            .toArray();
    if (known.length < 2
        || Arrays.stream(known).mapToDouble(i -> alignment.heightsM()[i]).distinct().count() == 1) {
      doubts.add(
          "There are no heights, or they are all the same, so the line is level until you add its gradients.");
      return List.of();
    }
    Polyline read =
        new Polyline(
            Arrays.stream(known).mapToDouble(i -> distancesM[i]).toArray(),
            Arrays.stream(known).mapToDouble(i -> alignment.heightsM()[i]).toArray());
    double[] placesM =
        IntStream.rangeClosed(0, (int) (lengthM / STEP_M)).mapToDouble(i -> i * STEP_M).toArray();
    Polyline heights =
        new Polyline(
            placesM,
            LocalFit.smoothed(
                placesM, Arrays.stream(placesM).map(read::at).toArray(), LEVELLING_M, true));
    List<Section> gradients =
        sections(
            atM -> (heights.at(atM + STEP_M / 2) - heights.at(atM - STEP_M / 2)) / STEP_M,
            1.5 * Units.PERMIL,
            0,
            200);
    if (gradients.stream().anyMatch(section -> Math.abs(section.value()) > STEEPEST)) {
      doubts.add(
          "The heights give gradients of over 70‰, which were cut to that. Check them first.");
    }
    return gradients.stream()
        .map(
            s ->
                new Section(
                    s.fromM(),
                    s.toM(),
                    Math.rint(Numbers.clamp(s.value(), -STEEPEST, STEEPEST) * 1e4) / 1e4))
        .filter(section -> section.value() != 0)
        .toList();
  }

  /**
   * Cuts the line into sections, each with the mean of a value over it. One ends, once it has a
   * least length, where the value leaves that mean by more than an amount and a share of it.
   */
  private List<Section> sections(
      DoubleUnaryOperator value, double amount, double share, double leastM) {
    List<Section> sections = new ArrayList<>();
    double fromM = 0;
    double mean = 0;
    for (double atM = 0; atM + STEP_M <= lengthM; atM += STEP_M) {
      double here = value.applyAsDouble(atM + STEP_M / 2);
      if (atM - fromM >= leastM
          && lengthM - atM >= leastM
          && Math.abs(here - mean) > amount + share * Math.abs(mean)) {
        sections.add(new Section(fromM, atM, mean));
        fromM = atM;
      }
      mean += (here - mean) * STEP_M / (atM + STEP_M - fromM);
    }
    sections.add(new Section(fromM, lengthM, mean));
    return sections;
  }
}
