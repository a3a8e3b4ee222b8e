package io.locospeed.combined;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.route.Route;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.AdviceRules;
import io.locospeed.testing.Shared;
import io.locospeed.train.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs random scenarios and has each judged. {@code -Druns} and {@code -Dfirst} choose the seeds,
 * and the scenario of a run that fails is left in target/combined.
 */
@SuppressWarnings("SystemOut")
class CombinedScenariosTest {
  private static final Path FOLDER = Path.of("target/combined");

  private record Outcome(
      long seed,
      Scenario scenario,
      List<String> findings,
      boolean refused,
      boolean real,
      boolean poor,
      boolean interrupted,
      int recoveries,
      List<Double> latenessS,
      double overspeedMps,
      double stopM) {}

  @Test
  void everyRunKeepsItsLimitsItsSignalsItsStopsAndItsTime() throws IOException {
    Files.createDirectories(FOLDER);
    List<Route> realLines = realLines();
    long first = Long.getLong("first", 1);
    List<Outcome> outcomes =
        LongStream.range(first, first + Long.getLong("runs", 50))
            .parallel()
            .mapToObj(seed -> run(seed, new RandomScenario(seed, realLines)))
            .toList();
    long refused = outcomes.stream().filter(Outcome::refused).count();
    System.out.println(
        Numbers.format(
            "%d runs: %d advised, %d to a timetable, of which %d in clock time, %d interrupted, %d with real equipment, %d on poor rail, %d refused; %d arrivals judged after a hold-up. Worst overspeed %.2f km/h. Worst stop %.2f m, or %.2f m with couplers, %.2f m with real equipment and %.2f m on poor rail.",
            outcomes.size(),
            outcomes.stream().filter(o -> o.scenario.advised()).count(),
            outcomes.stream().filter(o -> !o.scenario.timetable().isEmpty()).count(),
            outcomes.stream().filter(o -> o.scenario.journey().timetable().hasClock()).count(),
            outcomes.stream().filter(Outcome::interrupted).count(),
            outcomes.stream().filter(Outcome::real).count(),
            outcomes.stream().filter(Outcome::poor).count(),
            refused,
            outcomes.stream().mapToInt(Outcome::recoveries).sum(),
            outcomes.stream().mapToDouble(Outcome::overspeedMps).max().orElseThrow() / Units.KMH,
            worstStopM(outcomes, false),
            worstStopM(outcomes, true),
            outcomes.stream()
                .filter(o -> o.real && !o.poor)
                .mapToDouble(Outcome::stopM)
                .max()
                .orElse(0),
            outcomes.stream().filter(Outcome::poor).mapToDouble(Outcome::stopM).max().orElse(0)));
    for (boolean advised : List.of(false, true)) {
      DoubleSummaryStatistics lateS =
          outcomes.stream()
              .filter(o -> o.scenario.advised() == advised)
              .flatMap(o -> o.latenessS.stream())
              .mapToDouble(Double::doubleValue)
              .summaryStatistics();
      if (lateS.getCount() > 0) {
        System.out.println(
            Numbers.format(
                "%d arrivals %s were from %.1f to %.1f s late, and %.1f s on average.",
                lateS.getCount(),
                advised ? "by advice" : "in auto",
                lateS.getMin(),
                lateS.getMax(),
                lateS.getAverage()));
      }
    }
    List<String> failed =
        outcomes.stream()
            .filter(o -> !o.findings.isEmpty())
            .map(o -> "seed " + o.seed + ": " + o.findings)
            .toList();
    assertThat(failed).withFailMessage(() -> String.join("\n", failed)).isEmpty();
    // One line in fifty is made too steep, and few neutral sections cannot be passed.
    double expected = 0.025 * outcomes.size();
    assertThat((double) refused).isLessThan(expected + 3 * Math.sqrt(expected) + 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {3660, 3931, 20253, 20309, 21437})
  void aSeedThatOnceFailedPasses(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, new RandomScenario(seed, realLines(), 0, 0)).findings).isEmpty();
  }

  /**
   * Surges and coarse readings that are no false force, setting back on an odometer, brakes that a
   * driver left on, neutral sections, slow stops and like km posts.
   */
  @ParameterizedTest
  @ValueSource(
      longs = {
        43900, 51658, 53425, 53772, 60319, 62540, 50046, 57721, 55851, 58012, 58224, 51351, 51460,
        53589, 53909, 56775
      })
  void aSeedWithRealEquipmentAndPoorRailThatOnceFailedPasses(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, new RandomScenario(seed, realLines())).findings).isEmpty();
  }

  @Test
  void aStartOnASlightClimbGetsThroughTheDeadBandOfTheMotors() throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(4595, new RandomScenario(4595, realLines(), 0.25, 0.15)).findings).isEmpty();
  }

  /**
   * Advice on poor rail and over a hill, a short train that swings with a long dead time, run-ups
   * from a stop, a diesel whose notch is more than comfort allows, and crawls on an odometer.
   */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(
      longs = {
        60088, 63356, 63371, 56740, 62478, 73505, 64142, 50166, 62407, 71643, 71946, 73280, 73398,
        73336, 72975, 76549, 60681, 75328, 63459, 77944, 78200, 79161, 82470, 83576, 83578, 84328,
        86074, 86891, 88845, 90355, 90536, 91510, 92734, 306733, 309616, 311576, 313730, 315635,
        323014, 500530, 509468, 505400, 506405, 508161, 505665, 505985, 509253, 500515, 502305,
        506901, 306707, 510669, 511264, 511421, 513114, 513166, 517291, 378, 89617, 522418, 522707,
        529561, 530170, 602038, 604453, 605463, 607128, 608134, 611871, 614745, 614933, 55869,
        525776, 616677, 617167, 618315
      })
  void aSeedWithAdviceCouplersOrARunUpThatOnceFailedPasses(long seed) throws IOException {
    Files.createDirectories(FOLDER);
    assertThat(run(seed, new RandomScenario(seed, realLines())).findings).isEmpty();
  }

  /** Each misses its time by no more than so many seconds, or its mark by so many metres. */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "526340, early, 5.5",
    "613884, late, 15.5",
    "614836, early, 9.5",
    "617597, stop missed, 5.5",
    "621471, stop missed, 7"
  })
  void aSeedThatIsKnownToFailFailsNoWorse(long seed, String kind, double most) throws IOException {
    Files.createDirectories(FOLDER);
    List<String> findings = run(seed, new RandomScenario(seed, realLines())).findings;
    assertThat(findings).singleElement().asString().startsWith(kind + ": ");
    String amount = findings.get(0).substring(kind.length() + 2).split(" ", -1)[0];
    assertThat(Math.abs(Double.parseDouble(amount))).isLessThanOrEqualTo(most);
  }

  private static double worstStopM(List<Outcome> outcomes, boolean coupled) {
    return outcomes.stream()
        .filter(o -> !o.real && !o.poor)
        .filter(o -> coupled == (o.scenario.actual().equipment().couplers() != null))
        .mapToDouble(Outcome::stopM)
        .max()
        .orElse(0);
  }

  static List<Route> realLines() {
    return Stream.of(
            "ttobench/tracks/CH_StGallen_Wil.json",
            "ttobench/tracks/SE_Vasteras_Kolback.json",
            "railtoolkit/paths/realworld.yaml")
        .map(
            name -> RouteFiles.read(Source.file(Shared.file("data/" + name)), new Inputs()).route())
        .toList();
  }

  private static Outcome run(long seed, RandomScenario random) {
    try {
      return judged(seed, random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome judged(long seed, RandomScenario random) throws IOException {
    Path file = FOLDER.resolve(seed + ".yaml");
    try {
      Scenario scenario = random.written(file);
      TraceChecker checker =
          new TraceChecker(scenario, trace(scenario, random.interruptions()), random.fastest());
      if (checker.findings().isEmpty()) {
        Files.delete(file);
      }
      return new Outcome(
          seed,
          scenario,
          checker.findings(),
          checker.refused(),
          checker.realEquipment(),
          checker.poorRail(),
          !random.interruptions().isEmpty(),
          checker.recoveries(),
          checker.latenessS(),
          checker.worstOverspeedMps(),
          checker.worstStopM());
    } catch (AssertionError e) {
      // One broken rule must not hide what the other seeds find.
      return new Outcome(
          seed,
          random.written(file),
          List.of(e.getMessage()),
          false,
          false,
          false,
          false,
          0,
          List.of(),
          0,
          0);
    }
  }

  static List<TraceRow> trace(Scenario scenario, List<Interruption> interruptions) {
    List<TraceRow> rows = new ArrayList<>();
    Consumer<Sample> trace = sample -> rows.add(TraceRow.of(sample, scenario.journey()));
    if (interruptions.isEmpty()) {
      assertThat(Simulation.run(scenario, trace, AdviceRules::around).warnings())
          .as("seed %d", scenario.seed())
          .isEmpty();
      return rows;
    }
    try {
      Simulation.checkTraction(scenario);
      new InterruptedRun(scenario, trace).run(interruptions);
      return rows;
    } catch (ImpossibleJourney e) {
      return List.of();
    }
  }
}
