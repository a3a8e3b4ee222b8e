package io.locospeed.cli;

import io.locospeed.files.out.ShownUnits;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.physics.UnitSystem;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The units of what people read. Every command has this option, and it overrides a scenario's. */
public final class DisplayOption {
  @Option(
      names = "--units",
      paramLabel = "metric|us|uk",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The units of the terminal, the reports and the displays.")
  private @Nullable String given;

  private Inputs read = new Inputs();

  public static DisplayOption of(CommandSpec command) {
    return command.root().commandLine().<Main>getCommand().display;
  }

  /** Takes the units and the names of whichever scenario is read through these inputs. */
  public DisplayOption following(Inputs inputs) {
    read = inputs;
    return this;
  }

  @Nullable String given() {
    return given;
  }

  /** Refuses an unknown word before any work is done. */
  UnitSystem system() {
    return given == null
        ? read.units()
        : Node.scalar("--units", Source.file("--units").whole(), given)
            .choice(List.of(UnitSystem.values()), UnitSystem::label);
  }

  public ShownUnits shown() {
    return system() == UnitSystem.METRIC
        ? ShownUnits.METRIC
        : new ShownUnits(system(), read.names(), read.posts());
  }
}
