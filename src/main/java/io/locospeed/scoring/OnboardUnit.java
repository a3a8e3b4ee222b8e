package io.locospeed.scoring;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.EtcsSupervision;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * A model of an ETCS on-board unit. It has sensors of its own, knows the true line, and applies the
 * actual train's brakes. The end of authority is the first red signal, or the end of the next
 * platform.
 */
public final class OnboardUnit {
  private static final double CYCLE_S = 0.099;

  private static final int LISTED = 20;

  private final Etcs etcs;
  private final Plant plant;
  private final SignallingSimulator signalling;
  private final EtcsSupervision supervision;
  private final Demand braked = new Demand();
  private final List<Violation> violations = new ArrayList<>();
  private double[] stopsM;
  private double calledM;
  private double lookedS = Double.NEGATIVE_INFINITY;
  private double emergencyS;
  private EtcsStatus status = EtcsStatus.NORMAL;
  private EtcsStatus worst = EtcsStatus.NORMAL;
  private boolean tripped;
  private int revision;
  private int interventions;
  private int warnings;

  public OnboardUnit(Etcs etcs, Plant plant, SignallingSimulator signalling, Journey journey) {
    this.etcs = etcs;
    this.plant = plant;
    this.signalling = signalling;
    supervision = new EtcsSupervision(etcs, journey, plant.train());
    stopsM = journey.stopsTravelM();
    calledM = stopsM[0];
  }

  /** Takes over a journey whose stops have changed. */
  void follow(Journey journey) {
    stopsM = journey.stopsTravelM();
  }

  /**
   * Looks at the train before a step of the plant, and returns the demand that the plant is to
   * have.
   */
  public Demand supervise(Demand demand) {
    double speedMps = max(0, plant.speedMps());
    if (plant.timeS() - lookedS > CYCLE_S) {
      look(speedMps, demand.mode() == Mode.AUTO);
    }
    boolean applied =
        status == EtcsStatus.EMERGENCY_BRAKE && plant.timeS() - emergencyS >= etcs.emergencyS();
    plant.setEmergencyBrakeN(
        applied ? etcs.emergency().at(speedMps) * plant.train().consist().inertiaKg() : 0);
    if (!status.brakes()) {
      return demand;
    }
    Train train = plant.train();
    braked.setEfforts(demand);
    braked.forceN =
        train.trainBrake().maxN() > 0
            ? min(0, demand.forceN)
            : -train.drive().maxDynamicBrakeN(speedMps);
    braked.directBrakeN = max(demand.directBrakeN, train.directServiceN(speedMps));
    braked.trainBrake = 1;
    return braked;
  }

  /**
   * The emergency brake holds until the train stands, and the service brake until it is down to the
   * permitted speed. So does an emergency brake that stands in for the service brake.
   */
  private void look(double speedMps, boolean automatic) {
    lookedS = plant.timeS();
    if (revision != signalling.revision()) {
      revision = signalling.revision();
      supervision.restrict(signalling.restrictions());
    }
    double stopM = nextStopM();
    calledM =
        speedMps == 0
                && plant.travelM() > stopM - min(Stop.CALL_M, (stopM - calledM) / 2)
                && stopM < stopsM[stopsM.length - 1]
            ? stopM
            : calledM;
    EtcsStatus now =
        supervision.observe(
            lookedS,
            plant.travelM(),
            speedMps,
            min(nextStopM() + Stop.PLATFORM_M, signalling.redM()),
            automatic);
    tripped =
        speedMps > 0 && (tripped || (now == EtcsStatus.EMERGENCY_BRAKE && !supervision.standsIn()));
    boolean holds =
        speedMps > 0 && (tripped || (status.brakes() && now.compareTo(EtcsStatus.OVERSPEED) >= 0));
    now = holds ? now.or(status) : now;
    warnings += now == EtcsStatus.WARNING && status.compareTo(EtcsStatus.WARNING) < 0 ? 1 : 0;
    emergencyS = status == EtcsStatus.EMERGENCY_BRAKE ? emergencyS : lookedS;
    if (now.brakes() && !status.brakes() && ++interventions <= LISTED) {
      violations.add(
          new Violation(
              Violation.Kind.ETCS_INTERVENTION,
              plant.positionM(),
              lookedS,
              Numbers.format(
                  "ETCS applied the %s brake at %.0f m, at %.1f km/h",
                  now == EtcsStatus.SERVICE_BRAKE ? "service" : "emergency",
                  plant.positionM(),
                  speedMps / Units.KMH)));
    }
    status = now;
    worst = worst.or(now);
  }

  private double nextStopM() {
    int next = 1;
    while (next < stopsM.length - 1 && stopsM[next] <= calledM) {
      next++;
    }
    return stopsM[next];
  }

  public void describe(Sample sample) {
    supervision.describe(sample);
    sample.etcs = worst;
    worst = status;
  }

  List<Violation> violations() {
    return violations;
  }

  List<Metric> metrics() {
    return List.of(
        new Metric("etcs_interventions", "ETCS interventions", interventions, 0, ""),
        new Metric("etcs_warnings", "ETCS warnings", warnings, 0, ""));
  }
}
