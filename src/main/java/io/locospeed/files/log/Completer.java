package io.locospeed.files.log;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last stage: fills in what each reading lacks from what it has, and adds up the log. */
final class Completer implements Stage {
  /**
   * Speed and position may differ by this much, as with a worn wheel, over at least this distance.
   */
  private static final double AGREEMENT = 0.04;

  private static final double TELLING_M = 200;

  /** More spikes than this, in over a fifth of the rows, are a wrong unit. */
  private static final int SPIKES = 10;

  /** A brake cylinder under this pressure, in bar, is released. */
  private static final double RELEASED_BAR = 0.2;

  /**
   * A speed that changes by more than this from row to row, in over a fifth of them, is not one
   * train's.
   */
  private static final double WILD_MPS = 1.5;

  private static final double WILD_MPS2 = 3;

  private static final double GAP_SPEED_FACTOR = 1.5;
  private static final double GAP_SPEED_MPS = 2;

  private final Layout layout;
  private final Train train;
  private final Source source;
  private final Inputs inputs;
  private final Findings findings;
  private final Consumer<Reading> next;
  private final Reading held;
  private final double[] heldS = new double[Channel.values().length];

  private final AccelerationCheck acceleration = new AccelerationCheck();
  private @Nullable Reading last;
  private @Nullable Reading lastPlaced;
  private boolean pendingGap;
  private double firstS;
  private long wildSteps;
  private double way = 1;
  private double bySpeedSinceM;
  private double bySpeedM;
  private double byPositionM;

  Completer(
      Layout layout,
      Train train,
      Source source,
      Inputs inputs,
      Findings findings,
      Consumer<Reading> next) {
    this.layout = layout;
    this.train = train;
    this.source = source;
    this.inputs = inputs;
    this.findings = findings;
    this.next = next;
    held = new Reading(layout.header);
  }

  @Override
  public void accept(Reading reading) {
    Reading before = last;
    double loggedMps = Math.abs(value(reading, Channel.SPEED));
    boolean fresh = !Double.isNaN(reading.get(Channel.SPEED));
    reading.speedMps =
        fresh
                || Double.isNaN(reading.speedMps)
                || (layout.nameIndex >= 0 && !Double.isNaN(loggedMps))
            ? loggedMps
            : reading.speedMps;
    reading.afterGap |= pendingGap;
    pendingGap = reading.afterGap;
    if (Double.isNaN(reading.speedMps)) {
      findings.drop(reading.row, "it has no speed, and none follows from the positions");
      return;
    }
    if (!layout.columns.containsKey(Channel.SPEED)
        && Double.isNaN(reading.distanceM)
        && layout.nameIndex < 0) {
      findings.drop(reading.row, "its position is missing, or one that no train could reach");
      return;
    }
    pendingGap = false;
    efforts(reading);
    firstS = before == null ? reading.timeS : firstS;
    place(reading, before);

    findings.rows++;
    acceleration.add(reading.timeS, reading.speedMps);
    wildSteps +=
        before != null
                && fresh
                && Math.abs(reading.speedMps - before.speedMps)
                    > WILD_MPS + WILD_MPS2 * (reading.timeS - before.timeS)
            ? 1
            : 0;
    findings.durationS = reading.timeS - firstS;
    findings.gapsM += reading.afterGap && before != null ? unexplainedM(before, reading) : 0;
    findings.distanceM = reading.distanceM - findings.gapsM;
    findings.maxSpeedMps = Math.max(findings.maxSpeedMps, reading.speedMps);
    last = reading;
    if (before == null) {
      findings.firstTime = timeText(reading);
    }
    next.accept(reading);
  }

  /**
   * The move over a gap, if it is further than the speeds on either side would have taken the
   * train.
   */
  private static double unexplainedM(Reading before, Reading after) {
    double movedM = after.distanceM - before.distanceM;
    double mostMps = GAP_SPEED_FACTOR * Math.max(before.speedMps, after.speedMps) + GAP_SPEED_MPS;
    return movedM > mostMps * (after.timeS - before.timeS) ? movedM : 0;
  }

  /**
   * A value holds until the next, but in a log with a column for each signal only for as long as a
   * gap.
   */
  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  private double value(Reading reading, Channel signal) {
    if (!Double.isNaN(reading.get(signal))) {
      held.set(signal, reading.get(signal));
      heldS[signal.ordinal()] = reading.timeS;
    }
    boolean stale =
        layout.nameIndex < 0 && reading.timeS - heldS[signal.ordinal()] > findings.gapThresholdS;
    return stale ? Double.NaN : held.get(signal);
  }

  private void place(Reading reading, @Nullable Reading before) {
    double stepM =
        before == null || reading.afterGap
            ? 0
            : (before.speedMps + reading.speedMps) / 2 * (reading.timeS - before.timeS);
    bySpeedSinceM = reading.afterGap ? Double.NaN : bySpeedSinceM + stepM;
    if (Double.isNaN(reading.distanceM)) {
      // Reckoned from the speed, which says nothing of a gap.
      reading.distanceM = before == null ? 0 : before.distanceM + stepM;
      reading.positionM =
          before == null ? (layout.hasPosition() ? Double.NaN : 0) : before.positionM + way * stepM;
      return;
    }
    Reading placed = lastPlaced;
    if (placed != null && !Double.isNaN(bySpeedSinceM)) {
      bySpeedM += bySpeedSinceM;
      byPositionM += reading.distanceM - placed.distanceM;
    }
    if (layout.columns.containsKey(Channel.POSITION) || findings.matchedRows >= 0) {
      findings.firstPositionM = placed == null ? reading.positionM : findings.firstPositionM;
      findings.lastPositionM = reading.positionM;
      way = reading.positionM < findings.firstPositionM ? -1 : 1;
    }
    bySpeedSinceM = 0;
    lastPlaced = reading;
  }

  private void efforts(Reading reading) {
    Column force = layout.columns.get(Channel.FORCE);
    Column brake = layout.columns.get(Channel.BRAKE);
    Column friction = layout.columns.get(Channel.FRICTION_BRAKE);
    // In a log of changes, a brake that has not been heard of yet is off.
    double brakeN =
        brake == null
            ? 0
            : newtons(brake, -Math.abs(value(reading, Channel.BRAKE)), reading.speedMps);
    if (force != null) {
      reading.forceN =
          newtons(force, value(reading, Channel.FORCE), reading.speedMps)
              + (Double.isNaN(brakeN) ? 0 : brakeN);
      reading.forceN = Double.isNaN(reading.forceN) && brakeN < 0 ? brakeN : reading.forceN;
    } else if (brakeN < 0) {
      reading.forceN = brakeN;
    }
    double applied = friction == null ? 0 : Math.abs(value(reading, Channel.FRICTION_BRAKE));
    if (friction != null && applied > 0) {
      reading.frictionN =
          switch (friction.unit()) {
            case "kN", "N" -> applied;
            case "%", "fraction" -> applied * train.trainBrake().maxN();
            case "flag" -> Double.NaN;
            default -> applied > RELEASED_BAR ? Double.NaN : 0;
          };
    }
    reading.slip = value(reading, Channel.SLIP) > 0;
  }

  private double newtons(Column column, double value, double speedMps) {
    if (!column.isShare()) {
      return value;
    }
    return value
        * (value >= 0
            ? train.drive().maxTractionN(speedMps)
            : train.drive().maxDynamicBrakeN(speedMps));
  }

  private String timeText(Reading reading) {
    return Stream.of(Channel.DATE, Channel.TIME)
        .map(layout.columns::get)
        .filter(Objects::nonNull)
        .map(column -> Place.printable(reading.row.cell(column.index())))
        .collect(Collectors.joining(" "));
  }

  @Override
  public void end() {
    if (last != null) {
      findings.lastTime = timeText(last);
    }
    if (layout.columns.values().stream().anyMatch(Column::isShare)) {
      inputs.notice(
          source.whole(),
          "effort in percent or notches was read as that share of the envelope of "
              + Place.quote(train.name())
              + ".");
    }
    if (findings.positionSpikes > Math.max(SPIKES, findings.rows / 5)
        && layout.columns.containsKey(Channel.LATITUDE)) {
      inputs.warn(
          source.whole(),
          "so many fixes jump that the speed and the distance are not to be trusted.");
    } else if (findings.positionSpikes > Math.max(SPIKES, findings.rows / 5)) {
      inputs.warn(
          source.whole(),
          "speed and position disagree, since so many positions leap. Check the unit, with --column position=HEADER:UNIT.");
    }
    if (wildSteps > Math.max(SPIKES, findings.rows / 5)) {
      inputs.warn(
          source.whole(),
          "no train accelerates like these speeds. If the rows are of several trains, choose one with --where HEADER=VALUE.");
    } else {
      acceleration
          .warning(Objects.requireNonNull(layout.columns.get(Channel.TIME)))
          .ifPresent(text -> inputs.warn(source.whole(), text));
    }
    Column speed = layout.columns.get(Channel.SPEED);
    double ratio = byPositionM / bySpeedM;
    if (speed != null
        && layout.hasPosition()
        && Math.max(byPositionM, bySpeedM) > TELLING_M
        && Math.abs(ratio - 1) > AGREEMENT) {
      String remedy =
          Channel.SPEED.units().entrySet().stream()
              .filter(unit -> Math.abs(ratio * speed.toSi() / unit.getValue() - 1) < AGREEMENT)
              .map(
                  unit ->
                      "The speed looks like %s: give --column 'speed=%s:%s'."
                          .formatted(
                              unit.getKey(), Place.printable(speed.heading()), unit.getKey()))
              .findFirst()
              .orElse("Check the units of both.");
      inputs.warn(
          source.whole(),
          Numbers.format(
                  "speed and position disagree. Over the same time the positions cover %.0f m and the speeds %.0f m. ",
                  byPositionM, bySpeedM)
              + remedy);
    }
  }
}
