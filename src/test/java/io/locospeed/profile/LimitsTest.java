package io.locospeed.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import io.locospeed.planning.FastestRun;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.Section;
import io.locospeed.route.SpeedCurve;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  @Test
  void marginsWidenALimitByItsSpeedAndNeverEatACrawl() {
    SpeedLimits limits = new SpeedLimits(100);
    limits.set(
        SpeedLimits.of(
            new Line(9000, 72).restrict(1000, 2000, 36).restrict(5000, 6000, 3.6).up(),
            Trains.block()),
        new Margins(1, 3, 1),
        100,
        0,
        9000);
    assertThat(DoubleStream.of(969, 971, 2029, 2031, 5500).map(limits::at).toArray())
        .containsExactly(new double[] {19, 9, 9, 19, 0.85}, within(1e-9));
    assertThat(limits.edgesM()).contains(970.0, 2030.0);
  }

  @ParameterizedTest
  @CsvSource({"0, 70", "-50, 20", "-80, 6", "-103, -10", "-130, -60"})
  void aCurveCountsOnItsShareOfTheBrakeOrOfWhatASlopeLeaves(double loadN, double retardingN) {
    assertThat(new Margins(0, 0, 0.7).retardingN(100, loadN)).isCloseTo(retardingN, within(1e-9));
  }

  @Test
  void theLowestOfOverlappingLimitsHolds() {
    assertThat(
            SpeedLimits.lowest(
                List.of(new Section(0, 9, 5), new Section(2, 4, 3), new Section(3, 6, 4)), 1, 8))
        .containsExactly(
            new Section(1, 2, 5), new Section(2, 4, 3), new Section(4, 6, 4), new Section(6, 8, 5));
  }

  @Property(tries = 200, seed = "1")
  void theProfileIsTheLowestOfItsLimitsInAnyOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SpeedLimits limits = new SpeedLimits(9);
    double[] lowest = new double[600];
    Arrays.fill(lowest, 9);
    for (int i = random.nextInt(400); i > 0; i--) {
      int from = random.nextInt(590);
      int to = from + 1 + random.nextInt(3);
      int limit = random.nextInt(1, 12);
      limits.lower(from, to, limit, LimitKind.LINE);
      IntStream.range(from, to).forEach(m -> lowest[m] = Math.min(lowest[m], limit));
    }
    assertThat(IntStream.range(0, 600).mapToDouble(limits::at).toArray()).containsExactly(lowest);
    assertThat(limits.edgesM()).allMatch(m -> limits.at(m) != limits.at(m - 0.5));
  }

  @Test
  void withNoRouteATrainIsHeldAsOnASteepDescent() {
    assertThat(new LineLoad(Journey.open(), Trains.block().consist()).holdingGradientN())
        .isCloseTo(-2500 * Units.G, within(1e-6));
  }

  @Test
  void aNeutralSectionIsEnteredWithTheEnergyToCoastOutAtTenKmh() {
    Train train = Trains.block(0, 0, new Davis(1000, 0, 0));
    Journey journey = new Line(9000, 72).slope(10).neutral(1000, 1203).up();
    NeutralSections sections = new NeutralSections(journey, train);
    assertThat(new RunUps(journey, train).entryMps(0, 2, 10 / 3.6))
        .isCloseTo(
            Math.sqrt(Math.pow(10 / 3.6, 2) + 2 * 203 * (0.01 * Units.G + 0.02)), within(1e-9));
    assertThat(DoubleStream.of(999, 1000, 1202, 1203).mapToObj(sections::holds))
        .containsExactly(false, true, true, false);
    assertThat(
            FastestRun.plan(
                    new Line(9000, 72).stop(1100, 0).neutral(1000, 1203).up(),
                    train,
                    Comfort.NONE,
                    sample -> {})
                .failure()
                .message())
        .contains("is in a neutral section");
  }

  @Test
  void aReaderCanBeGivenAnotherCurve() {
    CurveReader ceiling = CurveReader.empty();
    ceiling.moveTo(5);
    assertThat(ceiling.speedMps()).isZero();
    ceiling.switchTo(
        new SpeedCurve(new double[] {0, 100}, new double[] {10, 0}, new double[] {-0.5, -0.5}));
    ceiling.moveTo(36);
    assertThat(ceiling.speedMps()).isCloseTo(8, within(1e-9));
  }
}
