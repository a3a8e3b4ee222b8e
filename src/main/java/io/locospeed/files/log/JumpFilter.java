package io.locospeed.files.log;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Earth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes the jumps out of a track of fixes. The velocity from one fix to the next is compared with
 * the median of those around it. Where it differs by more than a train's acceleration and the
 * receiver's noise can explain, the median takes its place.
 */
final class JumpFilter implements Stage {
  private static final double MOST_ACCEL_MPS2 = 1.5;

  /**
   * The median is of so many steps and so long to either side, at least; and of so many at most.
   */
  private static final int LEAST_STEPS = 4;

  private static final double HALF_WINDOW_S = 4;
  private static final int MOST_STEPS = 40;

  /**
   * A jump stands out by this much, and by so many times the usual change from one step to the
   * next.
   */
  private static final double LEAST_JUMP_M = 0.5;

  private static final double USUAL_CHANGES = 3;

  /** The median length of a second difference of white noise in a plane, in standard deviations. */
  private static final double CHANGE_DEVIATIONS = 2.9;

  /**
   * A fix that is written again for no longer than this has been held, unless the train is at rest.
   */
  private static final double HELD_S = 2.5;

  /**
   * A speed that changes by this much from step to step, in over a tenth of them, is not a train's.
   */
  private static final double WILD_MPS = 20;

  /** The way from one new fix to the next, with the readings up to it. */
  @SuppressWarnings("ArrayRecordComponent") // No two are compared.
  private record Step(double fromS, double toS, double[] velocityMps, List<Reading> readings) {
    double lengthS() {
      return toS - fromS;
    }
  }

  private final Source source;
  private final Inputs inputs;
  private final Findings findings;
  private final Stage next;
  private final List<Step> steps = new ArrayList<>();
  private List<Reading> waiting = new ArrayList<>();
  private double @Nullable [] lastFixM;
  private double[] trackM = new double[3];
  private double lastS;
  private int judged;
  private long allSteps;
  private long wildSteps;

  JumpFilter(Source source, Inputs inputs, Findings findings, Stage next) {
    this.source = source;
    this.inputs = inputs;
    this.findings = findings;
    this.next = next;
  }

  @Override
  public void accept(Reading reading) {
    if (reading.afterGap) {
      flush();
    }
    double[] fixM = point(reading);
    if (Arrays.equals(fixM, lastFixM) && reading.timeS - lastS > HELD_S && cannotHaveStopped()) {
      fixM = null; // A receiver that has lost the sky may repeat its last fix.
    }
    reading.fixM = fixM;
    waiting.add(reading);
    double[] beforeM = lastFixM;
    if (fixM != null
        && (beforeM == null
            || (steps.isEmpty() && reading.timeS - lastS > findings.gapThresholdS + HELD_S))) {
      begin(reading, fixM, beforeM);
    } else if (fixM != null
        && beforeM != null
        && (!Arrays.equals(fixM, beforeM) || reading.timeS - lastS > HELD_S)) {
      step(reading.timeS, fixM, beforeM);
    } else if (waiting.size() > 100 * MOST_STEPS || (beforeM == null && fixM == null)) {
      flush();
    }
    while (steps.size() - judged > MOST_STEPS) {
      judge();
    }
  }

  private boolean cannotHaveStopped() {
    return steps.size() > 1
        && steps.subList(steps.size() - 2, steps.size()).stream()
            .allMatch(
                step ->
                    apartMps(step, new double[3]) > MOST_ACCEL_MPS2 * (step.lengthS() + HELD_S));
  }

  /** Nothing is known of the way to a first fix, or to one after a gap. */
  private void begin(Reading reading, double[] fixM, double @Nullable [] beforeM) {
    for (int axis = 0; axis < 3; axis++) {
      trackM[axis] += fixM[axis] - (beforeM == null ? 0 : beforeM[axis]);
    }
    reading.trackM = trackM.clone();
    lastFixM = fixM;
    lastS = reading.timeS;
    passWaiting();
  }

  private void step(double timeS, double[] fixM, double[] beforeM) {
    double[] velocityMps = new double[3];
    Arrays.setAll(velocityMps, axis -> (fixM[axis] - beforeM[axis]) / (timeS - lastS));
    steps.add(new Step(lastS, timeS, velocityMps, waiting));
    waiting = new ArrayList<>();
    lastFixM = fixM;
    lastS = timeS;
  }

  /** A receiver with no fix writes zeros. */
  private static double @Nullable [] point(Reading reading) {
    double latitude = reading.get(Channel.LATITUDE);
    double longitude = reading.get(Channel.LONGITUDE);
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)
        || (latitude == 0 && longitude == 0)) {
      return null;
    }
    double[] pointM = new double[3];
    Earth.toPoint(latitude, longitude, pointM, 0);
    return pointM;
  }

  private void judge() {
    Step step = steps.get(judged);
    int from = judged;
    int to = judged;
    while (from > 0
        && (judged - from < LEAST_STEPS
            || steps.get(from).fromS() > step.fromS() - HALF_WINDOW_S)) {
      from--;
    }
    while (to < steps.size() - 1
        && (to - judged < LEAST_STEPS || steps.get(to).toS() < step.toS() + HALF_WINDOW_S)) {
      to++;
    }
    List<Step> window = steps.subList(from, to + 1);
    double[] usualMps = new double[3];
    Arrays.setAll(usualMps, axis -> median(window.size(), i -> window.get(i).velocityMps()[axis]));
    double changeM =
        median(
            window.size() - 1,
            i ->
                apartMps(window.get(i), window.get(i + 1).velocityMps()) * window.get(i).lengthS());
    double halfWindowS =
        Math.max(
            step.fromS() - window.get(0).fromS(), window.get(window.size() - 1).toS() - step.toS());
    double offM = apartMps(step, usualMps) * step.lengthS();
    boolean jumps =
        window.size() > 2
            && offM
                > MOST_ACCEL_MPS2 * halfWindowS / 2 * step.lengthS()
                    + LEAST_JUMP_M
                    + USUAL_CHANGES * changeM;
    if (jumps) {
      findings.jump(step.readings().get(step.readings().size() - 1).line, offM);
    }
    allSteps++;
    wildSteps +=
        judged > 0
                && apartMps(step, steps.get(judged - 1).velocityMps())
                    > WILD_MPS + 3 * step.lengthS()
            ? 1
            : 0;
    release(step, jumps ? usualMps : step.velocityMps(), changeM / CHANGE_DEVIATIONS);
    if (++judged > MOST_STEPS) {
      steps.remove(0);
      judged--;
    }
  }

  private void release(Step step, double[] velocityMps, double noiseM) {
    double[] startM = trackM;
    for (Reading reading : step.readings()) {
      trackM = new double[3];
      Arrays.setAll(
          trackM, axis -> startM[axis] + velocityMps[axis] * (reading.timeS - step.fromS()));
      reading.trackM = reading.fixM == null ? null : trackM;
      reading.noiseM = noiseM;
      next.accept(reading);
    }
    trackM = trackM.clone();
  }

  private static double apartMps(Step step, double[] velocityMps) {
    return Earth.distanceM(step.velocityMps(), 0, velocityMps, 0);
  }

  private static double median(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    Arrays.sort(values);
    return count == 0 ? 0 : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }

  private void flush() {
    while (judged < steps.size()) {
      judge();
    }
    steps.clear();
    judged = 0;
    waiting.forEach(reading -> reading.trackM = reading.fixM == null ? null : trackM.clone());
    passWaiting();
    lastS = Double.NEGATIVE_INFINITY;
  }

  private void passWaiting() {
    waiting.forEach(next);
    waiting.clear();
  }

  @Override
  public void end() {
    flush();
    if (wildSteps > Math.max(4, allSteps / 10)) {
      inputs.warn(
          source.whole(),
          "no train accelerates like these positions, so the speed is not to be trusted. The time may be a row count: check it, or name another with --column time=HEADER.");
    }
    next.end();
  }
}
