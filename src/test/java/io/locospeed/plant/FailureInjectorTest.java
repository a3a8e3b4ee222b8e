package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.files.text.InputException;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureInjectorTest {
  private static final String FILE = "src/test/resources/added-in-0.3/scenario-failures.yaml";

  private static Scenario with(String failure) {
    return Trip.load(FILE, "train=config/trains/e5000.yaml", "failures=[{" + failure + "}]");
  }

  /** The readings at 14 s, of a train that has run at 10 m/s with 50 kN, and has failed at 4 s. */
  private static TrainState readings(String failure) {
    Scenario scenario = with(failure + ", passing_m: 20, after_s: 2");
    FailureInjector injector = new FailureInjector(scenario.journey());
    scenario.conditions().failures().forEach(injector::add);
    TrainState state = new TrainState();
    for (int second = 0; second <= 14; second++) {
      state = new TrainState();
      state.timeS = second;
      state.speedMps = 10;
      state.positionM = 10 * second;
      state.forceN = 50e3;
      injector.advance(second, 10 * second);
      injector.apply(state);
    }
    return state;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input: speed, kind: stuck, at_kmh: 18|5|140|50|14",
        "input: speed, kind: biased, by_kmh: -3.6|9|140|50|14",
        "input: speed, kind: drifting, percent_per_s: -2|8|140|50|14",
        "input: speed, kind: drifting, percent_per_s: -50|0|140|50|14",
        "input: speed, kind: inverted|-10|140|50|14",
        "input: speed, kind: inverted, for_s: 10|10|140|50|14",
        "input: speed, kind: absent|NaN|140|50|14",
        "input: position, kind: stuck|10|40|50|14",
        "input: position, kind: drifting, percent: -10|10|130|50|14",
        "input: position, kind: inverted|10|-60|50|14",
        "input: force, kind: scaled, factor: 0.001|10|140|0.05|14",
        "input: time, kind: drifting, percent: 50|10|140|50|19",
        "input: time, kind: biased, by_s: -1|10|140|50|13"
      })
  void falsifiesOneMeasurement(String failure, double mps, double atM, double kn, double timeS) {
    TrainState state = readings(failure);
    assertThat(new double[] {state.speedMps, state.positionM, state.forceN / 1000, state.timeS})
        .usingComparatorWithPrecision(1e-9)
        .containsExactly(mps, atM, kn, timeS);
  }

  @Test
  void falsifiesFlags() {
    assertThat(readings("input: slip, kind: stuck, at: true").slip).isTrue();
    assertThat(readings("input: slip, kind: stuck").slip).isFalse();
    assertThat(readings("input: traction_available, kind: inverted").tractionAvailable).isFalse();
    assertThat(readings("input: traction_available, kind: absent").tractionAvailable).isTrue();
    assertThat(readings("input: driver_override, kind: inverted").driverOverride).isTrue();
  }

  @Test
  void aStateWhoseClockIsStuckGrowsOld() {
    assertThat(readings("input: time, kind: stuck").ageS).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"traction, 60e3, 0", "dynamic_brake, -60e3, 0", "train_brake, 0, 0.5"})
  void aPartGivesWhatItHasLeft(String part, double forceN, double trainBrake) {
    Demand demand = new Demand();
    demand.forceN = forceN;
    demand.trainBrake = trainBrake;
    double[] mps2 = new double[3];
    for (int i = 0; i < 3; i++) {
      Scenario scenario = with("part: " + part + ", left_percent: " + List.of(0, 30, 100).get(i));
      Plant plant = scenario.newPlant(scenario.journey());
      plant.place(500, 10, demand);
      plant.step(demand);
      mps2[i] = plant.accelMps2();
    }
    assertThat((mps2[1] - mps2[0]) / (mps2[2] - mps2[0])).isCloseTo(0.3, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input: slip, kind: biased|slip cannot be biased",
        "input: speed, kind: biased, by_m: 3|Give by_kmh",
        "input: speed, kind: absent, factor: 3|factor does not belong",
        "input: speed, kind: drifting|percent_per_s",
        "input: speed, part: traction|one input or one part",
        "input: sped, kind: stuck|Did you mean 'speed'"
      })
  void refusesAFailureThatMeansNothing(String failure, String message) {
    assertThatThrownBy(() -> with(failure))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
