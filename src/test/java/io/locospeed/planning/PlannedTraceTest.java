package io.locospeed.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Drive;
import io.locospeed.rollingstock.Effort;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trajectories;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a planned run writes and books, beside closed forms. */
class PlannedTraceTest {
  private static final Comfort HALF = new Comfort(0.5, 0.5, Comfort.UNSET);

  private final Rows rows = new Rows();

  @Test
  void aPlanIsDrivenInItsOwnTimeAndCoastsForNothing() {
    Plan plan =
        FastestRun.along(
            Trajectories.powerHoldCoastBrake(0, 0),
            Trajectories.line().up(),
            Trajectories.train(),
            HALF,
            rows);
    assertThat(plan.runningTimeS()).isCloseTo(210, within(0.1));
    assertThat(rows.between(1420, 2890)).allMatch(p -> Math.abs(p.forceKn()) < 1e-6);
    assertThat(plan.energy().tractionJ).isCloseTo(60e3 * 400 + 10e3 * 1000, withinPercentage(0.2));
  }

  @Test
  void coastingFollowsTheSlopeAndTheDragWhereTheTrainIs() {
    // Near enough to the planned train to stay on its trajectory.
    FastestRun.along(
        Trajectories.powerHoldCoastBrake(0, 0),
        Trajectories.line().slope(2000, 3000, 0.1).up(),
        Trains.block(0, 0, new Davis(9800, 0, 0.8)),
        HALF,
        rows);
    assertThat(rows.between(1420, 1990)).allMatch(p -> Math.abs(p.forceKn()) < 1e-4);
    assertThat(rows.between(2010, 2300)).allMatch(p -> Math.abs(p.forceKn()) < 1e-4);
  }

  @Test
  void aTrainThatCannotCoastAsPlannedIsKeptToItsPlan() {
    Plan plan =
        FastestRun.along(
            Trajectories.powerHoldCoastBrake(0, 0),
            Trajectories.line().up(),
            Trains.block(),
            HALF,
            rows); // It may drift by 0.4% for the 100 s of coasting.
    assertThat(plan.runningTimeS()).isCloseTo(210, within(0.6 + 0.4));
  }

  @Test
  void constantPowerFollowsTheCubeLaw() {
    // 100 kN up to 10 m/s, and then 1 MW: v³ grows by 3P/m = 30 for each metre.
    Train block = Trains.block();
    Effort effort = new Effort(Polyline.constant(100e3), 1e6, 1);
    FastestRun.plan(
        new Line(3000, 200).up(),
        block.withDrive(new Drive(effort, effort, 0, block.drive().adhesion(), 1e12, 0)),
        Comfort.NONE,
        rows);
    assertThat(rows.between(100, 1500))
        .allSatisfy(
            p ->
                assertThat(p.kmh() / 3.6)
                    .isCloseTo(Math.cbrt(1000 + 30 * (p.positionM() - 50)), within(5e-4)));
  }

  @Test
  void fullTractionUpAChangingSlopeKeepsTheEnergyBalance() {
    // Under a train of 400 m the slope comes on evenly, so the height gained is 0.08·x²/800.
    FastestRun.plan(
        new Line(3000, 300).slope(200, 3000, 80).up(),
        Trains.block(400, 0, Davis.ZERO),
        Comfort.NONE,
        rows);
    assertThat(rows.between(250, 600))
        .allSatisfy(
            p ->
                assertThat(p.kmh() / 3.6)
                    .isCloseTo(
                        Math.sqrt(
                            2
                                * (p.positionM()
                                    - Units.G * 1e-4 * Math.pow(p.positionM() - 200, 2))),
                        within(1e-3)));
  }

  @Test
  void eachForceIsBookedAndShown() {
    Line line =
        new Line(6000, 72).slope(2000, 3000, -130).curve(3500, 3800, 705).tunnel(4000, 4500);
    Journey journey = Journey.between(line.route(), Stop.unnamed(1000), Stop.unnamed(6000));
    List<double[]> limits = new ArrayList<>();
    Plan plan =
        FastestRun.plan(
            journey,
            Trains.block(100, 0, new Davis(2000, 0, 0)),
            HALF,
            rows.andThen(
                s -> limits.add(new double[] {s.maxTractionN, s.maxDynamicBrakeN, s.curveNPerKg})));
    Energy energy = plan.energy();
    assertThat(plan.distanceM()).isEqualTo(5000);
    assertThat(energy.runningJ).isCloseTo(2000 * 5000, withinPercentage(0.01));
    assertThat(energy.gradientJ).isCloseTo(-100e3 * Units.G * 130, withinPercentage(0.01));
    assertThat(energy.curveJ).isCloseTo(1000 * 300, withinPercentage(0.01));
    assertThat(energy.tunnelJ).isCloseTo(5 * 400 * 500, withinPercentage(0.01));
    assertThat(energy.tractionJ)
        .isCloseTo(
            energy.dynamicBrakeJ
                + energy.frictionBrakeJ
                + energy.runningJ
                + energy.gradientJ
                + energy.curveJ
                + energy.tunnelJ,
            within(1.0));
    assertThat(rows.between(2150, 2950))
        .allMatch(
            p -> p.forceKn() == -100 && Math.abs(p.frictionKn() - (13 * Units.G - 102)) < 1e-6);
    assertThat(rows.all.get(0))
        .extracting(Rows.Point::timeS, Rows.Point::positionM)
        .containsExactly(0.0, 1000.0);
    assertThat(rows.all.get(1).jerk()).isCloseTo(5, within(1e-9));
    assertThat(limits)
        .allMatch(one -> one[0] == 100e3 && one[1] == 100e3)
        .anyMatch(one -> Math.abs(one[2] - 0.01) < 1e-9);
  }

  @Test
  void aStallIsPlacedWhereTheMomentumRunsOut() {
    Plan plan =
        FastestRun.plan(
            new Line(9000, 72).slope(1000, 9000, 150).up(), Trains.block(), Comfort.NONE, rows);
    double decel = 0.15 * Units.G - 1;
    assertThat(plan.failure().positionM()).isCloseTo(1000 + 200 / decel, within(1.5));
    assertThat(plan.failure().timeS()).isCloseTo(60 + 20 / decel, within(0.1));
    assertThat(plan.failure().message())
        .contains("cannot climb", "150.0‰ takes 147 kN", "has 100 kN");
    assertThat(
            FastestRun.plan(
                    new Line(900, 72).slope(-150).up(),
                    Trains.block().withTrainBrake(FrictionBrake.NONE),
                    Comfort.NONE,
                    rows)
                .failure()
                .message())
        .contains("cannot stop at 900 m", "takes 147 kN", "give 100 kN");
  }

  @Test
  void aTimetableTellsWhenEachPlaceIsPassed() {
    PassingTimes timetable =
        new PassingTimes(Direction.DOWN, new double[] {-5000, -4900, -2500, 0, 10});
    FastestRun.plan(new Line(5000, 72).down(), Trains.block(), HALF, timetable);
    assertThat(IntStream.range(0, 5).mapToDouble(timetable::timeS).toArray())
        .containsExactly(new double[] {0, 20, 145, 290, 290}, within(0.01));
  }

  @Test
  void aFasterStretchIsUsedOnlyAsFarAsTheJerkLimitAllows() {
    for (int gapM = 2; gapM < 700; gapM += 7) {
      Rows one = new Rows();
      Line line = new Line(3000, 100).restrict(0, 1000, 60).restrict(1000 + gapM, 3000, 40);
      FastestRun.plan(line.up(), Trains.block(), new Comfort(0.5, 0.5, 0.1), one);
      assertThat(one.max(1, 2999, p -> Math.abs(p.jerk())))
          .as("gap of %d m", gapM)
          .isLessThan(0.105);
      assertThat(one.max(1000 + gapM, 3000, Rows.Point::kmh)).isLessThan(40.001);
      assertThat(gapM < 550 || one.max(Rows.Point::kmh) > 61)
          .as("gap of %d m is used", gapM)
          .isTrue();
    }
  }
}
