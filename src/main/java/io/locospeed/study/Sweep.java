package io.locospeed.study;

import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.keys.KeyNames;
import io.locospeed.files.out.Summaries;
import io.locospeed.files.text.Inputs;
import io.locospeed.ownlaw.HangWatch;
import io.locospeed.runtime.Threads;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.jspecify.annotations.Nullable;

/** Runs a scenario many times, each with an actual train of its own. */
public final class Sweep {
  private final ScenarioRequest request;
  private final Inputs files;
  private final List<Variation> variations;
  private final List<Setting> reset;
  private final long seed;

  /**
   * Checks both ends of every range.
   *
   * @param inputs that hold the scenario's files, so that no run reads the disk
   * @param equipment whether the usual ranges are those of real equipment
   * @param wanted ranges in place of the usual ones, or beside them
   */
  public Sweep(
      ScenarioRequest request,
      Inputs inputs,
      boolean equipment,
      List<Variation> wanted,
      long seed) {
    this.request = request;
    this.seed = seed;
    Scenario scenario = ScenarioFiles.load(request, inputs);
    files = inputs.copy();
    Set<String> pinned =
        request.settings().stream()
            .map(Setting::key)
            .map(KeyNames::stem)
            .collect(Collectors.toSet());
    Map<String, Variation> byKey = new LinkedHashMap<>();
    (equipment ? Variation.ofEquipment(scenario.actual()) : Variation.usual(scenario.actual()))
        .stream()
            .filter(v -> !pinned.contains(KeyNames.stem(v.key())))
            .forEach(v -> byKey.put(KeyNames.stem(v.key()), v));
    wanted.forEach(v -> byKey.put(KeyNames.stem(v.key()), v));
    variations = List.copyOf(byKey.values());
    // The resistance is varied around the nominal train's, and not around a scenario's own
    // extreme.
    String formula = "plant.wagon_resistance";
    boolean differs =
        !scenario.actual().consist().running().equals(scenario.nominal().consist().running());
    reset =
        differs && byKey.containsKey(Variation.RESISTANCE.key()) && !pinned.contains(formula)
            ? List.of(Setting.parse(formula + "=null"))
            : List.of();
    load(variations.stream().map(v -> v.setting(v.low())).toList());
    load(variations.stream().map(v -> v.setting(v.high())).toList());
  }

  public List<Variation> variations() {
    return variations;
  }

  private Scenario load(List<Setting> settings) {
    return ScenarioFiles.load(request.with(settings), files.copy());
  }

  /**
   * The trials in order. Each depends on the seed and its number alone, whichever thread runs it.
   */
  public List<Trial> run(int runs, int threads, DoubleConsumer progress) {
    return run(Shard.WHOLE, runs, threads, null, new HangWatch(Double.POSITIVE_INFINITY), progress);
  }

  /** The same for one shard, and under a user's law if there is one. */
  public List<Trial> run(
      Shard shard,
      int runs,
      int threads,
      @Nullable OwnLaw law,
      HangWatch watch,
      DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    int[] numbers = shard.numbers(runs).toArray();
    CountDownLatch ended = new CountDownLatch(numbers.length);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<Trial>> trials =
          IntStream.of(numbers)
              .mapToObj(
                  number ->
                      CompletableFuture.supplyAsync(
                              () -> {
                                Trial trial = trial(number, law, watch);
                                progress.accept((double) done.incrementAndGet() / numbers.length);
                                return trial;
                              },
                              pool)
                          .whenComplete((trial, failure) -> ended.countDown()))
              .toList();

      watch.await(ended);
      return Threads.results(trials);
    } finally {
      pool.shutdownNow();
    }
  }

  /** The values of one run, and the settings that make it. */
  record Draw(List<Double> values, List<Setting> settings) {}

  Draw draw(int number) {
    MersenneTwister random =
        new MersenneTwister(new int[] {(int) (seed >>> 32), (int) seed, number});
    List<Double> values = new ArrayList<>();
    List<Setting> settings = new ArrayList<>(reset);
    settings.add(Setting.parse("seed=" + random.nextInt(1_000_000_000)));
    for (Variation variation : variations) {
      values.add(variation.at(random.nextDouble()));
      settings.add(variation.setting(values.get(values.size() - 1)));
    }
    return new Draw(values, settings);
  }

  private Trial trial(int number, @Nullable OwnLaw law, HangWatch watch) {
    Draw draw = draw(number);
    List<Setting> settings = draw.settings();
    Scenario scenario = load(settings).withLaw(law);
    AtomicLong steps = new AtomicLong();
    watch.watch(
        "the run with"
            + settings.stream()
                .map(one -> " --set " + one.key() + "=" + one.value())
                .collect(Collectors.joining()),
        steps);
    RunResult run =
        Simulation.run(
            scenario,
            sample -> {},
            controller ->
                (state, demand) -> {
                  steps.setOpaque(steps.getPlain() + 1);
                  controller.step(state, demand);
                });
    Tolerances tolerances = scenario.tolerances();
    double stopShare =
        run.arrivals().isEmpty()
            ? 0
            : Math.abs(run.stopErrorM()) / Math.max(1e-3, tolerances.stopM());
    double severity =
        Math.max(stopShare, run.maxOverspeedMps() / Math.max(1e-3, tolerances.overspeedMps()));
    return new Trial(
        number,
        draw.values(),
        settings,
        figures(scenario, run),
        steps.get(),
        run.passed() ? "" : run.violations().get(0).message(),
        severity);
  }

  private static Map<String, Double> figures(Scenario scenario, RunResult run) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Summaries.figures(run, scenario.actual())
        .forEach(metric -> figures.put(metric.key(), metric.value()));
    return figures;
  }
}
