package io.locospeed.files;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Phase;
import io.locospeed.route.PlannedTrajectory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A trajectory as one cell of a recording, with every number exact. */
@SuppressWarnings("EnumOrdinal") // The order of the phases is part of the recording's format.
public final class TrajectoryText {
  private static final int NODE_BYTES = 4 * Double.BYTES + 1;

  private TrajectoryText() {}

  public static String of(PlannedTrajectory trajectory) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES + trajectory.size() * NODE_BYTES)
            .putDouble(trajectory.lateS());
    for (int i = 0; i < trajectory.size(); i++) {
      PlannedTrajectory.Node node = trajectory.node(i);
      bytes
          .putDouble(node.travelM())
          .putDouble(node.speedMps())
          .putDouble(node.timeS())
          .putDouble(node.waitS())
          .put((byte) node.phase().ordinal());
    }
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /**
   * The inverse. Version 1 has one more number in each node, a speed limit, which is passed over.
   *
   * @throws IllegalArgumentException if the text is damaged
   */
  static PlannedTrajectory read(String text, int version) {
    int extraBytes = version == 1 ? Double.BYTES : 0;
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    Numbers.require(
        bytes.remaining() % (NODE_BYTES + extraBytes) == Double.BYTES, "a trajectory is cut short");
    double lateS = bytes.getDouble();
    List<PlannedTrajectory.Node> nodes = new ArrayList<>();
    while (bytes.hasRemaining()) {
      nodes.add(
          new PlannedTrajectory.Node(
              bytes.getDouble(),
              bytes.getDouble(),
              bytes.position(bytes.position() + extraBytes).getDouble(),
              bytes.getDouble(),
              Phase.values()[Math.floorMod(bytes.get(), Phase.values().length)]));
    }
    return new PlannedTrajectory(nodes, lateS);
  }
}
