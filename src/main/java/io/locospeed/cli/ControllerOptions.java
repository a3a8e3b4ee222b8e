package io.locospeed.cli;

import io.locospeed.files.Setting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a controller and its rate. */
final class ControllerOptions {
  @Option(
      names = "--controller",
      paramLabel = "default|paper",
      completionCandidates = Choices.Controllers.class,
      description = "Which controller drives.")
  private @Nullable String controller;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Control cycles a second; 50 by default.")
  private @Nullable String rate;

  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    ScenarioOptions.add(settings, "--controller", "controller.type", controller);
    ScenarioOptions.add(settings, "--rate", "controller.rate_hz", rate);
    return settings;
  }
}
