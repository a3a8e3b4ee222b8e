package io.locospeed.simulation;

import io.locospeed.plant.Call;
import io.locospeed.plant.Plant;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.TrainState;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Collectors;

/**
 * Plays what a scenario has happen at the stops: a load that changes, and doors that stay open too
 * long.
 */
final class StationCalls {
  /** A train that has stood this long is not about to draw up. */
  private static final double STOOD_S = 6;

  private final Plant plant;
  private final Deque<Call> calls;
  private double restedS;
  private double heldToS;
  private boolean untold;

  StationCalls(Plant plant, Scenario scenario) {
    this.plant = plant;
    Direction direction = scenario.journey().direction();
    calls =
        scenario.conditions().calls().stream()
            .sorted(Comparator.comparingDouble(call -> direction.travelM(call.positionM())))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** Open doors show as a train with no traction. */
  void play(TrainState state, Journey journey) {
    Call call = calls.peek();
    if (call != null) {
      restedS = plant.speedMps() == 0 ? restedS : plant.timeS();
      approach(call, journey);
    }
    state.tractionAvailable &= plant.timeS() >= heldToS;
    if (untold && state.action == Action.NONE) {
      state.action = Action.LOAD;
      state.massKg = plant.train().consist().massKg();
      untold = false;
    }
  }

  private void approach(Call call, Journey journey) {
    double pastM = plant.travelM() - journey.direction().travelM(call.positionM());
    if (pastM > Stop.PLATFORM_M) {
      calls.remove();
    }
    for (int i = 0;
        Math.abs(pastM) <= Stop.PLATFORM_M && plant.speedMps() == 0 && i < journey.stops().size();
        i++) {
      Stop stop = journey.stops().get(i);
      double dwellS = i == 0 ? 0 : stop.dwellS();
      if (stop.positionM() == call.positionM()
          && plant.timeS() - restedS >= Math.min(STOOD_S, dwellS)) {
        calls.remove();
        plant.addLoad(call.loadChangeKg());
        untold = call.told();
        heldToS =
            call.heldS() > 0
                ? Math.max(restedS + dwellS, journey.departuresS()[i]) + call.heldS()
                : 0;
      }
    }
  }
}
