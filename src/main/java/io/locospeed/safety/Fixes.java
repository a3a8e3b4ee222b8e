package io.locospeed.safety;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.route.MapMatcher;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/** Gives the position of each new GNSS fix. */
final class Fixes {
  /** Assumed: one standard deviation of a fix that gives none, and the least that a map allows. */
  private static final double USUAL_ERROR_M = 4;

  private static final double LEAST_ERROR_M = 0.5;
  private static final double DEVIATIONS = 3;

  /** Assumed: a fix may lie this far beside the centre line, on another track. */
  private static final double BESIDE_M = 25;

  /**
   * Of two stretches side by side, a fix is on the one within this of where the train should be.
   */
  private static final double REACH_M = 150;

  private final @Nullable MapMatcher matcher;
  private final double originM;
  private double lastM = Double.NaN;
  private double lastLatitudeDeg = Double.NaN;
  private double lastLongitudeDeg = Double.NaN;

  Fixes(Journey journey) {
    Geometry geometry = journey.route().geometry();
    matcher = geometry == null ? null : new MapMatcher(geometry);
    originM = journey.origin().positionM();
  }

  /** How far a state's fix may be off. */
  static double errorM(TrainState state) {
    return DEVIATIONS
        * (state.gnssAccuracyM >= 0 ? max(LEAST_ERROR_M, state.gnssAccuracyM) : USUAL_ERROR_M);
  }

  /** NaN for a state with no new fix on the line. The expected position may be NaN too. */
  double positionM(TrainState state, double expectedM, double boundM) {
    if (matcher == null || !Double.isFinite(state.latitudeDeg + state.longitudeDeg)) {
      // Beside latitudes and longitudes, a position is only an older copy of them.
      boolean fresh =
          Double.isFinite(state.positionM)
              && state.positionM != lastM
              && Double.isNaN(lastLatitudeDeg);
      lastM = fresh ? state.positionM : lastM;
      return fresh ? lastM : Double.NaN;
    }
    if (state.latitudeDeg == lastLatitudeDeg && state.longitudeDeg == lastLongitudeDeg) {
      return Double.NaN;
    }
    lastLatitudeDeg = state.latitudeDeg;
    lastLongitudeDeg = state.longitudeDeg;
    double besideM = BESIDE_M + errorM(state);
    double aroundM = Double.isNaN(expectedM) ? originM : expectedM;
    matcher.setFix(lastLatitudeDeg, lastLongitudeDeg);
    matcher.match(aroundM - boundM - REACH_M, aroundM + boundM + REACH_M);
    boolean found =
        (matcher.offsetM() <= besideM && !matcher.atEnd())
            || (matcher.matchAnywhere(errorM(state)) && matcher.offsetM() <= besideM);
    return found ? matcher.positionM() : Double.NaN;
  }
}
