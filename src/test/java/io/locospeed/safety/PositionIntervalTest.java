package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionIntervalTest {
  private final PositionInterval position = new PositionInterval(0.03);

  /** From 100 ± 1 m, over 1,000 m with 2 m of slip and perhaps 10 m of slide: 1,067 to 1,143 m. */
  @BeforeEach
  void roll() {
    position.anchor(100, 1);
    position.roll(1000, 2);
    position.slidM = 10;
  }

  @ParameterizedTest
  @CsvSource({"1065.9, -0.1", "1066.1, 0", "1143.9, 0", "1144.1, 0.1", "1200, 56"})
  void aPositionOutsideItIsFollowedAndDisputed(double atM, double disputedM) {
    assertThat(position.admits(atM, 1)).isEqualTo(disputedM == 0);
    position.correct(atM, 1);
    assertThat(position.disputedM).isCloseTo(disputedM, within(1e-9));
    assertThat(position.centreM).isCloseTo(atM, within(1.0));
    assertThat(position.slidM).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1120, 1.02, 0.005", "1137, 1.037, 0.010"})
  void twoPositionsGiveTheScaleWithinTheirErrorsAndAnySlide(
      double atM, double scale, double bound) {
    position.correct(atM, 1);
    assertThat(
            new double[] {position.scale, position.scaleBound, position.centreM, position.boundM})
        .containsExactly(new double[] {scale, bound, atM, 1}, within(1e-9));
  }
}
