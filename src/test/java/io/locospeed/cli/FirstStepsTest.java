package io.locospeed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.locospeed.testing.Child;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class FirstStepsTest {
  @TempDir Path folder;

  @Test
  void initWritesAScenarioThatRunsAndNeverReplacesAFile() throws IOException {
    Path scenario = folder.resolve("my line/scenario.yaml");
    assertThat(Cli.bare("init", folder.resolve("my line").toString()).out())
        .contains("run '" + scenario + "'");
    assertThat(Cli.run(folder.resolve("out"), "run", scenario.toString()))
        .extracting(Cli::status, Cli::err)
        .containsExactly(0, "");

    Files.writeString(scenario, "mine");
    Cli again = Cli.run(scenario.getParent(), "init", "--examples");
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains(scenario + ": it is there already");
    assertThat(Schemas.filesIn(scenario.getParent(), ""))
        .containsExactly(scenario.getParent(), scenario);
    assertThat(scenario).hasContent("mine");
  }

  @Test
  void whatTheStarterHasInCommentsRunsToo() throws IOException {
    String text =
        Files.readString(Path.of("config/scenarios/starter.yaml"))
            .replaceAll("(?m)^# (from|to|timetable):", "$1:");
    JsonNode summary =
        Cli.run(
                folder,
                "run",
                Files.writeString(folder.resolve("s.yaml"), text).toString(),
                "--json")
            .json();
    assertThat(summary.get("violations")).isEmpty();
    assertThat(summary.at("/stops/1/name").asText()).isEqualTo("West");
    assertThat(summary.get("running_time_s").asDouble()).isCloseTo(900, within(5.0));
  }

  @Test
  void initCopiesTheExamples() {
    assertThat(Cli.run(folder, "init", "line.yml", "--examples").status()).isZero();
    assertThat(folder.resolve("line.yml")).exists();
    for (String name :
        List.of(
            "config/schemas/scenario.schema.json",
            "hil/benches/standard.yaml",
            "hil/mosquitto/acl")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(Path.of(name));
    }
  }

  @Test
  void anExampleIsFoundByItsNameUnlessAFileHasThatName() throws Exception {
    String name = "config/scenarios/hill-line.yaml";
    try (Child run =
        Child.locospeed(
            folder,
            Map.of(),
            "run",
            name,
            "--train",
            "config/trains/e5000.yaml",
            "--to",
            "900",
            "--record")) {
      assertThat(run.status()).as(run.output()).isZero();
      assertThat(run.output()).contains(name + ": the built-in example");
    }
    // The recording keeps to the example, though there is a file of that name here.
    assertThat(
            Cli.run(
                    folder.resolve("again"),
                    "replay",
                    folder.resolve("out").toString(),
                    "--mode",
                    "verify")
                .status())
        .isZero();
    assertThat(Cli.run(folder, "run", name, "--to", "900").err()).isEmpty();
    assertThat(Cli.run(folder, "run", "config/scenarios/none.yaml").err())
        .contains("there is no such file");
  }

  @Test
  void helpIsAWordTooAndAnUnknownCommandGetsTheKnownOnes() {
    assertThat(Cli.bare("help", "calc", "power")).isEqualTo(Cli.bare("calc", "power", "--help"));
    assertThat(Cli.bare("rnu")).extracting(Cli::status).isEqualTo(2);
    assertThat(Cli.bare("rnu").err()).contains("no command 'rnu'", "init, run, plan");
    assertThat(Cli.bare("calc", "haulge").err()).contains("Did you mean 'haulage'?");
  }

  @Test
  void eachCommandHasHelpWithAnExampleThatParses() {
    checkHelp(Commands.all());
  }

  private static void checkHelp(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    Cli help = Cli.bare((name + " --help").replace("locospeed ", "").split(" ", -1));
    assertThat(help.out()).contains("Usage: " + name, "Example:");
    List<String> examples =
        Stream.of(command.getCommandSpec().usageMessage().footer()).map(String::strip).toList();
    assertThat(examples).anyMatch(example -> example.contains(name));
    for (String example : examples) {
      // A line that the help has wrapped could not be pasted.
      assertThat(help.out()).contains(example);
      assertThat(
              Commands.all()
                  .parseArgs(example.replaceAll(".*?locospeed |\\)$", "").split(" ", -1))
                  .hasSubcommand())
          .isTrue();
    }
    command.getSubcommands().values().forEach(FirstStepsTest::checkHelp);
  }

  @ParameterizedTest
  @CsvSource({
    "swe, sweep",
    "calc hau, haulage",
    "run --compa, --compare",
    "run --controller pa, paper",
    "replay log.csv --mode sh, shadow"
  })
  void bashCompletes(String typed, String completed) throws Exception {
    Child.assume(Files.isExecutable(Path.of("/bin/bash")), "bash");
    Files.writeString(folder.resolve("completion"), Cli.bare("completion").out());
    String script =
        "source completion; COMP_LINE='locospeed "
            + typed
            + "'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
            + " compopt() { :; }; _complete_locospeed; echo ${COMPREPLY[@]}";
    try (Child bash = new Child(folder, Map.of(), List.of("/bin/bash", "-c", script))) {
      assertThat(bash.status()).isZero();
      assertThat(bash.output().strip()).isEqualTo(completed);
    }
  }
}
