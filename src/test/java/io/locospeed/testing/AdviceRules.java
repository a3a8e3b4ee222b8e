package io.locospeed.testing;

import io.locospeed.control.Controller;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Phase;
import io.locospeed.train.Advice;

/** What must hold of the advice in every cycle. */
public final class AdviceRules {
  private AdviceRules() {}

  /** The same controller, with each cycle checked. */
  public static Controller around(Controller controller) {
    return (state, demand) -> {
      controller.step(state, demand);
      Advice advice = demand.advice;
      if (advice.now == Phase.POWER
          && (demand.location.speedMps > advice.targetMps
              || (advice.airBrake > 0 && !advice.againstBrake))) {
        throw new AssertionError(
            Numbers.format(
                "power to %.1f km/h at %.1f km/h with the air brake at %.2f, after %.1f s",
                advice.targetMps * 3.6,
                demand.location.speedMps * 3.6,
                advice.airBrake,
                state.timeS));
      }
    };
  }
}
