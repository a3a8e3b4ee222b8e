package io.locospeed.cli;

import io.locospeed.cab.Cab;
import io.locospeed.cab.CabServer;
import io.locospeed.control.Controller;
import io.locospeed.files.text.Quantity;
import io.locospeed.runtime.Clock;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Sample;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that serve the cab display. */
final class CabOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--ui", description = "Serve the cab display, and print its address.")
  private boolean wanted;

  @Option(names = "--ui-port", paramLabel = "N", description = "Its port; any free one by default.")
  private String port = "0";

  @Option(
      names = "--ui-host",
      paramLabel = "ADDRESS",
      description = "Where it listens; 127.0.0.1 by default.")
  private String host = "127.0.0.1";

  final Cab cab = new Cab(Clock.SYSTEM);

  boolean wanted() {
    return wanted;
  }

  /** Null if it is not wanted. */
  @Nullable CabServer serve() {
    if (!wanted) {
      return null;
    }
    cab.showIn(DisplayOption.of(command).shown());
    CabServer server =
        new CabServer(cab, host, (int) NumberOption.whole("--ui-port", port, 0, 65_535));
    command.commandLine().getErr().println("Cab display: " + server.url());
    return server;
  }

  Controller around(Scenario scenario, Controller controller, boolean drives) {
    return wanted ? cab.around(scenario, controller, drives) : controller;
  }

  static double pace(@Nullable String text) {
    return NumberOption.of("--pace", text, Quantity.of("", 1, 0.01, 10_000), 1);
  }

  /** Shows a trace at a multiple of its own time, until it is told to stop waiting. */
  Consumer<Sample> paced(Scenario scenario, double pace) {
    if (!wanted) {
      return sample -> {};
    }
    Consumer<Sample> shown = cab.watching(scenario);
    BooleanSupplier stop = Termination.after(Double.POSITIVE_INFINITY);
    double[] lastS = {Double.NaN};
    long[] dueNanos = {Clock.SYSTEM.nanos()};
    return sample -> {
      // A gap in a log is not sat through.
      dueNanos[0] +=
          sample.timeS > lastS[0]
              ? Clock.toNanos(Math.min(2, (sample.timeS - lastS[0]) / pace))
              : 0;
      lastS[0] = sample.timeS;
      if (!stop.getAsBoolean()) {
        Clock.SYSTEM.sleepUntil(dueNanos[0]);
      }
      shown.accept(sample);
    };
  }
}
