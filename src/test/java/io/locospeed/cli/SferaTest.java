package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.files.ScenarioFiles;
import io.locospeed.files.ScenarioRequest;
import io.locospeed.files.text.Inputs;
import io.locospeed.route.Curve;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.TimingPoint;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SferaTest {
  private static final String EXAMPLE = "config/timetables/sfera-example.xml";
  private static final String FLIRT = "data/ttobench/trains/CH_Stadler_FLIRT_TPF.json";

  @TempDir Path folder;

  private static String sample(String name) {
    return Shared.file("data/sfera/" + name + ".xml");
  }

  private static Journey journey(String files) {
    return ScenarioFiles.load(new ScenarioRequest(null, null, files, List.of()), new Inputs())
        .journey();
  }

  /** The figures are those of a separate reading. */
  @ParameterizedTest
  @ValueSource(strings = {"v2", "v4"})
  void train9232ReadsRight(String version) {
    Journey journey = journey(sample(version + "_G2B_Reply_JP_request_9232"));
    Route route = journey.route();
    assertThat(route.endM()).isEqualTo(94_535);
    assertThat(route.gradients().stream().mapToDouble(s -> s.value() * (s.toM() - s.fromM())).sum())
        .isCloseTo(55.97, within(0.005));
    assertThat(route.limits().stream().mapToDouble(s -> s.value() * 3.6).summaryStatistics())
        .satisfies(
            kmh ->
                assertThat(List.of(Math.round(kmh.getMin()), Math.round(kmh.getMax())))
                    .containsExactly(40L, 300L));
    assertThat(route.curves().stream().mapToDouble(Curve::leastRadiusM).min().orElseThrow())
        .isCloseTo(196, within(1e-6));
    assertThat(journey.timetable().points())
        .hasSize(38 - 1)
        .filteredOn(TimingPoint::isStop)
        .hasSize(8);
    assertThat(journey.timetable().text(journey.timetable().points().get(36).latestS()))
        .isEqualTo("12:17:00");
  }

  /** By default as far as Antwerpen-Berchem; {@code -Dto=BRUSSEL-ZUID} drives it all. */
  @ParameterizedTest
  @ValueSource(strings = {"controller.type=default", "driver.reaction_s=2"})
  void train9232IsDrivenToItsTimetable(String driver) {
    Cli cli =
        Cli.run(
            folder,
            "run",
            "--timetable",
            sample("v4_G2B_Reply_JP_request_9232"),
            "--train",
            Shared.file(FLIRT),
            "--to",
            System.getProperty("to", "ANTWERPEN-BERCHEM"),
            "--rate",
            "10",
            "--set",
            driver,
            "--json");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.json().at("/stops/1/arrival_s").asDouble()).isCloseTo(24 * 60, within(10.0));
    assertThat(cli.err()).contains("these parts are not used: RatedVoltage");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--route | ReplyMessage_Error | an error reply, with the code 26",
        "--route | Reply_JP_request_9232_invalid_sp | the SegmentProfile '876-2' has the status 'Invalid'",
        "--timetable | Reply_JP_request_9232_unavailable_jp | the JourneyProfile has the status 'Unavailable'",
        "--route | Event_JP_9315 | '9315_1', whose SegmentProfile is missing",
        "--route | Reply_JP_request_9315,Reply_SP_request_9315 | its speed limits are not known",
        "--train | Reply_TC_request_9315 | cannot be driven without trainWeight"
      })
  void aMessageThatCannotBeUsedGetsItsCause(String option, String names, String cause) {
    Cli cli =
        Cli.run(
            folder,
            "run",
            option,
            Stream.of(names.split(",", -1))
                .map(name -> sample("v4_G2B_" + name))
                .collect(Collectors.joining(",")));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
  }

  @Test
  void theExampleHasAReversedSegmentAndARestrictionOverTheJoin() {
    Route route = journey(EXAMPLE).route();
    assertThat(route.gradients()).endsWith(new Section(4000, 7000, -0.004));
    assertThat(route.limits())
        .extracting(Section::toM)
        .containsExactly(400.0, 4000.0, 6500.0, 7000.0);
    assertThat(route.restrictions())
        .extracting(Section::fromM, Section::toM)
        .containsExactly(tuple(3800.0, 4000.0), tuple(4000.0, 4300.0));
    Cli cli = Cli.run(folder, "run", "--timetable", EXAMPLE, "--train", EXAMPLE, "--json");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.err()).doesNotContain("warning");
    assertThat(cli.json().get("first_departure").asText()).isEqualTo("08:00:00");
    assertThat(cli.json().at("/timing_points/1/reached_s").asDouble()).isBetween(440.0, 460.0);
  }

  /** It has no zones and no header, and names the points of its traction curve otherwise. */
  @Test
  void theExampleThatUsersHaveStoredReadsLikeThePresentOne() {
    String stored = "src/test/resources/added-in-0.2/sfera-example.xml";
    assertThat(journey(stored)).isEqualTo(journey(EXAMPLE));
    assertThat(Trip.load(null, "train=" + stored).nominal().drive().maxTractionN(95 / 3.6))
        .isCloseTo(116_000, within(1.0));
  }

  @Test
  void theProfilesMayBeInSeveralFiles() throws IOException {
    String whole = Files.readString(Path.of(EXAMPLE));
    Path journey =
        Files.writeString(
            folder.resolve("jp.xml"),
            whole.replaceAll("(?s)<SegmentProfile .*</SegmentProfile>", ""));
    Path segments =
        Files.writeString(
            folder.resolve("sp.xml"),
            whole.replaceAll("(?s)<JourneyProfile.*</JourneyProfile>", ""));
    assertThat(journey(journey + "," + segments)).isEqualTo(journey(EXAMPLE));
    assertThat(
            Trip.load(
                    null, "route=" + segments, "timetable.file=" + journey, "from=null", "to=null")
                .journey())
        .isEqualTo(journey(EXAMPLE));
  }

  @Test
  void noOtherFileIsEverRead() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    Path file =
        Files.writeString(
            folder.resolve("x.xml"),
            Files.readString(Path.of(EXAMPLE))
                .replace(
                    "<SFERA_G2B_ReplyMessage>",
                    "<!DOCTYPE x [<!ENTITY e SYSTEM '"
                        + secret.toUri()
                        + "'>]><SFERA_G2B_ReplyMessage>")
                .replace("4711<", "&e;<"));
    Cli cli = Cli.run(folder, "plan", "--fastest", "--route", file.toString());
    assertThat(cli.err() + cli.out()).contains("not valid XML").doesNotContain("hidden");
  }
}
