package io.locospeed.control.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.route.Violation;
import io.locospeed.scoring.RunResult;
import io.locospeed.simulation.Simulation;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Pair;
import io.locospeed.testing.Trip;
import io.locospeed.train.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that are wrong from the start, as those of a newly connected TCMS often are. */
class InputChecksTest {
  @TempDir Path out;

  private static RunResult run(String failure, String... more) {
    return Simulation.run(
        Trip.load(
            null,
            Stream.concat(Stream.of("failures=[{" + failure + "}]"), Stream.of(more))
                .toArray(String[]::new)),
        sample -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inverted | FORCE_SIGN",
        "scaled, factor: 0.001 | FORCE_SCALE",
        "scaled, factor: 0.225 | FORCE_SCALE",
        "scaled, factor: 4.45 | FORCE_SCALE",
        "scaled, factor: 1000 | FORCE_SCALE"
      })
  void aWrongForceIsToldOfAndSetAside(String kind, Warning expected) {
    for (String driver : List.of("driver=null", "driver.reaction_s=2")) {
      RunResult run = run("input: force, kind: " + kind, driver);
      assertThat(run.warnings()).as(driver).containsExactly(expected);
      assertThat(run.violations()).as(driver).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5, CLOCK_FAST",
    "100, CLOCK_FAST",
    "99900, CLOCK_FAST",
    "-5, CLOCK_SLOW",
    "-99.9, CLOCK_SLOW"
  })
  void aClockThatRunsAtTheWrongRateIsToldOf(double percent, Warning expected) {
    assertThat(run("input: time, kind: drifting, percent: " + percent).warnings())
        .contains(expected)
        .doesNotContain(Warning.FORCE_SCALE);
  }

  @Test
  void stepsAndJitterOfAClockAreNoWrongRate() {
    ClockCheck check = new ClockCheck();
    Random random = new Random(1);
    for (double nowS = 0; nowS < 3600; nowS += 0.1) {
      assertThat(
              check.check(
                  1.001 * nowS + 5 * Math.floor(nowS / 200), nowS + 0.25 * random.nextDouble()))
          .isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void inAutoSoIsTheForceOfOneLocomotiveOfTwo(double factor) {
    RunResult run = run("input: force, kind: scaled, factor: " + factor);
    assertThat(run.warnings()).containsExactly(Warning.FORCE_SCALE);
    assertThat(run.violations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"speed, kind: absent", "driver_override, kind: stuck, at: true"})
  void aRunThatCannotBeEngagedEndsAndSaysWhy(String input) {
    assertThat(run("input: " + input).violations())
        .singleElement()
        .extracting(Violation::message)
        .asString()
        .startsWith("nobody drives");
  }

  @Test
  void aTcmsWhoseStatesAreRefusedStillGetsTheBrakesOfTheFault() {
    Pair pair =
        new Pair("supervision.takeover_s=1", "failures=[{input: speed, kind: absent, after_s: 8}]")
            .start()
            .engage()
            .run(25);
    assertThat(pair.truth.speedMps).isZero();
  }

  @Test
  void weakMotorsAndAHeavyTrainAreNoWrongForce() {
    assertThat(run("part: traction, left_percent: 60", "plant.mass_scale=1.3").warnings())
        .isEmpty();
  }

  @Test
  void aSpeedInTheWrongUnitIsToldOfUnderAdviceToo() {
    assertThat(run("input: speed, kind: scaled, factor: 0.621", "driver.reaction_s=2").warnings())
        .contains(Warning.SPEED_MISMATCH);
  }

  @Test
  void aRunSaysSoInItsLogItsSummaryAndItsReport() throws IOException {
    Cli run = Cli.run(out, "run", "--set", "failures=[{input: force, kind: inverted}]", "--json");
    assertThat(run.err()).contains("warning: the reported force has the wrong sign");
    assertThat(run.json().get("warnings").get(0).asText()).contains("wrong sign");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("verdict caution", "wrong sign");
  }

  @Test
  void liveTheStatusSaysSo() {
    Pair pair =
        new Pair(
                "failures=[{input: force, kind: inverted}, {input: time, kind: drifting, percent: 20, after_s: 12}]")
            .start()
            .engage()
            .run(25);
    assertThat(pair.desk.last("status").get("warnings").toString())
        .isEqualTo("[\"force_sign\",\"clock_fast\"]");
    assertThat(pair.desk.last("status").get("detail").asText()).contains("wrong sign", "too fast");
  }
}
