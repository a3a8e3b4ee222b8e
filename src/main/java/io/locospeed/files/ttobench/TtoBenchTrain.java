package io.locospeed.files.ttobench;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.List;
import java.util.Map;

/** A TTOBench train: one body with no brake fade and no starting resistance. */
public final class TtoBenchTrain {
  private static final List<String> KEYS =
      List.of(
          "metadata",
          "num seats",
          "num coaches",
          "length",
          "mass",
          "rho",
          "max speed",
          "max traction power",
          "max reg braking power",
          "max traction force",
          "max reg braking force",
          "max pn braking force",
          "max acceleration",
          "max deceleration",
          "rolling resistance r0",
          "rolling resistance r1",
          "rolling resistance r2",
          "efficiency traction",
          "efficiency reg brake",
          "tunnel resistance",
          "ETCS braking data");

  private final Node root;
  private final Inputs inputs;

  private TtoBenchTrain(Node root, Inputs inputs) {
    this.root = root.expecting(KEYS, inputs);
    this.inputs = inputs;
  }

  public static Train read(Node root, Inputs inputs) {
    return new TtoBenchTrain(root, inputs).train();
  }

  private Train train() {
    double massKg = required("mass", TtoBenchUnits.MASS, Quantities.TRAIN_MASS.from(5));
    Davis resistance =
        new Davis(
            required("rolling resistance r0", TtoBenchUnits.FORCE, Quantities.DAVIS_A),
            required("rolling resistance r1", TtoBenchUnits.FORCE_PER_SPEED, Quantities.DAVIS_B),
            required("rolling resistance r2", TtoBenchUnits.FORCE_PER_SPEED2, Quantities.DAVIS_C));
    Quantities.checkSize(resistance, massKg, root.get("rolling resistance r0").place(), inputs);
    if (!root.has("rho")) {
      inputs.notice(root.place(), "it has no 'rho', so its rotating parts add no mass.");
    }
    double lengthM = optional("length", TtoBenchUnits.LENGTH, Quantities.TRAIN_LENGTH, 0);
    Consist consist =
        new Consist(
            List.of(new Vehicles(true, 1, massKg, 0, lengthM, resistance)),
            optional("rho", TtoBenchUnits.SHARE, Quantities.MASS_FACTOR, 0),
            0,
            root.find("tunnel resistance")
                .map(TtoBenchTrain::tunnels)
                .orElse(Polyline.constant(0)));
    double tractionN =
        required("max traction force", TtoBenchUnits.FORCE, Quantities.FORCE.from(1));
    if (tractionN > massKg * Units.G) {
      throw root.get("mass").error("the train weighs less than it pulls", "Check the units.");
    }
    double brakeN = optional("max reg braking force", TtoBenchUnits.FORCE, Quantities.FORCE, 0);
    double pneumaticN =
        optional("max pn braking force", TtoBenchUnits.FORCE, Quantities.TRAIN_BRAKE_FORCE, 0);
    return new Train(
        TtoBenchUnits.name(root),
        consist,
        required("max speed", Units.SPEEDS, Quantities.SPEED),
        Drive.withAssumedResponse(
            effort(tractionN, "max traction power", "efficiency traction", true),
            effort(brakeN, "max reg braking power", "efficiency reg brake", false),
            massKg),
        FrictionBrake.NONE,
        new FrictionBrake(pneumaticN, FrictionBrake.ASSUMED_TRAIN_BUILD_UP_S),
        new Comfort(limit("max acceleration"), limit("max deceleration"), Comfort.UNSET));
  }

  private double limit(String key) {
    return optional(key, TtoBenchUnits.ACCELERATION, Quantities.ACCELERATION, Comfort.UNSET);
  }

  private Effort effort(double forceN, String powerKey, String efficiencyKey, boolean traction) {
    Quantity power = traction ? Quantities.POWER : Quantities.POWER.from(0);
    double powerW = optional(powerKey, TtoBenchUnits.POWER, power, Double.POSITIVE_INFINITY);
    if (forceN == 0 || powerW == 0) {
      return Effort.NONE;
    }
    Effort lossless = new Effort(Polyline.constant(forceN), powerW, 1);
    Node given = root.section(efficiencyKey);
    double efficiency =
        given.has("values")
            ? meanEfficiency(given, lossless, traction)
            : optional(
                efficiencyKey,
                TtoBenchUnits.SHARE,
                Quantities.EFFICIENCY.from(traction ? 0.1 : 0),
                1);
    return new Effort(lossless.forceN(), powerW, efficiency);
  }

  /** One efficiency in place of a map of losses over load and speed, weighted by power. */
  private double meanEfficiency(Node map, Effort effort, boolean traction) {
    Quantity load = TtoBenchUnits.column(map, "load", TtoBenchUnits.SHARE, Quantities.EFFICIENCY);
    Quantity speed = TtoBenchUnits.column(map, "velocity", Units.SPEEDS, Quantities.SPEED.from(0));
    Quantity loss =
        TtoBenchUnits.column(map, "losses", TtoBenchUnits.POWER, Quantities.POWER.from(0));
    double wheelW = 0;
    double lostW = 0;
    for (Node item : map.get("values").items()) {
      List<Node> row = item.row("load", "velocity", "losses");
      double speedMps = row.get(1).number(speed);
      wheelW += row.get(0).number(load) * effort.maxN(speedMps) * speedMps;
      lostW += row.get(2).number(loss);
    }
    if (wheelW <= lostW) {
      throw map.error("the losses exceed the power at the wheel", "Check the units.");
    }
    double efficiency = traction ? wheelW / (wheelW + lostW) : 1 - lostW / wheelW;
    inputs.notice(
        map.place(),
        Numbers.format(
            "this map of losses was averaged to one efficiency, %.0f%%.",
            efficiency / Units.PERCENT));
    return efficiency;
  }

  private static Polyline tunnels(Node table) {
    return Quantities.table(
        table.get("values"),
        "cross section",
        TtoBenchUnits.column(table, "cross section", TtoBenchUnits.AREA, Quantities.TUNNEL_AREA),
        "coefficient",
        TtoBenchUnits.column(
            table, "coefficient", TtoBenchUnits.FORCE_PER_SPEED2, Quantities.TUNNEL_COEFFICIENT));
  }

  private double required(String key, Map<String, Double> kind, Quantity quantity) {
    return TtoBenchUnits.value(root.get(key), kind, quantity);
  }

  private double optional(
      String key, Map<String, Double> kind, Quantity quantity, double fallback) {
    return root.has(key) ? required(key, kind, quantity) : fallback;
  }
}
