package io.locospeed.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Tracks;
import io.locospeed.testing.Trains;
import io.locospeed.train.PositioningSettings;
import io.locospeed.train.TrainState;
import org.junit.jupiter.api.Test;

/** A line runs 2 km east, 20 m north and 2 km back, so that its two legs lie side by side. */
class FixesTest {
  private final TrainState state = new TrainState();
  private final Fixes fixes =
      new Fixes(
          Journey.whole(
              new Line(4020, 100).route(Tracks.geometry(0, 0, 2000, 0, 2000, 20, 0, 20))));

  private double at(double eastM, double northM, double expectedM, double boundM) {
    state.latitudeDeg = Tracks.latitude(northM);
    state.longitudeDeg = Tracks.longitude(eastM);
    return fixes.positionM(state, expectedM, boundM);
  }

  @Test
  void aFixIsOnTheStretchWhereTheTrainShouldBe() {
    assertThat(at(100, 11, Double.NaN, 0)).isCloseTo(100, within(1.0));
    assertThat(at(500, 11, 700, 100)).isCloseTo(500, within(1.0));
    assertThat(at(900, 11, 700, 100)).isCloseTo(900, within(1.0));
    assertThat(at(500, 9, 3500, 10)).isCloseTo(3520, within(1.0));
  }

  @Test
  void oneFarAheadCountsOnlyIfItFitsOneStretch() {
    assertThat(at(1500, 10, 100, 10)).isNaN();
    assertThat(at(1500, -30, 100, 10)).isCloseTo(1500, within(1.0));
  }

  @Test
  void oneThatIsRepeatedOrOffTheLineIsNone() {
    assertThat(at(500, -36, 500, 10)).isCloseTo(500, within(1.0));
    assertThat(at(500, -36, 500, 10)).isNaN();
    assertThat(at(510, -36, 500, 10)).isCloseTo(510, within(1.0));
    assertThat(at(510, -35, 500, 10)).isCloseTo(510, within(1.0));
    assertThat(at(510, -38, 500, 10)).isNaN();
  }

  @Test
  void aPositionCountsOnlyWhereNoLatitudesCome() {
    state.positionM = 70;
    assertThat(fixes.positionM(state, 0, 0)).isEqualTo(70);
    assertThat(fixes.positionM(state, 0, 0)).isNaN();
    at(100, 0, 100, 0);
    state.positionM = 90;
    state.latitudeDeg = Double.NaN;
    assertThat(fixes.positionM(state, 0, 0)).isNaN();
  }

  @Test
  void theLayerMatchesLatitudesToTheLineItself() {
    LayerRig rig =
        new LayerRig(
            Trains.block(),
            Journey.whole(new Line(2000, 100).route(Tracks.geometry(0, 0, 2000, 0))),
            PositioningSettings.Kind.GNSS,
            20);
    rig.falsify =
        () -> {
          rig.state.positionM = Double.NaN;
          rig.state.latitudeDeg = Tracks.latitude(0);
          rig.state.longitudeDeg = Tracks.longitude(rig.positionM);
        };
    assertThat(rig.run(20).bounds.centreM).isCloseTo(400, within(2.0));
  }
}
