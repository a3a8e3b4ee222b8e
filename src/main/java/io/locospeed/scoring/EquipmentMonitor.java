package io.locospeed.scoring;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.ZoneLimits;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.route.Journey;
import io.locospeed.route.Violation;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Watches the parts of the plant that are options: takes their figures, and notes what they suffer.
 */
final class EquipmentMonitor {
  /** Assumed: a wheel that slips or slides faster than this has run away. */
  private static final double RUNAWAY_MPS = 30 * Units.KMH;

  /** A force under this is no effort. */
  private static final double NO_EFFORT_N = 1000;

  /** Assumed: a brake that is applied with less than this share of its charge is exhausted. */
  private static final double EXHAUSTED = 0.6;

  private final Plant plant;
  private final Equipment equipment;
  private final boolean neutralSections;
  private final Sample now = new Sample();
  private final Peak slip = new Peak();
  private final Peak draw = new Peak();
  private final Peak buff = new Peak();
  private final Peak neutral = new Peak();
  private final Peak pause = new Peak();
  private final Peak spent = new Peak();
  private final Peak zone = new Peak();
  private final ZoneLimits zones;
  private double sandS;
  private double lastAir;
  private int applications;
  private double lastNotch;
  private int notchChanges;
  private double lastForceN;

  /** The highest value of something, and where it came. */
  private final class Peak {
    private double value;
    private double positionM;
    private double timeS;

    void take(double other) {
      if (other > value) {
        value = other;
        positionM = plant.positionM();
        timeS = plant.timeS();
      }
    }

    /** The pattern takes the position, and the value in a unit. */
    Stream<Violation> over(double limit, Violation.Kind kind, String pattern, double unit) {
      return value > limit
          ? Stream.of(
              new Violation(
                  kind, positionM, timeS, Numbers.format(pattern, positionM, value / unit)))
          : Stream.empty();
    }
  }

  EquipmentMonitor(Plant plant, Journey journey) {
    this.plant = plant;
    equipment = plant.train().equipment();
    zones = new ZoneLimits(journey, plant.train());
    neutralSections = equipment.electric() && !journey.neutralSections().isEmpty();
  }

  boolean isIdle() {
    return zones.isEmpty()
        && !neutralSections
        && metrics().isEmpty()
        && equipment.brakePauseS() == 0;
  }

  void observe(Demand demand) {
    plant.describeEquipment(now);
    slip.take(Math.abs(now.wheelMps - plant.speedMps()));
    draw.take(now.drawN);
    buff.take(now.buffN);
    // The plant cuts the force off, so what counts is the force that it entered with.
    neutral.take(now.neutral > 0 ? Math.max(Math.abs(lastForceN), Math.abs(demand.forceN)) : 0);
    lastForceN = plant.forceN();
    zone.take(
        lastForceN > 0
            ? lastForceN - zones.tractionN(plant.travelM(), plant.speedMps())
            : -lastForceN - zones.dynamicBrakeN(plant.travelM()));
    pause.take(plant.pausing() ? -demand.forceN : 0);
    sandS += demand.sand ? plant.stepS() : 0;
    double air = demand.airBrake();
    applications += air > 0 && lastAir == 0 && plant.speedMps() > Units.KMH ? 1 : 0;
    lastAir = air;
    spent.take(air > 0 ? 1 - now.airCharge : 0);
    notchChanges += Math.abs(now.notch - lastNotch) > 0 ? 1 : 0;
    lastNotch = now.notch;
  }

  List<Metric> metrics() {
    List<Metric> metrics = new ArrayList<>();
    if (equipment.wheels() != null) {
      metrics.add(new Metric("max_slip_kmh", "Peak wheel slip", slip.value / Units.KMH, 2, "km/h"));
      metrics.add(new Metric("sanding_s", "Sanding", sandS, 0, "s"));
    }
    if (equipment.airBrake() != null) {
      metrics.add(
          new Metric("air_brake_applications", "Air-brake applications", applications, 0, ""));
    }
    if (equipment.airBrake() != null && equipment.airBrake().rechargeS() > 0) {
      metrics.add(
          new Metric(
              "min_brake_charge_percent",
              "Least charge when braking",
              (1 - spent.value) / Units.PERCENT,
              0,
              "%"));
    }
    if (equipment.couplers() != null) {
      metrics.add(new Metric("max_draw_kn", "Peak draw", draw.value / Units.KN, 0, "kN"));
      metrics.add(new Metric("max_buff_kn", "Peak buff", buff.value / Units.KN, 0, "kN"));
    }
    if (equipment.notches() != null) {
      metrics.add(new Metric("notch_changes", "Notch changes", notchChanges, 0, ""));
    }
    return metrics;
  }

  List<Violation> violations() {
    Couplers couplers = Objects.requireNonNullElse(equipment.couplers(), Couplers.SCREW);
    return Stream.of(
            slip.over(
                RUNAWAY_MPS,
                Violation.Kind.WHEEL_SLIP,
                "the wheels ran away at %.0f m, by %.0f km/h",
                Units.KMH),
            draw.over(
                couplers.maxDrawN(),
                Violation.Kind.COUPLER_FORCE,
                "a coupler was over its limit at %.0f m, with %.0f kN of draw",
                Units.KN),
            buff.over(
                couplers.maxBuffN(),
                Violation.Kind.COUPLER_FORCE,
                "a coupler was over its limit at %.0f m, with %.0f kN of buff",
                Units.KN),
            spent.over(
                1 - EXHAUSTED,
                Violation.Kind.BRAKE_EXHAUSTED,
                "the air brake was exhausted at %.0f m, with %.0f%% of its charge gone",
                Units.PERCENT),
            neutral.over(
                NO_EFFORT_N,
                Violation.Kind.NEUTRAL_SECTION,
                "the motors were worked in the neutral section at %.0f m, with %.0f kN",
                Units.KN),
            zone.over(
                NO_EFFORT_N,
                Violation.Kind.ZONE_LIMIT,
                "the motors broke the limit of a zone at %.0f m, by %.0f kN",
                Units.KN),
            pause.over(
                NO_EFFORT_N,
                Violation.Kind.BRAKE_PAUSE,
                "the motors' pause was not kept at %.0f m, where %.0f kN of dynamic brake was demanded",
                Units.KN))
        .flatMap(found -> found)
        .toList();
  }
}
