package io.locospeed.control.positioning;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Direction;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * Follows a position that changes with the train's motion: an exact one, which then stands in for a
 * coarse speed, or an odometer's, which is also calibrated.
 */
final class Odometry {
  /**
   * A position that stays the same for this long under no speed shows rest; under a speed, a fault.
   */
  private static final double REST_S = 0.5;

  private static final double STUCK_S = 2;

  /**
   * A speed that is refreshed slowly reads zero for less than this after the wheel has begun to
   * count.
   */
  private static final double CREEPING_S = 0.55;

  /**
   * Positions give a speed by themselves if their noise over this time, or their interval, is less
   * than this.
   */
  private static final double COUNTED_NOISE_MPS = 0.1;

  private static final double COUNTED_S = 0.1;

  private final SpeedSensor speed;
  private final PositionFilter filter;
  private final Measurement measurement;
  private final double jumpM;
  private final StepDetector detector = new StepDetector();
  private final @Nullable BaliseCalibration balises;
  private double sinceZeroS;
  private double creptS;

  /**
   * Whether the position has shown that it is more than the sum of the speed readings, and that it
   * goes on where they are blind.
   */
  private boolean independent;

  private boolean countsWhenBlind;

  Odometry(
      PositioningSettings settings,
      SpeedSensor speed,
      PositionFilter filter,
      Measurement measurement,
      double jumpM) {
    this.speed = speed;
    this.filter = filter;
    this.measurement = measurement;
    this.jumpM = jumpM;
    balises =
        settings.kind() == PositioningSettings.Kind.ODOMETER
            ? new BaliseCalibration(filter, settings.odometryError(), jumpM)
            : null;
  }

  void restart(TrainState state) {
    detector.restart(state.positionM);
    if (balises != null) {
      balises.restart(state.positionM, Math.abs(state.speedMps) > Units.STANDSTILL_MPS);
    }
    measurement.positionFresh = true;
    measurement.withheldM = 0;
    measurement.countedMps = Double.NaN;
  }

  /**
   * Takes a reading, for which the wheel is expected to have counted so far, and returns the fault
   * that it shows.
   */
  @Nullable Status update(
      TrainState state,
      Direction direction,
      double expectedM,
      double stepS,
      boolean slipping,
      boolean pulling) {
    double unreadM = detector.unreadM();
    double sinceS = detector.ageS() + stepS;
    boolean zero = state.speedMps == 0 && speed.lastMps() == 0;
    sinceZeroS = speed.lastMps() == 0 ? 0 : sinceZeroS + stepS;
    boolean blind = sinceZeroS < STUCK_S && speed.coarse() && speed.hasMoved() && !countsWhenBlind;
    double wheelM = Math.copySign((state.speedMps + speed.lastMps()) / 2 * stepS, expectedM);
    double slippedM = slipping && balises != null ? wheelM - expectedM : 0;
    boolean fresh = detector.update(state.positionM, expectedM + slippedM, stepS, zero);

    double changeM = Math.abs(detector.changeM());
    independent |=
        fresh
            && detector.stepM() == 0
            && !speed.changed()
            && Math.abs(changeM - Math.abs(wheelM)) > StepDetector.SAME_M;
    creptS = zero && (creptS > 0 || changeM > 0) ? creptS + stepS : 0;
    countsWhenBlind |= changeM > 0 && creptS > CREEPING_S && creptS < STUCK_S;
    boolean rests = !fresh && zero && !blind && detector.ageS() > REST_S;
    if (rests) {
      detector.stand();
    }
    measurement.positionFresh = fresh || rests;
    measurement.positionVariance =
        independent || !speed.hasMoved() ? detector.variance() : Double.POSITIVE_INFINITY;
    if (!measurement.positionFresh && detector.ageS() > STUCK_S / 2) {
      measurement.countedMps = Double.NaN; // It is too old to stand in for the speed.
    }
    if (measurement.positionFresh || slipping || blind) {
      boolean exact =
          !slipping
              && !blind
              && independent
              && Math.sqrt(detector.variance()) < COUNTED_NOISE_MPS * max(sinceS, COUNTED_S);
      measurement.countedMps =
          exact ? direction.travelM(detector.movedM()) / sinceS * (1 + filter.rate()) : Double.NaN;
    }
    if (balises == null) {
      measurement.shiftM = detector.stepM();
      return null;
    }
    measurement.wheelM = detector.movedM() + detector.unreadM() - unreadM;
    filter.roll(measurement.wheelM - slippedM, 0, slipping);
    balises.count(detector.movedM(), Math.abs(slippedM));
    double reckonedM = filter.positionM() - measurement.withheldM;
    boolean explained = true;
    if (blind || slipping) {
      balises.count(
          0, Math.abs(detector.stepM())); // What such a wheel counts wrongly is no balise.
    } else if (detector.stepM() != 0) {
      explained = balises.step(state.positionM, detector, pulling);
    }
    // A drift that is too small to show as a step may have been set right already, so it is left
    // in.
    measurement.withheldM =
        Numbers.clamp(
            filter.positionM() - detector.positionM(),
            -detector.leastStepM(),
            detector.leastStepM());
    measurement.shiftM = filter.positionM() - measurement.withheldM - reckonedM;
    boolean stuck = detector.ageS() > STUCK_S && Math.abs(detector.unreadM()) > jumpM;
    return explained && !stuck ? null : Status.POSITION_JUMP;
  }
}
