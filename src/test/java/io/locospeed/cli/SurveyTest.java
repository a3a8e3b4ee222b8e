package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.RouteFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;
import io.locospeed.route.Curve;
import io.locospeed.route.Route;
import io.locospeed.route.Stop;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Rides;
import io.locospeed.testing.Schemas;
import io.locospeed.testing.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyTest {
  private static final String RIDE = "config/logs/synthetic-valley-ride.gpx";

  @TempDir Path folder;

  private Route survey(String track) {
    Cli cli = Cli.run(folder, "survey", track);
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.err()).contains("all estimates", "You must supply the speed limits");
    assertThat(Schemas.errors(Schemas.read(folder.resolve("route.yaml")))).isEmpty();
    Inputs inputs = new Inputs();
    Route route =
        RouteFiles.read(Source.file(folder.resolve("route.yaml").toString()), inputs).route();
    assertThat(Notice.lines(inputs.notices()))
        .singleElement()
        .asString()
        .contains("warning: this speed limit is the placeholder");
    return route;
  }

  private static double radiusM(Route route, double atM) {
    return route.curves().stream()
        .filter(c -> c.fromM() <= atM && atM < c.toM())
        .mapToDouble(Curve::leastRadiusM)
        .findFirst()
        .orElse(0);
  }

  /** The true values are those of config/routes/valley-line.yaml. */
  @ParameterizedTest
  @ValueSource(strings = {RIDE, "config/routes/valley-line.geojson"})
  void findsTheLengthAndTheCurves(String track) {
    Route route = survey(track);
    assertThat(route.endM()).isCloseTo(9500, within(5.0));
    assertThat(radiusM(route, 2100)).isCloseTo(400, withinPercentage(10));
    assertThat(radiusM(route, 4400)).isCloseTo(1200, withinPercentage(10));
    assertThat(radiusM(route, 7100)).isCloseTo(500, withinPercentage(10));
    assertThat(radiusM(route, 1000) + radiusM(route, 8500)).isZero();
    assertThat(route.gradients().isEmpty()).isEqualTo(!track.equals(RIDE));
  }

  @Test
  void findsTheStopsAndTheHillsOfARide() {
    Route route = survey(RIDE);
    assertThat(route.stops().stream().mapToDouble(Stop::positionM).toArray())
        .containsExactly(new double[] {0, 3200, 5000, 9500}, within(5.0));
    assertThat(riseM(route, 600, 1700)).isCloseTo(8.8, within(2.0));
    assertThat(riseM(route, 6000, 8200)).isCloseTo(-22, within(2.0));
  }

  private static double riseM(Route route, double fromM, double toM) {
    return route.gradients().stream()
        .mapToDouble(
            s -> s.value() * Math.max(0, Math.min(toM, s.toM()) - Math.max(fromM, s.fromM())))
        .sum();
  }

  @Test
  void aRouteThatHasBeenGivenLimitsIsNotReplaced() throws IOException {
    survey(RIDE);
    Path file = folder.resolve("route.yaml");
    String edited =
        Files.readString(file).replace("limit_kmh: 40, name: placeholder", "limit_kmh: 90");
    Files.writeString(file, edited);
    assertThat(Cli.run(folder, "survey", RIDE).status()).isEqualTo(2);
    assertThat(file).hasContent(edited);
  }

  @Test
  void aLoggerMayPauseAtRestAndRepeatItsLastFixInATunnel() throws IOException {
    StringBuilder csv = new StringBuilder("time_s,lat,lon\n");
    for (int t = 0; t <= 400; t++) {
      // Two legs of 2 km, with a wander of 12 m in the pause between them.
      int legS = (t >= 190 && t < 245) ? -1 : t < 190 ? t : t - 240;
      int fixS = t > 60 && t < 100 ? 60 : legS;
      double atM =
          (t < 190 ? 0 : 2012) + 1000 - 1000 * Math.cos(Math.PI * fixS / (t < 190 ? 190 : 160));
      csv.append(legS < 0 ? "" : Numbers.format("%d,%.7f,7\n", t, Tracks.latitude(atM)));
    }
    Route route = survey(Files.writeString(folder.resolve("ride.csv"), csv).toString());
    assertThat(route.endM()).isCloseTo(4012, within(10.0));
    assertThat(route.stops()).hasSize(3);
    assertThat(route.stops().get(1).positionM()).isCloseTo(2000, within(15.0));
  }

  @Test
  void aRideThereAndBackEndsWhereItTurns() throws IOException {
    StringBuilder csv = new StringBuilder("time_s,lat,lon\n");
    for (int t = 0; t <= 200; t++) {
      csv.append(
          Numbers.format(
              "%d,%.7f,7\n", t, Tracks.latitude(500 - 500 * Math.cos(Math.PI * t / 100))));
    }
    assertThat(survey(Files.writeString(folder.resolve("ride.csv"), csv).toString()).endM())
        .isCloseTo(1000, within(9.0));
    assertThat(folder.resolve("route.yaml")).content().contains("turns back");
  }

  @Test
  void theLinesOfANetworkAreChosenByTheirIdsAndJoined() throws IOException {
    String line =
        "{'type': 'Feature', 'properties': {'id': '%s'}, 'geometry': {'type': 'LineString', 'coordinates': [%s]}}";
    String network =
        Files.writeString(
                folder.resolve("net.geojson"),
                ("{'type': 'FeatureCollection', 'features': ["
                        + String.join(
                            ",",
                            line.formatted("a", "[7, 45], [7, 45.01]"),
                            line.formatted("b", "[7, 45.02], [7, 45.01]"),
                            line.formatted("c", "[7, 45.01], [7.001, 45.02]"))
                        + "]}")
                    .replace('\'', '"'))
            .toString();
    assertThat(Cli.run(folder, "survey", network).err())
        .contains("its 3 lines do not join", "#a,b");
    assertThat(survey(network + "#a,b").endM())
        .isCloseTo(0.02 * Tracks.NORTH_M_PER_DEG, within(1.0));
  }

  /** The three begin within 80 m of each other, and end within 110 m. */
  @ParameterizedTest
  @CsvSource({"31259, 28573", "31259, 29584", "28573, 31259", "29584, 28573"})
  void aRouteFromOneMeasuredRidePlacesAnother(String surveyed, String other) {
    Route route = survey(Rides.file(surveyed));
    assertThat(route.curves()).allMatch(curve -> curve.leastRadiusM() > 200);
    JsonNode log =
        Cli.run(
                folder.resolve("log"),
                "replay",
                Rides.file(other),
                "--route",
                folder.resolve("route.yaml").toString(),
                "--json")
            .json()
            .get("log");
    assertThat(log.get("start_m").asDouble()).isCloseTo(0, within(80.0));
    assertThat(log.get("end_m").asDouble()).isCloseTo(route.endM(), within(110.0));
    assertThat(log.get("matched_percent").asDouble()).isGreaterThan(40);
  }
}
