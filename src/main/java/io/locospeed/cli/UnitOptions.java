package io.locospeed.cli;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.transport.Topics;
import io.locospeed.transport.mqtt.Broker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that is one end of a unit's link. */
final class UnitOptions {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "tcp://HOST:PORT or ssl://HOST:PORT.")
  private @Nullable String url;

  @Option(
      names = "--unit",
      paramLabel = "ID",
      description = "The topics are under locospeed/v1/ID/.")
  private @Nullable String unit;

  @Option(
      names = "--lockstep",
      description = "One demand for each state, with time taken from t_s.")
  private boolean lockstep;

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "End after so many seconds of real time.")
  private @Nullable String duration;

  @Mixin private BrokerOptions login;

  Broker broker(Inputs inputs) {
    return login.broker(required("--broker", url, "URL"), inputs);
  }

  Topics topics() {
    return new Topics(required("--unit", unit, "ID"));
  }

  boolean namesBroker() {
    return url != null;
  }

  private static String required(String option, @Nullable String value, String label) {
    if (value == null) {
      throw Source.file(option)
          .whole()
          .error("it is missing", "Give " + option + " " + label + ".");
    }
    return value;
  }

  boolean lockstep() {
    return lockstep;
  }

  double durationS() {
    return NumberOption.of(
        "--duration", duration, Quantity.of("s", 1, 0.01, 1e9), Double.POSITIVE_INFINITY);
  }
}
