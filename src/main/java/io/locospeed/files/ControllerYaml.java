package io.locospeed.files;

import io.locospeed.control.ControlFeature;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.control.law.Gains;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.profile.Margins;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.train.PositioningSettings;
import java.util.List;
import java.util.stream.Collectors;

/** The part of a scenario that sets up the controller. */
final class ControllerYaml {
  static final Quantity KP =
      Quantity.of("1/s", 1, 0.01, 50).hinting("Gains are per kg of inertia, not in newtons.");
  static final Quantity KI = Quantity.of("1/s²", 1, 0, 50).hinting(KP.hint());
  private static final Quantity MARGIN_TIME = Quantity.of("s", 1, 0, 60);
  private static final Quantity BRAKE_SHARE =
      Quantity.of("", 1, 0.1, 1).hinting("Write 70% as 0.7.");

  private static final Quantity RATE = Quantity.of("Hz", 1, 2, 2000);
  private static final Quantity WAIT = Quantity.of("s", 1, 0.01, 60).hinting("Is it in ms?");
  private static final Quantity TAKEOVER = Quantity.of("s", 1, 0, 600).hinting(WAIT.hint());
  private static final Quantity DISTANCE = Quantity.of("m", 1, 0.05, 10_000);

  private ControllerYaml() {}

  static ControllerSettings read(Node node, Node comfort, Node supervision, Inputs inputs) {
    node.only(
        "type",
        "rate_hz",
        "kp_per_s",
        "ki_per_s2",
        "speed_margin_kmh",
        "time_margin_s",
        "brake_share",
        "delay_s",
        "positioning",
        "odometry_error_percent",
        "gains",
        "ignore");
    comfort.only("accel_mps2", "decel_mps2", "jerk_mps3");
    ControllerType type =
        node.find("type")
            .map(given -> given.choice(List.of(ControllerType.values()), ControllerType::label))
            .orElse(ControllerType.DEFAULT);
    Gains gains =
        node.find("gains")
            .map(file -> GainsFile.read(ScenarioFiles.named(file, inputs), inputs))
            .orElse(type.gains());
    Margins margins = ControllerSettings.DEFAULT_MARGINS;
    return new ControllerSettings(
        type,
        new Gains(
            node.number("kp_per_s", KP, gains.kpPerS()),
            node.number("ki_per_s2", KI, gains.kiPerS2())),
        new Comfort(
            comfort.number("accel_mps2", Quantities.ACCELERATION, Comfort.UNSET),
            comfort.number("decel_mps2", Quantities.ACCELERATION, Comfort.UNSET),
            comfort.number("jerk_mps3", Quantities.JERK, Comfort.UNSET)),
        new Margins(
            node.number("speed_margin_kmh", Quantities.LOW_SPEED, margins.speedMps()),
            node.number("time_margin_s", MARGIN_TIME, margins.timeS()),
            node.number("brake_share", BRAKE_SHARE, margins.brakeShare())),
        node.number("rate_hz", RATE, ControllerSettings.DEFAULT_RATE_HZ),
        node.number("delay_s", Quantities.LAG, 0),
        new PositioningSettings(
            node.find("positioning")
                .map(
                    given ->
                        given.choice(
                            List.of(PositioningSettings.Kind.values()),
                            PositioningSettings.Kind::label))
                .orElse(PositioningSettings.Kind.EXACT),
            node.number(
                "odometry_error_percent",
                Quantity.of("%", Units.PERCENT, 0, 20),
                PositioningSettings.EXACT.odometryError())),
        supervision(supervision),
        node.section("ignore").items().stream()
            .map(item -> item.choice(List.of(ControlFeature.values()), ControlFeature::label))
            .collect(Collectors.toUnmodifiableSet()),
        null);
  }

  private static FaultThresholds supervision(Node node) {
    node.only(
        "state_timeout_s",
        "frozen_speed_s",
        "speed_jump_kmh",
        "position_jump_m",
        "position_bound_m",
        "roll_back_m",
        "overspeed_kmh",
        "overspeed_s",
        "takeover_s");
    FaultThresholds usual = FaultThresholds.DEFAULT;
    return new FaultThresholds(
        node.number("state_timeout_s", WAIT, usual.stateTimeoutS()),
        node.number("frozen_speed_s", WAIT, usual.frozenS()),
        node.number("speed_jump_kmh", Quantities.SPEED, usual.speedJumpMps()),
        node.number("position_jump_m", DISTANCE, usual.positionJumpM()),
        node.number("position_bound_m", DISTANCE, usual.positionBoundM()),
        node.number("roll_back_m", DISTANCE, usual.rollBackM()),
        node.number("overspeed_kmh", Quantities.SPEED.from(0.1), usual.overspeedMps()),
        node.number("overspeed_s", WAIT, usual.overspeedS()),
        node.number("takeover_s", TAKEOVER, usual.takeoverS()));
  }
}
