package io.locospeed.scoring;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Shortfalls;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import org.jspecify.annotations.Nullable;

/** Says why the true train, as it now stands, has failed to make its journey. */
final class Diagnosis {
  private final Plant plant;
  private final LineLoad load;
  private final double crawlMps;
  private final double zoneTractionN;

  /** A train that cannot keep up the crawl is too weak. */
  Diagnosis(Plant plant, Journey journey, double crawlMps) {
    this.plant = plant;
    this.crawlMps = crawlMps;
    load = new LineLoad(journey, plant.train().consist());
    load.moveTo(plant.travelM());
    zoneTractionN = new ZoneLimits(journey, plant.train()).tractionN(plant.travelM(), crawlMps);
  }

  boolean tooWeak() {
    return tractionN(0) < load.totalN(0) || tractionN(crawlMps) < load.totalN(crawlMps);
  }

  private double tractionN(double speedMps) {
    return Math.min(zoneTractionN, plant.train().drive().maxTractionN(speedMps));
  }

  /** Null unless the train gains speed against its brakes. */
  @Nullable Violation runaway() {
    return brakeN() > 0 && plant.accelMps2() >= 0 && plant.speedMps() > 0
        ? ofBrakes(plant.positionM())
        : null;
  }

  Violation overrun(Stop stop, double pastM) {
    if (brakeN() + load.totalN(plant.speedMps()) <= 0) {
      return ofBrakes(stop.positionM());
    }
    String message =
        Numbers.format(
            "the train cannot stop at %.0f m: %.0f m past it, it still runs at %.1f km/h with %.0f kN of brakes on%s",
            stop.positionM(),
            pastM,
            plant.speedMps() / Units.KMH,
            brakeN() / Units.KN,
            plant.sliding() ? ", which the rail cannot bear" : "");
    return new Violation(Violation.Kind.CANNOT_STOP, stop.positionM(), plant.timeS(), message);
  }

  Violation stall(boolean atStop, boolean atRed) {
    double atM = plant.positionM();
    if (!plant.hasSupply()) {
      return Shortfalls.ofSupply(atM, plant.timeS());
    }
    if (tooWeak() && !atRed) {
      return Shortfalls.ofTraction(atStop, atM, plant.timeS(), load, tractionN(0));
    }
    String message =
        atRed
            ? Numbers.format("the train waits at %.0f m for a red signal that nothing clears", atM)
            : Numbers.format(
                "the train makes no headway at %.0f m, with %.0f kN of traction and %.0f kN of brakes",
                atM, plant.forceN() / Units.KN, plant.frictionBrakeN() / Units.KN);
    return new Violation(Violation.Kind.NO_PROGRESS, atM, plant.timeS(), message);
  }

  private Violation ofBrakes(double atM) {
    return Shortfalls.ofBrakes(atM, plant.timeS(), load, plant.speedMps(), brakeN());
  }

  private double brakeN() {
    return plant.frictionBrakeN() - Math.min(0, plant.forceN());
  }
}
