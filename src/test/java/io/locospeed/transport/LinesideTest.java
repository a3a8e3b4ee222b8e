package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.route.Aspect;
import io.locospeed.runtime.Pacer;
import io.locospeed.scenario.Scenario;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Pair;
import io.locospeed.testing.Trip;
import io.locospeed.train.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesideTest {
  private static final String RED = "'signals': [{'position_m': 400, 'aspect': 'red'}]";
  private static final String SLOW =
      "'restrictions': [{'from_m': 100, 'to_m': 200, 'speed_kmh': 36}]";
  private static final String CLEAR = "'signals': [], 'restrictions': []";

  private final Pair pair = new Pair();

  private void picture(long seq, String lists) {
    pair.desk.send("lineside", "{'seq': " + seq + ", " + lists + "}", true);
    pair.run(0.3);
  }

  private void assertShows(Aspect aspect, int restrictions) {
    assertThat(pair.authority.aspects()).containsExactly(aspect);
    assertThat(pair.authority.restrictions()).hasSize(restrictions);
  }

  @Test
  void eachPictureReplacesTheLastButNotWhatACommandSet() {
    pair.startController(message -> false).run(1);
    pair.desk.send("command", "{'action': 'restriction', 'from_m': 1, 'to_m': 2, 'speed_kmh': 9}");
    picture(1, RED + ", " + SLOW);
    assertShows(Aspect.RED, 2);
    picture(2, "'signals': [{'position_m': 99000, 'aspect': 'red'}]");
    assertShows(Aspect.GREEN, 2);
    picture(3, CLEAR);
    assertShows(Aspect.GREEN, 1);
    assertThat(pair.control.rejected()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      4   | out_of_order | 'signals': [], 'restrictions': []
      5   | duplicate    | 'signals': [], 'restrictions': []
      6.5 | malformed    | 'signals': [], 'restrictions': []
      6   | malformed    | 'signal': []
      6   | malformed    | 'signals': {'position_m': 400}, 'restrictions': []
      6   | malformed    | 'signals': [{}], 'restrictions': []
      6   | malformed    | 'signals': [{'position_m': 500, 'aspect': 'red'}], 'restrictions': []
      6   | malformed    | 'signals': [], 'restrictions': [{'from_m': 100, 'to_m': 200}]
      6   | malformed    | 'signals': [{'position_m': 400, 'aspect': 'red'}, {'position_m': 400, 'aspect': 'green'}]
      """)
  void aBadOrOlderPictureIsCountedAndChangesNothing(String seq, String cause, String lists) {
    pair.start();
    picture(5, RED + ", " + SLOW);
    pair.desk.send("lineside", "{'seq': " + seq + ", " + lists + "}", true);
    assertThat(pair.run(0.3).control.rejected()).containsExactly(Map.entry(cause, 1L));
    assertShows(Aspect.RED, 1);
  }

  @Test
  void afterAnOutageItIsNotEngagedUntilThePictureHasCome() {
    pair.start();
    picture(5, SLOW);
    pair.brokerDown(true);
    pair.run(1).brokerDown(false);
    assertThat(pair.run(1).engage().demand.status).isEqualTo(Status.NO_LINESIDE);
    picture(1, RED);
    assertThat(pair.engage().demand.status).isEqualTo(Status.ENGAGED);
    assertShows(Aspect.RED, 1);
  }

  @Test
  void afterAnOutageThePlantsPictureComesNoLaterThanItsStates() {
    pair.start().brokerDown(true);
    pair.run(1).brokerDown(false);
    assertThat(pair.run(0.1).engage().demand.status).isEqualTo(Status.ENGAGED);
  }

  @Test
  void aControllerThatStartsLaterLearnsWhatThePlantHeard() {
    pair.start().desk.send("command", "{'action': 'signal', 'position_m': 400, 'aspect': 'red'}");
    pair.run(0.3).control.close();
    pair.startController(message -> false).run(1);
    assertShows(Aspect.RED, 0);
  }

  @Test
  void aPlantThatStartsAgainKeepsWhatWasCommandedButNotWhatItsScenarioDid() {
    pair.desk.send("lineside", "{'seq': 3, 'source': 'plant', " + SLOW + "}", true);
    pair.start().desk.send("command", "{'action': 'signal', 'position_m': 400, 'aspect': 'red'}");
    for (int restarts = 0; restarts < 2; restarts++) {
      pair.run(0.3).plantNetwork.link.close();
      pair.startPlant(message -> false).run(1);
      assertShows(Aspect.RED, 0);
    }
    assertThat(pair.desk.all("lineside"))
        .last()
        .extracting(last -> last.at("/signals/0/aspect").asText())
        .isEqualTo("red");
  }

  @Test
  void aPictureThatIsKnownToBeOldDoesNotCountAfterAnOutage() {
    pair.start();
    picture(19, CLEAR);
    picture(20, RED);
    pair.brokerDown(true);
    picture(19, CLEAR); // The broker comes back with an earlier save.
    pair.brokerDown(false);
    assertThat(pair.run(1).engage().demand.status).isEqualTo(Status.NO_LINESIDE);
    assertShows(Aspect.RED, 0);
    picture(20, RED);
    assertThat(pair.demand.status).isEqualTo(Status.READY);
  }

  @Test
  void aRetainedPictureThatCannotBeReadKeepsItFromEngaging() {
    pair.desk.send(
        "lineside", "{'seq': 1, 'signals': [{'position_m': 400, 'aspect': 'rde'}]}", true);
    pair.startPlant(message -> message.topic().endsWith("lineside"))
        .startController(message -> false);
    assertThat(pair.run(1).engage().demand.status).isEqualTo(Status.NO_LINESIDE);
    assertThat(pair.control.result(new Pacer(pair.clock, 20)).link().problems())
        .singleElement()
        .asString()
        .contains("malformed");
  }

  @Test
  void aPictureThatAnEarlierPlantLeftTakesNoCycleInLockstep() {
    pair.desk.send("lineside", "{'seq': 3, 'source': 'plant', " + RED + ", " + SLOW + "}", true);
    Scenario scenario = Trip.load("src/test/resources/link/signal-at-400-m.yaml");
    ControlNode control =
        new ControlNode(
            scenario,
            scenario.newController(),
            ControlOptions.standard(pair.topics, true, true),
            pair.clock);
    control.connect(pair.broker);
    control.begin();
    PlantNode plant = new PlantNode(scenario, pair.topics, true, sample -> {});
    plant.connect(pair.broker);
    plant.publish();
    assertThat(plant.result().runningTimeS())
        .isEqualTo(Simulation.run(scenario, sample -> {}).runningTimeS());
  }

  @Test
  void aPlantLeavesAnotherPublishersPictureInPlace() {
    pair.desk.send("lineside", "{'seq': 7, " + RED + "}", true);
    pair.start();
    assertShows(Aspect.RED, 0);
    assertThat(pair.desk.all("lineside")).hasSize(1);
    assertThat(pair.desk.last("lineside").get("seq").asInt()).isEqualTo(7);
  }
}
