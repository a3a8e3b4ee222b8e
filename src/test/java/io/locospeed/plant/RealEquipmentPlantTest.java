package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flaws of real equipment, against their definitions. */
class RealEquipmentPlantTest {
  private static final double STEP_S = 0.02;

  private final Demand demand = new Demand();
  private final TrainState state = new TrainState();

  /** A block of 100 t with no resistance and no lag, rolling on a level line. */
  private Plant rolling(double speedMps, String... settings) {
    String[] block = {
      "train={max_speed_kmh: 200, mass_factor: 0, train_brake: {max_force_kn: 100, build_up_s: 0}, locomotive: {mass_t: 100, axles: 4, length_m: 1,"
          + " resistance: {a_n: 0}, traction: {max_force_kn: 200}, dynamic_brake: {max_force_kn: 100}, force_lag_s: 0, force_rate_kn_per_s: 10000}}",
      "route={limits: [{from_m: 0, to_m: 900000, limit_kmh: 200}]}",
      "from=null",
      "to=null"
    };
    Scenario scenario =
        Trip.load(
            null, Stream.concat(Stream.of(block), Stream.of(settings)).toArray(String[]::new));
    Plant plant = scenario.newPlant(scenario.journey());
    plant.place(0, speedMps, demand);
    return plant;
  }

  private void run(Plant plant, double timeS) {
    for (long i = Math.round(timeS / STEP_S); i > 0; i--) {
      plant.step(demand);
      plant.sense(state);
    }
  }

  @Test
  void aDemandArrivesAfterTheDeadTime() {
    Plant plant = rolling(10, "train.locomotive.dead_time_s=0.6", "plant.dead_time_error_s=0.1");
    demand.forceN = 50e3;
    run(plant, 0.7);
    assertThat(plant.speedMps()).isCloseTo(10, within(1e-6));
    run(plant, 2);
    assertThat(plant.speedMps()).isCloseTo(11, within(0.006));
  }

  @ParameterizedTest
  @CsvSource({"7e3, 0", "9e3, 8.1e3", "-3e3, 0", "-20e3, -23e3"})
  void aDemandPassesADeadBandAndAGain(double demandN, double givenN) {
    Plant plant =
        rolling(
            10, "plant.dead_band_percent=4", "plant.traction_gain=0.9", "plant.brake_gain=1.15");
    demand.forceN = demandN;
    run(plant, 1);
    assertThat(plant.forceN()).isCloseTo(givenN, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"20, 1.2", "140, 1.05"})
  void shoesBiteHarderAtLowSpeed(double kmh, double factor) {
    demand.trainBrake = 0.1;
    Plant plant = rolling(kmh / 3.6, "plant.shoe_bite_percent=40");
    run(plant, STEP_S);
    assertThat(plant.frictionBrakeN()).isCloseTo(10e3 * factor, within(5.0));
  }

  @Test
  void eachStretchIsSteeperOrFlatterThanItsMap() {
    Plant plant =
        rolling(
            50,
            "plant.gradient_error_permil=3",
            "route.gradients=[{from_m: 0, to_m: 20000, gradient_permil: 1}]");
    Set<Long> permils = new HashSet<>();
    Sample truth = new Sample();
    for (int atM = 250; atM < 20_000; atM += 500) {
      plant.place(atM, 0, demand);
      plant.describe(truth);
      permils.add(Math.round(truth.gradient * 1000));
    }
    assertThat(permils).containsExactlyInAnyOrder(4L, -2L);
  }

  @Test
  void anOdometerDriftsFromBaliseToBalise() {
    Plant plant = rolling(20, "sensors.wheel_error_percent=2", "sensors.balises.every_m=1400");
    run(plant, 69);
    assertThat(state.positionM).isCloseTo(1380 * 1.02, within(1e-6));
    assertThat(state.speedMps).isCloseTo(20.4, within(1e-9));
    run(plant, 6);
    assertThat(state.positionM).isCloseTo(1400 + 100 * 1.02, within(1e-6));
  }

  @Test
  void aSlowSpeedIsHeldAndABlindOneIsZero() {
    Plant plant = rolling(0, "sensors.speed_refresh_hz=2.5", "sensors.speed_blind_below_kmh=1.5");
    plant.sense(state);
    demand.forceN = 50e3;
    List<Double> read = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      run(plant, 0.2);
      read.add(Math.rint(10 * state.speedMps) / 10);
    }
    assertThat(read).containsExactly(0.0, 0.0, 0.0, 0.0, 0.0, 0.6, 0.6, 0.8);
  }

  @Test
  void aReceiversErrorHasItsSizeAndItsCorrelation() {
    Plant plant = rolling(20, "sensors.gnss={error_m: 3, correlation_s: 5}");
    double[] errorsM = new double[20_000];
    for (int i = 0; i < errorsM.length; i++) {
      plant.sense(state);
      errorsM[i] = state.positionM - plant.positionM();
      for (int step = 0; step < 50; step++) {
        plant.step(demand);
      }
    }
    assertThat(new DescriptiveStatistics(errorsM).getStandardDeviation())
        .isCloseTo(3, within(0.12));
    assertThat(
            new PearsonsCorrelation()
                .correlation(
                    Arrays.copyOf(errorsM, 19_995), Arrays.copyOfRange(errorsM, 5, 20_000)))
        .isCloseTo(Math.exp(-1), within(0.04));
  }
}
