package io.locospeed.route;

/** A stretch on which a force is limited, from when the head enters until the rear leaves. */
public record Zone(Kind kind, Section section) {
  /** What the section's value is. */
  public enum Kind {
    /** The most power at the wheel, in W. */
    POWER,
    /** The most dynamic brake, in N. */
    DYNAMIC_BRAKE,
    /** The adhesion coefficient that the rail is said to give. */
    ADHESION
  }
}
