package io.locospeed.files;

import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * One scenario value that the command line sets.
 *
 * @param option the option as it was typed, for messages
 * @param key with dots between the levels, and numbers from 0 for the entries of a list
 * @param value as YAML
 */
public record Setting(String option, String key, String value) {

  /** From the {@code KEY=VALUE} of {@code --set}. */
  public static Setting parse(String text) {
    int equals = text.indexOf('=');
    if (equals <= 0) {
      throw Source.file("--set " + Place.printable(text))
          .whole()
          .error("this sets nothing", "Write KEY=VALUE, as in plant.mass_scale=1.2.");
    }
    String key = text.substring(0, equals).strip();
    return new Setting("--set " + key.replace('/', '.'), key, text.substring(equals + 1));
  }

  Node applyTo(Node root) {
    return set(root, List.of(key.split("\\.", -1)));
  }

  private Node set(Node node, List<String> path) {
    // With no folder in this name, a file that the value names is found from the working folder.
    Place place = Source.file(option).whole();
    if (path.isEmpty()) {
      return Documents.value(node.name(), value, place.source());
    }
    // The keys of a locomotive reach a multiple unit too.
    String step =
        path.get(0).equals("locomotive") && node.isMap() && node.has("multiple_unit")
            ? "multiple_unit"
            : path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node.isList()) {
      List<Node> items = new ArrayList<>(node.items());
      if (!step.matches("\\d{1,9}") || Integer.parseInt(step) >= items.size()) {
        throw place.error(
            node.name() + " has no entry " + Place.quote(step),
            "It has " + items.size() + ", counted from 0.");
      }
      items.set(Integer.parseInt(step), set(items.get(Integer.parseInt(step)), rest));
      return Node.list(node.name(), node.place(), items);
    }
    if (!node.isMap() && !node.isEmpty()) {
      throw place.error(node.name() + " has no keys under it", "Set it as a whole.");
    }
    Node child = set(node.fields().getOrDefault(step, Node.scalar(step, place, null)), rest);
    return node.with(step, child);
  }
}
