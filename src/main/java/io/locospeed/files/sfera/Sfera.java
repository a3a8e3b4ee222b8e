package io.locospeed.files.sfera;

import io.locospeed.files.Booking;
import io.locospeed.files.RouteDraft;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import java.util.List;

/** What the other readers may ask of SFERA messages. */
public final class Sfera {
  /** The places of a journey, and the offset of their clock; NaN where there are no times. */
  public record Times(List<Booking> bookings, double utcOffsetS) {}

  private Sfera() {}

  public static RouteDraft route(List<Source> sources, Inputs inputs) {
    return SferaRoute.read(new SferaMessages(sources, inputs), inputs);
  }

  public static Times times(List<Source> sources, Inputs inputs) {
    SferaTimes times = new SferaTimes(new SferaMessages(sources, inputs).segments(false), false);
    return new Times(times.bookings, times.utcOffsetS());
  }

  public static Train train(Source source, Inputs inputs) {
    return SferaTrain.read(new SferaMessages(List.of(source), inputs), inputs);
  }
}
