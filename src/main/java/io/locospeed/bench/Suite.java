package io.locospeed.bench;

import io.locospeed.control.Controller;
import io.locospeed.loop.Scenario;
import io.locospeed.loop.Threads;
import io.locospeed.mqtt.Topics;
import io.locospeed.mqtt.WarmUp;
import io.locospeed.mqtt.link.Broker;
import io.locospeed.mqtt.link.EmbeddedBroker;
import io.locospeed.train.Sample;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a list of benches.
 *
 * @param broker null for an embedded one
 * @param unit null to give each bench a unit of its own
 * @param virtual whether every bench runs on a virtual clock
 * @param watcher put around each live controller, such as a display; null for none
 */
public record Suite(
    List<Bench> benches,
    @Nullable Broker broker,
    @Nullable Topics unit,
    boolean ownPlant,
    boolean virtual,
    @Nullable BiFunction<Scenario, Controller, Controller> watcher) {
  /** A bench mostly waits, so several run at once. */
  private static final int AT_ONCE = 6;

  /**
   * The virtual benches go first: they would take the processor from the real ones, and they warm
   * up the code.
   */
  public List<BenchResult> run(List<? extends Consumer<Sample>> traces) {
    Map<Integer, CompletableFuture<BenchResult>> runs = new TreeMap<>();
    for (int i = 0; i < benches.size(); i++) {
      if (ownPlant && (virtual || benches.get(i).virtual())) {
        runs.put(
            i, CompletableFuture.completedFuture(BenchRun.virtual(benches.get(i), traces.get(i))));
      }
    }
    if (runs.size() == benches.size()) {
      return Threads.results(runs.values());
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(unit == null && watcher == null ? AT_ONCE : 1);
    try (EmbeddedBroker embedded = broker == null ? new EmbeddedBroker(0) : null) {
      Broker network =
          embedded == null ? Objects.requireNonNull(broker) : Broker.at(embedded.url());
      WarmUp.run(benches.get(0).scenario());
      String prefix = "bench-" + UUID.randomUUID().toString().substring(0, 8) + "-";
      for (int i = 0; i < benches.size(); i++) {
        Topics topics = unit == null ? new Topics(prefix + i) : unit;
        runs.computeIfAbsent(
            i,
            n ->
                CompletableFuture.supplyAsync(
                    () -> real(benches.get(n), network, topics, traces.get(n)), pool));
      }
      return Threads.results(runs.values());
    } finally {
      pool.shutdownNow();
    }
  }

  private BenchResult real(Bench bench, Broker network, Topics topics, Consumer<Sample> trace) {
    return BenchRun.real(
        bench,
        network,
        topics,
        ownPlant,
        trace,
        controller -> watcher == null ? controller : watcher.apply(bench.scenario(), controller));
  }
}
