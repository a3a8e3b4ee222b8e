package io.locospeed.files.draft;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Direction;
import java.util.ArrayList;
import java.util.List;

/** Finds where the head is at places that are booked for another part of the train. */
public final class Alignment {
  private Alignment() {}

  /**
   * Turns offsets in the direction of travel into offsets along the line, and keeps the head on the
   * line and the places in order.
   */
  public static List<Booking> of(
      List<Booking> bookings, Direction direction, double startM, double endM, Inputs inputs) {
    List<Booking> aligned = new ArrayList<>();
    for (Booking booking : bookings) {
      double wantedM = booking.positionM() + direction.travelM(booking.offsetM());
      double headM = Numbers.clamp(wantedM, startM, endM);
      if (headM != wantedM) {
        inputs.warn(
            booking.place(),
            "at %s the head belongs at %s, which is off the line, so %s was taken. Give a line that reaches that far."
                .formatted(
                    Place.quote(booking.name()),
                    RouteDraft.metres(wantedM),
                    RouteDraft.metres(headM)));
      }
      add(booking.offset(headM - booking.positionM()), aligned, direction, inputs);
    }
    return aligned;
  }

  /** A stop that has moved past a passing point takes its place. */
  private static void add(Booking next, List<Booking> before, Direction direction, Inputs inputs) {
    Booking last = before.isEmpty() ? null : before.get(before.size() - 1);
    if (last == null || direction.travelM(next.headM() - last.headM()) > 0) {
      before.add(next);
      return;
    }
    if (next.stops() && last.stops()) {
      throw next.place()
          .error(
              "the head would stop at %s no further on than at %s"
                  .formatted(Place.quote(next.name()), Place.quote(last.name())),
              "Check the alignment and the offset of both.");
    }
    Booking passed = next.stops() ? last : next;
    inputs.warn(
        passed.place(),
        "the passing time at %s is not kept, since the alignment puts it out of order with %s. Check that alignment."
            .formatted(
                Place.quote(passed.name()), Place.quote((next.stops() ? next : last).name())));
    if (next.stops()) {
      before.remove(before.size() - 1);
      add(next, before, direction, inputs);
    }
  }
}
