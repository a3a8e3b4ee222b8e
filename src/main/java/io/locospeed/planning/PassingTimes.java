package io.locospeed.planning;

import io.locospeed.route.Direction;
import io.locospeed.train.Sample;
import java.util.function.Consumer;

/** When a planned run's head passes each of some places. Give it the run's trace. */
public final class PassingTimes implements Consumer<Sample> {
  private final Direction direction;
  private final double[] placesM;
  private final double[] timesS;
  private int next;
  private double lastM;
  private double lastS;

  /** The places are travel positions, in rising order. */
  public PassingTimes(Direction direction, double[] placesM) {
    this.direction = direction;
    this.placesM = placesM.clone();
    timesS = new double[placesM.length];
    lastM = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void accept(Sample sample) {
    double atM = direction.travelM(sample.positionM);
    for (; next < placesM.length && placesM[next] <= atM; next++) {
      double overshot =
          lastM == Double.NEGATIVE_INFINITY ? 0 : (atM - placesM[next]) / (atM - lastM);
      timesS[next] = sample.timeS - overshot * (sample.timeS - lastS);
    }
    lastM = atM;
    lastS = sample.timeS;
  }

  /** A place beyond the end of the run is given the time of arrival. */
  public double timeS(int place) {
    return place < next ? timesS[place] : lastS;
  }
}
