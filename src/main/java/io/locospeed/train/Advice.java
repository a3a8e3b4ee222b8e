package io.locospeed.train;

import io.locospeed.route.Phase;
import org.jspecify.annotations.Nullable;

/** What the driver should do now and next. One instance is reused. */
public final class Advice {
  /** Null where there is nothing to advise. */
  public @Nullable Phase now;

  /** The speed to reach or to hold in this phase. */
  public double targetMps;

  /** The speed that the plan has here. */
  public double planMps;

  /** Null at the destination. */
  public @Nullable Phase next;

  public double nextTargetMps;
  public double nextM;
  public double nextS;

  /** Above zero if the train is late; NaN if it has no timetable. */
  public double lateS = Double.NaN;

  /** The share of full service that is called for. */
  public double airBrake;

  /** Whether the train is to pull on purpose while a slow air brake stays on. */
  public boolean againstBrake;

  public Urgency urgency = Urgency.NORMAL;

  /** What a zone or a rule leaves of the traction and the dynamic brake; infinite elsewhere. */
  public double mostTractionN = Double.POSITIVE_INFINITY;

  public double mostDynamicN = Double.POSITIVE_INFINITY;

  public void set(Advice other) {
    now = other.now;
    targetMps = other.targetMps;
    planMps = other.planMps;
    next = other.next;
    nextTargetMps = other.nextTargetMps;
    nextM = other.nextM;
    nextS = other.nextS;
    lateS = other.lateS;
    airBrake = other.airBrake;
    urgency = other.urgency;
    mostTractionN = other.mostTractionN;
    mostDynamicN = other.mostDynamicN;
    againstBrake = other.againstBrake;
  }
}
