package io.locospeed.transport;

import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Holding;
import io.locospeed.route.Section;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.PlantIo;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.transport.TcmsMessages.Received;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The train model as a TCMS, with no thread of its own. In real time someone calls {@link #tick} at
 * the rate; in lockstep each demand takes one step as it arrives.
 */
public final class PlantNode implements Receiver {

  private final Topics topics;
  private final boolean lockstep;
  private final double cycleS;
  private final PlantIo io;
  private final LineLoad load;
  private final Rejections rejections = new Rejections();
  private final TrainState state = new TrainState();
  private final Demand applied = new Demand();

  private volatile @Nullable Link link;
  private @Nullable Received newest;
  private double driverForceN = Double.NaN;
  private long firstSeq;
  private double firstTimeS;
  private long watchdogTrips;

  public PlantNode(Scenario scenario, Topics topics, boolean lockstep, Consumer<Sample> trace) {
    this.topics = topics;
    this.lockstep = lockstep;
    cycleS = 1 / scenario.rateHz();
    io = new PlantIo(scenario, lockstep, trace);
    load = new LineLoad(scenario.journey(), scenario.actual().consist());
    io.read(state);
  }

  public Link connect(Network network) {
    return network.connect("plant", Map.of(topics.demand(), 0, topics.command(), 1), null, this);
  }

  @Override
  public void onUp(Link up) {
    link = up;
  }

  @Override
  public synchronized void onMessage(Message message) {
    try {
      if (message.topic().equals(topics.command())) {
        hear(message);
        return;
      }
      Received received = TcmsMessages.demand(message);
      Received before = newest;
      long sentSeq = state.seq - firstSeq;
      boolean later =
          before == null
              || received.ackSeq() > before.ackSeq()
              || (received.ackSeq() == before.ackSeq() && received.seq() > before.seq());
      if (!later || received.ackSeq() > sentSeq || (lockstep && received.ackSeq() != sentSeq)) {
        throw new Rejected(Rejected.Cause.OUT_OF_ORDER, "it does not answer a new state");
      }
      newest = received;
      if (lockstep) {
        tick();
      }
    } catch (Rejected e) {
      rejections.count(message, e);
    }
  }

  /**
   * The true signals change as the controller is told. Other commands are not the plant's affair.
   */
  private void hear(Message message) {
    try {
      DriverCommand order = DriverCommand.of(Payload.of(message));
      Section restriction = order.restriction();
      if (message.retained() || !order.changesLine()) {
        return;
      }
      if (restriction == null) {
        io.signal(order.value(), order.aspect());
      } else {
        io.restrict(restriction);
      }
    } catch (Rejected e) {
      // The controller counts a bad command.
    }
  }

  /** Takes one control period under whatever is in force, and publishes the new state. */
  public synchronized void tick() {
    if (!io.finished()) {
      choose();
      io.write(applied);
      if (io.read(state)) {
        Link current = link;
        if ((state.action == Action.SIGNAL || state.action == Action.RESTRICTION)
            && current != null) {
          current.send(TcmsMessages.change(topics, state));
        }
        publish();
      }
    }
  }

  /** Publishes the present state. In real time it is skipped if the last one has not left. */
  public synchronized void publish() {
    Link current = link;
    if (current != null && (lockstep || current.awaitSent(cycleS / 2))) {
      TrainState told = new TrainState();
      told.set(state);
      told.seq -= firstSeq;
      told.timeS -= firstTimeS;
      current.send(TcmsMessages.state(topics, told));
    }
  }

  private void choose() {
    Received received = newest;
    // A demand's age is that of the state it answers, so one that was held up is never obeyed.
    if (received != null
        && (double) (state.seq - firstSeq - received.ackSeq()) * cycleS <= received.validS()) {
      applied.set(received.demand());
      if (applied.mode().drives()) {
        driverForceN = Double.NaN;
        return;
      }
      applied.release();
    } else if (applied.mode().drives()) {
      // The watchdog: traction goes, and the brakes stay as they are.
      watchdogTrips++;
      applied.status = Status.READY;
      applied.forceN = Math.min(0, applied.forceN);
    }
    drive();
  }

  /** The stand-in for a driver: a steady force if one is set, or else hands off until at rest. */
  private void drive() {
    Plant plant = io.plant();
    if (!Double.isNaN(driverForceN)) {
      applied.release();
      applied.forceN = driverForceN;
    } else if (plant.speedMps() < Units.STANDSTILL_MPS / 2) {
      load.moveTo(plant.travelM());
      Holding.settled(plant.train(), load.gradientN(), applied);
    }
  }

  /** For test cases: has the driver set a force, which holds until the controller takes over. */
  public synchronized void driverForce(double forceN) {
    driverForceN = forceN;
  }

  /**
   * For test cases: starts on the move, before the first tick, with the force that holds the speed.
   */
  public synchronized void startAt(double speedMps) {
    Plant plant = io.plant();
    load.moveTo(plant.travelM());
    driverForceN = load.totalN(speedMps);
    drive();
    plant.place(plant.positionM(), speedMps, applied);
  }

  /** For test cases: starts the count and the clock again, as a TCMS that has rebooted. */
  public synchronized void restart() {
    firstSeq = state.seq;
    firstTimeS = state.timeS;
    newest = null;
  }

  public synchronized void describe(Sample sample) {
    io.plant().describe(sample);
  }

  public synchronized boolean finished() {
    return io.finished();
  }

  /** How many steps have been taken. */
  public synchronized long cycles() {
    return state.seq;
  }

  public synchronized long watchdogTrips() {
    return watchdogTrips;
  }

  public Map<String, Long> rejected() {
    return rejections.counts();
  }

  public synchronized RunResult result() {
    return io.result();
  }
}
