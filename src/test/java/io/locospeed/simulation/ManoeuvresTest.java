package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.control.Controller;
import io.locospeed.control.ControllerSettings;
import io.locospeed.control.ControllerType;
import io.locospeed.physics.Davis;
import io.locospeed.plant.Plant;
import io.locospeed.plant.SensorSettings;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Signal;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a driver would be examined on, in closed loop. */
class ManoeuvresTest {
  private static final Train FREIGHT = Trains.paper();

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1, 1.15})
  void restartsOnASteepClimbWithoutRollingBack(double massScale) {
    Trip trip = new Trip(FREIGHT, new Line(1500, 40).slope(16).stop(700, 20).up());
    assertThat(trip.actually(Trains.heavier(FREIGHT, massScale)).runClean().maxRollBackM())
        .isZero();
  }

  @Test
  void restartsOnASteepClimbWithNoFrictionBrakeAndNoStartingResistance() {
    Train train = Trains.block(0, 0, new Davis(1500, 0, 0)).withTrainBrake(FrictionBrake.NONE);
    new Trip(train, new Line(1500, 40).slope(35).stop(700, 60).up()).runClean();
  }

  @Test
  void standsForTheDwellOnASteepDescentAndLeavesGently() {
    Trip trip =
        new Trip(FREIGHT, new Line(3000, 50).slope(-25).stop(1500, 40).up()).comfort(0.1, 0.1, 0.1);
    trip.runClean();
    List<Rows.Point> standing =
        trip.rows.between(1499, 1501).stream().filter(p -> p.kmh() == 0).toList();
    assertThat(standing.size() * 0.1).isBetween(40.0, 46.0);
    assertThat(standing.get(standing.size() / 2).frictionKn()).isGreaterThan(1180 * 9.81 * 0.025);
    assertThat(trip.rows.max(Rows.Point::accel)).isLessThan(0.11);
  }

  @Test
  void aClimbOneWayIsADescentTheOther() {
    Line line = new Line(6000, 60).slope(1000, 5000, 10);
    double riseJ = 1180e3 * 9.80665 * 40;
    assertThat(new Trip(FREIGHT, line.up()).runClean().energy().gradientJ)
        .isCloseTo(riseJ, withinPercentage(0.1));
    Trip back = new Trip(FREIGHT, line.down());
    assertThat(back.runClean().energy().gradientJ).isCloseTo(-riseJ, withinPercentage(0.1));
    assertThat(back.rows.max(2000, 3000, Rows.Point::forceKn)).isNegative();
    assertThat(back.rows.all.get(0).positionM()).isEqualTo(6000);
  }

  @ParameterizedTest
  @CsvSource({"1, 1000", "3, 2000", "5, 200"})
  void crawlsAtAHighStepRate(double kmh, double rateHz) {
    RunResult run = new Trip(FREIGHT, new Line(60, kmh).slope(3).up()).rate(rateHz).runClean();
    assertThat(run.runningTimeS()).isBetween(216 / kmh, 1.2 * 216 / kmh + 15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2})
  void meetsARestrictionAtTheFootOfALongDescentWithTheTrainBrake(double massScale) {
    Trip trip =
        new Trip(FREIGHT, new Line(9000, 80).slope(1000, 6000, -20).restrict(6000, 6100, 25).up());
    trip.actually(Trains.heavier(FREIGHT, massScale)).runClean();
    assertThat(trip.rows.max(6000, 6400, Rows.Point::kmh)).isBetween(24.0, 25.0);
    assertThat(trip.rows.between(3500, 4500))
        .allMatch(p -> p.forceKn() < -149 && p.frictionKn() > 5, "dynamic brake first, then air");
  }

  @Test
  void leavesTheTrainBrakeAloneWhileTheDynamicBrakeIsEnough() {
    Trip trip =
        new Trip(FREIGHT, new Line(6000, 60).slope(1000, 4000, -10).up()).comfort(0.1, 0.1, 0.1);
    trip.runClean();
    assertThat(trip.rows.max(100, 5980, Rows.Point::frictionKn)).isZero();
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void theDirectBrakeFillsInAsTheDynamicBrakeFades(ControllerType type) {
    Trip trip = new Trip(FREIGHT, new Line(1000, 30).up()).comfort(0.1, 0.1, 0.1).controller(type);
    trip.run();
    List<Rows.Point> fading =
        trip.rows.between(900, 1000).stream().filter(p -> p.kmh() > 1 && p.kmh() < 2).toList();
    assertThat(fading)
        .isNotEmpty()
        .allSatisfy(
            p -> {
              assertThat(p.frictionKn()).isGreaterThan(10);
              assertThat(p.accel()).isCloseTo(-0.1, within(0.01));
            });
  }

  @Test
  void neitherChattersNorFlipsWhereGravityBalancesResistance() {
    // At 60 km/h this train's resistance is that of 4.05‰.
    Trip trip = new Trip(FREIGHT, new Line(12_000, 60).slope(-4.03).up());
    trip.sensors(new SensorSettings(0.2 / 3.6, 0.1 / 3.6, 0.2, 0.1, 2000, 0.1, true, true), 3)
        .runClean();
    List<Rows.Point> cruise = trip.rows.between(3000, 10_000);
    int flips = 0;
    double side = 0;
    double travelKn = 0;
    for (int i = 1; i < cruise.size(); i++) {
      double forceKn = cruise.get(i).forceKn();
      flips += forceKn * side < 0 ? 1 : 0;
      side = forceKn == 0 ? side : forceKn;
      travelKn += Math.abs(forceKn - cruise.get(i - 1).forceKn());
    }
    assertThat(flips).isLessThanOrEqualTo(1);
    assertThat(travelKn / cruise.size()).as("mean change in 0.1 s").isLessThan(1.5);
  }

  @Test
  void leavesSaturationWithoutASurge() {
    Trip trip =
        new Trip(FREIGHT, new Line(12_000, 60).slope(3000, 6000, 17).up()).comfort(0.1, 0.1, 0.1);
    RunResult run = trip.actually(Trains.heavier(FREIGHT, 1.1)).runClean();
    assertThat(run.forceLimitedS()).isGreaterThan(100);
    assertThat(run.maxJerkMps3()).isLessThan(0.1);
  }

  @Test
  void obeysTheAtsAndTurnoutRules() {
    Scenario scenario = Trip.load("config/scenarios/hill-line.yaml", "restrictions=[]", "plant={}");
    Rows rows = new Rows();
    Trip.clean(Simulation.run(scenario, rows), scenario.journey());
    assertThat(rows.max(10_900, 11_200, Rows.Point::kmh)).as("at the magnet").isBetween(39.0, 40.0);
    assertThat(rows.max(11_450, 11_800, Rows.Point::kmh))
        .as("over the turnout")
        .isBetween(29.0, 30.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 100, 3000})
  void isUnder65Within20SecondsOfAYellowHoweverFastItPasses(double signalM) {
    Line line =
        new Line(9000, 120)
            .signal(new Signal(signalM, Direction.UP, false, Aspect.YELLOW))
            .signal(new Signal(5000, Direction.UP, false, Aspect.GREEN));
    Trip trip = new Trip(Trains.block(), line.up());
    trip.runClean();
    double passedS = trip.rows.max(0, signalM, Rows.Point::timeS);
    assertThat(trip.rows.max(0, 5000, p -> p.timeS() >= passedS + 20 ? p.kmh() : 0))
        .isBetween(64.0, 65.0);
    assertThat(trip.rows.max(5000, 9000, Rows.Point::kmh)).isGreaterThan(119);
    Trip back = new Trip(Trains.block(), line.down());
    back.runClean();
    assertThat(back.rows.max(3500, 4500, Rows.Point::kmh)).as("facing away").isGreaterThan(119);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 15, 120})
  void makesAVeryShortHop(double lengthM) {
    new Trip(FREIGHT, new Line(2 * lengthM, 60).stop(lengthM, 0).up()).runClean();
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void takesOverOnTheMoveWithoutABump(ControllerType type) {
    Journey line = new Line(9000, 60).slope(5).up();
    Controller controller =
        Controller.of(FREIGHT, line, ControllerSettings.of(type, new Comfort(0.1, 0.1, 0.1), 50));
    Plant plant = new Plant(FREIGHT, line, SensorSettings.PERFECT, 0.02, 1);
    Demand demand = new Demand();
    demand.forceN = 95e3;
    plant.place(2000, 45 / 3.6, demand);
    TrainState state = new TrainState();
    for (int i = 0; i < 3000; i++) {
      double beforeN = demand.forceN;
      plant.sense(state);
      state.action = i == 0 ? Action.ENGAGE : Action.NONE;
      controller.step(state, demand);
      plant.step(demand);
      if (i < 250) {
        assertThat(demand.forceN).isCloseTo(beforeN, within(0.11 * 1251e3 * 0.02));
      }
    }
    assertThat(plant.speedMps() * 3.6).isCloseTo(60, within(0.4));
  }
}
