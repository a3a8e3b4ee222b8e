package io.locospeed.rollingstock;

import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.ResistanceFormula;
import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The vehicles of a train, seen as one body: its mass, its length and what resists it. */
public final class Consist {
  /** Starting resistance has faded into running resistance by this speed. */
  private static final double STARTING_FADE_MPS = 5 * Units.KMH;

  private final List<Vehicles> vehicles;
  private final double massFactor;
  private final double startingNPerKg;
  private final Polyline tunnelCoefficient;
  private final CurveFormula curves;
  private final double massKg;
  private final int poweredCount;
  private final double lengthM;
  private final Davis running;
  private final double startingExtraN;

  /**
   * Sums up a list of vehicles.
   *
   * @param massFactor the rotating parts' inertia as a share of the mass, such as 0.06
   * @param startingNPerKg the whole resistance at rest, or zero for no starting resistance
   * @param tunnelCoefficient extra N/(m/s)² over a tunnel's cross-section in m²
   */
  public Consist(
      List<Vehicles> vehicles,
      double massFactor,
      double startingNPerKg,
      Polyline tunnelCoefficient) {
    this(vehicles, massFactor, startingNPerKg, tunnelCoefficient, CurveFormula.ROECKL);
  }

  private Consist(
      List<Vehicles> vehicles,
      double massFactor,
      double startingNPerKg,
      Polyline tunnelCoefficient,
      CurveFormula curves) {
    this.curves = curves;
    Numbers.require(!vehicles.isEmpty(), "a train needs a vehicle");
    Numbers.require(massFactor >= 0, "the mass factor cannot be negative");
    this.vehicles = List.copyOf(vehicles);
    this.massFactor = massFactor;
    this.startingNPerKg = startingNPerKg;
    this.tunnelCoefficient = tunnelCoefficient;
    massKg = part(true).massKg() + part(false).massKg();
    poweredCount = vehicles.stream().filter(Vehicles::powered).mapToInt(Vehicles::count).sum();
    lengthM = vehicles.stream().mapToDouble(v -> v.count() * v.lengthM()).sum();
    running = part(true).resistance().plus(part(false).resistance());
    startingExtraN = Math.max(0, startingNPerKg * massKg - running.forceN(0));
  }

  public double massKg() {
    return massKg;
  }

  public List<Vehicles> vehicles() {
    return vehicles;
  }

  /** Without the starting resistance. */
  public Davis running() {
    return running;
  }

  public int count() {
    int count = 0;
    for (int i = 0; i < vehicles.size(); i++) {
      count += vehicles.get(i).count();
    }
    return count;
  }

  public int poweredCount() {
    return poweredCount;
  }

  public double poweredLengthM() {
    return vehicles.stream()
        .filter(Vehicles::powered)
        .mapToDouble(v -> v.count() * v.lengthM())
        .sum();
  }

  /** From the head to the first vehicle of the last powered group. */
  public double lastPoweredM() {
    double atM = 0;
    double lastM = 0;
    for (Vehicles group : vehicles) {
      lastM = group.powered() ? atM : lastM;
      atM += group.count() * group.lengthM();
    }
    return lastM;
  }

  /**
   * From a place so far from the head to the nearest remote locomotive; infinite if there is none.
   */
  public double toRemoteM(double fromHeadM) {
    double atM = 0;
    double nearestM = Double.POSITIVE_INFINITY;
    for (Vehicles group : vehicles) {
      nearestM =
          group.powered() && atM > 0 ? Math.min(nearestM, Math.abs(fromHeadM - atM)) : nearestM;
      atM += group.count() * group.lengthM();
    }
    return nearestM;
  }

  /** The share of the drive that is not in the first group. */
  public double remoteShare() {
    Vehicles first = vehicles.get(0);
    return first.powered() ? 1 - first.count() * first.massKg() / part(true).massKg() : 0;
  }

  /** One vehicle of a group, with its share of what is known only of the whole train. */
  public Consist oneOf(Vehicles group) {
    return some(group, 1);
  }

  /** The train from head to tail in about so many parts, each of like vehicles. */
  public List<Consist> cutUp(int parts) {
    int size = (count() + parts - 1) / parts;
    List<Consist> all = new ArrayList<>();
    for (Vehicles group : vehicles) {
      for (int left = group.count(); left > 0; left -= size) {
        all.add(some(group, Math.min(left, size)));
      }
    }
    return all;
  }

  private Consist some(Vehicles v, int count) {
    double share = count * v.massKg() / massKg;
    Vehicles group = v.counting(count);
    double atRestNPerKg =
        (count * v.resistance().forceN(0) + share * startingExtraN) / (share * massKg);
    return new Consist(
        List.of(group), massFactor, atRestNPerKg, tunnelCoefficient.times(share), curves);
  }

  public double massFactor() {
    return massFactor;
  }

  /** The mass that resists acceleration, rotating parts included. */
  public double inertiaKg() {
    return massKg * (1 + massFactor);
  }

  public double lengthM() {
    return lengthM;
  }

  /** The mass and the running resistance of some of the vehicles together. */
  public record Part(double massKg, Davis resistance) {}

  /** The locomotives, or else all that they haul. */
  public Part part(boolean powered) {
    List<Vehicles> some = vehicles.stream().filter(v -> v.powered() == powered).toList();
    return new Part(
        some.stream().mapToDouble(v -> v.count() * v.massKg()).sum(),
        some.stream().map(v -> v.resistance().times(v.count())).reduce(Davis.ZERO, Davis::plus));
  }

  public double startingNPerKg() {
    return startingNPerKg;
  }

  public CurveFormula curves() {
    return curves;
  }

  public Polyline tunnelCoefficient() {
    return tunnelCoefficient;
  }

  /** Running and starting resistance at a speed of zero or above. */
  public double resistanceN(double speedMps) {
    double runningN = running.forceN(speedMps);
    return speedMps >= STARTING_FADE_MPS
        ? runningN
        : runningN + startingExtraN * (1 - speedMps / STARTING_FADE_MPS);
  }

  public Consist withMassFactor(double factor) {
    return new Consist(vehicles, factor, startingNPerKg, tunnelCoefficient, curves);
  }

  public Consist withCurves(CurveFormula formula) {
    return new Consist(vehicles, massFactor, startingNPerKg, tunnelCoefficient, formula);
  }

  public Consist withVehicles(List<Vehicles> others) {
    return new Consist(others, massFactor, startingNPerKg, tunnelCoefficient, curves);
  }

  /** The same train with each unpowered vehicle's resistance taken from another formula. */
  public Consist withWagonResistance(ResistanceFormula formula) {
    return map(v -> v.powered() ? v : copy(v, v.massKg(), formula.of(v.body())));
  }

  /** The same train with its mass and its running resistance each multiplied. */
  public Consist scaled(double massScale, double resistanceScale) {
    return map(v -> copy(v, v.massKg() * massScale, v.resistance().times(resistanceScale)));
  }

  /** The same train with a measured mass and running resistance, shared out by mass. */
  public Consist measured(double wholeKg, Davis wholeResistance) {
    return map(
        v -> copy(v, v.massKg() * wholeKg / massKg, wholeResistance.times(v.massKg() / massKg)));
  }

  private Consist map(UnaryOperator<Vehicles> change) {
    return withVehicles(vehicles.stream().map(change).toList());
  }

  private static Vehicles copy(Vehicles v, double massKg, Davis resistance) {
    return new Vehicles(
        v.powered(), v.count(), massKg, v.axles(), v.lengthM(), v.areaM2(), resistance);
  }
}
