package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import java.util.List;

/** The three terms of a resistance, each for the whole mass or for each tonne of it. */
final class DavisYaml {
  private static final Quantity PER_TONNE = Quantity.of("", 1, 0, 300_000);

  static final Keys KEYS = new Keys();
  private static final List<Key<Double>> WHOLE =
      List.of(
          KEYS.optional("a_n", Quantities.DAVIS_A, "The constant term."),
          KEYS.optional("b_n_per_mps", Quantities.DAVIS_B, "The term in the speed."),
          KEYS.optional("c_n_per_mps2", Quantities.DAVIS_C, "The term in its square."));
  private static final List<Key<Double>> SPECIFIC =
      List.of(
          KEYS.optional("a_n_per_t", PER_TONNE, "The constant term, by the mass."),
          KEYS.optional(
              "b_n_per_t_mps",
              PER_TONNE.from(-PER_TONNE.max()),
              "The term in the speed, by the mass."),
          KEYS.optional("c_n_per_t_mps2", PER_TONNE, "The term in its square, by the mass."));

  static {
    KEYS.oneOf(WHOLE.get(0), SPECIFIC.get(0));
  }

  private DavisYaml() {}

  /** The mass is that of the vehicle or the train which the terms are of. */
  static Davis read(Node node, double massKg) {
    return new Davis(term(node, 0, massKg), term(node, 1, massKg), term(node, 2, massKg));
  }

  private static double term(Node node, int power, double massKg) {
    Key<Double> whole = WHOLE.get(power);
    Key<Double> specific = SPECIFIC.get(power);
    if (whole.isIn(node) && specific.isIn(node)) {
      throw node.error("the term " + "ABC".charAt(power) + " is given in two units", "Keep one.");
    }
    if (!specific.isIn(node)) {
      return power == 0 ? whole.of(node) : whole.or(node, 0.0);
    }
    return specific
        .get(node)
        .number(
            Quantity.of(
                "", massKg / Units.TONNE, power == 1 ? -PER_TONNE.max() : 0, PER_TONNE.max()));
  }
}
