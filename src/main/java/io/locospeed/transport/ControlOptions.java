package io.locospeed.transport;

import io.locospeed.train.Action;

/**
 * How a controller joins its unit.
 *
 * @param opening what to do once, at the first valid state: engage, advise or nothing
 * @param lockstep whether each state drives one cycle, in place of the clock
 */
public record ControlOptions(Topics topics, SignalMap map, Action opening, boolean lockstep) {
  public static ControlOptions standard(Topics topics, boolean engage, boolean lockstep) {
    return new ControlOptions(
        topics, SignalMap.standard(topics), engage ? Action.ENGAGE : Action.NONE, lockstep);
  }
}
