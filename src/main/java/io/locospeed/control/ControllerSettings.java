package io.locospeed.control;

import io.locospeed.control.law.Gains;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.control.tuning.Stretching;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.Margins;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.safety.SafetyLayer;
import io.locospeed.train.PositioningSettings;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a controller is told, apart from the train and the journey.
 *
 * @param margins used by the default controller alone
 * @param rateHz control cycles a second
 * @param delayS how old the controller takes each reading to be
 * @param law null for the built-in law of that type
 */
public record ControllerSettings(
    ControllerType type,
    Gains gains,
    Comfort comfort,
    Margins margins,
    double rateHz,
    double delayS,
    PositioningSettings positioning,
    FaultThresholds supervision,
    Set<ControlFeature> ignored,
    @Nullable OwnLaw law) {
  public static final double DEFAULT_RATE_HZ = 50;

  public static final Margins DEFAULT_MARGINS = new Margins(0.3 * Units.KMH, 1, 0.7);

  /** A closed loop needs all three limits, so these stand in where nothing sets one. */
  private static final Comfort FALLBACK = new Comfort(1, 0.5, 0.5);

  public ControllerSettings {
    Numbers.require(rateHz > 0, "the rate must be above zero");
    Numbers.require(delayS >= 0, "the delay cannot be negative");
  }

  public static ControllerSettings of(ControllerType type, Comfort comfort, double rateHz) {
    return new ControllerSettings(
        type,
        type.gains(),
        comfort,
        DEFAULT_MARGINS,
        rateHz,
        0,
        PositioningSettings.EXACT,
        FaultThresholds.DEFAULT,
        Set.of(),
        null);
  }

  /** The same settings for another controller, which brings its own gains. */
  public ControllerSettings withType(ControllerType other) {
    return other == type
        ? this
        : new ControllerSettings(
            other,
            other.gains(),
            comfort,
            margins,
            rateHz,
            delayS,
            positioning,
            supervision,
            ignored,
            law);
  }

  public ControllerSettings withComfort(Comfort other) {
    return new ControllerSettings(
        type, gains, other, margins, rateHz, delayS, positioning, supervision, ignored, law);
  }

  public ControllerSettings withDelay(double otherS) {
    return new ControllerSettings(
        type, gains, comfort, margins, rateHz, otherS, positioning, supervision, ignored, law);
  }

  public ControllerSettings withLaw(@Nullable OwnLaw other) {
    return new ControllerSettings(
        type, gains, comfort, margins, rateHz, delayS, positioning, supervision, ignored, other);
  }

  /** The names of the inner values that a user's law adds to the trace. */
  public List<String> traced() {
    return law == null ? List.of() : law.traced();
  }

  public boolean usesGnss() {
    return positioning.kind() == PositioningSettings.Kind.GNSS;
  }

  /** What a person would call this controller. */
  public String name() {
    return law == null ? type.label() : law.name();
  }

  public SafetyLayer.Settings safetyFor(Train train) {
    return new SafetyLayer.Settings(
        supervision,
        positioning,
        DrivingMargins.automatic(train, this).margins().brakeShare(),
        comfortFor(train).decelMps2(),
        rateHz,
        delayS);
  }

  public TrainTuning tuningFor(Train train) {
    return TrainTuning.of(train, delayS, positioning.kind() == PositioningSettings.Kind.EXACT);
  }

  /** The longitudinal modes of a train under these settings; none for one without couplers. */
  public List<Stretching.Mode> modes(Train train) {
    Couplers couplers = train.equipment().couplers();
    return couplers == null
        ? List.of()
        : TrainTuning.stretching(
                train, couplers, delayS, positioning.kind() == PositioningSettings.Kind.EXACT)
            .modes(gains().kpPerS());
  }

  /** The limits that this train is driven to. */
  public Comfort comfortFor(Train train) {
    return comfort.and(train.limits()).orElse(FALLBACK);
  }
}
