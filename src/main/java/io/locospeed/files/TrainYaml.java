package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Body;
import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Our own train format. */
public final class TrainYaml {
  static final String FORMAT = "locospeed-train";
  static final int VERSION = 1;
  static final Shape<ResistanceFormula> FORMULA =
      new Shape.Choice<>(ResistanceFormula.ALL, ResistanceFormula::id);

  private static final Keys VEHICLE = new Keys(Keys.NAME);
  private static final Key<Long> COUNT =
      VEHICLE.optional("count", Shape.whole(1, 1000), 1L, "How many there are.");
  private static final Key<Long> AXLES =
      VEHICLE.required("axles", Shape.whole(1, 200), "The axles of one.");
  private static final Key<Double> LENGTH =
      VEHICLE.required("length_m", Quantities.VEHICLE_LENGTH, "The length of one.");
  private static final Key<Double> AREA =
      VEHICLE.optional(
          "area_m2", Quantities.FRONTAL_AREA, Body.ASSUMED_AREA_M2, "Its frontal area.");
  private static final Key<Node> RESISTANCE =
      VEHICLE.required(
          "resistance",
          Shape.either(FORMULA, DavisYaml.KEYS),
          "A formula, or the three terms for one.");

  private static final Keys WAGON = new Keys().with(VEHICLE);
  private static final Key<Double> MASS =
      WAGON.required("mass_t", Quantities.VEHICLE_MASS, "The mass of one.");

  private static final Keys REMOTE = new Keys(Keys.NAME);
  private static final Key<Long> REMOTE_COUNT =
      REMOTE.markedBy(
          REMOTE.required(
              "locomotives", Shape.whole(1, 1000), "So many more of the train's locomotive."));

  private static final Keys POWERED =
      new Keys().with(VEHICLE).with(DriveYaml.OF_LOCOMOTIVE).with(EquipmentYaml.OF_LOCOMOTIVE);
  private static final Keys UNIT = new Keys().with(POWERED);
  private static final Key<Double> TARE =
      UNIT.required("tare_t", Quantities.VEHICLE_MASS, "The mass of one, empty.");
  private static final Key<Double> PAYLOAD =
      UNIT.optional("payload_t", Quantities.VEHICLE_MASS.from(0), 0, "What one carries.");

  private static final Keys TUNNEL = new Keys();
  private static final Key<Double> TUNNEL_AREA =
      TUNNEL.required("area_m2", Quantities.TUNNEL_AREA, "A tunnel's cross-section.");
  private static final Key<Double> COEFFICIENT =
      TUNNEL.required(
          "n_per_kmh2", Quantities.TUNNEL_COEFFICIENT, "What it adds to the resistance.");

  private static final Keys DESCRIBED =
      Keys.file(FORMAT, VERSION)
          .with(new Keys(Keys.NAME))
          .with(EquipmentYaml.OF_TRAIN)
          .with(RulesYaml.OF_TRAIN);
  private static final Key<Double> MAX_SPEED =
      DESCRIBED.required("max_speed_kmh", Quantities.SPEED, "Its top speed.");
  private static final Key<Double> MAX_ACCEL =
      DESCRIBED.optional(
          "max_accel_mps2", Quantities.ACCELERATION, Comfort.UNSET, "Its highest acceleration.");
  private static final Key<Double> MAX_DECEL =
      DESCRIBED.optional(
          "max_decel_mps2", Quantities.ACCELERATION, Comfort.UNSET, "Its highest deceleration.");
  private static final Key<Double> MASS_FACTOR =
      DESCRIBED.required(
          "mass_factor",
          Quantities.MASS_FACTOR,
          "The rotating parts' share of the mass, such as 0.06.");
  private static final Key<Double> STARTING =
      DESCRIBED.optional(
          "starting_resistance_dan_per_t",
          Quantity.of("daN/t", Units.DAN_PER_T, 0, 30).hinting("Is it in N/t?"),
          0,
          "The whole resistance at rest.");
  private static final Key<CurveFormula> CURVES =
      DESCRIBED.optional(
          "curve_resistance",
          new Shape.Choice<>(CurveFormula.ALL, CurveFormula::id),
          CurveFormula.ROECKL,
          "The formula for curves.");
  private static final Key<Node> TUNNELS =
      DESCRIBED.optional(
          "tunnel_resistance",
          Shape.listOf(TUNNEL),
          "The resistance of tunnels, by their cross-section.");
  private static final Key<Node> LOCOMOTIVE =
      DESCRIBED.optional(
          "locomotive", new Keys(MASS).with(POWERED), "Its values are for one unit.");
  private static final Key<Node> MULTIPLE_UNIT =
      DESCRIBED.optional("multiple_unit", UNIT, "In place of a locomotive and wagons.");
  private static final Key<Node> WAGONS =
      DESCRIBED.optional(
          "wagons",
          Shape.listOf(Shape.either(REMOTE, WAGON)),
          "Groups of like wagons, and remote locomotives, from the front.");
  private static final Key<Node> TRAIN_BRAKE =
      DESCRIBED.optional(
          "train_brake", DriveYaml.TRAIN_BRAKE_KEYS, "The brake of the whole train.");

  static {
    DESCRIBED.oneOf(LOCOMOTIVE, MULTIPLE_UNIT);
  }

  private static final Keys MEASURED = Keys.file(FORMAT, VERSION).with(new Keys(Keys.NAME));

  /** A file of ours, in either form. */
  public static final Shape<Node> OURS = Shape.either(MEASURED, DESCRIBED);

  private static final Shape<Node> IN_PLACE =
      Shape.either(
          new Shape.Foreign(List.of("trains", "vehicles", "schema", "mass", "max traction force")),
          OURS);

  /** A file's name, or a train in any format that is written out in its place. */
  static final Shape<Node> NAMED = Shape.either(Keys.TEXT, IN_PLACE);

  private static final Key<Double> WHOLE_MASS =
      MEASURED.optional("mass_t", Quantities.TRAIN_MASS, "The whole train's measured mass.");
  private static final Key<Node> WHOLE_RESISTANCE =
      MEASURED.optional("resistance", DavisYaml.KEYS, "Its measured resistance.");

  private static final Key<Node> BASE =
      MEASURED.markedBy(MEASURED.required("base", IN_PLACE, "The train whose other values hold."));

  private TrainYaml() {}

  static Train read(Node written, Inputs inputs) {
    // A train written out inside a scenario goes by the scenario's version.
    if (written.has("format")) {
      Documents.checkFormat(written, FORMAT, VERSION);
    }
    if (BASE.isIn(written)) {
      return measured(MEASURED.checked(written), inputs);
    }
    Node root = DESCRIBED.checked(written);
    boolean unit = MULTIPLE_UNIT.isIn(root);
    Node powered = unit ? MULTIPLE_UNIT.of(root) : LOCOMOTIVE.of(root);
    if (unit && (LOCOMOTIVE.isIn(root) || WAGONS.isIn(root))) {
      throw powered.error(
          "a multiple unit has no locomotive and no wagons beside it",
          "Couple several with count.");
    }
    double emptyKg = (unit ? TARE : MASS).of(powered);
    double massKg = emptyKg + PAYLOAD.of(powered);
    Vehicles leading = vehicles(powered, massKg, true, inputs);
    List<Vehicles> vehicles = new ArrayList<>(List.of(leading));
    for (Node group : WAGONS.items(root)) {
      vehicles.add(
          REMOTE_COUNT.isIn(group)
              ? leading.counting(REMOTE_COUNT.of(group).intValue())
              : vehicles(group, MASS.of(group), false, inputs));
    }
    Vehicles units =
        leading.counting(
            vehicles.stream().filter(Vehicles::powered).mapToInt(Vehicles::count).sum());
    // A multiple unit's mass factor is a share of its tare, since the payload does not rotate.
    double massFactor = unit ? MASS_FACTOR.of(root) * emptyKg / massKg : MASS_FACTOR.of(root);
    Polyline tunnels = TUNNELS.find(root).map(TrainYaml::tunnels).orElse(Polyline.constant(0));
    Train train =
        new Train(
            Keys.NAME.or(root, root.place().source().fileName()),
            new Consist(vehicles, massFactor, STARTING.of(root), tunnels)
                .withCurves(CURVES.of(root)),
            MAX_SPEED.of(root),
            RulesYaml.capped(root, DriveYaml.drive(powered, units)),
            DriveYaml.directBrake(powered, units.count()),
            DriveYaml.trainBrake(TRAIN_BRAKE.in(root)),
            new Comfort(MAX_ACCEL.of(root), MAX_DECEL.of(root), Comfort.UNSET));
    Equipment equipment = EquipmentYaml.read(root, powered, train);
    Effort brake = train.drive().dynamicBrake();
    if (!equipment.electric() && brake.efficiency() > 0) {
      inputs.notice(
          powered.place(),
          "a diesel has no supply to feed, so its dynamic brake's efficiency is not used.");
      train =
          train.withDrive(
              train.drive().withDynamicBrake(new Effort(brake.forceN(), brake.powerW(), 0)));
    }
    return train.withEquipment(equipment);
  }

  /** Another train, in any format, with a measured mass and resistance in place of its own. */
  private static Train measured(Node root, Inputs inputs) {
    Train base = TrainFiles.read(BASE.of(root), "", inputs);
    double massKg = WHOLE_MASS.or(root, base.consist().massKg());
    Davis running =
        WHOLE_RESISTANCE
            .find(root)
            .map(node -> DavisYaml.read(node, massKg))
            .orElse(base.consist().running());
    return base.withConsist(base.consist().measured(massKg, running))
        .withName(Keys.NAME.or(root, base.name()));
  }

  private static Polyline tunnels(Node list) {
    List<Node> rows =
        list.items().stream()
            .map(
                row ->
                    Node.list(
                        list.name(),
                        row.place(),
                        List.of(TUNNEL_AREA.get(row), COEFFICIENT.get(row))))
            .toList();
    return Quantities.table(
        Node.list(list.name(), list.place(), rows),
        TUNNEL_AREA.name(),
        Quantities.TUNNEL_AREA,
        COEFFICIENT.name(),
        Quantities.TUNNEL_COEFFICIENT);
  }

  private static Vehicles vehicles(Node group, double massKg, boolean powered, Inputs inputs) {
    int axles = AXLES.of(group).intValue();
    double axleLoadT = massKg / axles / Units.TONNE;
    if (axleLoadT > 50) {
      Node mass = (MASS.isIn(group) ? MASS : TARE).get(group);
      throw mass.error(
          Numbers.format("%s puts %.0f t on each of %d axles", mass.name(), axleLoadT, axles),
          "Give the mass of one vehicle, not of the group.");
    }
    Node resistance = RESISTANCE.of(group);
    Body body =
        new Body(massKg, axles, LENGTH.of(group), AREA.of(group), COUNT.of(group).intValue());
    Davis davis =
        resistance.isMap() ? DavisYaml.read(resistance, massKg) : FORMULA.read(resistance).of(body);
    if (IntStream.rangeClosed(0, 100).anyMatch(mps -> davis.forceN(mps) < 0)) {
      throw resistance.error(
          "this resistance falls below zero for such a vehicle",
          "Check it, or use another formula.");
    }
    if (resistance.isMap()) {
      Quantities.checkSize(davis, massKg, resistance.place(), inputs);
    }
    return Vehicles.of(powered, body, davis);
  }
}
