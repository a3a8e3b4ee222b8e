package io.locospeed.plant;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Section;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The faults of the sensors. Noise is one standard deviation, and zero turns a fault off.
 *
 * @param delayS how old a reading is when the controller gets it
 * @param forceMeasured whether the train reports its force at the wheel
 * @param slipReported whether it reports that its wheels slip
 * @param gnss null unless the position comes from a receiver
 */
public record SensorSettings(
    double speedNoiseMps,
    double speedResolutionMps,
    double positionNoiseM,
    double positionResolutionM,
    double forceNoiseN,
    double delayS,
    boolean forceMeasured,
    boolean slipReported,
    Odometry odometry,
    @Nullable Gnss gnss) {
  /**
   * The wheel that the speed and the distance are read from, and the balises that correct the
   * distance.
   *
   * @param wheelError the share by which both read too high
   * @param refreshS a speed stays the same for this long
   * @param blindMps a speed under this reads as zero
   * @param baliseSpacingM from the route's start; infinite for none
   * @param beforeStopsM further balises, this far before each stop
   * @param baliseErrorM one standard deviation of a balise's place
   */
  public record Odometry(
      double wheelError,
      double refreshS,
      double blindMps,
      double baliseSpacingM,
      List<Double> beforeStopsM,
      double baliseErrorM) {
    public static final Odometry PERFECT =
        new Odometry(0, 0, 0, Double.POSITIVE_INFINITY, List.of(), 0);

    /** Whether the position is counted from the wheel, and is not simply known. */
    boolean counts() {
      return wheelError != 0 || Double.isFinite(baliseSpacingM) || !beforeStopsM.isEmpty();
    }
  }

  /**
   * A satellite receiver. It has no fix in the route's tunnels.
   *
   * @param errorM one standard deviation, along the track and across it
   * @param correlationS the time constant with which that error changes
   * @param outages further stretches with no fix, in the route's own coordinate
   * @param multipath stretches where each fix is off along the track by their value, in metres
   */
  public record Gnss(
      double errorM,
      double correlationS,
      double periodS,
      List<Section> outages,
      List<Section> multipath) {}

  public static final SensorSettings PERFECT = new SensorSettings(0, 0, 0, 0, 0, 0, true, true);

  public SensorSettings {
    Numbers.require(
        speedNoiseMps >= 0 && positionNoiseM >= 0 && forceNoiseN >= 0, "noise cannot be negative");
    Numbers.require(
        speedResolutionMps >= 0 && positionResolutionM >= 0 && delayS >= 0,
        "a resolution or a delay cannot be negative");
  }

  /** With a true wheel, and a position that is simply known. */
  public SensorSettings(
      double speedNoiseMps,
      double speedResolutionMps,
      double positionNoiseM,
      double positionResolutionM,
      double forceNoiseN,
      double delayS,
      boolean forceMeasured,
      boolean slipReported) {
    this(
        speedNoiseMps,
        speedResolutionMps,
        positionNoiseM,
        positionResolutionM,
        forceNoiseN,
        delayS,
        forceMeasured,
        slipReported,
        Odometry.PERFECT,
        null);
  }
}
