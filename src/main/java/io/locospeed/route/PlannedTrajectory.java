package io.locospeed.route;

import io.locospeed.physics.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * A planned run from some place to the destination, as a controller is given it. It is immutable,
 * and has all that follows from it worked out, so that taking it up costs a cycle nothing.
 */
public final class PlannedTrajectory {
  /**
   * One place of the plan, and the stretch that follows it.
   *
   * @param timeS when the head gets here, on the train's clock
   * @param waitS how long it then stands
   */
  public record Node(double travelM, double speedMps, double timeS, double waitS, Phase phase) {}

  private final Node[] nodes;
  private final double[] placesM;
  private final double lateS;
  private final SpeedCurve guide;
  private final boolean[] stopping;
  private final List<Cues.Cue> cues;

  /** The second is by how much the plan itself misses its next timing point. */
  public PlannedTrajectory(List<Node> nodes, double lateS) {
    Numbers.require(nodes.size() >= 2, "a trajectory needs two places");
    this.nodes = nodes.toArray(new Node[0]);
    this.lateS = lateS;
    placesM = nodes.stream().mapToDouble(Node::travelM).toArray();
    guide = SpeedCurve.guide(this.nodes, placesM);
    stopping = new boolean[placesM.length];
    for (int i = stopping.length - 2; i >= 0; i--) {
      stopping[i] =
          this.nodes[i].phase == Phase.BRAKE
              && (stopping[i + 1] || this.nodes[i + 1].speedMps == 0);
    }
    cues = Cues.of(this);
  }

  /**
   * The plan's speed; but under power, the speed at which the power ends, so that it is all used.
   */
  public SpeedCurve guide() {
    return guide;
  }

  /** Whether it brakes from this node all the way to rest. */
  public boolean stopsFrom(int index) {
    return stopping[index];
  }

  public List<Cues.Cue> cues() {
    return cues;
  }

  public int size() {
    return nodes.length;
  }

  public Node node(int index) {
    return nodes[index];
  }

  public double lateS() {
    return lateS;
  }

  /** The stretch that holds a position, or the nearest one. */
  public int indexAt(double travelM) {
    int found = Arrays.binarySearch(placesM, travelM + 0.0);
    return Math.max(0, Math.min(nodes.length - 2, found >= 0 ? found : -found - 2));
  }

  public double speedMps(double travelM) {
    int i = indexAt(travelM);
    double share = Numbers.clamp((travelM - placesM[i]) / (placesM[i + 1] - placesM[i]), 0, 1);
    double from = nodes[i].speedMps;
    double to = nodes[i + 1].speedMps;
    return Math.sqrt(from * from + share * (to * to - from * from));
  }

  /** When the head passes a position. */
  public double timeS(double travelM) {
    int i = indexAt(travelM);
    double doneM = Numbers.clamp(travelM, placesM[i], placesM[i + 1]) - placesM[i];
    double meanMps = (nodes[i].speedMps + speedMps(travelM)) / 2;
    return nodes[i].timeS + nodes[i].waitS + (meanMps > 0 ? doneM / meanMps : 0);
  }

  /**
   * When the train may leave the stop at a place; minus infinity if the plan does not wait there.
   */
  public double leaveS(double stopM) {
    Node node = nodes[indexAt(stopM)];
    return node.travelM == stopM && node.waitS > 0
        ? node.timeS + node.waitS
        : Double.NEGATIVE_INFINITY;
  }
}
