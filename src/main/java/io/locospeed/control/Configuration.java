package io.locospeed.control;

import io.locospeed.control.law.Gains;
import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import java.util.EnumSet;
import java.util.Set;

/**
 * The train and the line as one type of controller knows them.
 *
 * @param train the nominal train, without the features that are ignored
 * @param braked the same, with only the brakes that are worked while running
 * @param observed the train that the estimator models
 * @param journey gives the gradients and the curves
 * @param obeyed gives the limits, the signals and the stops
 */
record Configuration(
    Train train,
    Train braked,
    Train observed,
    Journey journey,
    Journey obeyed,
    Set<ControlFeature> ignored,
    ControllerSettings settings) {
  static Configuration of(
      Train nominal, Journey journey, Journey limited, ControllerSettings settings) {
    boolean paper = settings.type() == ControllerType.PAPER;
    Set<ControlFeature> ignored =
        paper ? EnumSet.complementOf(EnumSet.of(ControlFeature.SIGNALS)) : settings.ignored();
    Train train = ControlFeature.without(ignored, nominal);
    return new Configuration(
        train,
        // The paper never works the train brake, but a train with no dynamic brake has nothing
        // else.
        paper && train.drive().hasDynamicBrake() ? train.withTrainBrake(FrictionBrake.NONE) : train,
        paper ? nominal : train,
        journey,
        ignored.contains(ControlFeature.SIGNALS) ? limited.withoutSignals() : limited,
        ignored,
        settings);
  }

  TrainTuning tuning() {
    return settings.tuningFor(train);
  }

  Gains gains() {
    return settings.gains().atMost(tuning().mostKpPerS());
  }

  Comfort comfort() {
    return settings.comfortFor(train);
  }
}
