package io.locospeed.route;

/**
 * A change to a journey that is under way: new times at one of its places, or a stop that is to be
 * passed.
 *
 * @param arrivalS the new time to arrive or to pass; NaN to keep it
 * @param departureS NaN to keep it
 */
public record Retiming(double positionM, double arrivalS, double departureS, boolean skips) {
  public static Retiming skip(double positionM) {
    return new Retiming(positionM, Double.NaN, Double.NaN, true);
  }

  /** Why it does not fit a journey; empty if it does. */
  public String defect(Journey journey) {
    boolean origin = positionM == journey.origin().positionM();
    boolean end = positionM == journey.destination().positionM();
    boolean stop = journey.stops().stream().anyMatch(one -> one.positionM() == positionM);
    if (skips) {
      return stop && !origin && !end ? "" : "only a stop on the way can be skipped";
    }
    if (!journey.timetable().hasClock()) {
      return "the journey has no timetable in clock time";
    }
    if (!origin && journey.timetable().at(positionM).isEmpty()) {
      return "the timetable has no such place";
    }
    if (Double.isNaN(arrivalS) && Double.isNaN(departureS)) {
      return "it gives neither an arrival nor a departure";
    }
    if (arrivalS > departureS) {
      return "the departure is before the arrival";
    }
    return origin && !Double.isNaN(arrivalS)
        ? "the origin has no arrival"
        : (end || !stop) && !Double.isNaN(departureS) ? "the train does not depart from there" : "";
  }

  /** The journey with this change, or as it was if the change does not fit. */
  public Journey applyTo(Journey journey) {
    if (!defect(journey).isEmpty()) {
      return journey;
    }
    Timetable old = journey.timetable();
    return new Journey(
        journey.route(),
        journey.stops().stream().filter(stop -> !skips || stop.positionM() != positionM).toList(),
        new Timetable(
            positionM == journey.origin().positionM() ? departureS : old.leaveS(),
            old.points().stream()
                .map(point -> point.positionM() == positionM ? applyTo(point) : point)
                .toList(),
            old.zeroS(),
            old.utcOffsetS(),
            old.entryMps()));
  }

  private TimingPoint applyTo(TimingPoint point) {
    if (skips) {
      return new TimingPoint(
          positionM,
          0,
          Double.POSITIVE_INFINITY,
          0,
          Double.POSITIVE_INFINITY,
          0,
          point.name(),
          false);
    }
    double leaveS = Double.isNaN(departureS) ? point.leaveS() : departureS;
    if (!Double.isNaN(arrivalS)) {
      return point.withTimes(arrivalS, arrivalS, leaveS);
    }
    // A departure that is brought before the arrival takes the arrival with it.
    return point.withTimes(
        Math.min(point.earliestS(), leaveS), Math.min(point.latestS(), leaveS), leaveS);
  }
}
