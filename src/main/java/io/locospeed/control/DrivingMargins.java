package io.locospeed.control;

import io.locospeed.physics.Units;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Train;

/** How the default controller drives a train, which is also what a plan for it must count on. */
public final class DrivingMargins {
  /** Shares of the comfort limits. What the reference leaves is there for the feedback. */
  private static final double REFERENCE_JERK_SHARE = 0.7;

  private static final double REFERENCE_DECEL_SHARE = 0.97;

  /** Assumed: a person keeps this much further from each limit, and brakes more gently. */
  private static final double PERSON_MPS = 1.5 * Units.KMH;

  private static final double PERSON_S = 3;
  private static final double PERSON_DECEL_SHARE = 0.8;

  private DrivingMargins() {}

  /** The limits of the reference. */
  static Comfort reference(Train train, ControllerSettings settings) {
    Comfort smooth = settings.comfortFor(train);
    AirBrake air = train.equipment().airBrake();
    smooth = air == null ? smooth : smooth.and(AirBrakePlanner.followable(train, air));
    Couplers couplers = train.equipment().couplers();
    double jerkMps3 =
        couplers == null
            ? Comfort.UNSET
            : CouplerGuard.rateNPerS(couplers, couplers.periodS(train.consist()), 0)
                / train.consist().inertiaKg();
    return new Comfort(
        smooth.accelMps2(),
        REFERENCE_DECEL_SHARE * smooth.decelMps2(),
        REFERENCE_JERK_SHARE * Math.min(jerkMps3, smooth.jerkMps3()));
  }

  public static Style automatic(Train train, ControllerSettings settings) {
    Margins margins = settings.margins();
    margins =
        train.equipment().notches() == null ? margins : margins.plus(NotchSelector.BAND_MPS, 0);
    Couplers couplers = train.equipment().couplers();
    margins =
        couplers == null
            ? margins
            : margins.plus(CouplerGuard.SURGE_MPS, couplers.periodS(train.consist()) / 2);
    return new Style(ReferenceGenerator.curves(reference(train, settings)), margins);
  }

  public static Style advised(Train train, ControllerSettings settings) {
    Style automatic = automatic(train, settings);
    Comfort curves = automatic.curves();
    return new Style(
        new Comfort(curves.accelMps2(), PERSON_DECEL_SHARE * curves.decelMps2(), curves.jerkMps3()),
        automatic.margins().plus(PERSON_MPS, PERSON_S));
  }
}
