package io.locospeed.cli;

import io.locospeed.files.out.OutputException;
import io.locospeed.files.text.Examples;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code locospeed init}. */
@Command(
    name = "init",
    description = "Copy a commented scenario to start from. It never replaces a file.",
    footerHeading = "%nExample:%n",
    footer = {"  locospeed init my-line", "  locospeed run my-line/scenario.yaml"})
final class InitCommand implements Callable<Integer> {
  private static final String STARTER = "config/scenarios/starter.yaml";
  private static final String NAME = "scenario.yaml";

  @Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER|FILE.yaml",
      description = "Where it goes; ./" + NAME + " by default.")
  private Path given = Path.of("");

  @Option(names = "--out", paramLabel = "DIR", description = "Put all that under this folder.")
  private Path base = Path.of("");

  @Option(
      names = "--examples",
      description =
          "Also copy config/ and hil/ beside it: the examples, the JSON Schemas and the bench files.")
  private boolean examples;

  @Override
  public Integer call() {
    Path place = base.resolve(given);
    Path scenario = place.toString().matches("(?is).*\\.ya?ml") ? place : place.resolve(NAME);
    Map<Path, String> copies = new LinkedHashMap<>(Map.of(scenario, STARTER));
    if (examples) {
      Examples.names().forEach(name -> copies.put(scenario.resolveSibling(name), name));
    }
    for (Path target : copies.keySet()) {
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        throw Source.file(target.toString())
            .whole()
            .error("it is there already, so nothing was written", "Name another folder or file.");
      }
    }
    copies.forEach(InitCommand::copy);
    PrintWriter terminal = command.commandLine().getOut();
    terminal.println(
        "Wrote "
            + Place.printable(scenario.toString())
            + (examples ? ", with config/ and hil/ beside it." : "."));
    terminal.println(
        "Edit it, and then: locospeed run " + Place.printable(Shell.word(scenario.toString())));
    return ExitStatus.DONE;
  }

  private static void copy(Path target, String example) {
    try (InputStream content = Source.example(example).open()) {
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.copy(content, target);
    } catch (IOException e) {
      throw new OutputException(target, e);
    }
  }
}
