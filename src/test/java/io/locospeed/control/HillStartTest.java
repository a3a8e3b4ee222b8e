package io.locospeed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Holding;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A block of 100 t on 50‰, which pulls with 49 kN. */
class HillStartTest {
  private static final double SLOPE_N = 5000 * Units.G;

  private final Demand demand = new Demand();
  private final Actuators model = new Actuators(Trains.block());
  private final HillStart departure = new HillStart(Trains.block(), model);
  private LineLoad load;

  private void standOn(double permil) {
    load = new LineLoad(new Line(900, 60).slope(permil).up(), Trains.block().consist());
    load.moveTo(100);
    Holding.settled(Trains.block(), load.gradientN(), demand);
    model.settle(demand, 0);
    departure.begin();
  }

  private HillStart.Stage after(double seconds, double driveN) {
    for (int i = 0; i < Math.round(seconds * 10); i++) {
      departure.step(load, driveN, 50e3, 0.1, demand);
    }
    return departure.stage();
  }

  @Test
  void uphillTheBrakesComeOffOnlyOnceTractionHasBuiltUp() {
    standOn(50);
    after(0.5, 0);
    assertThat(demand.forceN).isCloseTo(25e3, within(1e-6));
    assertThat(after(1, 0.94 * 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(demand.forceN).isCloseTo(1.3 * SLOPE_N, within(1e-6));
    assertThat(demand.trainBrake).isPositive();
    assertThat(after(0.1, 0.96 * 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.RELEASING);
    assertThat(demand.trainBrake).isZero();
    model.settle(demand, 0);
    assertThat(after(0.1, 1.3 * SLOPE_N)).isEqualTo(HillStart.Stage.READY);
  }

  @ParameterizedTest
  @CsvSource({"48e3, FAILED", "50e3, RELEASING"})
  void aWeakDriveIsGivenThreeSecondsMoreAndMustThenHoldTheTrain(
      double driveN, HillStart.Stage stage) {
    standOn(50);
    assertThat(after(4.2, driveN)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(after(0.1, driveN)).isEqualTo(stage);
    assertThat(demand.trainBrake > 0).isEqualTo(stage == HillStart.Stage.FAILED);
  }

  @Test
  void afterARollBackItTriesOnceWithAllItHas() {
    standOn(50);
    departure.retry();
    assertThat(after(3, 0)).isEqualTo(HillStart.Stage.BUILDING);
    assertThat(demand.forceN).isEqualTo(100e3);
    departure.retry();
    assertThat(after(0.1, 0)).isEqualTo(HillStart.Stage.FAILED);
  }

  @Test
  void downhillTheDynamicBrakeTakesTheTrainOver() {
    standOn(-50);
    assertThat(after(0.1, 0)).isEqualTo(HillStart.Stage.RELEASING);
    assertThat(demand.forceN).isCloseTo(-SLOPE_N, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "500, true, 500, false",
    "995, false, 5, false",
    "985, true, 15, false",
    "995, true, 1005, false",
    "1001, false, 999, false",
    "1995, false, 5, false",
    "1995, true, 5, true"
  })
  void aJourneyIsPickedUpWhereTheTrainIs(
      double atM, boolean atRest, double toGoM, boolean holding) {
    Itinerary itinerary =
        new Itinerary(
            new Line(2000, 60).stop(1000, 30).up(),
            Trains.block(),
            new Style(Comfort.NONE, Margins.NONE));
    itinerary.join(atM, atRest);
    assertThat(itinerary.toGoM(atM)).isEqualTo(toGoM);
    assertThat(itinerary.holding()).isEqualTo(holding);
  }

  @ParameterizedTest
  @CsvSource({
    "999.98, 0.1, true",
    "999.98, 0.2, false",
    "999.9, 0.1, false",
    "999.9, 0.02, true",
    "999.7, 0, false"
  })
  void aTrainIsHeldOnTheMarkOrAtRestJustShortOfIt(double atM, double speedMps, boolean held) {
    Line toStop = new Line(1000, 60);
    Line toRed = new Line(2000, 60).signal(new Signal(1015, Direction.UP, false, Aspect.RED));
    for (Line line : List.of(toStop, toRed)) {
      Itinerary itinerary =
          new Itinerary(line.up(), Trains.block(), new Style(Comfort.NONE, Margins.NONE));
      itinerary.join(500, false);
      itinerary.update(atM, speedMps, 0, 0.02);
      assertThat(itinerary.holding()).isEqualTo(held);
    }
  }
}
