package io.locospeed.files.sfera;

import io.locospeed.files.draft.Booking;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the other readers may ask of SFERA messages. */
public final class Sfera {
  /** The places of a journey, and the offset of their clock; NaN where there are no times. */
  public record Times(List<Booking> bookings, double utcOffsetS) {}

  private Sfera() {}

  /** The train's length places the stops. With no train they are those of a point mass. */
  public static RouteDraft route(List<Source> sources, @Nullable Train train, Inputs inputs) {
    return SferaRoute.read(new SferaMessages(sources, inputs), train);
  }

  /** The times alone, for a route from another file. */
  public static Times times(List<Source> sources, Route route, Train train, Inputs inputs) {
    SferaMessages messages = new SferaMessages(sources, inputs);
    SferaTimes times =
        new SferaTimes(
            messages, SferaJourney.segments(messages, false), train.consist().lengthM(), route);
    inputs.warn(
        messages.source().whole(),
        "only its times are used, and none of its limits or restrictions, since the route is another file."
            + " Add those that the route lacks as restrictions.");
    return new Times(times.bookings, times.utcOffsetS());
  }

  public static Train train(Source source, Inputs inputs) {
    return SferaTrain.read(new SferaMessages(List.of(source), inputs));
  }
}
