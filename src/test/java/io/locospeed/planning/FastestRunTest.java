package io.locospeed.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Davis;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Rows;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastestRunTest {
  private final Rows rows = new Rows();

  private Plan plan(Train train, Journey journey, Comfort comfort) {
    return FastestRun.plan(journey, train, comfort, rows);
  }

  @Test
  void matchesTheTrapezium() {
    Plan plan =
        plan(Trains.block(), new Line(5000, 72).up(), new Comfort(0.5, 0.25, Comfort.UNSET));
    assertThat(plan.runningTimeS()).isCloseTo(5000 / 20.0 + 20 + 40, within(0.01));
    assertThat(plan.energy().tractionJ).isCloseTo(100e3 * 400 / 2, withinPercentage(0.01));
    assertThat(plan.energy().dynamicBrakeJ).isCloseTo(100e3 * 400 / 2, withinPercentage(0.01));
  }

  @Test
  void matchesTheTriangleAndAddsDwells() {
    Plan plan =
        plan(
            Trains.block(),
            new Line(800, 300).stop(400, 45).up(),
            new Comfort(1, 1, Comfort.UNSET));
    assertThat(plan.runningTimeS()).isCloseTo(40 + 45 + 40, within(0.01));
  }

  @Test
  void aJerkLimitHoldsAndCostsAboutOneRamp() {
    Plan plan = plan(Trains.block(), new Line(5000, 72).up(), new Comfort(0.5, 0.5, 0.1));
    assertThat(plan.runningTimeS()).isBetween(250 + 40 + 4.8, 250 + 40 + 5.6);
    assertThat(rows.max(1, 4999, p -> Math.abs(p.jerk()))).isLessThan(0.102);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, 0, 20})
  void brakesWithWhatTheTrainHasOnThatSlope(double permil) {
    Train train = Trains.block().withTrainBrake(FrictionBrake.NONE);
    plan(train, new Line(3000, 72).slope(permil).up(), Comfort.NONE);
    double brakingM = 400 / (2 * (1 + 9.80665 * permil / 1000));
    // Rows and knots are each 2 m apart at this speed.
    double lastAtLimitM = rows.max(p -> p.kmh() > 71.999 ? p.positionM() : 0);
    assertThat(lastAtLimitM).isCloseTo(3000 - brakingM, within(4.0));
  }

  @Test
  void aBrakingCurveLooksPastNearerLimits() {
    Journey line =
        new Line(20_000, 160).restrict(14_000, 14_500, 150).restrict(15_000, 15_010, 36).up();
    plan(Trains.block(), line, new Comfort(1, 0.1, Comfort.UNSET));
    for (Rows.Point p : rows.between(6000, 15_000)) {
      assertThat(p.kmh() / 3.6)
          .isCloseTo(Math.sqrt(100 + 0.2 * (15_000 - p.positionM())), within(0.01));
    }
  }

  @Test
  void aLimitHoldsFromHeadInToTailOutEitherWay() {
    Line line = new Line(6000, 100).restrict(3000, 3050, 30);
    Train train = Trains.block(400, 0, Davis.ZERO);
    SpeedLimits up = SpeedLimits.of(line.up(), train);
    assertThat(DoubleStream.of(2999, 3000, 3449, 3451).map(m -> Math.rint(up.at(m) * 3.6)))
        .containsExactly(100.0, 30.0, 30.0, 100.0);
    SpeedLimits down = SpeedLimits.of(line.down(), train);
    assertThat(DoubleStream.of(3051, 3050, 2601, 2599).map(m -> Math.rint(down.at(-m) * 3.6)))
        .containsExactly(100.0, 30.0, 30.0, 100.0);
  }

  @Test
  void entersADescentThatItCannotHoldSlowlyEnough() {
    // 100 kN of brake against 118 kN of gravity: the train gains 0.177 m/s² all the way down.
    Train train = Trains.block().withTrainBrake(FrictionBrake.NONE);
    Plan plan = plan(train, new Line(5000, 72).slope(2000, 2500, -120).up(), Comfort.NONE);
    assertThat(plan.failure()).isNull();
    assertThat(rows.max(1999, 2001, Rows.Point::kmh) / 3.6)
        .isCloseTo(Math.sqrt(400 - 176.8), within(0.15));
  }

  @Test
  void isWithinOnePercentOfTrainRuns() throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of(Shared.file("reference/trainruns-fastest-s.csv")));
    assertThat(lines).hasSize(13);
    for (String line : lines.subList(1, 13)) {
      String[] cells = line.split(",", -1);
      Inputs inputs = new Inputs();
      Train train =
          TrainFiles.read(
              Source.file(Shared.file("data/railtoolkit/trains/" + cells[0] + ".yaml")), inputs);
      Journey path =
          RouteFiles.read(
              Source.file(Shared.file("data/railtoolkit/paths/" + cells[1] + ".yaml")), inputs);
      assertThat(FastestRun.plan(path, train, Comfort.NONE, sample -> {}).runningTimeS())
          .as(line)
          .isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1));
      assertThat(Notice.lines(inputs.notices())).isEmpty();
    }
  }
}
