package io.locospeed.replay;

import io.locospeed.files.log.Channel;
import io.locospeed.files.log.Findings;
import io.locospeed.files.log.Reading;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Consist;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts the usable stretches of a log into windows, and takes weighted means over each. The weight
 * falls to zero at both ends, so the noise of the speed there does not pass for acceleration.
 */
final class Windows implements Consumer<Reading> {
  private static final double WINDOW_S = 30;
  private static final double SHORTEST_S = 12;
  private static final double LONGEST_STEP_S = 6;

  /** Below this speed, starting resistance has not faded. */
  private static final double RUNNING_MPS = 6 * Units.KMH;

  /** An air brake is still releasing this long after the log shows it off. */
  private static final double RELEASE_S = 10;

  /** A brake force this large, per kg, is braking and not noise. */
  private static final double BRAKING_N_PER_KG = 0.01;

  /** Enough for any fit. Beyond it every other window is let go. */
  private static final int MAX_WINDOWS = 50_000;

  /**
   * The means over one window.
   *
   * @param neededNPerKg what acceleration, gradient and curves took, per kg of the train's mass
   * @param forceN the recorded effort, less the nominal drag of any tunnel
   * @param forceRateNPerS how fast that was changing
   * @param trust 1 for a full window, and less for a short one, whose means are noisier
   */
  record Window(
      double neededNPerKg,
      double forceN,
      double forceRateNPerS,
      double speedMps,
      double speedSquared,
      double trust) {}

  private final Placement placement;
  private final Consist consist;
  private final LineLoad load;
  private final boolean hasEffort;
  private final boolean frictionLogged;
  private final List<Reading> open = new ArrayList<>();
  private final Map<String, Long> leftOut = new TreeMap<>();
  private List<Window> windows = new ArrayList<>();
  private double frictionOffS = Double.NEGATIVE_INFINITY;
  private long made;
  private long keepEvery = 1;

  Windows(Consist consist, Placement placement, Findings log) {
    this.consist = consist;
    this.placement = placement;
    load = new LineLoad(placement.journey(), consist);
    hasEffort = log.hasEffort();
    frictionLogged = log.has(Channel.FRICTION_BRAKE);
  }

  @Override
  public void accept(Reading reading) {
    frictionOffS = reading.frictionOn() ? reading.timeS + RELEASE_S : frictionOffS;
    String why = whyNot(reading);
    boolean broken =
        reading.afterGap
            || (!open.isEmpty()
                && reading.timeS - open.get(open.size() - 1).timeS > LONGEST_STEP_S);
    if (broken || !why.isEmpty()) {
      close(open.size());
    }
    if (!why.isEmpty()) {
      leftOut.merge(why, 1L, Long::sum);
      return;
    }
    open.add(reading);
    // A window is closed only when enough follows for another, so no scrap is left over.
    if (reading.timeS - open.get(0).timeS >= WINDOW_S + SHORTEST_S) {
      close((int) open.stream().filter(r -> r.timeS - open.get(0).timeS <= WINDOW_S).count());
    }
  }

  private String whyNot(Reading reading) {
    if (reading.timeS <= frictionOffS) {
      return "friction brake";
    }
    if (reading.slip) {
      return "slip";
    }
    if (reading.speedMps < RUNNING_MPS) {
      return "under 6 km/h";
    }
    if (hasEffort && Double.isNaN(reading.forceN)) {
      return "no effort logged";
    }
    // Where the log does not show the air brake, it may be on whenever the driver brakes.
    return !frictionLogged && reading.forceN < -BRAKING_N_PER_KG * consist.massKg()
        ? "braking"
        : "";
  }

  private void close(int count) {
    List<Reading> rows = open.subList(0, count);
    if (count >= 4 && rows.get(count - 1).timeS - rows.get(0).timeS >= SHORTEST_S) {
      keep(window(rows));
    } else if (count > 0) {
      leftOut.merge("in too short or too sparse a stretch", (long) count, Long::sum);
    }
    rows.clear();
  }

  private void keep(Window window) {
    if (made++ % keepEvery == 0) {
      windows.add(window);
    }
    if (windows.size() == MAX_WINDOWS) {
      windows =
          IntStream.range(0, MAX_WINDOWS / 2)
              .mapToObj(i -> windows.get(2 * i))
              .collect(Collectors.toCollection(ArrayList::new));
      keepEvery *= 2;
    }
  }

  private Window window(List<Reading> rows) {
    double startS = rows.get(0).timeS;
    double spanS = rows.get(rows.size() - 1).timeS - startS;
    double weights = 0;
    double needed = 0;
    double force = 0;
    double rate = 0;
    double speed = 0;
    double squared = 0;
    for (int i = 1; i < rows.size(); i++) {
      Reading a = rows.get(i - 1);
      Reading b = rows.get(i);
      double stepS = b.timeS - a.timeS;
      double weight = stepS * Math.sin(Math.PI * ((a.timeS + b.timeS) / 2 - startS) / spanS);
      double meanMps = (a.speedMps + b.speedMps) / 2;
      load.moveTo((placement.travelM(a) + placement.travelM(b)) / 2);
      weights += weight;
      needed +=
          weight
              * ((1 + consist.massFactor()) * (b.speedMps - a.speedMps) / stepS
                  + Units.G * load.gradient()
                  + load.curveNPerKg());
      force += weight * ((hasEffort ? (a.forceN + b.forceN) / 2 : 0) - load.tunnelN(meanMps));
      rate += hasEffort ? weight * (b.forceN - a.forceN) / stepS : 0;
      speed += weight * meanMps;
      squared += weight * meanMps * meanMps;
    }
    return new Window(
        needed / weights,
        force / weights,
        rate / weights,
        speed / weights,
        squared / weights,
        spanS / WINDOW_S);
  }

  List<Window> finish() {
    close(open.size());
    return windows;
  }

  /** How many readings were left out, by the reason. */
  Map<String, Long> leftOut() {
    return leftOut;
  }
}
