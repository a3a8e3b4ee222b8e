package io.locospeed.files;

import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Polyline;
import io.locospeed.rollingstock.Fuel;
import io.locospeed.rollingstock.Notches;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A diesel's consumption in a train file. */
final class FuelYaml {
  private static final Quantity RATE =
      Quantity.of("l/h", 1.0 / 3600, 0, 5000).hinting("Give it for one locomotive, by the hour.");

  static final Keys KEYS = new Keys();
  private static final Key<Double> IDLE =
      KEYS.required("idle_l_per_h", RATE, "What one locomotive burns at idle.");
  private static final Key<Node> NOTCHES =
      KEYS.required(
          "notch_l_per_h", Shape.listOf(Shape.of(RATE)), "The same in each notch, from the first.");
  private static final Key<Double> BRAKING =
      KEYS.optional(
          "dynamic_brake_l_per_h", RATE, "The same in dynamic braking; as at idle by default.");

  private FuelYaml() {}

  /** With no notches, the values stand for equal steps of traction. */
  static Fuel read(Node node, @Nullable Notches notches, int locomotives) {
    List<Node> items = NOTCHES.of(node).items();
    if (items.isEmpty() || (notches != null && items.size() != notches.count())) {
      throw NOTCHES
          .get(node)
          .error("it has " + items.size() + " values", "Give one for each notch, without idle.");
    }
    double[] rates =
        DoubleStream.concat(
                DoubleStream.of(IDLE.of(node)),
                items.stream().mapToDouble(item -> item.number(RATE)))
            .toArray();
    for (int i = 1; i < rates.length; i++) {
      if (rates[i] < rates[i - 1] || rates[rates.length - 1] == rates[0]) {
        throw items
            .get(i - 1)
            .error(
                "this notch burns no more than the one below it",
                "List them from the lowest to the highest.");
      }
    }
    double[] shares =
        IntStream.range(0, rates.length).mapToDouble(i -> (double) i / items.size()).toArray();
    return new Fuel(
        new Polyline(shares, rates).times(locomotives), locomotives * BRAKING.or(node, rates[0]));
  }
}
