package io.locospeed.replay;

import io.locospeed.physics.Body;
import io.locospeed.physics.Davis;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Vehicles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Ranks the catalogue's wagon formulas by how near they come to a fitted resistance. */
final class FormulaRanking {
  /** Assumed for a train whose file does not list its wagons: loaded four-axle ones. */
  private static final Body ASSUMED_WAGON = Body.TABLE_WAGON;

  private FormulaRanking() {}

  /**
   * The locomotives keep their nominal mass and resistance, and the wagons make up the fitted mass.
   */
  static List<Identified.Ranked> of(
      Consist nominal, double massKg, Davis fitted, Collection<Double> speedsKmh) {
    Optional<Vehicles> wagons = nominal.vehicles().stream().filter(v -> !v.powered()).findFirst();
    Consist.Part locomotives =
        wagons.isEmpty() ? new Consist.Part(0, Davis.ZERO) : nominal.part(true);
    double wagonsKg = Math.max(0, massKg - locomotives.massKg());
    Body one = wagons.map(Vehicles::body).orElse(ASSUMED_WAGON);
    Body wagon =
        new Body(
            one.massKg(),
            one.axles(),
            one.lengthM(),
            one.areaM2(),
            (int) Math.max(1, Math.round(wagonsKg / one.massKg())));

    List<Identified.Ranked> ranked = new ArrayList<>();
    for (ResistanceFormula formula : ResistanceFormula.ALL) {
      if (formula.stock() == ResistanceFormula.Stock.LOCOMOTIVE) {
        continue;
      }
      Davis whole =
          formula.of(wagon).times(wagonsKg / wagon.massKg()).plus(locomotives.resistance());
      Errors errors = new Errors();
      speedsKmh.forEach(
          kmh -> errors.add(whole.forceN(kmh * Units.KMH) / fitted.forceN(kmh * Units.KMH) - 1));
      ranked.add(new Identified.Ranked(formula.id(), errors.rms(), errors.mean()));
    }
    ranked.sort(Comparator.comparingDouble(Identified.Ranked::rmsShare));
    return ranked;
  }
}
