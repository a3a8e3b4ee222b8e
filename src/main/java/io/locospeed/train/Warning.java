package io.locospeed.train;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An input that looks wrong. It is told in any mode, and is no fault by itself. */
public enum Warning {
  FORCE_SIGN("the reported force has the wrong sign, and is not used"),
  FORCE_SCALE(
      "the reported force is far from what the train does, and is not used: check its unit and the train's mass"),
  CLOCK_FAST("the TCMS's clock runs too fast: check the unit of its time"),
  CLOCK_SLOW("the TCMS's clock runs too slowly: check the unit of its time"),
  SLIP_FLAG("the slip flag stayed raised, and is not used while it does"),
  SPEED_MISMATCH(
      "the speed does not match the change of position: check their units, and the TCMS's clock");

  private final String detail;

  Warning(String detail) {
    this.detail = detail;
  }

  /** A cycle keeps its warnings as the bits of one number, so that it allocates nothing. */
  @SuppressWarnings("EnumOrdinal")
  public int bit() {
    return 1 << ordinal();
  }

  public static List<Warning> in(int bits) {
    return Stream.of(values()).filter(warning -> (bits & warning.bit()) != 0).toList();
  }

  /** Clauses to follow a status. */
  public static String remarks(int bits) {
    return in(bits).stream().map(warning -> "; " + warning.detail).collect(Collectors.joining());
  }

  /** The name in messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** For a person. */
  public String detail() {
    return detail;
  }

  public String sentence() {
    return detail + ".";
  }
}
