package io.locospeed.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.files.RouteFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.route.Journey;
import io.locospeed.scenario.Scenario;
import io.locospeed.testing.Shared;
import io.locospeed.testing.Trip;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealLinesTest {
  /**
   * Every track with every train, both ways: none of these trains is unsuitable for any of them.
   */
  @Test
  void everyTrainRunsEveryTrack() {
    List<String> trains = new ArrayList<>(Shared.files("data/ttobench/trains"));
    trains.addAll(Shared.files("data/railtoolkit/trains"));
    trains.add(Shared.file("data/logs/synthetic-declared-train.json"));
    List<String> tracks = new ArrayList<>(Shared.files("data/ttobench/tracks"));
    tracks.addAll(Shared.files("data/railtoolkit/paths"));
    tracks.add(Shared.file("data/logs/synthetic-line.json"));
    assertThat(tracks).anyMatch(t -> t.contains("StGallen")).anyMatch(t -> t.contains("realworld"));

    List<String> failures = new ArrayList<>();
    for (String track : tracks) {
      Journey up = RouteFiles.read(Source.file(track), new Inputs());
      for (String train : trains) {
        for (Journey journey : List.of(up, up.reversed())) {
          Scenario scenario =
              new Trip(TrainFiles.read(Source.file(train), new Inputs()), journey).scenario();
          try {
            Trip.clean(Simulation.run(scenario, sample -> {}), journey);
          } catch (AssertionError e) {
            failures.add(
                train + " on " + track + " " + journey.direction() + ": " + e.getMessage());
          }
        }
      }
    }
    assertThat(failures).isEmpty();
  }
}
