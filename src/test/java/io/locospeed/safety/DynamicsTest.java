package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Davis;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A train of 100 t with a resistance of 2 kN, on 10‰ up to 1,000 m and 20‰ down after that. */
class DynamicsTest {
  private static final double CLIMB_MPS2 = 0.0980665;

  private final Train train = Trains.block(0, 0, new Davis(2000, 0, 0));
  private final Dynamics dynamics =
      new Dynamics(train, new Line(5000, 100).slope(0, 1000, 10).slope(1000, 5000, -20).up(), 1, 1);
  private final Demand demand = new Demand();

  private void hold(double forceN, double trainBrake, double massScale) {
    demand.forceN = forceN;
    demand.trainBrake = trainBrake;
    for (int i = 0; i < 400; i++) {
      dynamics.advance(demand, 10, massScale, 0.1);
    }
    dynamics.moveTo(500, false);
  }

  @Test
  void theForcesMayBeHalfAsLargeAgainAndTheSlopeOffBy5Permil() {
    hold(50e3, 0.2, 2);
    assertThat(dynamics.mostMps2(0.5))
        .isCloseTo(0.05 + (75 - 20) / 200.0 - CLIMB_MPS2, within(1e-4));
    assertThat(dynamics.leastMps2(10, 0.5))
        .isCloseTo(-0.05 - 1.5 * 42 / 200 - CLIMB_MPS2, within(1e-4));
    assertThat(dynamics.leastMps2(-1, 0.5))
        .isCloseTo(-0.05 + 20 / 200.0 - CLIMB_MPS2, within(1e-4));
    assertThat(dynamics.accelMps2(50e3, 10)).isCloseTo(48 / 200.0 - CLIMB_MPS2, within(1e-4));
    assertThat(dynamics.adhesionUsed()).isCloseTo(10 / 980.665, within(1e-6));
    dynamics.moveTo(2000, false);
    assertThat(dynamics.shareFor(0.5, 10))
        .isCloseTo(200 * (0.5 + 2 * CLIMB_MPS2) / 300, within(1e-4));
  }

  @Test
  void aLostTrainMayBeOnAnySlopeThatItsFrontHasMet() {
    hold(0, 0, 1);
    dynamics.moveTo(2000, true);
    assertThat(dynamics.leastMps2(10, 1)).isCloseTo(-0.05 - 0.03 - CLIMB_MPS2, within(1e-4));
    dynamics.moveTo(500, true);
    assertThat(dynamics.mostMps2(1)).isCloseTo(0.05 + 2 * CLIMB_MPS2, within(1e-4));
    dynamics.moveTo(500, false);
    assertThat(dynamics.mostMps2(1)).isCloseTo(0.05 - CLIMB_MPS2, within(1e-4));
  }

  @Test
  void withNoRouteItMayBeOnASlopeEitherWay() {
    Dynamics open = new Dynamics(train, Journey.open(), 0, 1);
    open.moveTo(0, false);
    assertThat(open.mostMps2(1)).isGreaterThan(0.2);
    assertThat(open.leastMps2(10, 1)).isLessThan(-0.2);
  }

  @Test
  void aDemandThatNoReadingShowsYetCountsOverTheDelay() {
    hold(20e3, 0.1, 1);
    assertThat(dynamics.gainMps(0.3)).isCloseTo(0.3, within(1e-4));
    demand.forceN = 100e3;
    demand.trainBrake = 0.3;
    dynamics.advance(demand, 10, 1, 1e-5);
    assertThat(dynamics.gainMps(0.3)).isCloseTo(0.3 + 0.75 * (0.8 - 0.4), within(1e-3));
    dynamics.settle(demand, 10);
    assertThat(dynamics.gainMps(0.3)).isCloseTo(0.3, within(1e-9));
    demand.release();
    dynamics.settle(demand, 10);
    assertThat(dynamics.adhesionUsed()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.6", "0, 0.25", "0.82, 0.82", "0.84, 1"})
  void theBrakesAreMeasuredNetOfTractionAndLoad(double share, double strength) {
    hold(30e3, 0.5, 1);
    for (int i = 0; i < 400; i++) {
      dynamics.measure(10, 0.3 - 0.02 - CLIMB_MPS2 - share, 0, 0.1);
    }
    assertThat(dynamics.strength()).isCloseTo(strength, within(1e-3));
  }

  @Test
  void aWeaknessIsRememberedUntilABrakingAsHardShowsBetter() {
    for (double[] brakeShareAndStrength :
        new double[][] {{1, 0.5, 0.5}, {0.2, 1, 0.5}, {0.9, 1, 1}, {0.2, 0.6, 0.6}}) {
      hold(0, brakeShareAndStrength[0], 1);
      for (int i = 0; i < 400; i++) {
        dynamics.measure(
            10,
            -0.02 - CLIMB_MPS2 - 2 * brakeShareAndStrength[0] * brakeShareAndStrength[1],
            0,
            0.1);
      }
      assertThat(dynamics.strength()).isCloseTo(brakeShareAndStrength[2], within(0.01));
    }
  }

  @Test
  void theMotorsPauseFromTheirLastTractionForTheDeadTimeAndASecondMore() {
    Train paused =
        InterventionsTest.line("train.locomotive.brake_pause_s=5", "train.locomotive.dead_time_s=2")
            .nominal();
    Dynamics motors = new Dynamics(paused, Journey.open(), 0, 1);
    assertThat(motors.pausing()).isFalse();
    demand.forceN = 20e3;
    for (int i = 0; i < 200; i++) {
      motors.advance(demand, 10, 1, 0.1);
    }
    demand.release();
    double idleS = 0;
    for (; motors.pausing() && idleS < 60; idleS += 0.1) {
      motors.advance(demand, 10, 1, 0.1);
    }
    assertThat(idleS).isBetween(8.0, 9.5);
  }

  @Test
  void theDirectBrakeUsesAdhesionAsTheDynamicBrakeDoes() {
    Train locomotive = InterventionsTest.line().nominal();
    Dynamics braked = new Dynamics(locomotive, Journey.open(), 0, 1);
    demand.directBrakeN = 20e3;
    braked.settle(demand, 10);
    assertThat(braked.adhesionUsed())
        .isCloseTo(-20e3 / 9.80665 / locomotive.drive().adhesion().massKg(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.5, 0.5"})
  void aBrakeIsNotTakenForWeakWhileItsDeadTimeRuns(double share, double strength) {
    Dynamics late = new Dynamics(train, new Line(5000, 100).up(), 2, 0.01);
    late.moveTo(500, false);
    demand.trainBrake = 1;
    for (int i = 0; i < 300; i++) {
      late.advance(demand, 10, 1, 0.1);
      late.measure(10, -0.02 - (i < 20 ? 0 : 2 * share), 0, 0.1);
      assertThat(late.strength()).isGreaterThan(share == 1 ? 0.99 : 0.2);
    }
    assertThat(late.strength()).isCloseTo(strength, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.7", "0.6, 1"})
  void aShortfallWithinTheRoundingOfTheSpeedIsNoWeakness(double roundingMps, double strength) {
    hold(0, 0.5, 1);
    // Over its memory of 4 s, 18% of 1 m/s² is 0.72 m/s, of which 0.2 is allowed for anyway.
    for (int i = 0; i < 400; i++) {
      dynamics.measure(10, -0.02 - CLIMB_MPS2 - 0.7, roundingMps, 0.1);
    }
    assertThat(dynamics.strength()).isCloseTo(strength, within(1e-3));
  }
}
