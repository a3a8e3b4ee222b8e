package io.locospeed.control.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.authority.MovementAuthority;
import io.locospeed.authority.SpeedEnvelope;
import io.locospeed.control.estimation.Estimate;
import io.locospeed.control.estimation.TrainModel;
import io.locospeed.control.reference.PlanFollower;
import io.locospeed.profile.BrakingCurves;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Margins;
import io.locospeed.profile.RunUps;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * How force is shared between the motors and the brakes of a block with 100 kN each way and 200 kN
 * of air.
 */
class BrakesTest {
  private static final Train SLOW = Trains.block().withTrainBrake(new FrictionBrake(200e3, 3));
  private static final Train AIR =
      Trains.block().withEquipment(Equipment.NONE.withAirBrake(AirBrake.P));

  private final Demand demand = new Demand();
  private final Estimate estimate = new Estimate(new TrainModel(SLOW));
  private final BrakeBlending allocator = new BrakeBlending(SLOW);

  private void airIsAt(double share) {
    demand.trainBrake = share;
    estimate.trainBrakeN = share * 200e3;
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.75", "1, 0.375"})
  void aSlowBrakeIsOverdrivenThreefoldButNotPastItsTargetInALongStep(double stepS, double share) {
    assertThat(allocator.allocate(-150e3, estimate, new ForceLimits(SLOW).at(10), stepS, demand))
        .isCloseTo(-150e3, within(1e-6));
    assertThat(demand.trainBrake).isCloseTo(share, within(1e-9));
  }

  @Test
  void theMotorsCoverABrakeThatIsStillReleasing() {
    assertThat(allocator.responseS(estimate)).isZero();
    airIsAt(0.5);
    assertThat(allocator.responseS(estimate))
        .as("about a third of its lag")
        .isCloseTo(1 / 3.0, within(0.02));
    assertThat(allocator.allocate(-80e3, estimate, new ForceLimits(SLOW).at(10), 0.02, demand))
        .isCloseTo(-80e3, within(1e-6));
    assertThat(demand.forceN).isCloseTo(-80e3 + 100e3 * 2 / 3, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"-60e3, 40e3", "-150e3, -50e3"})
  void theMotorsTrimAroundAirThatIsSetAndPullAgainstItIfTheyMust(double totalN, double forceN) {
    airIsAt(0.5);
    assertThat(allocator.trim(totalN, 0.5, estimate, new ForceLimits(SLOW).at(10), 0.02, demand))
        .isEqualTo(totalN);
    assertThat(demand.forceN).isEqualTo(forceN);
  }

  @Test
  void theDirectBrakeFillsInForTheFadeWhileAirIsSet() {
    Train train = Trains.paper();

    demand.trainBrake = 0.1;
    demand.directBrakeN = 15e3;
    estimate.trainBrakeN = 70e3;
    estimate.directBrakeN = 15e3;
    // At 3 km/h the dynamic brake has 75 kN left, and the air gives 70.
    assertThat(
            new BrakeBlending(train)
                .trim(-175e3, 0.1, estimate, new ForceLimits(train).at(3 / 3.6), 0.02, demand))
        .isCloseTo(-175e3, within(1e-6));
    assertThat(demand.forceN).isCloseTo(-75e3, within(1e-6));
    assertThat(demand.directBrakeN).isCloseTo(15e3 + 15e3 * 5 / 3, within(1e-6));
  }

  @Test
  void theDirectBrakeStandsInForTheDynamicAndIsCutFirst() {
    ForceLimits envelope = new ForceLimits(Trains.paper()).at(20);
    envelope.capDynamicBrake(100e3);
    assertThat(envelope.directN).isEqualTo(50e3);
    envelope.capBrake(120e3);
    envelope.split(-190e3, demand);
    assertThat(new double[] {demand.forceN, demand.directBrakeN, demand.trainBrake})
        .containsExactly(-100e3, 20e3, 0.1);
  }

  private static AirBrakePlanner planner(Journey journey) {
    MovementAuthority authority = new MovementAuthority(journey, AIR);
    authority.moveTo(100, 10, Mode.AUTO, 0);
    SpeedEnvelope envelope =
        new SpeedEnvelope(
            authority, new BrakingCurves(journey, AIR, new Style(Comfort.NONE, Margins.NONE)));
    envelope.update(100);
    AirBrakePlanner planner =
        new AirBrakePlanner(
            AIR,
            AirBrake.P,
            new LineLoad(journey, AIR.consist()),
            envelope,
            new PlanFollower(authority),
            authority.zones(),
            new RunUps(journey, AIR),
            0);
    planner.reset(0);
    return planner;
  }

  @Test
  void airGoesOnAt90PercentOfTheLocomotiveLeavesIt55AndComesOffOnlyAt70() {
    AirBrakePlanner planner = planner(new Line(9000, 100).up());
    double[][] neededKnSecondsShare = {
      {89, 1, 0},
      {91, 1, 0.25},
      {139, 1, 0.25},
      {175, 1, 0.6},
      {125, 3, 0.6},
      {131, 1, 0.6},
      {125, 1, 0.35},
      {75, 4, 0.25},
      {61, 4, 0.25},
      {55, 1, 0}
    };
    for (double[] row : neededKnSecondsShare) {
      assertThat(
              planner.setting(
                  new Estimate(new TrainModel(AIR)),
                  row[0] * 1000,
                  1000,
                  10,
                  0,
                  100e3,
                  100e3,
                  row[1]))
          .as("%s kN", row[0])
          .isCloseTo(row[2], within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"1938, 20, 0, 0", "1940, 20, 0, 0.3134", "1990, 19, 0, 0", "1990, 19, 0.3, 0.3134"})
  void airIsSetThreeSecondsBeforeADescentIfTheTrainWillBeAtItsLimit(
      double atM, double speedMps, double accelMps2, double share) {
    assertThat(
            planner(new Line(9000, 72).slope(2000, 4000, -120).up())
                .setting(
                    new Estimate(new TrainModel(AIR)),
                    0,
                    atM,
                    speedMps,
                    accelMps2,
                    100e3,
                    100e3,
                    0.02))
        .isCloseTo(share, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"18.5, 0.3134", "17.5, 0"})
  void airStaysOnThroughASmallSag(double speedMps, double share) {
    AirBrakePlanner planner = planner(new Line(9000, 72).slope(2000, 4000, -120).up());
    planner.reset(0.3134);
    assertThat(
            planner.setting(
                new Estimate(new TrainModel(AIR)), 0, 3000, speedMps, 0, 100e3, 100e3, 0.02))
        .isCloseTo(share, within(1e-4));
  }

  @Test
  void curvesAskForNoMoreAirThanCanBeReleasedInTwelveSeconds() {
    double releaseMps3 = 0.95 / 17 * 2;
    Comfort comfort = AirBrakePlanner.followable(AIR, AirBrake.P);
    assertThat(comfort.decelMps2()).isCloseTo(0.55 * 0.9 + 12 * releaseMps3, within(1e-9));
    assertThat(comfort.jerkMps3()).isCloseTo(2 * releaseMps3, within(1e-9));
  }
}
