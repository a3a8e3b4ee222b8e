package io.locospeed.rollingstock;

import org.jspecify.annotations.Nullable;

/**
 * What a real train has beyond one rigid mass. Each part is modelled only if it is given.
 *
 * @param electric whether it draws from the line, and so feels a neutral section
 * @param brakePauseS how long DC motors must be without traction before they can brake
 * @param remoteDelayS how much later the locomotives down the train follow the leader
 * @param deadTimeS from a demand to the start of traction or of any brake
 */
public record Equipment(
    @Nullable Wheels wheels,
    @Nullable AirBrake airBrake,
    @Nullable Couplers couplers,
    @Nullable Notches notches,
    double brakePauseS,
    boolean electric,
    double deadTimeS,
    double auxiliaryW,
    @Nullable Etcs etcs,
    double remoteDelayS,
    @Nullable Fuel fuel,
    DrivingRules rules) {
  public static final Equipment NONE =
      new Equipment(null, null, null, null, 0, true, 0, 0, null, 0, null, DrivingRules.NONE);

  public Equipment withWheels(@Nullable Wheels other) {
    return new Equipment(
        other,
        airBrake,
        couplers,
        notches,
        brakePauseS,
        electric,
        deadTimeS,
        auxiliaryW,
        etcs,
        remoteDelayS,
        fuel,
        rules);
  }

  public Equipment withAirBrake(@Nullable AirBrake other) {
    return new Equipment(
        wheels,
        other,
        couplers,
        notches,
        brakePauseS,
        electric,
        deadTimeS,
        auxiliaryW,
        etcs,
        remoteDelayS,
        fuel,
        rules);
  }

  public Equipment withDeadTime(double otherS) {
    return new Equipment(
        wheels,
        airBrake,
        couplers,
        notches,
        brakePauseS,
        electric,
        otherS,
        auxiliaryW,
        etcs,
        remoteDelayS,
        fuel,
        rules);
  }

  public Equipment withEtcs(@Nullable Etcs other) {
    return new Equipment(
        wheels,
        airBrake,
        couplers,
        notches,
        brakePauseS,
        electric,
        deadTimeS,
        auxiliaryW,
        other,
        remoteDelayS,
        fuel,
        rules);
  }
}
