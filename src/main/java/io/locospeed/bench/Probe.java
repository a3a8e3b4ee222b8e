package io.locospeed.bench;

import java.util.Locale;

/** What a test case can watch. A name in lower case is the key in a bench file. */
enum Probe {
  /** From the status, as the driver hears it. */
  MODE,
  REASON,
  WARNING,
  /** From the last demand, before the network has its way with it. */
  DEMAND_KN,
  DEMAND_BRAKE_KN,
  /** The plant's truth; for an outside plant, what it reports. */
  FORCE_KN,
  BRAKE_KN,
  SPEED_KMH,
  OVERSPEED_KMH,
  STOP_ERROR_M,
  /** The controller's counts. */
  REJECTED_MESSAGES,
  FAULTS;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isText() {
    return this == MODE || this == REASON || this == WARNING;
  }
}
