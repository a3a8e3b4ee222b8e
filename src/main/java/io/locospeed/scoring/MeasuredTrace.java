package io.locospeed.scoring;

import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Location;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Makes a trace out of what a controller read and demanded, where there is no plant to ask. */
public final class MeasuredTrace implements BiConsumer<TrainState, Demand> {
  private static final double ROW_S = 0.1;

  /** A step in the train's clock longer than this is a new clock, not a gap. */
  private static final double LONGEST_GAP_S = 3600;

  private final Train train;
  private final double timeoutS;
  private final Direction direction;

  private final LineLoad load;
  private final Consumer<Sample> trace;
  private final Sample sample = new Sample();

  private double originS = Double.NaN;
  private double lastS;

  public MeasuredTrace(Scenario scenario, Consumer<Sample> trace) {
    this.trace = trace;
    train = scenario.nominal();
    timeoutS = scenario.controller().supervision().stateTimeoutS();
    direction = scenario.journey().direction();

    load = new LineLoad(scenario.journey(), train.consist());
  }

  @Override
  public void accept(TrainState state, Demand demand) {
    Location at = demand.location;
    if (state.ageS == Double.POSITIVE_INFINITY || Double.isNaN(at.positionM)) {
      return;
    }
    boolean first = Double.isNaN(originS);
    double nowS = state.timeS + state.ageS;
    if (first || state.timeS < lastS || state.timeS > lastS + LONGEST_GAP_S) {
      originS = first ? nowS : nowS - sample.timeS - ROW_S;
    }
    lastS = state.timeS;
    double stepS = nowS - originS - sample.timeS;
    if (!first && stepS < ROW_S - 1e-3) {
      return;
    }
    double accel = first ? 0 : (at.speedMps - sample.speedMps) / stepS;
    double speedMps = Math.abs(at.speedMps);
    load.moveTo(direction.travelM(at.positionM));
    sample.jerkMps3 = first ? 0 : (accel - sample.accelMps2) / stepS;
    sample.accelMps2 = accel;
    sample.timeS = nowS - originS;
    sample.positionM = at.positionM;
    sample.speedMps = at.speedMps;
    sample.note(demand);
    sample.limitMps = demand.internals().limitMps;
    sample.forceN = Double.isNaN(state.forceN) ? demand.forceN : state.forceN;
    sample.frictionBrakeN = train.frictionN(demand);
    sample.maxTractionN = train.drive().maxTractionN(speedMps);
    sample.maxDynamicBrakeN = train.drive().maxDynamicBrakeN(speedMps);
    sample.gradient = load.gradient();
    sample.curveNPerKg = load.curveNPerKg();

    if (state.ageS > timeoutS) {
      // A reading this old is not known to hold, so the trace has a gap.
      sample.speedMps = Double.NaN;
      sample.forceN = Double.NaN;
      sample.accelMps2 = Double.NaN;
      sample.jerkMps3 = Double.NaN;
    }
    trace.accept(sample);
  }
}
