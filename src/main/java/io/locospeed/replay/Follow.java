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
            "energy_traction_kwh",
            "Traction at the wheel",
            plantEnergy.tractionJ,
            known * theirs.energy.tractionJ),
        energy(
            "energy_regen_kwh",
            "Regenerated at the wheel",
            plantEnergy.dynamicBrakeJ,
            known * theirs.energy.dynamicBrakeJ),
        energy(
            "energy_net_kwh",
            "Net from the supply",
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
