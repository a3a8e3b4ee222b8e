package io.locospeed.control.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.rollingstock.Holding;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A block of 100 t on 50‰, which pulls with 49 kN. */
class HillStartTest {
  private static final double SLOPE_N = 5000 * Units.G;

  private final Demand demand = new Demand();
  private final Estimate estimate = new Estimate(new TrainModel(Trains.block()));
  private final HillStart start =
      new HillStart(Trains.block(), TrainTuning.of(Trains.block()).start());
  private LineLoad load;

  private void standOn(double permil) {
    load = new LineLoad(new Line(900, 60).slope(permil).up(), Trains.block().consist());
    load.moveTo(100);
    Holding.settled(Trains.block(), load.gradientN(), demand);
    estimate.trainBrakeN = Trains.block().frictionN(demand);
    start.begin(false);
  }

  private HillStart.Stage after(double seconds, double driveN) {
    for (int i = 0; i < Math.round(seconds * 10); i++) {
      estimate.effectiveDriveN = driveN;
      start.step(load, 1, estimate, false, 0.1, demand);
    }
    return start.stage();
  }

  @Test
  void uphillTheBrakesComeOffOnlyOnceTractionHasBuiltUp() {
    standOn(50);

    assertThat(after(1.5, 0.94 * 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(demand.forceN).isCloseTo(1.3 * SLOPE_N, within(1e-6));
    assertThat(demand.trainBrake).isPositive();
    assertThat(after(0.1, 0.96 * 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.RELEASING);
    assertThat(demand.trainBrake).isZero();
    estimate.trainBrakeN = Trains.block().frictionN(demand);
    assertThat(after(0.1, 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.READY);
  }

  @ParameterizedTest
  @CsvSource({"48e3, BUILDING", "50e3, RELEASING"})
  void aWeakDriveIsGivenThreeSecondsMoreAndIsThenAskedForAll(double driveN, HillStart.Stage stage) {
    standOn(50);
    assertThat(after(2.9, driveN)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(after(0.2, driveN)).isEqualTo(stage);
    assertThat(demand.trainBrake > 0).isEqualTo(stage == HillStart.Stage.BUILDING);
    if (stage == HillStart.Stage.BUILDING) {
      after(0.1, driveN);
      assertThat(demand.forceN).isEqualTo(100e3);
      assertThat(after(3.1, driveN)).isEqualTo(HillStart.Stage.FAILED);
    }
  }

  @Test
  void afterARollBackItTriesOnceWithAllItHas() {
    standOn(50);
    start.begin(true);
    assertThat(after(3, 0)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(demand.forceN).isEqualTo(100e3);
    start.begin(true);
    assertThat(after(0.1, 0)).isEqualTo(HillStart.Stage.FAILED);
  }

  @Test
  void downhillTheDynamicBrakeTakesTheTrainOver() {
    standOn(-50);
    assertThat(after(0.1, 0)).isEqualTo(HillStart.Stage.RELEASING);
    assertThat(demand.forceN).isCloseTo(-SLOPE_N, within(1e-6));
  }
}
