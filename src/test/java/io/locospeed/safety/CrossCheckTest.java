package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCheckTest {
  private final CrossCheck check = new CrossCheck(0);
  private double atM = 1000;
  private double leftM;
  private double steppedM;

  @BeforeEach
  void agree() {
    check.restart(atM);
    run(30, 10, 0);
  }

  /** At 10 Hz, with a position that gains on the wheel. */
  private void run(double seconds, double speedMps, double gainMps) {
    for (int i = 0; i < 10 * seconds; i++) {
      atM += 0.1 * (speedMps + gainMps) * (1 + 1e-4 * Math.sin(i));
      leftM += check.update(atM, 0, speedMps, 0, 0.1);
      steppedM += check.stepM;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aDriftIsCountedWholeAndLeavesItsOffsetWhenItEnds(double gainMps) {
    run(5, 10, gainMps);
    assertThat(check.gainedM() - check.lostM()).isCloseTo(5 * gainMps, within(0.01));
    assertThat(check.excessM()).isCloseTo(5 - 0.01 * 50, within(0.02));
    assertThat(check.rateMps).isCloseTo(gainMps, within(0.02));
    run(60, 10, 0);
    assertThat(check.disagrees()).isFalse();
    assertThat(leftM).isCloseTo(5 * gainMps, within(0.02));
    assertThat(steppedM).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void clearingDropsADisagreement(double gainMps) {
    run(5, 10, gainMps);
    check.clear();
    assertThat(check.disagrees()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"10, 3", "0, 3", "10, 0.1"})
  void aStepIsCountedOnceAndIsNoDrift(double speedMps, double stepM) {
    atM += stepM;
    run(5, speedMps, 0);
    assertThat(steppedM).isCloseTo(stepM, within(0.01));
    assertThat(check.disagrees()).isFalse();
  }

  @Test
  void aPositionThatJumpsAndSticksIsAStepOnlyAfterTwoSeconds() {
    atM += 4;
    run(1.9, 10, -10);
    assertThat(steppedM).isZero();
    run(1, 10, -10);
    assertThat(steppedM).isCloseTo(3, within(0.01));
  }

  @Test
  void theThresholdForAStepFollowsTheNoiseAndTheResolution() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      check.update(++atM + 0.1 * random.nextGaussian(), 0, 10, 0, 0.1);
    }
    // The mean of |x₁ − 2x₂ + x₃| is √6 · 0.8 σ.
    assertThat(check.stepThresholdM()).isCloseTo(0.05 + 4 * 0.196, within(0.2));
    CrossCheck rounded = new CrossCheck(0);
    rounded.restart(1000);
    for (int i = 1; i < 300; i++) {
      rounded.update(1000 + Math.rint(5.01 * i), 0, 50.1, 0, 0.1);
    }
    assertThat(rounded.stepThresholdM()).isCloseTo(2.05, within(1e-6));
  }
}
