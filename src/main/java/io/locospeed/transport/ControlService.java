package io.locospeed.transport;

import io.locospeed.control.Controller;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Pacer;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link ControlNode} live. The loop has a thread that touches no network, disk or log, and
 * a second thread sends for it.
 */
public final class ControlService {
  /** How long another controller has to object. */
  private static final double CLAIM_S = 0.4;

  private final ControlNode node;
  private final Link link;
  private final double rateHz;
  private final boolean lockstep;
  private final List<Thread> threads = new ArrayList<>();

  private volatile Pacer pacer;
  private volatile boolean stopping;
  private volatile @Nullable RuntimeException crash;

  /**
   * Connects and claims the unit. Unless it is {@link #displaced}, it can then be started.
   *
   * @throws LinkException if the broker cannot be reached
   */
  public ControlService(
      Scenario scenario, Controller controller, ControlOptions options, Network network) {
    rateHz = scenario.rateHz();
    lockstep = options.lockstep();
    pacer = new Pacer(Clock.SYSTEM, rateHz);
    node = new ControlNode(scenario, controller, options, Clock.SYSTEM);
    link = node.connect(network);
    Threads.sleep(CLAIM_S);
  }

  public void start() {
    node.begin();
    Thread sender = Threads.start("sender", () -> guarded(this::send));
    threads.add(sender);
    if (!lockstep) {
      threads.add(Threads.start("control", () -> guarded(() -> loop(sender))));
    }
  }

  private void loop(Thread sender) {
    Pacer own = new Pacer(Clock.SYSTEM, rateHz);
    pacer = own;
    while (!stopping) {
      own.await();
      node.cycle();
      LockSupport.unpark(sender);
    }
  }

  /** A thread that dies must end the command, and not leave it silent. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      crash = e;
    }
  }

  /** Paho queues without bound, so the next demand is handed over only when the last has left. */
  private void send() {
    while (!stopping) {
      LockSupport.parkNanos(Clock.toNanos(0.1));
      Runnable work = link.awaitSent(0.1) ? node::flush : node::checkLink;
      if (lockstep) {
        synchronized (node) {
          work.run();
        }
      } else {
        work.run();
      }
    }
  }

  public ControlNode node() {
    return node;
  }

  public boolean displaced() {
    return node.displaced();
  }

  public boolean running() {
    return crash == null && !displaced();
  }

  /** Ends with traction off, and returns the figures. */
  public ControlResult stop() {
    stopping = true;
    threads.forEach(LockSupport::unpark);
    threads.forEach(thread -> Threads.join(thread, 2));
    node.close();
    RuntimeException failure = crash;
    if (failure != null) {
      throw failure;
    }
    return node.result(pacer);
  }
}
