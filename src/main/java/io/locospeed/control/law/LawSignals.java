package io.locospeed.control.law;

import io.locospeed.api.LawInput;
import java.util.function.ObjDoubleConsumer;

/** A {@link LawInput} as the blocks around the law write it. */
public final class LawSignals implements LawInput {
  public double stepS;
  public double speedMps;
  public double positionM;
  public double referenceMps;
  public double referenceAccelMps2;
  public double toStopM;
  public double inertiaKg;
  public double loadN;
  public double maxTractionN;
  public double maxBrakeN;
  public double lastForceN;
  private final ObjDoubleConsumer<String> traced;

  public LawSignals(ObjDoubleConsumer<String> traced) {
    this.traced = traced;
  }

  public void set(LawInput other) {
    stepS = other.stepS();
    speedMps = other.speedMps();
    positionM = other.positionM();
    referenceMps = other.referenceMps();
    referenceAccelMps2 = other.referenceAccelMps2();
    toStopM = other.toStopM();
    inertiaKg = other.inertiaKg();
    loadN = other.loadN();
    maxTractionN = other.maxTractionN();
    maxBrakeN = other.maxBrakeN();
    lastForceN = other.lastForceN();
  }

  @Override
  public double stepS() {
    return stepS;
  }

  @Override
  public double speedMps() {
    return speedMps;
  }

  @Override
  public double positionM() {
    return positionM;
  }

  @Override
  public double referenceMps() {
    return referenceMps;
  }

  @Override
  public double referenceAccelMps2() {
    return referenceAccelMps2;
  }

  @Override
  public double toStopM() {
    return toStopM;
  }

  @Override
  public double inertiaKg() {
    return inertiaKg;
  }

  @Override
  public double loadN() {
    return loadN;
  }

  @Override
  public double maxTractionN() {
    return maxTractionN;
  }

  @Override
  public double maxBrakeN() {
    return maxBrakeN;
  }

  @Override
  public double lastForceN() {
    return lastForceN;
  }

  @Override
  public void trace(String name, double value) {
    traced.accept(name, value);
  }
}
