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
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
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
    Map<String, Integer> held = new HashMap<>();
    for (int seed = 0; seed < 40; seed++) {
      JsonNode fit = identify(powered(seed, t -> 0, ",force_kn")).json();
      truth.forEach(
          (key, value) -> {
            JsonNode interval = fit.get(key + "_interval");
            held.merge(
                key,
                interval.get(0).asDouble() <= value && value <= interval.get(1).asDouble() ? 1 : 0,
                Integer::sum);
          });
      assertThat(fit.at("/mass_t_interval/1").asDouble()).isLessThan(1030);
    }
    // Of 40 honest 95% intervals, fewer than 34 hold the truth once in 300 times.
    assertThat(held.values()).allMatch(count -> count >= 34, held.toString());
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
