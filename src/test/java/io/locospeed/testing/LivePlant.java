package io.locospeed.testing;

import io.locospeed.runtime.Threads;
import io.locospeed.transport.Link;
import io.locospeed.transport.Network;
import io.locospeed.transport.PlantNode;
import io.locospeed.transport.PlantService;
import io.locospeed.transport.Topics;

/** Our plant in real time on a thread of the test. */
public final class LivePlant implements AutoCloseable {
  public final PlantNode node;
  private final Link link;
  private final Thread thread;
  private volatile boolean stop;

  public LivePlant(Network network, String unit) {
    node = new PlantNode(Trip.load(null), new Topics(unit), false, sample -> {});
    link = node.connect(network);
    thread = Threads.start("plant", () -> PlantService.realTime(node, 50, () -> stop));
  }

  @Override
  public void close() {
    stop = true;
    Threads.join(thread, 5);
    link.close();
  }
}
