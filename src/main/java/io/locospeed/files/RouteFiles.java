package io.locospeed.files;

import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.linetable.RouteTable;
import io.locospeed.files.railtoolkit.RailtoolkitPath;
import io.locospeed.files.sfera.Sfera;
import io.locospeed.files.table.Table;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.XmlElement;
import io.locospeed.files.ttobench.TtoBenchTrack;
import io.locospeed.route.Journey;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a route in any of its formats, told apart by content. */
public final class RouteFiles {
  /** YAML or JSON has a line that starts with one of these. A table does not. */
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "\\A\\s*[{%]|^\\h*[\"']?(format|format_version|schema|paths|stops|limits|trains|locomotive|timing points)[\"']?\\h*:(\\s|$)",
          Pattern.MULTILINE);

  private static final Pattern JSON_LINES = Pattern.compile("\\s*\\{.*\\}\\s*\\n\\{");

  /** No route file starts with a list of plain values. */
  private static final Pattern JSON_COLUMNS =
      Pattern.compile(
          "\\s*\\{\\s*\"(?!stops|limits|paths|gradients|curves)[^\"]*\"\\s*:\\s*\\[\\s*[-\\d\"]");

  private RouteFiles() {}

  /** The whole route, from the first stop in the file to the last. */
  public static Journey read(Source source, Inputs inputs) {
    return draft(source, TableChoice.NONE, inputs).build(inputs);
  }

  /** The same, but the route need not have speed limits. */
  public static Journey readProfile(Source source, TableChoice choice, Inputs inputs) {
    return draft(source, choice, inputs).withAnyLimit().build(inputs);
  }

  static RouteDraft draft(Source source, TableChoice choice, Inputs inputs) {
    Selection selection = Selection.of(source, inputs);
    if (isXml(selection.source(), inputs)) {
      return Sfera.route(List.of(selection.source()), null, inputs);
    }
    if (isTable(selection.source(), inputs)) {
      RouteDraft draft = new RouteDraft(selection.source().whole(), source.fileName());
      RouteTable.read(selection, choice, draft, inputs);
      return draft.inMetres();
    }
    return draft(Documents.read(selection.source(), inputs), selection.id(), choice, inputs);
  }

  static boolean isXml(Source source, Inputs inputs) {
    return !Documents.isKnown(source, inputs) && XmlElement.isXml(source, inputs);
  }

  static boolean isTable(Source source, Inputs inputs) {
    if (Documents.isKnown(source, inputs)) {
      return false;
    }
    if (Table.isPacked(inputs.bytes(source))) {
      return true;
    }
    String text = Decoder.read(source, inputs.copy());
    return JSON_LINES.matcher(text).lookingAt()
        || JSON_COLUMNS.matcher(text).lookingAt()
        || (!text.isBlank() && !DOCUMENT.matcher(text).find());
  }

  static RouteDraft draft(Node root, String id, TableChoice choice, Inputs inputs) {
    if (!root.has("profile") && choice.picks()) {
      throw root.error(
          "this route is no table, so it has no sheets or rows to choose",
          "Leave out --sheet and --where.");
    }
    if (root.has("format") || root.has("limits") || root.has("profile")) {
      return RouteYaml.read(root, choice, inputs);
    }
    if (root.has("paths") || root.text("schema", "").contains("running-path")) {
      return RailtoolkitPath.read(root, id, inputs);
    }
    if (root.has("speed limits") || root.has("stops")) {
      return TtoBenchTrack.read(root, inputs);
    }
    boolean train = root.has("trains") || root.has("mass");
    throw root.error(
        train ? "this is a train, not a route" : "this is not a route file",
        "Give a locospeed route, a TTOBench track, a railtoolkit path or a CSV table.");
  }
}
