package io.locospeed.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.law.Gains;
import io.locospeed.testing.Trip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
  private static final Tuning TUNING = Tuning.of(Trip.load("config/scenarios/irmak-yahsihan.yaml"));

  @ParameterizedTest
  @CsvSource({"0, 6.8, 0.135", "1, 2.4, 0"})
  void thePapersDesigns(int index, double settlingS, double overshoot) {
    Design design = TUNING.designs().get(index);
    LinearLoop.Step step = LinearLoop.IDEAL.step(design.gains(), design.weight(), 20);
    assertThat(step.settlingS()).isCloseTo(settlingS, within(0.02));
    assertThat(step.overshoot()).isCloseTo(overshoot, within(0.001));
  }

  /** A gain k on an integrator with a delay T crosses over at k, and turns unstable at kT = π/2. */
  @Test
  void marginsOfADelayedIntegrator() {
    LinearLoop.Stability margins = new LinearLoop(1, 0, 0.25).stability(new Gains(2, 0));
    assertThat(margins.crossoverRadPerS()).isCloseTo(2, within(1e-6));
    assertThat(margins.phaseDeg()).isCloseTo(90 - Math.toDegrees(0.5), within(1e-4));
    assertThat(margins.gainDb()).isCloseTo(20 * Math.log10(Math.PI), within(1e-4));
    assertThat(margins.delayS()).isCloseTo(Math.PI / 4 - 0.25, within(1e-6));
  }

  @Test
  void theDelayMarginIsWhereTheStepStopsSettling() {
    Gains gains = TUNING.best().gains();
    LinearLoop loop = TUNING.nominal();
    double marginS = loop.stability(gains).delayS();
    assertThat(
            new LinearLoop(1, loop.lagS(), loop.delayS() + 0.9 * marginS)
                .step(gains, 1, 600)
                .settlingS())
        .isFinite();
    assertThat(
            new LinearLoop(1, loop.lagS(), loop.delayS() + 1.05 * marginS)
                .step(gains, 1, 600)
                .settlingS())
        .isInfinite();
  }

  @Test
  void theOptimisedGainsAreAsHighAsEveryCornerAllows() {
    Gains gains = TUNING.best().gains();
    assertThat(
            TUNING.corners().stream()
                .mapToDouble(c -> c.peakSensitivity(gains))
                .max()
                .orElseThrow())
        .isBetween(1.58, 1.6);
    assertThat(TUNING.corners())
        .allMatch(c -> c.stability(gains).phaseDeg() > 36 && c.stability(gains).gainDb() > 8.5);
  }

  @Test
  void aLongerDelayGivesLowerGains() {
    assertThat(
            Tuning.of(Trip.load("config/scenarios/irmak-yahsihan.yaml", "sensors.delay_s=1"))
                .best()
                .gains()
                .kpPerS())
        .isLessThan(0.6 * TUNING.best().gains().kpPerS());
  }
}
