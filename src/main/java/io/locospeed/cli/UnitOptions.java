package io.locospeed.cli;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Quantity;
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
      required = true,
      description = "tcp://HOST:PORT or ssl://HOST:PORT.")
  private String url = "";

  @Option(
      names = "--unit",
      paramLabel = "ID",
      required = true,
      description = "The topics are under locospeed/v1/ID/.")
  private String unit = "";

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
    return login.broker(url, inputs);
  }

  Topics topics() {
    return new Topics(unit);
  }

  boolean lockstep() {
    return lockstep;
  }

  double durationS() {
    return NumberOption.of(
        "--duration", duration, Quantity.of("s", 1, 0.01, 1e9), Double.POSITIVE_INFINITY);
  }
}
