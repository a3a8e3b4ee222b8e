package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.out.RecordingFile;
import io.locospeed.files.table.Table;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.route.Aspect;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.LinkState;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link RecordingFile} wrote: the scenario, and then each whole cycle. */
public final class RecordingReader implements AutoCloseable {
  private static final String START = "# {\"format\":\"" + RecordingFile.FORMAT + "\"";
  private static final int MAX_HEADER_CHARS = 64 << 20;
  private static final int MAX_LINE_CHARS = 1000;

  /** Version 1 came from one release, and does not say what a temporary restriction was. */
  private static final String VERSION_1_RELEASE = "0.1.0";

  /** The columns of a fix and of a timetable may be left out. */
  private static final Set<String> VERSION_2_COLUMNS =
      Set.of(RecordingFile.COLUMNS, columnsBefore("latitude"));

  private static final String VERSION_1_COLUMNS = columnsBefore("from_m");

  private final Source source;
  private final Inputs inputs;
  private final Reader text;
  private final ScenarioRequest request;
  private final StringBuilder buffer = new StringBuilder();
  private int line;
  private int version;
  private int cellCount;
  private String release = VERSION_1_RELEASE;
  private String law = "";

  public RecordingReader(Source source, Inputs inputs) {
    this.source = source;
    this.inputs = inputs;
    if (!isRecording(source, inputs)) {
      throw source
          .whole()
          .error(
              "this is not a recording",
              "Give the recording.csv of 'control' or of 'run --record'.");
    }
    text = open(source, inputs);
    try {
      request = header();
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  private static String columnsBefore(String name) {
    return RecordingFile.COLUMNS.substring(0, RecordingFile.COLUMNS.indexOf("," + name));
  }

  private static Reader open(Source source, Inputs inputs) {
    try {
      return new BufferedReader(
          new InputStreamReader(Table.gunzipped(inputs.open(source), source), UTF_8), 1 << 16);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  public static boolean isRecording(Source source, Inputs inputs) {
    try (Reader start = open(source, inputs)) {
      char[] first = new char[START.length()];
      return start.read(first) == first.length && START.equals(new String(first));
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private ScenarioRequest header() {
    String json = nextLine(MAX_HEADER_CHARS);
    String columns = nextLine(MAX_LINE_CHARS);
    if (json == null || columns == null) {
      throw noCycle();
    }
    Node header = Documents.parse(json.substring(2), source);
    Documents.checkFormat(header, RecordingFile.FORMAT, RecordingFile.VERSION);
    version = (int) header.get("format_version").whole(1, RecordingFile.VERSION);
    release = header.text("release", release);
    law = header.text("law", "");
    if (version == 1 ? !columns.equals(VERSION_1_COLUMNS) : !VERSION_2_COLUMNS.contains(columns)) {
      throw noCycle();
    }
    cellCount = columns.split(",", -1).length;
    return CarriedScenario.read(header, inputs);
  }

  private InputException noCycle() {
    return source
        .whole()
        .error("the recording ends, or is damaged, before its first cycle", "Use another.");
  }

  /**
   * What was asked for when it was recorded. Its files are read from the recording, not from the
   * disk.
   */
  public ScenarioRequest request() {
    return request;
  }

  /** The release that made it. */
  public String release() {
    return release;
  }

  /** A note of the user's law that made it; empty for a built-in one. It is never run. */
  public String law() {
    return law;
  }

  /** The line of the last cycle that was read. */
  public int line() {
    return line;
  }

  /** Reads the next cycle. Returns false after the last whole one. */
  public boolean next(TrainState state, Demand demand) {
    String row = nextLine(MAX_HEADER_CHARS); // A cycle may bring a whole plan.
    if (row == null) {
      return false;
    }
    String[] cells = row.split(",", -1);
    try {
      if (cells.length != cellCount) {
        throw new IllegalArgumentException();
      }
      state.seq = Long.parseLong(cells[0]);
      state.timeS = Double.parseDouble(cells[1]);
      state.ageS = cells[2].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(cells[2]);
      state.speedMps = number(cells[3]);
      state.positionM = number(cells[4]);
      state.forceN = number(cells[5]);
      state.slip = cells[6].equals("1");
      state.tractionAvailable = cells[7].equals("1");
      state.driverOverride = cells[8].equals("1");
      state.action =
          cells[9].isEmpty() ? Action.NONE : Action.valueOf(cells[9].toUpperCase(Locale.ROOT));
      state.setSpeedMps = number(cells[10]);
      demand.status = Status.valueOf(cells[12].toUpperCase(Locale.ROOT));
      demand.forceN = number(cells[13]);
      demand.directBrakeN = number(cells[14]);
      demand.trainBrake = number(cells[15]);
      demand.sand = cells[16].equals("1");
      demand.referenceMps = number(cells[17]);
      demand.trainBrakeRequest = number(cells[18]);
      state.trajectory = cells[21].isEmpty() ? null : TrajectoryText.read(cells[21], version);
      if (state.action == Action.SIGNAL) {
        state.signalM = Double.parseDouble(cells[19]);
        state.aspect = Aspect.valueOf(cells[20].toUpperCase(Locale.ROOT));
      }
      state.restriction = state.action.takesSection() ? restriction(cells) : null;
      state.link =
          version == 1 || cells[25].isEmpty()
              ? LinkState.GOOD
              : LinkState.valueOf(cells[25].toUpperCase(Locale.ROOT));
      if (cells.length > 26) {
        state.latitudeDeg = number(cells[26]);
        state.longitudeDeg = number(cells[27]);
        state.gnssAccuracyM = number(cells[28]);
        state.gnssSpeedMps = number(cells[29]);
        state.journeyS = number(cells[30]);
        state.retiming =
            cells[31].isEmpty()
                ? null
                : new Retiming(
                    number(cells[31]),
                    number(cells[32]),
                    number(cells[33]),
                    state.action == Action.SKIP_STOP);
        state.massKg = number(cells[34]);
      }
    } catch (IllegalArgumentException e) {
      throw damaged();
    }
    return true;
  }

  private @Nullable Section restriction(String[] cells) {
    if (version == 1) {
      inputs.notice(
          new Place(source, line),
          "a temporary restriction came here, which release "
              + release
              + " recorded only as part of its plans.");
      return null;
    }
    return cells[22].isEmpty()
        ? null
        : new Section(
            number(cells[22]),
            number(cells[23]),
            cells[24].isEmpty() ? Double.POSITIVE_INFINITY : number(cells[24]));
  }

  private InputException damaged() {
    return new Place(source, line)
        .error(
            "this cycle is damaged",
            "Use the recording as it was written, not saved by a spreadsheet.");
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  /** A line that has its end. One without was cut off by a kill. */
  private @Nullable String nextLine(int maxChars) {
    buffer.setLength(0);
    line++;
    try {
      for (int c = text.read(); c > 0; c = text.read()) {
        if (c == '\n') {
          return buffer.toString().stripTrailing();
        }
        if (buffer.append((char) c).length() > maxChars) {
          throw damaged();
        }
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    if (!buffer.isEmpty()) {
      inputs.notice(
          new Place(source, line),
          "the recording is cut off here, and was read up to its last whole cycle.");
    }
    return null;
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
