package io.locospeed.files.draft;

import io.locospeed.files.text.Place;

/**
 * One place of a timetable, as its file has it. Times are of the day, in seconds, and NaN where
 * there is none.
 *
 * @param positionM NaN if the route has to say
 * @param arrivalS at a place that is passed, the time to pass it
 * @param windowS how much earlier than that will do
 * @param offsetM how far beyond the place the head is at those times
 */
public record Booking(
    Place place,
    String name,
    double positionM,
    boolean stops,
    double arrivalS,
    double departureS,
    double dwellS,
    double windowS,
    boolean binding,
    double offsetM) {
  /** With the head at the place. */
  public Booking(
      Place place,
      String name,
      double positionM,
      boolean stops,
      double arrivalS,
      double departureS,
      double dwellS,
      double windowS,
      boolean binding) {
    this(place, name, positionM, stops, arrivalS, departureS, dwellS, windowS, binding, 0);
  }

  public Booking at(double otherM) {
    return new Booking(
        place, name, otherM, stops, arrivalS, departureS, dwellS, windowS, binding, offsetM);
  }

  public Booking offset(double otherM) {
    return new Booking(
        place, name, positionM, stops, arrivalS, departureS, dwellS, windowS, binding, otherM);
  }

  /** Where the head is, once {@link Alignment} has given the offset its sign along the line. */
  public double headM() {
    return positionM + offsetM;
  }

  /** With what a second entry for the same place adds. */
  public Booking and(Booking other) {
    return new Booking(
        place,
        name,
        positionM,
        stops || other.stops,
        either(arrivalS, other.arrivalS),
        either(other.departureS, departureS),
        either(dwellS, other.dwellS),
        windowS,
        binding || other.binding,
        offsetM);
  }

  public static double either(double value, double fallback) {
    return Double.isNaN(value) ? fallback : value;
  }
}
