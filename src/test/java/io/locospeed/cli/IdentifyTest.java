package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.rollingstock.Train;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Shared;
import io.locospeed.testing.SyntheticLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentifyTest {

  @TempDir Path folder;

  private Cli identify(Path log, String... more) {
    return Cli.run(
        folder,
        Stream.concat(Stream.of("identify", log.toString(), "--json"), Stream.of(more))
            .toArray(String[]::new));
  }

  private Path powered(long seed, DoubleUnaryOperator brake, String columns) throws IOException {
    return SyntheticLog.write(
        folder.resolve("log.csv"), seed, 3000, 12, SyntheticLog.driver(seed), brake, columns);
  }

  private static double resistanceN(JsonNode fit, double kmh) {
    double mps = kmh / 3.6;
    return fit.get("davis_a_n").asDouble()
        + fit.get("davis_b_n_per_mps").asDouble() * mps
        + fit.get("davis_c_n_per_mps2").asDouble() * mps * mps;
  }

  @Test
  void findsTheSampleTrainAndWritesAFileThatRuns() {
    String route = Shared.file("data/logs/synthetic-line.json");
    String log = Shared.file("data/logs/synthetic-clean.csv");
    JsonNode fit =
        identify(
                Path.of(log),
                "--train",
                Shared.file("data/logs/synthetic-declared-train.json"),
                "--route",
                route)
            .json();
    assertThat(fit.get("mass_t").asDouble()).isCloseTo(1180, withinPercentage(2));
    for (double kmh : new double[] {30, 50, 70}) {
      assertThat(resistanceN(fit, kmh))
          .isCloseTo(15_000 + 140 * kmh / 3.6 + 48 * kmh * kmh / 12.96, withinPercentage(5));
    }
    assertThat(fit.get("held_out_error_kn").asDouble())
        .isLessThan(fit.get("declared_error_kn").asDouble() / 10);
    String train = folder.resolve("train.yaml").toString();
    Train written = TrainFiles.read(Source.file(train), new Inputs());
    assertThat(written.consist().massKg() / 1000)
        .isCloseTo(fit.get("mass_t").asDouble(), within(0.01));
    assertThat(written.consist().resistanceN(50 / 3.6))
        .isCloseTo(resistanceN(fit, 50), within(1.0));
    assertThat(written.consist().lengthM()).isEqualTo(380);
    assertThat(Cli.run(folder.resolve("run"), "run", "--train", train, "--route", route).status())
        .isZero();
  }

  /**
   * Logs of 4 to 50 minutes, with up to ten times the usual noise. A refusal claims nothing, and so
   * is not counted.
   */
  @Test
  void theIntervalsHoldTheTruthAboutAsOftenAsTheyClaim() throws IOException {
    Map<String, Double> truth =
        Map.of(
            "mass_t",
            1000.0,
            "davis_a_n",
            12_000.0,
            "davis_b_n_per_mps",
            200.0,
            "davis_c_n_per_mps2",
            60.0);
    Map<String, Integer> held = new TreeMap<>();
    int logs = Integer.getInteger("runs", 200);
    int fitted = 0;
    for (int seed = 0; seed < logs; seed++) {
      int seconds = new int[] {240, 400, 800, 1500, 3000}[seed % 5];
      Path log =
          SyntheticLog.write(
              folder.resolve("log.csv"),
              7919L * seed,
              seconds,
              12,
              SyntheticLog.driver(7919L * seed),
              t -> 0,
              ",force_kn",
              new double[] {1, 3, 10}[seed % 3]);
      Files.deleteIfExists(folder.resolve("train.yaml"));
      Cli cli = identify(log);
      assertThat(cli.status()).isEqualTo(Files.exists(folder.resolve("train.yaml")) ? 0 : 1);
      if (cli.status() == 0) {
        fitted++;
        JsonNode fit = cli.json();
        truth.forEach(
            (key, value) -> {
              JsonNode interval = fit.get(key + "_interval");
              held.merge(
                  key,
                  interval.get(0).asDouble(-1e99) <= value
                          && value <= interval.get(1).asDouble(1e99)
                      ? 1
                      : 0,
                  Integer::sum);
            });
      }
    }
    System.out.println(
        fitted + " of " + logs + " logs were fitted, and these intervals held the truth: " + held);
    assertThat(fitted).isGreaterThan(logs * 2 / 3);
    for (int count : held.values()) {
      assertThat(100.0 * count / fitted).isBetween(90.0, 99.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {",force_kn,air brake", ",force_kn"})
  void anAirBrakeDoesNotSpoilTheFitWhetherLoggedOrNot(String columns) throws IOException {
    JsonNode fit =
        identify(powered(1, t -> t % 500 > 100 && t % 500 < 112 ? 1 : 0, columns)).json();
    assertThat(fit.get("mass_t").asDouble()).isCloseTo(1000, withinPercentage(2));
    assertThat(resistanceN(fit, 50))
        .isCloseTo(SyntheticLog.resistanceN(50 / 3.6), withinPercentage(3));
  }

  @Test
  void aCoastDownNeedsItsMass() throws IOException {
    Path log =
        SyntheticLog.write(folder.resolve("log.csv"), 1, 1500, 28, (t, mps) -> 0, t -> 0, "");
    Cli refused = identify(log);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("cannot separate", "--mass");
    JsonNode fit = identify(log, "--mass", "1000").json();
    for (double kmh : new double[] {30, 60, 90}) {
      assertThat(resistanceN(fit, kmh))
          .isCloseTo(SyntheticLog.resistanceN(kmh / 3.6), withinPercentage(3));
    }
  }

  @Test
  void saysSoWhenTheLogCannotSeparateTheTerms() throws IOException {
    Path steady =
        SyntheticLog.write(
            folder.resolve("log.csv"),
            1,
            1500,
            15,
            (t, mps) -> SyntheticLog.resistanceN(15),
            t -> 0,
            ",force_kn");
    assertThat(identify(steady).err()).contains("cannot separate the mass");
    assertThat(folder.resolve("train.yaml")).doesNotExist();
    Cli known = identify(steady, "--mass", "1000");
    assertThat(known.err()).contains("cannot separate the three terms");
    assertThat(known.json().get("separable").asBoolean()).isFalse();
    assertThat(resistanceN(known.json(), 54))
        .isCloseTo(SyntheticLog.resistanceN(15), withinPercentage(2));
  }

  @Test
  void ranksTheFormulaThatMadeTheLogFirst() {
    Path run = folder.resolve("run");
    Cli.run(
        run,
        "run",
        "config/scenarios/irmak-yahsihan.yaml",
        "--to",
        "92200",
        "--set",
        "plant.wagon_resistance=strahl-empty");
    JsonNode fit =
        identify(run.resolve("trace.csv"), "config/scenarios/irmak-yahsihan.yaml").json();
    assertThat(fit.at("/formulas/0/id").asText()).isEqualTo("strahl-empty");
    assertThat(fit.at("/formulas/0/rms_percent").asDouble()).isLessThan(0.5);
  }
}
