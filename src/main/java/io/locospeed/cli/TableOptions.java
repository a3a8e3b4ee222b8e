package io.locospeed.cli;

import io.locospeed.files.Setting;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.YamlText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which part of a table to read, and in which character set. */
public final class TableOptions {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook. A route may have several.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "HEADER=VALUE",
      description = "Read only the rows of a table that have this value. May be repeated.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A table's character set, such as GBK; detected by default.")
  private @Nullable String encoding;

  public TableChoice choice() {
    return TableChoice.of(
        nodes("--sheet", sheets),
        nodes("--where", where),
        Node.scalar("the encoding", Source.file("--encoding").whole(), encoding));
  }

  private static List<Node> nodes(String option, List<String> texts) {
    return texts.stream()
        .map(text -> Node.scalar(option, Source.file(option).whole(), text))
        .toList();
  }

  /** The same as settings of a scenario, which a recording can carry. */
  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    ScenarioOptions.add(settings, "--sheet", "table.sheets", list(sheets));
    ScenarioOptions.add(settings, "--where", "table.where", list(where));
    ScenarioOptions.add(
        settings,
        "--encoding",
        "table.encoding",
        encoding == null ? null : YamlText.quoted(encoding));
    return settings;
  }

  private static @Nullable String list(List<String> texts) {
    return texts.isEmpty()
        ? null
        : texts.stream().map(YamlText::quoted).collect(Collectors.joining(", ", "[", "]"));
  }
}
