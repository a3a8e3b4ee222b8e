package io.locospeed.replay;

import io.locospeed.files.log.Reading;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.replay.Smoother.Smoothed;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Sample;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One way to play a log. It is given each reading in turn, and writes a trace row for each. */
public abstract class Replay implements Consumer<Reading> {
  /** A logged speed under this is a train at rest, and a sensor's noise. */
  private static final double LOGGED_REST_MPS = 0.12;

  final Scenario scenario;
  final Placement placement;
  final Sample sample = new Sample();

  private final Consumer<Sample> trace;
  private final SpeedLimits limits;
  private final Smoother smoother = new Smoother(this::play);
  private @Nullable Smoothed last;
  private @Nullable Smoothed next;

  Replay(Scenario scenario, Placement placement, Consumer<Sample> trace) {
    this.scenario = scenario;
    this.placement = placement;
    this.trace = trace;
    limits = SpeedLimits.of(placement.journey(), scenario.actual());
  }

  /** Starts from a reading: the first, or the first after a gap. */
  abstract void start(Reading reading);

  /** Plays from one reading to the next. */
  abstract void advance(Reading from, Reading to);

  /** Fills in the row for a reading that has just been reached. */
  abstract void describe(Reading reading);

  abstract List<Measure> figures();

  /** What speaks against its figures, once it has finished. */
  public List<String> warnings() {
    return List.of();
  }

  /** Plays the last readings, and returns the mode's figures. */
  public final List<Measure> finish() {
    smoother.end();
    return figures();
  }

  @Override
  public final void accept(Reading reading) {
    smoother.accept(reading);
  }

  private void play(Smoothed smoothed) {
    Reading reading = smoothed.reading();
    Reading before = last == null ? null : last.reading();
    next = smoothed;
    if (before == null || reading.afterGap) {
      if (before != null) {
        trace.accept(LogTrace.gap(before, reading, sample.positionM));
      }
      start(reading);
    } else {
      advance(before, reading);
    }
    describe(reading);
    sample.timeS = reading.timeS;
    sample.limitMps = limitAt(placement.journey().direction().travelM(sample.positionM));
    sample.recordedMps = reading.speedMps;
    sample.recordedForceN = reading.forceN;
    trace.accept(sample);
    last = smoothed;
  }

  /** The smoothed speed, at a share of the way through the present step. */
  final double smoothMps(double share) {
    return between(
        Objects.requireNonNull(last).speedMps(), Objects.requireNonNull(next).speedMps(), share);
  }

  /** Hands a tracker the smoothed speed, as it will be when the force has answered. */
  final void track(Tracker tracker, double share) {
    Smoothed from = Objects.requireNonNull(last);
    Smoothed to = Objects.requireNonNull(next);
    double accel = between(from.accelMps2(), to.accelMps2(), share);
    if (Double.isNaN(accel)) {
      accel = (to.speedMps() - from.speedMps()) / (to.reading().timeS - from.reading().timeS);
    }
    if (Math.max(from.speedMps(), to.speedMps()) < LOGGED_REST_MPS) {
      tracker.track(0, 0);
    } else {
      tracker.track(
          Math.max(
              0,
              smoothMps(share)
                  + accel
                      * (scenario.nominal().drive().lagS()
                          + scenario.nominal().equipment().deadTimeS())),
          accel);
    }
  }

  final double limitAt(double travelM) {
    return limits.at(travelM);
  }

  /** How many control periods come nearest to the time between two readings. */
  final long stepsBetween(Reading from, Reading to) {
    return Math.max(1, Math.round((to.timeS - from.timeS) * scenario.rateHz()));
  }

  static double between(double from, double to, double share) {
    return from + (to - from) * share;
  }
}
