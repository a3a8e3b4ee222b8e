package io.locospeed.files.log;

import io.locospeed.files.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What reading a log brought to light. Lists hold the first few of each kind; counts are whole. */
public final class Findings {
  private static final int LISTED = 50;

  /** A row that was left out. */
  public record Dropped(int line, String reason, List<String> cells) {}

  /** A time in which nothing was measured. */
  public record Gap(int line, double fromS, double toS) {}

  public String format = "";
  public List<Column> columns = List.of();
  public List<String> unused = List.of();
  public String firstTime = "";
  public String lastTime = "";

  public long rows;
  public long droppedRows;
  public long gaps;
  public long positionSpikes;

  /**
   * How far the jumps of a track of fixes add up to, and the moves over gaps that the speeds do not
   * explain.
   */
  public double jumpsM;

  public double gapsM;

  /** Of a log that is placed on a geometry: how many readings had a fix on the line; else -1. */
  public long matchedRows = -1;

  public double gapThresholdS;
  public double gapsS;
  public double durationS;
  public double distanceM;
  public double maxSpeedMps;

  /** The first and last of the log's own positions; NaN if it has none along the line. */
  public double firstPositionM = Double.NaN;

  public double lastPositionM = Double.NaN;

  public final List<Dropped> firstDropped = new ArrayList<>();
  public final List<Gap> firstGaps = new ArrayList<>();
  public final List<Integer> firstSpikeLines = new ArrayList<>();

  private final Consumer<Dropped> everyDropped;

  public Findings(Consumer<Dropped> everyDropped) {
    this.everyDropped = everyDropped;
  }

  public boolean has(Channel signal) {
    return columns.stream().anyMatch(column -> column.signal() == signal);
  }

  public boolean hasEffort() {
    return has(Channel.FORCE) || has(Channel.BRAKE);
  }

  void drop(Row row, String reason) {
    Dropped dropped = new Dropped(row.line(), reason, row.cells());
    droppedRows++;
    list(firstDropped, new Dropped(row.line(), reason, List.of()));
    everyDropped.accept(dropped);
  }

  void gap(int line, double fromS, double toS) {
    gaps++;
    gapsS += toS - fromS;
    list(firstGaps, new Gap(line, fromS, toS));
  }

  void spike(int line) {
    positionSpikes++;
    list(firstSpikeLines, line);
  }

  void jump(int line, double byM) {
    spike(line);
    jumpsM += byM;
  }

  private static <T> void list(List<T> list, T item) {
    if (list.size() < LISTED) {
      list.add(item);
    }
  }
}
