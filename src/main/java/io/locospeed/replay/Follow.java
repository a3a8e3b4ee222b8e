package io.locospeed.replay;

import io.locospeed.files.log.Reading;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Energy;
import io.locospeed.route.Journey;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.function.Consumer;

/** The recorded speed is the reference, and the controller drives the plant. */
public final class Follow extends Replay {

  /** The model does not explain a log whose traction energy is further off than this. */
  private static final double EXPLAINED = 0.05;

  /** Nor one whose speed it cannot follow to within this, as an RMS. */
  private static final double KEPT_UP_MPS = 3 * Units.KMH;

  private final Tracker tracker;
  private final Plant plant;
  private final LineLoad load;

  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();
  private final DriveFigures ours = new DriveFigures();
  private final DriveFigures theirs = new DriveFigures();
  private final Errors errors = new Errors();
  private final Race race = new Race();
  private final int stepsPerCycle;

  private double originM = Double.NaN;
  private double recordedM;
  private double plantAheadS;
  private boolean hasEffort;

  /**
   * What the recorded speeds take on the model's train; and its traction where the log has an
   * effort.
   */
  private final Energy modelled = new Energy();

  private double modelledLoggedJ;

  public Follow(Scenario scenario, Placement placement, Consumer<Sample> trace) {
    super(scenario, placement, trace);
    Journey journey = placement.journey();
    stepsPerCycle = scenario.plantStepsPerCycle();
    tracker = Tracker.ofSpeed(scenario.nominal(), journey, scenario.controller());
    plant = scenario.newPlant(journey);
    load = new LineLoad(journey, scenario.actual().consist());
  }

  @Override
  void start(Reading reading) {
    load.moveTo(placement.travelM(reading));
    demand.release();
    demand.forceN = Double.isNaN(reading.forceN) ? load.totalN(reading.speedMps) : reading.forceN;
    plant.place(placement.positionM(reading), reading.speedMps, demand);
    plant.sense(state);
    tracker.takeOver(state, demand);
    plant.place(placement.positionM(reading), reading.speedMps, demand);
    originM = Double.isNaN(originM) ? plant.travelM() : originM;
    plantAheadS = 0;

    ours.restart();
    theirs.restart();
  }

  @Override
  void advance(Reading from, Reading to) {
    double cycleS = 1 / scenario.rateHz();
    double spanS = to.timeS - from.timeS;
    for (; plantAheadS < spanS - cycleS / 2; plantAheadS += cycleS) {
      track(tracker, Numbers.clamp(plantAheadS / spanS, 0, 1));
      plant.sense(state);
      tracker.step(state, cycleS, demand);
      for (int i = 0; i < stepsPerCycle; i++) {
        plant.step(demand);
      }
    }
    plantAheadS -= spanS;
    bookRecorded(from, to);
  }

  /** W = ½·m·(v₁² − v₀²) + load·distance, with the smoothed speeds. */
  private void bookRecorded(Reading from, Reading to) {
    double meanMps = Math.max(0, smoothMps(0.5));
    double movedM = meanMps * (to.timeS - from.timeS);
    load.moveTo((placement.travelM(from) + placement.travelM(to)) / 2);
    double workJ =
        scenario.actual().consist().inertiaKg() * meanMps * (smoothMps(1) - smoothMps(0))
            + load.totalN(meanMps) * movedM;
    modelled.tractionJ += Math.max(0, workJ);
    modelled.dynamicBrakeJ +=
        Numbers.clamp(-workJ, 0, scenario.actual().drive().maxDynamicBrakeN(meanMps) * movedM);
    modelledLoggedJ += Double.isNaN(from.forceN + to.forceN) ? 0 : Math.max(0, workJ);
    modelled.auxiliaryJ += scenario.actual().equipment().auxiliaryW() * (to.timeS - from.timeS);
    theirs.energy.auxiliaryJ = modelled.auxiliaryJ;
  }

  @Override
  public List<String> warnings() {
    if (errors.rms() > KEPT_UP_MPS) {
      return List.of(
          Numbers.format(
              "the model does not explain this log: its train is %.0f km/h off the recorded speed, so the two drives cannot be compared. Check --train and --route",
              errors.rms() / Units.KMH));
    }
    double ratio = theirs.energy.tractionJ / modelledLoggedJ;
    return hasEffort && Math.abs(ratio - 1) > EXPLAINED
        ? List.of(
            Numbers.format(
                "the model does not explain this log: its effort did %,.1f kWh of traction, and the model needs %,.1f kWh for the same speeds. That difference is no saving. Check --train and --route, or fit the train with 'identify'",
                theirs.energy.tractionJ / Units.KWH, modelledLoggedJ / Units.KWH))
        : List.of();
  }

  @Override
  void describe(Reading reading) {
    plant.describe(sample);
    sample.controller = tracker;
    sample.referenceMps = reading.speedMps;
    recordedM = placement.travelM(reading) - originM;
    hasEffort |= !Double.isNaN(reading.forceN);
    errors.add(sample.speedMps - reading.speedMps);
    race.add(reading.timeS, plant.travelM() - originM, recordedM);
    ours.add(reading.timeS, sample.speedMps, sample.forceN, limitAt(plant.travelM()));
    theirs.add(
        reading.timeS, reading.speedMps, reading.forceN, limitAt(placement.travelM(reading)));
  }

  @Override
  List<Measure> figures() {
    Energy plantEnergy = plant.energy();
    Drive drive = scenario.actual().drive();
    double known = hasEffort ? 1 : Double.NaN;
    return List.of(
        new Measure(
            "running_time_s", "Time to the same place", "s", 1, race.timeS(0), race.timeS(1)),
        new Measure("distance_m", "Distance", "m", 0, plant.travelM() - originM, recordedM),
        energy(
            "model_traction_kwh",
            "Traction at the wheel, on the model",
            plantEnergy.tractionJ,
            modelled.tractionJ),
        energy(
            "model_regen_kwh",
            (scenario.actual().equipment().electric() ? "Regenerated" : "Dynamic brake")
                + " at the wheel, on the model",
            plantEnergy.dynamicBrakeJ,
            modelled.dynamicBrakeJ),
        energy(
            "model_net_kwh",
            "Net from the supply, on the model",
            plantEnergy.netJ(drive),
            modelled.netJ(drive)),
        // These set the model beside the logged effort, which is not like with like.
        energy(
            "energy_traction_kwh",
            Measure.UNLISTED,
            plantEnergy.tractionJ,
            known * theirs.energy.tractionJ),
        energy(
            "energy_regen_kwh",
            Measure.UNLISTED,
            plantEnergy.dynamicBrakeJ,
            known * theirs.energy.dynamicBrakeJ),
        energy(
            "energy_net_kwh",
            Measure.UNLISTED,
            plantEnergy.netJ(drive),
            known * theirs.energy.netJ(drive)),
        new Measure(
            "max_jerk_mps3", "Peak jerk, over 2 s", "m/s³", 3, ours.jerkMps3, theirs.jerkMps3),
        new Measure(
            "max_overspeed_kmh",
            "Overspeed",
            "km/h",
            2,
            ours.overspeedMps / Units.KMH,
            theirs.overspeedMps / Units.KMH),
        Measure.of(
            "rms_tracking_error_kmh", "Tracking error, RMS", "km/h", 2, errors.rms() / Units.KMH),
        Measure.of(
            "max_tracking_error_kmh",
            "Tracking error, worst",
            "km/h",
            2,
            errors.worst() / Units.KMH));
  }

  private static Measure energy(String key, String label, double ourJ, double theirJ) {
    return new Measure(key, label, "kWh", 1, ourJ / Units.KWH, theirJ / Units.KWH);
  }
}
