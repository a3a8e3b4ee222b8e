package io.locospeed.transport;

import io.locospeed.files.out.Json;
import io.locospeed.route.Phase;
import io.locospeed.train.Advice;
import java.util.Objects;

/** The payload of the {@code advice} topic. */
public final class AdviceMessage {
  private AdviceMessage() {}

  public static Json json(Advice advice) {
    Phase next = advice.next;
    Json json =
        new Json()
            .put("action", Objects.requireNonNullElse(advice.now, Phase.WAIT).label())
            .put("target_speed_mps", advice.targetMps, 2)
            .put("plan_speed_mps", advice.planMps, 2)
            .put("late_s", advice.lateS, 1)
            .put("air_brake", advice.airBrake, 2)
            .put("against_brake", advice.againstBrake)
            .put("urgency", advice.urgency.label());
    if (Double.isFinite(advice.mostTractionN)) {
      json.put("max_traction_n", advice.mostTractionN, 0);
    }
    if (Double.isFinite(advice.mostDynamicN)) {
      json.put("max_dynamic_brake_n", advice.mostDynamicN, 0);
    }
    if (next != null) {
      json.object("next")
          .put("action", next.label())
          .put("target_speed_mps", advice.nextTargetMps, 2)
          .put("distance_m", advice.nextM, 0)
          .put("time_s", advice.nextS, 1);
    }
    return json;
  }
}
