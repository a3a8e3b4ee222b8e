package io.locospeed.cli;

import io.locospeed.files.out.TraceColumn;
import io.locospeed.report.ThinnedTrace;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --internals}. */
final class InternalsOption {
  @Option(
      names = "--internals",
      description = "Add the controller's inner values to the trace and the report.")
  private boolean wanted;

  boolean wanted() {
    return wanted;
  }

  ThinnedTrace plotted(List<String> traced) {
    return new ThinnedTrace(wanted, traced);
  }

  List<TraceColumn> after(Collection<TraceColumn> usual) {
    return Stream.concat(usual.stream(), TraceColumn.internals().stream().filter(column -> wanted))
        .toList();
  }
}
