package io.locospeed.bench;

import io.locospeed.control.Controller;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.train.Sample;
import io.locospeed.transport.Topics;
import io.locospeed.transport.WarmUp;
import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.EmbeddedBroker;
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
 * Runs a list of test cases.
 *
 * @param broker null for an embedded one
 * @param unit null to give each test case a unit of its own
 * @param virtual whether every test case runs on a virtual clock
 * @param watcher put around each live controller, such as a display; null for none
 */
public record Suite(
    List<TestCase> testCases,
    @Nullable Broker broker,
    @Nullable Topics unit,
    boolean ownPlant,
    boolean virtual,
    @Nullable BiFunction<Scenario, Controller, Controller> watcher) {
  /** A test case mostly waits, so several run at once. */
  private static final int AT_ONCE = 6;

  /**
   * The virtual test cases go first: they would take the processor from the real ones, and they
   * warm up the code.
   */
  public List<TestCaseResult> run(List<? extends Consumer<Sample>> traces) {
    Map<Integer, CompletableFuture<TestCaseResult>> runs = new TreeMap<>();
    for (int i = 0; i < testCases.size(); i++) {
      if (ownPlant && (virtual || testCases.get(i).virtual())) {
        runs.put(
            i,
            CompletableFuture.completedFuture(
                TestCaseRun.virtual(testCases.get(i), traces.get(i))));
      }
    }
    if (runs.size() == testCases.size()) {
      return Threads.results(runs.values());
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(unit == null && watcher == null ? AT_ONCE : 1);
    try (EmbeddedBroker embedded = broker == null ? new EmbeddedBroker(0) : null) {
      Broker network =
          embedded == null ? Objects.requireNonNull(broker) : Broker.at(embedded.url());
      WarmUp.run(testCases.get(0).scenario());
      String prefix = "bench-" + UUID.randomUUID().toString().substring(0, 8) + "-";
      for (int i = 0; i < testCases.size(); i++) {
        Topics topics = unit == null ? new Topics(prefix + i) : unit;
        runs.computeIfAbsent(
            i,
            n ->
                CompletableFuture.supplyAsync(
                    () -> real(testCases.get(n), network, topics, traces.get(n)), pool));
      }
      return Threads.results(runs.values());
    } finally {
      pool.shutdownNow();
    }
  }

  private TestCaseResult real(
      TestCase testCase, Broker network, Topics topics, Consumer<Sample> trace) {
    return TestCaseRun.real(
        testCase,
        network,
        topics,
        ownPlant,
        trace,
        controller ->
            watcher == null ? controller : watcher.apply(testCase.scenario(), controller));
  }
}
