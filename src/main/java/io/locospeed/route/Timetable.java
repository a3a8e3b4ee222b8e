package io.locospeed.route;

import io.locospeed.physics.Numbers;
import java.util.List;
import java.util.Optional;

/**
 * The times that a journey is booked to keep. They count from its first departure as it was first
 * booked.
 *
 * @param leaveS the departure from the origin, which is zero until it is changed
 * @param points after the origin, in the order of travel; none for a run that is as fast as it may
 *     be
 * @param zeroS the time of day at which the count is zero; NaN where there are no clock times
 * @param utcOffsetS of the clock times; NaN for local time
 * @param entryMps above zero for a train that is booked to pass its origin, at about this speed
 */
public record Timetable(
    double leaveS, List<TimingPoint> points, double zeroS, double utcOffsetS, double entryMps) {
  public static final Timetable NONE = of(List.of());

  public Timetable {
    points = List.copyOf(points);
  }

  /** With no clock times. */
  public static Timetable of(List<TimingPoint> points) {
    return new Timetable(0, points, Double.NaN, Double.NaN, 0);
  }

  public boolean hasClock() {
    return !Double.isNaN(zeroS);
  }

  /** A time of the journey as a time of day, or else in seconds; empty if it is not finite. */
  public String text(double timeS) {
    return hasClock() || !Double.isFinite(timeS)
        ? ClockTime.text(zeroS + timeS)
        : Numbers.format("%,.1f s", timeS);
  }

  /**
   * A time of day as a time of the journey, on the day that puts it nearest to the journey's
   * middle.
   */
  public double journeyS(double timeOfDayS) {
    return ClockTime.near(timeOfDayS - zeroS, points.get(points.size() - 1).latestS() / 2);
  }

  public Optional<TimingPoint> at(double positionM) {
    return points.stream().filter(point -> point.positionM() == positionM).findFirst();
  }

  /** The same times, of which none is judged. */
  public Timetable forShow() {
    return new Timetable(
        leaveS,
        points.stream()
            .map(
                p ->
                    new TimingPoint(
                        p.positionM(),
                        p.earliestS(),
                        p.latestS(),
                        p.minMps(),
                        p.maxMps(),
                        p.leaveS(),
                        p.name(),
                        false))
            .toList(),
        zeroS,
        utcOffsetS,
        entryMps);
  }
}
