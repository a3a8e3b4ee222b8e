package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  private void assertRefused(Cli cli, String... parts) {
    assertThat(cli.status()).as(cli.err()).isEqualTo(2);
    assertThat(cli.err()).contains(parts).hasLineCount(1).doesNotContain("Exception");
    assertThat(cli.out()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** Each case spoils one line of an example, and the message must point at that line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "trains/e5000 | mass_t: 88 | mas_t: 88 | Did you mean 'mass_t'?",
        "trains/e5000 | mass_t: 88 | mass_kg: 88 | too low",
        "trains/e5000 | mass_t: 88 | mass_t: -88 | cannot be negative",
        "trains/e5000 | mass_t: 88 | mass_t: 88000 | in tonnes, not kg",
        "trains/e5000 | mass_t: 88 | mass_t: 88,5 | decimal point",
        "trains/e5000 | mass_t: 88 | mass_t: 88 t | without a unit",
        "trains/e5000 | mass_t: 88 | mass_t: .nan | not a number",
        "trains/e5000 | mass_t: 78 | mass_t: 1092 | one vehicle",
        "trains/e5000 | power_kw: 5000 | power_kw: 5000000 | W or MW",
        "trains/e5000 | power_kw: 5000 | power_kw: 5 | W or MW",
        "trains/e5000 | power_kw: 5000 | power_kw: | is empty",
        "trains/e5000 | max_force_kn: 300 | max_force_kn: 300000 | Is it in N?",
        "trains/e5000 | mass_factor: 0.06 | mass_factor: 1.06 | as 0.06",
        "trains/e5000 | strahl-mixed | strahl-mixd | Did you mean 'strahl-mixed'?",
        "trains/e5000 | force_lag_s: 0.1 | mass_t: 90 | given twice",
        "trains/e5000 | format_version: 1 | format_version: 2 | Upgrade",
        "routes/irmak-kirikkale | from_m: 75000 | from_m: 71600 | overlaps",
        "routes/irmak-kirikkale | from_m: 83800 | from_m: 80000 | overlaps",
        "routes/irmak-kirikkale | to_m: 71700 | to_m: 71100 | must end after it starts",
        "routes/irmak-kirikkale | radius_m: 400 | radius_m: 0.4 | Is it in km?",
        "routes/irmak-kirikkale | at_m: 85300 | at_m: 85.3 | off the line",
        "routes/irmak-kirikkale | permil: 2.5 | permil: 2,5 | decimal point",
        "routes/irmak-kirikkale | permil: 2.5 | permil: 250 | 1 in 200",
        "routes/irmak-kirikkale | limit_kmh: 70 | limit_kmh: 0 | too low"
      })
  void aSpoiltLineIsNamedWithItsRemedy(String example, String good, String bad, String remedy)
      throws IOException {
    String text = Files.readString(Path.of("config/" + example + ".yaml"));
    long line = text.substring(0, text.indexOf(good) + 1).lines().count();
    Path file = Files.writeString(folder.resolve("spoilt.yaml"), text.replace(good, bad));
    String option = example.startsWith("trains") ? "--train" : "--route";
    assertRefused(
        Cli.run(folder.resolve("out"), "run", option, file.toString()),
        file + ":" + line + ": ",
        remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run nowhere.yaml | nowhere.yaml: there is no such file",
        "run config | this is a folder",
        "run config/trains/e5000.yaml | Give a locospeed-scenario file",
        "run --train config/routes/hill-line.yaml | Give a locospeed-train file",
        "run --set plant.mass_scal=2 | Did you mean 'mass_scale'?",
        "run --set plant | KEY=VALUE",
        "run --set route.stops.9.at_m=1 | has no entry '9'",
        "run --decel -0.1 | --decel: decel_mps2 is -0.1, but cannot be negative",
        "run --jerk NaN | not a number",
        "run --rate 0 | --rate: rate_hz is 0",
        "run --controller papr | Did you mean 'paper'?",
        "run --to Ankara | Use one of: Irmak, Yahşihan, Kırıkkale",
        "run --to irmak | starts and ends at Irmak",
        "run --compar | Did you mean --compare?",
        "plan | --fastest"
      })
  void aBadCommandLine(String args, String message) {
    assertRefused(Cli.run(folder.resolve("out"), args.split(" ", -1)), message);
  }

  @Test
  @Timeout(30)
  void yamlThatUnfoldsWithoutEndIsRefused() throws IOException {
    StringBuilder aliases = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 20; i++) {
      aliases.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(8) + "]\n");
    }
    for (String text :
        List.of(
            aliases.toString(),
            "a: " + "[".repeat(5000),
            "{\"a\": " + "[".repeat(5000),
            "a: &a [*a]")) {
      Path file = Files.writeString(folder.resolve("deep.yaml"), text);
      assertRefused(Cli.run(folder.resolve("out"), "run", file.toString()), "deep.yaml");
    }
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path route = Files.copy(Path.of("config/routes/hill-line.csv"), folder.resolve("trace.csv"));
    assertRefused(Cli.run(folder, "run", "--route", route.toString()), "would be overwritten");
    assertThat(route).hasSameBinaryContentAs(Path.of("config/routes/hill-line.csv"));
  }
}
