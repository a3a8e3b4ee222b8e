package io.locospeed.files.log;

import io.locospeed.route.Geometry;
import io.locospeed.route.MapMatcher;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a log of fixes lies on a route's geometry.
 *
 * @param startM the route's position at the log's distance zero
 * @param way 1 if the positions rise as the train runs, and -1 if they fall
 */
record Siting(Geometry line, double startM, double way) {
  /** A fix this near the centre line is on the route, if perhaps on another of its tracks. */
  static final double ON_LINE_M = 30;

  /**
   * Finds the first place where fixes that lie on the line move along it as far as the train runs.
   */
  static final class Finder implements Consumer<Reading> {
    private static final double STRIDE_M = 50;
    private static final int SURE_STRIDES = 3;

    private final Geometry line;
    private final MapMatcher matcher;
    private double triedM = Double.NEGATIVE_INFINITY;
    private double lastPositionM = Double.NaN;
    private int strides;
    private @Nullable Siting found;

    Finder(Geometry line) {
      this.line = line;
      matcher = new MapMatcher(line);
    }

    @Override
    public void accept(Reading reading) {
      double ranM = reading.distanceM - triedM;
      if (reading.fixM == null || strides >= SURE_STRIDES || ranM < STRIDE_M) {
        return;
      }
      triedM = reading.distanceM;
      matcher.setFix(reading.fixM);
      double positionM =
          matcher.matchAnywhere(ON_LINE_M / 2) && matcher.offsetM() < ON_LINE_M
              ? matcher.positionM()
              : Double.NaN;
      double movedM = positionM - lastPositionM;
      lastPositionM = positionM;
      double way = Math.signum(movedM);
      if (!(Math.abs(Math.abs(movedM) - ranM) < ranM / 3)) {
        strides = 0;
      } else if (strides == 0 || found == null || found.way != way) {
        strides = 1;
        found = new Siting(line, positionM - way * reading.distanceM, way);
      } else {
        strides++;
      }
    }

    /** Null if the log does not run along the line. */
    @Nullable Siting found() {
      return found;
    }
  }
}
