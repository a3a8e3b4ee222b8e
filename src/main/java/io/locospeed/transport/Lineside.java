package io.locospeed.transport;

import io.locospeed.physics.Numbers;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The signals and restrictions that one end has been told of, by commands and by pictures. For one
 * thread at a time.
 */
final class Lineside {
  private static final int REMEMBERED = 32;

  private final Journey journey;

  /** One for each signal that faces the train, and for each restriction in force. */
  private final List<LinesideItem> known = new ArrayList<>();

  /** What pictures have listed. What only a command has set is not theirs to take back. */
  private final List<LinesideItem> listed = new ArrayList<>();

  /** The latest pictures that have come since the count began, by which an old one is known. */
  private final Deque<Picture> seen = new ArrayDeque<>();

  private @Nullable Picture last;

  Lineside(Journey journey) {
    this.journey = journey;
    journey
        .signals()
        .forEach(signal -> known.add(LinesideItem.showing(signal.positionM(), signal.aspect())));
  }

  List<LinesideItem> all() {
    return List.copyOf(known);
  }

  /** The same change at its signal's exact position. Empty if no signal there faces the train. */
  Optional<LinesideItem> placed(LinesideItem change) {
    return change.restriction() != null
        ? Optional.of(change)
        : facing(change.signalM())
            .map(signal -> LinesideItem.showing(signal.positionM(), change.aspect()));
  }

  private Optional<Signal> facing(double positionM) {
    return journey.signals().stream().filter(signal -> signal.isAt(positionM)).findFirst();
  }

  /** Takes in a change that has been placed, and says whether it is news. */
  boolean apply(LinesideItem change) {
    if (known.contains(change)) {
      return false;
    }
    boolean replaced = known.removeIf(change::isOfSamePlace);
    return change.lifts() ? replaced : known.add(change);
  }

  /**
   * Takes in a picture, and returns what it changes.
   *
   * @param restarted whether its publisher may have begun to count again
   */
  List<LinesideItem> accept(Picture picture, boolean restarted) throws Rejected {
    Picture before = last;
    if (picture.equals(before)) {
      return List.of();
    }
    boolean repeated = picture.seq() > 1 && !picture.byPlant() && seen.contains(picture);
    if (!repeated) {
      seen.addFirst(picture);
    }
    if (seen.size() > REMEMBERED) {
      seen.removeLast();
    }
    if (before != null && (repeated || !restarted) && picture.seq() <= before.seq()) {
      throw new Rejected(
          picture.seq() == before.seq() ? Rejected.Cause.DUPLICATE : Rejected.Cause.OUT_OF_ORDER,
          "its seq is no higher than that of the last picture");
    }
    List<LinesideItem> items = checked(picture);
    List<LinesideItem> wanted = new ArrayList<>(items);
    for (LinesideItem old : listed) {
      if (picture.lists().contains(old.action()) && items.stream().noneMatch(old::isOfSamePlace)) {
        wanted.add(undone(old));
      }
    }
    if (before != null && picture.seq() <= before.seq()) {
      seen.retainAll(List.of(picture));
    }
    last = picture;
    listed.removeIf(old -> picture.lists().contains(old.action()));
    listed.addAll(items);
    wanted.removeIf(change -> !apply(change));
    return wanted;
  }

  /** A signal beyond the route's ends belongs to another stretch of line, and is left out. */
  private List<LinesideItem> checked(Picture picture) throws Rejected {
    Route route = journey.route();
    List<LinesideItem> items = new ArrayList<>();
    for (LinesideItem item : picture.items()) {
      double atM = item.signalM();
      if (item.restriction() == null
          && !journey.isOpen()
          && atM >= route.startM()
          && atM <= route.endM()
          && !route.hasSignalAt(atM)) {
        throw Rejected.malformed(Numbers.format("the route has no signal at %.1f m", atM));
      }
      Optional<LinesideItem> placed = placed(item);
      if (placed.isPresent() && !items.contains(placed.get())) {
        if (items.stream().anyMatch(placed.get()::isOfSamePlace)) {
          throw Rejected.malformed("it says two things of one signal or one stretch");
        }
        items.add(placed.get());
      }
    }
    return items;
  }

  /** A restriction that is no longer listed is lifted, and a signal shows what the route says. */
  private LinesideItem undone(LinesideItem item) {
    Section section = item.restriction();
    return section == null
        ? LinesideItem.showing(item.signalM(), facing(item.signalM()).orElseThrow().aspect())
        : LinesideItem.restricting(
            new Section(section.fromM(), section.toM(), Double.POSITIVE_INFINITY));
  }
}
