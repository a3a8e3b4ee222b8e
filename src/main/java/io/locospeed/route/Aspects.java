package io.locospeed.route;

import java.util.stream.Stream;

/**
 * The aspects that one train has to obey. What a signal showed as the head passed it stays in
 * force, so one that goes to red behind the train does not stop it. For one thread; allocates
 * nothing.
 */
public final class Aspects {
  /** No braking curve is longer than this, so a signal further off is not looked at. */
  public static final double SIGHT_M = 12_000;

  private final Signal[] signals;
  private final Aspect[] aspects;
  private final double[] placesM;
  private int passed;

  public Aspects(Journey journey) {
    signals = journey.signals().toArray(new Signal[0]);
    aspects = Stream.of(signals).map(Signal::aspect).toArray(Aspect[]::new);
    placesM =
        Stream.of(signals).mapToDouble(s -> journey.direction().travelM(s.positionM())).toArray();
  }

  /** Behind the head, only a red that was overrun can still change. */
  public void change(double positionM, Aspect aspect) {
    for (int i = 0; i < signals.length; i++) {
      if (signals[i].isAt(positionM) && (i >= passed || aspects[i] == Aspect.RED)) {
        aspects[i] = aspect;
      }
    }
  }

  /** Moves the head on, and says whether it has passed a signal. */
  public boolean moveTo(double travelM) {
    int before = passed;
    while (passed < placesM.length && placesM[passed] < travelM) {
      passed++;
    }
    return passed > before;
  }

  /** Puts the head somewhere. A red that is behind it then was passed by someone who might. */
  public void join(double travelM) {
    passed = 0;
    moveTo(travelM);
    for (int i = 0; i < passed; i++) {
      aspects[i] = aspects[i] == Aspect.RED ? Aspect.YELLOW : aspects[i];
    }
  }

  public int count() {
    return signals.length;
  }

  /** Whether there is a signal of this index, and it is behind a position or near enough ahead. */
  public boolean inSight(int index, double travelM) {
    return index < placesM.length && placesM[index] < travelM + SIGHT_M;
  }

  /** How many are behind the head, which is also the index of the next. */
  public int passed() {
    return passed;
  }

  public Aspect aspect(int index) {
    return aspects[index];
  }

  public double travelM(int index) {
    return placesM[index];
  }

  public boolean isEntry(int index) {
    return signals[index].entry();
  }
}
