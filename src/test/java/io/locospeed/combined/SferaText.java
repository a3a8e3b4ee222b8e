package io.locospeed.combined;

import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A line and its stops as a SFERA message of two segments, of which the second is described from
 * its far end.
 */
final class SferaText {
  private SferaText() {}

  /** The times are attributes for each stop: those of its arrival, and those of its departure. */
  static String of(
      RandomLine line,
      List<Stop> stops,
      IntFunction<String> arrival,
      IntFunction<String> departure) {
    int cutM = line.lengthM() / 2;
    StringBuilder journey = new StringBuilder();
    StringBuilder profiles = new StringBuilder();
    for (boolean reversed : List.of(false, true)) {
      int lengthM = reversed ? line.lengthM() - cutM : cutM;
      DoubleUnaryOperator location = atM -> reversed ? line.lengthM() - atM : atM;
      StringBuilder points = new StringBuilder();
      journey.append(
          "<SegmentProfileReference SP_ID='%s' SP_Direction='%s'>"
              .formatted(reversed, reversed ? "Reverse" : "Nominal"));
      for (int i = 0; i < stops.size(); i++) {
        double atM = location.applyAsDouble(stops.get(i).positionM());
        if (atM <= lengthM) {
          points.append(
              "<TimingPoint TP_ID='%s' location='%s'><TP_Name name='S%s'/></TimingPoint>"
                  .formatted(i, atM, i));
          journey.append(
              "<TimingPointConstraints TP_StopSkipPass='Stopping_Point' %s><TimingPointReference><TP_ID_Reference TP_ID='%s'/></TimingPointReference><StoppingPointDepartureDetails %s minimumDwellTime='PT%sS'/></TimingPointConstraints>\n"
                  .formatted(arrival.apply(i), i, departure.apply(i), stops.get(i).dwellS()));
        }
      }
      journey.append("</SegmentProfileReference>");
      profiles.append(
          "<SegmentProfile SP_ID='%s' SP_Length='%s'><SP_Points>%s</SP_Points><SP_Characteristics><StaticSpeedProfile>%s</StaticSpeedProfile><Gradient>%s</Gradient></SP_Characteristics></SegmentProfile>\n"
              .formatted(
                  reversed,
                  lengthM,
                  points,
                  steps(
                      line.limits(),
                      location,
                      lengthM,
                      "StaticSpeedProfile",
                      kmh -> "SSP_Speed='" + kmh + "'"),
                  steps(
                      line.gradients(),
                      location,
                      lengthM,
                      "Gradient",
                      permil ->
                          "gradientValue='%s' gradientDirection='%s'"
                              .formatted(
                                  Math.abs(permil),
                                  (permil > 0) != reversed ? "Uphill" : "Downhill"))));
    }
    return "<SFERA_G2B_ReplyMessage><G2B_ReplyPayload><JourneyProfile>"
        + journey
        + "</JourneyProfile>"
        + profiles
        + "</G2B_ReplyPayload></SFERA_G2B_ReplyMessage>";
  }

  private static String steps(
      List<Section> sections,
      DoubleUnaryOperator location,
      int lengthM,
      String name,
      Function<Double, String> value) {
    TreeMap<Double, Double> byLocation = new TreeMap<>();
    sections.forEach(
        one ->
            byLocation.put(
                Math.min(location.applyAsDouble(one.fromM()), location.applyAsDouble(one.toM())),
                one.value()));
    return byLocation.headMap((double) lengthM).entrySet().stream()
        .map(
            step ->
                "<%s%s %s/>\n"
                    .formatted(
                        name,
                        step.getKey() == 0 ? "Start" : "Change location='" + step.getKey() + "'",
                        value.apply(step.getValue())))
        .collect(Collectors.joining());
  }
}
