package io.locospeed.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayLineTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.02, 0.1, 0.37, 2})
  void aRampComesOutAsItWasADelayAgo(double stepS) {
    DelayLine line = new DelayLine(0.75);
    double timeS = 0;
    for (; timeS < 6; timeS += stepS) {
      line.advance(timeS + stepS / 2, 0, 5, stepS);
    }
    assertThat(line.output(0)).isCloseTo(timeS - stepS / 2 - 0.75, within(0.007));
    assertThat(line.output(2)).isCloseTo(5, within(1e-6));
    assertThat(IntStream.range(0, line.slots()).mapToDouble(line::lengthS).sum())
        .isCloseTo(0.75, within(1e-6));
  }

  @Test
  void unevenStepsLoseNoImpulse() {
    DelayLine line = new DelayLine(1);
    Random random = new Random(1);
    double keptNs = 0;
    for (int i = 0; i < 20_000; i++) {
      double stepS = Math.pow(random.nextDouble(), 6) + 1e-5;
      double forceN = i < 19_000 ? random.nextDouble() : 0;
      line.advance(forceN, 0, 0, stepS);
      keptNs += (forceN - line.output(0)) * stepS;
    }
    assertThat(keptNs).isCloseTo(0, within(1e-6));
  }

  @Test
  void aStepOfNoLengthChangesNothing() {
    DelayLine line = new DelayLine(1);
    line.fill(7, 0, 0);
    line.advance(9, 0, 0, 0);
    assertThat(line.output(0)).isEqualTo(7);
    line.advance(9, 0, 0, 2);
    assertThat(line.output(0)).isCloseTo(8, within(1e-9));
  }
}
