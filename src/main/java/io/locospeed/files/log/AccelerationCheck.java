package io.locospeed.files.log;

import io.locospeed.files.text.Place;
import io.locospeed.physics.Numbers;
import java.util.Optional;

/** Tells a log whose speed changes faster than any train's, as when its clock has another unit. */
final class AccelerationCheck {
  /** An emergency stop of a tram with track brakes gives about this. */
  private static final double MOST_MPS2 = 3.5;

  /** The acceleration is taken over a change of speed that no noise or rounding makes. */
  private static final double CHANGE_MPS = 3;

  private double fromS = Double.NaN;
  private double fromMps;
  private double lastChangeMps;
  private double changedMps;
  private double impossibleMps;
  private double impossibleS;

  void add(double timeS, double speedMps) {
    double changeMps = speedMps - fromMps;
    if (!Double.isNaN(fromS) && Math.abs(changeMps) < CHANGE_MPS) {
      return;
    }
    // A spike goes up and down again, and a false clock makes whole ramps too steep.
    if (!Double.isNaN(fromS) && changeMps * lastChangeMps > 0) {
      boolean impossible = Math.abs(changeMps) > MOST_MPS2 * (timeS - fromS);
      changedMps += Math.abs(changeMps);
      impossibleMps += impossible ? Math.abs(changeMps) : 0;
      impossibleS += impossible ? timeS - fromS : 0;
    }
    lastChangeMps = Double.isNaN(fromS) ? 0 : changeMps;
    fromS = timeS;
    fromMps = speedMps;
  }

  /** What to tell the user, if most of the changes were impossible. */
  Optional<String> warning(Column time) {
    double accelMps2 = impossibleMps / impossibleS;
    return 2 * impossibleMps <= changedMps
        ? Optional.empty()
        : Optional.of(
            Numbers.format("no train accelerates at %.0f m/s², as this log does. ", accelMps2)
                + (time.isCalendar() || accelMps2 < 2 * MOST_MPS2
                    ? "Check the units of its time and its speed."
                    : "If its time is in minutes, give --column 'time="
                        + Place.printable(time.heading())
                        + ":min'."));
  }
}
