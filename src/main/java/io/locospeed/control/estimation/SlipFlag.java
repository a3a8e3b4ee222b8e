package io.locospeed.control.estimation;

/** Passes the train's slip flag on, unless it stays raised where no wheel could be slipping. */
final class SlipFlag {
  /** Assumed: a flag falls this soon after the force has gone, and never stays up for longer. */
  private static final double UNLOADED_S = 4;

  private static final double LONGEST_S = 20;

  private double raisedS;
  private double unloadedS;
  private boolean stuck;

  /** Takes the flag, and whether any force acts on the wheels. Returns the flag to act on. */
  boolean filter(boolean raised, boolean loaded, double stepS) {
    raisedS = raised ? raisedS + stepS : 0;
    unloadedS = raised && !loaded ? unloadedS + stepS : 0;
    stuck = raised && (stuck || unloadedS > UNLOADED_S || raisedS > LONGEST_S);
    return raised && !stuck;
  }

  boolean stuck() {
    return stuck;
  }
}
