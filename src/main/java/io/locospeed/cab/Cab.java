package io.locospeed.cab;

import io.locospeed.control.Controller;
import io.locospeed.files.out.ShownUnits;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.route.AuthoritySnapshot;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Action;
import io.locospeed.train.ControllerView;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import io.locospeed.transport.DriverCommand;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a loop and the display. The loop's thread leaves a copy of its newest cycle and
 * picks up commands, and never waits for a browser.
 */
public final class Cab {
  private static final long FRAME_NANOS = Clock.toNanos(0.04);
  private static final int MAX_COMMANDS = 8;

  /** One cycle, and when it was taken. */
  record Frame(TrainState state, Demand demand, long nanos) {}

  /** Each from 0 to 1. */
  record Levers(double throttle, double brake) {}

  /**
   * What is on the display.
   *
   * @param commands whether there is a controller to take them
   * @param drives whether it may be engaged, and not only advise
   * @param levers whether a person may drive
   */
  record Subject(Scenario scenario, boolean commands, boolean drives, boolean levers) {}

  private final Clock clock;
  private final Queue<DriverCommand> commands = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Subject subject;
  private volatile @Nullable Frame frame;
  private volatile @Nullable PlannedTrajectory trajectory;
  private volatile @Nullable Levers levers;
  private volatile @Nullable AuthoritySnapshot authority;
  private volatile @Nullable EtcsDisplay etcs;
  private int revision;
  private volatile boolean ended;
  private volatile ShownUnits units = ShownUnits.METRIC;

  public Cab(Clock clock) {
    this.clock = clock;
  }

  private void begin(Subject next) {
    commands.clear();
    authority = null;
    trajectory = null;
    frame = null;
    Etcs fitted = next.scenario().actual().equipment().etcs();
    etcs = fitted == null ? null : new EtcsDisplay(fitted, next.scenario());
    subject = next;
  }

  /** The same controller, shown on the display and commanded from it. */
  public Controller around(Scenario scenario, Controller controller, boolean drives) {
    return around(new Subject(scenario, true, drives, false), controller);
  }

  Controller around(Subject next, Controller controller) {
    begin(next);
    return (state, demand) -> {
      DriverCommand command = state.action == Action.NONE ? commands.poll() : null;
      if (command != null) {
        command.tell(state);
      }
      controller.step(state, demand);
      note(state, demand.controller);
      offer(state, demand);
    };
  }

  /** For a trace that has no controller behind it. */
  public Consumer<Sample> watching(Scenario scenario) {
    begin(new Subject(scenario, false, false, false));
    TrainState state = new TrainState();
    Demand demand = new Demand();
    return sample -> {
      state.timeS = sample.timeS;
      state.ageS = Double.isNaN(sample.speedMps) ? Double.POSITIVE_INFINITY : 0;
      demand.location.speedMps = sample.speedMps;
      demand.location.positionM = sample.positionM;
      state.forceN = sample.forceN;
      demand.directBrakeN = sample.frictionBrakeN;
      demand.referenceMps = sample.referenceMps;
      offer(state, demand);
    };
  }

  private void note(TrainState state, @Nullable ControllerView view) {
    if (view != null && (authority == null || view.authorityRevision() != revision)) {
      revision = view.authorityRevision();
      authority = view.authority();
    }
    if (state.trajectory != null) {
      trajectory = state.trajectory;
    }
  }

  private void offer(TrainState state, Demand demand) {
    Frame last = frame;
    long nanos = clock.nanos();
    if (last == null
        || nanos - last.nanos() >= FRAME_NANOS
        || last.demand().status != demand.status) {
      Frame copy = new Frame(new TrainState(), new Demand(), nanos);
      copy.state().set(state);
      copy.demand().set(demand);
      frame = copy;
    }
  }

  /** Says whether the command was taken. A disengage goes before all else. */
  boolean command(DriverCommand order) {
    if (order.action() == Action.DISENGAGE) {
      commands.clear();
    }
    if (order.action() == Action.ENGAGE) {
      levers = null;
    }
    return commands.size() < MAX_COMMANDS && commands.add(order);
  }

  void move(Levers to) {
    levers = to;
  }

  public void showIn(ShownUnits shown) {
    units = shown;
  }

  ShownUnits units() {
    return units;
  }

  public void end() {
    ended = true;
  }

  /** Null until a person has touched them, and again once the controller is engaged. */
  @Nullable Levers levers() {
    return levers;
  }

  @Nullable Subject subject() {
    return subject;
  }

  @Nullable Frame frame() {
    return frame;
  }

  @Nullable PlannedTrajectory trajectory() {
    return trajectory;
  }

  /** Null for a trace with no controller behind it. */
  @Nullable AuthoritySnapshot authority() {
    return authority;
  }

  @Nullable EtcsDisplay etcs() {
    return etcs;
  }

  boolean ended() {
    return ended;
  }

  /** How old a frame's reading is by now. */
  double ageS(Frame shown) {
    return shown.state().ageS + clock.secondsSince(shown.nanos());
  }
}
