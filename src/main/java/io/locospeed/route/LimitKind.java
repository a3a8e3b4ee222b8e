package io.locospeed.route;

/** What sets the speed that a train may have. */
public enum LimitKind {
  /** The train's own top speed. */
  TRAIN,
  /** A permanent limit, or a restriction that the route or the scenario lists. */
  LINE,
  /** A temporary restriction that came during the run. */
  RESTRICTION,
  SIGNAL,
  STOP,
  SET_SPEED,
  PLAN,
  /** The release speed before an end of authority. */
  ETCS
}
