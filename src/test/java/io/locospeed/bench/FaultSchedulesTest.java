package io.locospeed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.testing.FaultyNetwork;
import io.locospeed.testing.Pair;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import io.locospeed.transport.Message;
import io.locospeed.transport.Rejected;
import io.locospeed.transport.SignalMap;
import io.locospeed.transport.StateDecoder;
import io.locospeed.transport.TcmsMessages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Seeded mixes of link faults, restarts, sensor faults and commands. {@code -Druns} sets how many.
 */
class FaultSchedulesTest {
  private static final double SIGNAL_M = 400;
  private static final double STEP_S = 0.05;

  /** The state time-out, and the longest that the schedules hold a message back. */
  private static final double FRESH_S = 0.25;

  private static final double LATEST_S = 0.6;

  @Test
  void noScheduleGivesStaleTractionAnUncommandedEngagementOrAPassedRed() {
    List<Schedule> runs =
        LongStream.rangeClosed(1, Long.getLong("runs", 50))
            .parallel()
            .mapToObj(Schedule::new)
            .map(Schedule::play)
            .toList();
    long engagements = runs.stream().mapToLong(run -> run.engagements).sum();
    long held = runs.stream().filter(run -> run.heldAtRed).count();
    System.out.println(
        runs.size()
            + " schedules: "
            + engagements
            + " engagements, "
            + held
            + " stops at the red.");
    assertThat(runs.stream().flatMap(run -> run.findings.stream().limit(1))).isEmpty();
    assertThat(engagements).isGreaterThan(runs.size());
    assertThat(held).isGreaterThan(runs.size() / 10);
  }

  private static final class Schedule {
    private final long seed;
    private final Random random;
    private final double redS;
    private final Tamper tamper = new Tamper(Journey.open());
    private final NavigableMap<Double, Runnable> mendings = new TreeMap<>();
    private final Map<Long, String> payloads = new HashMap<>();
    private final Map<Long, Double> arrivalsS = new HashMap<>();
    private final List<String> findings = new ArrayList<>();
    private Pair pair;
    private double nowS;
    private double engageS = Double.NaN;
    private double tamperedS = Double.NEGATIVE_INFINITY;
    private boolean mustStop;
    private boolean heldAtRed;
    private int engagements;

    Schedule(long seed) {
      this.seed = seed;
      random = new Random(seed * 7919);
      redS = 1 + 15 * random.nextDouble();
    }

    Schedule play() {
      pair =
          new Pair(
              "seed=" + seed,
              "signal_changes=[{signal_m: 400, aspect: red, after_s: " + redS + "}]");
      boolean picturesOnly = random.nextBoolean();
      pair.startPlant(message -> picturesOnly && message.topic().endsWith("command"))
          .plant
          .startAt(10);
      startController();
      double faultsPerS = 0.1 + 0.5 * random.nextDouble();
      for (nowS = 0; nowS < 50; nowS += STEP_S) {
        while (!mendings.isEmpty() && mendings.firstKey() <= nowS) {
          mendings.pollFirstEntry().getValue().run();
        }
        if (nowS < 25 && random.nextDouble() < faultsPerS * STEP_S) {
          fault();
        }
        if (random.nextDouble() < 0.4 * STEP_S) {
          pair.desk.send("command", "{'action': 'engage'}");
        }
        Mode before = pair.demand.mode();
        double beforeM = pair.truth.positionM;
        pair.step();
        check(before, beforeM);
      }
      pair = null;
      payloads.clear();
      arrivalsS.clear();
      return this;
    }

    private void startController() {
      pair.startController(message -> false).controlNetwork.delivering = this::delivered;
      engageS = Double.NaN;
    }

    private void lasting(Consumer<Boolean> fault) {
      fault.accept(true);
      mendings.put(nowS + 0.1 + 4 * random.nextDouble(), () -> fault.accept(false));
    }

    private void fault() {
      FaultyNetwork end = random.nextBoolean() ? pair.controlNetwork : pair.plantNetwork;
      FaultyNetwork plant = pair.plantNetwork;
      double size = random.nextDouble();
      switch (random.nextInt(13)) {
        case 0 -> lasting(on -> end.lossShare = on ? size : 0);
        case 1 -> lasting(on -> end.delayS = on ? size * LATEST_S / 2 : 0);
        case 2 -> lasting(on -> end.jitterS = on ? size * LATEST_S / 2 : 0);
        case 3 -> lasting(on -> end.duplicateShare = on ? size : 0);
        case 4 -> lasting(on -> pair.controlNetwork.link.cut(on));
        case 5 -> lasting(plant.link::cut);
        case 6 -> lasting(pair::brokerDown);
        case 7 -> pair.plant.restart();
        case 8 -> {
          pair.controlNetwork.link.cut(true);
          startController();
        }
        case 9 -> lasting(tamper::freeze);
        case 10 -> lasting(on -> tamper.offsetPosition(on ? 200 * size - 100 : 0));
        case 11 ->
            pair.desk.send(
                "command", size < 0.5 ? "{'action': 'disengage'}" : "{'action': 'advise'}");
        default -> pair.desk.send("command", "{'action': 'engage'}", true);
      }
    }

    /** Notes what reaches the controller, and puts the sensor faults in. */
    private Message delivered(Message message) {
      if (message.topic().endsWith("command")
          && !message.retained()
          && message.text().contains("engage")) {
        engageS = message.text().contains("disengage") ? Double.NaN : nowS;
      }
      if (!message.topic().endsWith("state")) {
        return message;
      }
      TrainState state;
      try {
        state =
            new StateDecoder(SignalMap.standard(pair.topics), Direction.UP, false)
                .decode(message, 0);
      } catch (Rejected e) {
        throw new AssertionError(e);
      }
      if (!message.text().equals(payloads.put(state.seq, message.text()))) {
        arrivalsS.put(state.seq, nowS);
      }
      if (!tamper.apply(state)) {
        return message;
      }
      tamperedS = nowS;
      return TcmsMessages.state(pair.topics, state);
    }

    private void check(Mode before, double beforeM) {
      boolean auto = pair.demand.mode() == Mode.AUTO;
      if (pair.demand.forceN > 0 && nowS - arrivalsS.get(pair.ackSeq) > FRESH_S + STEP_S / 2) {
        note("traction without a fresh state");
      }
      if (auto && before != Mode.AUTO) {
        engagements++;
        if (!(nowS - engageS < LATEST_S)) {
          note("an engagement that nobody commanded");
        }
      }
      // The red binds once the train is in auto on true readings, with room to stop at 0.8 m/s².
      double speedMps = pair.truth.speedMps;
      double roomM = SIGNAL_M - pair.truth.positionM - 2 * speedMps - speedMps * speedMps / 1.6;
      mustStop =
          auto && nowS > tamperedS + 1 && (mustStop || (nowS > redS + LATEST_S && roomM > 0));
      if (mustStop && beforeM < SIGNAL_M && pair.truth.positionM >= SIGNAL_M) {
        note("a red passed in auto");
      }
      heldAtRed |= mustStop && speedMps == 0 && roomM < 20;
    }

    private void note(String finding) {
      findings.add(Numbers.format("seed %d at %.2f s: %s", seed, nowS, finding));
    }
  }
}
