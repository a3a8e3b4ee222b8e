package io.locospeed.train;

import io.locospeed.route.EtcsStatus;
import org.jspecify.annotations.Nullable;

/** One row of a trace, in SI units. The producer reuses it, so a consumer copies what it keeps. */
public final class Sample {
  public double timeS;
  public double positionM;
  public double speedMps;
  public double accelMps2;

  /** The largest jerk since the last row, with its sign. */
  public double jerkMps3;

  public double referenceMps;
  public double limitMps;
  public double forceN;
  public double frictionBrakeN;
  public double maxTractionN;
  public double maxDynamicBrakeN;

  /** Rise over run in the direction of travel, averaged over the train. */
  public double gradient;

  /** Curve resistance, averaged over the train. */
  public double curveNPerKg;

  /** In a replay: what the log has at this time. */
  public double recordedMps = Double.NaN;

  public double recordedForceN = Double.NaN;

  /** The rest are NaN unless the plant models that part. This is the speed of the driven rims. */
  public double wheelMps = Double.NaN;

  /** The most that the rail could give, and what it does. */
  public double adhesionN = Double.NaN;

  public double railN = Double.NaN;
  public double sand = Double.NaN;

  /** Shares of full service: as set, and at the last vehicle. */
  public double airSet = Double.NaN;

  public double airAtTail = Double.NaN;

  /** The share of a full charge that its reservoirs hold. */
  public double airCharge = Double.NaN;

  /** The most in any coupler. */
  public double drawN = Double.NaN;

  public double buffN = Double.NaN;
  public double notch = Double.NaN;

  /** 1 in a neutral section. */
  public double neutral = Double.NaN;

  /** Of the next signal: 0 for green, 1 for yellow and 2 for red. */
  public double aspect = Double.NaN;

  /** The limits of ETCS here, and the worst status since the last row. */
  public double etcsPermittedMps = Double.NaN;

  public double etcsWarningMps = Double.NaN;
  public double etcsServiceMps = Double.NaN;
  public double etcsEmergencyMps = Double.NaN;
  public @Nullable EtcsStatus etcs;

  public Mode mode = Mode.AUTO;
  public Intervention intervention = Intervention.NONE;

  /** Null where there is no controller. */
  public Internals.@Nullable Source controller;

  /** One of the inner values of a user's law; NaN if it has none now. */
  public double traced(int index) {
    double[] values = controller == null ? Internals.NOTHING_TRACED : controller.internals().traced;
    return index < values.length ? values[index] : Double.NaN;
  }

  /** Takes what a controller tells of itself. */
  public void note(Demand demand) {
    referenceMps = demand.referenceMps;
    mode = demand.mode();
    intervention = demand.intervention;
    controller = demand;
  }
}
