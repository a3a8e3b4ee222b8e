package io.locospeed.ownlaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.law.LawSignals;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The law's time is the sum of its steps, so nothing here depends on how fast the machine is. */
@Timeout(120)
class GuardedLawTest {
  private final LawSignals in = new LawSignals((name, value) -> {});
  private final Semaphore answers = new Semaphore(0);
  private final AtomicInteger made = new AtomicInteger();
  private final LawHost host = new LawHost(this::waiting, true, 0.5);

  private ControlLaw waiting() {
    made.incrementAndGet();
    return asked -> {
      answers.acquireUninterruptibly();
      return 1000 * asked.speedMps();
    };
  }

  @AfterEach
  void end() {
    answers.release(1000);
    host.close();
  }

  @Test
  void inRealTimeALateLawLeavesTheLastForceUntilItsTimeIsUp() {
    ControlLaw law = host.get();
    in.stepS = 0.125;
    in.lastForceN = -7;
    law.reset(in);
    for (int i = 0; i < 4; i++) {
      assertThat(law.step(in)).isEqualTo(-7);
    }
    assertThatThrownBy(() -> law.step(in)).hasMessage("it gave no answer within 0.5 s");
    assertThat(host.lateCycles()).isEqualTo(4);

    in.stepS = 1e-9;
    in.speedMps = 3;
    answers.release(1000);
    law.reset(in);
    await()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Duration.ofSeconds(60))
        .until(() -> law.step(in) == 3000);
    assertThat(made).hasValue(2);
  }

  @Test
  void aLateAnswerIsUsedUnlessTheLawHasBeenResetSince() {
    ControlLaw law = host.get();
    in.stepS = 1e-9;
    in.speedMps = 1;
    assertThat(law.step(in)).isZero();
    in.speedMps = 2;
    in.lastForceN = -7;
    law.reset(in);
    answers.release(2);
    Set<Double> forcesN = new LinkedHashSet<>();
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Duration.ofSeconds(60))
        .until(() -> forcesN.add(law.step(in)) && forcesN.contains(2000.0));
    assertThat(forcesN).isSubsetOf(-7.0, 2000.0);
  }
}
