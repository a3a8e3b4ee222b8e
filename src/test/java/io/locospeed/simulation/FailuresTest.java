package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.ControllerType;
import io.locospeed.planning.FastestRun;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Violation;
import io.locospeed.scoring.RunResult;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A journey that cannot be made ends, and says where and why. */
@Timeout(60)
class FailuresTest {
  private static final Train FREIGHT = Trains.paper();

  private static Violation last(RunResult run) {
    assertThat(run.completed()).isFalse();
    return run.violations().get(run.violations().size() - 1);
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void cannotStart(ControllerType type) {
    Violation why =
        last(new Trip(FREIGHT, new Line(2000, 60).slope(24).up()).controller(type).run());
    assertThat(why.kind()).isEqualTo(Violation.Kind.CANNOT_START);
    // 1,180 t on 24‰ is 278 kN, and starting resistance is 59 kN more.
    assertThat(why.message()).contains("at 0 m", "24.0‰", "337 kN", "300 kN");
  }

  @Test
  void keepsItsBrakesOnWhereTractionCannotEvenHoldIt() {
    RunResult run = new Trip(FREIGHT, new Line(2000, 60).slope(40).up()).run();
    assertThat(last(run).kind()).isEqualTo(Violation.Kind.CANNOT_START);
    assertThat(run.maxRollBackM()).isZero();
  }

  @ParameterizedTest
  @EnumSource(ControllerType.class)
  void cannotClimb(ControllerType type) {
    Journey line = new Line(9000, 40).slope(2000, 9000, 35).up();
    RunResult run = new Trip(FREIGHT, line).controller(type).run();
    assertThat(last(run).kind()).isEqualTo(Violation.Kind.CANNOT_CLIMB);
    Violation planned = FastestRun.plan(line, FREIGHT, Comfort.NONE, sample -> {}).failure();
    assertThat(planned.kind()).isEqualTo(Violation.Kind.CANNOT_CLIMB);
    assertThat(last(run).positionM())
        .isBetween(2300.0, 3000.0)
        .isCloseTo(planned.positionM(), within(60.0));
    if (type == ControllerType.DEFAULT) {
      assertThat(run.maxRollBackM()).isLessThan(0.5);
    }
  }

  @Test
  void doesNotSetOffIfTheNominalBrakesCannotStopIt() {
    Train weak = FREIGHT.withTrainBrake(FrictionBrake.NONE);
    RunResult run = new Trip(weak, new Line(5000, 60).slope(3000, 5000, -25).up()).run();
    assertThat(last(run).kind()).isEqualTo(Violation.Kind.CANNOT_STOP);
    assertThat(last(run).message()).contains("at 5000 m", "-25.0‰", "150 kN");
    assertThat(run.distanceM()).isZero();
  }

  @Test
  void runsAwayIfTheActualBrakesAreMissing() {
    Trip trip = new Trip(FREIGHT, new Line(5000, 60).slope(1000, 5000, -25).up());
    RunResult run = trip.actually(FREIGHT.withTrainBrake(FrictionBrake.NONE)).run();
    assertThat(last(run).kind()).isEqualTo(Violation.Kind.CANNOT_STOP);
    assertThat(run.violations())
        .extracting(Violation::kind)
        .contains(Violation.Kind.OVERSPEED, Violation.Kind.FAULT);
    assertThat(run.maxOverspeedMps() * 3.6)
        .isCloseTo(trip.rows.max(Rows.Point::kmh) - 60, within(0.1));
    assertThat(last(run).message()).contains("-25.0‰", "150 kN");
  }

  @Test
  void overrunsItsStopIfTheActualBrakesAreTooWeak() {
    Trip trip = new Trip(FREIGHT, new Line(3000, 60).up());
    RunResult run = trip.actually(FREIGHT.withTrainBrake(FrictionBrake.NONE)).run();
    assertThat(last(run).message()).contains("cannot stop at 3000 m", "50 m past it");
    assertThat(run.stopErrorM()).isGreaterThan(50);
  }

  @Test
  void figuresComeFromThePlantAndNotFromTheSensors() {
    // A position that reads 4 m too high hides the whole stop error from the controller.
    RunResult run =
        Simulation.run(
            Trip.load(null, "failures=[{input: position, kind: biased, by_m: 4}]"), sample -> {});
    assertThat(run.stopErrorM()).isCloseTo(-4, within(0.1));
    assertThat(run.violations())
        .extracting(Violation::kind)
        .containsExactly(Violation.Kind.STOP_ERROR);
  }
}
