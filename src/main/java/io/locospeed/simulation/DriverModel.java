package io.locospeed.simulation;

import io.locospeed.control.ControllerType;
import io.locospeed.control.Tracker;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Phase;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A driver who acts on each piece of advice a reaction time after it is shown. The driver knows the
 * line, and handles the train as well as the default controller does, so only the advice is on
 * trial.
 */
public final class DriverModel {
  private static final double LOOK_S = 0.1;

  /** The driver holds a speed no lower than this while the advice is to move. */
  private static final double WALKING_MPS = 2;

  private static final double HARDEST_MPS2 = 1;

  private final Tracker hands;
  private final Advice[] seen;
  private final Demand levers = new Demand();
  private int oldest;
  private double lastPlanMps;
  private double lookedS = Double.NEGATIVE_INFINITY;
  private double lastS = Double.NaN;

  public DriverModel(Scenario scenario, double reactionS) {
    hands =
        Tracker.ofRoute(
            scenario.nominal(),
            scenario.journey(),
            scenario.controller().withType(ControllerType.DEFAULT));
    seen =
        Stream.generate(Advice::new)
            .limit(Math.round(reactionS / LOOK_S) + 1)
            .toArray(Advice[]::new);
  }

  /** Works the levers while the controller advises, and leaves its demand alone otherwise. */
  public void drive(TrainState state, Demand demand) {
    if (state.action == Action.SIGNAL) {
      hands.signal(state.signalM, state.aspect);
    }
    if (demand.mode() != Mode.ADVISORY) {
      lastS = Double.NaN;
      return;
    }
    if (state.timeS - lookedS >= LOOK_S - 1e-9) {
      lookedS = state.timeS;
      seen[oldest].set(demand.advice);
      oldest = (oldest + 1) % seen.length;
      obey(seen[oldest]);
    }
    if (Double.isNaN(lastS)) {
      hands.takeOver(state, levers);
    } else {
      hands.step(state, state.timeS - lastS, levers);
    }
    lastS = state.timeS;
    demand.forceN = levers.forceN;
    demand.directBrakeN = levers.directBrakeN;
    demand.trainBrake = levers.trainBrake;
    demand.sand = levers.sand;
  }

  private void obey(Advice advice) {
    Phase phase = Objects.requireNonNullElse(advice.now, Phase.WAIT);
    hands.coast(phase == Phase.COAST);
    // In braking the driver follows the plan's pointer down the dial.
    double slowingMps2 = Numbers.clamp((advice.planMps - lastPlanMps) / LOOK_S, -HARDEST_MPS2, 0);
    lastPlanMps = advice.planMps;
    boolean follows =
        phase == Phase.BRAKE && advice.planMps > Math.max(WALKING_MPS, advice.targetMps);
    hands.track(
        switch (phase) {
          case POWER, HOLD -> Math.max(WALKING_MPS, advice.targetMps);
          case COAST -> Double.POSITIVE_INFINITY;
          case BRAKE -> Math.max(WALKING_MPS, Math.max(advice.targetMps, advice.planMps));
          case WAIT -> 0;
        },
        follows ? slowingMps2 : 0);
  }
}
