package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PiTest {
  /** The paper's tuned step response, on a train as a pure mass. */
  @Test
  void thePapersGainsSettleIn2Point4SecondsWithNoOvershoot() {
    Gains gains = ControllerType.PAPER.gains();
    Pi pi = new Pi(gains);
    SetPointWeight setPoint = new SetPointWeight(gains);
    double speed = 0;
    double peak = 0;
    double settledS = 0;
    for (int ms = 1; ms <= 20_000; ms++) {
      double error = setPoint.next(1, 0.001) - speed;
      speed += pi.outputMps2(error) * 0.001;
      pi.integrate(error, 0, 0.001);
      peak = Math.max(peak, speed);
      settledS = Math.abs(speed - 1) > 0.02 ? ms / 1000.0 : settledS;
    }
    assertThat(settledS).isCloseTo(2.4, within(0.02));
    assertThat(peak).isCloseTo(1, within(1e-4));
  }

  @Test
  void anOverdampedLoopAnswersAsItsFasterPoleAndLagsByThat() {
    // Poles at 1 and 4 rad/s.
    Gains gains = new Gains(5, 4);
    Pi pi = new Pi(gains);
    SetPointWeight setPoint = new SetPointWeight(gains);
    double speed = 0;
    for (int ms = 1; ms <= 20_000; ms++) {
      double error = setPoint.next(2, 0.001) - speed;
      speed += pi.outputMps2(error) * 0.001;
      pi.integrate(error, 0, 0.001);
      assertThat(speed).isCloseTo(2 - 2 * Math.exp(-4e-3 * ms), within(0.005));
    }
    assertThat(setPoint.leadM()).isCloseTo(2 / 4.0, within(1e-6));
  }

  @Test
  void integratesOutOfALimitButNotIntoIt() {
    Pi pi = new Pi(new Gains(1, 0.5));
    pi.integrate(2, 1000, 1);
    assertThat(pi.outputMps2(0)).isZero();
    pi.integrate(-2, 1000, 1);
    assertThat(pi.outputMps2(0)).isEqualTo(-1);
  }
}
