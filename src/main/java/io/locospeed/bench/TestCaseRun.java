package io.locospeed.bench;

import io.locospeed.control.Controller;
import io.locospeed.planning.Replanner;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Threads;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Sample;
import io.locospeed.transport.ControlNode;
import io.locospeed.transport.ControlOptions;
import io.locospeed.transport.ControlService;
import io.locospeed.transport.LinkException;
import io.locospeed.transport.MemoryNetwork;
import io.locospeed.transport.Network;
import io.locospeed.transport.Topics;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Runs one test case: in real time over a network, or on a virtual clock in memory. */
public final class TestCaseRun {
  /** The rig is worked and watched this many times in each control cycle. */
  private static final int LOOKS = 4;

  private static final double READY_S = 10;
  private static final double ROW_S = 0.05;

  private final TestCase testCase;
  private final Clock clock;
  private final boolean ownPlant;
  private final Consumer<Sample> trace;
  private double stallS;

  private TestCaseRun(TestCase testCase, Clock clock, boolean ownPlant, Consumer<Sample> trace) {
    this.testCase = testCase;
    this.clock = clock;
    this.ownPlant = ownPlant;
    this.trace = trace;
  }

  /** The same messages and the same code, with no broker and no waiting. It repeats exactly. */
  public static TestCaseResult virtual(TestCase testCase, Consumer<Sample> trace) {
    long startNanos = Clock.SYSTEM.nanos();
    Topics topics = new Topics("bench");
    Clock clock = new VirtualClock();
    Scenario scenario = testCase.scenario();
    Controller controller = scenario.newController();
    try (Rig rig = new Rig(testCase, topics, new MemoryNetwork(), clock, true)) {
      ControlNode node =
          new ControlNode(
              scenario,
              new Replanner(scenario, controller, Runnable::run),
              ControlOptions.standard(topics, false, false),
              clock);
      node.connect(rig.network());
      node.begin();
      rig.watch(node);
      Runnable cycle =
          () -> {
            node.cycle();
            node.flush();
          };
      return new TestCaseRun(testCase, clock, true, trace).play(rig, cycle, startNanos);
    } finally {
      controller.close();
    }
  }

  /**
   * The controller runs on its own threads, as it does in {@code control}.
   *
   * @param ownPlant false where an outside plant is on the unit
   */
  public static TestCaseResult real(
      TestCase testCase,
      Network network,
      Topics topics,
      boolean ownPlant,
      Consumer<Sample> trace,
      UnaryOperator<Controller> wrapper) {
    if (!ownPlant && testCase.needsOwnPlant()) {
      return new TestCaseResult(testCase, 0, 0, List.of());
    }
    long startNanos = Clock.SYSTEM.nanos();
    Scenario scenario = testCase.scenario();
    Controller controller = scenario.newController();
    try (Rig rig = new Rig(testCase, topics, network, Clock.SYSTEM, ownPlant)) {
      ControlService control =
          new ControlService(
              scenario,
              wrapper.apply(new Replanner(scenario, controller, Replanner.inBackground())),
              ControlOptions.standard(topics, false, false),
              rig.network());
      try {
        if (control.displaced()) {
          throw new LinkException(
              topics.unit() + " already has a controller. End it, or give another --unit.", null);
        }
        rig.watch(control.node());
        control.start();
        while (!rig.ready()) {
          if (Clock.SYSTEM.secondsSince(startNanos) > READY_S) {
            throw new LinkException(
                "no status or no state came on "
                    + topics.named("#")
                    + ". Check the plant, --unit and the broker's access list.",
                null);
          }
          Threads.sleep(0.01);
        }
        return new TestCaseRun(testCase, Clock.SYSTEM, ownPlant, trace)
            .play(rig, () -> {}, startNanos);
      } finally {
        control.node().pause(false);
        rig.network().drain();
        control.stop();
      }
    } finally {
      controller.close();
    }
  }

  /**
   * Plays the events to the end of the test case or of the journey. The controller cycles between
   * states.
   */
  private TestCaseResult play(Rig rig, Runnable controlCycle, long setUpNanos) {
    List<Judge> judges = testCase.expectations().stream().map(Judge::new).toList();
    Deque<Event> events = new ArrayDeque<>(testCase.events());
    double looksPerS = LOOKS * testCase.scenario().rateHz();
    long startNanos = clock.nanos();
    double rowS = 0;
    boolean last = false;
    for (long look = 0; !last; look++) {
      double timeS = (double) look / looksPerS;
      clock.sleepUntil(startNanos + Clock.toNanos(timeS));
      stallS = Math.max(stallS, clock.secondsSince(startNanos) - timeS);
      if (look % LOOKS == 0) {
        rig.tick();
      }
      while (!events.isEmpty() && events.element().atS() <= timeS) {
        events.remove().action().accept(rig);
      }
      rig.network().pump();
      if (look % LOOKS == LOOKS / 2) {
        controlCycle.run();
      }
      last = timeS >= testCase.durationS() || (ownPlant && rig.plant().finished());
      Sample sample = rig.look(timeS);
      for (Judge judge : judges) {
        judge.look(rig, timeS, last);
      }
      if (timeS >= rowS || last) {
        trace.accept(sample);
        rowS += ROW_S;
      }
    }
    return new TestCaseResult(
        testCase,
        Clock.SYSTEM.secondsSince(setUpNanos),
        stallS,
        judges.stream().map(Judge::verdict).toList());
  }
}
