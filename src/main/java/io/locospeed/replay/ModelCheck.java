package io.locospeed.replay;

import io.locospeed.files.log.Reading;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Adhesion;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import java.util.List;
import java.util.function.Consumer;

/** The recorded effort drives the plant, and the error in speed shows how good the model is. */
public final class ModelCheck extends Replay {
  private static final double STEP_S = 0.02;
  private static final double AMPLE_N = 1e9;

  private final Plant plant;
  private final double horizonS;
  private final Demand demand = new Demand();
  private final Errors errors = new Errors();
  private double startedS;
  private double plantAheadS;
  private boolean comparable;

  /**
   * The plant starts again from the log after each horizon, or else one early error would colour
   * all the rest.
   */
  public ModelCheck(
      Scenario scenario, Placement placement, double horizonS, Consumer<Sample> trace) {
    super(scenario, placement, trace);
    this.horizonS = horizonS;
    // The log's effort is what the wheels gave, so no envelope, lag, notch or pause is applied to
    // it again.
    Effort ample = new Effort(Polyline.constant(AMPLE_N), Double.POSITIVE_INFINITY, 1);
    Train train = scenario.actual();
    Train driven =
        train
            .withDrive(
                new Drive(
                    ample,
                    ample,
                    0,
                    Adhesion.unlimited(train.consist().massKg()),
                    Double.MAX_VALUE,
                    0))
            .withTrainBrake(new FrictionBrake(AMPLE_N, 0))
            .withEquipment(
                new Equipment(
                    null, null, null, null, 0, false, 0, 0, null, 0, null, DrivingRules.NONE));
    plant =
        new Plant(
            driven,
            placement.journey(),
            scenario.conditions(),
            SensorSettings.PERFECT,
            STEP_S,
            scenario.seed());
  }

  @Override
  void start(Reading reading) {
    apply(reading, reading, 0);
    plant.place(placement.positionM(reading), reading.speedMps, demand);
    startedS = reading.timeS;
    plantAheadS = 0;
    comparable = false;
  }

  @Override
  void advance(Reading from, Reading to) {
    // A force that the log does not give cannot be played, and at rest the holding brake is such a
    // one.
    boolean known =
        !Double.isNaN(from.forceN + to.forceN + from.frictionN + to.frictionN)
            && !from.slip
            && !to.slip;
    if (!known || Math.max(from.speedMps, to.speedMps) < 1 * Units.KMH) {
      start(to);
      return;
    }
    if (from.timeS - startedS >= horizonS) {
      start(from);
    }
    double spanS = to.timeS - from.timeS;
    for (; plantAheadS < spanS - STEP_S / 2; plantAheadS += STEP_S) {
      apply(from, to, Numbers.clamp((plantAheadS + STEP_S) / spanS, 0, 1));
      plant.step(demand);
    }
    plantAheadS -= spanS;
    comparable = true;
  }

  private void apply(Reading from, Reading to, double share) {
    double forceN = between(from.forceN, to.forceN, share);
    double frictionN = between(from.frictionN, to.frictionN, share);
    demand.forceN = Double.isNaN(forceN) ? 0 : forceN;
    demand.trainBrake = Double.isNaN(frictionN) ? 0 : frictionN / AMPLE_N;
  }

  @Override
  void describe(Reading reading) {
    plant.describe(sample);
    sample.referenceMps = reading.speedMps;
    errors.add(comparable ? sample.speedMps - reading.speedMps : Double.NaN);
  }

  @Override
  List<Measure> figures() {
    return List.of(
        Measure.of(
            "rms_speed_error_kmh",
            "Model less recorded speed, RMS",
            "km/h",
            2,
            errors.rms() / Units.KMH),
        Measure.of("mean_speed_error_kmh", "The same, mean", "km/h", 2, errors.mean() / Units.KMH),
        Measure.of("max_speed_error_kmh", "The same, worst", "km/h", 2, errors.worst() / Units.KMH),
        Measure.of("horizon_s", "Started afresh every", "s", 0, horizonS));
  }
}
