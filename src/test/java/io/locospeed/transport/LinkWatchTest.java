package io.locospeed.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.report.ControlReport;
import io.locospeed.route.Violation;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.ControlResult;
import io.locospeed.runtime.Pacer;
import io.locospeed.testing.Pair;
import io.locospeed.train.Mode;
import io.locospeed.train.Status;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkWatchTest {
  private final Pair pair = new Pair("signal_changes=[{signal_m: 400, aspect: red, after_s: 1}]");

  private ControlResult result() {
    return pair.control.result(new Pacer(pair.clock, 20));
  }

  private static Predicate<Message> on(String leaves) {
    return message -> message.topic().matches(".*/(" + leaves + ")");
  }

  @Test
  void aControllerThatIsNoLongerHeardFaultsReconnectsAndMayBeEngagedAgain() {
    pair.start().engage().controlNetwork.denied = message -> true;
    assertThat(pair.run(2.5).demand.status).isEqualTo(Status.ENGAGED);
    assertThat(pair.run(1).engage().demand.status).isEqualTo(Status.NOT_HEARD);
    assertThat(pair.controlNetwork.connects).isEqualTo(2);
    assertThat(result().link().endedSilent()).isTrue();
    pair.controlNetwork.denied = message -> false;
    assertThat(pair.run(1.5).engage().demand.status).isEqualTo(Status.ENGAGED);
    assertThat(ControlReport.verdict(result()))
        .isEqualTo("1 fault, and its own messages did not get through for a time");
  }

  @Test
  void oneThatWasNeverHeardIsNeverEngagedAndTriesLessAndLessOften() {
    pair.startPlant(message -> false).startController(message -> true).run(1).engage();
    for (int i = 0; i < 1200; i++) {
      pair.step();
      assertThat(pair.demand.mode()).isEqualTo(Mode.STANDBY);
    }
    assertThat(pair.demand.status).isEqualTo(Status.NO_LINK);
    assertThat(pair.controlNetwork.connects).isBetween(4, 7);
  }

  @Test
  void demandsThatAloneAreDeniedAreAFaultButNoReasonToReconnect() {
    pair.start().engage().controlNetwork.denied = on("demand");
    assertThat(pair.run(3.5).desk.last("status").get("reason").asText()).isEqualTo("not_heard");
    assertThat(pair.controlNetwork.connects).isOne();
  }

  @ParameterizedTest
  @CsvSource({"demand, 1", "demand|presence, 15"})
  void anAccessListThatHidesSomeOfOurOwnMessagesStillWorks(String hidden, int mostStatuses) {
    pair.startPlant(message -> false).startController(message -> false);
    pair.controlNetwork.delivering = message -> on(hidden).test(message) ? null : message;
    pair.plantNetwork.delivering = message -> on("state").test(message) ? null : message;
    assertThat(pair.run(1).engage().run(20).demand.status).isEqualTo(Status.ENGAGED);
    assertThat(result().link().problems()).isEmpty();
    assertThat(result().link().demandsConfirmed()).isFalse();
    assertThat(pair.plant.silences()).isZero();
    assertThat(pair.desk.all("status")).hasSizeLessThanOrEqualTo(1 + mostStatuses);
  }

  @Test
  void demandsAloneAreNotEnoughToBeEngaged() {
    pair.startPlant(message -> false).startController(on("status|presence")).run(1).engage();
    assertThat(pair.run(5).demand.status).isEqualTo(Status.NO_LINK);
    assertThat(pair.truth.speedMps).isZero();
  }

  @Test
  void aStatusThatIsDeniedIsReported() {
    pair.startPlant(message -> false).startController(on("status")).run(6);
    assertThat(ControlReport.verdict(result()))
        .isEqualTo("Its status never came back from the broker");
  }

  @Test
  void wherePresenceIsDeniedAnotherControllersStatusEndsThisOne() {
    pair.startPlant(message -> false).startController(on("presence")).run(1).engage().run(10);
    assertThat(pair.control.displaced()).isFalse();
    pair.desk.send("status", "{'mode': 'standby', 'reason': 'ready'}");
    assertThat(ControlReport.verdict(pair.run(0.1).control.result(new Pacer(pair.clock, 20))))
        .isEqualTo("Another controller took the unit");
  }

  @ParameterizedTest
  @CsvSource({"true, 0, false, false", "false, z, true, true"})
  void aControllerThatDrivesHasTheBetterClaimWhateverItsId(
      boolean drives, String id, boolean otherDrives, boolean displaced) {
    pair.start();
    if (drives) {
      pair.engage();
    }
    pair.desk.send(
        "presence", "{'id': '%s', 'established': true, 'driving': %s}".formatted(id, otherDrives));
    assertThat(pair.run(0.1).control.displaced()).isEqualTo(displaced);
  }

  @Test
  void anEngageThatWasSentBeforeAFaultWasToldDoesNotClearIt() {
    pair.start().engage().controlNetwork.delayS = 0.6;
    pair.desk.send("command", "{'action': 'engage'}");
    assertThat(pair.run(3).demand.status).isEqualTo(Status.STATE_TIMEOUT);
    assertThat(pair.engage().run(0.5).demand.status).isEqualTo(Status.ENGAGED);
  }

  @Test
  void aPlantSaysWhetherTheBrokerHasItsPicture() {
    assertThat(new Pair().start().plant.linesideConfirmed()).isTrue();
    assertThat(
            pair.startPlant(on("lineside"))
                .startController(message -> false)
                .run(5)
                .plant
                .linesideConfirmed())
        .isFalse();
  }

  @Test
  void aPauseOfOurOwnIsNoSilence() {
    pair.start().clock.sleepUntil(pair.clock.nanos() + Clock.toNanos(60));
    pair.control.flush();
    assertThat(result().link().silences()).isZero();
  }

  @Test
  void noStateAtAllIsNotCalledNoFaults() {
    pair.startController(message -> false).run(5);
    assertThat(ControlReport.verdict(result())).isEqualTo("No state ever came");
  }

  @Test
  void aPlantThatIsNotHeardReconnects() {
    pair.start().plantNetwork.denied = message -> true;
    assertThat(pair.run(3.5).plant.silences()).isOne();
    assertThat(pair.plantNetwork.connects).isEqualTo(2);
  }

  @Test
  void aPlantThatCannotTellOfARedDoesNotPass() {
    pair.startPlant(on("command|lineside")).startController(message -> false).run(5);
    assertThat(pair.plant.result().violations())
        .extracting(Violation::kind)
        .contains(Violation.Kind.LINK);
  }
}
