package io.locospeed.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PacerTest {
  private final VirtualClock clock = new VirtualClock();
  private final Pacer pacer = new Pacer(clock, 30);

  @Test
  void workAndLatenessNeverAddUpToDrift() {
    for (int i = 0; i < 3000; i++) {
      clock.sleepUntil(clock.nanos() + 7_000_000);
      pacer.await();
    }
    assertThat(clock.nanos()).isEqualTo(100_000_000_000L);
    assertThat(pacer.missed()).isZero();
  }

  @Test
  void missedDeadlinesAreCountedAndSkipped() {
    clock.sleepUntil(110_000_000);
    assertThat(pacer.await()).isEqualTo(3);
    assertThat(pacer.missed()).isEqualTo(2);
    assertThat(pacer.lateness().millis(100)).isCloseTo(76.67, within(0.1));
    pacer.await();
    assertThat(clock.nanos()).isEqualTo(133_333_333);
  }
}
