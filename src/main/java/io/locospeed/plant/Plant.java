package io.locospeed.plant;

import static io.locospeed.physics.Numbers.max;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.NeutralSections;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.Energy;
import io.locospeed.rollingstock.Fuel;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Wheels;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * A train on a line, stepped at a fixed interval: one rigid mass, unless it has couplers. It starts
 * held at the journey's origin. For one thread; a step allocates nothing.
 */
public final class Plant {
  private static final double HELD_MPS = 0.02;

  /** Assumed: the train's own slip protection reports a slip of more than this. */
  private static final double REPORTED_SLIP_MPS = 2 * Units.KMH;

  private Train train;
  private final Journey journey;
  private final Direction direction;
  private final double stepS;
  private double inertiaKg;
  private double perKg;
  private LineLoad load;
  private final Actuators actuators;
  private final ActuatorErrors errors;
  private final DemandPath demandPath;
  private final Sensors sensors;
  private final NeutralSections neutral;
  private final @Nullable DrivenWheels wheels;
  private final SlideProtection protection;
  private final FailureInjector failures;
  private @Nullable MultiMassModel chain;
  private final double windMps;
  private final Energy energy = new Energy();

  private long steps;
  private double travelM;
  private double speedMps;
  private double accelMps2;
  private double placedMps;
  private boolean sanding;
  private double airSet;
  private double emergencyN;

  /** The share of its force that each part has left. */
  private double tractionLeft = 1;

  private double dynamicLeft = 1;
  private double directLeft = 1;
  private double trainBrakeLeft = 1;

  /** In still air, on dry rail. */
  public Plant(Train actual, Journey journey, SensorSettings sensing, double stepS, long seed) {
    this(actual, journey, Conditions.FAIR, sensing, stepS, seed);
  }

  public Plant(
      Train actual,
      Journey mapped,
      Conditions conditions,
      SensorSettings sensing,
      double stepS,
      long seed) {
    Numbers.require(stepS > 0, "the step must be above zero");
    journey = conditions.actual(mapped, seed);
    this.train = actual;
    this.stepS = stepS;
    direction = journey.direction();
    inertiaKg = actual.consist().inertiaKg();
    perKg = 1 / inertiaKg;
    load = new LineLoad(journey, actual.consist());
    actuators = new Actuators(actual);
    errors = conditions.actuators();
    demandPath = new DemandPath(actual, errors);
    sensors = new Sensors(sensing, journey, stepS, seed);
    neutral = new NeutralSections(journey, actual);
    Wheels driven = actual.equipment().wheels();
    wheels = driven == null ? null : new DrivenWheels(actual, driven, conditions, direction);
    protection = new SlideProtection(actual, conditions, direction);
    Couplers couplers = actual.equipment().couplers();
    chain = couplers == null ? null : new MultiMassModel(actual, couplers, journey, stepS);
    windMps = conditions.windMps();
    failures = new FailureInjector(journey);
    conditions.failures().forEach(failures::add);
    load.moveTo(journey.stopsTravelM()[0]);
    Demand held = new Demand();
    Holding.settled(actual, load.gradientN(), held);
    place(journey.origin().positionM(), 0, held);
  }

  /** Puts the train somewhere before its first step, with its actuators settled under a demand. */
  public void place(double positionM, double atMps, Demand demand) {
    travelM = direction.travelM(positionM);
    speedMps = atMps;
    placedMps = atMps;
    if (chain != null) {
      chain.place(travelM, atMps);
    }
    actuators.settle(demandPath.settle(demand), Math.abs(atMps));
    sensors.fill(atMps, travelM, actuators.forceN());
  }

  /** Makes the friction brakes give at least this, as an emergency application does. */
  public void setEmergencyBrakeN(double forceN) {
    emergencyN = forceN;
  }

  /** A failure that is not the scenario's. */
  public void fail(Failure failure) {
    failures.add(failure);
  }

  /** Changes the mass of a train at rest. Its resistance and its brakes stay as they are. */
  public void addLoad(double massKg) {
    Consist consist = train.consist().scaled(1 + massKg / train.consist().massKg(), 1);
    train = train.withConsist(consist);
    inertiaKg = consist.inertiaKg();
    perKg = 1 / inertiaKg;
    load = new LineLoad(journey, consist);
    protection.weigh(consist.massKg());
    Couplers couplers = train.equipment().couplers();
    if (chain != null && couplers != null) {
      MultiMassModel loaded = new MultiMassModel(train, couplers, journey, stepS);
      loaded.takeOver(chain);
      chain = loaded;
    }
  }

  /** Moves on by one step, with each force taken at the middle of the step. */
  public void step(Demand demand) {
    if (!failures.isEmpty()) {
      failures.advance(timeS(), travelM);
      tractionLeft = failures.left(Failure.Target.TRACTION);
      dynamicLeft = failures.left(Failure.Target.DYNAMIC_BRAKE);
      directLeft = failures.left(Failure.Target.DIRECT_BRAKE);
      trainBrakeLeft = failures.left(Failure.Target.TRAIN_BRAKE);
    }
    double forceBeforeN = actuators.forceN();
    double directBeforeN = actuators.directBrakeN();
    double airBeforeN = actuators.trainBrakeN();
    double endMps = Math.abs(speedMps + accelMps2 * stepS);
    actuators.advance(demandPath.advance(demand, stepS), endMps, stepS);
    if (errors.shoeBite() > 0) {
      actuators.setShoeFriction(errors.shoeFriction(endMps));
    }
    if (!hasSupply()) {
      actuators.cutOff();
    }
    sanding = demand.sand;
    airSet = demand.airBrake();
    double forceN = (forceBeforeN + actuators.forceN()) / 2;
    double directN = directLeft * (directBeforeN + actuators.directBrakeN()) / 2;
    double airN = (airBeforeN + actuators.trainBrakeN()) / 2;
    double extraN = max(0, emergencyN - directN - airN);
    airN = trainBrakeLeft * (airN + extraN);
    double tractionN = tractionLeft * max(0, forceN);
    double dynamicN = dynamicLeft * max(0, -forceN);
    protect(dynamicN + directN, airN);
    dynamicN *= protection.locomotiveShare();
    directN *= protection.locomotiveShare();
    double frictionN = directN + protection.trainBrakeShare() * airN;

    double midMps = Math.abs(speedMps + accelMps2 * stepS / 2);
    double windN = windN(midMps);
    double slipN = slip(tractionN, dynamicN, directN + protection.trainBrakeOnDrivenShare() * airN);
    double movedM;
    if (chain == null) {
      load.moveTo(travelM + speedMps * stepS / 2);
      movedM =
          move(
              tractionN - slipN - windN - load.gradientN(),
              load.dragN(midMps) + dynamicN + frictionN);
      load.book(energy, midMps, movedM);
      energy.kineticJ = inertiaKg * (speedMps * speedMps - placedMps * placedMps) / 2;
    } else {
      chain.step(
          tractionN - slipN,
          dynamicN + directN,
          windN,
          extraN,
          actuators,
          trainBrakeLeft * protection.trainBrakeShare(),
          stepS,
          energy);
      movedM = chain.headM() - travelM;
      accelMps2 = (chain.headMps() - speedMps) / stepS;
      travelM = chain.headM();
      speedMps = chain.headMps();
    }
    energy.runningJ += (windN + slipN) * movedM;
    energy.tractionJ += tractionN * movedM;
    Fuel fuel = train.equipment().fuel();
    if (fuel != null) {
      energy.fuelL += stepS * fuel.litresPerS(forceN, train.drive().maxTractionN(midMps));
    }
    energy.dynamicBrakeJ += dynamicN * Math.abs(movedM);
    energy.frictionBrakeJ += frictionN * Math.abs(movedM);
    actuators.limitAt(Math.abs(speedMps));
    steps++;
    sensors.record(speedMps, wheels == null ? 0 : wheels.slipMps(), travelM, forceN());
  }

  /** The air drag that the wind adds. */
  private double windN(double atMps) {
    double airMps = atMps + windMps;
    return windMps == 0
        ? 0
        : train.consist().running().cNPerMps2() * (airMps * Math.abs(airMps) - atMps * atMps);
  }

  /** Limits the brakes by adhesion. Wheels that hardly turn hold what the rail bears. */
  private void protect(double locomotiveN, double trainBrakeN) {
    double peakN = Double.POSITIVE_INFINITY;
    if (wheels != null) {
      protection.watch(-wheels.slipMps(), speedMps, stepS);
      peakN = speedMps > HELD_MPS ? peakN : wheels.peakN();
    }
    protection.limit(locomotiveN, trainBrakeN, peakN, travelM);
  }

  /** Turns the wheels, and returns how much of the force on their rims does not reach the rail. */
  private double slip(double tractionN, double dynamicN, double frictionN) {
    if (wheels == null) {
      return 0;
    }
    // A brake on a wheel at rest holds it, and turns nothing.
    double rimN =
        speedMps > HELD_MPS ? tractionN - dynamicN - frictionN : max(0, tractionN - frictionN);
    wheels.step(rimN, sanding, travelM, speedMps, stepS);
    double lostJ = tractionN * wheels.slipMps() * stepS;
    energy.tractionJ += lostJ;
    energy.runningJ += lostJ;
    return rimN - wheels.railN();
  }

  private double wheelMps() {
    return wheels == null ? speedMps : speedMps + wheels.slipMps();
  }

  /** Resistance and brakes oppose motion and hold a train at rest, but never set it moving. */
  private double move(double pushN, double opposingN) {
    if (speedMps == 0 && Math.abs(pushN) <= opposingN) {
      accelMps2 = 0;
      return 0;
    }
    double way = speedMps == 0 ? pushN : speedMps;
    double accel = (way > 0 ? pushN - opposingN : pushN + opposingN) * perKg;
    double nextMps = speedMps + accel * stepS;
    boolean halts = nextMps * way <= 0;
    double movedM = halts ? -speedMps * speedMps / (2 * accel) : (speedMps + nextMps) / 2 * stepS;
    speedMps = halts ? 0 : nextMps;
    accelMps2 = halts ? 0 : accel;
    travelM += movedM;
    return movedM;
  }

  /** Fills in what the sensors say. Each call draws new noise. */
  public void sense(TrainState state) {
    state.timeS = timeS();
    sensors.read(state);
    state.slip =
        Math.abs(wheelMps() - speedMps) > REPORTED_SLIP_MPS + 0.01 * speedMps
            && sensors.reportsSlip();
    state.tractionAvailable = hasSupply();
    if (!failures.isEmpty()) {
      state.ageS = 0;
      state.driverOverride = false;
      failures.advance(timeS(), travelM);
      failures.apply(state);
    }
  }

  /** Fills in the plant's truth. */
  public void describe(Sample sample) {
    load.moveTo(travelM);
    sample.timeS = timeS();
    sample.positionM = positionM();
    sample.speedMps = speedMps;
    sample.accelMps2 = accelMps2;
    sample.forceN = forceN();
    sample.frictionBrakeN =
        directLeft * protection.locomotiveShare() * actuators.directBrakeN()
            + trainBrakeLeft
                * protection.trainBrakeShare()
                * max(emergencyN - actuators.directBrakeN(), actuators.trainBrakeN());
    sample.maxTractionN = train.drive().maxTractionN(Math.abs(speedMps));
    sample.maxDynamicBrakeN = train.drive().maxDynamicBrakeN(Math.abs(speedMps));
    sample.gradient = load.gradient();
    sample.curveNPerKg = load.curveNPerKg();
    describeEquipment(sample);
  }

  /** Fills in the truth of the parts that are options. */
  public void describeEquipment(Sample sample) {
    if (wheels != null) {
      sample.wheelMps = wheelMps();
      sample.adhesionN = wheels.peakN();
      sample.railN = wheels.railN();
      sample.sand = sanding ? 1 : 0;
    }
    if (train.equipment().airBrake() != null) {
      sample.airSet = airSet;
      sample.airCharge = actuators.charge();
      sample.airAtTail =
          actuators.trainBrakeAtN(train.consist().lengthM()) / train.trainBrake().maxN();
    }
    if (chain != null) {
      sample.drawN = chain.drawN();
      sample.buffN = chain.buffN();
    }
    if (train.equipment().notches() != null) {
      sample.notch = actuators.notch();
    }
    if (neutral.count() > 0) {
      sample.neutral = hasSupply() ? 0 : 1;
    }
  }

  public boolean pausing() {
    return actuators.pausing();
  }

  public boolean hasSupply() {
    return !neutral.holds(travelM);
  }

  public Train train() {
    return train;
  }

  public double stepS() {
    return stepS;
  }

  public double timeS() {
    return (double) steps * stepS;
  }

  public double travelM() {
    return travelM;
  }

  public double positionM() {
    return direction.positionM(travelM);
  }

  public double speedMps() {
    return speedMps;
  }

  public double accelMps2() {
    return accelMps2;
  }

  public double forceN() {
    double forceN = actuators.forceN();
    return forceN * (forceN >= 0 ? tractionLeft : dynamicLeft * protection.locomotiveShare());
  }

  /** As applied, ahead of the slide protection. */
  public double frictionBrakeN() {
    return directLeft * actuators.directBrakeN() + trainBrakeLeft * actuators.trainBrakeN();
  }

  /** Whether the rail bears less than the brakes apply. */
  public boolean sliding() {
    return protection.acts();
  }

  /** What the brake-cylinder gauge shows, as a share of full service. */
  public double airBrakeShare() {
    return train.trainBrake().maxN() > 0 ? actuators.trainBrakeN() / train.trainBrake().maxN() : 0;
  }

  public Energy energy() {
    energy.auxiliaryJ = train.equipment().auxiliaryW() * timeS();
    return energy;
  }
}
