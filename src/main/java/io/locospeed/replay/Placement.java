package io.locospeed.replay;

import io.locospeed.files.log.Findings;
import io.locospeed.files.log.Reading;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import java.util.stream.DoubleStream;

/** Lays a log on a route, so that each reading has its gradient and its limit. */
public final class Placement {
  /** A log may run this far beyond the ends of its route. */
  private static final double OVERHANG_M = 500;

  /** More distance than displacement, by this share, means that the train turned back. */
  private static final double TURNED_SHARE = 0.05;

  private final Journey journey;
  private final boolean ownPositions;
  private final double startM;

  private Placement(Journey journey, boolean ownPositions, double startM) {
    this.journey = journey;
    this.ownPositions = ownPositions;
    this.startM = journey.direction().travelM(startM);
  }

  /**
   * By the log's own positions where they lie on the route, and otherwise from the journey's
   * origin.
   */
  public static Placement of(Journey journey, Findings log, Source source, Inputs inputs) {
    if (journey.isOpen()) {
      inputs.notice("there is no route, so the line is taken as level and straight. Give --route.");
      return new Placement(journey, false, 0);
    }
    Route route = journey.route();
    double displacedM = Math.abs(log.lastPositionM - log.firstPositionM);
    if (log.positionSpikes == 0
        && log.matchedRows < 0
        && log.distanceM - displacedM > Math.max(OVERHANG_M, TURNED_SHARE * log.distanceM)) {
      throw source
          .whole()
          .error("the train runs both ways in this log", "Cut it down to one direction.");
    }
    boolean onRoute =
        log.matchedRows >= 0
            || DoubleStream.of(log.firstPositionM, log.lastPositionM)
                .allMatch(
                    atM -> atM >= route.startM() - OVERHANG_M && atM <= route.endM() + OVERHANG_M);
    if (onRoute) {
      Direction logged = log.lastPositionM < log.firstPositionM ? Direction.DOWN : Direction.UP;
      Journey turned = logged == journey.direction() ? journey : journey.reversed();
      return new Placement(turned, true, log.firstPositionM);
    }
    inputs.notice(
        source.whole(),
        "it has no positions on this route, so it starts at "
            + journey.origin().label()
            + ". Move it with --from and --to.");
    return new Placement(journey, false, journey.origin().positionM());
  }

  public Journey journey() {
    return journey;
  }

  double travelM(Reading reading) {
    return ownPositions && !Double.isNaN(reading.positionM)
        ? journey.direction().travelM(reading.positionM)
        : startM + reading.distanceM;
  }

  double positionM(Reading reading) {
    return journey.direction().positionM(travelM(reading));
  }
}
