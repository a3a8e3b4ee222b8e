package io.locospeed.scoring;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.plant.Plant;
import io.locospeed.profile.SpeedLimits;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.route.Journey;
import io.locospeed.route.Retiming;
import io.locospeed.route.StationTimes;
import io.locospeed.route.Violation;
import io.locospeed.scenario.Scenario;
import io.locospeed.scenario.Tolerances;
import io.locospeed.train.Demand;
import io.locospeed.train.Intervention;
import io.locospeed.train.Mode;
import io.locospeed.train.Sample;
import io.locospeed.train.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches each step of the plant: takes the figures, writes the trace and notes overspeed. */
public final class RunMonitor {
  /** Both the trace's longest interval and the window for jerk. */
  private static final double ROW_S = 0.1;

  private static final double AT_ENVELOPE_SHARE = 0.995;

  /** A badly tuned loop can overspeed thousands of times, and the first few tell the story. */
  private static final int MAX_OVERSPEEDS = 20;

  private final Plant plant;
  private final Tolerances tolerances;
  private final Consumer<Sample> trace;
  private final SpeedLimits limits;
  private final Progress progress;
  private final SignallingSimulator signalling;
  private final boolean signalled;
  private final Punctuality punctuality;
  private final EquipmentMonitor equipment;
  private final boolean equipped;
  private final @Nullable OnboardUnit etcs;
  private final JerkMeter jerk;
  private final int stepsPerRow;
  private final double originM;
  private final Sample sample = new Sample();
  private final List<Violation> overspeeds = new ArrayList<>();

  private int stepsToRow;
  private Intervention intervention = Intervention.NONE;
  private int interventions;
  private int warnings;
  private double maxSpeedMps;
  private double maxOverspeedMps;
  private double maxTrackingErrorMps;
  private double maxAccelMps2;
  private double maxDecelMps2;
  private double maxJerkMps3;
  private double forceLimitedS;

  /** The worst moment of the present spell of overspeed. */
  private final Sample worst = new Sample();

  public RunMonitor(
      Plant plant,
      SignallingSimulator signalling,
      Scenario scenario,
      boolean endsOnFault,
      Consumer<Sample> trace) {
    this.plant = plant;
    this.trace = trace;
    tolerances = scenario.tolerances();
    this.signalling = signalling;
    punctuality = new Punctuality(plant, scenario);
    signalled = !scenario.journey().signals().isEmpty();
    equipment = new EquipmentMonitor(plant, scenario.journey());
    equipped = !equipment.isIdle();
    Etcs fitted = plant.train().equipment().etcs();
    etcs = fitted == null ? null : new OnboardUnit(fitted, plant, signalling, scenario.journey());
    limits = SpeedLimits.of(scenario.journey().withoutSignals(), plant.train());
    progress = new Progress(plant, signalling, scenario, endsOnFault);
    stepsPerRow = (int) (ROW_S / plant.stepS() + 1e-9);
    jerk = new JerkMeter(stepsPerRow, plant.stepS());
    originM = plant.travelM();
  }

  /**
   * Looks at the plant as it stands, before it takes a step under this demand. It returns the
   * demand as any train protection leaves it.
   */
  public Demand observe(Demand demand) {
    double speedMps = plant.speedMps();
    double limitMps = limits.at(plant.travelM());
    punctuality.observe();
    if (!signalling.isIdle()) {
      limitMps = min(limitMps, signalling.observe());
    }
    Demand applied = etcs == null ? demand : etcs.supervise(demand);
    if (equipped) {
      equipment.observe(demand);
    }
    double jerkMps3 = jerk.next(speedMps, plant.accelMps2());
    maxSpeedMps = max(maxSpeedMps, speedMps);
    if (speedMps > JerkMeter.MOVING_MPS) {
      maxAccelMps2 = max(maxAccelMps2, plant.accelMps2());
      maxDecelMps2 = max(maxDecelMps2, -plant.accelMps2());
    }
    maxJerkMps3 = max(maxJerkMps3, Math.abs(jerkMps3));
    if (demand.mode() == Mode.AUTO) {
      maxTrackingErrorMps = max(maxTrackingErrorMps, Math.abs(demand.referenceMps - speedMps));
    }
    if (Math.abs(jerkMps3) > Math.abs(sample.jerkMps3)) {
      sample.jerkMps3 = jerkMps3;
    }
    if (demand.intervention != intervention) {
      interventions += demand.intervention.brakes() && !intervention.brakes() ? 1 : 0;

      intervention = demand.intervention;
    }
    warnings |= demand.warnings;
    watchSpeed(speedMps, limitMps);
    progress.observe(demand);

    if (--stepsToRow <= 0 || finished()) {
      stepsToRow = stepsPerRow;
      plant.describe(sample);
      sample.limitMps = limitMps;
      sample.note(demand);
      if (signalled) {
        sample.aspect =
            switch (signalling.ahead()) {
              case GREEN -> 0;
              case YELLOW -> 1;
              case RED -> 2;
            };
      }
      if (sample.forceN >= AT_ENVELOPE_SHARE * sample.maxTractionN) {
        forceLimitedS += stepsPerRow * plant.stepS();
      }
      if (etcs != null) {
        etcs.describe(sample);
      }
      trace.accept(sample);
      sample.jerkMps3 = 0;
    }
    return applied;
  }

  private void watchSpeed(double speedMps, double limitMps) {
    double overMps = speedMps - limitMps;
    maxOverspeedMps = max(maxOverspeedMps, overMps);
    if (overMps > max(tolerances.overspeedMps(), worst.speedMps - worst.limitMps)) {
      plant.describe(worst);
      worst.limitMps = limitMps;
      worst.intervention = intervention;
    } else if (overMps <= 0) {
      closeOverspeed();
    }
  }

  private void closeOverspeed() {
    if (worst.speedMps > worst.limitMps && overspeeds.size() < MAX_OVERSPEEDS) {
      String message =
          Numbers.format(
                  "overspeed at %.0f m: %.1f km/h where the limit is %.0f km/h",
                  worst.positionM, worst.speedMps / Units.KMH, worst.limitMps / Units.KMH)
              + (worst.intervention == Intervention.LIMIT_NOT_MET
                  ? ", which the full service brake could not meet"
                  : "");
      overspeeds.add(
          new Violation(Violation.Kind.OVERSPEED, worst.positionM, worst.timeS, message));
    }
    worst.speedMps = worst.limitMps;
  }

  public boolean finished() {
    return progress.finished();
  }

  /** With its stops and its times as they now stand. */
  public Journey journey() {
    return progress.journey();
  }

  public void retime(Retiming change) {
    progress.retime(change);
    if (etcs != null) {
      etcs.follow(progress.journey());
    }
  }

  public void abort(Violation reason) {
    progress.fail(reason);
  }

  public RunResult result() {
    closeOverspeed();
    List<Violation> violations = new ArrayList<>(overspeeds);
    violations.addAll(progress.violations());
    violations.addAll(signalling.violations());
    violations.addAll(equipment.violations());
    List<Metric> metrics = new ArrayList<>(equipment.metrics());
    if (etcs != null) {
      violations.addAll(etcs.violations());
      metrics.addAll(etcs.metrics());
    }
    List<StationTimes.Entry> times = punctuality.entries(journey(), progress.arrivals());
    violations.addAll(punctuality.violations(journey().timetable(), times));
    violations.replaceAll(journey().route().posts()::located);
    violations.sort(Comparator.comparingDouble(Violation::timeS));
    return new RunResult(
        progress.completed(),
        violations,
        Warning.in(warnings),
        progress.arrivals(),
        progress.runningTimeS(),
        plant.travelM() - originM,
        maxSpeedMps,
        maxOverspeedMps,
        maxTrackingErrorMps,
        maxAccelMps2,
        maxDecelMps2,
        maxJerkMps3,
        progress.maxRollBackM(),
        forceLimitedS,
        interventions,
        plant.energy(),
        metrics,
        times);
  }
}
