package io.locospeed.scoring;

import io.locospeed.authority.Aspects;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.LineChange;
import io.locospeed.route.Section;
import io.locospeed.route.SignalRules;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.util.ArrayList;
import java.util.List;

/**
 * The true signals and temporary limits: it plays a scenario's changes, and holds the true train to
 * the rules.
 */
public final class SignallingSimulator {
  /** A train this near a red signal may be waiting for it. */
  private static final double WAITING_M = 3000;

  private final Plant plant;
  private final Direction direction;
  private final double toleranceMps;
  private final Aspects aspects;
  private final LineChange[] changes;

  /** When each change is due: NaN until its place is passed, and infinite once it is made. */
  private final double[] duesS;

  private final List<Section> restrictions = new ArrayList<>();
  private final List<Violation> violations = new ArrayList<>();
  private double cautionFromS = Double.POSITIVE_INFINITY;
  private int magnets;
  private int revision;

  /** Nothing can change before the head is here, or before this time. */
  private double quietToM = Double.NEGATIVE_INFINITY;

  private double quietToS;

  public SignallingSimulator(Plant plant, Scenario scenario) {
    this.plant = plant;
    Journey journey = scenario.journey();
    List<LineChange> changes = scenario.changes();
    toleranceMps = scenario.tolerances().overspeedMps();
    direction = journey.direction();
    aspects = new Aspects(journey);
    aspects.moveTo(plant.travelM());
    aspects.authorisePassed(true);
    this.changes = changes.toArray(new LineChange[0]);
    duesS =
        changes.stream()
            .mapToDouble(c -> Double.isNaN(c.passingM()) ? c.afterS() : Double.NaN)
            .toArray();
    int last = aspects.passed() - 1;
    cautionFromS = last >= 0 && aspects.aspect(last) != Aspect.GREEN ? 0 : cautionFromS;
  }

  /** Makes one change that is due, if there is one, and tells it in the state. */
  public void play(TrainState state) {
    if (plant.travelM() < quietToM && plant.timeS() < quietToS) {
      return;
    }
    quietToM = Double.POSITIVE_INFINITY;
    quietToS = Double.POSITIVE_INFINITY;
    for (int i = 0; i < changes.length; i++) {
      if (Double.isNaN(duesS[i]) && plant.travelM() >= direction.travelM(changes[i].passingM())) {
        duesS[i] = plant.timeS() + changes[i].afterS();
      }
      if (duesS[i] <= plant.timeS() && state.action == Action.NONE) {
        duesS[i] = Double.POSITIVE_INFINITY;
        make(changes[i], state);
      }
      if (Double.isNaN(duesS[i])) {
        quietToM = Math.min(quietToM, direction.travelM(changes[i].passingM()));
      } else {
        quietToS = Math.min(quietToS, duesS[i]);
      }
    }
  }

  private void make(LineChange change, TrainState state) {
    Section restriction = change.restriction();
    state.action =
        restriction == null
            ? Action.SIGNAL
            : change.adhesion() ? Action.LOW_ADHESION : Action.RESTRICTION;
    state.restriction = restriction;
    state.signalM = change.signalM();
    state.aspect = change.aspect();
    if (change.retiming() != null) {
      state.retime(change.retiming());
    } else if (restriction == null) {
      change(state.signalM, state.aspect);
    } else if (!change.adhesion()) {
      restrict(restriction);
    }
  }

  public void change(double signalM, Aspect aspect) {
    aspects.change(signalM, aspect);
  }

  public void restrict(Section restriction) {
    Section placed = direction.travel(restriction);
    restrictions.removeIf(placed::hasSameEnds);
    restrictions.add(placed);
    revision++;
  }

  /** In travel positions. */
  List<Section> restrictions() {
    return restrictions;
  }

  /** Counts the changes to those. */
  int revision() {
    return revision;
  }

  /**
   * The travel position of the first red signal that the train has not passed; infinite if there is
   * none.
   */
  double redM() {
    for (int i = aspects.passed(); i < aspects.count(); i++) {
      if (aspects.aspect(i) == Aspect.RED) {
        return aspects.travelM(i);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether there is anything to look at. */
  public boolean isIdle() {
    return aspects.count() == 0 && restrictions.isEmpty();
  }

  /** Looks at the train, and returns the limit that the signals put on it now. */
  public double observe() {
    double atM = plant.travelM();
    if (aspects.moveTo(atM) > 0) {
      Aspect shown = aspects.aspect(aspects.passed() - 1);
      cautionFromS =
          shown == Aspect.GREEN
              ? Double.POSITIVE_INFINITY
              : Math.min(cautionFromS, plant.timeS() + SignalRules.YELLOW_GRACE_S);
      if (shown == Aspect.RED) {
        note(
            Violation.Kind.SIGNAL_PASSED,
            "the train passed the red signal at %.0f m, at %.1f km/h");
      }
    }
    for (;
        magnets < aspects.count()
            && atM >= aspects.travelM(magnets) - SignalRules.MAGNET_BEFORE_ENTRY_M;
        magnets++) {
      if (aspects.isEntry(magnets)
          && aspects.aspect(magnets) != Aspect.GREEN
          && plant.speedMps() > SignalRules.MAGNET_MPS + toleranceMps) {
        note(Violation.Kind.OVERSPEED, "overspeed at %.0f m: %.1f km/h at the 40 km/h magnet");
      }
    }
    double limitMps =
        plant.timeS() >= cautionFromS ? SignalRules.YELLOW_MPS : Double.POSITIVE_INFINITY;
    for (int i = 0; i < restrictions.size(); i++) {
      Section one = restrictions.get(i);
      limitMps =
          atM >= one.fromM() && atM - plant.train().consist().lengthM() < one.toM()
              ? Math.min(limitMps, one.value())
              : limitMps;
    }
    return limitMps;
  }

  private void note(Violation.Kind kind, String pattern) {
    violations.add(
        new Violation(
            kind,
            plant.positionM(),
            plant.timeS(),
            Numbers.format(pattern, plant.positionM(), plant.speedMps() / Units.KMH)));
  }

  /** What the next signal shows; green beyond the last. */
  public Aspect ahead() {
    return aspects.passed() < aspects.count() ? aspects.aspect(aspects.passed()) : Aspect.GREEN;
  }

  /** Whether a red that the train is near, or has overrun, may be holding it. */
  public boolean holds() {
    for (int i = Math.max(0, aspects.passed() - 1);
        i < aspects.count() && aspects.travelM(i) < plant.travelM() + WAITING_M;
        i++) {
      if (aspects.aspect(i) == Aspect.RED) {
        return true;
      }
    }
    return false;
  }

  /** Whether a change will come without the train moving on. */
  public boolean changeIsComing() {
    return quietToS < Double.POSITIVE_INFINITY;
  }

  public List<Violation> violations() {
    return violations;
  }
}
