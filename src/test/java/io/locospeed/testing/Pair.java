package io.locospeed.testing;

import io.locospeed.control.Controller;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.transport.ControlNode;
import io.locospeed.transport.ControlOptions;
import io.locospeed.transport.MemoryNetwork;
import io.locospeed.transport.Message;
import io.locospeed.transport.PlantNode;
import io.locospeed.transport.Topics;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A controller and a plant in memory on a virtual clock, each behind a network that can fail. */
public final class Pair {
  public final Topics topics = new Topics("u");
  public final VirtualClock clock = new VirtualClock();
  public final MemoryNetwork broker = new MemoryNetwork();
  public final Peer desk = new Peer(broker, "u", "status", "lineside");
  public final Demand demand = new Demand();
  public final Sample truth = new Sample();
  public FaultyNetwork controlNetwork;
  public FaultyNetwork plantNetwork;
  public ControlNode control;
  public PlantNode plant;
  public AuthoritySnapshot authority;
  public long ackSeq;

  private final Scenario scenario;

  /** A multiple unit on a level line with a signal at 400 m, at 20 Hz. All of it is synthetic. */
  public Pair(String... settings) {
    scenario = Trip.load("src/test/resources/link/signal-at-400-m.yaml", settings);
  }

  public Pair startController(Predicate<Message> denied) {
    controlNetwork = new FaultyNetwork(broker, clock, scenario.seed());
    controlNetwork.denied = denied;
    Controller controller = scenario.newController();
    control =
        new ControlNode(
            scenario,
            (state, out) -> {
              controller.step(state, out);
              demand.set(out);
              ackSeq = state.seq;
              authority =
                  state.action == Action.NONE && authority != null
                      ? authority
                      : out.controller.authority();
            },
            ControlOptions.standard(topics, false, false),
            clock);
    authority = null;
    control.connect(controlNetwork);
    control.begin();
    return this;
  }

  public Pair startPlant(Predicate<Message> denied) {
    plantNetwork = new FaultyNetwork(broker, clock, scenario.seed() + 1);
    plantNetwork.denied = denied;
    plant = new PlantNode(scenario, topics, false, sample -> {}, clock);
    plant.connect(plantNetwork);
    return this;
  }

  public Pair start() {
    return startPlant(message -> false).startController(message -> false).run(1);
  }

  public void step() {
    clock.sleepUntil(clock.nanos() + Clock.toNanos(1 / scenario.rateHz()));
    if (plant != null) {
      plantNetwork.deliver();
      plant.tick();
      plant.describe(truth);
    }
    controlNetwork.deliver();
    control.cycle();
    control.flush();
  }

  public Pair run(double seconds) {
    for (long i = Math.round(seconds * scenario.rateHz()); i > 0; i--) {
      step();
    }
    return this;
  }

  /** Both ends lose their connections, and the broker its picture. */
  public void brokerDown(boolean down) {
    Stream.of(controlNetwork, plantNetwork).forEach(network -> network.link.cut(down));
    if (down) {
      desk.send("lineside", "", true);
    }
  }

  public Pair engage() {
    desk.send("command", "{'action': 'engage'}");
    return run(0.5);
  }
}
