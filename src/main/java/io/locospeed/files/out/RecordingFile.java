package io.locospeed.files.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.control.Controller;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.CarriedScenario;
import io.locospeed.files.Release;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.TrajectoryText;
import io.locospeed.files.text.Inputs;
import io.locospeed.route.PlannedTrajectory;
import io.locospeed.route.Retiming;
import io.locospeed.route.Section;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.LinkState;
import io.locospeed.train.TrainState;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes each cycle's inputs and demand as a line of CSV, with every number exact. The first line
 * is a comment that carries the scenario and its files, so that a recording stands alone.
 */
public final class RecordingFile implements BiConsumer<TrainState, Demand>, AutoCloseable {
  public static final String NAME = "recording.csv";
  public static final String FORMAT = "locospeed-recording";
  public static final int VERSION = 2;
  public static final String COLUMNS =
      "seq,t_s,age_s,speed_mps,position_m,force_n,slip,traction_available,driver_override,action,"
          + "set_speed_mps,mode,reason,demand_force_n,direct_brake_n,train_brake,sand,reference_mps,"
          + "train_brake_request,signal_m,aspect,plan,from_m,to_m,limit_mps,link,"
          + "latitude,longitude,gnss_accuracy_m,gnss_speed_mps,journey_s,stop_m,arrival_s,departure_s,mass_kg";

  private static final Retiming NO_RETIMING = Retiming.skip(Double.NaN);

  private final Path path;
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  /** An earlier recording in the same place is kept under a number: it may hold why it ended. */
  public RecordingFile(Path path, ScenarioRequest request, @Nullable OwnLaw law, Inputs inputs) {
    this.path = path;
    try {
      for (int n = 1; Files.isRegularFile(path); n++) {
        Path kept = path.resolveSibling(NAME.replace(".", "-" + n + "."));
        if (!Files.exists(kept)) {
          Files.move(path, kept);
        }
      }
      out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path), UTF_8), 1 << 16);
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
    write("# " + header(request, law, inputs).oneLine() + "\n" + COLUMNS + "\n");
  }

  private static Json header(ScenarioRequest request, @Nullable OwnLaw law, Inputs inputs) {
    return CarriedScenario.write(
        new Json()
            .put("format", FORMAT)
            .put("format_version", VERSION)
            .put("release", Release.version())
            .put("law", law == null ? "" : law.description()),
        request,
        inputs);
  }

  @Override
  public void accept(TrainState state, Demand demand) {
    line.setLength(0);
    line.append(state.seq);
    add(state.timeS).add(state.ageS).add(state.speedMps).add(state.positionM).add(state.forceN);
    add(state.slip).add(state.tractionAvailable).add(state.driverOverride);
    line.append(',').append(state.action == Action.NONE ? "" : state.action.label());
    add(state.action == Action.SET_SPEED ? state.setSpeedMps : Double.NaN);
    line.append(',').append(demand.mode().label()).append(',').append(demand.status.label());
    add(demand.forceN).add(demand.directBrakeN).add(demand.trainBrake).add(demand.sand);
    add(demand.referenceMps).add(demand.trainBrakeRequest);
    boolean signal = state.action == Action.SIGNAL;
    add(signal ? state.signalM : Double.NaN);
    line.append(',').append(signal ? state.aspect.label() : "");
    PlannedTrajectory trajectory = state.trajectory;
    line.append(',').append(trajectory == null ? "" : TrajectoryText.of(trajectory));
    Section restriction = state.action.takesSection() ? state.restriction : null;
    if (restriction == null) {
      line.append(",,,");
    } else {
      add(restriction.fromM()).add(restriction.toM()).add(restriction.value());
    }
    line.append(',').append(state.link == LinkState.GOOD ? "" : state.link.label());
    add(state.latitudeDeg).add(state.longitudeDeg).add(state.gnssAccuracyM).add(state.gnssSpeedMps);
    Retiming retiming = Objects.requireNonNullElse(state.retimed(), NO_RETIMING);
    add(state.journeyS)
        .add(retiming.positionM())
        .add(retiming.arrivalS())
        .add(retiming.departureS());
    add(state.action == Action.LOAD ? state.massKg : Double.NaN);
    write(line.append('\n'));
  }

  /**
   * What is unknown is left blank: a force that is not measured, the age of no reading, or a limit
   * that is lifted.
   */
  private RecordingFile add(double value) {
    line.append(',');
    if (Double.isFinite(value)) {
      line.append(value);
    }
    return this;
  }

  private RecordingFile add(boolean value) {
    line.append(value ? ",1" : ",0");
    return this;
  }

  private void write(CharSequence text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
  }

  /** The same controller, with each cycle written as it is run. */
  public Controller around(Controller controller) {
    return (state, demand) -> {
      controller.step(state, demand);
      accept(state, demand);
    };
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
  }
}
