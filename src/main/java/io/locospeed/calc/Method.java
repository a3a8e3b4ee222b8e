package io.locospeed.calc;

import io.locospeed.physics.Body;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Davis;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A national way to calculate: which formulas go with which.
 *
 * @param locomotive null where the locomotive counts as one of the wagons
 * @param italianCoupler whether the 100 t coupler may take half as much again
 */
public record Method(
    String id,
    @Nullable ResistanceFormula locomotive,
    ResistanceFormula wagons,
    CurveFormula curves,
    boolean italianCoupler) {
  public static final Method TCDD = of("tcdd", "davis-locomotive", "strahl-mixed", "roeckl-wide");

  public static final List<Method> ALL =
      List.of(
          of("french", "beni-locomotive", "sncf-covered", "sncf"),
          of("german", null, "db-loaded", "roeckl-wide"),
          of("american", null, "beni-american", "united-states"),
          of("italian", null, "beni-italian", "sncf"),
          TCDD);

  private static Method of(String id, @Nullable String locomotive, String wagons, String curves) {
    return new Method(
        id,
        locomotive == null ? null : ResistanceFormula.byId(locomotive),
        ResistanceFormula.byId(wagons),
        CurveFormula.byId(curves),
        id.equals("italian"));
  }

  /**
   * Only the American formula asks about the vehicle, and Beni gives it the locomotive for the
   * wagons too.
   */
  public Resistances resistances(Body unit) {
    Davis perKg = wagons.of(unit).times(1 / unit.massKg());
    return new Resistances(
        Objects.requireNonNullElse(locomotive, wagons).of(unit).times(unit.count()),
        perKg,
        unit.count() * unit.massKg() / Units.TONNE);
  }
}
