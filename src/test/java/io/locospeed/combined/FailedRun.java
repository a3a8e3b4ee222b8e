package io.locospeed.combined;

import io.locospeed.control.Controller;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.planning.Replanner;
import io.locospeed.plant.Failure;
import io.locospeed.plant.Plant;
import io.locospeed.route.Aspect;
import io.locospeed.route.Signal;
import io.locospeed.route.Stop;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.SignallingSimulator;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A run with a failure, in which no driver ever acts and no ETCS watches. It goes on through a
 * fault and past any stop, until the train has stood for good.
 */
final class FailedRun {
  private static final double OVERSPEED_MPS = 10 * Units.KMH;
  private static final double LONGEST_S = 10_000;

  /** Longer than any dwell or any wait at a signal that clears. */
  private static final double STOOD_S = 1000;

  /** Time enough to release the brakes and start, once the signals have cleared. */
  private static final double START_S = 150;

  private final Scenario scenario;
  private final Plant plant;
  private final SignallingSimulator signalling;
  private final TrainState state = new TrainState();
  private final Demand demand = new Demand();
  private final List<TraceRow> rows = new ArrayList<>();
  private final double lengthM;
  private final Controller controller;

  FailedRun(Scenario scenario) {
    this.scenario = scenario;
    plant = scenario.newPlant(scenario.journey());
    signalling = new SignallingSimulator(plant, scenario);
    lengthM =
        Math.abs(
            scenario.journey().destination().positionM() - scenario.journey().origin().positionM());
    Controller bare = scenario.newController();
    controller =
        scenario.timetable().isEmpty() ? bare : new Replanner(scenario, bare, Runnable::run);
    Sample sample = new Sample();
    double movedS = 0;
    while (plant.timeS() < LONGEST_S && plant.timeS() - movedS < (isOver() ? 30 : STOOD_S)) {
      plant.sense(state);
      state.action = state.seq == 0 ? Action.ENGAGE : Action.NONE;
      signalling.play(state);
      controller.step(state, demand);
      if (state.seq++ % Math.round(scenario.rateHz() / 10) == 0) {
        plant.describe(sample);
        rows.add(TraceRow.of(sample, scenario.journey()));
      }
      advance();
      movedS = Math.abs(plant.speedMps()) > 0.01 ? plant.timeS() : movedS;
      if (demand.mode() == Mode.STANDBY || distanceM() > lengthM + 100 || distanceM() < -100) {
        return;
      }
    }
  }

  /** Where the air brake is the driver's, the plant's own driver still works it on request. */
  private void advance() {
    for (int i = 0; i < scenario.plantStepsPerCycle(); i++) {
      plant.step(demand);
    }
  }

  /** Clears every signal. A train that was only waiting for one then starts, or has a fault. */
  private boolean wasWaitingForARed() {
    double fromM = plant.travelM();
    double endS = plant.timeS() + START_S;
    Deque<Signal> signals = new ArrayDeque<>(scenario.journey().route().signals());
    while (plant.timeS() < endS && plant.travelM() < fromM + 1 && demand.mode() != Mode.FAULT) {
      plant.sense(state);
      state.action = signals.isEmpty() ? Action.NONE : Action.SIGNAL;
      state.signalM = signals.isEmpty() ? 0 : signals.remove().positionM();
      state.aspect = Aspect.GREEN;
      controller.step(state, demand);
      state.seq++;
      advance();
    }
    return plant.timeS() < endS;
  }

  private double distanceM() {
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).distanceM();
  }

  private boolean isOver() {
    return demand.mode() == Mode.FAULT || distanceM() > lengthM - 1;
  }

  Status status() {
    return demand.status;
  }

  /** The failure that no reading could reveal, if the run has ended in one. */
  String hidden() {
    return demand.status == Status.DRIVER_OVERRIDE
        ? "a driver who has taken over"
        : demand.mode() == Mode.AUTO && !state.tractionAvailable && atStop() && !isOver()
            ? "doors that stay open"
            : isOffFromTheStart()
                ? "a position that is off from the first reading"
                : driftIsHidden() ? "a drift within the rounding of the speed" : "";
  }

  private boolean isOffFromTheStart() {
    Failure failure = scenario.conditions().failures().get(0);
    return failure.target() == Failure.Target.POSITION
        && failure.kind() == Failure.Kind.BIASED
        && failure.passingM() == scenario.journey().origin().positionM();
  }

  /**
   * Whether an odometer's drift has stayed within what a worn wheel and half a step of the speed
   * explain, and the threshold for a jump. That takes a long crawl.
   */
  private boolean driftIsHidden() {
    Failure failure = scenario.conditions().failures().get(0);
    double halfStepMps = scenario.sensors().speedResolutionMps() / 2;
    if (failure.target() != Failure.Target.POSITION
        || failure.kind() != Failure.Kind.DRIFTING
        || halfStepMps == 0
        || demand.mode() != Mode.AUTO) {
      return false;
    }
    double fromM = Math.abs(failure.passingM() - scenario.journey().origin().positionM());
    double share = Math.abs(failure.value()) - scenario.controller().positioning().odometryError();
    double excessM = 0;
    for (int i = 1;
        i < rows.size() && excessM < scenario.controller().supervision().positionJumpM();
        i++) {
      TraceRow row = rows.get(i);
      double stepS = row.distanceM() < fromM ? 0 : row.timeS() - rows.get(i - 1).timeS();
      excessM = Math.max(0, excessM + (share * row.speedMps() - halfStepMps) * stepS);
    }
    return excessM < scenario.controller().supervision().positionJumpM();
  }

  /** How far a drift that stayed hidden has put the count behind the train. */
  private double hiddenDriftM() {
    Failure failure = scenario.conditions().failures().get(0);
    double sinceM = Math.abs(scenario.journey().destination().positionM() - failure.passingM());
    return driftIsHidden() ? Math.abs(failure.value()) * sinceM : 0;
  }

  private boolean atStop() {
    return scenario.journey().stops().stream()
        .anyMatch(stop -> Math.abs(stop.positionM() - plant.positionM()) <= Stop.PLATFORM_M);
  }

  double overspeedMps() {
    return new TraceChecker(scenario, rows).worstOverspeedMps();
  }

  List<String> findings() {
    TraceChecker checker = new TraceChecker(scenario, rows);
    List<String> findings =
        new ArrayList<>(
            checker.findings().stream()
                .filter(
                    one ->
                        one.startsWith("signal passed")
                            || (one.startsWith("overspeed")
                                && checker.worstOverspeedMps() > OVERSPEED_MPS))
                .toList());
    double pastM = rows.stream().mapToDouble(TraceRow::distanceM).max().orElseThrow() - lengthM;
    if (pastM > Stop.PLATFORM_M + hiddenDriftM()) {
      findings.add(Numbers.format("terminus passed by %.1f m", pastM));
    }
    if (distanceM() < lengthM + pastM - Stop.CALL_M) {
      findings.add("ran away backwards");
    }
    // A controller that refuses to engage has said why.
    boolean told = demand.mode() == Mode.FAULT || demand.status == Status.NO_FRESH_STATE;
    boolean stopsShort = !told && pastM <= -Stop.CALL_M && hidden().isEmpty();
    if (stopsShort && !(Double.isFinite(checker.toRedM()) && wasWaitingForARed())) {
      findings.add(Numbers.format("stalled at %.0f m with no fault", distanceM()));
    }
    return findings;
  }
}
