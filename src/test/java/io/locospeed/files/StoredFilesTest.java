package io.locospeed.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.control.law.Gains;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.AirBrake;
import io.locospeed.rollingstock.Couplers;
import io.locospeed.rollingstock.DrivingRules;
import io.locospeed.rollingstock.Equipment;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Wheels;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import io.locospeed.route.TimingPoint;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Trip;
import io.locospeed.train.Demand;
import io.locospeed.train.TrainState;
import io.locospeed.transport.SignalMap;
import io.locospeed.transport.SignalMapFile;
import io.locospeed.transport.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files in each released version of a format still open whole. */
class StoredFilesTest {
  private static final String V1 = "src/test/resources/version-1/";

  @TempDir Path out;

  @Test
  void aScenarioWithItsTrainsRouteAndGains() {
    Scenario scenario = Trip.load(V1 + "scenario.yaml");
    Train train = scenario.nominal();
    assertThat(train.consist().massKg()).isEqualTo(2 * 80e3 + 5 * 60e3);
    assertThat(train.drive().traction().maxN(0)).isEqualTo(2 * 200e3);
    assertThat(train.equipment())
        .isEqualTo(
            new Equipment(
                new Wheels(8 * 1400, true),
                new AirBrake(5, 16, 260, 0.2, false, 2, false, 0),
                new Couplers(0.01, 12e6, 250e3, 450e3, 420e3),
                new Notches(16, 1),
                2,
                true,
                0,
                0,
                null,
                0,
                null,
                DrivingRules.NONE));
    assertThat(scenario.actual().consist().massKg()).isCloseTo(1.02 * 470e3, within(1.0));
    assertThat(scenario.journey().stops())
        .containsExactly(new Stop("A", 0, 15), new Stop("B", 2000, 15), new Stop("C", 4000, 15));
    assertThat(scenario.journey().route().restrictions())
        .extracting(Section::fromM)
        .containsExactly(1400.0, 1800.0, 2400.0);
    assertThat(scenario.controller().gains()).isEqualTo(new Gains(0.55, 0.025));
    assertThat(scenario.changes()).hasSize(2);
    assertThat(Simulation.run(scenario, sample -> {}).completed()).isTrue();
  }

  @Test
  void aProfileTableAndAJourney() {
    Scenario scenario =
        Trip.load(V1 + "scenario-journey.yaml", "controller.gains=" + V1 + "gains.yaml");
    assertThat(scenario.journey().route().gradients())
        .containsExactly(new Section(0, 1500, 0.005), new Section(1500, 3000, -0.003));
    assertThat(scenario.timetable()).extracting(TimingPoint::latestS).containsExactly(300.0);
    assertThat(scenario.controller().gains()).isEqualTo(new Gains(0.6, 0.03));
  }

  @Test
  void aSuiteOfBenches() {
    Cli cli = Cli.run(out, "hil", V1 + "bench-suite.yaml", "--json");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.json().at("/benches/0/checks")).hasSize(11);
  }

  @Test
  void theTwoMaps() throws IOException {
    SignalMap map =
        SignalMapFile.read(
            Source.file(V1 + "signal-map.yaml"),
            new Topics("u"),
            TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs()),
            true,
            false,
            new Inputs());
    assertThat(map.inputs()).hasSize(8);
    assertThat(map.outputs()).hasSize(14);
    assertThat(map.inputs().get(SignalMap.In.SPEED).scale()).isCloseTo(-0.1 / 3.6, within(1e-12));
    Path log = Files.writeString(out.resolve("log.csv"), "A,B\n0,360\n1,360\n2,360\n");
    assertThat(
            Cli.run(out, "replay", log.toString(), "--map", V1 + "log-map.yaml", "--json")
                .json()
                .at("/log/distance_m")
                .asDouble())
        .isEqualTo(20);
  }

  @Test
  void aRecordingOfVersion2() throws IOException {
    Path file = Path.of("src/test/resources/version-2/recording.csv");
    List<Section> restrictions = new ArrayList<>();
    long cycles = 0;
    try (RecordingReader reader = new RecordingReader(Source.file(file.toString()), new Inputs())) {
      for (TrainState state = new TrainState(); reader.next(state, new Demand()); cycles++) {
        Stream.ofNullable(state.restriction).forEach(restrictions::add);
      }
    }
    assertThat(cycles).isEqualTo(Files.readAllLines(file).size() - 2);
    assertThat(restrictions).containsExactly(new Section(20, 25, 5 * Units.KMH));
  }

  /** A later controller may well demand otherwise, so only the reading is held. */
  @Test
  void aRecording() throws IOException {
    JsonNode summary =
        Cli.run(out, "replay", V1 + "recording.csv", "--mode", "verify", "--json").json();
    assertThat(summary.get("cycles").asInt())
        .isEqualTo(Files.readAllLines(Path.of(V1 + "recording.csv")).size() - 2);
    assertThat(summary.get("recorded_by").asText()).isEqualTo("0.1.0");
    assertThat(Cli.run(out, "replay", V1 + "recording.csv", "--mode", "verify").out())
        .contains("Another release made the recording: 0.1.0");
    assertThat(summary.at("/log/distance_m").asDouble()).isCloseTo(40, within(0.5));
  }
}
