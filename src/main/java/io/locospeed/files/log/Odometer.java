package io.locospeed.files.log;

import io.locospeed.physics.Earth;
import io.locospeed.physics.Units;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns positions, along the line or on the globe, into the distance covered. It leaves out spikes
 * that no train could make, and does not count the jitter of a train that stands.
 */
final class Odometer implements Stage {
  /**
   * A position that is off for no more than so many readings is a spike. Longer, it has been reset.
   */
  private static final int LOOK_AHEAD = 12;

  private static final double FASTEST_MPS = 600 * Units.KMH;
  private static final double NOISE_M = 40;

  /** A move counts once it is this long, so that jitter does not add up. */
  private static final double STRIDE_M = 15;

  private static final double STRIDE_DEVIATIONS = 12;

  private final boolean onGlobe;
  private final double resolutionM;
  private final Findings findings;
  private final Stage next;
  private final Deque<Reading> waiting = new ArrayDeque<>();

  private @Nullable Reading good;
  private @Nullable Reading anchor;
  private double changedS;
  private double anchorDistanceM;
  private double distanceM;
  private double paceMps = FASTEST_MPS;

  Odometer(boolean onGlobe, double resolutionM, Findings findings, Stage next) {
    this.onGlobe = onGlobe;
    this.resolutionM = resolutionM;
    this.findings = findings;
    this.next = next;
  }

  @Override
  public void accept(Reading reading) {
    waiting.add(reading);
    if (waiting.size() > LOOK_AHEAD) {
      measure(waiting.remove());
    }
  }

  @Override
  public void end() {
    while (!waiting.isEmpty()) {
      measure(waiting.remove());
    }
    next.end();
  }

  private boolean placed(Reading reading) {
    return onGlobe ? reading.trackM != null : !Double.isNaN(reading.get(Channel.POSITION));
  }

  private void measure(Reading reading) {
    if (placed(reading)) {
      Reading last = good;
      boolean spike;
      if (last == null) {
        // The first position has only those after it to go by.
        changedS = reading.timeS;
        List<Reading> later = waiting.stream().filter(this::placed).limit(3).toList();
        spike = later.size() == 3 && later.stream().noneMatch(other -> reachable(reading, other));
        anchor = reading;
      } else if (reachable(last, reading)) {
        spike = false;
      } else {
        spike =
            waiting.isEmpty()
                || waiting.stream().anyMatch(other -> placed(other) && reachable(last, other));
        if (!spike) {
          // The count of kilometres starts anew here. The step is no distance that the train ran.
          findings.spike(reading.line);
          distanceM +=
              Math.min(paceMps, speedOr(reading, paceMps))
                  * (reading.afterGap || paceMps == FASTEST_MPS ? 0 : reading.timeS - last.timeS);
          anchor = reading;
          anchorDistanceM = distanceM;
        }
      }
      if (spike) {
        findings.spike(reading.line);
      } else {
        advance(reading, last);
      }
    }
    next.accept(reading);
  }

  private void advance(Reading reading, @Nullable Reading last) {
    Reading from = Objects.requireNonNull(anchor);
    double movedM = apartM(from, reading);
    if (last != null && apartM(last, reading) > 0) {
      changedS = reading.timeS;
    }
    distanceM = Math.max(distanceM, anchorDistanceM + movedM);
    if (movedM >= STRIDE_M + STRIDE_DEVIATIONS * reading.noiseM) {
      paceMps = movedM / (reading.timeS - from.timeS);
      anchor = reading;
      anchorDistanceM += movedM;
    }
    good = reading;
    reading.distanceM = distanceM;
    reading.positionM = onGlobe ? distanceM : reading.get(Channel.POSITION);
  }

  private boolean reachable(Reading from, Reading to) {
    // A position that is written more often than it is measured stands still, and then leaps.
    double sinceS = to.timeS - changedS;
    // Four times the logged speed, so that a wrong unit is reported as that and not as spikes.
    double loggedMps = 4 * Math.max(speedOr(from, 0), speedOr(to, 0));
    boolean logged = !Double.isNaN(to.get(Channel.SPEED));
    double ownMps = paceMps == FASTEST_MPS && logged ? 0 : 1.5 * paceMps;
    double possibleMps =
        Math.min(
            FASTEST_MPS, Math.max(loggedMps, ownMps) + 5 + Math.min(sinceS, to.timeS - from.timeS));
    return apartM(from, to) <= possibleMps * sinceS + NOISE_M + resolutionM;
  }

  private static double speedOr(Reading reading, double fallback) {
    double speedMps = reading.get(Channel.SPEED);
    return Double.isNaN(speedMps) ? fallback : Math.abs(speedMps);
  }

  private double apartM(Reading one, Reading other) {
    return onGlobe
        ? Earth.distanceM(
            Objects.requireNonNull(one.trackM), 0, Objects.requireNonNull(other.trackM), 0)
        : Math.abs(other.get(Channel.POSITION) - one.get(Channel.POSITION));
  }
}
