package example;

import io.locospeed.api.ControlLaw;
import io.locospeed.api.LawInput;

/**
 * A textbook PID on the speed error, beside the estimated load. Its gains are for each kg of the
 * train, and are assumed values. Set any field with {@code --law-param NAME=VALUE}.
 *
 * <pre>F = F_load + m·(ff·a_ref + kp·e + ki·∫e dt + kd·lag(de/dt))</pre>
 */
public final class Pid implements ControlLaw {
  public double ff = 1;
  public double kp = 0.6;
  public double ki = 0.03;
  public double kd = 0.1;
  public double lagS = 0.5;

  private double integralM;
  private double laggedMps;

  @Override
  public void reset(LawInput in) {
    integralM = 0;
    laggedMps = in.referenceMps() - in.speedMps();
  }

  @Override
  public double step(LawInput in) {
    double errorMps = in.referenceMps() - in.speedMps();
    double slopeMps2 = (errorMps - laggedMps) / (lagS + in.stepS());
    laggedMps += slopeMps2 * in.stepS();
    double accelMps2 =
        ff * in.referenceAccelMps2() + kp * errorMps + ki * integralM + kd * slopeMps2;
    double forceN = in.loadN() + in.inertiaKg() * accelMps2;
    // Anti-windup: the integral rests while the train is not given what the law asks for.
    if (Math.abs(forceN - in.lastForceN()) < 0.02 * in.inertiaKg()) {
      integralM += errorMps * in.stepS();
    }
    in.trace("error_mps", errorMps);
    in.trace("integral_m", integralM);
    return forceN;
  }
}
