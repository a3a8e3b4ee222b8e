package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.physics.Numbers;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Rides;
import io.locospeed.testing.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GnssLogsTest {
  private static final String LOGS = "src/test/resources/tables/";

  @TempDir Path folder;

  private Cli replay(String file, String... more) {
    return Cli.run(
        folder.resolve("out"),
        Stream.concat(Stream.of("replay", file, "--json"), Stream.of(more)).toArray(String[]::new));
  }

  private JsonNode read(String file, String... more) {
    Cli cli = replay(file, more);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.json().get("log");
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /**
   * Positions alone give the mean speed of the last second, which is 0.45 km/h under that at its
   * end.
   */
  @ParameterizedTest
  @CsvSource({
    "gnss-fix-regained.csv, 23.6, 519, 79.2",
    "track.gpx, 39, 580, 71.1",
    "rmc.nmea, 39, 580, 71.1",
    "points.geojson, 39, 580, 71.1",
    "two-recordings-far-apart.csv, 919, 190, 18"
  })
  void readsEachKindOfFile(String name, double durationS, double distanceM, double topKmh) {
    JsonNode log = read(LOGS + name);
    assertThat(log.get("duration_s").asDouble()).isEqualTo(durationS);
    assertThat(log.get("distance_m").asDouble()).isCloseTo(distanceM, within(0.5));
    assertThat(log.get("max_speed_kmh").asDouble()).isCloseTo(topKmh, within(0.5));
  }

  @Test
  void saysWhatItSetAside() {
    assertThat(read(LOGS + "gnss-fix-regained.csv").get("jumps_m").asDouble())
        .isCloseTo(75, within(0.1));
    assertThat(read(LOGS + "two-recordings-far-apart.csv").get("gaps_m").asDouble())
        .isCloseTo(11_900, within(10.0));
    assertThat(replay(LOGS + "gnss-row-number-as-time.csv").err())
        .contains("warning: no train accelerates like", "row count");
  }

  @ParameterizedTest
  @CsvSource({"28573, 93", "29304, 116", "29584, 84", "31259, 92"})
  void measuredRidesHaveNoFalseTopSpeed(String ride, double medianKmh) {
    assertThat(read(Rides.file(ride)).get("max_speed_kmh").asDouble())
        .isCloseTo(medianKmh, withinPercentage(12));
  }

  /**
   * 30 s at rest and 200 s at 0.1 m/s², with noise, spikes, jumps that stay, and fixes that are
   * written twice.
   */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "1, 3, 1", "0.1, 0.3, 1", "0.5, 1, 2", "5, 2, 1"})
  void jumpsAndNoiseBecomeNeitherSpeedNorDistance(double stepS, double noiseM, int copies)
      throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("time_s,lat,lon\n");
    String fix = "";
    for (int i = 0; i * stepS <= 260; i++) {
      double runS = Math.max(0, i * stepS - 30);
      double northM = runS < 200 ? 0.05 * runS * runS : 2000 + 20 * (runS - 200);
      double offM = (runS > 100 ? 180 : 0) + (i == Math.round(200 / stepS) ? 400 : 0);
      if (i % copies == 0) {
        fix =
            Numbers.format(
                "%.8f,%.8f",
                Tracks.latitude(northM + offM + noiseM * random.nextGaussian()),
                Tracks.longitude(noiseM * random.nextGaussian()));
      }
      csv.append(Numbers.format("%.1f,%s\n", i * stepS, fix));
    }
    JsonNode log = read(write("ride.csv", csv.toString()));
    assertThat(log.get("distance_m").asDouble()).isCloseTo(2600, withinPercentage(1.5));
    assertThat(log.get("max_speed_kmh").asDouble()).isCloseTo(72, withinPercentage(5));
  }

  @Test
  void nmeaMayHaveOtherSentencesBadOnesAndMidnight() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("0.5,M,,*47", Tracks.sentence("GNRMC,,V,,,,,,,,,,N")));
    for (int i = 0; i < 20; i++) {
      String time = i < 10 ? "23595" + i : "00000" + (i - 10);
      String place =
          Numbers.format("45%08.5f,S,00700.00000,W", 60 * 10 * i / Tracks.NORTH_M_PER_DEG);
      lines.add(Tracks.sentence("GNGGA," + time + ".000," + place + ",1,09,0.9,30.0,M,47.0,M,,"));
      lines.add(Tracks.sentence("GPGSV,1,1,00"));
      String rmc = Tracks.sentence("GNRMC," + time + ",A," + place + ",19.4384,0.0,010124,,,A");
      lines.add(i == 5 ? rmc.replace("19.4", "99.4") : rmc);
    }
    JsonNode log = read(write("ride.txt", String.join("\r\n", lines)));
    assertThat(log.get("rows").asInt()).isEqualTo(20);
    assertThat(log.get("duration_s").asDouble()).isEqualTo(19);
    assertThat(log.get("distance_m").asDouble()).isCloseTo(190, within(0.1));
    assertThat(log.get("max_speed_kmh").asDouble()).isCloseTo(36, within(0.1));
    assertThat(log.get("first_dropped").toString()).contains("checksum");
  }

  @Test
  void aGeoJsonLineMayListItsTimes() throws IOException {
    String line =
        """
        {"geometry": {"coordinates": [[7, 45], [7, 45.0001], [7, 45.0002]], "type": "LineString"}, "type": "Feature",
         "properties": {"coordTimes": ["2024-01-01T10:00:00Z", "2024-01-01T10:00:01Z", "2024-01-01T10:00:02Z"]}}""";
    assertThat(read(write("line.json", line)).get("distance_m").asDouble())
        .isCloseTo(22.2, within(0.05));
  }

  @Test
  void aGpxFileThatBreaksOffIsReadUpToThere() throws IOException {
    String whole = Files.readString(Path.of(LOGS + "track.gpx"));
    Cli cli = replay(write("cut.gpx", "\uFEFF\n" + whole.substring(0, whole.indexOf("10:20:30"))));
    assertThat(cli.json().at("/log/duration_s").asDouble()).isEqualTo(29);
    assertThat(cli.err()).contains("warning: the XML breaks off");
  }

  @Test
  void gpxReadsNoOtherFile() throws IOException {
    String entity =
        "<!DOCTYPE gpx [<!ENTITY e SYSTEM \""
            + Path.of(write("other.txt", "2024-05-14T10:19:59Z")).toUri()
            + "\">]>\n<gpx ";
    Cli cli =
        replay(
            write(
                "a.gpx",
                Files.readString(Path.of(LOGS + "track.gpx"))
                    .replace("<gpx ", entity)
                    .replace("2024-05-14T10:20:00Z", "&e;")));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("a.gpx", "not valid XML");
  }

  @Test
  void aRideIsPlacedOnARouteThatCountsEitherWay() {
    String ride = "config/logs/synthetic-valley-ride.gpx";
    String route = "config/routes/valley-line.yaml";
    JsonNode up = read(ride, "--route", route, "--set", "route.geometry_start_m=-300");
    assertThat(List.of(up.get("start_m").asDouble(), up.get("end_m").asDouble() - 9500))
        .allSatisfy(m -> assertThat(m).isCloseTo(-300, within(4.0)));
    JsonNode down =
        read(ride, "--route", route, "--set", "route.geometry_start_m=9500", "--mode", "shadow");
    assertThat(down.get("end_m").asDouble()).isCloseTo(0, within(4.0));
    assertThat(replay(LOGS + "track.gpx", "--route", route).err())
        .contains("warning: its fixes do not run along");
  }
}
