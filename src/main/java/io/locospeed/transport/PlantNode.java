package io.locospeed.transport;

import io.locospeed.physics.Units;
import io.locospeed.plant.Failure;
import io.locospeed.plant.Plant;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Holding;
import io.locospeed.route.Section;
import io.locospeed.route.Violation;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.PlantIo;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import io.locospeed.transport.TcmsMessages.Received;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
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

  private final LinkWatch link;
  private final PlantLineside lineside;

  private @Nullable Received newest;
  private double driverForceN = Double.NaN;
  private long firstSeq;
  private double firstTimeS;
  private long watchdogTrips;

  public PlantNode(Scenario scenario, Topics topics, boolean lockstep, Consumer<Sample> trace) {
    this(scenario, topics, lockstep, trace, Clock.SYSTEM);
  }

  public PlantNode(
      Scenario scenario, Topics topics, boolean lockstep, Consumer<Sample> trace, Clock clock) {

    this.topics = topics;
    this.lockstep = lockstep;
    cycleS = 1 / scenario.rateHz();
    io = new PlantIo(scenario, lockstep, trace);
    load = new LineLoad(scenario.journey(), scenario.actual().consist());
    link =
        new LinkWatch(
            clock, "signals and restrictions", Set.of(topics.lineside(), topics.command()));
    lineside = new PlantLineside(scenario.journey(), topics, link, clock, io);
    io.read(state);
  }

  public Link connect(Network network) {
    Map<String, Integer> wanted =
        new HashMap<>(Map.of(topics.demand(), 0, topics.command(), 1, topics.lineside(), 1));
    if (!lockstep) { // There each state is answered.
      wanted.put(topics.state(), 0);
    }
    return network.connect("plant", wanted, null, this);
  }

  @Override
  public boolean needs(String topic) {
    return topic.equals(topics.demand()) || topic.equals(topics.command());
  }

  @Override
  public synchronized void onUp(Link up) {

    link.onUp(up);
    lineside.onUp(lockstep);
  }

  @Override
  public synchronized void onDown() {
    link.onDown();
    lineside.linkLost();
  }

  @Override
  public synchronized void onMessage(Message message) {
    boolean own = link.hear(message);
    try {
      if (message.topic().equals(topics.command())) {
        lineside.command(message);
      } else if (message.topic().equals(topics.lineside())) {
        lineside.picture(message, own);
      } else if (message.topic().equals(topics.demand())) {
        take(TcmsMessages.demand(message));
      }
    } catch (Rejected e) {
      rejections.count(message, e);
    }
  }

  private void take(Received received) throws Rejected {
    Received before = newest;
    long sentSeq = state.seq - firstSeq;
    boolean later =
        before == null
            || received.ackSeq() > before.ackSeq()
            || (received.ackSeq() == before.ackSeq() && received.seq() > before.seq());
    if (!later || received.ackSeq() > sentSeq || (lockstep && received.ackSeq() != sentSeq)) {
      throw new Rejected(Rejected.Cause.OUT_OF_ORDER, "it does not answer a new state");
    }
    if (before == null || received.ackSeq() > before.ackSeq()) {
      link.answered();
    }
    newest = received;
    if (lockstep) {
      tick();
    }
  }

  /** Takes one control period under whatever is in force, and publishes the new state. */
  public void tick() {
    if (step()) {
      publish();
    }
  }

  /** The same without publishing. False once the journey is over. */
  synchronized boolean step() {
    if (io.finished()) {
      return false;
    }
    choose();
    io.write(applied);
    boolean running = io.read(state);
    if (running && (state.action == Action.SIGNAL || state.action == Action.RESTRICTION)) {
      Section restriction = state.restriction;
      lineside.tell(
          restriction == null
              ? LinesideItem.showing(state.signalM, state.aspect)
              : LinesideItem.restricting(restriction));
    } else if (running && state.action != Action.NONE) {
      lineside.tell(state);
    }
    return running;
  }

  /** Publishes the present state. In real time it is skipped if the last one has not left. */
  public void publish() {
    // The link's thread reports a message as sent, so it must not be locked out meanwhile.
    boolean free = lockstep || link.awaitSent(cycleS / 2);
    synchronized (this) {
      if (!lockstep) {
        link.look(lineside.changed());
        lineside.repeat();
      }
      if (free) {
        TrainState told = new TrainState();
        told.set(state);
        told.seq -= firstSeq;
        told.timeS -= firstTimeS;
        link.send(TcmsMessages.state(topics, told));
      }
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

  /** For test cases: weakens a part of the train. */
  public synchronized void fail(Failure failure) {
    io.plant().fail(failure);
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

  /** How often its own messages stopped getting through. */
  public long silences() {
    return link.silences();
  }

  public synchronized boolean linesideConfirmed() {
    return lineside.confirmed();
  }

  /** A run is not to be trusted if the controller could not be told of the line. */
  public synchronized RunResult result() {
    RunResult run = io.result();
    return link.silent() && lineside.changed()
        ? run.with(
            new Violation(
                Violation.Kind.LINK,
                io.plant().positionM(),
                state.timeS,
                "the plant's signals and restrictions did not get through. Let it read and write "
                    + topics.lineside()))
        : run;
  }
}
