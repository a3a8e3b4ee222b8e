package io.locospeed.rollingstock;

import io.locospeed.physics.Body;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;

/**
 * A group of like vehicles. The mass, length and resistance are those of one vehicle.
 *
 * @param powered whether these are locomotives or multiple units
 * @param axles zero where the file does not say
 */
public record Vehicles(
    boolean powered,
    int count,
    double massKg,
    int axles,
    double lengthM,
    double areaM2,
    Davis resistance) {
  public Vehicles(
      boolean powered, int count, double massKg, int axles, double lengthM, Davis resistance) {
    this(powered, count, massKg, axles, lengthM, Body.ASSUMED_AREA_M2, resistance);
  }

  public static Vehicles of(boolean powered, Body body, Davis resistance) {
    return new Vehicles(
        powered,
        body.count(),
        body.massKg(),
        body.axles(),
        body.lengthM(),
        body.areaM2(),
        resistance);
  }

  public Vehicles counting(int other) {
    return new Vehicles(powered, other, massKg, axles, lengthM, areaM2, resistance);
  }

  /** What a formula is told of them. A format that does not count axles gets four. */
  public Body body() {
    return new Body(massKg, axles > 0 ? axles : 4, lengthM, areaM2, count);
  }

  public Vehicles {
    Numbers.require(count > 0 && massKg > 0, "vehicles need a count and a mass above zero");
    Numbers.require(lengthM >= 0 && axles >= 0, "a length or an axle count cannot be negative");
  }
}
