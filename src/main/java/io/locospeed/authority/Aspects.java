package io.locospeed.authority;

import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.route.Signal;
import java.util.List;

/**
 * The signals that face one train. What a signal showed as the head passed it stays in force, so
 * one that goes to red behind the train does not stop it, unless the train sets back. For one
 * thread; allocates nothing.
 */
public final class Aspects {
  private final List<Signal> signals;
  private final double[] placesM;
  private final Aspect[] shown;
  private final Aspect[] passedAt;
  private int passed;

  public Aspects(Journey journey) {
    signals = journey.signals();
    shown = signals.stream().map(Signal::aspect).toArray(Aspect[]::new);
    passedAt = shown.clone();
    placesM =
        signals.stream().mapToDouble(s -> journey.direction().travelM(s.positionM())).toArray();
  }

  /** A red that was overrun holds the train until it clears. */
  public void change(double positionM, Aspect aspect) {
    for (int i = 0; i < shown.length; i++) {
      if (signals.get(i).isAt(positionM)) {
        shown[i] = aspect;
        passedAt[i] = passedAt[i] == Aspect.RED ? aspect : passedAt[i];
      }
    }
  }

  /**
   * Moves the head, and says how many signals it has passed: fewer than none if it has set back.
   */
  public int moveTo(double travelM) {
    int before = passed;
    for (; passed < placesM.length && placesM[passed] < travelM; passed++) {
      passedAt[passed] = shown[passed];
    }
    while (passed > 0 && placesM[passed - 1] >= travelM) {
      passed--;
    }
    return passed - before;
  }

  /**
   * Takes each red behind the head as passed with the signaller's leave, which is under caution.
   * Leave is given at a stand, so on the move the last signal passed is left as it is.
   */
  public void authorisePassed(boolean atRest) {
    for (int i = 0; i < passed - (atRest ? 0 : 1); i++) {
      passedAt[i] = passedAt[i] == Aspect.RED ? Aspect.YELLOW : passedAt[i];
    }
  }

  public int count() {
    return shown.length;
  }

  /** How many are behind the head, which is also the index of the next. */
  public int passed() {
    return passed;
  }

  /** The aspect that the train has to obey. */
  public Aspect aspect(int index) {
    return index < passed ? passedAt[index] : shown[index];
  }

  /** Infinite for the one after the last. */
  public double travelM(int index) {
    return index < placesM.length ? placesM[index] : Double.POSITIVE_INFINITY;
  }

  public boolean isEntry(int index) {
    return signals.get(index).entry();
  }

  List<Aspect> shown() {
    return List.of(shown);
  }
}
