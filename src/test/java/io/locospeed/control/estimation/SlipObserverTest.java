package io.locospeed.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.positioning.Measurement;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.route.Journey;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block whose estimate stays at 10 m/s while its wheel does otherwise. */
class SlipObserverTest {

  private final Estimator estimator =
      new Estimator(Trains.block(), TrainTuning.of(Trains.block()).filter());
  private final TrainState state = new TrainState();
  private SlipObserver guard = new SlipObserver(Trains.block(), 0);

  @BeforeEach
  void runAtTen() {
    estimator.reset(0, 10);
    guard.restart(10);
  }

  private void read(double rimN, double... wheelsMps) {
    for (double wheelMps : wheelsMps) {
      state.speedMps = wheelMps;
      guard.update(state, rimN, 0, estimator, 0.02);
    }
  }

  private double tractionN() {
    return Math.min(guard.cutN(), Math.min(guard.mostTractionN(), 100e3));
  }

  private double brakeN() {
    return Math.min(guard.cutN(), Math.min(guard.mostBrakeN(), 100e3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void cutsWhileTheSlipGrowsAndThenReturnsToWhatTheRailGave(int way) {
    read(way * 60e3, 10 + way * 0.1);
    assertThat(guard.slipping()).as("one jump is no slip").isFalse();
    read(way * 60e3, 10 + way * 0.2);
    assertThat(tractionN()).isCloseTo(0.7 * 60e3 * 0.8, within(1e-6));
    read(way * 40e3, 10 + way * 0.5);
    assertThat(brakeN()).isCloseTo(0.7 * 40e3 * 0.5, within(1e-6));
    read(way * 30e3, 10 + way * 0.3);
    assertThat(tractionN()).isCloseTo(0.85 * 40e3 * Math.exp(-0.04 / 5), within(1e-3));
    read(way * 30e3, 10 + way * 0.04);
    assertThat(guard.slipping()).isTrue();
    read(way * 40e3, 10 + way * 0.02);
    assertThat(guard.slipping()).isFalse();
    assertThat(new double[] {tractionN(), brakeN()})
        .as("of the mean, 40 kN")
        .containsExactly(new double[] {0.97 * 40e3, 0.8 * 40e3}, within(1e-6));
    assertThat(
            DoubleStream.of(0.05, 0.4, -0.4)
                .map(off -> way * (guard.trustedMps(10 + way * off, estimator) - 10))
                .toArray())
        .containsExactly(new double[] {0.05, 0.1, -0.4}, within(1e-9));

    guard.update(state, 0, 0, estimator, 16);
    assertThat(tractionN()).as("about doubled").isCloseTo(1.97 * 40e3, within(1e-6));
    assertThat(guard.poorRail()).isFalse();
    guard.update(state, 0, 0, estimator, 44);
    assertThat(brakeN()).isCloseTo(1.8 * 40e3, within(1e-6));
  }

  @Test
  void aReadingThatStaysOffWithNoForceWasNoSlip() {
    read(60e3, 10.1, 10.2);
    read(0, DoubleStream.generate(() -> 10.2).limit(99).toArray());
    assertThat(guard.slipping()).isTrue();
    read(0, 10.2, 10.2);
    assertThat(guard.slipping()).isFalse();
  }

  @Test
  void aLocomotiveMaySurgeOnItsCouplers() {
    guard = new SlipObserver(Trains.block(), Couplers.SURGE_MPS);
    guard.restart(10);
    read(60e3, 10.2, 10.4, 10.6);
    assertThat(guard.slipping()).isFalse();
    read(60e3, 10.8);
    assertThat(guard.slipping()).isTrue();
  }

  @Test
  void ignoringSlipTrustsEveryReading() {
    state.slip = true;
    state.speedMps = 11;
    Estimation estimation = atTen(false);
    estimation.update(state, 0, new Measurement(), new Demand(), Estimation.Forces.KNOWN, 0.02);
    assertThat(estimation.estimate().speedMps).isGreaterThan(10.1);
  }

  @Test
  void nothingIsLearntOnRailThatHasJustBeenPoor() {
    Estimation estimation = atTen(true);
    state.speedMps = 10;
    for (int i = 0; i < 500; i++) {
      state.slip = i == 0;
      estimation.update(state, 0, new Measurement(), new Demand(), Estimation.Forces.KNOWN, 0.02);
    }
    assertThat(estimation.estimate().model.inertiaKg()).isEqualTo(100e3);
  }

  @Test
  void theEstimateTakesThePositionButNotTheSpeedOfASlippingWheel() {
    Estimation estimation = atTen(true);
    state.slip = true;
    state.speedMps = 15;
    estimation.update(state, 110.15, new Measurement(), new Demand(), Estimation.Forces.KNOWN, 1);
    assertThat(estimation.estimate().speedMps).isCloseTo(10.3, within(1e-9));
    assertThat(estimation.estimate().travelM)
        .isCloseTo(10.15 + 100 * (1 - Math.exp(-1)), within(0.1));
  }

  /** The motors give 30 kN, which is 0.3 m/s². */
  private Estimation atTen(boolean watchesSlip) {
    state.forceN = 30e3;
    Estimation estimation =
        new Estimation(
            Trains.block(),
            TrainTuning.of(Trains.block()),
            new LineLoad(Journey.open(), Trains.block().consist()),
            watchesSlip);
    estimation.restart(0, 10);
    return estimation;
  }
}
