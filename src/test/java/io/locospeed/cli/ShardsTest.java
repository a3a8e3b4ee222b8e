package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardsTest {
  private static final String STORED = "src/test/resources/added-in-0.2/shard-";
  @TempDir static Path out;

  private static Cli sweep(String folder, String more) {
    String line =
        "sweep config/scenarios/starter.yaml --to 1500 --runs 7 --vary plant.mass_scale=0.9:10 "
            + more;
    return Cli.run(out.resolve(folder), line.strip().split(" ", -1));
  }

  private static Cli merge(String... folders) {
    return Cli.run(
        out.resolve("merged"),
        Stream.concat(
                Stream.of("sweep", "--merge"),
                Stream.of(folders).map(name -> out.resolve(name).toString()))
            .toArray(String[]::new));
  }

  @BeforeAll
  static void runTheShards() {
    for (int k = 1; k <= 3; k++) {
      sweep("s" + k, "--shard " + k + "/3 --threads " + k);
    }
  }

  @Test
  void mergedShardsAreExactlyTheOneSweepWithItsFailures() {
    assertThat(sweep("whole", "").status()).isEqualTo(1);
    assertThat(merge("s3", "s1", "s2").status()).isEqualTo(1);
    for (String file : List.of("summary.json", "runs.csv")) {
      assertThat(out.resolve("merged").resolve(file))
          .hasSameBinaryContentAs(out.resolve("whole").resolve(file));
    }
  }

  @Test
  void aMissingOrRepeatedShardIsRefused() {
    assertRefused(merge("s1", "s3"), "only 2 of 3 shards are given, and 2 is missing");
    assertRefused(merge("s1", "s2", "s2", "s3"), "shard 2/3 is given twice");
    assertRefused(merge("s1", "s2", "nowhere"), "holds no finished shard");
  }

  @ParameterizedTest
  @CsvSource({
    "--shard 3/3 --seed 2, seed",
    "--shard 3/4, shards",
    "--shard 3/3 --jerk 0.3, set",
    "--shard 3/3 --equipment, equipment"
  })
  void soIsAShardOfAnotherSweep(String options, String key) {
    sweep("other", options);
    assertRefused(merge("s1", "s2", "other"), "they differ in '" + key + "'");
  }

  @Test
  void soIsOneWhoseFilesDifferOrThatWasCutOff() throws IOException {
    String text = Files.readString(out.resolve("s3/shard.jsonl"));
    Path copy = Files.createDirectories(out.resolve("copy")).resolve("shard.jsonl");
    Files.writeString(copy, text.replace("mass_t: ", "mass_t: 1"));
    assertRefused(merge("s1", "s2", "copy"), "they differ in 'files', first in '");
    Files.writeString(copy, text.substring(0, text.length() - 20));
    assertRefused(merge("s1", "s2", "copy"), "shard.jsonl:4: this line is damaged or cut off");
    Files.writeString(copy, text.substring(0, text.lastIndexOf("{\"run\"")));
    assertRefused(merge("s1", "s2", "copy"), "it has 1 of the 2 runs of shard 3/3");
    Files.writeString(copy, text + "\r\n\n");
    assertThat(merge("s1", "s2", "copy").status()).isEqualTo(1); // Merged, with its failed runs.
  }

  @ParameterizedTest
  @CsvSource({
    "--shard 0/3, no shard",
    "--shard 4/3, no shard",
    "--shard 2, no shard",
    "--shard 1/8, more shards than runs",
    "--merge s1, Leave it out"
  })
  void badOptionsAreRefused(String options, String cause) {
    assertRefused(sweep("bad", options), cause);
  }

  @Test
  void aLaterSweepLeavesNoEarlierShardInItsFolder() {
    sweep("reused", "--shard 3/3");
    sweep("reused", "");
    assertRefused(merge("s1", "s2", "reused"), "holds no finished shard");
  }

  @Test
  void aMergedReportNamesTheLawAndTheFilesAndNoSecret() throws IOException {
    Path script = Files.copy(Path.of("config/laws/predictive.py"), out.resolve("law.py"));
    String command = "python3 " + script + " s3cret";
    Consumer<String> shard =
        k ->
            Cli.run(
                out.resolve("law" + k),
                "sweep",
                "config/scenarios/starter.yaml",
                "--to",
                "100",
                "--runs",
                "2",
                "--shard",
                k + "/2",
                "--law-command",
                command);
    shard.accept("1");
    shard.accept("2");
    merge("law1", "law2");
    assertThat(Files.readString(out.resolve("merged/report.html")))
        .contains("control law python3 " + script, "starter.yaml (the stored copy)")
        .doesNotContain("default controller", "s3cret");
    Files.writeString(script, Files.readString(script) + "\n# Changed.\n");
    shard.accept("2");
    assertRefused(merge("law1", "law2"), "they differ in 'law_scripts'");
  }

  @Test
  void storedShardsStillMerge() {
    Cli merged =
        Cli.run(out.resolve("stored"), "sweep", "--json", "--merge", STORED + 1, STORED + 2);
    assertThat(merged.status()).isZero();
    assertThat(merged.json().get("runs").asInt()).isEqualTo(3);
  }

  private static void assertRefused(Cli run, String cause) {
    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
  }
}
