package io.locospeed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchesTest {
  @TempDir Path out;

  @Test
  void theStandardSuitePassesOnAVirtualClock() throws Exception {
    Cli cli = Cli.run(out, "hil", "--virtual");
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out()).contains("18 of 18 test cases passed");
    assertThat(junit().getElementsByTagName("testcase").getLength()).isEqualTo(18);
  }

  private org.w3c.dom.Document junit() throws Exception {
    return javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(out.resolve("junit.xml").toFile());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void aRoughPlantOnAPoorLinkKeepsItsLimitsOnAnySeed(int seed) {
    Cli cli =
        Cli.run(
            out,
            "hil",
            "--virtual",
            "hil/benches/rough-journey.yaml",
            "hil/benches/rough-stop.yaml",
            "--set",
            "seed=" + seed);
    assertThat(cli.status()).as(cli.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "state-timeout, supervision.state_timeout_s=30, mode is fault",
    "frozen-speed, supervision.frozen_speed_s=60, mode is fault",
    "impossible-speed, supervision.speed_jump_kmh=100, reason is impossible_speed",
    "brake-kept, supervision.position_jump_m=1000, reason is position_jump",
    "roll-back, supervision.roll_back_m=500, mode is fault",
    "overspeed, supervision.overspeed_s=60, mode is fault",
    "engage-on-the-move, sensors.force_measured=false, force_kn is from 115",
    "rough-stop, plant.train_brake_scale=0, stop_error_m"
  })
  void aBenchFailsWhenItsRuleIsBrokenOnPurpose(String testCase, String sabotage, String broken)
      throws Exception {
    Cli cli =
        Cli.run(out, "hil", "--virtual", "hil/benches/" + testCase + ".yaml", "--set", sabotage);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.out()).contains("FAIL");
    assertThat(junit().getElementsByTagName("failure").item(0).getTextContent()).contains(broken);
  }

  /**
   * The test cases of rules that have no threshold are spoilt by making them ask for the forbidden
   * thing.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "engage | at_s: 1.5 | at_s: 0.5",
            "hand-back | driver_override: true | driver_override: false",
        "link-down | at_s: 2.3, command | at_s: 4, command", "bad-messages | 20000 | 200",
        "tcms-restart | at_s: 3.5, command: engage | at_s: 3.5, command: disengage"
      })
  void aBenchFailsWhenWhatItForbidsHappens(String testCase, String good, String bad)
      throws IOException {
    assertThat(spoilt(testCase, good, bad).status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "command: engage | comand: engage | Did you mean 'command'?",
            "mode: auto | mode: automatic | Use one of",
        "at_s: 1.5 | at_s: 15 | The test case ends",
            "mode: auto, faults: 0 | to_s: 3 | expects nothing"
      })
  void aBadBenchFileIsRefused(String good, String bad, String message) throws IOException {
    Cli cli = spoilt("engage", good, bad);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message).containsPattern("b.yaml:\\d+: ");
  }

  @Test
  void aPictureMustNameTheRoutesSignals() throws IOException {
    Cli cli =
        spoilt("lineside", "lineside: {}", "lineside: {signals: [{position_m: 301, aspect: red}]}");
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).containsPattern("b.yaml:\\d+: the route has no signal at 301 m");
  }

  @Test
  void aPictureWaitsForTheBroker() throws IOException {
    Cli cli = spoilt("lineside", "{at_s: 9.5, lineside: {}}", "{at_s: 5, lineside: {}}");
    assertThat(cli.err())
        .as("the engage at 8.5 s is then obeyed")
        .contains("fault")
        .hasLineCount(1);
  }

  private Cli spoilt(String testCase, String good, String bad) throws IOException {
    String text = Files.readString(Path.of("hil/benches/" + testCase + ".yaml"));
    assertThat(text).contains(good);
    text =
        text.replace(good, bad)
            .replace(
                "level-line.yaml",
                Path.of("hil/benches/level-line.yaml").toAbsolutePath().toString());
    return Cli.run(
        out, "hil", "--virtual", Files.writeString(out.resolve("b.yaml"), text).toString());
  }
}
