package io.locospeed.control;

import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Train;
import java.util.Locale;
import java.util.Set;

/** What the default controller can be told to ignore, to show what its handling is worth. */
public enum ControlFeature {
  SLIP,
  AIR_BRAKE,
  COUPLERS,
  NOTCHES,
  BRAKE_PAUSE,
  NEUTRAL_SECTIONS,
  SIGNALS,
  ETCS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The train as a controller sees it that ignores these. */
  static Train without(Set<ControlFeature> ignored, Train train) {
    Equipment all = train.equipment();
    return train.withEquipment(
        new Equipment(
            all.wheels(),
            ignored.contains(AIR_BRAKE) ? null : all.airBrake(),
            ignored.contains(COUPLERS) ? null : all.couplers(),
            ignored.contains(NOTCHES) ? null : all.notches(),
            ignored.contains(BRAKE_PAUSE) ? 0 : all.brakePauseS(),
            all.electric() && !ignored.contains(NEUTRAL_SECTIONS),
            all.deadTimeS(),
            all.auxiliaryW(),
            ignored.contains(ETCS) ? null : all.etcs(),
            all.remoteDelayS(),
            all.fuel(),
            all.rules()));
  }
}
