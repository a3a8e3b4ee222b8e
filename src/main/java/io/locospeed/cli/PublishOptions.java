package io.locospeed.cli;

import io.locospeed.files.log.LogFile;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.replay.LogPublisher;
import io.locospeed.replay.Placement;
import io.locospeed.runtime.Clock;
import io.locospeed.transport.Link;
import io.locospeed.transport.Topics;
import io.locospeed.transport.mqtt.Broker;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that publish a log as a live TCMS. */
final class PublishOptions {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "Publish the log there, as a live TCMS.")
  private @Nullable String url;

  @Option(names = "--unit", paramLabel = "ID", description = "The unit to publish it as.")
  private @Nullable String unit;

  @Mixin private BrokerOptions login;

  void check(boolean hasMode, boolean hasDisplay) {
    if ((url == null) != (unit == null) || (url != null && hasMode)) {
      throw Source.file("--broker")
          .whole()
          .error("a log is published with --broker and --unit, and no --mode", "Give just those.");
    }
    if (url != null && hasDisplay) {
      throw Source.file("--ui")
          .whole()
          .error(
              "a log that is published has no display of its own",
              "Give --ui to the controller that reads it.");
    }
  }

  /** Null if the log is not to be published. */
  @Nullable Broker broker(Inputs inputs) {
    return url == null ? null : login.broker(url, inputs);
  }

  /** Plays the log to the broker, and says whether every state got there. */
  boolean publish(
      LogFile log,
      Broker broker,
      @Nullable Placement placement,
      double pace,
      Json summary,
      OutputOptions output) {
    Logging.start("INFO");
    Topics topics = new Topics(Objects.requireNonNull(unit));
    try (Link link = broker.connect("replay", Map.of(), null, message -> {})) {
      LogPublisher publisher =
          new LogPublisher(
              link,
              topics,
              placement,
              Clock.SYSTEM,
              pace,
              Termination.after(Double.POSITIVE_INFINITY));
      try {
        log.read(publisher);
      } catch (LogPublisher.Stopped e) {
        output.problem("stopped before the end of the log.");
      }
      summary.put("published_states", publisher.published());
      if (publisher.unsent() > 0) {
        output.problem(
            publisher.unsent() + " states were lost while the link to " + broker + " was down.");
      }
      return publisher.unsent() == 0;
    }
  }
}
