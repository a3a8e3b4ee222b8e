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
  private static final String ZONE = "<SP_Zone><IM_ID>0001</IM_ID></SP_Zone>";
  private static final String HEAD =
      """
      <SFERA_G2B_ReplyMessage>
      <MessageHeader SFERA_version='4.00' message_ID='00000000-0000-4000-8000-000000000001' timestamp='2026-05-17T00:00:00Z' sourceDevice='test'>
      <Sender>0001</Sender><Recipient>0002</Recipient></MessageHeader>
      <G2B_ReplyPayload><JourneyProfile><TrainIdentification><OTN_ID><teltsi_Company>0002</teltsi_Company>
      <teltsi_OperationalTrainNumber>1</teltsi_OperationalTrainNumber><teltsi_StartDate>2026-05-17</teltsi_StartDate>
      </OTN_ID></TrainIdentification>
      """;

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
          "<SegmentProfileReference SP_ID='%s' SP_VersionMajor='1' SP_Direction='%s'>%s"
              .formatted(reversed, reversed ? "Reverse" : "Nominal", ZONE));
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
          "<SegmentProfile SP_ID='%s' SP_VersionMajor='1' SP_Length='%s'>%s<SP_Points>%s</SP_Points><SP_Characteristics><StaticSpeedProfile>%s</StaticSpeedProfile><Gradient>%s</Gradient></SP_Characteristics></SegmentProfile>\n"
              .formatted(
                  reversed,
                  lengthM,
                  ZONE,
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
    return HEAD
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
    // Every profile must have a start, even that of a level line.
    byLocation.putIfAbsent(0.0, 0.0);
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
