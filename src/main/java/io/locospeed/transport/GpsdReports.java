package io.locospeed.transport;

import io.locospeed.train.TrainState;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * Makes states out of gpsd's reports: one for each epoch of the receiver, on the receiver's own
 * clock. They have no wheel speed. For one thread.
 */
final class GpsdReports {
  /**
   * gpsd states its errors at 95%, which is so many standard deviations along an axis, and of a
   * radius.
   */
  private static final double AXIS_DEVIATIONS = 1.96;

  private static final double RADIUS_DEVIATIONS = 2.45;

  /** Reports with no time that come closer together are of one epoch. */
  private static final double SAME_EPOCH_S = 0.5;

  /** A clock that steps further has been set. */
  private static final double CLOCK_SET_S = 3600;

  private @Nullable String device;
  private long seq;
  private double timeS;
  private double stateAtS;
  private double epochS = Double.NaN;
  private double epochTimeS;

  /** The state for a line that came at a time; null if the line has nothing new. */
  @Nullable TrainState read(String line, double nowS) {
    try {
      Payload report = Payload.of(Message.of("", line, 0, false));
      if (!report.text("class").equals("TPV")
          || (device != null && !device.equals(report.text("device")))) {
        return null;
      }
      double stepS = stepS(report, nowS);
      if (!(stepS > 0)) {
        return null;
      }
      TrainState state = next(stepS, nowS);
      epochTimeS = timeS;
      if (optional(report, "mode") >= 2
          && Math.abs(optional(report, "lat")) <= 90
          && report.has("lon")) {
        device = report.text("device"); // Of several receivers, it keeps to the first with a fix.
        state.latitudeDeg = report.number("lat");
        state.longitudeDeg = report.number("lon");
        double axisM = Math.max(optional(report, "epx"), optional(report, "epy")) / AXIS_DEVIATIONS;
        state.gnssAccuracyM =
            Double.isNaN(axisM) ? optional(report, "eph") / RADIUS_DEVIATIONS : axisM;
        state.gnssSpeedMps = Math.abs(optional(report, "speed"));
      }
      return state;
    } catch (Rejected | DateTimeParseException e) {
      return null; // The next epoch, or the silence, takes its place.
    }
  }

  /** How far a report is ahead of the last state; zero for one of the same epoch. */
  private double stepS(Payload report, double nowS) {
    double waitedS = nowS - stateAtS;
    if (report.text("time").isEmpty()) {
      return waitedS > SAME_EPOCH_S ? waitedS : 0;
    }
    double beforeS = epochS;
    epochS = Instant.parse(report.text("time")).toEpochMilli() / 1000.0;
    double aheadS = epochTimeS + (epochS - beforeS) - timeS;
    return epochS == beforeS
        ? 0
        : aheadS > 0 && aheadS < CLOCK_SET_S ? aheadS : Math.max(waitedS, SAME_EPOCH_S / 5);
  }

  /** A state with no fix, for a receiver that has said nothing up to this time. */
  TrainState silence(double nowS) {
    device = null;
    return next(seq == 0 ? 0 : nowS - stateAtS, nowS);
  }

  /** How long there has been no state. */
  double waitedS(double nowS) {
    return nowS - stateAtS;
  }

  private TrainState next(double stepS, double nowS) {
    timeS = Math.rint((timeS + stepS) * 1000) / 1000;
    stateAtS = nowS;
    TrainState state = new TrainState();
    state.seq = seq++;
    state.timeS = timeS;
    state.speedMps = Double.NaN;
    state.positionM = Double.NaN;
    return state;
  }

  private static double optional(Payload report, String field) throws Rejected {
    return report.has(field) ? report.number(field) : Double.NaN;
  }
}
