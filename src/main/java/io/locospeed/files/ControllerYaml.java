package io.locospeed.files;

import io.locospeed.control.ControlFeature;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.law.Gains;
import io.locospeed.files.draft.Quantities;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.profile.Margins;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.PositioningSettings;
import java.util.stream.Collectors;

/** The parts of a scenario that set up the controller. */
final class ControllerYaml {
  static final Quantity KP =
      Quantity.of("1/s", 1, 0.01, 50).hinting("Gains are per kg of inertia, not in newtons.");
  static final Quantity KI = Quantity.of("1/s²", 1, 0, 50).hinting(KP.hint());
  private static final Quantity WAIT = Quantity.of("s", 1, 0.01, 60).hinting("Is it in ms?");
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0.05, 10_000);
  private static final Margins MARGINS = ControllerSettings.DEFAULT_MARGINS;
  private static final FaultThresholds USUAL = FaultThresholds.DEFAULT;
  private static final Shape<ControlFeature> FEATURE =
      Shape.choice(ControlFeature.values(), ControlFeature::label);

  static final Keys CONTROLLER = new Keys();
  private static final Key<ControllerType> TYPE =
      CONTROLLER.optional(
          "type",
          Shape.choice(ControllerType.values(), ControllerType::label),
          ControllerType.DEFAULT,
          "Which controller drives.");
  private static final Key<Double> RATE =
      CONTROLLER.optional(
          "rate_hz",
          Quantity.of("Hz", 1, 2, 2000),
          ControllerSettings.DEFAULT_RATE_HZ,
          "Its cycles each second.");
  private static final Key<Double> OWN_KP =
      CONTROLLER.optional(
          "kp_per_s", KP, "The proportional gain, from speed error to acceleration.");
  private static final Key<Double> OWN_KI =
      CONTROLLER.optional("ki_per_s2", KI, "The integral gain.");
  private static final Key<Double> SPEED_MARGIN =
      CONTROLLER.optional(
          "speed_margin_kmh",
          Quantities.LOW_SPEED,
          MARGINS.speedMps(),
          "How far under each limit it runs.");
  private static final Key<Double> TIME_MARGIN =
      CONTROLLER.optional(
          "time_margin_s",
          Quantity.of("s", 1, 0, 60),
          MARGINS.timeS(),
          "How long before a lower limit it is down to it.");
  private static final Key<Double> BRAKE_SHARE =
      CONTROLLER.optional(
          "brake_share",
          Quantity.of("", 1, 0.1, 1).hinting("Write 70% as 0.7."),
          MARGINS.brakeShare(),
          "The share of the brakes that its curves count on.");
  private static final Key<Double> DELAY =
      CONTROLLER.optional(
          "delay_s", Quantities.LAG, 0, "The age that it assumes for each reading.");
  static final Key<PositioningSettings.Kind> POSITIONING =
      CONTROLLER.optional(
          "positioning",
          Shape.choice(PositioningSettings.Kind.values(), PositioningSettings.Kind::label),
          PositioningSettings.Kind.EXACT,
          "Where the position comes from.");
  private static final Key<Double> ODOMETRY_ERROR =
      CONTROLLER.optional(
          "odometry_error_percent",
          Quantity.of("%", Units.PERCENT, 0, 20),
          PositioningSettings.EXACT.odometryError(),
          "How far the wheel may be off.");
  private static final Key<String> GAINS =
      CONTROLLER.optional("gains", Keys.TEXT, "A file from 'tune'.");
  private static final Key<Node> IGNORE =
      CONTROLLER.optional("ignore", Shape.listOf(FEATURE), "Features to turn off.");

  static final Keys COMFORT = new Keys();
  private static final Key<Double> ACCEL =
      COMFORT.optional(
          "accel_mps2", Quantities.ACCELERATION, Comfort.UNSET, "The highest acceleration.");
  private static final Key<Double> DECEL =
      COMFORT.optional(
          "decel_mps2", Quantities.ACCELERATION, Comfort.UNSET, "The highest deceleration.");
  private static final Key<Double> JERK =
      COMFORT.optional("jerk_mps3", Quantities.JERK, Comfort.UNSET, "The highest jerk.");

  static final Keys SUPERVISION = new Keys();
  private static final Key<Double> STATE_TIMEOUT =
      SUPERVISION.optional(
          "state_timeout_s", WAIT, USUAL.stateTimeoutS(), "The longest wait for a valid state.");
  private static final Key<Double> FROZEN =
      SUPERVISION.optional(
          "frozen_speed_s",
          WAIT,
          USUAL.frozenS(),
          "How long a speed that ought to change may stay.");
  private static final Key<Double> SPEED_JUMP =
      SUPERVISION.optional(
          "speed_jump_kmh",
          Quantities.SPEED,
          USUAL.speedJumpMps(),
          "The largest step of the speed.");
  private static final Key<Double> POSITION_JUMP =
      SUPERVISION.optional(
          "position_jump_m",
          DISTANCE,
          USUAL.positionJumpM(),
          "The largest gap between position and speed.");
  private static final Key<Double> POSITION_BOUND =
      SUPERVISION.optional(
          "position_bound_m",
          DISTANCE,
          USUAL.positionBoundM(),
          "The poorest GNSS position to drive by.");
  private static final Key<Double> ROLL_BACK =
      SUPERVISION.optional(
          "roll_back_m", DISTANCE, USUAL.rollBackM(), "How far the train may roll back.");
  private static final Key<Double> OVERSPEED =
      SUPERVISION.optional(
          "overspeed_kmh",
          Quantities.SPEED.from(0.1),
          USUAL.overspeedMps(),
          "How far over a limit is overspeed.");
  private static final Key<Double> OVERSPEED_TIME =
      SUPERVISION.optional(
          "overspeed_s", WAIT, USUAL.overspeedS(), "How long that may last without slowing.");
  private static final Key<Double> TAKEOVER =
      SUPERVISION.optional(
          "takeover_s",
          Quantity.of("s", 1, 0, 600).hinting(WAIT.hint()),
          USUAL.takeoverS(),
          "How long a driver has to answer a fault.");

  private ControllerYaml() {}

  static ControllerSettings read(Node node, Node comfort, Node supervision, Inputs inputs) {
    ControllerType type = TYPE.of(node);
    Gains gains =
        GAINS.isIn(node)
            ? GainsFile.read(ScenarioFiles.named(GAINS.get(node), inputs), inputs)
            : type.gains();
    return new ControllerSettings(
        type,
        new Gains(OWN_KP.or(node, gains.kpPerS()), OWN_KI.or(node, gains.kiPerS2())),
        new Comfort(ACCEL.of(comfort), DECEL.of(comfort), JERK.of(comfort)),
        new Margins(SPEED_MARGIN.of(node), TIME_MARGIN.of(node), BRAKE_SHARE.of(node)),
        RATE.of(node),
        DELAY.of(node),
        new PositioningSettings(POSITIONING.of(node), ODOMETRY_ERROR.of(node)),
        supervision(supervision),
        IGNORE.items(node).stream().map(FEATURE::read).collect(Collectors.toUnmodifiableSet()),
        null);
  }

  private static FaultThresholds supervision(Node node) {
    return new FaultThresholds(
        STATE_TIMEOUT.of(node),
        FROZEN.of(node),
        SPEED_JUMP.of(node),
        POSITION_JUMP.of(node),
        POSITION_BOUND.of(node),
        ROLL_BACK.of(node),
        OVERSPEED.of(node),
        OVERSPEED_TIME.of(node),
        TAKEOVER.of(node));
  }
}
