package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.study.Variation;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.Location;
import io.locospeed.train.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed-loop runs on real sensors and actuators. {@code -Druns} says how many of each kind. */
@SuppressWarnings("SystemOut")
class RealEquipmentTest {
  private static final String UNIT = "config/scenarios/real-unit.yaml";
  private static final List<String> GNSS =
      List.of(
          "sensors.balises=null",
          "controller.positioning=gnss",
          "tolerances.stop_m=10",
          "sensors.gnss={error_m: 3, outages: [{from_m: 6000, to_m: 7200}], multipath: [{from_m: 2500, to_m: 2650, offset_m: 40}]}");

  private record Outcome(
      RunResult run, double longerPercent, double overNominalPercent, double boundShare) {}

  /** The ranges of {@code sweep --equipment}, and a dead time of up to 1 s. */
  private static List<Outcome> sweep(String file, List<String> more, int runs) {
    List<Variation> ranges = new ArrayList<>(Variation.ofEquipment(Trip.load(file).actual()));
    ranges.add(new Variation("train.locomotive.dead_time_s", 0.1, 1));
    ranges.removeIf(range -> range.key().contains("gradient")); // The scenarios have the whole 3‰.
    return IntStream.rangeClosed(1, Integer.getInteger("runs", runs))
        .parallel()
        .mapToObj(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              List<String> settings = new ArrayList<>(List.of("seed=" + seed));
              ranges.forEach(
                  range ->
                      settings.add(
                          Numbers.format(
                              "%s=%.3f",
                              range.key(), random.nextDouble(range.low(), range.high()))));
              settings.addAll(more);
              double[] boundShare = {0};
              RunResult run =
                  Simulation.run(
                      Trip.load(file, settings.toArray(String[]::new)),
                      sample -> {
                        Location at = sample.controller.internals().location;
                        // A row may come up to a cycle after the reading.
                        double offM =
                            Math.abs(at.positionM - sample.positionM) - 0.1 * sample.speedMps;
                        boundShare[0] = Math.max(boundShare[0], offM / at.positionBoundM);
                      });
              return new Outcome(
                  run,
                  100
                      * (run.runningTimeS()
                              / perfectS(
                                  file, settings, "seed|plant.mass_scale|plant.traction_gain", 3)
                          - 1),
                  100 * (run.runningTimeS() / perfectS(file, settings, "plant.mass_scale", 0) - 1),
                  boundShare[0]);
            })
        .toList();
  }

  /** With perfect equipment, apart from some of the settings. */
  private static double perfectS(
      String file, List<String> settings, String kept, int gradientErrorPermil) {
    Stream<String> perfect =
        Stream.of(
            "sensors=null",
            "controller.positioning=exact",
            "plant={gradient_error_permil: " + gradientErrorPermil + "}");
    String[] all =
        Stream.concat(perfect, settings.stream().filter(one -> one.matches("(" + kept + ")=.*")))
            .toArray(String[]::new);
    return Simulation.run(Trip.load(file, all), sample -> {}).runningTimeS();
  }

  private static double worst(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).max().orElseThrow();
  }

  private static void print(String name, List<Outcome> outcomes, double withinM) {
    double[] stopsM =
        outcomes.stream()
            .flatMap(o -> o.run.arrivals().stream())
            .mapToDouble(a -> Math.abs(a.errorM()))
            .toArray();
    System.out.println(
        Numbers.format(
            "%s, %d runs: overspeed %.2f km/h; stops within %.2f m, and %.2f%% within %s m; %.1f%% longer, or %.1f%% than the nominal train; %.2f of the bound.",
            name,
            outcomes.size(),
            worst(outcomes, o -> o.run.maxOverspeedMps()) / Units.KMH,
            Arrays.stream(stopsM).max().orElseThrow(),
            100.0 * Arrays.stream(stopsM).filter(m -> m <= withinM).count() / stopsM.length,
            withinM,
            worst(outcomes, Outcome::longerPercent),
            worst(outcomes, Outcome::overNominalPercent),
            worst(outcomes, Outcome::boundShare)));
  }

  @ParameterizedTest
  @CsvSource({"unit, 0.5", "freight, 1"})
  void withEveryFlawAtOnceItKeepsItsLimitsItsStopsAndItsTime(String train, double stopM) {
    List<Outcome> outcomes = sweep("config/scenarios/real-" + train + ".yaml", List.of(), 6);
    print("Odometry, " + train, outcomes, 0.3);
    assertThat(outcomes.stream().flatMap(o -> o.run.violations().stream())).isEmpty();
    assertThat(worst(outcomes, o -> Math.abs(o.run.stopErrorM()))).isLessThan(stopM);
    assertThat(worst(outcomes, o -> o.run.interventions())).isZero();
    assertThat(worst(outcomes, Outcome::longerPercent)).isLessThan(6);
    assertThat(worst(outcomes, Outcome::boundShare)).isLessThan(1);
  }

  /**
   * The error is Gaussian, so no filter can hold every stop within 5 m: see docs/positioning.md.
   */
  @ParameterizedTest
  @ValueSource(strings = {"unit", "freight"})
  void byGnssItRunsThroughATunnelAndMultipath(String train) {
    List<Outcome> outcomes = sweep("config/scenarios/real-" + train + ".yaml", GNSS, 20);
    print("GNSS, " + train, outcomes, 5);
    assertThat(outcomes.stream().flatMap(o -> o.run.violations().stream())).isEmpty();
    assertThat(
            outcomes.stream()
                .flatMap(o -> o.run.arrivals().stream())
                .filter(stop -> Math.abs(stop.errorM()) > 5)
                .count())
        .isLessThanOrEqualTo(3L * outcomes.size() / 20);
  }

  @ParameterizedTest
  @CsvSource({"irmak-yahsihan, 0", "irmak-yahsihan, 0.1", "starter, 0", "long-descent, 1"})
  void roundingTheSpeedHardlyMovesTheLever(String name, double positionResolutionM) {
    String file = "config/scenarios/" + name + ".yaml";
    String position = "sensors={position_resolution_m: " + positionResolutionM + "}";
    assertThat(leverTravelN(file, position, "sensors.speed_resolution_kmh=1"))
        .isLessThan(2.5 * leverTravelN(file, position));
  }

  private static double leverTravelN(String file, String... settings) {
    Scenario scenario = Trip.load(file, settings);
    double[] lastAndSumN = {0, 0};
    RunResult run =
        Simulation.run(
            scenario,
            sample -> {},
            controller ->
                (state, demand) -> {
                  controller.step(state, demand);
                  double totalN = demand.forceN - scenario.nominal().frictionN(demand);
                  lastAndSumN[1] += Math.abs(totalN - lastAndSumN[0]);
                  lastAndSumN[0] = totalN;
                });
    assertThat(run.violations()).isEmpty();
    return lastAndSumN[1];
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRoundedSpeedThatFlickersOrRestsIsNotFrozen(int seed) {
    Scenario scenario =
        Trip.load(
            null,
            "seed=" + seed,
            "plant={gradient_error_permil: 3, dead_band_percent: 4}",
            "sensors={speed_resolution_kmh: 1, speed_noise_kmh: 0.1, force_measured: false}");
    assertThat(Simulation.run(scenario, sample -> {}).violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "odometer"})
  void aRoundedSpeedThatFreezesIsStillAFault(String positioning) {
    double[] frozenMps = {0};
    RunResult run =
        Simulation.run(
            Trip.load(
                UNIT, "controller.positioning=" + positioning, "sensors.wheel_error_percent=0"),
            sample -> {},
            controller ->
                (state, demand) -> {
                  frozenMps[0] = state.timeS < 15 ? state.speedMps : frozenMps[0];
                  state.speedMps = frozenMps[0];
                  controller.step(state, demand);
                });
    assertThat(run.violations().get(0).message()).contains("frozen");
    assertThat(run.violations().get(0).timeS()).isBetween(15.0, 21.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.2, 3})
  void aLongDeadTimeIsNoFrozenSpeed(double deadTimeS) {
    Scenario scenario = Trip.load(UNIT, "train.locomotive.dead_time_s=" + deadTimeS);
    assertThat(Simulation.run(scenario, sample -> {}).violations()).isEmpty();
  }

  @Test
  void inAFaultTheTrainBrakeTakesOverFromAFadingDynamicBrake() {
    Demand last = new Demand();
    // The unit has no direct brake, and its first stop lies on a fall.
    Simulation.run(
        Trip.load(UNIT, "sensors={}", "plant={}", "controller.positioning=exact"),
        sample -> {},
        controller ->
            (state, demand) -> {
              state.positionM += state.positionM > 2950 ? 30 : 0;
              controller.step(state, demand);
              last.setEfforts(demand);
            });
    assertThat(last.status).isEqualTo(Status.POSITION_JUMP);
    // 6‰ of 150 t is 5% of its train brake.
    assertThat(last.trainBrake).isGreaterThan(0.05);
  }

  @Test
  void anExactPositionThatStepsIsStillAFault() {
    RunResult run = Simulation.run(Trip.load(UNIT, "controller.positioning=exact"), sample -> {});
    assertThat(run.violations().get(0).message()).matches("fault at 140\\d m: the position jumped");
  }

  /**
   * With no balise, a wheel that counts 3% short has the train 60 m further on than it seems at 2
   * km.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-2.9, 2.9})
  void limitsAndRedSignalsAreKeptByAWheelThatWasNeverCalibrated(double percent) {
    Rows rows = new Rows();
    RunResult run =
        Simulation.run(
            Trip.load(
                UNIT,
                "sensors.balises=null",
                "sensors.wheel_error_percent=" + percent,
                "route.signals=[{at_m: 2900, facing: up, aspect: red}]"),
            rows);
    assertThat(run.maxOverspeedMps() / Units.KMH).isLessThan(0.5);
    assertThat(rows.max(Rows.Point::positionM)).isBetween(2700.0, 2900.0);
  }

  @Test
  void aLongOutageIsAFaultInAutoAndOnlySuspendsAdvice() {
    String[] lost = {
      "sensors.balises=null",
      "controller.positioning=gnss",
      "supervision.position_bound_m=10",
      "sensors.gnss={error_m: 1, outages: [{from_m: 5, to_m: 3000}]}",
      "driver=null"
    };
    assertThat(Simulation.run(Trip.load(UNIT, lost), sample -> {}).violations().get(0).message())
        .contains("too poor to drive by");

    lost[4] = "driver.reaction_s=1";
    List<Status> seen = new ArrayList<>();
    Simulation.run(
        Trip.load(UNIT, lost),
        sample -> {},
        controller ->
            (state, demand) -> {
              controller.step(state, demand);
              assertThat(demand.advice.now == null)
                  .isEqualTo(demand.status == Status.ADVICE_SUSPENDED);
              if (seen.isEmpty() || seen.get(seen.size() - 1) != demand.status) {
                seen.add(demand.status);
              }
            });
    assertThat(seen).containsExactly(Status.ADVISING, Status.ADVICE_SUSPENDED, Status.ADVISING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver=null", "driver.reaction_s=2"})
  void aTimetableIsKeptOnRealEquipment(String driver) {
    assertThat(
            Simulation.run(
                    Trip.load(
                        UNIT,
                        driver,
                        "timetable.time_s=680",
                        "tolerances.stop_m=1",
                        "train.locomotive.dead_time_s=0.6"),
                    sample -> {})
                .violations())
        .isEmpty();
  }
}
