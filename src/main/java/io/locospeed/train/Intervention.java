package io.locospeed.train;

import java.util.Locale;

/** What the safety layer does to the demand. */
public enum Intervention {
  NONE(""),
  TRACTION_CUT("the supervision has cut traction"),
  SERVICE_BRAKE("the supervision applies the full service brake"),
  LIMIT_NOT_MET("even the full service brake cannot meet a limit or a stopping point");

  private final String detail;
  private final String label = name().toLowerCase(Locale.ROOT);

  Intervention(String detail) {
    this.detail = detail;
  }

  public boolean brakes() {
    return this == SERVICE_BRAKE || this == LIMIT_NOT_MET;
  }

  public String label() {
    return label;
  }

  /** For a person. */
  public String detail() {
    return detail;
  }
}
