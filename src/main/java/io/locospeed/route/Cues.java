package io.locospeed.route;

import io.locospeed.physics.Kinematics;
import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trajectory as a few instructions, each of which lasts long enough for a person to act on it.
 */
public final class Cues {
  /** A phase that is over sooner than this is not worth a word, unless it is to brake. */
  private static final double LEAST_S = 8;

  private static final double LEAST_BRAKING_MPS = 3 * Units.KMH;

  /** Assumed: a person notices this much deceleration. */
  private static final double SLOWING_MPS2 = 0.05;

  /** One instruction, from its node of the trajectory to the next one's. */
  public record Cue(int from, int to, Phase phase, double targetMps) {}

  private Cues() {}

  static List<Cue> of(PlannedTrajectory trajectory) {
    List<Cue> cues = new ArrayList<>();
    for (int from = 0, to = 1; to < trajectory.size(); to++) {
      PlannedTrajectory.Node first = trajectory.node(from);
      PlannedTrajectory.Node last = trajectory.node(to);
      Phase phase = shown(trajectory, from);
      if (shown(trajectory, to) == phase && last.speedMps() > 0) {
        continue;
      }
      Cue before = cues.isEmpty() || first.speedMps() == 0 ? null : cues.get(cues.size() - 1);
      boolean brakes =
          phase == Phase.BRAKE
              && (first.speedMps() - last.speedMps() > LEAST_BRAKING_MPS || last.speedMps() == 0);
      boolean brief = last.timeS() - first.timeS() - first.waitS() < LEAST_S && !brakes;
      if (before != null && (brief || before.phase() == phase)) {
        cues.set(cues.size() - 1, cue(trajectory, before.from(), to, before.phase()));
      } else {
        cues.add(cue(trajectory, from, to, phase));
      }
      from = to;
    }
    return List.copyOf(cues);
  }

  /** On a climb a plan may slow down under some traction. To hold the speed would make it early. */
  private static Phase shown(PlannedTrajectory trajectory, int index) {
    PlannedTrajectory.Node node = trajectory.node(index);
    if (node.phase() != Phase.HOLD || index + 1 == trajectory.size()) {
      return node.phase();
    }
    PlannedTrajectory.Node next = trajectory.node(index + 1);
    return Kinematics.evenDecelMps2(
                node.speedMps(), next.speedMps(), next.travelM() - node.travelM())
            > SLOWING_MPS2
        ? Phase.BRAKE
        : Phase.HOLD;
  }

  private static Cue cue(PlannedTrajectory trajectory, int from, int to, Phase phase) {
    double targetMps =
        phase == Phase.BRAKE || phase == Phase.COAST
            ? trajectory.node(to).speedMps()
            : IntStream.rangeClosed(from + 1, to)
                .mapToDouble(i -> trajectory.node(i).speedMps())
                .max()
                .orElseThrow();
    return new Cue(from, to, phase, targetMps);
  }
}
