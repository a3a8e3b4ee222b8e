package io.locospeed.planning;

import io.locospeed.route.Aspect;
import io.locospeed.route.Aspects;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.SignalRules;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.util.ArrayList;
import java.util.List;

/**
 * A journey with the aspects, the temporary limits and the set speed that have been told so far.
 */
final class LiveLine {
  private final Journey journey;
  private final double marginMps;
  private final Aspects aspects;
  private final List<Section> restrictions = new ArrayList<>();
  private double setSpeedMps = Double.POSITIVE_INFINITY;

  LiveLine(Scenario scenario) {
    journey = scenario.journey();
    marginMps = scenario.controller().margins().speedMps();
    aspects = new Aspects(journey);
  }

  /** Takes in a cycle's command, and says whether it changed anything. */
  boolean hear(TrainState state) {
    Section restriction = state.restriction;
    if (state.action == Action.SIGNAL) {
      aspects.change(state.signalM, state.aspect);
    } else if (state.action == Action.SET_SPEED) {
      setSpeedMps = state.setSpeedMps;
    } else if (state.action == Action.RESTRICTION && restriction != null) {
      restrictions.removeIf(restriction::hasSameEnds);
      restrictions.add(restriction);
    } else {
      return false;
    }
    return true;
  }

  void moveTo(double travelM) {
    aspects.moveTo(travelM);
  }

  /** The journey with all of them as limits. */
  Journey now() {
    List<Section> limits = new ArrayList<>(restrictions);
    if (setSpeedMps > 0 && setSpeedMps < Double.POSITIVE_INFINITY) {
      limits.add(
          new Section(
              journey.route().startM() - 1, journey.route().endM() + 1, setSpeedMps + marginMps));
    }
    List<Signal> signals = journey.signals();
    for (int i = 0; i < signals.size(); i++) {
      if (aspects.aspect(i) != Aspect.GREEN) {
        SignalRules.caution(signals, i)
            .forEach(limit -> limits.add(journey.direction().travel(limit)));
      }
    }
    return new Journey(journey.withoutSignals().route().withRestrictions(limits), journey.stops());
  }
}
