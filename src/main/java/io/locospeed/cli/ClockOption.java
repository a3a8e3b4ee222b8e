package io.locospeed.cli;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.planning.JourneyClock;
import io.locospeed.route.Timetable;
import io.locospeed.runtime.Clock;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The clock that a live controller keeps its timetable by. */
final class ClockOption {
  /**
   * A start this long after the booked departure is probably a timetable for another time of day.
   */
  private static final double LATE_S = 1800;

  @Option(
      names = "--clock",
      paramLabel = "HH:MM[:SS]",
      description = "What the timetable's clock shows at the start; the wall clock by default.")
  private @Nullable String time;

  /**
   * The clock for a timetable.
   *
   * @param lockstep whether time passes only with the states
   * @param modelled whether those come from a model, for which the wall clock means nothing
   */
  JourneyClock of(Timetable timetable, boolean lockstep, boolean modelled, Inputs inputs) {
    Node given = Node.scalar("the clock", Source.file("--clock").whole(), time);
    if (!timetable.hasClock()) {
      if (time != null) {
        throw given.error("there is no timetable in clock time", "Give --timetable.");
      }
      return JourneyClock.fromEngaging(0);
    }
    if (time == null && modelled) {
      return JourneyClock.fromEngaging(0);
    }
    double startS =
        timetable.journeyS(time == null ? wallS(timetable) : ScenarioFiles.timeOfDayS(given));
    if (startS > LATE_S) {
      inputs.warn(
          "the clock showed "
              + timetable.text(startS)
              + " at the start, and the train was booked to leave at "
              + timetable.text(0)
              + ". Set another time with --clock.");
    }
    long startNanos = System.nanoTime();
    return time != null && lockstep
        ? JourneyClock.fromEngaging(startS)
        : JourneyClock.following(
            () -> startS + (double) (System.nanoTime() - startNanos) / Clock.NANOS_PER_S);
  }

  private static double wallS(Timetable timetable) {
    ZoneId zone =
        Double.isNaN(timetable.utcOffsetS())
            ? ZoneId.systemDefault()
            : ZoneOffset.ofTotalSeconds((int) timetable.utcOffsetS());
    return (double) LocalTime.now(zone).toNanoOfDay() / Clock.NANOS_PER_S;
  }
}
