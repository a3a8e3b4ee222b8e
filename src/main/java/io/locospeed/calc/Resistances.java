package io.locospeed.calc;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;

/**
 * What resists a train, apart for the locomotives and for each tonne behind them.
 *
 * @param locomotives of all of them, in newtons
 * @param wagonsPerKg in newtons for each kg
 */
public record Resistances(Davis locomotives, Davis wagonsPerKg, double locomotivesT) {

  /**
   * By the formulas of a train's own file. With no wagons, a load would be like the train itself.
   */
  public static Resistances of(Consist consist) {
    Consist.Part powered = consist.part(true);
    Consist.Part hauled = consist.part(false).massKg() > 0 ? consist.part(false) : powered;
    return new Resistances(
        powered.resistance(),
        hauled.resistance().times(1 / hauled.massKg()),
        powered.massKg() / Units.TONNE);
  }

  public double locomotivesDan(double kmh) {
    return locomotives.forceN(kmh * Units.KMH) / Units.DAN;
  }

  public double wagonsDanPerT(double kmh) {
    return wagonsPerKg.forceN(kmh * Units.KMH) / Units.DAN_PER_T;
  }

  public double runningDan(double kmh, double loadT) {
    return locomotivesDan(kmh) + wagonsDanPerT(kmh) * loadT;
  }

  /** The equivalent gradient is the gradient plus the curve resistance. */
  public double equivalentDan(double equivalentPermil, double loadT) {
    return equivalentPermil * (locomotivesT + loadT);
  }

  public double totalDan(double kmh, double equivalentPermil, double loadT) {
    return runningDan(kmh, loadT) + equivalentDan(equivalentPermil, loadT);
  }

  /**
   * The load that a force can keep at a speed; below zero if it cannot even move the locomotives.
   */
  double loadT(double forceDan, double kmh, double equivalentPermil) {
    return (forceDan - totalDan(kmh, equivalentPermil, 0))
        / (wagonsDanPerT(kmh) + equivalentPermil);
  }
}
