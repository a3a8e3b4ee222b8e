package io.locospeed.api;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.planning.Replanner;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * A scenario's nominal train, route and controller settings, ready to drive a {@link TrainIo}.
 * Immutable.
 */
public final class SpeedControl {
  private final Scenario scenario;
  private final List<String> notices;

  private SpeedControl(Scenario scenario, List<String> notices) {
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
      return new SpeedControl(ScenarioFiles.load(request, inputs), inputs.notices());
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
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
    return loop(train, Runnable::run);
  }

  /** The same for real time: plans are made by this executor, and no cycle waits for one. */
  public ControlLoop loop(TrainIo train, Executor planning) {
    try {
      return new ControlLoop(train, new Replanner(scenario, scenario.newController(), planning));
    } catch (ImpossibleJourney e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
