package io.locospeed.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004, 0.3",
    "1e7, 10000000",
    "2.50, 2.5",
    "1e-5, 0.00001",
    "Infinity, Infinity"
  })
  void plainIsAsAPersonWouldTypeIt(double value, String text) {
    assertThat(Numbers.plain(value)).isEqualTo(text);
  }

  @Test
  void aLagFollowsAChangeOfStep() {
    Lag lag = new Lag(2);
    for (double stepS : new double[] {0.02, 0.02, 0.021, 0.2, 0.02}) {
      assertThat(lag.share(stepS)).isCloseTo(1 - Math.exp(-stepS / 2), within(1e-8));
    }
  }

  @Test
  void whatMakesNoSenseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polyline(new double[0], new double[0]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polyline(new double[] {1}, new double[2]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Polyline(new double[] {1, 1}, new double[2]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CurveFormula.byId("roeckl-wide").danPerT(55));
    assertThat(CurveFormula.byId("roeckl-wide").danPerT(120)).isEqualTo(10);
  }
}
