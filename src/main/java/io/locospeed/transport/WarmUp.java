package io.locospeed.transport;

import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Train;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Pacer;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;

/**
 * Runs a spare controller against a model in memory, so that the first real cycles run compiled
 * code.
 */
public final class WarmUp {
  private static final int CYCLES = 12_000;

  private WarmUp() {}

  /** The model is the nominal train, like all else that a controller is given. */
  public static void run(Scenario scenario) {
    Train train = scenario.nominal();
    Scenario rehearsal =
        new Scenario(
            "warm-up",
            train,
            train,
            scenario.journey(),
            scenario.controller().withLaw(null),
            SensorSettings.PERFECT,
            1,
            Tolerances.DEFAULT);
    Topics topics = new Topics(Outbox.UNLOGGED_UNIT);
    MemoryNetwork network = new MemoryNetwork();
    ControlNode control =
        new ControlNode(
            rehearsal,
            rehearsal.newController(),
            ControlOptions.standard(topics, true, false),
            Clock.SYSTEM);
    control.connect(network);
    control.begin();
    PlantNode plant = new PlantNode(rehearsal, topics, false, sample -> {});
    plant.connect(network);
    Pacer pacer = new Pacer(Clock.SYSTEM, 1e7);
    for (int i = 0; i < CYCLES; i++) {
      pacer.await();
      plant.tick();
      control.cycle();
      control.flush();
    }
    // What start-up left behind is collected now, and not in the first seconds of control.
    System.gc();
  }
}
