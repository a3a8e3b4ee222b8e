package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.api.ControlLaw;
import io.locospeed.control.Controller;
import io.locospeed.plant.Plant;
import io.locospeed.route.Aspect;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Line;
import io.locospeed.testing.Ride;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The safety layer in closed loop, under laws and drivers that fail it. */
class InterventionsTest {
  private static final ControlLaw ALWAYS_PULLS = in -> 1e7;
  private static final ControlLaw PULLS_UNLESS_BRAKED = in -> in.lastForceN() < -100e3 ? 0 : 1e7;

  static Scenario line(String... more) {
    return Trip.load(
        "config/scenarios/changing-signals.yaml",
        Stream.concat(Stream.of("signal_changes=[]", "comfort={}"), Stream.of(more))
            .toArray(String[]::new));
  }

  static Stream<List<String>> trainsAndLines() {
    return Stream.of(
        List.of(),
        List.of("plant.mass_scale=1.15"),
        List.of("train.air_brake.position=G"),
        List.of(
            "train.air_brake.position=G",
            "train.air_brake.worked_by=driver",
            "route.gradients=[{from_m: 0, gradient_permil: -12}]"),
        List.of(
            "train.air_brake.position=P",
            "train.couplers.slack_mm=20",
            "sensors.delay_s=0.3",
            "controller.delay_s=0.3",
            "sensors.speed_noise_kmh=0.1"),
        List.of(
            "train=config/trains/de33000-freight.yaml",
            "route.gradients=[{from_m: 0, gradient_permil: 6}]"),
        List.of("route.neutral_sections=[{from_m: 4000, to_m: 4500}]"));
  }

  @ParameterizedTest
  @MethodSource("trainsAndLines")
  void aLawThatAlwaysPullsIsStoppedShortOfARed(List<String> settings) {
    Ride ride = new Ride(line(settings.toArray(String[]::new)), ALWAYS_PULLS);
    ride.signal(5000, Aspect.RED);
    ride.tell(Action.ENGAGE);
    ride.runFor(1500);
    assertThat(ride.plant.travelM()).isBetween(500.0, 4985.0);
    assertThat(ride.plant.speedMps()).isZero();
    assertThat(ride.demand.status).isEqualTo(Status.LAW_OVERRULED);
  }

  @ParameterizedTest
  @MethodSource("trainsAndLines")
  void aLawThatHeedsOnlyTheBrakeIsKeptToARestrictionAndShortOfARed(List<String> settings) {
    Ride ride = new Ride(line(settings.toArray(String[]::new)), PULLS_UNLESS_BRAKED);
    ride.signal(5000, Aspect.RED);
    ride.restrict(2500, 2600, 40);
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.plant.travelM() < 2500);
    assertThat(ride.plant.speedMps() * 3.6).isLessThan(42);
    ride.runFor(1500);
    assertThat(ride.plant.travelM()).isBetween(4900.0, 5000.0);
    assertThat(ride.plant.speedMps()).isZero();
  }

  @ParameterizedTest
  @MethodSource("trainsAndLines")
  void aLawThatGivesNoNumberIsAFaultThatStopsTheTrain(List<String> settings) {
    ControlLaw failing = in -> in.toStopM() < 3000 ? Double.NaN : PULLS_UNLESS_BRAKED.step(in);
    Ride ride = new Ride(line(settings.toArray(String[]::new)), failing);
    ride.signal(5000, Aspect.RED);
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.demand.mode() == Mode.AUTO);
    assertThat(ride.demand.status).isEqualTo(Status.LAW_FAILED);
    ride.runFor(300);
    assertThat(ride.plant.travelM()).isBetween(1985.0, 4000.0);
    assertThat(ride.plant.speedMps()).isZero();
  }

  @Test
  void tractionIsCutBeforeTheBrakeComesAndPullingAgainstItIsAFault() {
    Ride ride = new Ride(line("to=1000"), ALWAYS_PULLS);
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.demand.intervention == Intervention.NONE);
    assertThat(ride.demand.intervention).isEqualTo(Intervention.TRACTION_CUT);
    assertThat(ride.demand.forceN + ride.demand.trainBrake).isZero();
    ride.runWhile(() -> ride.demand.mode() == Mode.AUTO);
    assertThat(ride.demand.status).isEqualTo(Status.LAW_OVERRULED);
    ride.runFor(60);
    assertThat(ride.plant.travelM()).isBetween(950.0, 1000.0);
  }

  @Test
  void creepingOnPastTheStopIsAFault() {
    Ride ride =
        new Ride(
            line("to=50"),
            in ->
                in.loadN() + in.inertiaKg() * (0.7 - in.speedMps()) + (in.toStopM() < 0 ? 1e5 : 0));
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.demand.mode() == Mode.AUTO);
    assertThat(ride.demand.status).isEqualTo(Status.TRACTION_AT_STOP);
    ride.runFor(60);
    assertThat(ride.plant.travelM()).isBetween(50.0, 53.0);
  }

  @Test
  void aTrainThatCoastsInAFaultIsStillStoppedShortOfARed() {
    Ride ride = faulted(line());
    ride.signal(5000, Aspect.RED);
    ride.runWhile(() -> ride.plant.speedMps() > 0);
    assertThat(ride.plant.travelM()).isBetween(4800.0, 5000.0);
  }

  /** One stale reading at 3,000 m, while it pulls. */
  private static Ride faulted(Scenario scenario) {
    Ride ride = new Ride(scenario);
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.plant.travelM() < 3000);
    ride.state.ageS = 1;
    ride.tell(Action.NONE);
    ride.state.ageS = 0;
    assertThat(ride.demand.status).isEqualTo(Status.STATE_TIMEOUT);
    return ride;
  }

  @ParameterizedTest
  @CsvSource({"8, NONE, 1", "8, DISENGAGE, 0", "600, NONE, 0"})
  void aFaultThatNobodyAnswersStopsTheTrainAfterTheTakeOverTime(
      String takeoverS, Action answer, double brake) {
    Ride ride = faulted(line("supervision.takeover_s=" + takeoverS));
    ride.runFor(6.8);
    ride.tell(answer);
    assertThat(ride.demand.brakes()).isFalse();
    ride.runFor(1.3);
    assertThat(ride.demand.trainBrake).isEqualTo(brake);
  }

  @Test
  void theTakeOverTimeRunsWhileNoStateComes() {
    Scenario scenario = line("supervision.takeover_s=2");
    Controller controller = scenario.newController();
    TrainState state = new TrainState();
    Demand demand = new Demand();
    state.positionM = 1000;
    state.speedMps = 10;
    state.action = Action.ENGAGE;
    for (; demand.trainBrake < 1 && state.ageS < 10; state.ageS += 0.02) {
      controller.step(state, demand);
      state.action = Action.NONE;
    }
    assertThat(state.ageS).isCloseTo(0.25 + 2, within(0.06));
  }

  @Test
  void passingASignalAndSettingBackDoesNotGetATrainThroughItsRed() {
    Ride ride = new Ride(line());
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.plant.travelM() < 5100);
    ride.tell(Action.DISENGAGE);
    ride.plant.place(4700, 0, ride.demand);
    ride.runFor(1);
    ride.signal(5000, Aspect.RED);
    ride.tell(Action.ENGAGE);
    ride.runFor(300);
    assertThat(ride.plant.travelM()).isCloseTo(4985, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"default, true", "default, false", "paper, true", "paper, false"})
  void bothControllersObeyALiveRestrictionWithOrWithoutARoute(String type, boolean route) {
    Ride ride =
        new Ride(
            Trip.load(
                null,
                "controller.type=" + type,
                "comfort={}",
                "from=null",
                "to=null",
                route
                    ? "route={end_m: 9000, limits: [{from_m: 0, limit_kmh: 80}]}"
                    : "route=none"));
    ride.state.setSpeedMps = 70 / 3.6;
    ride.tell(Action.SET_SPEED);
    ride.tell(Action.ENGAGE);
    ride.runWhile(() -> ride.plant.travelM() < 2500);
    // Too near for the dynamic brake alone.
    ride.restrict(3000, 3100, 20);
    ride.runWhile(() -> ride.plant.travelM() < 3000);
    ride.runWhile(
        () -> {
          assertThat(ride.plant.speedMps() * 3.6).isLessThan(20.5);
          return ride.plant.travelM() < 3400;
        });
    ride.runFor(200);
    assertThat(ride.demand.mode()).isEqualTo(Mode.AUTO);
    assertThat(ride.plant.speedMps() * 3.6).isCloseTo(70, within(0.5));
  }

  @Test
  void withNoRouteARestrictionHoldsWhereThePositionCountsDownToo() {
    Scenario scenario = new Trip(Trains.block(), Journey.open()).scenario();
    Plant plant = scenario.newPlant(new Line(9000, 360).down());
    Controller controller = scenario.newController();
    TrainState state = new TrainState();
    Demand demand = new Demand();
    plant.place(9000, 20, demand);
    state.restriction = new Section(7000, 7500, 5);
    for (int i = 0; plant.positionM() > 7500; i++) {
      plant.sense(state);
      state.action = i == 0 ? Action.ENGAGE : i == 1 ? Action.RESTRICTION : Action.NONE;
      controller.step(state, demand);
      plant.step(demand);
    }
    assertThat(plant.speedMps()).isBetween(4.5, 5.0);
  }

  @Test
  void aLimitThatCannotBeMetIsBrakedForInFullAndReported() {
    RunResult run =
        Simulation.run(
            line(
                "restriction_changes=[{from_m: 4000, to_m: 4200, limit_kmh: 30, passing_m: 3900}]"),
            sample -> {});
    assertThat(run.completed()).isTrue();
    assertThat(run.interventions()).isEqualTo(1);
    assertThat(run.violations())
        .singleElement()
        .extracting(Violation::message)
        .asString()
        .contains("overspeed at 4000 m", "which the full service brake could not meet");
  }

  @Test
  void aBrakeThatTheDriverLeftOnIsNotTakenForAHeavierTrain() {
    Ride ride = new Ride(line("train.air_brake.position=G"));
    Demand driver = new Demand();
    driver.trainBrake = 0.8;
    ride.plant.place(1000, 24, driver);
    for (int i = 0; i < 300; i++) {
      ride.cycle(Action.NONE, driver);
    }
    ride.tell(Action.ENGAGE);
    ride.runWhile(
        () -> {
          assertThat(ride.demand.internals().inertiaScale).isCloseTo(1, within(0.05));
          return ride.plant.timeS() < 120;
        });
    assertThat(ride.demand.mode()).isEqualTo(Mode.AUTO);
  }
}
