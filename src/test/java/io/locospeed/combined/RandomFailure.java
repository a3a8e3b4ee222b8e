package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.PositioningSettings;
import java.util.List;
import java.util.function.Function;

/**
 * One failure of an input or a part, as YAML. The seeds take each kind in turn. A drift of under
 * 10% may not be told from a worn wheel and a rounded speed, nor an odometer's bias of under 60 m
 * from a balise.
 */
final class RandomFailure {
  private static final List<Function<Dice, String>> KINDS =
      List.of(
          dice -> "input: speed, kind: stuck",
          dice -> "input: speed, kind: stuck, at_kmh: " + dice.oneOf(0, 0, dice.whole(1, 120)),
          dice -> "input: speed, kind: biased, by_kmh: " + signed(dice, 1, 40),
          dice -> "input: speed, kind: drifting, percent_per_s: " + signed(dice, 0.05, 3),
          dice ->
              "input: speed, kind: scaled, factor: " + dice.oneOf(0.278, 0.5, 0.9, 1.1, 2.237, 3.6),
          dice -> "input: speed, kind: inverted",
          dice -> "input: speed, kind: absent",
          dice -> "input: position, kind: stuck",
          dice -> "input: position, kind: biased, by_m: " + signed(dice, 1, 1000),
          dice -> "input: position, kind: drifting, percent: " + signed(dice, 10, 60),
          dice -> "input: position, kind: inverted",
          dice -> "input: position, kind: absent",
          dice -> "input: force, kind: stuck",
          dice -> "input: force, kind: biased, by_kn: " + signed(dice, 5, 300),
          dice -> "input: force, kind: drifting, percent_per_s: " + signed(dice, 0.05, 3),
          dice -> "input: force, kind: scaled, factor: " + dice.oneOf(0.001, 0.225, 0.5, 2, 1000),
          dice -> "input: force, kind: inverted",
          dice -> "input: force, kind: absent",
          dice -> "input: time, kind: stuck",
          dice -> "input: time, kind: biased, by_s: " + signed(dice, 0.05, 3600),
          dice -> "input: time, kind: drifting, percent: " + signed(dice, 10, 90),
          dice -> "input: time, kind: inverted",
          dice -> "input: time, kind: absent",
          dice -> "input: slip, " + flag(dice),
          dice -> "input: traction_available, " + flag(dice),
          dice -> "input: driver_override, " + flag(dice),
          dice -> "part: traction, left_percent: " + dice.whole(0, 90),
          dice -> "part: dynamic_brake, left_percent: " + dice.whole(50, 90),
          dice -> "part: direct_brake, left_percent: " + dice.whole(0, 90),
          dice -> "part: train_brake, left_percent: " + dice.whole(80, 95));

  private RandomFailure() {}

  /** It begins anywhere on the journey, or just after the start. */
  static String of(long seed, Dice dice, Scenario sound) {
    double fromM = sound.journey().origin().positionM();
    double toM = sound.journey().destination().positionM();
    String kind = KINDS.get(Math.floorMod(seed, KINDS.size())).apply(dice);
    if (kind.contains("by_m")
        && sound.controller().positioning().kind() != PositioningSettings.Kind.EXACT) {
      kind = "input: position, kind: biased, by_m: " + signed(dice, 60, 1000);
    }
    return "{"
        + kind
        + (dice.chance(0.1)
            ? ", after_s: 1"
            : ", passing_m: " + dice.whole(Math.min(fromM, toM), Math.max(fromM, toM)))
        + (dice.chance(0.15) ? ", for_s: " + dice.between(0.1, 60) : "")
        + "}";
  }

  private static String flag(Dice dice) {
    return List.of(
            "kind: stuck, at: true", "kind: stuck, at: false", "kind: inverted", "kind: absent")
        .get(dice.whole(0, 3));
  }

  /** Of either sign, and as often small as large. */
  private static String signed(Dice dice, double least, double most) {
    return Numbers.format(
        "%.2f", dice.oneOf(-1, 1) * least * Math.pow(most / least, dice.between(0, 1)));
  }
}
