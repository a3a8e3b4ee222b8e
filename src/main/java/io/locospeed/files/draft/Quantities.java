package io.locospeed.files.draft;

import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import java.util.List;

/** The unit and the plausible range of each kind of number in a file. */
public final class Quantities {
  public static final Quantity POSITION = Shape.Position.RANGE;
  public static final Quantity SPEED = Quantity.of("km/h", Units.KMH, 1, 600);
  public static final Quantity LOW_SPEED = Quantity.of("km/h", Units.KMH, 0, 50);
  public static final Quantity GRADIENT =
      Quantity.of("‰", Units.PERMIL, -150, 150).hinting("A gradient of 1 in 200 is 5‰.");
  public static final Quantity RADIUS = Shape.Radius.RANGE;
  public static final Quantity CURVE_DEGREES = Shape.Radius.DEGREES;
  public static final Quantity FRONTAL_AREA = Quantity.of("m²", 1, 1, 30);
  public static final Quantity TUNNEL_AREA = Quantity.of("m²", 1, 5, 500);
  public static final Quantity TUNNEL_COEFFICIENT =
      Quantity.of("N/(km/h)²", 1 / (Units.KMH * Units.KMH), 0, 100);
  public static final Quantity DWELL = Quantity.of("s", 1, 0, 86_400);

  public static final Quantity VEHICLE_MASS =
      Quantity.of("t", Units.TONNE, 1, 2000)
          .hinting("It is one vehicle's mass, in tonnes, not kg.");
  public static final Quantity TRAIN_MASS =
      Quantity.of("t", Units.TONNE, 1, 50_000).hinting("Is it in kg?");
  public static final Quantity VEHICLE_LENGTH =
      Quantity.of("m", 1, 1, 1000).hinting("Is it in mm?");
  public static final Quantity TRAIN_LENGTH = Quantity.of("m", 1, 0, 10_000);
  public static final Quantity MASS_FACTOR =
      Quantity.of("", 1, 0, 0.5).hinting("Write 6% as 0.06, not as 6 or 1.06.");
  public static final Quantity FORCE = Quantity.of("kN", Units.KN, 0, 5000).hinting("Is it in N?");
  public static final Quantity TRAIN_BRAKE_FORCE =
      Quantity.of("kN", Units.KN, 0, 50_000).hinting("Is it in N?");
  public static final Quantity POWER =
      Quantity.of("kW", Units.KW, 20, 50_000).hinting("Is it in W or MW?");
  public static final Quantity EFFICIENCY = Quantity.of("", 1, 0, 1).hinting("Write 85% as 0.85.");
  public static final Quantity ADHESION =
      Quantity.of("", 1, 0.01, 0.7).hinting("Write 18% as 0.18.");
  public static final Quantity LAG = Quantity.of("s", 1, 0, 10).hinting("Is it in ms?");
  public static final Quantity BUILD_UP = Quantity.of("s", 1, 0, 60).hinting("Is it in ms?");
  public static final Quantity ACCELERATION = Quantity.of("m/s²", 1, 0.005, 5);
  public static final Quantity JERK = Quantity.of("m/s³", 1, 0.001, 100);
  public static final Quantity SCALE =
      Quantity.of("", 1, 0.1, 10).hinting("Write 20% more as 1.2.");

  public static final Quantity DAVIS_A = Quantity.of("N", 1, 0, 2e6);
  public static final Quantity DAVIS_B = Quantity.of("N/(m/s)", 1, -1e4, 1e5);
  public static final Quantity DAVIS_C = Quantity.of("N/(m/s)²", 1, 0, 1e4);

  private Quantities() {}

  /** A position in metres, or as a km post. */
  public static double position(Node node) {
    return Keys.POSITION.read(node);
  }

  /** A radius with or without its sign, as a signed curvature. */
  public static double curvature(double radius, Quantity quantity, String name, Place place) {
    return Double.isInfinite(radius)
        ? 0
        : Math.signum(radius) / quantity.check(Math.abs(radius), name, place);
  }

  /** A list of [x, y] rows with rising x. */
  public static Polyline table(Node list, String xName, Quantity x, String yName, Quantity y) {
    List<Node> rows = list.items();
    if (rows.isEmpty()) {
      throw list.error(list.name() + " has no rows", "Add [" + xName + ", " + yName + "] rows.");
    }
    double[] xs = new double[rows.size()];
    double[] ys = new double[rows.size()];
    for (int i = 0; i < xs.length; i++) {
      List<Node> row = rows.get(i).row(xName, yName);
      xs[i] = row.get(0).number(x);
      ys[i] = row.get(1).number(y);
      if (i > 0 && xs[i] <= xs[i - 1]) {
        throw rows.get(i).error(xName + " does not rise", "Sort the rows, and give each once.");
      }
    }
    return new Polyline(xs, ys);
  }

  /** A tractive-effort table, which must give some force. */
  public static Polyline effort(Node list, Quantity force) {
    Polyline table = table(list, "speed", SPEED.from(0), "force", force);
    if (table.max() < Units.KN) {
      throw list.error(list.name() + " never reaches 1 kN", "Give forces in " + force.unit() + ".");
    }
    return table;
  }

  /**
   * Warns of a term that is a small share of any real vehicle's, as one in kN is when it is read as
   * N.
   */
  public static void checkSize(Davis davis, double massKg, Place place, Inputs inputs) {
    double[] terms = {davis.aN(), davis.bNPerMps(), davis.cNPerMps2()};
    // Per kg, a thirtieth or less of the usual 0.015 N, 2e-4 N/(m/s) and 2e-5 N/(m/s)².
    double[] least = {3e-4, 3e-6, 5e-7};
    for (int i = 0; i < terms.length; i++) {
      if (terms[i] > 0 && terms[i] < least[i] * massKg) {
        inputs.warn(
            place,
            Numbers.format(
                "the resistance term %s is far lower than that of any vehicle of %s t. Is it in kN where N is meant?",
                "ABC".charAt(i), Numbers.plain(massKg / Units.TONNE)));
      }
    }
  }
}
