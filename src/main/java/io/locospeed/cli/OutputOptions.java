package io.locospeed.cli;

import io.locospeed.files.out.Json;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.ShownUnits;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Place;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results go: a folder, and the terminal. */
final class OutputOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where summary.json, trace.csv and report.html go; 'out' by default.")
  private Path folder = Path.of("out");

  @Option(names = "--json", description = "Print the summary as one JSON object, and nothing else.")
  private boolean json;

  private Inputs read = new Inputs();

  private int noticesTold;
  private boolean outTaken;

  /**
   * Tells the user what the readers noticed, and makes the folder for the usual files and these.
   */
  OutputFolder open(Inputs inputs, String... more) {
    List<String> names =
        new ArrayList<>(List.of(OutputFolder.SUMMARY, OutputFolder.TRACE, OutputFolder.REPORT));
    names.addAll(List.of(more));
    read = inputs;
    DisplayOption.of(command).following(inputs);
    notices(inputs);
    return new OutputFolder(folder, inputs, names);
  }

  /** Tells the user whatever the readers have noticed since the last time. */
  void notices(Inputs inputs) {
    List<Notice> all = inputs.notices();
    all.subList(noticesTold, all.size())
        .forEach(notice -> problem((notice.isWarning() ? "" : "note: ") + notice.line()));
    noticesTold = all.size();
  }

  DoubleConsumer progress(String label) {
    return new ProgressBar(command.commandLine().getErr(), label);
  }

  /** Hands standard output over. The results are then printed on standard error. */
  PrintWriter takeOut() {
    outTaken = true;
    return command.commandLine().getOut();
  }

  ShownUnits shown() {
    return DisplayOption.of(command).shown();
  }

  void problem(String text) {
    command.commandLine().getErr().println("locospeed: " + Place.printable(shown().text(text)));
  }

  /**
   * Prints either the JSON or the text, and then writes the files, so a full disk loses no result.
   */
  void finish(
      OutputFolder out, Json summary, String report, String title, List<List<String>> rows) {
    PrintWriter terminal =
        outTaken ? command.commandLine().getErr() : command.commandLine().getOut();
    if (json) {
      terminal.println(summary);
    } else {
      shown().text(title).lines().map(Place::printable).forEach(terminal::println);
      terminal.println();
      terminal.println(TextTable.of(shown().table(rows)));
    }
    out.write(OutputFolder.SUMMARY, summary + "\n");
    out.write(OutputFolder.REPORT, Invocation.stamp(report, command, read));
    if (!json) {
      terminal.println("Report: " + out.path(OutputFolder.REPORT));
    }
  }
}
