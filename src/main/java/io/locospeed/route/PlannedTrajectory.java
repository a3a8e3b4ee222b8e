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
   * @param safeMps the highest speed from which every limit ahead can be met
   * @param timeS when the head gets here, on the train's clock
   * @param waitS how long it then stands
   */
  public record Node(
      double travelM, double speedMps, double safeMps, double timeS, double waitS, Phase phase) {}

  private final Node[] nodes;
  private final double[] placesM;
  private final double lateS;
  private final SpeedCurve guide;
  private final SpeedCurve safe;
  private final List<Cues.Cue> cues;

  /** The second is by how much the plan itself misses its next timing point. */
  public PlannedTrajectory(List<Node> nodes, double lateS) {
    Numbers.require(nodes.size() >= 2, "a trajectory needs two places");
    this.nodes = nodes.toArray(new Node[0]);
    this.lateS = lateS;
    placesM = nodes.stream().mapToDouble(Node::travelM).toArray();
    guide = SpeedCurve.guide(this.nodes, placesM);
    safe = SpeedCurve.safe(this.nodes, placesM);
    cues = Cues.of(this);
  }

  /**
   * The plan's speed; but under power, the speed at which the power ends, so that it is all used.
   */
  public SpeedCurve guide() {
    return guide;
  }

  /** The limits that the plan was made under, which may be newer than the controller's own. */
  public SpeedCurve safe() {
    return safe;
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
    int found = Arrays.binarySearch(placesM, travelM);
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

  /** When the train may leave a stop that it stands near; minus infinity anywhere else. */
  public double leaveS(double travelM, double nearM) {
    for (int i = indexAt(travelM - nearM); i < nodes.length && placesM[i] <= travelM + nearM; i++) {
      if (nodes[i].waitS > 0) {
        return nodes[i].timeS + nodes[i].waitS;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
