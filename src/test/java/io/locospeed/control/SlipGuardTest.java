package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.route.Journey;
import io.locospeed.testing.Trains;
import io.locospeed.train.TrainState;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block whose estimate stays at 10 m/s while its wheel does otherwise. */
class SlipGuardTest {
  private final ControllerSettings usual =
      ControllerSettings.of(ControllerType.DEFAULT, Comfort.NONE, 50);
  private final Estimator estimator = new Estimator(Trains.block());
  private final TrainState state = new TrainState();
  private SlipGuard guard = new SlipGuard(Trains.block());

  @BeforeEach
  void runAtTen() {
    estimator.reset(0, 10);
    guard.restart(10);
  }

  private void read(double rimN, double... wheelsMps) {
    for (double wheelMps : wheelsMps) {
      state.speedMps = wheelMps;
      guard.update(state, rimN, estimator, 0.02);
    }
  }

  private ForceLimits allowed() {
    ForceLimits envelope = new ForceLimits(Trains.block()).at(10);
    guard.limit(envelope);
    guard.cut(envelope);
    return envelope;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void cutsWhileTheSlipGrowsAndThenReturnsToWhatTheRailGave(int way) {
    read(way * 60e3, 10 + way * 0.1);
    assertThat(guard.slipping()).as("one jump is no slip").isFalse();
    read(way * 60e3, 10 + way * 0.2);
    assertThat(allowed().tractionN).isCloseTo(0.7 * 60e3 * 0.8, within(1e-6));
    read(way * 40e3, 10 + way * 0.5);
    assertThat(allowed().dynamicN).isCloseTo(0.7 * 40e3 * 0.5, within(1e-6));
    read(way * 30e3, 10 + way * 0.3);
    assertThat(allowed().tractionN).isCloseTo(0.85 * 40e3 * Math.exp(-0.04 / 5), within(1e-3));
    read(way * 30e3, 10 + way * 0.04);
    assertThat(guard.slipping()).isTrue();
    read(way * 40e3, 10 + way * 0.02);
    assertThat(guard.slipping()).isFalse();
    assertThat(new double[] {allowed().tractionN, allowed().dynamicN})
        .as("of the mean, 40 kN")
        .containsExactly(new double[] {0.97 * 40e3, 0.8 * 40e3}, within(1e-6));
    assertThat(
            DoubleStream.of(0.05, 0.4, -0.4)
                .map(off -> way * (guard.trustedMps(10 + way * off, estimator) - 10))
                .toArray())
        .containsExactly(new double[] {0.05, 0.1, -0.4}, within(1e-9));

    guard.update(state, 0, estimator, 16);
    assertThat(allowed().tractionN).as("about doubled").isCloseTo(1.97 * 40e3, within(1e-6));
    assertThat(guard.wary()).isFalse();
    guard.update(state, 0, estimator, 44);
    assertThat(allowed().dynamicN).isCloseTo(1.8 * 40e3, within(1e-6));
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
    guard =
        new SlipGuard(
            Trains.block().withEquipment(new Equipment(null, null, Couplers.SCREW, null, 0, true)));
    guard.restart(10);
    read(60e3, 10.2, 10.4, 10.6);
    assertThat(guard.slipping()).isFalse();
    read(60e3, 10.8);
    assertThat(guard.slipping()).isTrue();
  }

  @Test
  void ignoringSlipTrustsEveryReading() {
    ControllerSettings ignoring =
        new ControllerSettings(
            usual.type(),
            usual.gains(),
            usual.comfort(),
            usual.margins(),
            50,
            0,
            usual.supervision(),
            Set.of(ControlFeature.SLIP));
    state.slip = true;
    state.speedMps = 11;
    restraints(ignoring).update(state, 0, 60e3, estimator, 0.02);
    assertThat(estimator.speedMps()).isGreaterThan(10.1);
  }

  @Test
  void nothingIsLearntOnRailThatHasJustBeenPoor() {
    ForceLimiter restraints = restraints(usual);
    state.speedMps = 10;
    for (int i = 0; i < 500; i++) {
      state.slip = i == 0;
      estimator.predict(30e3, 0, 0, 0.02);
      restraints.update(state, 0, 30e3, estimator, 0.02);
    }
    assertThat(estimator.inertiaKg()).isEqualTo(100e3);
  }

  @Test
  void theEstimateTakesThePositionButNotTheSpeedOfASlippingWheel() {
    ForceLimiter restraints = restraints(usual);
    state.slip = true;
    state.speedMps = 15;
    restraints.update(state, 100, 60e3, estimator, 1);
    assertThat(estimator.speedMps()).isEqualTo(10);
    assertThat(estimator.travelM()).isCloseTo(100 * (1 - Math.exp(-1)), within(0.1));
  }

  private static ForceLimiter restraints(ControllerSettings settings) {
    return new ForceLimiter(
        Trains.block(), Journey.open(), settings, new Actuators(Trains.block()));
  }
}
