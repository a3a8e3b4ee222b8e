package io.locospeed.files.draft;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A file, and one of the trains or paths in it: {@code lines.yaml#north}.
 *
 * @param id empty where none is named
 */
public record Selection(Source source, String id) {
  public static Selection of(Source source, Inputs inputs) {
    int hash = source.name().lastIndexOf('#');

    if (hash <= 0 || inputs.exists(source)) {
      return new Selection(source, "");
    }
    return new Selection(
        Source.file(source.name().substring(0, hash)), source.name().substring(hash + 1));
  }

  /** The entry of a list that has this id, or the first one. */
  public static Node pick(Node list, String id, Inputs inputs) {
    Map<String, Node> entries = byId(list);
    if (entries.isEmpty()) {
      throw list.error(list.name() + " is empty", "Add an entry.");
    }
    String first = entries.keySet().iterator().next();
    if (id.isEmpty() && entries.size() > 1) {
      inputs.notice(
          list.place(),
          "there are %s %s, and the first, %s, was taken. Add #ID to the file's name for another."
              .formatted(entries.size(), list.name(), Place.quote(first)));
    }
    Node entry = entries.get(id.isEmpty() ? first : id);
    if (entry == null) {
      throw list.error(
          list.name() + " has no " + Place.quote(id), Spelling.remedy(id, entries.keySet()));
    }
    return entry;
  }

  public static Map<String, Node> byId(Node list) {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (Node entry : list.items()) {
      Node id = entry.get("id");
      if (entries.put(id.text(), entry) != null) {
        throw id.error("the id " + Place.quote(id.text()) + " is used twice", "Give each its own.");
      }
    }
    return entries;
  }
}
