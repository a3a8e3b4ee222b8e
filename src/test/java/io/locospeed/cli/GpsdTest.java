package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Mosquitto;
import io.locospeed.testing.Rides;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Against gpsd itself, on loopback, fed by gpsfake. */
@Timeout(120)
@Tag("slow")
class GpsdTest {
  private static final String ROUTE = "config/routes/valley-line.yaml";

  private static final String LAST_LATITUDE = ",50.902719,";

  @TempDir Path folder;

  @Test
  void adviceRunsThroughAMeasuredRideOnARouteFromAnother() throws Exception {
    Child.assume(Files.isExecutable(Path.of("/usr/bin/gpsfake")), "gpsfake");
    Cli.run(folder, "survey", Rides.file("31259"));
    List<String> sentences = Rides.nmea("29584");
    Files.writeString(folder.resolve("ride.nmea"), String.join("\r\n", sentences) + "\r\n");
    int port = Mosquitto.freePort();
    Path recording = folder.resolve("out/recording.csv");
    // It plays a sentence for each line that is typed, so none is played before the controller
    // listens.
    try (Child gpsfake =
        new Child(
            folder,
            Map.of(),
            List.of("/usr/bin/gpsfake", "-1", "-i", "-c", "0.001", "-P", "" + port, "ride.nmea"))) {
      await()
          .atMost(Duration.ofSeconds(30))
          .ignoreExceptions()
          .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
      try (Child control =
          Child.locospeed(
              folder,
              Map.of(),
              "control",
              "--gpsd",
              "127.0.0.1:" + port,
              "--advisory",
              "--route",
              "route.yaml",
              "--train",
              "config/trains/regional-unit.yaml",
              "--set",
              "route.limits=[{from_m: 0, limit_kmh: 110}]")) {
        await().atMost(Duration.ofSeconds(60)).until(() -> control.output().contains("no advice"));
        // gpsd drops what comes while it opens the device.
        await()
            .pollInterval(Duration.ofMillis(300))
            .atMost(Duration.ofSeconds(30))
            .until(
                () -> {
                  gpsfake.type("\n\n");
                  return control.output().contains("the controller advises");
                });
        gpsfake.type("\n".repeat(sentences.size()));
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> Files.readString(recording).contains(LAST_LATITUDE));
        assertThat(control.terminate()).as(control.output()).isZero();
      }
    }
    List<String[]> fixes =
        Files.readAllLines(recording).stream()
            .skip(2)
            .map(row -> row.split(",", -1))
            .filter(row -> !row[26].isEmpty())
            .toList();
    assertThat(fixes.stream().filter(row -> row[12].equals("advising")).count())
        .isGreaterThan(fixes.size() * 97L / 100);
    assertThat(fixes).allMatch(row -> row[11].equals("advisory") && row[13].equals("0.0"));
    Cli again =
        Cli.run(
            folder.resolve("again"), "replay", recording.toString(), "--mode", "verify", "--json");
    assertThat(again.status()).as(again.err()).isZero();
    assertThat(again.json().at("/log/distance_m").asDouble()).isBetween(6800.0, 7300.0);
    assertThat(again.json().at("/log/max_speed_kmh").asDouble())
        .isCloseTo(84, withinPercentage(12));
  }

  @Test
  void whatCannotWorkIsRefusedWithItsCause() throws IOException {
    String nobody = "127.0.0.1:" + Mosquitto.freePort();
    assertThat(Cli.run(folder, "control", "--gpsd", nobody, "--route", ROUTE, "--engage").err())
        .contains("advice only");
    assertThat(Cli.run(folder, "control", "--gpsd", nobody).err()).contains("no geometry");
    assertThat(Cli.run(folder, "control", "--gpsd", "tcp://127.0.0.1", "--route", ROUTE).err())
        .contains("HOST:PORT");
    Cli absent = Cli.run(folder, "control", "--gpsd", nobody, "--route", ROUTE);
    assertThat(absent.status()).isEqualTo(3);
    assertThat(absent.err()).contains("gpsd does not answer at " + nobody);
  }
}
