package io.locospeed.cli;

import io.locospeed.files.Setting;
import io.locospeed.files.text.Source;
import io.locospeed.scenario.Scenario;
import io.locospeed.transport.Gpsd;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that takes the states from a GNSS receiver alone. */
final class GpsdOption {
  /** A receiver gives about one fix a second. */
  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("--gpsd", "controller.positioning", "gnss"),
          new Setting("--gpsd", "supervision.state_timeout_s", "3"));

  @Option(
      names = "--gpsd",
      paramLabel = "HOST:PORT",
      description = "Take fixes from gpsd, with no broker needed; advice only.")
  private @Nullable String address;

  boolean given() {
    return address != null;
  }

  List<Setting> before(List<Setting> others) {
    return given() ? Stream.concat(SETTINGS.stream(), others.stream()).toList() : others;
  }

  /** Refuses another option, if that is given too. */
  void exclude(boolean otherGiven, String other) {
    if (given() && otherGiven) {
      throw Source.file("--gpsd")
          .whole()
          .error("a receiver alone is enough for advice only", "Leave out " + other + ".");
    }
  }

  /** Null if it is not given. */
  @Nullable Gpsd connect(Scenario scenario) {
    if (address == null) {
      return null;
    }
    if (scenario.journey().route().geometry() == null) {
      throw Source.file("--gpsd")
          .whole()
          .error(
              "the route has no geometry to place the fixes on",
              "Give it one, or make a route with 'survey'.");
    }
    return new Gpsd(address);
  }
}
