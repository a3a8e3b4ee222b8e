package io.locospeed.control;

import io.locospeed.physics.Numbers;
import io.locospeed.profile.LineLoad;
import io.locospeed.profile.Margins;
import io.locospeed.profile.Style;
import io.locospeed.rollingstock.Actuators;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import org.jspecify.annotations.Nullable;

/**
 * The controller of Günindi and Ülker (2024): a PI on the measured speed, held between the traction
 * and dynamic-brake envelopes, with the direct brake filling in as the dynamic brake fades.
 */
final class PaperController implements SpeedLaw {
  /** It runs at the limit itself. Its curves keep a tenth of the brake for the PI to work with. */
  private static final Margins MARGINS = new Margins(0, 0, 0.9);

  private static final double AT_REST_MPS = 0.1;

  private final Train nominal;
  private final Train braked;
  private final Direction direction;
  private final LineLoad load;
  private final ReferenceGenerator reference;
  private final Itinerary itinerary;
  private final ForceLimits envelope;
  private final double accelMps2;
  private final Pi pi;
  private final SetPointWeight setPoint;
  private final Actuators model;

  /** These gains need a quick brake, so an air brake that stands in for the dynamic one is led. */
  private final @Nullable Allocator airBrakeLead;

  /**
   * The limits and stops are those of the second journey, which need not be the one whose hills it
   * feels.
   */
  PaperController(Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    this.nominal = nominal;
    // The paper never works the train brake, but a train with no dynamic brake has nothing else.
    boolean hasDynamicBrake = nominal.drive().hasDynamicBrake();
    braked = hasDynamicBrake ? nominal.withTrainBrake(FrictionBrake.NONE) : nominal;
    direction = journey.direction();
    load = new LineLoad(journey, nominal.consist());
    reference = new ReferenceGenerator(settings.comfortFor(nominal));
    itinerary =
        new Itinerary(
            limited,
            braked,
            new Style(ReferenceGenerator.curves(settings.comfortFor(nominal)), MARGINS));
    envelope = new ForceLimits(braked);
    accelMps2 = settings.comfortFor(nominal).accelMps2();
    pi = new Pi(settings.gains());
    setPoint = new SetPointWeight(settings.gains());
    model = new Actuators(nominal);
    airBrakeLead = hasDynamicBrake ? null : new Allocator(braked, model);
  }

  @Override
  public void engage(TrainState state, Demand demand) {
    double speedMps = Math.max(0, state.speedMps);
    itinerary.join(direction.travelM(state.positionM), speedMps < AT_REST_MPS);
    reference.reset(speedMps, 0);
    setPoint.reset(speedMps);
    demand.forceN = Double.isNaN(state.forceN) ? demand.forceN : state.forceN;
    demand.referenceMps = speedMps;
    model.settle(demand, speedMps);
    double totalN = speedMps < AT_REST_MPS ? 0 : model.forceN() - model.frictionBrakeN();
    pi.reset(totalN / nominal.consist().inertiaKg());
  }

  @Override
  public void step(TrainState state, double stepS, Demand demand) {
    double travelM = direction.travelM(state.positionM);
    double speedMps = Math.max(0, state.speedMps);
    model.advance(demand, speedMps, stepS);
    itinerary.update(travelM, state.speedMps, state.timeS, stepS);
    if (itinerary.holding() || reference.halted(speedMps)) {
      load.moveTo(travelM);
      Holding.settled(nominal, load.holdingGradientN(), demand);
      reference.reset(0, 0);
      setPoint.reset(0);
      pi.reset(0);
      demand.referenceMps = 0;
      return;
    }

    // Looking ahead by the set-point's lag has the train down to a limit when its head gets there.
    reference.advance(
        itinerary.ceilingsAt(travelM + setPoint.leadM(), false),
        accelMps2,
        itinerary.signals().urgentMps2(travelM, speedMps),
        stepS);
    double targetMps = setPoint.next(reference.speedMps(), stepS);
    double errorMps = targetMps - state.speedMps;
    double wantedN = nominal.consist().inertiaKg() * pi.outputMps2(errorMps);
    double maxTractionN = state.tractionAvailable ? nominal.drive().maxTractionN(speedMps) : 0;
    double totalN = Numbers.clamp(wantedN, -braked.serviceBrakeN(speedMps), maxTractionN);
    pi.integrate(errorMps, wantedN - totalN, stepS);
    if (airBrakeLead == null) {
      envelope.at(speedMps).split(totalN, demand);
    } else {
      airBrakeLead.allocate(totalN, envelope.at(speedMps), stepS, demand);
    }
    demand.referenceMps = targetMps;
  }

  @Override
  public void setSpeed(double speedMps, double accelMps2) {
    reference.setSpeed(speedMps, accelMps2);
  }

  @Override
  public Itinerary itinerary() {
    return itinerary;
  }

  @Override
  public void forget() {
    pi.reset(0);
  }

  @Override
  public Actuators model() {
    return model;
  }
}
