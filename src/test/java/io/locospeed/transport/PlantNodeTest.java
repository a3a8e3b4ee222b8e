package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.runtime.VirtualClock;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Peer;
import io.locospeed.testing.Trip;
import io.locospeed.train.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PlantNodeTest {
  private final MemoryNetwork network = new MemoryNetwork();
  private final Peer peer = new Peer(network, "u", "state");
  private final PlantNode plant =
      new PlantNode(Trip.load(null), new Topics("u"), false, sample -> {});

  @BeforeEach
  void start() {
    plant.connect(network);
    plant.startAt(5);
    ticks(100);
  }

  private Sample ticks(int count) {
    for (int i = 0; i < count; i++) {
      plant.tick();
    }
    Sample sample = new Sample();
    plant.describe(sample);
    return sample;
  }

  private void demand(long ackSeq, double forceN, double trainBrake) {
    peer.send(
        "demand",
        "{'seq': 1, 'ack_seq': %s, 'mode': 'auto', 'force_n': %s, 'train_brake': %s, 'valid_ms': 1000}"
            .formatted(ackSeq, forceN, trainBrake));
  }

  @Test
  void theWatchdogTakesTractionOffAndLeavesTheBrakeOn() {
    demand(100, 100e3, 0.1);
    assertThat(ticks(50).forceN).isCloseTo(100e3, within(100.0));
    assertThat(plant.watchdogTrips()).isZero();
    Sample later = ticks(400);
    assertThat(later.forceN).isZero();
    assertThat(later.frictionBrakeN).isCloseTo(70e3, within(500.0));
    assertThat(plant.watchdogTrips()).isEqualTo(1);
  }

  @Test
  void signalChangesReachTheControllerOverTheLink() {
    MemoryNetwork link = new MemoryNetwork();
    Topics topics = new Topics("signals");
    Scenario scenario =
        Trip.load("config/scenarios/changing-signals.yaml", "signal_changes.2.aspect=red");
    ControlNode control =
        new ControlNode(
            scenario,
            scenario.newController(),
            ControlOptions.standard(topics, true, false),
            new VirtualClock());
    Link driver = control.connect(link);
    control.begin();
    PlantNode tcms = new PlantNode(scenario, topics, false, sample -> {});
    tcms.connect(link);
    Sample truth = new Sample();
    for (int i = 0; i < 60_000 && !tcms.finished(); i++) {
      if (i == 40_000) {
        tcms.describe(truth);
        driver.send(
            Message.of(
                topics.command(),
                "{\"action\": \"signal\", \"position_m\": 7000, \"aspect\": \"green\"}",
                1,
                false));
      }
      tcms.tick();
      control.cycle();
      control.flush();
    }
    assertThat(truth.speedMps).isZero();
    assertThat(truth.positionM).isBetween(6950.0, 6999.0);
    assertThat(tcms.result().passed()).isTrue();
  }

  @Test
  void aDemandThatWasHeldUpIsNeverObeyed() {
    demand(49, 200e3, 0);
    assertThat(ticks(20).forceN).isLessThan(30e3);
  }
}
