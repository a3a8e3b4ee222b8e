package io.locospeed.control.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.ControllerType;
import io.locospeed.train.Internals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlLawsTest {
  private final LawSignals in = new LawSignals((name, value) -> {});

  /** One millisecond of a train that is a pure mass of 1 kg. */
  private void step(ControlLaw law, double referenceMps) {
    in.stepS = 0.001;
    in.inertiaKg = 1;
    in.referenceMps = referenceMps;
    in.lastForceN = law.step(in);
    in.speedMps += in.lastForceN * 0.001;
  }

  /** The paper's tuned step response. */
  @Test
  void thePapersGainsSettleIn2Point4SecondsWithNoOvershoot() {
    BaselinePiLaw law = new BaselinePiLaw(ControllerType.PAPER.gains());
    double peak = 0;
    double settledS = 0;
    for (int ms = 1; ms <= 20_000; ms++) {
      step(law, 1);
      peak = Math.max(peak, in.speedMps);
      settledS = Math.abs(in.speedMps - 1) > 0.02 ? ms / 1000.0 : settledS;
    }
    assertThat(settledS).isCloseTo(2.4, within(0.02));
    assertThat(peak).isCloseTo(1, within(1e-4));
  }

  @Test
  void anOverdampedLoopAnswersAsItsFasterPoleAndLagsByThat() {
    // Poles at 1 and 4 rad/s.
    BaselinePiLaw law = new BaselinePiLaw(new Gains(5, 4));
    for (int ms = 1; ms <= 20_000; ms++) {
      step(law, 2);
      assertThat(in.speedMps).isCloseTo(2 - 2 * Math.exp(-4e-3 * ms), within(0.005));
    }
    assertThat(law.lagM()).isCloseTo(2 / 4.0, within(1e-6));
  }

  @Test
  void theDefaultLawIsTheSumOfItsThreeTerms() {
    FeedforwardPiLaw law = new FeedforwardPiLaw(new Gains(0.5, 0.1), 0.6);
    in.stepS = 2;
    in.inertiaKg = 1000;
    in.loadN = 70;
    in.referenceAccelMps2 = 0.3;
    in.referenceMps = 0.2;
    in.lastForceN = law.step(in);
    assertThat(law.step(in)).isCloseTo(370 + 100 + 40, within(1e-9));
    Internals terms = new Internals();
    law.describe(terms);
    assertThat(new double[] {terms.feedForwardN, terms.proportionalN, terms.integralN})
        .containsExactly(new double[] {370, 100, 40}, within(1e-9));
    in.toStopM = -0.1;
    assertThat(law.step(in)).as("past the stop").isCloseTo(70 - 600, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "-2, -1000"})
  void itIntegratesOutOfALimitButNotIntoIt(double errorMps, double integralN) {
    FeedforwardPiLaw law = new FeedforwardPiLaw(new Gains(1, 0.5), 1);
    in.stepS = 1;
    in.inertiaKg = 1000;
    in.referenceMps = errorMps;
    in.lastForceN = law.step(in) - 500;
    in.referenceMps = 0;
    assertThat(law.step(in)).isEqualTo(integralN);
  }
}
