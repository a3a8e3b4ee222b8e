package io.locospeed.control.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.route.Journey;
import io.locospeed.safety.FaultThresholds;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensorChecksTest {
  private final TrainState state = new TrainState();
  private SensorChecks checks;
  private final Measurement sensor = new Measurement();

  private void startAt(double speedMps, Journey journey) {
    checks =
        new SensorChecks(
            Trains.block(), TrainTuning.of(Trains.block()), journey, FaultThresholds.DEFAULT);
    state.speedMps = speedMps;
    checks.restart(state);
  }

  private Status read(double speedMps, double stepS, Estimate model) {
    sensor.resolutionMps =
        speedMps == state.speedMps
            ? sensor.resolutionMps
            : Math.min(sensor.resolutionMps, Math.abs(speedMps - state.speedMps));
    state.positionM += (state.speedMps + speedMps) / 2 * stepS;
    state.speedMps = speedMps;
    return checks.check(state, sensor, stepS, model);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 11.88, ",
    "10, 11.9, IMPOSSIBLE_SPEED",
    "10, 8.1, IMPOSSIBLE_SPEED",
    "151, 151.3, ",
    "151, 151.5, IMPOSSIBLE_SPEED"
  })
  void aSpeedMayStepByFiveKmhMoreThanHardBrakingCouldAndBeHalfOverTheTop(
      double fromMps, double toMps, Status fault) {
    startAt(fromMps, Journey.open());
    assertThat(read(toMps, 0.1, null)).isEqualTo(fault);
  }

  @Test
  void aWheelMayLeapForASecondAfterASlip() {
    startAt(10, Journey.open());
    state.slip = true;
    assertThat(read(20, 0.1, null)).isNull();
    state.slip = false;
    assertThat(read(10, 0.9, null)).isNull();
    assertThat(read(20, 0.2, null)).isEqualTo(Status.IMPOSSIBLE_SPEED);
  }

  @ParameterizedTest
  @CsvSource({"0.01, FROZEN_SPEED", "0, "})
  void aNoisySpeedThatFallsSilentForTwoSecondsIsFrozen(double noiseMps, Status fault) {
    startAt(10, Journey.open());
    for (int i = 0; i < 100; i++) {
      read(10 + (i % 2) * noiseMps, 0.02, null);
    }
    for (int i = 0; i < 99; i++) {
      assertThat(read(state.speedMps, 0.02, null)).isNull();
    }
    assertThat(read(state.speedMps, 0.04, null)).isEqualTo(fault);
  }

  /**
   * 0.5 m/s², less 0.205 of doubt and 0.245 for any unknown slope, must show as three steps of 0.7
   * m/s.
   */
  @ParameterizedTest
  @CsvSource({"true, 7.2", "false, 42.2"})
  void aSpeedThatTheForcesMustHaveChangedIsFrozen(boolean hasRoute, double afterS) {
    startAt(10, hasRoute ? new Line(9000, 60).up() : Journey.open());
    state.forceN = 50e3;
    int readings = 1;
    while (readings < 1000 && read(10, 0.1, new Estimate(new TrainModel(Trains.block()))) == null) {
      readings++;
    }
    assertThat(readings / 10.0).isCloseTo(afterS, within(0.05));
  }
}
