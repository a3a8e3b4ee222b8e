package io.locospeed.control.supervision;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;

/**
 * Finds inputs that are wrong in the way that those of a newly connected TCMS are. A warning is
 * kept once it has been raised.
 */
public final class InputChecks {
  private static final int FORCE = Warning.FORCE_SIGN.bit() | Warning.FORCE_SCALE.bit();

  private final ClockCheck clock = new ClockCheck();
  private final ForceCheck force;
  private final TrainState screened = new TrainState();
  private int warnings;

  public InputChecks(Train nominal, Journey journey) {
    force = new ForceCheck(nominal, journey);
  }

  /** The reading, with no force once that has been found wrong. */
  public TrainState screen(TrainState reading) {
    if ((warnings & FORCE) == 0) {
      return reading;
    }
    screened.set(reading);
    screened.forceN = Double.NaN;
    return screened;
  }

  /**
   * Takes a located reading, and says whether it has just shown the force to be wrong.
   *
   * @param stepS NaN for a reading that does not follow on from the last
   */
  public boolean check(TrainState state, Estimate estimate, boolean auto, double stepS) {
    int before = warnings;
    warnings |= clock.check(state.timeS, state.receivedS);
    warnings |= estimate.slipFlagStuck ? Warning.SLIP_FLAG.bit() : 0;
    // A slipping wheel and a doubtful clock both show motion that the train does not have.
    boolean moves = !state.slip && (warnings & ~FORCE) == 0;
    warnings |= force.check(state, auto ? estimate.modelledN : Double.NaN, moves, stepS);
    return ((warnings ^ before) & FORCE) != 0;
  }

  public void raise(Warning warning) {
    warnings |= warning.bit();
  }

  /** Each warning so far, as bits. */
  public int warnings() {
    return warnings;
  }
}
