package io.locospeed.plant;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Earth;
import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.route.MapMatcher;
import io.locospeed.train.TrainState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays failures into the readings and the parts of one train. For one thread. */
public final class FailureInjector {
  private final Direction direction;
  private final @Nullable Geometry geometry;
  private final @Nullable MapMatcher matcher;
  private final List<Played> played = new ArrayList<>();
  private final double[] point = new double[3];
  private double nowS;

  /** A failure, with the time at which it begins and the first true reading after that. */
  private final class Played {
    private final Failure failure;
    private double fromS = Double.NaN;
    private double first = Double.NaN;

    Played(Failure failure) {
      this.failure = failure;
    }

    boolean isOn() {
      return nowS >= fromS && nowS < fromS + failure.forS();
    }

    double falsify(double truth) {
      first = Double.isNaN(first) ? truth : first;
      double value = failure.value();
      double origin = failure.target().counts() ? first : 0;
      return switch (failure.kind()) {
        case STUCK -> Double.isNaN(value) ? first : value;
        case BIASED -> truth + value;
        case DRIFTING ->
            origin
                + (truth - origin)
                    * max(0, 1 + value * (failure.target().counts() ? 1 : nowS - fromS));
        case SCALED -> truth * value;
        case INVERTED -> failure.target().isFlag() ? 1 - truth : 2 * origin - truth;
        case ABSENT -> Double.NaN;
      };
    }

    boolean falsify(boolean truth, boolean absent) {
      return failure.kind() == Failure.Kind.ABSENT ? absent : falsify(truth ? 1 : 0) != 0;
    }
  }

  public FailureInjector(Journey journey) {
    direction = journey.direction();
    geometry = journey.route().geometry();
    matcher = geometry == null ? null : new MapMatcher(geometry);
  }

  /** A failure with no place counts its time from the next step. */
  public void add(Failure failure) {
    played.add(new Played(failure));
  }

  public boolean isEmpty() {
    return played.isEmpty();
  }

  /** Takes the true time and travel position. */
  public void advance(double timeS, double travelM) {
    nowS = timeS;
    for (int i = 0; i < played.size(); i++) {
      Played one = played.get(i);
      if (Double.isNaN(one.fromS) && !(travelM < direction.travelM(one.failure.passingM()))) {
        one.fromS = timeS + one.failure.afterS();
      }
    }
  }

  /** The share of its force that a part has left. */
  double left(Failure.Target part) {
    double share = 1;
    for (int i = 0; i < played.size(); i++) {
      Played one = played.get(i);
      share *= one.failure.target() == part && one.isOn() ? one.failure.value() : 1;
    }
    return share;
  }

  /** Makes true readings false, and says whether any failure is on. */
  public boolean apply(TrainState state) {
    boolean any = false;
    for (int i = 0; i < played.size(); i++) {
      if (played.get(i).isOn()) {
        apply(played.get(i), state);
        any = true;
      }
    }
    return any;
  }

  private void apply(Played one, TrainState state) {
    switch (one.failure.target()) {
      case SPEED -> state.speedMps = one.falsify(state.speedMps);
      case POSITION -> displace(one, state);
      case FORCE ->
          state.forceN = Double.isNaN(state.forceN) ? Double.NaN : one.falsify(state.forceN);
      case TIME -> {
        state.timeS = one.falsify(state.timeS);
        // A link takes no state whose time has not moved on, so the last one grows old.
        state.ageS += one.failure.kind() == Failure.Kind.STUCK ? nowS - one.fromS : 0;
      }
      case SLIP -> state.slip = one.falsify(state.slip, false);
      case TRACTION_AVAILABLE ->
          state.tractionAvailable = one.falsify(state.tractionAvailable, true);
      case DRIVER_OVERRIDE -> state.driverOverride = one.falsify(state.driverOverride, false);
      default -> {}
    }
  }

  /** A fix is moved along the line. */
  private void displace(Played one, TrainState state) {
    if (!Double.isNaN(state.positionM)) {
      state.positionM = one.falsify(state.positionM);
    } else if (matcher != null && geometry != null && !Double.isNaN(state.latitudeDeg)) {
      matcher.setFix(state.latitudeDeg, state.longitudeDeg);
      matcher.match(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      geometry.pointAt(one.falsify(matcher.positionM()), 0, point);
      state.latitudeDeg = Earth.latitudeDeg(point[0], point[1], point[2]);
      state.longitudeDeg = Earth.longitudeDeg(point[0], point[1]);
    }
  }
}
