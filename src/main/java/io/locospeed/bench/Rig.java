package io.locospeed.bench;

import io.locospeed.files.out.Json;
import io.locospeed.physics.Units;
import io.locospeed.plant.Failure;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.route.Journey;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import io.locospeed.train.Warning;
import io.locospeed.transport.ControlNode;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.Network;
import io.locospeed.transport.Payload;
import io.locospeed.transport.PlantNode;
import io.locospeed.transport.Receiver;
import io.locospeed.transport.Rejected;
import io.locospeed.transport.SignalMap;
import io.locospeed.transport.StateDecoder;
import io.locospeed.transport.TcmsMessages;
import io.locospeed.transport.Topics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a test case works and watches: the controller's network, the plant, and the driver's desk.
 */
final class Rig implements Receiver, AutoCloseable {
  private static final long FIRST_PICTURE = 1_000_000;

  private final Scenario scenario;
  private final Topics topics;
  private final Tamper tamper;
  private final PoorNetwork poor;
  private final StateDecoder decoder;
  private final SpeedLimits limits;
  private final @Nullable PlantNode plant;
  private final List<Link> links = new ArrayList<>();
  private final Set<String> retained = new HashSet<>();
  private final Sample truth = new Sample();
  private final Link desk;

  private @Nullable Link plantLink;
  private @Nullable ControlNode controller;
  private boolean plantPaused;
  private boolean brokerDown;
  private long pictures;
  private @Nullable Json unsent;
  private volatile @Nullable TrainState reported;
  private volatile String warning = "none";
  private volatile Demand demand = new Demand();
  private volatile String mode = "offline";
  private volatile String reason = "";

  Rig(TestCase testCase, Topics topics, Network network, Clock clock, boolean ownPlant) {
    scenario = testCase.scenario();
    this.topics = topics;
    tamper = new Tamper(scenario.journey());
    decoder =
        new StateDecoder(
            SignalMap.standard(topics),
            scenario.journey().direction(),
            scenario.controller().usesGnss());
    limits = SpeedLimits.of(scenario.journey(), scenario.actual());
    plant = ownPlant ? new PlantNode(scenario, topics, false, sample -> {}, clock) : null;
    poor =
        new PoorNetwork(network, clock, scenario.seed(), this::toController, this::fromController);
    desk = network.connect("driver", Map.of(topics.status(), 1), null, this);
    links.add(desk);
    if (plant != null) {
      plantLink = plant.connect(network);
      links.add(plantLink);
      retained.add("lineside");
      if (testCase.startMps() > 0) {
        plant.startAt(testCase.startMps());
      }
    }
  }

  void watch(ControlNode node) {
    controller = node;
  }

  private Message toController(Message message) {
    try {
      TrainState state = message.topic().equals(topics.state()) ? decoder.decode(message, 0) : null;
      if (state == null) {
        return message;
      }
      reported = state;
      TrainState changed = new TrainState();
      changed.set(state);
      return tamper.apply(changed) ? TcmsMessages.state(topics, changed) : message;
    } catch (Rejected e) {
      return message; // It is the controller's to reject.
    }
  }

  private void fromController(Message message) {
    try {
      if (message.topic().equals(topics.demand())) {
        demand = TcmsMessages.demand(message).demand();
      }
    } catch (Rejected e) {
      throw new IllegalStateException("the controller sent a bad demand", e);
    }
  }

  @Override
  public void onMessage(Message message) {
    try {
      Payload status = Payload.of(message);
      mode = status.text("mode");
      reason = status.text("reason");
      String detail = status.text("detail");
      warning =
          Stream.of(Warning.values())
              .filter(one -> detail.contains(one.detail()))
              .findFirst()
              .map(Warning::label)
              .orElse("none");
    } catch (Rejected e) {
      mode = "unreadable";
    }
  }

  void command(Json command) {
    publish("command", command.oneLine(), false);
  }

  void publish(String leaf, String payload, boolean retain) {
    if (retain) {
      retained.add(leaf);
    }
    if (!brokerDown) {
      desk.send(Message.of(topics.named(leaf), payload, 1, retain));
    }
  }

  /** Publishes a picture, with a count above any that our plant has reached. */
  void lineside(Json picture) {
    unsent = brokerDown ? picture : null;
    publish("lineside", picture.put("seq", FIRST_PICTURE + pictures++).oneLine(), true);
  }

  /** Both ends lose their connections, and the broker forgets the picture, as in a restart. */
  void broker(boolean down) {
    brokerDown = down;
    poor.cut(down);
    Objects.requireNonNull(plantLink).cut(down);
    if (down) {
      forgetRetained();
    } else if (unsent != null) {
      lineside(unsent);
    }
  }

  private void forgetRetained() {
    retained.forEach(leaf -> desk.send(Message.of(topics.named(leaf), "", 1, true)));
  }

  void pauseController(boolean on) {
    poor.pause(on);
    Objects.requireNonNull(controller).pause(on);
  }

  void pausePlant(boolean on) {
    plantPaused = on;
  }

  /** Lets our plant take a step, unless it is paused. */
  void tick() {
    if (plant != null && !plantPaused) {
      plant.tick();
    }
  }

  PoorNetwork network() {
    return poor;
  }

  Tamper tamper() {
    return tamper;
  }

  void fail(Failure failure) {
    if (failure.target().isPart()) {
      plant().fail(failure);
    } else {
      tamper.fail(failure);
    }
  }

  PlantNode plant() {
    return Objects.requireNonNull(plant);
  }

  /** Whether the driver has heard from the controller, and an outside plant is running. */
  boolean ready() {
    return !mode.equals("offline") && (plant != null || reported != null);
  }

  /** Takes a look at the train, which {@link #read} then goes by. */
  Sample look(double timeS) {
    TrainState state = reported;
    if (plant != null) {
      plant.describe(truth);
    } else if (state != null) {
      truth.speedMps = state.speedMps;
      truth.positionM = Double.isNaN(state.positionM) ? truth.positionM : state.positionM;
      truth.forceN = state.forceN;
      truth.frictionBrakeN = Double.NaN;
    }
    truth.timeS = timeS;
    truth.limitMps = limits.at(scenario.journey().direction().travelM(truth.positionM));
    truth.referenceMps = demand.referenceMps;
    truth.mode = demand.mode();
    return truth;
  }

  Object read(Probe signal) {
    Demand last = demand;
    Journey journey = scenario.journey();
    ControlNode node = Objects.requireNonNull(controller);
    return switch (signal) {
      case MODE -> mode;
      case REASON -> reason;
      case WARNING -> warning;
      case DEMAND_KN -> last.forceN / Units.KN;
      case DEMAND_BRAKE_KN ->
          (Math.max(0, -last.forceN) + scenario.nominal().frictionN(last)) / Units.KN;
      case FORCE_KN -> truth.forceN / Units.KN;
      case BRAKE_KN -> (Math.max(0, -truth.forceN) + truth.frictionBrakeN) / Units.KN;
      case SPEED_KMH -> truth.speedMps / Units.KMH;
      case OVERSPEED_KMH -> Math.max(0, truth.speedMps - truth.limitMps) / Units.KMH;
      case STOP_ERROR_M ->
          journey.direction().travelM(truth.positionM - journey.destination().positionM());
      case REJECTED_MESSAGES ->
          node.rejected().values().stream().mapToDouble(Long::doubleValue).sum();
      case FAULTS -> (double) node.faults();
    };
  }

  /** Takes back what the test case left retained on the broker. */
  @Override
  public void close() {
    forgetRetained();
    links.forEach(Link::close);
  }
}
