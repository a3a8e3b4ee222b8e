package io.locospeed.control.advice;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.route.Phase;
import io.locospeed.train.Advice;
import io.locospeed.train.Urgency;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerGuardTest {
  private final PowerGuard guard = new PowerGuard();

  private Advice shown(double kmh, double airBrake, boolean onPurpose, Urgency urgency) {
    Advice advice = new Advice();
    advice.now = Phase.POWER;
    advice.targetMps = 78 / 3.6;
    advice.airBrake = airBrake;
    advice.againstBrake = onPurpose;
    advice.urgency = urgency;
    guard.reconcile(advice, kmh / 3.6);
    return advice;
  }

  @ParameterizedTest
  @CsvSource({
    "60, 0, true, NORMAL, POWER, false",
    "60, 0.25, true, NORMAL, POWER, true",
    "60, 0.25, false, NORMAL, HOLD, false",
    "60, 0.25, true, WARNING, BRAKE, false",
    "78, 0, false, NORMAL, HOLD, false",
    "94, 0.7, false, NORMAL, BRAKE, false"
  })
  void powerGivesWayToWhatTheTrainNeeds(
      double kmh,
      double airBrake,
      boolean onPurpose,
      Urgency urgency,
      Phase expected,
      boolean against) {
    Advice advice = shown(kmh, airBrake, onPurpose, urgency);
    assertThat(advice.now).isEqualTo(expected);
    assertThat(advice.againstBrake).isEqualTo(against);
  }

  @Test
  void itDoesNotFlickerAboutTheTarget() {
    assertThat(
            DoubleStream.of(82, 80, 77.9, 77, 80, 74, 72)
                .mapToObj(kmh -> shown(kmh, 0, false, Urgency.NORMAL).now))
        .containsExactly(
            Phase.BRAKE, Phase.BRAKE, Phase.HOLD, Phase.HOLD, Phase.HOLD, Phase.HOLD, Phase.POWER);
  }
}
