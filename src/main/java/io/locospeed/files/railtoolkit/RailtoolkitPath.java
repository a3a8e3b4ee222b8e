package io.locospeed.files.railtoolkit;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A railtoolkit running path: rows in 2022.05, objects in 2024.07. The last row is the end. */
public final class RailtoolkitPath {
  private static final List<String> VERSIONS = List.of("2022.05", "2024.07");
  private static final List<String> PATH_KEYS =
      List.of("name", "id", "UUID", "description", "points_of_interest", "characteristic_sections");

  private RailtoolkitPath() {}

  /** Checks the keys that every railtoolkit file has, beside its own. */
  static void checkSchema(Node root, Inputs inputs, String... ownKeys) {
    root.expecting(
        Stream.concat(Stream.of("schema", "schema_version"), Stream.of(ownKeys)).toList(), inputs);
    Node version = root.get("schema_version");
    if (!VERSIONS.contains(version.text())) {
      throw version.error(
          "schema_version " + Place.quote(version.text()) + " is not known",
          "Convert the file to " + String.join(" or ", VERSIONS) + ".");
    }
  }

  public static RouteDraft read(Node root, String id, Inputs inputs) {
    checkSchema(root, inputs, "paths");
    Node path = Selection.pick(root.get("paths"), id, inputs).expecting(PATH_KEYS, inputs);
    Node list = path.get("characteristic_sections");
    List<Node> rows = list.items().stream().map(row -> asObject(row, inputs)).toList();
    if (rows.size() < 2) {
      throw list.error("a path needs two sections or more", "Add a row for its end.");
    }
    String name = path.text("name", path.text("description", path.get("id").text()));
    RouteDraft draft = new RouteDraft(path.place(), name);
    draft.falling = position(rows.get(rows.size() - 1)) < position(rows.get(0));
    double limitMps = rows.get(0).number("speed", Quantities.SPEED);
    double gradient = 0;
    for (int i = 0; i + 1 < rows.size(); i++) {
      Node row = rows.get(i);
      double fromM = position(row);
      double toM = position(rows.get(i + 1));
      if (draft.falling ? toM >= fromM : toM <= fromM) {
        throw rows.get(i + 1)
            .error(
                "the position " + RouteDraft.metres(toM) + " overlaps the section before it",
                "Keep the rows in order, and give each position once.");
      }
      limitMps = row.find("speed").map(n -> n.number(Quantities.SPEED)).orElse(limitMps);
      gradient = row.find("resistance").map(n -> n.number(Quantities.GRADIENT)).orElse(gradient);
      draft.addListed(draft.limits, new Stretch(row.place(), fromM, toM, limitMps));
      draft.addListed(draft.gradients, new Stretch(row.place(), fromM, toM, gradient));
    }
    return draft;
  }

  private static Node asObject(Node row, Inputs inputs) {
    if (row.isMap()) {
      return row.expecting(List.of("position", "speed", "resistance", "track"), inputs);
    }
    Map<String, Node> fields = new LinkedHashMap<>();
    row.row("position", "speed", "resistance").forEach(value -> fields.put(value.name(), value));
    return Node.map(row.name(), row.place(), fields);
  }

  private static double position(Node row) {
    return row.number("position", Quantities.POSITION);
  }
}
