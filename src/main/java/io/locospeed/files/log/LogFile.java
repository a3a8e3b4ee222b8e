package io.locospeed.files.log;

import io.locospeed.files.table.Row;
import io.locospeed.files.table.Table;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * A recorder's export, which can be read through any number of times.
 *
 * @param train gives the envelope, where the log has effort in percent or notches
 */
public record LogFile(
    Source source, LogOptions options, Train train, Inputs inputs, DoubleConsumer progress) {

  /** Refuses a log whose columns cannot be understood, from its first rows alone. */
  public void check() {
    try (Table table = Table.open(source, inputs, share -> {})) {
      var unused = new Layout(table, source, options, inputs);
    }
  }

  /** Streams the readings, and returns what was found. */
  public Findings read(Consumer<Reading> readings) {
    return read(readings, dropped -> {});
  }

  public Findings read(Consumer<Reading> readings, Consumer<Findings.Dropped> dropped) {
    try (Table table = Table.open(source, inputs, progress)) {
      Layout layout = new Layout(table, source, options, inputs);
      Findings findings = new Findings(dropped);
      Stage stage = new Completer(layout, train, source, inputs, findings, readings);
      if (layout.hasPosition()) {
        double resolutionM = resolutionM(layout);
        stage =
            new Odometer(
                !layout.columns.containsKey(Channel.POSITION),
                resolutionM,
                findings,
                new SpeedFromDistance(resolutionM, stage));
      }
      stage = new Timeline(source, options, layout.nameIndex >= 0, inputs, findings, stage);
      RowParser parser = new RowParser(layout, options, source, inputs, findings, stage);
      boolean below = false;
      for (Row row = table.next(); row != null; row = table.next()) {
        if (below && !layout.isHeading(row)) {
          parser.accept(row);
        }
        below = below || row.equals(layout.header);
      }
      parser.end();
      stage.end();

      findings.format = table.format() + (layout.nameIndex >= 0 ? ", a row for each change" : "");
      findings.columns = List.copyOf(layout.columns.values());
      findings.unused = layout.unused();
      if (findings.rows < 2) {
        String why =
            findings.firstDropped.stream()
                .findFirst()
                .map(d -> ": on line " + d.line() + ", " + d.reason())
                .orElse("");
        throw source
            .whole()
            .error("fewer than two rows could be read" + why, "Check the columns and their units.");
      }
      return findings;
    }
  }

  /** The step in which the log's positions come, from the first rows. */
  private static double resolutionM(Layout layout) {
    Column column =
        layout.columns.getOrDefault(Channel.POSITION, layout.columns.get(Channel.LATITUDE));
    if (column == null) {
      return 0;
    }
    double[] values =
        layout.sample.stream()
            .filter(
                row -> layout.nameIndex < 0 || row.cell(layout.nameIndex).equals(column.heading()))
            .mapToDouble(row -> layout.style.parse(row.cell(column.index())))
            .filter(Double::isFinite)
            .toArray();
    double unitM = column.signal() == Channel.POSITION ? Math.abs(column.toSi()) : 111_000;
    for (double step = 1; values.length > 0 && step > 1e-7; step /= 10) {
      double size = step;
      if (DoubleStream.of(values)
          .allMatch(value -> Math.abs(value / size - Math.rint(value / size)) < 1e-4)) {
        return Math.min(step * unitM, Units.KM);
      }
    }
    return values.length == 0 ? 1 : 0;
  }
}
