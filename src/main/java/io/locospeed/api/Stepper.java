package io.locospeed.api;

import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;

/**
 * A controller that is called once a cycle, as from MATLAB. Each step takes one waiting command.
 * For one thread.
 */
public final class Stepper {
  private record Command(Action action, double setSpeedMps) {}

  private final Queue<Command> commands = new ArrayDeque<>();
  private final TrainState reading = new TrainState();
  private final Demand demand = new Demand();
  private final ControlLoop loop;

  Stepper(SpeedControl control) {
    loop =
        control.loop(
            new TrainIo() {
              @Override
              public boolean read(TrainState state) {
                state.set(reading);
                return true;
              }

              @Override
              public void write(Demand made) {
                demand.set(made);
              }
            });
  }

  public void engage() {
    commands.add(new Command(Action.ENGAGE, 0));
  }

  public void advise() {
    commands.add(new Command(Action.ADVISE, 0));
  }

  public void disengage() {
    commands.clear();
    commands.add(new Command(Action.DISENGAGE, 0));
  }

  public void setSpeed(double speedMps) {
    commands.add(new Command(Action.SET_SPEED, speedMps));
  }

  /** The readings that a step does not take, such as {@code slip}. They keep their values. */
  public TrainState state() {
    return reading;
  }

  /** Runs one cycle. The force may be NaN, and the demand is reused. */
  public Demand step(double timeS, double speedMps, double positionM, double forceN) {
    Command command = Objects.requireNonNullElse(commands.poll(), new Command(Action.NONE, 0));
    reading.timeS = timeS;
    reading.speedMps = speedMps;
    reading.positionM = positionM;
    reading.forceN = forceN;
    reading.action = command.action();
    reading.setSpeedMps = command.setSpeedMps();
    loop.cycle();
    return demand;
  }
}
