package io.locospeed.planning;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the least-energy course that keeps a timetable. Between two timing points that bind, one
 * price of time holds; it is found by bisection, and the two nearest profiles are blended to be on
 * time.
 */
public final class Planner {
  /** The prices of a second that are tried, per kg of inertia. */
  private static final double LEAST_PRICE_W_PER_KG = 1e-4;

  private static final double MOST_PRICE_W_PER_KG = 1e4;
  private static final int BISECTIONS = 11;

  /** Assumed: to lose time, a train runs at no less than this share of its mean speed. */
  private static final double CRAWL_SHARE = 0.6;

  private record Stretch(int from, int to, double logPrice) {}

  private final Map<Stretch, double[]> profiles = new HashMap<>();
  private final Cells cells;
  private final double decelMps2;
  private final CostToGo values;

  private final List<TimingPoint> points;
  private final int[] pointPlaces;
  private final double[] reservesS;
  private final double[] dwellsS;
  private final double[] leavesS;
  private final double[] speedsMps;
  private final double[] timesS;

  /**
   * Prepares the rest of a journey. Timing points that are behind the start are left out.
   *
   * @throws io.locospeed.profile.ImpossibleJourney if the brakes cannot make it
   */
  public Planner(
      Journey journey,
      Train train,
      Style style,
      List<TimingPoint> timetable,
      ModelCorrection correction,
      Start start) {

    Direction direction = journey.direction();
    points =
        timetable.stream().filter(p -> direction.travelM(p.positionM()) > start.travelM()).toList();
    cells =
        new Cells(
            journey,
            train,
            style,
            slowed(points, direction, style, train, start),
            correction,
            start.travelM());
    values = new CostToGo(cells);
    decelMps2 = style.curves().decelMps2();
    pointPlaces =
        points.stream().mapToInt(p -> cells.indexOf(direction.travelM(p.positionM()))).toArray();
    reservesS = new double[points.size()];
    dwellsS = new double[cells.count() + 1];
    leavesS = new double[cells.count() + 1];
    speedsMps = new double[cells.count() + 1];
    timesS = new double[cells.count() + 1];
    for (Stop stop : journey.stops().subList(1, journey.stops().size() - 1)) {
      if (direction.travelM(stop.positionM()) > start.travelM()) {
        dwellsS[cells.indexOf(direction.travelM(stop.positionM()))] = stop.dwellS();
      }
    }
    leavesS[0] = start.leaveS();
    speedsMps[0] = Math.min(start.speedMps(), cells.envelopeMps[0]);
    timesS[0] = start.timeS();
    IntStream.range(0, points.size())
        .forEach(i -> leavesS[pointPlaces[i]] = points.get(i).leaveS());
  }

  /**
   * The points, each with the highest speed from which the train can still take long enough to the
   * next. It then brakes at a to a speed u, and covers the distance d in the time t, so v = u +
   * √(2a·(d − u·t)).
   */
  private static List<TimingPoint> slowed(
      List<TimingPoint> points, Direction direction, Style style, Train train, Start start) {
    double decelMps2 =
        Math.min(style.timingDecelMps2(), train.serviceBrakeN(0) / train.consist().inertiaKg()) / 2;
    List<TimingPoint> slowed = new ArrayList<>(points);
    for (int i = 0; i + 1 < points.size(); i++) {
      TimingPoint point = points.get(i);
      TimingPoint next = points.get(i + 1);
      double toGoM = direction.travelM(point.positionM()) - start.travelM();
      double timeS =
          next.earliestS() - Math.max(point.latestS(), start.timeS() + toGoM / train.maxSpeedMps());
      double distanceM = Math.abs(next.positionM() - point.positionM());
      double mostMps =
          CRAWL_SHARE * distanceM / timeS
              + Math.sqrt(2 * decelMps2 * (1 - CRAWL_SHARE) * distanceM);
      // A train that is already too fast to slow for the point is left as it is.
      double leastMps =
          Math.sqrt(Math.max(0, start.speedMps() * start.speedMps() - 3 * decelMps2 * toGoM));
      // An even braking over the whole distance begins at twice the mean speed.
      mostMps = Math.max(mostMps, 2 * distanceM / timeS);
      if (timeS > 0 && !point.isStop()) {
        slowed.set(i, point.atMost(Math.max(mostMps, Math.max(leastMps, point.minMps()))));
      }
    }
    return slowed;
  }

  /**
   * Keeps a share of the time to each point in hand, up to a most, for a train that turns out
   * worse.
   */
  public Planner reserving(double share, double mostS) {
    Arrays.setAll(reservesS, i -> Numbers.clamp(share * adjustableS(i), 0, mostS));
    return this;
  }

  /**
   * The time to a point, less a last crawl or braking, in which no new plan could spend a reserve.
   */
  private double adjustableS(int point) {
    double timeS = points.get(point).latestS() - timesS[0];
    double meanMps = (cells.placesM[pointPlaces[point]] - cells.placesM[0]) / Math.max(1, timeS);
    double brakingS = points.get(point).isStop() ? meanMps / decelMps2 : 0;
    return timeS - Math.max(brakingS, cells.crawlS(pointPlaces[point]));
  }

  /** The timing points that are still ahead. */
  public List<TimingPoint> points() {
    return points;
  }

  /**
   * Plans. Where a timing point cannot be met, the train runs as fast as it may.
   *
   * @param allowancesS for each timing point, how much later than planned the train will really be
   *     there
   * @param insideS how far inside a window to aim
   * @param clockS what the trajectory's clock read at the start of the journey
   */
  public PlannedTrajectory plan(double[] allowancesS, double insideS, double clockS) {
    TreeMap<Integer, Double> pinnedS = new TreeMap<>();
    int last = points.size() - 1;
    pinnedS.put(
        cells.count(),
        last < 0 ? 0 : aimS(last, Double.POSITIVE_INFINITY, insideS) - allowancesS[last]);
    while (true) {
      meet(pinnedS);
      int worst = -1;
      double worstS = 1e-3;
      for (int i = 0; i < points.size(); i++) {
        double reachedS = timesS[pointPlaces[i]] + allowancesS[i];
        double missS = Math.abs(reachedS - aimS(i, reachedS, insideS));
        if (missS > worstS && !pinnedS.containsKey(pointPlaces[i])) {
          worst = i;
          worstS = missS;
        }
      }
      if (worst < 0) {
        return trajectory(allowancesS, clockS);
      }
      pinnedS.put(
          pointPlaces[worst],
          aimS(worst, timesS[pointPlaces[worst]] + allowancesS[worst], insideS)
              - allowancesS[worst]);
    }
  }

  /** The node of a plan at one of the timing points. */
  int nodeOf(int point) {
    return pointPlaces[point];
  }

  /** The last plan, with the times that a rehearsal of it took. */
  PlannedTrajectory retimed(double[] rehearsedS, double clockS) {
    Arrays.setAll(timesS, k -> rehearsedS[k] - clockS);
    return trajectory(new double[points.size()], clockS);
  }

  /** A trajectory for one running time, where there are no timing points. */
  PlannedTrajectory arriving(double timeS) {
    meet(0, cells.count(), timeS);
    return trajectory(new double[0], 0);
  }

  /**
   * The time in a point's window that is nearest to this one. To arrive early and wait is a waste.
   */
  private double aimS(int index, double timeS, double insideS) {
    TimingPoint point = points.get(index);
    double marginS = Math.min(insideS, (point.latestS() - point.earliestS()) / 2);
    double latestS = point.latestS() - marginS - reservesS[index];
    double earliestS =
        Math.max(point.earliestS() + marginS, point.leaveS() - dwellsS[pointPlaces[index]]);
    return Math.min(latestS, Math.max(timeS, earliestS));
  }

  /**
   * The speed at a point that is passed depends on the prices on both sides, so they take turns.
   */
  private void meet(SortedMap<Integer, Double> pinnedS) {
    int[] ends =
        IntStream.concat(IntStream.of(0), pinnedS.keySet().stream().mapToInt(Integer::intValue))
            .toArray();
    boolean linked = pinnedS.keySet().stream().anyMatch(k -> cells.envelopeMps[k] > 0);
    double[] pricesW = new double[ends.length];
    Arrays.fill(pricesW, cells.inertiaKg());
    for (int round = 0; round < (linked ? 3 : 1); round++) {
      for (int i = ends.length - 1; i > 1; i--) {
        values.sweep(ends[i - 1], ends[i], pricesW[i], cells.floorsMps);
      }
      for (int i = 1; i < ends.length; i++) {
        pricesW[i] = meet(ends[i - 1], ends[i], Objects.requireNonNull(pinnedS.get(ends[i])));
      }
    }
  }

  /** Fills in the speeds and the times between two places, and returns the price of time. */
  private double meet(int from, int to, double targetS) {
    double low = Math.log(LEAST_PRICE_W_PER_KG * cells.inertiaKg());
    double high = Math.log(MOST_PRICE_W_PER_KG * cells.inertiaKg());
    boolean apart = cells.envelopeMps[to] == 0 && (from == 0 || cells.envelopeMps[from] == 0);
    double[] fast = extreme(from, to, true);
    double[] slow = extreme(from, to, false);
    if (clock(from, to, fast) >= targetS) {
      low = high;
      slow = fast;
    }
    for (int i = 0; i < BISECTIONS && low < high; i++) {
      double middle = (low + high) / 2;
      Stretch stretch = new Stretch(from, to, middle);
      double[] slower = slow;
      // From rest to rest, what a price gives depends on nothing else.
      double[] tried =
          apart
              ? profiles.computeIfAbsent(stretch, key -> profile(key, slower))
              : profile(stretch, slower);
      if (clock(from, to, tried) > targetS) {
        low = middle;
        slow = tried;
      } else {
        high = middle;
        fast = tried;
      }
    }
    // Forces are linear in kinetic energy, so a blend of two profiles can be driven as they can.
    double share = 0.5;
    for (double stride = 0.25; stride > 1e-9; stride /= 2) {
      for (int k = from + 1; k <= to; k++) {
        speedsMps[k] = Math.sqrt(share * fast[k] * fast[k] + (1 - share) * slow[k] * slow[k]);
      }
      share += clock(from, to, speedsMps) > targetS ? stride : -stride;
    }
    return Math.exp((low + high) / 2);
  }

  private double[] profile(Stretch stretch, double[] slowerMps) {
    double[] tried = speedsMps.clone();
    double priceW = Math.exp(stretch.logPrice);
    // The values at the first place belong to the stretch before, and are not needed here.
    values.sweep(stretch.from + 1, stretch.to, priceW, slowerMps);
    values.drive(stretch.from, stretch.to, priceW, tried);
    for (int k = stretch.from + 1; k <= stretch.to; k++) {
      if (tried[k] == 0) {
        cells.brakeInOne(stretch.from, k, tried);
      }
    }
    return tried;
  }

  private double[] extreme(int from, int to, boolean fastest) {
    double[] speeds = speedsMps.clone();
    for (int k = from; k < to; k++) {
      double poweredMps = cells.endMps(k, speeds[k], 1);
      speeds[k + 1] =
          cells.bounded(k, fastest ? poweredMps : cells.brakedMps(k, speeds[k]), poweredMps);
    }
    return speeds;
  }

  /** Fills in the times of a profile, and returns the last. */
  private double clock(int from, int to, double[] speeds) {
    for (int k = from; k < to; k++) {
      timesS[k + 1] = timesS[k] + waitS(k) + cells.timeS(k, speeds[k], speeds[k + 1]);
    }
    return timesS[to];
  }

  private double waitS(int k) {
    return Math.max(dwellsS[k], leavesS[k] - timesS[k]);
  }

  private PlannedTrajectory trajectory(double[] allowancesS, double clockS) {
    List<PlannedTrajectory.Node> nodes = new ArrayList<>();
    for (int k = 0; k <= cells.count(); k++) {
      Phase phase =
          k == cells.count() ? Phase.WAIT : cells.phase(k, speedsMps[k], speedsMps[k + 1]);
      nodes.add(
          new PlannedTrajectory.Node(
              cells.placesM[k], speedsMps[k], clockS + timesS[k], waitS(k), phase));
    }
    double missS =
        points.isEmpty()
            ? Double.NaN
            : points.get(0).missS(timesS[pointPlaces[0]] + allowancesS[0]);
    // The reserve will be spent, so it does not make a plan early.
    return new PlannedTrajectory(nodes, missS < 0 ? Math.min(0, missS + reservesS[0]) : missS);
  }
}
