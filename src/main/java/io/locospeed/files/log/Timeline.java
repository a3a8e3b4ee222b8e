package io.locospeed.files.log;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts readings on one rising time from zero: drops repeats and strays, and marks the gaps. */
final class Timeline implements Stage {
  /** A reading is judged with so many of those after it in view. */
  private static final int LOOK_AHEAD = 3;

  /** The usual step is taken from so many at the start. */
  private static final int FIRST_STEPS = 500;

  /**
   * A clock that goes back further than this, or to its start, has been set. Less is an overlap in
   * the export.
   */
  private static final double CLOCK_SET_S = 600;

  /** In a log of changes, a moving train always has something to tell within this time. */
  private static final double QUIET_S = 30;

  private final Source source;
  private final Inputs inputs;
  private final Findings findings;
  private final Stage next;
  private final boolean changes;
  private final Deque<Reading> waiting = new ArrayDeque<>();

  private boolean started;
  private double originS = Double.NaN;
  private double lastS = Double.NEGATIVE_INFINITY;
  private double lastMps = Double.NaN;
  private double usualStepS;

  /** In a log with a row for each so many metres: that distance. */
  private double rowM;

  private double lastM = Double.NaN;
  private int clockSets;

  Timeline(
      Source source,
      LogOptions options,
      boolean changes,
      Inputs inputs,
      Findings findings,
      Stage next) {
    this.source = source;
    this.changes = changes;
    this.inputs = inputs;
    this.findings = findings;
    this.next = next;
    findings.gapThresholdS = options.maxGapS();
  }

  @Override
  public void accept(Reading reading) {
    waiting.add(reading);
    if (started || waiting.size() > FIRST_STEPS) {
      release(LOOK_AHEAD);
    }
  }

  @Override
  public void end() {
    release(0);
    next.end();
  }

  private void release(int kept) {
    if (!started) {
      started = true;
      learnSteps();
    }
    while (waiting.size() > kept) {
      judge(waiting.remove());
    }
  }

  private void learnSteps() {
    double[] times = waiting.stream().mapToDouble(reading -> reading.timeS).toArray();
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .filter(s -> s != 0)
            .sorted()
            .toArray();

    double[] forward = DoubleStream.of(steps).filter(step -> step > 0).toArray();
    usualStepS = forward.length == 0 ? 1 : forward[(forward.length - 1) * 3 / 4];
    if (Double.isNaN(findings.gapThresholdS)) {
      findings.gapThresholdS = Math.max(3 * usualStepS, changes ? QUIET_S : 1);
      double[] placesM =
          waiting.stream().mapToDouble(reading -> reading.get(Channel.POSITION)).toArray();
      double[] movesM =
          IntStream.range(1, placesM.length)
              .mapToDouble(i -> Math.abs(placesM[i] - placesM[i - 1]))
              .sorted()
              .toArray();
      boolean even =
          movesM.length > 0 && movesM[movesM.length * 9 / 10] < 1.02 * movesM[movesM.length / 10];
      rowM = even ? movesM[movesM.length / 2] : 0;
    }
  }

  private void judge(Reading reading) {
    double timeS = reading.timeS;
    int earlier = 0;
    int alsoBack = 0;
    Iterator<Reading> ahead = waiting.iterator();
    for (int i = 0; i < LOOK_AHEAD && ahead.hasNext(); i++) {
      double aheadS = ahead.next().timeS;
      earlier += aheadS < timeS && aheadS > lastS ? 1 : 0;
      alsoBack += aheadS > timeS && aheadS <= lastS ? 1 : 0;
    }
    boolean clockSet = alsoBack == LOOK_AHEAD && (timeS < lastS - CLOCK_SET_S || timeS <= originS);
    if (clockSet) {
      if (++clockSets <= 3) {
        inputs.notice(
            new Place(source, reading.line),
            "the clock goes back here. What follows is joined on after a gap of unknown length.");
      }
      originS += timeS - lastS - usualStepS;
      lastS = timeS - usualStepS;
    } else if (timeS == lastS) {
      findings.drop(reading.row, "it repeats the time of the row before");
      return;
    } else if (timeS < lastS
        || earlier >= 2
        || (earlier == 1 && timeS - lastS > findings.gapThresholdS)) {
      findings.drop(reading.row, "its time is out of order");
      return;
    }
    boolean first = Double.isNaN(originS);
    originS = first ? timeS : originS;
    // Rounded, or an epoch's last bits would show as jitter.
    reading.timeS = Math.rint((timeS - originS) * 1e6) / 1e6;
    boolean standing = changes && lastMps == 0;
    // A slow train takes long from one row to the next, unless its speeds show that it stood.
    boolean crawled =
        Math.abs(reading.get(Channel.POSITION) - lastM) < 1.5 * rowM
            && !((lastMps + reading.get(Channel.SPEED)) / 2 * (timeS - lastS) > 2 * rowM);
    lastM = reading.get(Channel.POSITION);
    reading.afterGap =
        clockSet
            || (!first && timeS - lastS > findings.gapThresholdS + 1e-6 && !standing && !crawled);
    if (reading.afterGap) {
      findings.gap(reading.line, lastS - originS, reading.timeS);
    }
    lastS = timeS;
    lastMps = Double.isNaN(reading.get(Channel.SPEED)) ? lastMps : reading.get(Channel.SPEED);
    next.accept(reading);
  }
}
