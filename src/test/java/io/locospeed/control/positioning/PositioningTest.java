package io.locospeed.control.positioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.route.Direction;
import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Tracks;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.Status;
import io.locospeed.train.TrainState;
import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The block alone, on a train that runs at 20 m/s and is read ten times a second. */
class PositioningTest {
  private static final double MPS = 20;

  /** North for 3 km, and back 20 m to the east. */
  private static final Geometry HAIRPIN = Tracks.geometry(0, 0, 0, 3000, 20, 3000, 20, 0);

  private final TrainState state = new TrainState();
  private final Random random = new Random(1);
  private final Set<Status> troubles = new HashSet<>();
  private Positioning block;
  private double wheel = 1;
  private double offM;
  private boolean advising;
  private int step;

  private void start(PositioningSettings.Kind kind) {
    Journey line = new Line(6000, 100).up();
    block =
        new Positioning(
            new PositioningSettings(kind, 0.03),
            new Journey(line.route().withGeometry(HAIRPIN), line.stops()),
            20,
            50);
  }

  private double trueM() {
    return step * MPS / 10;
  }

  private double errorM() {
    return block.measurement().location.positionM - (trueM() - MPS / 10);
  }

  private void runTo(double endM, Runnable sensors) {
    for (; trueM() <= endM; step++) {
      state.timeS = step / 10.0;
      state.speedMps = wheel * MPS;
      state.latitudeDeg = Double.NaN;
      state.longitudeDeg = Double.NaN;
      sensors.run();
      block.locate(
          state,
          Direction.UP,
          block.measurement().location.wheelScale * state.speedMps,
          0,
          false,
          advising);
      Optional.ofNullable(block.measurement().fault).ifPresent(troubles::add);
    }
  }

  private void countTo(double endM) {
    runTo(endM, () -> state.positionM = wheel * trueM() + offM);
  }

  private void passBalise() {
    offM = (1 - wheel) * trueM();
  }

  private void fixTo(double endM, double alongM, double eastM) {
    runTo(
        endM,
        () -> {
          state.positionM = Double.NaN;
          if (step % 10 == 0 && !Double.isNaN(alongM)) {
            double atM = trueM() + alongM + 2 * random.nextGaussian();
            state.latitudeDeg = Tracks.latitude(atM < 3000 ? atM : Math.min(3000, 6020 - atM));
            state.longitudeDeg = Tracks.longitude((atM < 3000 ? 0 : 20) + eastM);
            state.gnssAccuracyM = 2;
          }
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.97, 0.995, 1.02, 1.03})
  void balisesTeachTheWheelsScale(double worn) {
    wheel = worn;
    start(PositioningSettings.Kind.ODOMETER);
    countTo(1400);
    assertThat(block.measurement().location.positionBoundM).isGreaterThan(Math.abs(errorM()));
    assertThat(block.measurement().location.speedBoundMps)
        .isCloseTo(0.03 * worn * MPS, within(0.001));
    passBalise();
    countTo(2800);
    assertThat(block.measurement().location.positionBoundM).isGreaterThan(Math.abs(errorM()));
    passBalise();
    countTo(4200);
    assertThat(troubles).isEmpty();
    assertThat(errorM()).isCloseTo(0, within(0.5));
    assertThat(block.measurement().location.speedMps).isCloseTo(MPS, within(0.01));
    assertThat(block.measurement().location.speedBoundMps).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 29, false",
    "1000, -29, false",
    "1000, 36, true",
    "100, 4, false",
    "100, -9, true"
  })
  void aStepIsAFaultIfTheDriftCannotExplainIt(double afterM, double stepM, boolean fault) {
    wheel = 1.02;
    start(PositioningSettings.Kind.ODOMETER);
    countTo(1400);
    passBalise();
    countTo(1400 + afterM);
    offM += stepM;
    countTo(2600);
    assertThat(troubles).isEqualTo(fault ? Set.of(Status.POSITION_JUMP) : Set.of());
  }

  @Test
  void oneWildReadingIsNoBalise() {
    wheel = 0.98;
    start(PositioningSettings.Kind.ODOMETER);
    countTo(1000);
    offM = 8;
    countTo(1002);
    offM = 0;
    countTo(1100);
    assertThat(block.measurement().location.wheelScale).isEqualTo(1);
    assertThat(block.measurement().location.positionBoundM).isGreaterThan(Math.abs(errorM()));
  }

  @Test
  void aPositionMayBeHeldForAMomentButNotForLong() {
    start(PositioningSettings.Kind.ODOMETER);
    runTo(506, () -> state.positionM = (step - step % 5) * 2.0);
    assertThat(errorM()).isCloseTo(0, within(0.01));
    assertThat(troubles).isEmpty();
    runTo(560, () -> {});
    assertThat(troubles).containsExactly(Status.POSITION_JUMP);
  }

  @Test
  void fixesCalibrateTheWheelForATunnel() {
    wheel = 0.975;
    start(PositioningSettings.Kind.GNSS);
    fixTo(1600, 0, 0);
    fixTo(2800, Double.NaN, 0);
    assertThat(troubles).isEmpty();
    assertThat(Math.abs(errorM()))
        .isLessThan(6)
        .isLessThan(block.measurement().location.positionBoundM);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-13, 25, -60, 140})
  void multipathIsSetAside(double byM) {
    start(PositioningSettings.Kind.GNSS);
    fixTo(1500, 0, 0);
    fixTo(1900, byM, 0);
    assertThat(troubles).isEmpty();
    assertThat(errorM()).isCloseTo(0, within(3.0));
  }

  @Test
  void theBoundCoversALastingOffsetThatWasBelieved() {
    start(PositioningSettings.Kind.GNSS);
    fixTo(1500, 0, 0);
    fixTo(2200, -30, 0);
    assertThat(errorM()).isCloseTo(-30, within(4.0));
    assertThat(block.measurement().location.positionBoundM).isGreaterThan(25);
  }

  @Test
  void fixesFarFromTheReckonedPlaceAreAFaultInTheEnd() {
    start(PositioningSettings.Kind.GNSS);
    fixTo(500, 0, 17);
    fixTo(1300, 700, 17);
    assertThat(troubles).containsAnyOf(Status.POSITION_JUMP, Status.POSITION_POOR);
  }

  @Test
  void aReceiverThatRepeatsItsLastFixInATunnelHasNoFix() {
    start(PositioningSettings.Kind.GNSS);
    advising = true;
    double[] fixM = {0};
    for (int t = 0; t <= 130; t++) {
      boolean tunnel = t > 50 && t < 110;
      fixM[0] = tunnel ? fixM[0] : MPS * t;
      state.timeS = t;
      state.speedMps = Double.NaN;
      state.gnssSpeedMps = tunnel ? 0 : MPS;
      state.latitudeDeg = Tracks.latitude(fixM[0]);
      state.longitudeDeg = Tracks.longitude(0);
      state.gnssAccuracyM = 2;
      block.locate(state, Direction.UP, Double.NaN, 0, false, true);
      if (t > 0 && block.measurement().fault == null) {
        assertThat(block.measurement().location.positionM).isCloseTo(MPS * t, within(5.0));
      }
    }
    assertThat(block.measurement().fault).isNull();
  }

  @Test
  void aWrongFirstFixIsOutvoted() {
    start(PositioningSettings.Kind.GNSS);
    fixTo(0, 40, 0);
    fixTo(100, 0, 0);
    assertThat(errorM()).isCloseTo(0, within(4.0));
  }

  @Test
  void fixesThatLieOnTheOtherLegOfAHairpinDoNotMoveTheTrainThere() {
    start(PositioningSettings.Kind.GNSS);
    fixTo(2500, 0, 17);
    assertThat(errorM()).isCloseTo(0, within(3.0));
    fixTo(5000, 0, 0);
    assertThat(errorM()).isCloseTo(0, within(3.0));
    assertThat(troubles).isEmpty();
  }

  @Test
  void aTrainThatStartsBetweenTwoLegsIsNotPlacedByGuess() {
    start(PositioningSettings.Kind.GNSS);
    step = 500;
    fixTo(1200, 0, 10);
    assertThat(block.measurement().location.positionM).isNaN();
    assertThat(troubles).containsExactly(Status.POSITION_POOR);
  }

  /**
   * Uncalibrated, the bound grows by 3% of the distance: to 50 m in 1,660 m, and to 200 m in 6,660
   * m.
   */
  @ParameterizedTest
  @CsvSource({"false, 1600, 1700", "true, 6500, 6700"})
  void withoutFixesThePositionBecomesTooPoor(boolean forAdvice, double goodM, double poorM) {
    advising = forAdvice;
    start(PositioningSettings.Kind.GNSS);
    fixTo(0, 0, 0);
    fixTo(goodM, Double.NaN, 0);
    assertThat(troubles).isEmpty();
    fixTo(poorM, Double.NaN, 0);
    assertThat(block.measurement().fault).isEqualTo(Status.POSITION_POOR);
  }
}
