package io.locospeed.control.supervision;

import io.locospeed.train.Action;
import io.locospeed.train.LinkState;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import org.jspecify.annotations.Nullable;

/** The supervisor's state machine. The driver stays in charge, and a fault holds until engaged. */
final class ModeMachine {
  private ModeMachine() {}

  /** The next status, as far as the link allows it. */
  static Status allowed(Status now, Status next, LinkState link) {
    if (link == LinkState.GOOD) {
      return next == Status.NO_LINK || next == Status.NO_LINESIDE ? Status.READY : next;
    }
    boolean unheard = link == LinkState.NOT_HEARD;
    if (next.mode() != Mode.AUTO) {
      return unheard && next.mode() == Mode.STANDBY ? Status.NO_LINK : next;
    }
    return switch (now.mode()) {
      case AUTO -> unheard ? Status.NOT_HEARD : next;
      case STANDBY -> unheard ? Status.NO_LINK : Status.NO_LINESIDE;
      case ADVISORY, FAULT -> now;
    };
  }

  /**
   * The status after one cycle.
   *
   * @param trouble the fault that the readings show, or null
   * @param onJourney whether the train is where the controller could take it over
   */
  static Status next(
      Status now, Action action, boolean override, @Nullable Status trouble, boolean onJourney) {
    boolean handBack = override || action == Action.DISENGAGE;
    boolean poor = trouble == Status.POSITION_POOR;
    Status advising = poor ? Status.ADVICE_SUSPENDED : Status.ADVISING;
    if (action == Action.ADVISE && trouble != Status.STATE_TIMEOUT && (onJourney || poor)) {
      return advising;
    }
    if (now.mode() == Mode.ADVISORY && action != Action.ENGAGE) {
      // Advice moves nothing, so a bad reading only silences it.
      return action == Action.DISENGAGE
          ? Status.DISENGAGED
          : trouble == Status.STATE_TIMEOUT ? now : advising;
    }
    if (now.mode() == Mode.AUTO) {
      if (handBack) {
        return override ? Status.DRIVER_OVERRIDE : Status.DISENGAGED;
      }
      return trouble == null ? now : trouble;
    }
    if (action != Action.ENGAGE && action != Action.ADVISE) {
      return now;
    }
    boolean stale = trouble == Status.STATE_TIMEOUT;
    if (!stale && !override && onJourney && !poor) {
      return trouble == null ? Status.ENGAGED : trouble;
    }
    if (now.mode() == Mode.FAULT) {
      return now;
    }
    return stale
        ? Status.NO_FRESH_STATE
        : override ? Status.DRIVER_OVERRIDE : poor ? Status.NO_POSITION : Status.OFF_ROUTE;
  }
}
