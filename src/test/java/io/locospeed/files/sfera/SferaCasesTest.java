package io.locospeed.files.sfera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Valid messages, driven. Each leaves Alder at 07:00 UTC, with a unit of 75 m. */
class SferaCasesTest {
  @TempDir Path folder;

  private static String file(String name) {
    return "src/test/resources/sfera/" + name + ".xml";
  }

  private Cli run(String train, String... options) {
    Cli cli =
        Cli.run(
            folder,
            Stream.concat(
                    Stream.of("run", "--json", "--rate", "10", "--train", train),
                    Stream.of(options))
                .toArray(String[]::new));
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private Cli drive(String files) {
    return run(Sample.UNIT, "--timetable", files);
  }

  private static void near(JsonNode summary, String path, double expected, double tolerance) {
    assertThat(summary.at(path).asDouble(Double.NaN))
        .as(path)
        .isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"base", "alternative", "stopping-zone"})
  void stopsAtBirchAndCedarOnTime(String name) {
    Cli cli = drive(file(name));
    JsonNode summary = cli.json();
    assertThat(cli.err()).doesNotContain("warning");
    assertThat(summary.get("stops").findValuesAsText("name")).containsExactly("Birch", "Cedar");
    near(summary, "/distance_m", 7900, 1);
    near(summary, "/stops/0/arrival_s", 240, 5);
    near(summary, "/stops/1/arrival_s", 600, 5);
  }

  @Test
  void theDepartureIsFoundAfterTheStopsInformation() {
    near(drive(file("stop-information")).json(), "/timing_points/0/left_s", 421, 1.5);
  }

  @Test
  void twoZonesMayUseOneSegmentId() {
    JsonNode summary = run(Sample.UNIT, "--route", file("two-zones"), "--timetable", "none").json();
    near(summary, "/distance_m", 8900, 1);
    assertThat(Sample.limits(new Sample("two-zones").journey().route().limits()))
        .contains("1000-3000:40", "3000-8000:140");
  }

  @Test
  void aTractionCurveHasItsTypeBesideItsPoints() {
    near(
        run(file("traction-curve"), "--timetable", file("traction-curve")).json(),
        "/stops/1/arrival_s",
        600,
        5);
    assertThat(new Sample("traction-curve").train().drive().maxTractionN(100 / 3.6))
        .isCloseTo(107_000, within(1.0));
  }

  @Test
  void alignmentAndOffsetMoveTheHead() {
    JsonNode summary = drive(file("alignment")).json();
    near(summary, "/stops/0/position_m", 3075, 1);
    near(summary, "/distance_m", 7820, 1);
  }

  @Test
  void anUpdateRetimesCedar() {
    JsonNode summary = drive(file("base") + "," + file("update")).json();
    near(summary, "/stops/0/arrival_s", 240, 5);
    near(summary, "/stops/1/arrival_s", 780, 5);
  }

  @Test
  void anArrivalAfterTheDepartureIsFollowedByTheDwell() {
    Cli cli = drive(file("arrival-after-departure"));
    assertThat(cli.err()).contains("warning: the arrival at 'Birch' is after the departure");
    near(cli.json(), "/timing_points/0/left_s", 260 + 30, 5);
  }

  @Test
  void timesAreLocal() {
    assertThat(drive(file("utc-offset")).json().get("first_departure").asText())
        .isEqualTo("08:00:00");
  }

  @Test
  void aRestrictionWithNoSpeedGetsAWarning() {
    assertThat(drive(file("asr-no-speed")).err())
        .contains("warning: the restriction from 1000 to 1200 m has no ASR_Speed");
  }

  /** It has to average 42 km/h on the second leg, from rest to rest. */
  @Test
  void theJourneysTopSpeedHolds() {
    assertThat(drive(file("train-ref-max-speed")).json().get("max_speed_kmh").asDouble())
        .isBetween(42.0, 50.0);
  }
}
