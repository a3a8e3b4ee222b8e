package io.locospeed.api;

import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.ownlaw.LawHost;
import io.locospeed.planning.Replanner;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's nominal train, route and controller settings, ready to drive a {@link TrainIo}.
 * Immutable.
 */
public final class SpeedControl {
  private final Scenario scenario;
  private final List<String> notices;
  private final @Nullable Supplier<ControlLaw> laws;

  private SpeedControl(
      Scenario scenario, List<String> notices, @Nullable Supplier<ControlLaw> laws) {
    this.laws = laws;
    this.scenario = scenario;
    this.notices = notices;
  }

  /**
   * Reads a scenario, and the files that it names.
   *
   * @param settings each as KEY=VALUE, as {@code --set} takes it
   * @throws IllegalArgumentException if a file or a setting is wrong; the message names the place
   *     and the cause
   */
  public static SpeedControl load(Path scenario, String... settings) {
    Inputs inputs = new Inputs();
    try {
      ScenarioRequest request =
          new ScenarioRequest(
              scenario.toString(), null, null, Stream.of(settings).map(Setting::parse).toList());
      return new SpeedControl(
          ScenarioFiles.load(request, inputs), Notice.lines(inputs.notices()), null);
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The same by the file's name, for a caller that makes neither paths nor arrays with ease. */
  public static SpeedControl load(String scenario) {
    return load(Path.of(scenario));
  }

  /**
   * The same with your own law in place of the built-in one. Each loop takes an instance, and runs
   * it on another thread.
   */
  public SpeedControl withLaw(Supplier<ControlLaw> instances) {
    return new SpeedControl(scenario, notices, instances);
  }

  /** What had to be guessed or left out in reading the files. */
  public List<String> notices() {
    return notices;
  }

  /** How many cycles a second the controller expects. */
  public double rateHz() {
    return scenario.rateHz();
  }

  /**
   * A loop with a new controller, in standby until a state tells it to engage. Any plan is made
   * within the cycle that needs it, so a simulation repeats exactly.
   *
   * @throws IllegalArgumentException if the nominal train cannot make the journey
   */
  public ControlLoop loop(TrainIo train) {
    return loop(train, Runnable::run, false);
  }

  /**
   * The same for real time: plans are made by this executor, and no cycle waits for one, nor for a
   * law that is late.
   */
  public ControlLoop loop(TrainIo train, Executor planning) {
    return loop(train, planning, true);
  }

  /**
   * A new controller for a caller that has a loop of its own, and cannot implement an interface.
   */
  public Stepper stepper() {
    return new Stepper(this);
  }

  private ControlLoop loop(TrainIo train, Executor planning, boolean realTime) {
    Scenario driven =
        laws == null
            ? scenario
            : scenario.withLaw(
                new OwnLaw(
                    "own law",
                    "own law",
                    new LawHost(laws, realTime, LawHost.usualTimeoutS(realTime)),
                    List.of()));
    try {
      return new ControlLoop(train, new Replanner(driven, driven.newController(), planning));
    } catch (ImpossibleJourney e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
