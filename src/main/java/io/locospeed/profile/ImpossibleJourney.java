package io.locospeed.profile;

import io.locospeed.route.Violation;

/** The nominal train cannot make the journey, for the reason and at the place given. */
public final class ImpossibleJourney extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Violation.Kind kind;
  private final double positionM;

  public ImpossibleJourney(Violation violation) {
    super(violation.message());
    kind = violation.kind();
    positionM = violation.positionM();
  }

  public Violation violation() {
    return new Violation(kind, positionM, 0, String.valueOf(getMessage()));
  }
}
