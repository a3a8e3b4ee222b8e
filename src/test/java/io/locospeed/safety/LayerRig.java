package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.function.BooleanSupplier;

/**
 * The safety layer alone, on a train of 100 t with 100 kN each way and a train brake of 200 kN,
 * none of which has a lag. Its motion is worked out here, and a test plays the controller.
 */
final class LayerRig {
  static final double STEP_S = 0.02;

  final TrainState state = new TrainState();
  final Proposal proposal = new Proposal();
  final Demand demand = new Demand();
  final SafetyLayer layer;
  final Bounds bounds;

  /** The truth, with what gravity adds and the share of the brakes that works. */
  double timeS;

  double positionM;
  double speedMps;
  double gravityMps2;
  double brakeShare = 1;

  /** What the controller proposes. */
  Status status = Status.ENGAGED;

  double forceN;
  double trainBrake;

  /** Makes the readings or the proposal false. */
  Runnable falsify = () -> {};

  LayerRig(Line line, double speedMps) {
    this(Trains.block(), line.up(), PositioningSettings.Kind.EXACT, speedMps);
  }

  LayerRig(Line line, PositioningSettings.Kind kind, double speedMps) {
    this(Trains.block(), line.up(), kind, speedMps);
  }

  LayerRig(Train train, Journey journey, PositioningSettings.Kind kind, double speedMps) {
    this.speedMps = speedMps;
    layer =
        new SafetyLayer(
            train,
            journey,
            new SafetyLayer.Settings(
                FaultThresholds.DEFAULT,
                new PositioningSettings(kind, 0.03),
                0.7,
                1.6,
                1 / STEP_S,
                0));
    bounds = layer.bounds();
    state.action = Action.ENGAGE;
  }

  static Line line() {
    return new Line(20_000, 180);
  }

  static Line redAt(double atM) {
    return line().signal(new Signal(atM, Direction.UP, false, Aspect.RED));
  }

  void step() {
    state.timeS = timeS;
    state.positionM = positionM;
    // A ripple shows that the sensor does not round.
    state.speedMps = speedMps * (1 + 1e-7 * Math.sin(timeS));
    proposal.speedMps = speedMps;
    demand.release();
    demand.status = status;
    demand.forceN = forceN;
    demand.trainBrake = trainBrake;
    falsify.run();
    layer.step(state, proposal, demand);
    state.action = Action.NONE;
    double brakeN = Math.max(0, -demand.forceN) + demand.directBrakeN + 200e3 * demand.trainBrake;
    double nextMps =
        Math.max(
            0,
            speedMps
                + (gravityMps2 + (Math.max(0, demand.forceN) - brakeShare * brakeN) / 100e3)
                    * STEP_S);
    positionM += (speedMps + nextMps) / 2 * STEP_S;
    speedMps = nextMps;
    timeS += STEP_S;
  }

  LayerRig run(double seconds) {
    for (long i = Math.round(seconds / STEP_S); i > 0; i--) {
      step();
    }
    return this;
  }

  LayerRig until(BooleanSupplier done) {
    do {
      assertThat(timeS).isLessThan(2000);
      step();
    } while (!done.getAsBoolean());
    return this;
  }

  LayerRig untilBraked() {
    return until(() -> demand.intervention.brakes());
  }

  LayerRig untilRest() {
    return until(() -> speedMps == 0);
  }

  void tell(Action action) {
    state.action = action;
    step();
  }

  void assertBoundsHoldTheTruth() {
    double readM = positionM - speedMps * STEP_S;
    assertThat(speedMps).isBetween(bounds.lowMps - 0.1, bounds.highMps + 0.1);
    assertThat(readM).isBetween(bounds.rearM - 0.6, bounds.frontM + bounds.slidM + 0.6);
  }
}
