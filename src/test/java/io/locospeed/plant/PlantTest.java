package io.locospeed.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.locospeed.physics.Davis;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.testing.Line;
import io.locospeed.testing.Trains;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class PlantTest {
  private static final double G = 9.80665;
  private static final double STEP_S = 0.02;

  private static Demand demand(double forceN, double trainBrake) {
    Demand demand = new Demand();
    demand.forceN = forceN;
    demand.trainBrake = trainBrake;
    return demand;
  }

  private static Plant drive(
      Train train, Journey line, double atM, double mps, Demand demand, double seconds) {
    Plant plant = new Plant(train, line, SensorSettings.PERFECT, STEP_S, 1);
    plant.place(atM, mps, demand);
    return advance(plant, demand, seconds);
  }

  private static Plant advance(Plant plant, Demand demand, double seconds) {
    for (long i = Math.round(seconds / STEP_S); i > 0; i--) {
      plant.step(demand);
    }
    return plant;
  }

  private static Journey level() {
    return new Line(50_000, 300).up();
  }

  @Test
  void constantForceAcceleratesTheRotatingMassToo() {
    Plant plant = drive(Trains.block(0, 0.25, Davis.ZERO), level(), 0, 0, demand(50e3, 0), 30);
    assertThat(plant.speedMps()).isCloseTo(0.4 * 30, within(1e-9));
    assertThat(plant.positionM()).isCloseTo(0.2 * 900, within(1e-8));
  }

  @Test
  void quadraticDragGivesTheHyperbolicTangent() {
    Plant plant =
        drive(Trains.block(0, 0, new Davis(0, 0, 40)), level(), 0, 0, demand(100e3, 0), 60);
    // The terminal speed is 50 m/s, and the time scale 50 s.
    assertThat(plant.speedMps()).isCloseTo(50 * Math.tanh(1.2), within(1e-5));
    assertThat(plant.positionM()).isCloseTo(2500 * Math.log(Math.cosh(1.2)), within(1e-3));
  }

  @Test
  void aBrakedTrainStopsWhereItShouldAndStaysThere() {
    Plant plant = drive(Trains.block(), level(), 0, 20.01, demand(0, 0.25), 100);
    assertThat(plant.speedMps()).isZero();
    assertThat(plant.positionM()).isCloseTo(20.01 * 20.01, within(1e-8));
  }

  @Test
  void resistanceAndBrakesHoldATrainAndNeverPushIt() {
    Train train = Trains.block(0, 0, new Davis(2000, 0, 0));
    assertThat(drive(train, level(), 5, 0, demand(-100e3, 1), 10).positionM()).isEqualTo(5);
    assertThat(drive(train, level(), 5, 0, demand(1999, 0), 10).positionM()).isEqualTo(5);
    assertThat(drive(train, new Line(100, 50).slope(2).up(), 5, 0, demand(0, 0), 10).positionM())
        .isEqualTo(5);
    assertThat(drive(train, new Line(100, 50).slope(30).up(), 5, 0, demand(0, 0.2), 10).positionM())
        .isEqualTo(5);
  }

  @Test
  void anUnbrakedTrainRollsBackAgainstItsResistance() {
    Train train = Trains.block(0, 0, new Davis(2000, 0, 0));
    Plant plant = drive(train, new Line(1000, 50).slope(10).up(), 500, 0, demand(0, 0), 20);
    assertThat(plant.speedMps()).isCloseTo(-(G * 0.01 - 0.02) * 20, within(1e-9));
  }

  @Test
  void aClimbIsADescentInReverse() {
    Plant plant =
        drive(Trains.block(), new Line(1000, 50).slope(10).down(), 500, 0, demand(0, 0), 20);
    assertThat(plant.speedMps()).isCloseTo(G * 0.01 * 20, within(1e-9));
    assertThat(plant.positionM()).isCloseTo(500 - G * 0.01 * 200, within(1e-8));
  }

  @Test
  void gradientCurveAndTunnelAreAveragedOverTheTrain() {
    Journey line =
        new Line(5000, 100).slope(1000, 5000, 8).curve(1050, 2000, 705).tunnel(900, 1000).up();
    Plant plant =
        new Plant(Trains.block(400, 0, Davis.ZERO), line, SensorSettings.PERFECT, 1e-6, 1);
    plant.place(1100, 20, demand(0, 0));
    plant.step(demand(0, 0));
    double expectedN = 100e3 * G * 0.008 / 4 + 1000 / 8.0 + 5 * 400 / 4.0;
    assertThat(-plant.accelMps2() * 100e3).isCloseTo(expectedN, within(0.01));
  }

  @Test
  void forceKeepsToItsRateAndItsEnvelope() {
    Plant plant = drive(Trains.paper(), level(), 0, 100 / 3.6, demand(0, 0), 0);
    assertThat(advance(plant, demand(1e6, 0), 0.3).forceN()).isCloseTo(90e3, within(1.0));
    advance(plant, demand(1e6, 0), 5);
    assertThat(plant.forceN() * plant.speedMps()).isCloseTo(5000e3, withinPercentage(0.01));
  }

  @Test
  void theTrainBrakeReaches95PercentInItsBuildUpTime() {
    Plant plant = drive(Trains.paper(), level(), 0, 25, demand(0, 0), 0);
    assertThat(advance(plant, demand(0, 1), 4).frictionBrakeN() / 700e3)
        .isCloseTo(0.95, within(0.001));
  }

  @Test
  void poorAdhesionCapsTraction() {
    Train wet = Trip.load(null, "plant.max_adhesion=0.18").actual();
    assertThat(drive(wet, level(), 0, 0, demand(300e3, 0), 5).forceN())
        .isCloseTo(0.18 * 88e3 * G, within(1e-6));
  }

  /** The paper's train over a crest and a curve, with its equations written out afresh. */
  @Test
  void agreesWithAnOdeSolver() {
    Journey line =
        new Line(9000, 100).slope(500, 1500, 6).slope(1500, 9000, -4).curve(800, 1300, 500).up();
    Plant plant = drive(Trains.paper(), line, 300, 5, demand(180e3, 0), 0);
    advance(plant, demand(200e3, 0), 200);

    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void computeDerivatives(double t, double[] y, double[] rates) {
            double kmh = y[1] * 3.6;
            double runningDan =
                1092 * (2 + 0.00057 * kmh * kmh) + 109.2 + 0.88 * kmh + 0.03 * kmh * kmh;
            double slope = 0.006 * share(y[0], 500, 1500) - 0.004 * share(y[0], 1500, 9000);
            double curveDan = 1180 * 650 / 445.0 * share(y[0], 800, 1300);
            double forceN = Math.min(y[2], 5000e3 / y[1]);
            rates[0] = y[1];
            rates[1] =
                (forceN - 10 * (runningDan + curveDan) - 1180e3 * G * slope) / (1180e3 * 1.06);
            rates[2] = (200e3 - y[2]) / 0.1;
          }
        };
    double[] y = {300, 5, 180e3};
    new DormandPrince853Integrator(1e-8, 1, 1e-10, 1e-10).integrate(equations, 0, y, 200, y);
    assertThat(plant.speedMps()).isCloseTo(y[1], within(1e-3));
    assertThat(plant.positionM()).isCloseTo(y[0], within(0.02));
  }

  private static double share(double headM, double fromM, double toM) {
    return Math.max(0, Math.min(headM, toM) - Math.max(headM - 300, fromM)) / 300;
  }

  @Test
  void readingsAreLateAndRounded() {
    Plant plant =
        new Plant(
            Trains.block(),
            level(),
            new SensorSettings(0, 0.25, 0, 1, 0, 0.2, false, true),
            STEP_S,
            1);
    plant.place(0, 0, demand(100e3, 0));
    TrainState state = new TrainState();
    advance(plant, demand(100e3, 0), 10).sense(state);
    assertThat(state.speedMps).isEqualTo(9.75);
    assertThat(state.positionM).isEqualTo(48);
    assertThat(state.forceN).isNaN();
  }

  @Test
  void noiseHasItsDeviationAndFollowsTheSeed() {
    assertThat(noise(7).getStandardDeviation()).isCloseTo(0.1, withinPercentage(3));
    assertThat(noise(7).getSum()).isEqualTo(noise(7).getSum()).isNotEqualTo(noise(8).getSum());
  }

  private static SummaryStatistics noise(long seed) {
    Plant plant =
        new Plant(
            Trains.block(),
            level(),
            new SensorSettings(0.1, 0, 0, 0, 0, 0, true, true),
            STEP_S,
            seed);
    SummaryStatistics statistics = new SummaryStatistics();
    TrainState state = new TrainState();
    for (int i = 0; i < 10_000; i++) {
      plant.sense(state);
      statistics.addValue(state.speedMps);
    }
    return statistics;
  }
}
