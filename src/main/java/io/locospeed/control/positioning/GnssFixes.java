package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Lag;
import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.route.MapMatcher;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Puts each new fix on the route, sets aside those that the train cannot be at, and feeds the rest
 * to the filter.
 */
final class GnssFixes {
  /** Assumed: one standard deviation of a fix that gives none, and the least that a map allows. */
  private static final double USUAL_ERROR_M = 4;

  private static final double LEAST_ERROR_M = 0.5;

  /** Assumed: the shares of that which change slowly and from fix to fix, and how slowly. */
  private static final double BIAS_SHARE = 0.8;

  private static final double NOISE_SHARE = 0.6;
  private static final double CORRELATION_S = 20;

  /** A fix that is more standard deviations from the expected place is multipath. */
  private static final double DEVIATIONS = 5;

  /** After such a fix the next must come this near, or a lasting offset would leak in. */
  private static final double RETURNING_DEVIATIONS = 3;

  /** The doubt that is left by believing fixes against a wheel fades by this share of the run. */
  private static final double FADING_SHARE = 0.01;

  /** A fix that is repeated for a train faster than this is an old one. */
  private static final double RESTING_MPS = 3;

  /** A fix may lie this far beside the centre line, on another track, and three deviations more. */
  private static final double BESIDE_M = 25;

  /** A fix is matched to the line within this distance of the bound. */
  private static final double REACH_M = 150;

  private static final int AGREEING_FIXES = 4;

  private final PositionFilter filter;
  private final @Nullable MapMatcher matcher;
  private final double originM;
  private final double jumpM;
  private final double furthestM;
  private final Lag biasLag = new Lag(CORRELATION_S);
  private double lastM = Double.NaN;
  private double lastLatitudeDeg = Double.NaN;
  private double lastLongitudeDeg = Double.NaN;
  private double besideM;
  private boolean jumped;
  private int accepted;
  private int rejected;
  private double rejectedS;
  private double rejectedM;
  private double disputedM;

  /**
   * Sets it up for a journey.
   *
   * @param jumpM after a larger jump, the position is in doubt until further fixes agree
   * @param furthestM with no wheel, a fix this far beside the line is still better than none
   */
  GnssFixes(PositionFilter filter, Journey journey, double jumpM, double furthestM) {
    this.jumpM = jumpM;
    this.furthestM = furthestM;
    this.filter = filter;
    Geometry geometry = journey.route().geometry();
    matcher = geometry == null ? null : new MapMatcher(geometry);
    originM = journey.origin().positionM();
  }

  void advance(double movedM, double stepS) {
    filter.decayBias(1 - biasLag.share(stepS));
    rejectedS = rejected == 0 ? 0 : rejectedS + stepS;
    rejectedM = rejected == 0 ? 0 : rejectedM + Math.abs(movedM);
    disputedM = max(0, disputedM - FADING_SHARE * Math.abs(movedM));
  }

  /**
   * Takes in a state's fix, if it has a new one. Fixes that disagree with dead reckoning for a time
   * and a distance are believed in its place.
   *
   * @param lost whether the position is too poor to say which stretch of the line the train is on
   * @return how far the position has jumped by that
   */
  double take(TrainState state, boolean lost, double patienceS, double patienceM) {
    double errorM =
        state.gnssAccuracyM >= 0 ? max(LEAST_ERROR_M, state.gnssAccuracyM) : USUAL_ERROR_M;
    boolean patient = rejectedS < patienceS || rejectedM < patienceM;
    double atM = Double.isFinite(errorM) ? place(state, errorM, lost || !patient) : Double.NaN;
    if (Double.isNaN(atM)) {
      return 0;
    }
    // A fix that is well off the line is as far off along it.
    double biasM = max(BIAS_SHARE * errorM, (besideM - BESIDE_M) / 2);
    double noiseVariance = NOISE_SHARE * errorM * NOISE_SHARE * errorM;
    double beforeM = filter.positionM();
    if (filter.deviations(atM, biasM, noiseVariance)
        <= (rejected > 1 ? RETURNING_DEVIATIONS : DEVIATIONS)) {
      filter.correct(atM, biasM, noiseVariance);
      accepted = Math.min(accepted + 1, Integer.MAX_VALUE - 1);
      rejected = 0;
      return 0;
    }
    rejected++;
    if (!Double.isNaN(beforeM) && !lost && rejected <= accepted && patient) {
      return 0;
    }
    filter.anchor(atM, biasM, noiseVariance);
    double byM = Double.isNaN(beforeM) ? 0 : Math.abs(atM - beforeM);
    jumped = byM > jumpM || inDoubt();
    disputedM = patienceM > 0 && !patient && byM <= jumpM ? byM : 0;
    accepted = 1;
    rejected = 0;
    return byM;
  }

  /** How far the wheel alone would put the train from the fixes that were believed in its place. */
  double disputedM() {
    return disputedM;
  }

  /**
   * With no wheel: whether the receiver repeats its last fix for a train that cannot have stopped.
   */
  boolean isStale(TrainState state) {
    return isHeld(state) && Math.abs(filter.rate()) > RESTING_MPS;
  }

  private boolean isHeld(TrainState state) {
    return state.latitudeDeg == lastLatitudeDeg && state.longitudeDeg == lastLongitudeDeg;
  }

  boolean inDoubt() {
    return jumped && accepted < AGREEING_FIXES;
  }

  /** NaN for a state with no fix, one that is held from before, and one that is not on the line. */
  private double place(TrainState state, double errorM, boolean lost) {
    if (matcher == null || !Double.isFinite(state.latitudeDeg + state.longitudeDeg)) {
      besideM = 0;
      boolean fresh = Double.isFinite(state.positionM) && state.positionM != lastM;
      lastM = fresh ? state.positionM : lastM;
      // Beside latitudes and longitudes, a position is only an older copy of them.
      return fresh && Double.isNaN(lastLatitudeDeg) ? state.positionM : Double.NaN;
    }
    // With no wheel, the same fix again is all that shows a train at rest.
    if (Double.isFinite(state.speedMps) ? isHeld(state) : isStale(state)) {
      return Double.NaN;
    }
    lastLatitudeDeg = state.latitudeDeg;
    lastLongitudeDeg = state.longitudeDeg;
    matcher.setFix(state.latitudeDeg, state.longitudeDeg);
    double nearM = BESIDE_M + 3 * errorM;
    boolean first = Double.isNaN(filter.positionM());
    // Of two stretches side by side, it is the one where the train should be.
    double aroundM = first ? originM : filter.positionM();
    double reachM = REACH_M + (first ? 0 : filter.positionBoundM());
    matcher.match(aroundM - reachM, aroundM + reachM);
    if ((first || lost)
        && (matcher.offsetM() > nearM || matcher.atEnd())
        && !(matcher.matchAnywhere(4 * errorM) && matcher.offsetM() <= nearM)) {
      matcher.match(aroundM - reachM, aroundM + reachM);
    }
    besideM = matcher.offsetM();
    boolean needed = !first && !Double.isFinite(state.speedMps) && besideM <= furthestM;
    boolean fits = (besideM <= nearM || needed) && !matcher.atEnd();
    rejected += fits || first ? 0 : 1;
    return fits ? matcher.positionM() : Double.NaN;
  }
}
