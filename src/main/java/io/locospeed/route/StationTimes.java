package io.locospeed.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * When a train really reaches and leaves each place of its timetable. Looking allocates nothing.
 */
public final class StationTimes {

  /**
   * One place, with its booked times and the actual ones; NaN for what has not happened.
   *
   * @param leftS at a stop, when the train last stood there
   */
  public record Entry(TimingPoint booked, double reachedS, double leftS) {
    /** Above zero for a late arrival. */
    public double lateS() {
      return booked.missS(reachedS);
    }
  }

  private final double[] placesM;
  private final double[] passedS;
  private final double[] restedS;
  private final double[] stoodS;
  private int next = 1;
  private int nearest;

  /** How many of the places the train has left behind. */
  private int left;

  public StationTimes(Journey journey) {
    placesM =
        DoubleStream.concat(
                DoubleStream.of(journey.origin().positionM()),
                journey.timetable().points().stream().mapToDouble(TimingPoint::positionM))
            .map(journey.direction()::travelM)
            .toArray();
    passedS = new double[placesM.length];
    Arrays.fill(passedS, Double.NaN);
    restedS = passedS.clone();
    stoodS = passedS.clone();
  }

  public void observe(double timeS, double travelM, boolean atRest) {
    for (; next < placesM.length && travelM >= placesM[next]; next++) {
      // A place that lies well behind at the first look was passed before the record began.
      passedS[next] = travelM - placesM[next] < 10 * Stop.CALL_M ? timeS : Double.NaN;
    }
    while (nearest + 1 < placesM.length
        && travelM > (placesM[nearest] + placesM[nearest + 1]) / 2) {
      nearest++;
    }
    if (atRest && Math.abs(travelM - placesM[nearest]) < Stop.CALL_M) {
      restedS[nearest] = Double.isNaN(restedS[nearest]) ? timeS : restedS[nearest];
      stoodS[nearest] = timeS;
    } else if (!atRest && travelM > placesM[nearest] + Stop.CALL_M) {
      left = nearest + 1;
    }
    left = Math.max(left, nearest);
  }

  /** The origin, and then each point of the timetable as it now stands. */
  public List<Entry> entries(Journey journey) {
    Timetable timetable = journey.timetable();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < placesM.length && placesM.length > 1; i++) {
      TimingPoint point =
          i > 0
              ? timetable.points().get(i - 1)
              : new TimingPoint(
                  journey.origin().positionM(),
                  0,
                  Double.POSITIVE_INFINITY,
                  0,
                  0,
                  timetable.leaveS(),
                  journey.origin().name(),
                  timetable.points().get(timetable.points().size() - 1).binding());
      boolean called = point.isStop() && !Double.isNaN(restedS[i]);
      entries.add(
          new Entry(
              point,
              i == 0 ? Double.NaN : called ? restedS[i] : passedS[i],
              called && i < left ? stoodS[i] : Double.NaN));
    }
    return entries;
  }
}
