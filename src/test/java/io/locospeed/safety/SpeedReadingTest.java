package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpeedReadingTest {
  private final SpeedReading wheel = new SpeedReading(0.4);

  @Test
  void aRampIsFollowedWithNoLag() {
    wheel.restart(0);
    for (int i = 1; i <= 500; i++) {
      assertThat(wheel.update(0.01 * i, 0.02)).isCloseTo(0.01 * i - 0.005, within(1e-9));
    }
    assertThat(new double[] {wheel.speedMps, wheel.accelMps2})
        .containsExactly(new double[] {5, 0.5}, within(1e-3));
    // Half a step, and 0.15 s of the acceleration.
    assertThat(wheel.allowedMps()).isCloseTo(0.005 + 0.075, within(1e-3));
  }

  @Test
  void aHeldReadingMayBeOffByWhatTheTrainHasGainedSince() {
    wheel.restart(0);
    for (int i = 1; i <= 519; i++) {
      wheel.update(0.2 * Math.floor(i / 20.0), 0.02);
    }
    assertThat(wheel.roundingMps()).isCloseTo(0.1, within(1e-9));
    assertThat(wheel.allowedMps()).isCloseTo(0.1 + wheel.accelMps2 * (0.15 + 0.38), within(1e-6));
  }

  @Test
  void aSecondZeroIsRestThoughTheSensorMayBeBlind() {
    wheel.restart(0.5);
    wheel.update(0, 0.02);
    assertThat(wheel.speedMps).isGreaterThan(0.4);
    wheel.update(0, 0.02);
    assertThat(List.of(wheel.speedMps, wheel.accelMps2, wheel.roundingMps(), wheel.allowedMps()))
        .containsExactly(0.0, 0.0, 0.0, 0.7);
  }
}
