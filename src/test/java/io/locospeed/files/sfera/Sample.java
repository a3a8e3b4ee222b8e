package io.locospeed.files.sfera;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.Setting;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A stored message with some changes. In the base, the segments a and b are 4,000 m long, at 100
 * km/h. The train leaves Alder (0 m) at 07:00, calls at Birch (3,000 m) from 07:04 to 07:05, and
 * reaches Cedar (7,900 m) at 07:10.
 */
final class Sample {
  /** It is 75 m long. */
  static final String UNIT = "config/trains/regional-unit.yaml";

  static final String ZONE = "<SP_Zone><IM_ID>0001</IM_ID></SP_Zone>";

  private final Inputs inputs = new Inputs();
  private String text;

  Sample() {
    this("base");
  }

  Sample(String name) {
    try {
      text =
          Files.readString(Path.of("src/test/resources/sfera", name + ".xml")).replace('"', '\'');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the first match of a pattern, of which there must be one. */
  Sample with(String pattern, String replacement) {
    assertThat(text).containsPattern("(?s)" + pattern);
    text = text.replaceFirst("(?s)" + pattern, replacement);
    return this;
  }

  /** Adds to what the journey says of a segment. */
  Sample journeyHas(String segment, String xml) {
    return with(
        "(<SegmentProfileReference SP_ID='" + segment + "'.*?)(</SegmentProfileReference>)",
        "$1" + xml + "$2");
  }

  Sample points(String segment, String xml) {
    return inProfile(segment, "</SP_Points>", xml);
  }

  Sample areas(String segment, String xml) {
    return inProfile(segment, "<SP_Characteristics>", "<SP_Areas>" + xml + "</SP_Areas>");
  }

  Sample inProfile(String segment, String before, String xml) {
    return with("(<SegmentProfile SP_ID='" + segment + "'.*?)(" + before + ")", "$1" + xml + "$2");
  }

  /** Runs over b from its far end, with Cedar still at 7,900 m. */
  Sample reversed() {
    return with("(<SegmentProfileReference SP_ID='b')", "$1 SP_Direction='Reverse'")
        .with("location='3900'", "location='100'");
  }

  Sample issuedFor(String features) {
    return with(
        "</G2B_ReplyPayload>",
        "<TrainCharacteristics TC_ID='t' TC_VersionMajor='1'><TC_RU_ID>0002</TC_RU_ID><TC_Features "
            + features
            + "/></TrainCharacteristics>$0");
  }

  /** Adds a further journey of the same train. */
  Sample then(String attributes, String references) {
    return with(
        "(<TrainIdentification>.*?</TrainIdentification>).*</JourneyProfile>",
        "$0<JourneyProfile " + attributes + ">$1" + references + "</JourneyProfile>");
  }

  static String reference(String segment, String xml) {
    return "<SegmentProfileReference SP_ID='%s' SP_VersionMajor='1'>%s%s</SegmentProfileReference>"
        .formatted(segment, ZONE, xml);
  }

  /** The times are minutes and seconds after 07:00. The departure may be empty. */
  static String call(String id, String kind, String arrival, String departure) {
    return "<TimingPointConstraints TP_StopSkipPass='%s_Point' TP_latestArrivalTime='2027-03-02T07:%sZ'><TimingPointReference><TP_ID_Reference TP_ID='%s'/></TimingPointReference>%s</TimingPointConstraints>"
        .formatted(
            kind,
            arrival,
            id,
            departure.isEmpty()
                ? ""
                : "<StoppingPointDepartureDetails departureTime='2027-03-02T07:"
                    + departure
                    + "Z'/>");
  }

  static String restriction(String attributes, int kmh) {
    return "<TemporaryConstraints temporaryConstraintType='ASR' %s><AdditionalSpeedRestriction ASR_Speed='%s'/></TemporaryConstraints>"
        .formatted(attributes, kmh);
  }

  private Source source() {
    Source source = Source.file("sample.xml");
    inputs.provide(source, text.getBytes(StandardCharsets.UTF_8));
    return source;
  }

  Journey journey() {
    return load(source().name(), List.of());
  }

  /** With the message as the timetable of a route that has these stops. */
  Journey on(String stops) {
    inputs.provide(
        Source.file("line.yaml"),
        ("format: locospeed-route\nformat_version: 1\nlimits: [{from_m: 0, to_m: 9000, limit_kmh: 100}]\nstops: "
                + stops)
            .getBytes(StandardCharsets.UTF_8));
    return load("line.yaml", List.of(Setting.parse("timetable.file=" + source().name())));
  }

  private Journey load(String route, List<Setting> settings) {
    return ScenarioFiles.load(new ScenarioRequest(null, UNIT, route, settings), inputs).journey();
  }

  Train train() {
    return Sfera.train(source(), inputs);
  }

  /** The origin and the stops, as in "Birch 3000". */
  static List<String> stops(Journey journey) {
    return journey.stops().stream()
        .map(stop -> Numbers.format("%s %.1f", stop.name(), stop.positionM()).replace(".0", ""))
        .toList();
  }

  /** As in "1000-3000:40", with the speed in km/h. */
  static List<String> limits(List<Section> sections) {
    return sections.stream()
        .map(one -> Numbers.format("%.0f-%.0f:%.0f", one.fromM(), one.toM(), one.value() * 3.6))
        .toList();
  }

  List<String> restrictions() {
    return limits(journey().route().restrictions());
  }

  /** Of what has been read so far. */
  String notices() {
    return String.join("\n", Notice.lines(inputs.notices()));
  }

  String warnings() {
    return Notice.lines(inputs.notices()).stream()
        .filter(notice -> notice.contains("warning: "))
        .collect(Collectors.joining("\n"));
  }
}
