package io.locospeed.scoring;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.plant.Call;
import io.locospeed.plant.Plant;
import io.locospeed.route.Journey;
import io.locospeed.route.Retiming;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the true train from stop to stop, and decides when a run is over. The controller's word
 * counts only for who is driving, and every way of not arriving ends the run.
 */
final class Progress {

  /** The run ends once the train has stood at its destination this long. */
  private static final double SETTLE_S = 0.5;

  /** A train that covers less than this in the time allowed has stalled: about 0.5 km/h. */
  private static final double HEADWAY_M = 15;

  private static final double PATIENCE_S = 120;

  /**
   * After a fault, a run with no driver goes on until the train is at rest, for at most this long.
   */
  private static final double AFTER_FAULT_S = 1800;

  /** A controller that drives is given this much longer to raise its own fault for a stall. */
  private static final double NOTICE_S = 90;

  private static final int MAX_FAULTS = 20;

  private final Plant plant;
  private final SignallingSimulator signalling;
  private Journey journey;
  private final List<Call> calls;
  private final Tolerances tolerances;
  private final boolean endsOnFault;
  private final double patienceS;

  private final List<Violation> faults = new ArrayList<>();
  private double[] stopsM;
  private double[] departuresS;
  private double[] heldS;
  private final double[] errorsM;
  private final double[] arrivalsS;

  /** The last stop that was made; the origin at first. */
  private int made;

  private double restSinceS = Double.NaN;
  private double markM;
  private double deadlineS;
  private double furthestM;
  private double maxRollBackM;
  private double rollBackFromM;
  private double rollBackS;
  private double faultSinceS = Double.NaN;
  private boolean completed;
  private @Nullable Violation failure;

  Progress(Plant plant, SignallingSimulator signalling, Scenario scenario, boolean endsOnFault) {
    this.endsOnFault = endsOnFault;

    this.plant = plant;
    this.signalling = signalling;
    journey = scenario.journey();
    tolerances = scenario.tolerances();
    calls = scenario.conditions().calls();
    patienceS = PATIENCE_S + scenario.controller().tuningFor(scenario.nominal()).start().longestS();
    takeStops();
    errorsM = new double[stopsM.length];
    arrivalsS = new double[stopsM.length];
    markM = plant.travelM();
    furthestM = markM;
    allowDwell();
  }

  Journey journey() {
    return journey;
  }

  /** A stop that has been made can no longer be skipped. */
  void retime(Retiming change) {
    if (!change.skips() || journey.direction().travelM(change.positionM()) > stopsM[made]) {
      journey = change.applyTo(journey);
      takeStops();
      allowDwell();
    }
  }

  /** Takes the stops of the journey, so that arriving at one allocates nothing. */
  private void takeStops() {
    stopsM = journey.stopsTravelM();
    departuresS = journey.departuresS();
    heldS =
        journey.stops().stream()
            .mapToDouble(
                stop ->
                    calls.stream()
                        .filter(call -> call.positionM() == stop.positionM())
                        .mapToDouble(Call::heldS)
                        .sum())
            .toArray();
  }

  private void allowDwell() {
    double dweltS = made == 0 ? 0 : arrivalsS[made] + journey.stops().get(made).dwellS();
    deadlineS = max(deadlineS, patienceS + heldS[made] + max(departuresS[made], dweltS));
  }

  void observe(Demand demand) {
    Status status = demand.status;
    double atM = plant.travelM();
    double nowS = plant.timeS();
    int last = stopsM.length - 1;
    if (plant.speedMps() != 0) {
      restSinceS = Double.NaN;
    } else if (Double.isNaN(restSinceS)) {
      restSinceS = nowS;
      cameToRest(atM, nowS);
    }
    furthestM = max(furthestM, atM);
    if (furthestM - atM > maxRollBackM) {
      maxRollBackM = furthestM - atM;
      rollBackFromM = furthestM;
      rollBackS = nowS;
    }
    boolean driven = status.mode() == Mode.AUTO || (endsOnFault && status.mode() == Mode.ADVISORY);
    // Live, a red signal may be cleared from outside at any time.
    boolean waiting = signalling.holds() && (!endsOnFault || signalling.changeIsComing());
    // Nor is it known here, live, what the controller's clock shows.
    waiting |=
        !endsOnFault
            && made < last
            && journey.timetable().hasClock()
            && Math.abs(atM - stopsM[made]) < Stop.PLATFORM_M;
    if (atM > markM + HEADWAY_M || !driven || waiting) {
      markM = atM;
      deadlineS = max(deadlineS, nowS + patienceS);
    }
    noteFault(demand, nowS);

    int ahead = Math.min(made + 1, last);
    boolean standing = made == last && nowS - restSinceS >= SETTLE_S;
    // A train that stands short may yet be drawn up, so it is given its time.
    if (standing && (errorsM[last] >= -tolerances.stopM() || nowS > deadlineS)) {
      completed = true;
    } else if (atM > stopsM[ahead] + Stop.CALL_M) {
      made = ahead;
      errorsM[made] = atM - stopsM[made];
      arrivalsS[made] = nowS;
      fail(diagnosis().overrun(journey.stops().get(made), errorsM[made]));
    } else if (endsOnFault && status.mode() == Mode.STANDBY) {
      fail(
          new Violation(
              Violation.Kind.NO_PROGRESS,
              plant.positionM(),
              nowS,
              Numbers.format(
                  "nobody drives from %.0f m on: %s", plant.positionM(), status.detail())));
    } else if (nowS > deadlineS + (status.mode() == Mode.AUTO && !signalling.holds() ? NOTICE_S : 0)
        || furthestM - atM > Stop.CALL_M) {
      fail(stall(diagnosis()));
    } else if (endsOnFault
        && nowS - faultSinceS > (plant.speedMps() == 0 ? SETTLE_S : AFTER_FAULT_S)) {
      endAfterFault();
    }
  }

  private void noteFault(Demand demand, double nowS) {
    if (demand.mode() != Mode.FAULT || demand.status == Status.SHUTDOWN) {
      faultSinceS = Double.NaN;
    } else if (Double.isNaN(faultSinceS)) {
      faultSinceS = nowS;
      if (faults.size() < MAX_FAULTS) {
        String message = Numbers.format("fault at %.0f m: %s", plant.positionM(), demand.detail());
        faults.add(new Violation(Violation.Kind.FAULT, plant.positionM(), nowS, message));
      }
    }
  }

  /** Where the fault came from a train that is too weak, says so as well. */
  private void endAfterFault() {
    Diagnosis diagnosis = diagnosis();
    Violation cause = diagnosis.tooWeak() ? stall(diagnosis) : diagnosis.runaway();
    fail(cause == null ? faults.remove(faults.size() - 1) : cause);
  }

  private void cameToRest(double atM, double nowS) {
    boolean nearerNext = made + 1 < stopsM.length && atM > (stopsM[made] + stopsM[made + 1]) / 2;
    if (nearerNext && atM > stopsM[made + 1] - Stop.CALL_M) {
      made++;
      markM = atM;
      arrivalsS[made] = nowS;
      deadlineS = 0;
      allowDwell();
    } else if (made == 0 || atM > stopsM[made] + Stop.CALL_M) {
      return;
    } else if (made < stopsM.length - 1
        && nowS > arrivalsS[made] + journey.stops().get(made).dwellS()
        && errorsM[made] > -tolerances.stopM()) {
      return; // A halt after the dwell belongs to the departure.
    }
    errorsM[made] = atM - stopsM[made];
    arrivalsS[made] = nowS;
  }

  private Diagnosis diagnosis() {
    return new Diagnosis(plant, journey, HEADWAY_M / PATIENCE_S);
  }

  private Violation stall(Diagnosis diagnosis) {
    return diagnosis.stall(furthestM < stopsM[made] + errorsM[made] + 1, signalling.holds());
  }

  void fail(Violation reason) {
    failure = reason;
  }

  boolean finished() {
    return completed || failure != null;
  }

  boolean completed() {
    return completed;
  }

  double runningTimeS() {
    return completed ? arrivalsS[made] : plant.timeS();
  }

  double maxRollBackM() {
    return maxRollBackM;
  }

  List<RunResult.Arrival> arrivals() {
    return IntStream.rangeClosed(1, made)
        .mapToObj(i -> new RunResult.Arrival(journey.stops().get(i), arrivalsS[i], errorsM[i]))
        .toList();
  }

  List<Violation> violations() {
    List<Violation> all = new ArrayList<>(faults);
    for (RunResult.Arrival arrival : arrivals()) {
      double offM = Math.abs(arrival.errorM());
      if (offM > tolerances.stopM() && offM <= Stop.CALL_M) {
        Stop stop = arrival.stop();
        String side = arrival.errorM() > 0 ? "past" : "short of";
        String message =
            Numbers.format("the train stopped %.2f m %s the stop at %s", offM, side, stop.label());
        all.add(
            new Violation(Violation.Kind.STOP_ERROR, stop.positionM(), arrival.timeS(), message));
      }
    }
    if (maxRollBackM > tolerances.rollBackM()) {
      double fromM = journey.direction().positionM(rollBackFromM);
      String message =
          Numbers.format("the train rolled back %.1f m from %.0f m", maxRollBackM, fromM);
      all.add(new Violation(Violation.Kind.ROLL_BACK, fromM, rollBackS, message));
    }
    if (failure != null) {
      all.add(failure);
    }
    return all;
  }
}
