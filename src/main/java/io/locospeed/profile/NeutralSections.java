package io.locospeed.profile;

import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.route.Violation;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Where an electric train has no supply, over the travel position of its head: from the head
 * entering a neutral section to the last locomotive leaving it. For one thread; allocates nothing.
 */
public final class NeutralSections {
  /** A train should leave one with at least this speed. */
  private static final double EXIT_MPS = 10 * Units.KMH;

  private static final double STEP_M = 5;

  private final double[] fromM;
  private final double[] toM;
  private final Cursor cursor;

  public NeutralSections(Journey journey, Train train) {
    // A multiple unit's pantograph is assumed to be no further back than this.
    double reachM = Math.min(100, train.consist().poweredLengthM());
    List<Section> sections = train.equipment().electric() ? journey.neutralSections() : List.of();
    fromM = sections.stream().mapToDouble(Section::fromM).toArray();
    toM =
        DoubleStream.concat(
                DoubleStream.of(Double.NEGATIVE_INFINITY),
                sections.stream().mapToDouble(s -> s.toM() + reachM))
            .toArray();
    cursor = new Cursor(toM);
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
   * The least speed at the entry from which a train coasts through one, if it drags so many times
   * as much.
   */
  public double entryMps(int index, LineLoad load, Consist consist, double dragFactor) {
    double squared = EXIT_MPS * EXIT_MPS;
    for (double atM = toM(index); atM > fromM[index]; atM -= STEP_M) {
      load.moveTo(atM);
      double decel =
          (load.gradientN() + dragFactor * load.dragN(Math.sqrt(squared))) / consist.inertiaKg();
      squared =
          Math.max(EXIT_MPS * EXIT_MPS, squared + 2 * decel * Math.min(STEP_M, atM - fromM[index]));
    }
    return Math.sqrt(squared);
  }

  /**
   * Checks that a train could leave each of its stops.
   *
   * @throws ImpossibleJourney if one is in a neutral section
   */
  public void checkStops(Journey journey) {
    for (Stop stop : journey.stops()) {
      if (holds(journey.direction().travelM(stop.positionM()))) {
        throw new ImpossibleJourney(
            new Violation(
                Violation.Kind.NEUTRAL_SECTION,
                stop.positionM(),
                0,
                "the stop at "
                    + stop.label()
                    + " is in a neutral section, where the train could not start"));
      }
    }
  }
}
