package io.locospeed.ownlaw;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.LawFailure;
import io.locospeed.control.law.LawSignals;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** Runs the instances of one user's law, and ends those that are left. Any thread may call it. */
public final class LawHost implements Supplier<ControlLaw>, AutoCloseable {

  static final int MOST_TRACED = 32;

  final boolean realTime;
  final double timeoutS;
  final LongAdder lateCycles = new LongAdder();

  private final Supplier<ControlLaw> instances;
  private final Set<LawThread> running = ConcurrentHashMap.newKeySet();
  private final Set<String> traced = new CopyOnWriteArraySet<>();

  /**
   * In real time no cycle waits for a late answer. Otherwise each does, so a run repeats exactly.
   */
  public LawHost(Supplier<ControlLaw> instances, boolean realTime, double timeoutS) {
    this.instances = instances;
    this.realTime = realTime;
    this.timeoutS = timeoutS;
  }

  /** How long a law may take to answer. In real time it is as long as a TCMS obeys a demand. */
  public static double usualTimeoutS(boolean realTime) {
    return realTime ? 0.5 : 10;
  }

  /** An instance that cannot hold up its loop for longer than the time-out. */
  @Override
  public ControlLaw get() {
    return new GuardedLaw(this);
  }

  LawThread start() {
    LawThread law = new LawThread(instances);
    running.add(law);
    return law;
  }

  void end(LawThread law) {
    law.close();
    running.remove(law);
  }

  void noteTraced(String name) {
    if (traced.size() < MOST_TRACED) {
      traced.add(name);
    }
  }

  /** The names of the inner values that any instance has told. */
  public List<String> traced() {
    return List.copyOf(traced);
  }

  /** The same after one step of a spare instance, with a made-up train that is cruising. */
  public List<String> probe() {
    LawSignals in = new LawSignals((name, value) -> {});
    in.stepS = 0.02;
    in.speedMps = 10;
    in.referenceMps = 10;
    in.toStopM = 1000;
    in.inertiaKg = 500e3;
    in.loadN = 10e3;
    in.lastForceN = in.loadN;
    in.maxTractionN = 200e3;
    in.maxBrakeN = 400e3;
    GuardedLaw spare = new GuardedLaw(this);
    try {
      double unused = spare.step(in);
    } catch (LawFailure e) {
      // The run will meet the same failure, and report it.
    }
    spare.close();
    return traced();
  }

  /** How many cycles kept the last force, for want of an answer. */
  public long lateCycles() {
    return lateCycles.sum();
  }

  @Override
  public void close() {
    running.forEach(this::end);
  }
}
