package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
@Tag("slow")
class OwnLawTest {
  private static final String STARTER = "config/scenarios/starter.yaml";
  private static final String TRACKS =
      "return in.loadN() + in.inertiaKg() * (in.referenceAccelMps2() + kp * (in.referenceMps() - in.speedMps()));";
  private static final String PYTHON =
      """
      import json, sys
      for n, line in enumerate(sys.stdin):
          x = json.loads(line)
          %s
          e = x['reference_mps'] - x['speed_mps']
          force = x['load_n'] + x['inertia_kg'] * (x['reference_accel_mps2'] + x['parameters'].get('kp', 0.5) * e)
          print(json.dumps({'force_n': force, 'error': e}))
      """;

  @TempDir Path folder;

  /** The step's body is on line 7. */
  private String java(String body) throws IOException {
    return Files.writeString(
            folder.resolve("Mine.java"),
            """
        import io.locospeed.api.*;
        public class Mine implements ControlLaw {
          double kp = 0.5;
          int steps;
          public double step(LawInput in) {
            in.trace("error", in.referenceMps() - in.speedMps());
            %s
          }
        }
        """
                .formatted(body))
        .toString();
  }

  private String python(String line) throws IOException {
    Child.assume(Files.isExecutable(Path.of("/usr/bin/python3")), "python3");
    return "/usr/bin/python3 "
        + Files.writeString(folder.resolve("law.py"), PYTHON.formatted(line));
  }

  private Cli run(String out, String... more) {
    return command("run", out, more);
  }

  private Cli command(String name, String out, String... more) {
    return Cli.run(
        folder.resolve(out),
        Stream.concat(Stream.of(name, STARTER, "--to", "300", "--rate", "20"), Stream.of(more))
            .toArray(String[]::new));
  }

  private static void assertDone(Cli cli) {
    assertThat(cli.status()).as(cli.err()).isZero();
  }

  @Test
  void oneLawInJavaAndInPythonGivesOneRunWithItsParameterAndItsInnerValue() throws IOException {
    assertDone(run("java", "--law", java(TRACKS), "--law-param", "kp=0.7", "--internals"));
    assertDone(run("python", "--law-command", python(""), "--law-param", "kp=0.7", "--internals"));
    assertThat(folder.resolve("java/trace.csv"))
        .hasSameBinaryContentAs(folder.resolve("python/trace.csv"));
    assertThat(Files.readString(folder.resolve("java/trace.csv")))
        .contains(",law_error,mode\n")
        .containsPattern("running,\\w+,none,[\\d.]+,0,0,1,-?0\\.\\d+,auto");
    assertDone(run("usual", "--law", java(TRACKS), "--internals"));
    assertThat(Files.mismatch(folder.resolve("usual/trace.csv"), folder.resolve("java/trace.csv")))
        .isPositive();
  }

  @Test
  void theShippedLawsMakeTheJourneyBesideOurs() throws IOException {
    Cli cli = run("pid", "--law", "config/laws/Pid.java", "--compare");
    assertDone(cli);
    assertThat(cli.out()).containsPattern("Pid.java +default");
    assertThat(folder.resolve("pid/trace-default.csv")).exists();
    assertDone(
        run(
            "predictive",
            "--law-command",
            python("").replaceFirst(" .*", " config/laws/predictive.py")));
  }

  @Test
  void aJarGivesTheSameRunAsItsSource() throws IOException {
    String source = java(TRACKS);
    for (List<String> tool :
        List.of(
            List.of("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source),
            List.of("jar", "cf", folder + "/mine.jar", "-C", folder.toString(), "Mine.class"))) {
      assertThat(
              ToolProvider.findFirst(tool.get(0))
                  .orElseThrow()
                  .run(
                      new PrintWriter(Writer.nullWriter()),
                      new PrintWriter(Writer.nullWriter()),
                      tool.subList(1, tool.size()).toArray(String[]::new)))
          .isZero();
    }
    assertDone(run("source", "--law", source));
    assertDone(run("jar", "--law", folder + "/mine.jar"));
    assertThat(folder.resolve("jar/trace.csv"))
        .hasSameBinaryContentAs(folder.resolve("source/trace.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      return in.speed(); | kp=1   | Mine.java:7: cannot find symbol
      return 0;          | kpp=1  | no parameter 'kpp'. Use one of: kp
      return 0;          | kp=one | which is not a number
      return 0;          | kp     | NAME=VALUE
      """)
  void aLawThatCannotBeLoadedIsBadInput(String body, String parameter, String message)
      throws IOException {
    Cli cli = run("out", "--law", java(body), "--law-param", parameter);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message).hasLineCount(1);
  }

  private void assertStoppedByFault(Cli cli, String cause) throws IOException {
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("the control law failed: ").containsPattern(cause);
    List<String> rows = Files.readAllLines(folder.resolve("out/trace.csv"));
    String[] last = rows.get(rows.size() - 1).split(",", -1);
    assertThat(Double.parseDouble(last[1])).isBetween(1.0, 300.0);
    assertThat(last[2]).as("the speed at the end").isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      return 1 / (steps - steps);  | 100 | ArithmeticException: / by zero at Mine.java:7
      return Double.NaN;           | 100 | a force of NaN
      return step(in);             | 100 | StackOverflowError
      try { Thread.sleep(9999999); } catch (InterruptedException e) {} | 1.5 | no answer within 1.5 s, and was at Mine.java:7
      """)
  void aJavaLawThatFailsIsAFaultThatStopsTheTrain(String failure, String timeoutS, String cause)
      throws IOException {
    assertStoppedByFault(
        run(
            "out",
            "--law",
            java("if (++steps > 300) { " + failure + " } " + TRACKS),
            "--law-timeout",
            timeoutS),
        cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      sys.exit(7)                   | 100 | its process ended with status 7
      print('debug')                | 100 | it answered 'debug'
      print(json.dumps(dict(force_n=0)))     | 100 | unasked
      x['load_n'] = float('nan')    | 100 | a force of NaN
      __import__('time').sleep(999) | 3   | no answer within 3 s
      """)
  void aChildThatFailsIsAFaultThatStopsTheTrainAndIsEnded(
      String failure, String timeoutS, String cause) throws IOException {
    assertStoppedByFault(
        run("out", "--law-command", python("if n == 300: " + failure), "--law-timeout", timeoutS),
        cause);
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () ->
                ProcessHandle.allProcesses()
                    .noneMatch(
                        process ->
                            process.info().commandLine().orElse("").contains(folder + "/law.py")));
  }

  @ParameterizedTest
  @CsvSource({
    "run, while (kp > 0) {}, no answer",
    "run, System.exit(0);, System.exit",
    "sweep, while (kp > 0) {}, no answer"
  })
  void anEndlessLoopOrAnExitEndsTheCommandWithItsPlace(String command, String failure, String cause)
      throws Exception {
    try (Child child =
        Child.locospeed(
            folder,
            Map.of(),
            command,
            "--law",
            java("if (++steps > 300) { " + failure + " } " + TRACKS),
            "--law-timeout",
            "1.5")) {
      assertThat(child.status()).isEqualTo(1);
      assertThat(child.output()).contains(cause, "at Mine.java:7");
    }
  }

  @Test
  void aLawThatWouldNeverRunIsRefused() throws IOException {
    Cli cli = run("out", "--law", java(TRACKS), "--advisory");
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("would never run");
  }

  @Test
  void eachRunOfASweepHasAnInstanceOfItsOwn() throws IOException {
    // One run has under 2,000 steps, and six have more.
    Cli cli =
        command(
            "sweep",
            "out",
            "--runs",
            "6",
            "--threads",
            "2",
            "--law",
            java("if (++steps > 2000) { return Double.NaN; } " + TRACKS),
            "--law-param",
            "kp=0.6");
    assertDone(cli);
    assertThat(cli.out()).contains("--law " + folder + "/Mine.java --law-param kp=0.6");
    assertThat(
            command(
                    "sweep",
                    "out",
                    "--runs",
                    "2",
                    "--law-command",
                    python("if n == 300: sys.exit(7)"))
                .err())
        .contains("status 7");
  }

  @Test
  void aRecordingNotesItsLawAndNeverRunsIt() throws IOException {
    Path ran = folder.resolve("ran");
    String law = python("open('" + ran + "', 'w').close() if n == 0 else 0");
    assertDone(run("out", "--law-command", law, "--record"));
    Files.delete(ran);
    String[] verify = {"replay", folder + "/out", "--mode", "verify", "--law-command", law};
    Cli without = Cli.run(folder.resolve("again"), Arrays.copyOf(verify, 4));
    assertThat(without.status()).isEqualTo(1);
    assertThat(without.out()).contains("Another law made the recording: " + law);
    assertThat(ran).doesNotExist();
    assertDone(Cli.run(folder.resolve("again"), verify));
    assertThat(run("out", "--set", "controller.law=" + java(TRACKS)).status()).isEqualTo(2);
  }

  @Test
  void benchesAndReplaysTakeALaw() throws IOException {
    String[] bench = {"hil", "hil/benches/engage.yaml", "--virtual", "--law", java(TRACKS)};
    String[] follow = {
      "replay",
      "config/logs/synthetic-hill-line.csv",
      "--mode",
      "follow",
      "--rate",
      "5",
      "--law",
      java(TRACKS)
    };
    assertDone(Cli.run(folder, bench));
    assertDone(Cli.run(folder, follow));
    java("throw new IllegalStateException();");
    assertThat(Cli.run(folder, bench).status()).isEqualTo(1);
    assertThat(Cli.run(folder, follow).err())
        .contains(
            "the control law failed: it threw java.lang.IllegalStateException at Mine.java:7");
  }
}
