package io.locospeed.route;

import java.util.Locale;

/** How a train stands to the limits of ETCS, from clear of them all to past the last. */
public enum EtcsStatus {
  NORMAL,
  INDICATION,
  OVERSPEED,
  WARNING,
  SERVICE_BRAKE,
  EMERGENCY_BRAKE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean brakes() {
    return this == SERVICE_BRAKE || this == EMERGENCY_BRAKE;
  }

  public EtcsStatus or(EtcsStatus other) {
    return compareTo(other) > 0 ? this : other;
  }
}
