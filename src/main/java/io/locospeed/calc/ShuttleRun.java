package io.locospeed.calc;

import io.locospeed.planning.FastestRun;
import io.locospeed.planning.PassingTimes;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Violation;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One non-stop run from end to end by the train model, and how long it holds each section: from its
 * head entering to its tail leaving. A terminal takes the whole train as it arrives.
 */
public final class ShuttleRun {
  private final Direction direction;
  private final double[] edgesM;
  private final PassingTimes head;
  private final PassingTimes tail;

  /**
   * Plans the run.
   *
   * @param routeEdgesM where the sections meet, in the route's own coordinate
   * @throws ImpossibleJourney if the train cannot make it
   */
  public ShuttleRun(Journey journey, Train train, double[] routeEdgesM) {
    direction = journey.direction();
    double[] stopsM = journey.stopsTravelM();
    edgesM =
        DoubleStream.concat(
                DoubleStream.of(stopsM),
                DoubleStream.of(routeEdgesM)
                    .map(direction::travelM)
                    .filter(m -> m > stopsM[0] && m < stopsM[1]))
            .sorted()
            .toArray();
    head = new PassingTimes(direction, edgesM);
    tail =
        new PassingTimes(
            direction, DoubleStream.of(edgesM).map(m -> m + train.consist().lengthM()).toArray());
    Violation failure = FastestRun.plan(journey, train, Comfort.NONE, head.andThen(tail)).failure();
    if (failure != null) {
      throw new ImpossibleJourney(failure);
    }
  }

  public int sections() {
    return edgesM.length - 1;
  }

  /** Where an edge is, counted in the order of travel, in the route's own coordinate. */
  public double edgeM(int edge) {
    return direction.positionM(edgesM[edge]);
  }

  /** When the head passes an edge, from departure. */
  public double passesS(int edge) {
    return head.timeS(edge);
  }

  public double runningTimeS() {
    return passesS(sections());
  }

  private double heldS(int section) {
    return tail.timeS(section + 1) - head.timeS(section);
  }

  /** The section that is held longest. */
  public int bottleneck() {
    return IntStream.range(0, sections())
        .boxed()
        .max(Comparator.comparingDouble(this::heldS))
        .orElseThrow();
  }

  /**
   * Like trains that leave this far apart never share a section, and never have to slow for each
   * other.
   */
  public double headwayS() {
    return heldS(bottleneck());
  }
}
