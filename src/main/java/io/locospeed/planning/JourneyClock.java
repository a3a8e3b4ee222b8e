package io.locospeed.planning;

import io.locospeed.train.TrainState;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Ties the timetable's count of time to the train's own clock, whose origin is arbitrary. */
public final class JourneyClock {
  /** The train's clock is set right once it is this far from the outside one. */
  private static final double DRIFT_S = 1;

  private final double startS;
  private final @Nullable DoubleSupplier outsideS;
  private double zeroS = Double.NaN;
  private double lastS = Double.NaN;

  private JourneyClock(double startS, @Nullable DoubleSupplier outsideS) {
    this.startS = startS;
    this.outsideS = outsideS;
  }

  /**
   * It shows this time of the journey until the first engage or advice, and then runs with the
   * train's clock.
   */
  public static JourneyClock fromEngaging(double startS) {
    return new JourneyClock(startS, null);
  }

  /** It follows an outside clock, which gives the time of the journey. */
  public static JourneyClock following(DoubleSupplier outsideS) {
    return new JourneyClock(0, outsideS);
  }

  /** Takes in a reading, and says whether the two counts have moved against each other. */
  boolean read(TrainState state) {
    if (!Double.isFinite(state.timeS + state.ageS)) {
      return false;
    }
    double stepS = state.timeS - lastS;
    lastS = state.timeS;
    if (outsideS == null) {
      zeroS +=
          Math.min(
              0,
              Double.isNaN(stepS)
                  ? 0
                  : stepS); // The train's clock may start again, and the journey's goes on.
      return stepS < 0;
    }
    double trueZeroS = state.timeS + state.ageS - outsideS.getAsDouble();
    boolean off = !(Math.abs(trueZeroS - zeroS) < DRIFT_S);
    zeroS = off ? trueZeroS : zeroS;
    return off;
  }

  void start(TrainState state) {
    zeroS = runs() ? zeroS : state.timeS - startS;
  }

  boolean runs() {
    return !Double.isNaN(zeroS);
  }

  /** What the train's clock reads when the timetable's count is zero. */
  public double zeroS() {
    return zeroS;
  }

  double journeyS(TrainState state) {
    return runs() ? state.timeS - zeroS : startS;
  }
}
