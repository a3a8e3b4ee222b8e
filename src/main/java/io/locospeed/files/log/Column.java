package io.locospeed.files.log;

/**
 * A column that was understood. In a log with a row for each change, it is a signal's name.
 *
 * @param index where its value stands in a row
 * @param unit one of the signal's, or for a time the way that it is written
 * @param toSi the factor from its values to SI, or to a share of the envelope
 */
public record Column(Channel signal, String heading, int index, String unit, double toSi) {
  /** Whether its values are shares of what the train can give, and not forces. */
  boolean isShare() {
    return isShare(unit);
  }

  static boolean isShare(String unit) {
    return unit.equals("%") || unit.equals("fraction") || unit.equals("notch");
  }

  /** Whether it holds dates or times of day, and not a count. */
  boolean isCalendar() {
    return unit.equals(Times.CALENDAR)
        || unit.equals("dmy")
        || unit.equals("mdy")
        || ClockForm.named(unit).isPresent();
  }
}
