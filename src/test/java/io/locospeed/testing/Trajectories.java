package io.locospeed.testing;

import io.locospeed.physics.Davis;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import java.util.ArrayList;
import java.util.List;

/** A plan that was worked out by hand. */
public final class Trajectories {
  private Trajectories() {}

  /**
   * For a train that coasts at 0.1 m/s²: power at 0.5 m/s² to 20 m/s at 400 m and 40 s, hold to
   * 1,400 m and 90 s, coast to 10 m/s at 2,900 m and 190 s, and brake at 0.5 m/s² to rest at 3,000
   * m and 210 s. The train leaves after a wait, by which all those times are later.
   */
  public static PlannedTrajectory powerHoldCoastBrake(double waitS, double lateS) {
    List<PlannedTrajectory.Node> nodes = new ArrayList<>();
    for (int m = 0; m <= 3000; m += 5) {
      Phase phase =
          m < 400
              ? Phase.POWER
              : m < 1400
                  ? Phase.HOLD
                  : m < 2900 ? Phase.COAST : m < 3000 ? Phase.BRAKE : Phase.WAIT;
      double mps =
          Math.sqrt(m < 400 ? m : m < 1400 ? 400 : m < 2900 ? 400 - 0.2 * (m - 1400) : 3000 - m);
      double timeS =
          m < 400 ? 2 * mps : m < 1400 ? 20 + m / 20.0 : m < 2900 ? 290 - 10 * mps : 210 - 2 * mps;
      nodes.add(
          new PlannedTrajectory.Node(
              m, mps, m == 0 ? 0 : waitS + timeS, m == 0 ? waitS : 0, phase));
    }
    return new PlannedTrajectory(nodes, lateS);
  }

  /** The train and the line that it is for. */
  public static Train train() {
    return Trains.block(0, 0, new Davis(10e3, 0, 0));
  }

  public static Line line() {
    return new Line(3000, 100);
  }
}
