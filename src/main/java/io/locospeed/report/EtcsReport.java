package io.locospeed.report;

import io.locospeed.files.out.Json;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.replay.EtcsReview;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What ETCS would have made of a recorded drive. */
public final class EtcsReport {
  private EtcsReport() {}

  public static List<Json> json(EtcsReview review) {
    return review.spells.stream()
        .map(
            spell ->
                new Json()
                    .put("status", spell.label())
                    .put("t_s", spell.timeS(), 2)
                    .put("position_m", spell.positionM(), 1)
                    .put("speed_kmh", spell.speedMps() / Units.KMH, 2)
                    .put("permitted_kmh", spell.permittedMps() / Units.KMH, 2))
        .toList();
  }

  /** The spells, as a table with a header. */
  public static List<List<String>> rows(EtcsReview review) {
    return Stream.concat(
            Stream.of(List.of("ETCS", "Time", "Position", "Speed", "Permitted")),
            review.spells.stream()
                .map(
                    spell ->
                        List.of(
                            spell.label().replace('_', ' '),
                            Numbers.format("%,.0f s", spell.timeS()),
                            Numbers.format("%,.0f m", spell.positionM()),
                            Numbers.format("%.1f km/h", spell.speedMps() / Units.KMH),
                            Numbers.format("%.1f km/h", spell.permittedMps() / Units.KMH))))
        .toList();
  }

  static void addTo(Page page, EtcsReview review) {
    List<EtcsReview.Point> points =
        review.points.stream()
            .sorted(Comparator.comparingDouble(EtcsReview.Point::positionM))
            .toList();
    ToDoubleFunction<EtcsReview.Point> km = point -> point.positionM() / Units.KM;
    XyPlot plot =
        new XyPlot("Position, km", "km/h")
            .curve(
                "Emergency brake (EBI)",
                3,
                "line",
                points,
                km,
                point -> point.emergencyMps() / Units.KMH)
            .curve("Warning", 1, "line", points, km, point -> point.warningMps() / Units.KMH)
            .curve("Permitted", 7, "dashed", points, km, point -> point.permittedMps() / Units.KMH)
            .curve("Recorded", 0, "line", points, km, point -> point.speedMps() / Units.KMH);
    page.section(
        "Under ETCS",
        Html.tag(
            "p.muted",
            "The drive is judged as a driver's. Automatic driving may exceed the permitted speed while it brakes to a target."),
        page.plot(plot.json()),
        review.spells.isEmpty()
            ? Html.tag("p", "The drive came near no curve.")
            : Html.table(rows(review)));
  }
}
