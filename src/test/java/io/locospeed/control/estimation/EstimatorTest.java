package io.locospeed.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.testing.Trains;
import io.locospeed.train.Internals;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EstimatorTest {
  @Test
  void learnsTheInertiaOfATrainThatIsHeavierThanNominal() {
    Estimator estimator = new Estimator(Trains.block(), TrainTuning.of(Trains.block()).filter());
    Random noise = new Random(1);
    double speed = 5;
    estimator.reset(0, speed);
    for (int i = 0; i < 6000; i++) {
      double forceN = (i / 1000) % 2 == 0 ? 40e3 : -30e3;
      speed += forceN / 125e3 * 0.02;
      estimator.predict(forceN, true, 0, 0, 0.02);
      estimator.correct(0, speed + 0.02 * noise.nextGaussian(), 0.02);
    }
    assertThat(estimator.model.inertiaKg()).isCloseTo(125e3, withinPercentage(2));
    assertThat(estimator.speedMps()).isCloseTo(speed, within(0.01));
  }

  @Test
  void whatItTellsAPlannerIsTheModelThatItUses() {
    Estimator estimator = new Estimator(Trains.block(), TrainTuning.of(Trains.block()).filter());
    estimator.reset(0, 20);
    double speed = 20;
    for (int i = 0; i < 30_000; i++) {
      double forceN = i / 1000 % 2 == 0 ? 60e3 : -10e3;
      double loadN = 15e3 + 10e3 * Math.sin(i / 700.0);
      speed += (forceN - 1.2 * loadN - 2000) / 120e3 * 0.02;
      estimator.predict(forceN, true, 0, loadN, 0.02);
      estimator.correct(0, speed, 0.02);
    }
    Internals told = new Internals();
    estimator.model.describe(told);
    for (double loadN : new double[] {5e3, 25e3}) {
      double accel =
          (50e3 - told.loadScale * loadN - told.extraLoadN) / (told.inertiaScale * 100e3);
      assertThat(accel)
          .isCloseTo(estimator.model.accelMps2(50e3, 0, loadN), within(1e-9))
          .isCloseTo((48e3 - 1.2 * loadN) / 120e3, within(0.005));
    }
    estimator.forget();
    assertThat(estimator.model.totalForN(0.5, 0, 1000)).isEqualTo(51e3);
  }

  @Test
  void reckonsItsPlaceAndMeasuresTheNoise() {
    Estimator estimator = new Estimator(Trains.block(), TrainTuning.of(Trains.block()).filter());
    estimator.reset(100, 10);
    estimator.predict(50e3, true, 0, 0, 2);
    estimator.predictHeld(2);
    assertThat(estimator.travelM()).isCloseTo(100 + 21 + 22, within(1e-9));
    Random noise = new Random(1);
    double told = 0;
    double read = 0;
    double squares = 0;
    for (int i = 0; i < 50_000; i++) {
      estimator.predict(0, true, 0, 0, 0.02);
      estimator.correct(0, 11 + 0.1 * noise.nextGaussian(), 0.02);
      read += estimator.readingNoiseMps() / 50_000;
      told += estimator.speedNoiseMps() / 50_000;
      squares += Math.pow(estimator.speedMps() - 11, 2) / 50_000;
    }
    assertThat(read).isCloseTo(0.1, withinPercentage(3));
    assertThat(told).isCloseTo(Math.sqrt(squares), withinPercentage(25));
  }

  @Test
  void learnsAForceThatWasNotNominal() {
    Estimator estimator = new Estimator(Trains.block(), TrainTuning.of(Trains.block()).filter());
    estimator.reset(0, 20);
    for (int i = 0; i < 6000; i++) {
      estimator.predict(3000, true, 0, 1000, 0.02);
      estimator.correct(0, 20, 0.02);
    }
    assertThat(estimator.model.totalForN(0, 0, 1000)).isCloseTo(3000, withinPercentage(1));
  }
}
