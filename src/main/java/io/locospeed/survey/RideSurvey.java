package io.locospeed.survey;

import io.locospeed.files.log.Reading;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Earth;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Draws the centre line through the fixes of a ride, and notes where the train stood. */
public final class RideSurvey implements Consumer<Reading> {
  /** A point is kept each time that the train is this much further on. */
  private static final double STRIDE_M = 8;

  /** A train that is this far behind its furthest point has turned back. */
  private static final double TURNED_M = 150;

  /**
   * A train stands if it stays this near one place for this long, and so many deviations of the
   * fixes more.
   */
  private static final double STANDING_M = 3;

  private static final double STANDING_S = 15;
  private static final double DEVIATIONS = 4;
  private static final double SAME_STOP_M = 30;

  /**
   * A jump of the fixes ends a drift, which is taken to have built up over so many times its
   * length.
   */
  private static final double DRIFT_LENGTHS = 20;

  /** The line is smoothed over this far to either side, and further for each metre of noise. */
  private static final double SMOOTHING_M = 20;

  private static final double SMOOTHING_PER_NOISE = 15;
  private static final double BREAK_M = 5;
  private static final double LONGEST_CHORD_M = 300;

  /** A point of the track, with all the jumps up to it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] trackM, double[] jumpsM, double heightM, double distanceM) {}

  /** A stand, by its distance along the points. */
  private record Stand(double distanceM, double lengthS) {}

  private final Source source;
  private final List<Point> points = new ArrayList<>();
  private final List<Stand> stands = new ArrayList<>();
  private final List<Double> breaksM = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final SummaryStatistics noiseM = new SummaryStatistics();
  private double @Nullable [] stoodAtM;
  private double stoodFromS;
  private double stoodS;
  private double stoodDistanceM;
  private double lastDistanceM;
  private double[] lastFixM = new double[3];
  private double @Nullable [] jumpsM;
  private @Nullable Point last;
  private boolean turned;

  public RideSurvey(Source source) {
    this.source = source;
  }

  @Override
  public void accept(Reading reading) {
    double[] fixM = reading.fixM;
    double[] trackM = reading.trackM;
    if (turned || fixM == null || trackM == null) {
      return;
    }
    noiseM.addValue(reading.noiseM);
    // A fix that is only held says nothing of the jumps.
    double[] offM =
        jumpsM == null || !Arrays.equals(fixM, lastFixM) ? difference(fixM, trackM) : jumpsM;
    boolean breaks =
        reading.afterGap || (jumpsM != null && Earth.distanceM(offM, 0, jumpsM, 0) > BREAK_M);
    jumpsM = offM;
    lastFixM = fixM;
    if (points.isEmpty()) {
      points.add(new Point(trackM, offM, reading.heightM(), 0));
    }
    Point end = points.get(points.size() - 1);
    if (breaks) {
      breaksM.add(end.distanceM);
    }
    double awayM = Earth.distanceM(trackM, 0, end.trackM, 0);
    boolean onward = isOnward(trackM);
    last = onward ? new Point(trackM, offM, reading.heightM(), end.distanceM + awayM) : null;
    if (last != null && awayM > STRIDE_M + DEVIATIONS * reading.noiseM) {
      if (awayM > LONGEST_CHORD_M) {
        doubts.add(
            Numbers.format(
                "There are no fixes for %.0f m before line %d, so the line is drawn straight there.",
                awayM, reading.line));
      }
      points.add(last);
    } else if (!onward && awayM > TURNED_M) {
      turnBack(reading);
    }
    watchStanding(reading, trackM, end.distanceM + (onward ? awayM : -awayM));
  }

  private boolean isOnward(double[] trackM) {
    int count = points.size();
    double[] endM = points.get(count - 1).trackM;
    double[] way = difference(endM, points.get(Math.max(0, count - 3)).trackM);
    return new ArrayRealVector(way).dotProduct(new ArrayRealVector(difference(trackM, endM))) >= 0;
  }

  /** A first short move the other way is the jitter of a train at rest, or a shunt. */
  private void turnBack(Reading reading) {
    if (points.get(points.size() - 1).distanceM < TURNED_M) {
      points.subList(1, points.size()).clear();
      stands.clear();
      last = null;
    } else {
      turned = true;
      doubts.add("The train turns back before line " + reading.line + ", so the route ends there.");
    }
  }

  private void watchStanding(Reading reading, double[] trackM, double distanceM) {
    // A logger may pause at rest, and the fixes wander meanwhile.
    double nearM = (reading.afterGap ? SAME_STOP_M : STANDING_M) + DEVIATIONS * noiseM.getMean();
    if (stoodAtM != null && Earth.distanceM(trackM, 0, stoodAtM, 0) < nearM) {
      double lengthS = reading.timeS - stoodFromS;
      // The mean over time leaves out the last metres of the braking, and the noise.
      stoodDistanceM += (lastDistanceM - stoodDistanceM) * (lengthS - stoodS) / lengthS;
      stoodS = lengthS;
    } else {
      endStand();
      stoodAtM = trackM;
      stoodFromS = reading.timeS;
      stoodDistanceM = distanceM;
    }
    lastDistanceM = distanceM;
  }

  private void endStand() {
    if (stoodS >= STANDING_S) {
      boolean again =
          !stands.isEmpty()
              && stoodDistanceM - stands.get(stands.size() - 1).distanceM < SAME_STOP_M;
      Stand before = again ? stands.remove(stands.size() - 1) : new Stand(0, 0);
      stands.add(
          new Stand(
              before.lengthS > stoodS ? before.distanceM : stoodDistanceM,
              before.lengthS + stoodS));
    }
    stoodS = 0;
  }

  /** What the readings have shown, once they are all in. */
  public Alignment alignment() {
    endStand();
    if (last != null && last.distanceM > points.get(points.size() - 1).distanceM + 1) {
      points.add(last);
    }
    if (points.size() < 2) {
      throw source
          .whole()
          .error("the train does not move in it", "Give a ride with latitudes and longitudes.");
    }
    double[] trackDistancesM = points.stream().mapToDouble(Point::distanceM).toArray();
    double[] pointsM = new double[3 * points.size()];
    for (int axis = 0; axis < 3; axis++) {
      double[] smoothed =
          LocalFit.smoothed(
              trackDistancesM,
              drawnToFixes(axis),
              SMOOTHING_M + SMOOTHING_PER_NOISE * noiseM.getMean(),
              false);
      for (int i = 0; i < smoothed.length; i++) {
        pointsM[3 * i + axis] = smoothed[i];
      }
    }
    double[] heightsM = points.stream().mapToDouble(Point::heightM).toArray();
    Polyline along = new Polyline(trackDistancesM, Alignment.distancesM(pointsM));
    List<Stop> stops =
        stands.stream()
            .map(stand -> new Stop("", along.at(stand.distanceM), Math.rint(stand.lengthS)))
            .toList();
    return new Alignment(
        pointsM,
        heightsM,
        noiseM.getMean(),
        stops,
        breaksM.stream().map(along::at).toList(),
        doubts);
  }

  /**
   * One coordinate of the track, with each jump put back little by little over the stretch before
   * it.
   */
  private double[] drawnToFixes(int axis) {
    double[] valuesM =
        points.stream().mapToDouble(point -> point.trackM[axis] + point.jumpsM[axis]).toArray();
    for (int jump = 1; jump < valuesM.length; jump++) {
      Point after = points.get(jump);
      double[] byM = difference(after.jumpsM, points.get(jump - 1).jumpsM);
      double overM = DRIFT_LENGTHS * new ArrayRealVector(byM).getNorm();
      for (int i = jump - 1; i >= 0 && after.distanceM - points.get(i).distanceM < overM; i--) {
        valuesM[i] += byM[axis] * (1 - (after.distanceM - points.get(i).distanceM) / overM);
      }
    }
    return valuesM;
  }

  private static double[] difference(double[] one, double[] other) {
    return new double[] {one[0] - other[0], one[1] - other[1], one[2] - other[2]};
  }
}
