package io.locospeed.cli.calc;

import io.locospeed.cli.DisplayOption;
import io.locospeed.cli.Invocation;
import io.locospeed.cli.TextTable;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.out.ShownUnits;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.report.Sheet;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What the calculations share: each makes a {@link Sheet}, which is printed, and written if asked.
 */
abstract class Calculation implements Callable<Integer> {
  static final String KGF_NOTE =
      "As is usual in such calculations, a kilogram-force is taken as a decanewton, which makes the force of a gradient 2% too high.";

  private static final String TABLE = "table.csv";

  @Spec private CommandSpec command;

  @Option(names = "--csv", description = "Print the table as CSV.")
  private boolean csv;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write summary.json, table.csv and report.html there.")
  private @Nullable Path folder;

  final Inputs inputs = new Inputs();

  abstract Sheet sheet();

  @Override
  public final Integer call() {
    if (csv && json) {
      throw Source.file("--csv").whole().error("--json is given too", "Choose one.");
    }
    DisplayOption display = DisplayOption.of(command).following(inputs);
    Sheet sheet = sheet();
    ShownUnits units = display.shown();
    if (!units.isMetric() && !csv && !json) {
      command
          .commandLine()
          .getErr()
          .println(
              "locospeed: note: the numbers in options are read as metric, whatever is shown.");
    }
    Notice.lines(inputs.notices()).forEach(sheet::note);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    OutputFolder files =
        folder == null
            ? null
            : new OutputFolder(
                folder, inputs, List.of(OutputFolder.SUMMARY, TABLE, OutputFolder.REPORT));
    if (json) {
      out.println(sheet.json());
    } else if (csv) {
      out.print(sheet.csv());
      inputs
          .notices()
          .forEach(
              notice ->
                  err.println("locospeed: note: " + Place.printable(units.text(notice.line()))));
    } else {
      out.println(Place.printable(units.text(sheet.title())));
      out.println();
      out.println(TextTable.of(units.table(sheet.table()), sheet::isNumber));
      sheet.notes().forEach(note -> out.println(Place.printable(units.text(note))));
    }
    sheet
        .warnings()
        .forEach(
            warning ->
                err.println("locospeed: warning: " + Place.printable(units.text(warning)) + "."));
    if (files != null) {
      files.write(OutputFolder.SUMMARY, sheet.json() + "\n");
      files.write(TABLE, sheet.csv());
      files.write(OutputFolder.REPORT, Invocation.stamp(sheet.html(), command, inputs));
      if (!json && !csv) {
        out.println("Report: " + files.path(OutputFolder.REPORT));
      }
    }
    return 0;
  }
}
