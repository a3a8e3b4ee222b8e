package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.loop.ControlLoop;
import io.locospeed.physics.Units;
import io.locospeed.planning.Replanner;
import io.locospeed.route.Phase;
import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.study.Baselines;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Peer;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import io.locospeed.train.Mode;
import io.locospeed.transport.ControlNode;
import io.locospeed.transport.ControlOptions;
import io.locospeed.transport.MemoryNetwork;
import io.locospeed.transport.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowingTest {
  private static final String LEG = "config/scenarios/irmak-yahsihan.yaml";

  @TempDir Path folder;

  @Test
  void plansAgainForANewRestrictionAndItsRecordingVerifies() {
    Cli run =
        Cli.run(
            folder,
            "run",
            LEG,
            "--time",
            "1560",
            "--record",
            "--json",
            "--set",
            "restriction_changes=[{from_m: 76000, to_m: 76600, limit_kmh: 20, passing_m: 73000}]");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("max_overspeed_kmh").doubleValue()).isZero();
    JsonNode verified =
        Cli.run(
                folder.resolve("again"),
                "replay",
                folder.resolve("recording.csv").toString(),
                "--mode",
                "verify",
                "--json")
            .json();
    assertThat(verified.get("mismatches").intValue()).isZero();
    assertThat(verified.get("cycles").intValue()).isGreaterThan(1550 * 50);
  }

  @Test
  void aRestrictionHoldsWithNoTimetableToo() {
    Rows rows = new Rows();
    assertThat(
            Simulation.run(
                    Trip.load(
                        LEG,
                        "restriction_changes=[{from_m: 76000, to_m: 76600, limit_kmh: 20, after_s: 100}]"),
                    rows)
                .passed())
        .isTrue();
    assertThat(rows.max(76_000, 76_900, Rows.Point::kmh)).isBetween(18.0, 20.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"timetable.time_s=950", "driver.reaction_s=2"})
  void obeysSignalsOnAPlanAndByAdvice(String setting) {
    assertThat(
            Simulation.run(Trip.load("config/scenarios/changing-signals.yaml", setting), s -> {})
                .violations())
        .isEmpty();
  }

  @Test
  void theLoopGoesOnWhileAPlanIsMade() {
    Scenario scenario = Trip.load(LEG, "timetable.time_s=1500");
    List<Runnable> jobs = new ArrayList<>();
    PlantIo plant = new PlantIo(scenario, s -> {});
    ControlLoop loop =
        new ControlLoop(plant, new Replanner(scenario, scenario.newController(), jobs::add));
    for (int cycle = 1; loop.cycle(); cycle++) {
      if (cycle % 150 == 0 && !jobs.isEmpty()) {
        jobs.remove(0).run();
      }
      assertThat(jobs.size()).isLessThanOrEqualTo(1);
    }
    assertThat(plant.result().passed()).isTrue();
  }

  @Test
  void adviceIsSteadyAndEarlyAndDemandsNoForce() {
    Scenario scenario =
        Trip.load(LEG, "timetable.time_s=1500", "driver.reaction_s=2", "plant.mass_scale=1.1");
    List<Double> changesS = new ArrayList<>();
    List<Phase> phases = new ArrayList<>();
    List<Double> warningsS = new ArrayList<>();
    double[] announcedS = {Double.NaN};
    RunResult run =
        Simulation.run(
            scenario,
            s -> {},
            controller ->
                (state, demand) -> {
                  controller.step(state, demand);
                  assertThat(
                          demand.forceN == 0 && !demand.brakes() && demand.mode() == Mode.ADVISORY)
                      .isTrue();
                  Phase now = demand.advice.now;
                  if (now != null && (phases.isEmpty() || now != phases.get(phases.size() - 1))) {
                    phases.add(now);
                    changesS.add(state.timeS);
                    if (now == Phase.BRAKE) {
                      warningsS.add(state.timeS - announcedS[0]);
                    }
                  }
                  announcedS[0] =
                      demand.advice.next != Phase.BRAKE
                          ? Double.NaN
                          : Double.isNaN(announcedS[0]) ? state.timeS : announcedS[0];
                });
    assertThat(run.violations()).isEmpty();
    assertThat(phases)
        .startsWith(Phase.POWER)
        .contains(Phase.HOLD, Phase.COAST, Phase.BRAKE)
        .hasSizeLessThan(30);
    assertThat(
            IntStream.range(1, phases.size() - 1)
                .filter(i -> phases.get(i) != Phase.BRAKE)
                .mapToObj(i -> changesS.get(i) - changesS.get(i - 1)))
        .allMatch(s -> s >= 6);
    assertThat(warningsS).isNotEmpty().allMatch(s -> s > 5);
    assertThat(run.energy().netJ(scenario.actual().drive()) / Units.KWH)
        .isLessThan(0.95 * Baselines.of(scenario, run).get(1).value());
  }

  @Test
  void adviceIsPublishedAndCallsForTheAirBrakeBeforeADescent() {
    Scenario scenario = Trip.load("config/scenarios/long-descent.yaml");
    MemoryNetwork network = new MemoryNetwork();
    Peer peer = new Peer(network, "cab", "advice", "demand");
    ControlNode node =
        new ControlNode(
            scenario,
            new Replanner(scenario, scenario.newController(), Runnable::run),
            ControlOptions.standard(new Topics("cab"), false, true),
            new VirtualClock());
    node.connect(network);
    node.begin();
    peer.send("command", "{'action': 'advise'}");
    for (int i = 0; i < 400; i++) {
      peer.state(i, i * 0.1, 16, 2200 + 1.6 * i);
    }
    assertThat(peer.all("demand"))
        .hasSize(400)
        .allMatch(
            d ->
                d.get("mode").asText().equals("advisory")
                    && d.get("force_n").doubleValue() == 0
                    && d.get("train_brake").doubleValue() == 0);
    JsonNode call =
        peer.all("advice").stream()
            .filter(a -> a.get("air_brake").doubleValue() > 0)
            .findFirst()
            .orElseThrow();
    // The dynamic brake runs out when half of the train is on the slope, with the head at 2,670 m.
    assertThat(2200 + 1.6 * call.get("ack_seq").intValue()).isBetween(2400.0, 2600.0);
    assertThat(call.at("/next/distance_m").doubleValue()).isPositive();
  }
}
