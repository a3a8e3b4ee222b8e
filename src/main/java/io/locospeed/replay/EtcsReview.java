package io.locospeed.replay;

import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.files.log.Reading;
import io.locospeed.physics.Units;
import io.locospeed.profile.EtcsSupervision;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Aspect;
import io.locospeed.route.EtcsStatus;
import io.locospeed.route.Journey;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a recorded drive to the limits of ETCS. The ends of authority are the journey's stops at
 * which the train stood, and its red signals.
 */
public final class EtcsReview {
  /** A train that is within this of the permitted speed, on a curve, has come near it. */
  private static final double NEAR_MPS = 3 * Units.KMH;

  private static final double REST_MPS = 0.3;
  private static final int LISTED = 200;
  private static final int PLOTTED = 4000;

  /** A spell ends once the train has been clear for this long. */
  private static final double CLEAR_S = 5;

  /**
   * A spell near a limit or past it, by its worst moment.
   *
   * @param status an indication stands for one that only came near
   */
  public record Spell(
      EtcsStatus status, double timeS, double positionM, double speedMps, double permittedMps) {
    public String label() {
      return status == EtcsStatus.INDICATION ? "near" : status.label();
    }
  }

  /** A moment of the drive, for a plot. */
  public record Point(
      double positionM,
      double speedMps,
      double permittedMps,
      double warningMps,
      double emergencyMps) {}

  public final List<Spell> spells = new ArrayList<>();
  public final List<Point> points = new ArrayList<>();
  private final long[] counts = new long[3];
  private final Placement placement;
  private final EtcsSupervision supervision;
  private final NavigableSet<Double> endsM = new TreeSet<>();
  private final long every;
  private @Nullable Spell open;
  private double openS;
  private long rows;

  /** Reads the log twice more. */
  public EtcsReview(Etcs etcs, Train train, Placement placement, LogFile log, Findings findings) {
    this.placement = placement;
    Journey journey = placement.journey();
    supervision = new EtcsSupervision(etcs, journey, train);
    every = 1 + findings.rows / PLOTTED;
    NavigableSet<Double> stopsM =
        DoubleStream.of(journey.stopsTravelM())
            .skip(1)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    log.read(
        reading -> {
          double atM = placement.travelM(reading);
          Double stopM = reading.speedMps < REST_MPS ? stopsM.ceiling(atM - Stop.CALL_M) : null;
          if (stopM != null && stopM < atM + Stop.CALL_M) {
            endsM.add(Math.max(stopM, Math.ceil(atM)) + Stop.PLATFORM_M);
          }
        });
    journey.signals().stream()
        .filter(signal -> signal.aspect() == Aspect.RED)
        .forEach(signal -> endsM.add(journey.direction().travelM(signal.positionM())));
    log.read(this::judge);
    close();
  }

  private void judge(Reading reading) {
    double atM = placement.travelM(reading);
    if (reading.speedMps < REST_MPS) {
      endsM.headSet(atM + Stop.CALL_M + Stop.PLATFORM_M).clear();
    }
    double endM = Objects.requireNonNullElse(endsM.ceiling(atM), Double.POSITIVE_INFINITY);
    EtcsStatus status =
        supervision.observe(
            reading.afterGap ? Double.NaN : reading.timeS, atM, reading.speedMps, endM, false);
    boolean plotted = rows++ % every == 0;
    double permittedMps =
        plotted || status != EtcsStatus.NORMAL
            ? supervision.speedMps(EtcsStatus.OVERSPEED)
            : Double.NaN;
    if (plotted) {
      points.add(
          new Point(
              placement.positionM(reading),
              reading.speedMps,
              permittedMps,
              supervision.speedMps(EtcsStatus.WARNING),
              supervision.speedMps(EtcsStatus.EMERGENCY_BRAKE)));
    }
    if (status != EtcsStatus.NORMAL && reading.speedMps > permittedMps - NEAR_MPS) {
      Spell worst = open;
      boolean worse =
          worst == null
              || status.compareTo(worst.status) > 0
              || (status == worst.status
                  && reading.speedMps - permittedMps > worst.speedMps - worst.permittedMps);
      open =
          worse
              ? new Spell(
                  status,
                  reading.timeS,
                  placement.positionM(reading),
                  reading.speedMps,
                  permittedMps)
              : worst;
      openS = reading.timeS;
    } else if (reading.timeS - openS > CLEAR_S) {
      close();
    }
  }

  private void close() {
    if (open != null) {
      counts[open.status.brakes() ? 2 : open.status == EtcsStatus.WARNING ? 1 : 0]++;
      if (spells.size() < LISTED) {
        spells.add(open);
      }
    }
    open = null;
  }

  public List<Measure> measures() {
    return List.of(
        Measure.of(
            "etcs_near", "Near the permitted speed, or just over", "", 0, (double) counts[0]),
        Measure.of("etcs_warnings", "ETCS would have warned", "", 0, (double) counts[1]),
        Measure.of("etcs_interventions", "ETCS would have braked", "", 0, (double) counts[2]));
  }
}
