package io.locospeed.study;

import io.locospeed.files.Setting;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.plant.Conditions;
import io.locospeed.rollingstock.Train;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * One scenario value that a sweep draws evenly from a range.
 *
 * @param key as {@code --set} takes it
 */
public record Variation(String key, double low, double high) {
  public static final Variation MASS = new Variation("plant.mass_scale", 0.9, 1.1);
  public static final Variation MASS_FACTOR = new Variation("plant.mass_factor", 0, 0.3);
  public static final Variation RESISTANCE = new Variation("plant.resistance_scale", 0.5, 1.6);
  public static final Variation LAG = new Variation("plant.force_lag_s", 0.1, 0.6);
  public static final Variation DELAY = new Variation("sensors.delay_s", 0, 0.2);

  /** The usual uncertainty. Poor rail makes modelled wheels slip, and otherwise caps the force. */
  public static List<Variation> usual(Train train) {
    return List.of(
        MASS,
        MASS_FACTOR,
        RESISTANCE,
        new Variation("plant.wind_kmh", -40, 40),
        train.equipment().wheels() == null
            ? new Variation("plant.max_adhesion", 0.18, 0.35)
            : new Variation("plant.rail_adhesion", 0.18, Conditions.DRY_RAIL),
        LAG,
        DELAY,
        new Variation("sensors.speed_noise_kmh", 0, 0.05));
  }

  /** The errors of real equipment. A multiple unit's load varies more than a hauled train's. */
  public static List<Variation> ofEquipment(Train train) {
    double load = train.consist().vehicles().size() == 1 ? 0.2 : 0.12;
    return List.of(
        new Variation(MASS.key, 1 - load, 1 + load),
        new Variation("plant.traction_gain", 0.9, 1.1),
        new Variation("plant.brake_gain", 0.85, 1.15),
        new Variation("plant.train_brake_scale", 0.85, 1.15),
        new Variation("plant.shoe_bite_percent", 0, 40),
        new Variation("plant.dead_band_percent", 0, 4),
        new Variation("plant.gradient_error_permil", 0, 3),
        new Variation("plant.dead_time_error_s", -0.1, 0.1),
        new Variation("sensors.wheel_error_percent", -2.5, 2.5));
  }

  /** From the {@code KEY=LOW:HIGH} of {@code --vary}. */
  public static Variation parse(String text) {
    Place place = Source.file("--vary " + Place.printable(text)).whole();
    String[] parts = text.split("[=:]", -1);
    if (parts.length != 3 || parts[0].isBlank()) {
      throw place.error("this is no range", "Write KEY=LOW:HIGH, as in plant.mass_scale=0.8:1.2.");
    }
    double low = Node.scalar("the low end", place, parts[1]).number();
    double high = Node.scalar("the high end", place, parts[2]).number();
    if (low > high || !Double.isFinite(high - low)) {
      throw place.error("the range runs backwards, or has no end", "Give the low end first.");
    }
    return new Variation(parts[0].strip(), low, high);
  }

  /** The value a share of the way along, rounded so that a command line can repeat it exactly. */
  double at(double share) {
    return Numbers.clamp(
        new BigDecimal(low + share * (high - low), new MathContext(4)).doubleValue(), low, high);
  }

  Setting setting(double value) {
    return new Setting(
        "--vary " + key, key, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }
}
