package io.locospeed.transport;

/** A message that is counted and dropped. It has no stack trace, so a flood of them is cheap. */
public final class Rejected extends Exception {
  private static final long serialVersionUID = 1;

  /** Why a message was dropped. */
  public enum Cause {
    MALFORMED,
    OVERSIZED,
    DUPLICATE,
    OUT_OF_ORDER,
    RETAINED,
    /** A signal that it needs from another topic is missing or old. */
    INCOMPLETE
  }

  private final Cause why;

  Rejected(Cause why, String detail) {
    super(detail, null, false, false);
    this.why = why;
  }

  static Rejected malformed(String detail) {
    return new Rejected(Cause.MALFORMED, detail);
  }

  Cause why() {
    return why;
  }
}
