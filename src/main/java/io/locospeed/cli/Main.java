package io.locospeed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.control.law.LawFailure;
import io.locospeed.files.Release;
import io.locospeed.files.out.OutputException;
import io.locospeed.files.text.Heap;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Spelling;
import io.locospeed.profile.ImpossibleJourney;
import io.locospeed.train.Status;
import io.locospeed.transport.LinkException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. */
@Command(
    name = "locospeed",
    description = {
      "A closed-loop locomotive speed controller, for prototypes and test benches.",
      "It is not certified, and it is no train protection system."
    },
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    footerHeading = "%nExample:%n",
    footer = {"  locospeed run", "  locospeed run --help"},
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:the run broke a limit, stalled or cannot be done",
      "2:bad input or usage",
      "3:a link or disk failure"
    })
public final class Main {
  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show a stack trace with an error.")
  private boolean verbose;

  @CommandLine.Mixin final DisplayOption display = new DisplayOption();

  Main() {}

  public static void main(String[] args) {
    Termination.install();
    PrintWriter out = utf8(System.out);
    System.setOut(System.err); // What a user's law prints must not mix with --json or --stdio.
    int status = run(out, utf8(System.err), args);
    Logging.stop();
    Termination.exit(status);
  }

  @SuppressWarnings("SystemOut")
  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return run(
          out,
          err,
          Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    CommandLine tree = Commands.reaching(args);
    Main main = tree.getCommand();
    tree.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, given) ->
                usageError(e, given.length == 0 || List.of(given).equals(List.of("calc"))))
        .setExecutionStrategy(
            parsed -> {
              try {
                main.display.system();
              } catch (InputException e) {
                err.println("locospeed: " + Place.printable(String.valueOf(e.getMessage())));
                return ExitStatus.BAD_INPUT;
              }
              return new CommandLine.RunLast().execute(parsed);
            })
        .setExecutionExceptionHandler((e, command, parsed) -> main.failure(e, err));
    int status;
    try {
      status = tree.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "locospeed: the input needs a larger heap than "
              + Heap.availableMb()
              + " MB. "
              + Heap.remedy(4 * Heap.availableMb()));
      status = ExitStatus.BAD_INPUT;
    }
    out.flush();
    err.flush();
    return status;
  }

  private static int usageError(CommandLine.ParameterException error, boolean bare) {
    CommandLine command = error.getCommandLine();
    if (bare) {
      command.usage(command.getErr());
      return ExitStatus.BAD_INPUT;
    }
    String remedy = "See '" + command.getCommandSpec().qualifiedName() + " --help'.";
    if (error instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (!command.getSubcommands().isEmpty() && !word.startsWith("-")) {
        command
            .getErr()
            .println(
                "locospeed: there is no command "
                    + Place.quote(word)
                    + ". "
                    + Spelling.remedy(word, command.getSubcommands().keySet()));
        return ExitStatus.BAD_INPUT;
      }
      Set<String> known = new TreeSet<>(command.getCommandSpec().optionsMap().keySet());
      known.addAll(command.getSubcommands().keySet());
      Optional<String> near = Spelling.nearest(word, known);
      remedy = near.map(name -> "Did you mean " + name + "? ").orElse("") + remedy;
    }
    // What follows an unknown option may be a password, so only the option is repeated.
    String cause =
        String.valueOf(error.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("(?s)^Unknown options?: '([^'=]*).*", "Unknown option: '$1'");
    command.getErr().println("locospeed: " + Place.printable(cause) + ". " + remedy);
    return ExitStatus.BAD_INPUT;
  }

  private int failure(Exception error, PrintWriter err) {
    int status =
        error instanceof InputException
            ? ExitStatus.BAD_INPUT
            : error instanceof OutputException || error instanceof LinkException
                ? ExitStatus.LINK_OR_DISK
                : ExitStatus.FAILED;
    boolean expected = status != ExitStatus.FAILED || error instanceof ImpossibleJourney;
    String message =
        error instanceof LawFailure
            ? Status.LAW_FAILED.detail() + ": " + error.getMessage() + "."
            : expected
                ? String.valueOf(error.getMessage())
                : "internal error: " + error + ". Please report it, with the output of --verbose.";
    err.println("locospeed: " + Place.printable(display.shown().text(message)));
    if (verbose) {
      error.printStackTrace(err);
    }
    return status;
  }

  /** What {@code --version} prints. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"locospeed " + Release.version()};
    }
  }
}
