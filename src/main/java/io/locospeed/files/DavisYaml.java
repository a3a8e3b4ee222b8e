package io.locospeed.files;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import java.util.List;
import java.util.stream.Stream;

/** The three terms of a resistance, in any of the units that data sheets print them in. */
final class DavisYaml {
  private static final double MOST = 2000;
  private static final double PER_KMH = 1 / Units.KMH;

  /** A way of writing the three terms: their keys, and their factors to N and m/s. */
  private record Form(String a, String b, String c, double toN, double perSpeed, boolean perTonne) {
    String key(int power) {
      return List.of(a, b, c).get(power);
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("a_n", "b_n_per_mps", "c_n_per_mps2", 1, 1, false),
          new Form("a_n", "b_n_per_kmh", "c_n_per_kmh2", 1, PER_KMH, false),
          new Form("a_kn", "b_kn_per_kmh", "c_kn_per_kmh2", Units.KN, PER_KMH, false),
          new Form("a_n_per_t", "b_n_per_t_kmh", "c_n_per_t_kmh2", 1, PER_KMH, true),
          new Form("a_dan_per_t", "b_dan_per_t_kmh", "c_dan_per_t_kmh2", Units.DAN, PER_KMH, true));

  private DavisYaml() {}

  /** The mass is that of the vehicle or the train which the terms are of. */
  static Davis read(Node node, double massKg) {
    node.only(
        FORMS.stream()
            .flatMap(form -> Stream.of(form.a, form.b, form.c))
            .distinct()
            .toArray(String[]::new));
    return new Davis(
        term(node, 0, Quantities.DAVIS_A, massKg),
        term(node, 1, Quantities.DAVIS_B, massKg),
        term(node, 2, Quantities.DAVIS_C, massKg));
  }

  private static double term(Node node, int power, Quantity range, double massKg) {
    List<Form> given =
        FORMS.stream().filter(form -> node.fields().containsKey(form.key(power))).toList();
    if (given.stream().map(form -> form.key(power)).distinct().count() > 1) {
      throw node.error("the term " + "ABC".charAt(power) + " is given in two units", "Keep one.");
    }
    if (given.isEmpty() && power > 0) {
      return 0;
    }
    Form form = given.isEmpty() ? FORMS.get(0) : given.get(0);
    double toSi =
        form.toN * Math.pow(form.perSpeed, power) * (form.perTonne ? massKg / Units.TONNE : 1);
    return node.number(
        form.key(power), toSi == 1 ? range : Quantity.of("", toSi, power == 1 ? -MOST : 0, MOST));
  }
}
