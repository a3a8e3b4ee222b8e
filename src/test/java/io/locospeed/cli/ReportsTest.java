package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.locospeed.files.Release;
import io.locospeed.files.text.Inputs;
import io.locospeed.report.Provenance;
import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a client reads in a report. */
class ReportsTest {
  @TempDir Path folder;

  private String report() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  private JsonNode plot(int index) throws IOException {
    String data = report().split("application/json\">", -1)[1].split("</script>", -1)[0];
    return new ObjectMapper().readTree(data).get("plots").get(index);
  }

  @Test
  void aBrokenComfortLimitIsAWarningAndNoFailure() throws IOException {
    Cli cli = Cli.run(folder, "run", "config/scenarios/leaf-fall.yaml", "--to", "1000");
    assertThat(cli.status()).isZero();
    assertThat(cli.err()).containsPattern("warning: peak jerk of .* limit of 0.2 m/s³");
    assertThat(cli.err()).doesNotContain("acceleration");
    assertThat(report()).contains("verdict caution", "tile broken").doesNotContain("verdict pass");
  }

  @ParameterizedTest
  @CsvSource({"0, 1000, 10", "1000, 0, -10"})
  void aGoodRunIsGreenAndSaysHowItWasMade(String from, String to, double riseM) throws IOException {
    Path route = folder.resolve("quarry_branch.yaml");
    Files.writeString(
        route,
        """
        format: locospeed-route
        format_version: 1
        stops: [{name: A, at_m: 0}, {name: B, at_m: 1000}]
        limits: [{from_m: 0, limit_kmh: 40}]
        gradients: [{from_m: 0, to_m: 1000, gradient_permil: 10}]
        """);
    Cli cli = Cli.run(folder, "run", "--route", route.toString(), "--from", from, "--to", to);
    assertThat(cli.err()).doesNotContain("warning");
    assertThat(report())
        .contains("verdict pass", "<h1>Quarry branch, ", "locospeed " + Release.version())
        .contains("<pre>locospeed run --route ", "<li>" + route + "</li>", "e5000.yaml (built in)")
        .containsPattern("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d UTC");
    JsonNode altitudesM = plot(0).get("traces").get(0).get("altitude_m");
    assertThat(altitudesM.get(altitudesM.size() - 1).doubleValue()).isCloseTo(riseM, within(0.05));
  }

  @Test
  void aCalculationSaysHowItWasMade() throws IOException {
    Cli.run(folder, "calc", "haulage", "--train", "config/trains/de36000.yaml", "--gradient", "5");
    assertThat(report())
        .contains("<pre>locospeed calc haulage --train", "<li>config/trains/de36000.yaml</li>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --broker                   | ssl://me:s3/cr@t@localhost    | --broker 'ssl://***@localhost'
          --broker=tcp://me:s3@localhost | --json                    | --broker='tcp://***@localhost' --json
          --broker                   | me:s3@localhost               | --broker '***@localhost'
          --key                      | s3.pem                        | --key '***'
          --password-file=s3         | --json                        | --password-file='***' --json
          --law-param                | API_Key=s3                    | --law-param 'API_Key=***'
          --law-command              | python3 law.py -p 's3'        | --law-command 'python3 law.py ***'
          --law-command              | PIN=s3 ./law                  | --law-command '***'
          --law-command              | python3 law.py                | --law-command 'python3 law.py'
          --set                      | signal_changes.0.passing_m=40 | --set signal_changes.0.passing_m=40
          """)
  void noSecretIsRepeated(String first, String second, String shown) {
    Provenance provenance = Invocation.of(List.of(first, second), new Inputs());
    assertThat(provenance.command()).isEqualTo("locospeed " + shown);
    if (first.startsWith("--law")) {
      assertThat(provenance.stamp("<main>" + second + " " + Shell.word(second) + "</main>"))
          .doesNotContain("s3");
    }
  }

  @Test
  void aBenchMarksItsFaultsAndFoldsWhatPassed() throws IOException {
    Cli.run(folder, "hil", "hil/benches/link-down.yaml", "--virtual");
    assertThat(report()).contains("<details>", "Injected: link down, stray command message");
    assertThat(plot(0).get("stops"))
        .filteredOn(mark -> mark.get("fault").booleanValue())
        .extracting(mark -> mark.get("t_s").doubleValue())
        .containsExactly(1.5, 2.5);
  }

  @Test
  void aSweepShowsTheRangeOfALimitThatItVariesAndBlamesNothingOnThreeRuns() throws IOException {
    Cli cli =
        Cli.run(
            folder,
            "sweep",
            "config/scenarios/starter.yaml",
            "--to",
            "500",
            "--runs",
            "3",
            "--vary",
            "tolerances.stop_m=0.3:0.4");
    assertThat(report()).contains("0.3 to 0.4 m<");
    assertThat(cli.out().lines().filter(line -> line.contains("Running time")))
        .singleElement()
        .asString()
        .endsWith("–");
  }

  @Test
  void anAdvisedServiceSaysWhoDroveAndShowsItsLatenessAndItsAuxiliaries() throws IOException {
    JsonNode summary =
        Cli.run(folder, "run", "config/scenarios/tram-service.yaml", "--advisory", "--json").json();
    assertThat(report())
        .contains(
            "advising a simulated driver",
            "Furthest off time",
            "limit 15 s",
            "uPlot is under this licence")
        .doesNotContain("Tracking error");
    // The bars above the last are all that the drawn energy went into.
    double[] barsKwh =
        Pattern.compile("</i>(-?[\\d.]+) kWh")
            .matcher(report())
            .results()
            .mapToDouble(bar -> Double.parseDouble(bar.group(1)))
            .toArray();
    double drawnKwh = barsKwh[barsKwh.length - 1];
    assertThat(DoubleStream.of(barsKwh).sum() - drawnKwh).isCloseTo(drawnKwh, within(0.4));
    assertThat(barsKwh[1]).isCloseTo(summary.get("energy_auxiliary_kwh").asDouble(), within(0.05));
  }
}
