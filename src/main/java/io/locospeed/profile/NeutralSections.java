package io.locospeed.profile;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Where an electric train has no supply, over the travel position of its head: from the head
 * entering a neutral section to the last locomotive leaving it. For one thread; allocates nothing.
 */
public final class NeutralSections {
  /** The motors' force is gone this long, and this far, before a section. */
  private static final double EARLY_S = 1.5;

  static final double EARLY_M = 5;

  private final double earlyS;

  private final double[] fromM;
  private final double[] toM;
  private final Cursor cursor;

  public NeutralSections(Journey journey, Train train) {
    // A multiple unit's pantograph is assumed to be no further back than this.
    double reachM =
        train.consist().lastPoweredM() + Math.min(100, train.consist().poweredLengthM());
    List<Section> sections = train.equipment().electric() ? journey.neutralSections() : List.of();
    fromM = sections.stream().mapToDouble(Section::fromM).toArray();
    toM =
        DoubleStream.concat(
                DoubleStream.of(Double.NEGATIVE_INFINITY),
                sections.stream().mapToDouble(s -> s.toM() + reachM))
            .toArray();
    cursor = new Cursor(toM);
    earlyS = EARLY_S + 6 * train.drive().lagS() + train.equipment().remoteDelayS();
  }

  public int count() {
    return fromM.length;
  }

  /** The one that the head is in or comes to next; {@link #count} if there is none. */
  public int next(double travelM) {
    return cursor.seek(travelM);
  }

  /** How far it is to the next one: zero or less inside it, and infinite if there is none. */
  public double toGoM(double travelM) {
    int i = next(travelM);
    return i < fromM.length ? fromM[i] - travelM : Double.POSITIVE_INFINITY;
  }

  public boolean holds(double travelM) {
    return fromM.length > 0 && toGoM(travelM) <= 0;
  }

  public double fromM(int index) {
    return fromM[index];
  }

  public double toM(int index) {
    return toM[index + 1];
  }

  /**
   * How long a train at this speed may still work its motors: zero or less until it is clear again.
   */
  public double motorsLeftS(double travelM, double speedMps) {
    return motorsLeftS(travelM, travelM, speedMps);
  }

  /** The same for a head that is somewhere between two places. */
  public double motorsLeftS(double rearM, double frontM, double speedMps) {
    double behindM = rearM - Math.min(EARLY_M, speedMps * earlyS);
    return holds(behindM)
        ? 0
        : (toGoM(rearM) - (frontM - rearM) - EARLY_M) / Math.max(speedMps, 0.1) - earlyS;
  }

  public boolean motorsOff(double travelM, double speedMps) {
    return fromM.length > 0 && motorsLeftS(travelM, speedMps) <= 0;
  }

  /** The place from which the motors may work again, after the next section or the present one. */
  public double clearM(double travelM) {
    int i = next(travelM - EARLY_M);
    return i < count() ? toM(i) + EARLY_M : travelM;
  }

  double earlyS() {
    return earlyS;
  }
}
