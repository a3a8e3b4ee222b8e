package io.locospeed.combined;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;

/**
 * A synthetic train, as the YAML of a scenario, with what it can surely do.
 *
 * @param drivenShare of its weight
 * @param pullNPerKg the traction that it has at walking pace
 * @param brakeNPerKg its train brake alone
 * @param brakeDelayS the time that its train brake loses in applying
 */
record RandomTrain(
    String yaml,
    boolean electric,
    double lengthM,
    double topKmh,
    double drivenShare,
    double pullNPerKg,
    double brakeNPerKg,
    double brakeDelayS) {

  static RandomTrain of(Dice dice) {
    return dice.chance(0.3) ? multipleUnit(dice) : freight(dice);
  }

  private static RandomTrain multipleUnit(Dice dice) {
    int massT = dice.whole(60, 430);
    double pull = dice.between(0.6, 1.2);
    double brake = dice.between(0.8, 1.3);
    double buildUpS = dice.between(1, 3);
    int topKmh = 20 * dice.whole(4, 8);
    String dynamic =
        dice.chance(0.8)
            ? Numbers.format(
                ", dynamic_brake: {max_force_kn: %.0f, power_kw: %d, fade_below_kmh: 6, efficiency: 0.8}",
                0.9 * pull * massT, 14 * massT)
            : "";
    String yaml =
        Numbers.format(
            """
        {max_speed_kmh: %d, mass_factor: 0.08, train_brake: {max_force_kn: %.0f, build_up_s: %s},
          locomotive: {mass_t: %d, axles: %d, length_m: %d,
            resistance: {a_n: %d, b_n_per_mps: 40, c_n_per_mps2: 6},
            traction: {max_force_kn: %.0f, power_kw: %d, efficiency: 0.85}%s}}""",
            topKmh,
            brake * massT,
            buildUpS,
            massT,
            massT / 12,
            massT / 2,
            12 * massT,
            pull * massT,
            dice.whole(10, 20) * massT,
            dynamic);
    return new RandomTrain(yaml, true, Math.floor(massT / 2.0), topKmh, 1, pull, brake, buildUpS);
  }

  private static RandomTrain freight(Dice dice) {
    boolean diesel = dice.chance(0.4);
    boolean heavy = dice.chance(0.15);
    int locomotives = heavy ? 2 : 1;
    int wagons = heavy ? dice.whole(25, 50) : dice.whole(3, 22);
    int wagonT = dice.whole(25, 80);
    int locomotiveT = diesel ? 125 : 88;
    int massT = locomotives * locomotiveT + wagons * wagonT;
    double brake = dice.between(0.45, 0.75);
    double lengthM = 20.0 * locomotives + 18 * wagons;
    String drive =
        diesel
            ? Numbers.format(
                "axles: 6, resistance: davis-locomotive, traction: {max_force_kn: 380, power_kw: 2400, efficiency: 0.3},"
                    + " dynamic_brake: {max_force_kn: 220, power_kw: 2200, fade_below_kmh: %d}, notches: {count: 8}, brake_pause_s: %.0f",
                dice.whole(6, 15), dice.oneOf(0, 0, 5, 10))
            : "axles: 4, resistance: sncf-locomotive, traction: {max_force_kn: 300, power_kw: 4500, efficiency: 0.85},"
                + " dynamic_brake: {max_force_kn: 150, power_kw: 4500, fade_below_kmh: 6, efficiency: 0.85}";
    String more = "";
    double delayS = 4;
    if (dice.chance(0.7)) {
      boolean slow = dice.chance(0.55);
      boolean byDriver = dice.chance(0.1);
      more +=
          ", air_brake: {position: "
              + (slow ? "G" : "P")
              + (byDriver ? ", worked_by: driver}" : "}");
      delayS = (slow ? 13 : 3) + (byDriver ? 3 : 0) + lengthM / 250;
    }
    if (dice.chance(0.3)) {
      more +=
          heavy
              ? ", couplers: {max_draw_kn: 1100, max_buff_kn: 900, stiffness_kn_per_mm: 20}"
              : ", couplers: {max_draw_kn: 550, max_buff_kn: 500}";
    }
    String yaml =
        Numbers.format(
            """
        {max_speed_kmh: 100, mass_factor: 0.06, starting_resistance_dan_per_t: %.0f,
          locomotive: {count: %d, mass_t: %d, length_m: 20, direct_brake: {max_force_kn: 140}%s,
            %s},
          wagons: [{count: %d, mass_t: %d, axles: 4, length_m: 18, resistance: strahl-mixed}],
          train_brake: {max_force_kn: %.0f}%s}""",
            dice.oneOf(0, 5),
            locomotives,
            locomotiveT,
            dice.chance(0.1) ? ", wheels: {sanders: true}" : "",
            drive,
            wagons,
            wagonT,
            brake * massT,
            more);
    return new RandomTrain(
        yaml,
        !diesel,
        lengthM,
        100,
        (double) locomotives * locomotiveT / massT,
        locomotives * (diesel ? 380.0 : 300.0) / massT,
        brake,
        delayS);
  }

  /** The steepest climb that it can start on with a fifth in hand, if it is 15% heavier. */
  double climbPermil() {
    return Math.min(30, (0.8 * pullNPerKg / 1.15 - 0.06) / Units.G * 1000);
  }

  /** The adhesion with which it can do the same on a climb. */
  double neededAdhesion(double permil) {
    return 1.15 * (permil * Units.PERMIL + 0.06 / Units.G) / (0.7 * drivenShare);
  }

  double descentPermil() {
    return Math.min(30, 0.4 * brakeNPerKg / Units.G * 1000);
  }
}
