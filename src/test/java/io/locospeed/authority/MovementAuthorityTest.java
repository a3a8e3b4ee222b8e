package io.locospeed.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.LimitKind;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Action;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovementAuthorityTest {
  private static final Train TRAIN = Trains.block(200, 0, Davis.ZERO);

  private MovementAuthority authority;

  private static Signal signal(double atM, Aspect aspect) {
    return new Signal(atM, Direction.UP, false, aspect);
  }

  private void start(Journey journey, double atM, double speedMps) {
    authority = new MovementAuthority(journey, TRAIN);
    authority.moveTo(atM, speedMps, Mode.STANDBY, 0);
    authority.join(speedMps);
  }

  private void show(double signalM, Aspect aspect) {
    TrainState state = new TrainState();
    state.action = Action.SIGNAL;
    state.signalM = signalM;
    state.aspect = aspect;
    authority.receive(state);
  }

  private void restrict(double fromM, double toM, double mps) {
    TrainState state = new TrainState();
    state.action = Action.RESTRICTION;
    state.restriction = new Section(fromM, toM, mps);
    authority.receive(state);
  }

  private SpeedEnvelope envelope(Journey journey, double atM) {
    SpeedEnvelope envelope =
        new SpeedEnvelope(
            authority,
            new BrakingCurves(
                journey.withoutSignals(),
                TRAIN,
                new Style(new Comfort(1, 0.05, Comfort.UNSET), Margins.NONE)));
    envelope.update(atM);
    return envelope;
  }

  @ParameterizedTest
  @CsvSource({
    "500, 0, 1000, false",
    "995, 5, 1000, false",
    "985, 0, 1000, false",
    "995, 0, 2000, false",
    "1001, 5, 2000, false",
    "1995, 5, 2000, false",
    "1995, 0, 2000, true"
  })
  void aJourneyIsPickedUpWhereTheTrainIs(double atM, double speedMps, double stopM, boolean held) {
    start(new Line(2000, 60).stop(1000, 30).up(), atM, speedMps);
    assertThat(authority.stopM()).isEqualTo(stopM);
    assertThat(authority.holds(speedMps)).isEqualTo(held);
  }

  @ParameterizedTest
  @CsvSource({
    "999.98, 0.1, true",
    "999.98, 0.2, false",
    "999.9, 0.1, false",
    "999.7, 0.02, true",
    "999.5, 0, false"
  })
  void aTrainIsHeldOnTheMarkOrAtRestJustShortOfIt(double atM, double speedMps, boolean held) {
    for (Line line :
        List.of(new Line(1000, 60), new Line(2000, 60).signal(signal(1015, Aspect.RED)))) {
      start(line.up(), 500, 10);
      authority.moveTo(atM, speedMps, Mode.AUTO, 0.02);
      assertThat(authority.holds(speedMps)).isEqualTo(held);
    }
  }

  @Test
  void aDwellRunsInEveryModeAndAStopIsMadeAgainAfterSettingBack() {
    start(new Line(2000, 60).stop(1000, 30).up(), 500, 10);
    authority.moveTo(1000, 0, Mode.AUTO, 0.02);
    authority.moveTo(1000, 0, Mode.STANDBY, 20);
    authority.join(0);
    assertThat(authority.dwellLeftS()).isEqualTo(11);
    authority.moveTo(1000, 0, Mode.AUTO, 12);
    assertThat(authority.stopM()).isEqualTo(2000);
    authority.moveTo(980, -1, Mode.STANDBY, 20);
    assertThat(authority.stopM()).isEqualTo(1000);
  }

  @Test
  void aSignalThatWentRedBehindTheTrainHoldsOnceItHasSetBack() {
    start(new Line(9000, 60).signal(signal(1000, Aspect.GREEN)).up(), 900, 10);
    authority.moveTo(1050, 10, Mode.AUTO, 15);
    show(1000, Aspect.RED);
    assertThat(authority.stopM()).isEqualTo(9000);
    authority.moveTo(900, -1, Mode.STANDBY, 150);
    authority.join(0);
    assertThat(authority.stopM()).isEqualTo(985);
  }

  @Test
  void aRedThatWasOverrunHoldsButOneBehindATrainThatIsHandedOverIsACaution() {
    Journey journey =
        new Line(20_000, 120)
            .signal(signal(1000, Aspect.RED))
            .signal(signal(1500, Aspect.GREEN))
            .up();
    start(journey, 900, 10);
    authority.moveTo(2000, 10, Mode.AUTO, 1);
    assertThat(authority.stopM()).isEqualTo(985);
    start(journey, 1100, 10);
    assertThat(authority.stopM()).isEqualTo(20_000);
    // The caution lasts until the tail is 136 m past the next signal.
    assertThat(DoubleStream.of(1830, 1840).map(authority.drivenLimits()::at).toArray())
        .containsExactly(65 * Units.KMH, 120 / 3.6);
  }

  @Test
  void anEngageGivesLeaveToPassARedOnlyAtRest() {
    start(new Line(20_000, 120).signal(signal(1000, Aspect.RED)).up(), 900, 16);
    authority.moveTo(1020, 16, Mode.FAULT, 1);
    authority.join(16);
    assertThat(authority.stopM()).isEqualTo(985);
    authority.moveTo(1200, 0, Mode.AUTO, 1);
    authority.join(0);
    assertThat(authority.stopM()).isEqualTo(20_000);
  }

  @Test
  void aDwellRunsWhileARedOnTheMarkKeepsTheTrainJustShortOfIt() {
    start(new Line(9000, 60).stop(1000, 30).signal(signal(1000, Aspect.RED)).up(), 0, 0);
    for (int i = 0; i < 3; i++) {
      authority.moveTo(999.5, 0, Mode.AUTO, 1);
    }
    assertThat(authority.dwellLeftS()).isCloseTo(30, within(2.0));
  }

  @ParameterizedTest
  @CsvSource({"1016, 1000", "1010, 1000", "1000.2, 999.7", "999, 984"})
  void aStopBeforeARedIsMadeOnItsMarkIfThatIsClearOfTheSignal(double signalM, double stopM) {
    start(new Line(9000, 60).stop(1000, 0).signal(signal(signalM, Aspect.RED)).up(), 0, 0);
    assertThat(authority.stopM()).isCloseTo(stopM, within(1e-9));
    assertThat(authority.endM()).isLessThan(signalM);
  }

  @Test
  void aRestrictionHoldsOverTheTrainsLengthUntilItIsLifted() {
    start(new Line(9000, 72).down(), -9000, 0);
    restrict(3000, 4000, 5);
    assertThat(DoubleStream.of(-4001, -4000, -2801, -2800).map(authority.limits()::at).toArray())
        .containsExactly(20, 5, 5, 20);
    restrict(3000, 4000, Double.POSITIVE_INFINITY);
    assertThat(authority.limits().at(-3500)).isEqualTo(20);
    assertThat(authority.snapshot().restrictions()).isEmpty();
  }

  @Test
  void theEnvelopeReachesAsFarBackAsTheBrakingDoes() {
    // From 100 m/s at 0.05 m/s² takes 100 km.
    Journey journey = new Line(900_000, 360).signal(signal(150_015, Aspect.RED)).up();
    start(journey, 0, 0);
    SpeedEnvelope envelope = envelope(journey, 0);
    for (double atM = 0; atM < 150_000; atM += 1000) {
      envelope.update(atM);
      assertThat(envelope.at(atM).speedMps())
          .isCloseTo(Math.min(100, Math.sqrt(0.1 * (150_000 - atM))), within(0.01));
    }
    assertThat(envelope.binding(149_000)).isEqualTo(LimitKind.SIGNAL);
  }

  @Test
  void whatComesLateIsBrakedForWithFifteenPercentToSpare() {
    Journey journey = new Line(20_000, 120).signal(signal(1015, Aspect.GREEN)).up();
    start(journey, 900, 10);
    restrict(965, 970, 6);
    assertThat(envelope(journey, 900).urgentMps2(900, 10, 0))
        .as("1.5 s before a limit")
        .isCloseTo(1.15 * (100 - 36) / 100, within(1e-9));
    restrict(965, 970, 9);
    show(1015, Aspect.RED);
    assertThat(envelope(journey, 900).urgentMps2(900, 10, 0))
        .isCloseTo(1.15 * 100 / 200, within(1e-9));
  }
}
