package io.locospeed.files.log;

import io.locospeed.physics.Numbers;
import io.locospeed.route.MapMatcher;

/**
 * Gives each reading its position on a route's geometry. The position moves on by the distance that
 * the train runs, and is drawn towards each fix that lies on the line, so that it never jumps.
 */
final class LineMatcher implements Stage {
  /**
   * A fix is looked for this near, and further by a share of the distance since the last that
   * fitted.
   */
  private static final double SEARCH_M = 100;

  private static final double WINDOW_SHARE = 0.3;

  /** A correction takes at most this share of the distance run. */
  private static final double CORRECTING_SHARE = 0.5;

  private final MapMatcher matcher;
  private final double way;
  private final Findings findings;
  private final Stage next;
  private double positionM;
  private double distanceM;
  private double unmatchedM;

  LineMatcher(Siting siting, Findings findings, Stage next) {
    matcher = new MapMatcher(siting.line());
    way = siting.way();
    positionM = siting.startM();
    this.findings = findings;
    this.next = next;
    findings.matchedRows = 0;
  }

  @Override
  public void accept(Reading reading) {
    if (!Double.isNaN(reading.distanceM)) {
      double ranM = reading.distanceM - distanceM;
      distanceM = reading.distanceM;
      positionM += way * ranM;
      unmatchedM += ranM;
      if (reading.fixM != null) {
        correct(
            reading.fixM, reading.afterGap ? Double.POSITIVE_INFINITY : CORRECTING_SHARE * ranM);
      }
      reading.positionM = positionM;
    }
    next.accept(reading);
  }

  private void correct(double[] fixM, double mostM) {
    double reachM = SEARCH_M + WINDOW_SHARE * unmatchedM;
    matcher.setFix(fixM);
    matcher.match(positionM - reachM, positionM + reachM);
    if (matcher.offsetM() < Siting.ON_LINE_M && !matcher.atEnd()) {
      positionM = Numbers.slew(positionM, matcher.positionM(), mostM);
      unmatchedM = Math.abs(matcher.positionM() - positionM) / WINDOW_SHARE;
      findings.matchedRows++;
    }
  }

  @Override
  public void end() {
    next.end();
  }
}
