package io.locospeed.cli;

import io.locospeed.cli.calc.CalcCommand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The tree of commands. Building one by reflection is slow, so a run builds only its own. */
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
          InitCommand.class,
          RunCommand.class,
          PlanCommand.class,
          ControlCommand.class,
          PlantCommand.class,
          HilCommand.class,
          ReplayCommand.class,
          CompareCommand.class,
          IdentifyCommand.class,
          SurveyCommand.class,
          TuneCommand.class,
          SweepCommand.class,
          CalcCommand.class,
          CompletionCommand.class);

  private Commands() {}

  static CommandLine all() {
    return tree(ALL);
  }

  /** Enough of the tree to parse these arguments. */
  static CommandLine reaching(String... args) {
    for (Class<?> command : ALL) {
      if (args.length > 0
          && Objects.requireNonNull(command.getAnnotation(Command.class)).name().equals(args[0])) {
        return tree(List.of(command));
      }
    }
    return all();
  }

  private static CommandLine tree(List<Class<?>> commands) {
    CommandLine root = new CommandLine(new Main());
    for (Class<?> command : commands) {
      root.addSubcommand(command);
    }
    // An example that was wrapped could not be pasted.
    Map<String, CommandLine.IHelpSectionRenderer> sections =
        new HashMap<>(root.getHelpSectionMap());
    sections.put(
        CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
        help ->
            String.join(System.lineSeparator(), help.commandSpec().usageMessage().footer())
                + System.lineSeparator());
    return root.setHelpSectionMap(sections);
  }
}
