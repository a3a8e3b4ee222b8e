package io.locospeed.calc;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Whether a train is over its rating for a journey, by the formulas of its own file. */
public final class LoadCheck {
  private LoadCheck() {}

  /**
   * By how much it is.
   *
   * @param assumed whether that is so only at the assumed speed, and the train may climb more
   *     slowly
   */
  public record Overload(String text, boolean assumed) {}

  public static Optional<Overload> of(Train train, Journey journey) {
    Consist consist = train.consist();
    RulingGradient ruling = RulingGradient.of(journey, consist.lengthM(), consist.curves());
    double loadT = consist.part(false).massKg() / Units.TONNE;
    double kmh = Math.min(Haulage.USUAL_SPEED_KMH, train.maxSpeedMps() / Units.KMH);
    double startingDanPerT =
        Math.max(0.1, consist.resistanceN(0) / consist.massKg() / Units.DAN_PER_T);
    Haulage.Rating rating =
        new Haulage(
                Resistances.of(consist),
                train.drive(),
                startingDanPerT,
                Haulage.couplerZ(100, Method.TCDD),
                1,
                Double.NaN,
                List.of())
            .at(kmh, ruling.equivalentPermil());
    // No file names a class of coupler. Couplers that it describes are watched in the run itself.
    Haulage.Limit limit =
        rating.limitsT().entrySet().stream()
            .filter(
                one -> one.getKey() != Haulage.Limit.COUPLER && one.getKey() != Haulage.Limit.UIC)
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    double ratingT = Objects.requireNonNull(rating.limitsT().get(limit));
    if (loadT <= ratingT && !rating.stalls()) {
      return Optional.empty();
    }
    String what =
        loadT > 0
            ? Numbers.format("the load of %.0f t is over the rating of %.0f t", loadT, ratingT)
            : "the train's own mass is over its rating";
    return Optional.of(
        new Overload(
            Numbers.format(
                "%s for this route, limited by %s at %.0f km/h on the ruling gradient of %.1f‰ at %.0f m. See 'calc haulage'.",
                what, limit.label(), kmh, ruling.equivalentPermil(), ruling.headM()),
            limit == Haulage.Limit.POWER));
  }
}
