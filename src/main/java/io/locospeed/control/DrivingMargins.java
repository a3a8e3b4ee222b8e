package io.locospeed.control;

import io.locospeed.control.allocation.AirBrakePlanner;
import io.locospeed.control.allocation.CouplerGuard;
import io.locospeed.control.allocation.NotchSelector;
import io.locospeed.control.reference.ReferenceGenerator;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Units;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Ramps;
import io.locospeed.rollingstock.Train;

/** How a controller drives a train, which is also what a plan for it must count on. */
public final class DrivingMargins {
  /** Shares of the comfort limits. What the reference leaves is there for the feedback. */
  private static final double REFERENCE_JERK_SHARE = 0.7;

  private static final double REFERENCE_DECEL_SHARE = 0.97;

  private static final double REFERENCE_LEAD_MPS = 0.12;

  /** A user's law may have no feed-forward, and then needs an error to act on. */
  private static final double OWN_LAW_LEAD_MPS = 1.5;

  private static final double LEAST_DRAWING_UP_MPS2 = 0.015;

  /** Assumed: a person keeps this much further from each limit, and brakes more gently. */
  private static final double PERSON_MPS = 1.5 * Units.KMH;

  private static final double PERSON_S = 3;
  private static final double PERSON_DECEL_SHARE = 0.8;

  /** The curves are rounded a little more gently than the reference can turn. */
  private static final double CURVE_JERK_SHARE = 0.9;

  /** The baseline runs at the limit itself. Its curves keep a tenth of the brake for the PI. */
  private static final Margins BASELINE = new Margins(0, 0, 0.9);

  private DrivingMargins() {}

  /** The limits of the reference. */
  private static Comfort reference(Train train, ControllerSettings settings) {
    Comfort smooth = settings.comfortFor(train);
    if (settings.type() == ControllerType.PAPER) {
      return smooth;
    }
    AirBrake air = train.equipment().airBrake();
    smooth = air == null ? smooth : smooth.and(AirBrakePlanner.followable(train, air));
    double jerkMps3 = CouplerGuard.rateNPerS(train, 0) / train.consist().inertiaKg();
    return new Comfort(
        smooth.accelMps2(),
        REFERENCE_DECEL_SHARE * smooth.decelMps2(),
        REFERENCE_JERK_SHARE * Math.min(jerkMps3, smooth.jerkMps3()));
  }

  static ReferenceGenerator.Settings shaping(Train train, ControllerSettings settings) {
    Train noAir = train.withEquipment(train.equipment().withAirBrake(null));
    double bandMps = train.equipment().notches() == null ? 0 : 2 * NotchSelector.BAND_MPS;
    return new ReferenceGenerator.Settings(
        reference(train, settings),
        reference(noAir, settings).jerkMps3(),
        settings.law() == null ? REFERENCE_LEAD_MPS + bandMps : OWN_LAW_LEAD_MPS,
        train.equipment().couplers() == null
            ? Double.POSITIVE_INFINITY
            : Math.max(
                LEAST_DRAWING_UP_MPS2,
                train.drive().unfadedBrakeN(0) / 2 / train.consist().inertiaKg()));
  }

  public static Style automatic(Train train, ControllerSettings settings) {
    Margins margins = settings.margins();
    margins =
        train.equipment().notches() == null ? margins : margins.plus(NotchSelector.BAND_MPS, 0);
    TrainTuning tuning = settings.tuningFor(train);
    margins = margins.plus(tuning.limitMarginMps(), tuning.limitMarginS());
    margins = train.equipment().couplers() == null ? margins : margins.coupled();
    Comfort reference = reference(train, settings);

    return new Style(
        new Comfort(
            reference.accelMps2(), reference.decelMps2(), CURVE_JERK_SHARE * reference.jerkMps3()),
        settings.type() == ControllerType.PAPER ? BASELINE : margins,
        tuning.finalMps2(),
        tuning.taperS(),
        false,
        Ramps.leastStepLossMps(train));
  }

  public static Style advised(Train train, ControllerSettings settings) {
    Style automatic = automatic(train, settings.withType(ControllerType.DEFAULT));
    Comfort curves = automatic.curves();
    Margins margins = automatic.margins();
    return new Style(
        new Comfort(curves.accelMps2(), PERSON_DECEL_SHARE * curves.decelMps2(), curves.jerkMps3()),
        new Margins(
            margins.speedMps() + PERSON_MPS, margins.timeS() + PERSON_S, margins.brakeShare()),
        automatic.finalMps2(),
        automatic.taperS(),
        true,
        automatic.crawlMps());
  }
}
