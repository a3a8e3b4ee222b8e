package io.locospeed.profile;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Violation;

/** Puts into words why a train cannot go on, with the forces that fall short. */
public final class Shortfalls {
  private Shortfalls() {}

  /** A train at rest that cannot move off. The load is at the train's position. */
  public static Violation ofTraction(
      boolean atStop, double positionM, double timeS, LineLoad load, double tractionN) {
    return new Violation(
        atStop ? Violation.Kind.CANNOT_START : Violation.Kind.CANNOT_CLIMB,
        positionM,
        timeS,
        Numbers.format(
            "the train %s at %.0f m: moving off on %.1f‰ takes %.0f kN, and it has %.0f kN of"
                + " traction",
            atStop ? "cannot start" : "cannot climb, and stalls",
            positionM,
            load.gradient() / Units.PERMIL,
            load.totalN(0) / Units.KN,
            tractionN / Units.KN));
  }

  public static Violation ofSupply(double positionM, double timeS) {
    return new Violation(
        Violation.Kind.NEUTRAL_SECTION,
        positionM,
        timeS,
        Numbers.format("the train is stranded in the neutral section at %.0f m", positionM));
  }

  /** Brakes that cannot hold a train against the slope. The load is at the train's position. */
  public static Violation ofBrakes(
      double positionM, double timeS, LineLoad load, double speedMps, double brakeN) {
    return new Violation(
        Violation.Kind.CANNOT_STOP,
        positionM,
        timeS,
        Numbers.format(
            "the train cannot stop at %.0f m: holding it on %.1f‰ takes %.0f kN, and its brakes"
                + " give %.0f kN",
            positionM,
            load.gradient() / Units.PERMIL,
            Math.max(0, -load.totalN(speedMps)) / Units.KN,
            brakeN / Units.KN));
  }
}
