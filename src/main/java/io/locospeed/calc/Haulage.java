package io.locospeed.calc;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Drive;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * What some locomotives may haul.
 *
 * @param drive of all of them together
 * @param couplerZ the coupler's constant in Gv = Z/(5 + rₑ)
 * @param motorShare what is left of the load with motors cut out: 1 with none
 * @param ratingT a timetable's rating, in place of the load by power; or NaN
 */
public record Haulage(
    Resistances resistances,
    Drive drive,
    double startingDanPerT,
    double couplerZ,
    double motorShare,
    double ratingT,
    List<DeadLocomotive> dead) {

  /** A freight locomotive's continuous speed, as Beni takes it. */
  public static final double USUAL_SPEED_KMH = 25;

  /** Assumed where a train file gives no starting resistance. */
  public static final double ASSUMED_STARTING_DAN_PER_T = 5;

  /** Z for each class of coupler, in tonnes. */
  public static final Map<Integer, Double> COUPLER_Z =
      Map.of(50, 15_000.0, 65, 21_000.0, 100, 30_000.0, 150, 45_000.0, 350, 105_000.0);

  private static final double UIC_421_T = 2500;

  /** What may bind. */
  public enum Limit {
    POWER,
    ADHESION,
    STARTING,
    COUPLER,
    UIC;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The load by each limit, and what is left for wagons once dead locomotives are counted.
   *
   * @param limitsT infinite for adhesion where the train has no law for it
   * @param stalls whether the locomotives cannot even take themselves and the dead ones up
   */
  public record Rating(
      Map<Limit, Double> limitsT, double deadT, double loadT, Limit limitedBy, boolean stalls) {}

  public static double couplerZ(int classT, Method method) {
    return Objects.requireNonNull(
        COUPLER_Z.get(classT == 100 && method.italianCoupler() ? 150 : classT));
  }

  /** With c of n motors cut out, and k from 1.1 to 1.3. */
  public static double motorShare(int motors, int cutOut, double k) {
    return cutOut == 0 ? 1 : (motors - cutOut) / (motors * k);
  }

  /** A descent is rated as level track, since the train must also start and run on the level. */
  public Rating at(double kmh, double equivalentPermil) {
    double equivalent = Math.max(0, equivalentPermil);
    double mps = kmh * Units.KMH;
    Adhesion adhesion = drive.adhesion();
    double gripDan = adhesion.limitN(mps) / Units.G;
    double byPowerT =
        Double.isNaN(ratingT)
            ? resistances.loadT(drive.traction().maxN(mps) / Units.DAN, kmh, equivalent)
            : ratingT;
    double startingDan =
        adhesion.fromMps() > 0
            ? drive.maxTractionN(0) / Units.DAN
            : Math.min(drive.traction().maxN(0) / Units.DAN, adhesion.limitN(0) / Units.G);

    Map<Limit, Double> limitsT = new EnumMap<>(Limit.class);
    limitsT.put(Limit.POWER, motorShare * byPowerT);
    limitsT.put(Limit.ADHESION, motorShare * resistances.loadT(gripDan, kmh, equivalent));
    limitsT.put(
        Limit.STARTING,
        motorShare * (startingDan / (startingDanPerT + equivalent) - resistances.locomotivesT()));
    limitsT.put(Limit.COUPLER, couplerZ / (5 + equivalent));
    limitsT.put(Limit.UIC, UIC_421_T);
    Map.Entry<Limit, Double> least =
        Collections.min(limitsT.entrySet(), Map.Entry.comparingByValue());
    Limit limitedBy = least.getKey();
    double deadT = dead.stream().mapToDouble(locomotive -> locomotive.countsAsT(equivalent)).sum();
    double loadT = least.getValue() - deadT;
    limitsT.replaceAll((limit, tonnes) -> Math.max(0, tonnes));
    return new Rating(limitsT, deadT, Math.max(0, loadT), limitedBy, loadT < 0);
  }
}
