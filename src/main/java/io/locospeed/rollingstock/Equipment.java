package io.locospeed.rollingstock;

import org.jspecify.annotations.Nullable;

/**
 * What a real freight train has beyond one rigid mass. Each part is modelled only if it is given.
 *
 * @param electric whether it draws from the line, and so feels a neutral section
 * @param brakePauseS how long DC motors must be without traction before they can brake
 */
public record Equipment(
    @Nullable Wheels wheels,
    @Nullable AirBrake airBrake,
    @Nullable Couplers couplers,
    @Nullable Notches notches,
    double brakePauseS,
    boolean electric) {
  public static final Equipment NONE = new Equipment(null, null, null, null, 0, true);

  public Equipment withWheels(@Nullable Wheels other) {
    return new Equipment(other, airBrake, couplers, notches, brakePauseS, electric);
  }

  public Equipment withAirBrake(@Nullable AirBrake other) {
    return new Equipment(wheels, other, couplers, notches, brakePauseS, electric);
  }
}
