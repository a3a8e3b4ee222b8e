package io.locospeed.files.sfera;

import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.XmlElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Some SFERA messages that are read together, and what the user is told about them. */
final class SferaMessages {
  final Inputs inputs;

  private final List<XmlElement> roots = new ArrayList<>();
  private final Set<String> warnings = new HashSet<>();

  SferaMessages(List<Source> sources, Inputs inputs) {
    this.inputs = inputs;
    for (Source source : new LinkedHashSet<>(sources)) {
      XmlElement root = XmlElement.read(source, inputs);
      if (!root.name().startsWith("SFERA_")) {
        throw source
            .whole()
            .error(
                "it is XML, but no SFERA message: its root is " + Place.quote(root.name()),
                root.name().equals("gpx")
                    ? "Make a route from it with 'survey'."
                    : "Give a SFERA message, a table or YAML.");
      }
      for (XmlElement error : root.all("G2B_Error")) {
        String says =
            error.all("AdditionalInfo").stream()
                .min(Comparator.comparing(info -> !info.text("language").equals("en")))
                .map(info -> ": " + Place.printable(info.text("text")).replaceFirst("\\.$", ""))
                .orElse("");
        throw error
            .place()
            .error(
                "the message is an error reply, with the code "
                    + Place.printable(error.text("errorCode"))
                    + says,
                "Ask its sender for the profiles again.");
      }
      roots.add(root);
    }
  }

  Source source() {
    return roots.get(0).place().source();
  }

  List<XmlElement> all(String pattern) {
    return roots.stream().flatMap(root -> root.all(pattern).stream()).toList();
  }

  /** The profiles of one kind, of which there must be some. */
  List<XmlElement> required(String name) {
    List<XmlElement> found = all(name);
    if (found.isEmpty()) {
      throw source()
          .whole()
          .error("it has no " + name, "Name the file with that too, after a comma.");
    }
    return found;
  }

  /** A long journey repeats its elements, so each warning is given only at its first place. */
  void warn(XmlElement element, String cause, String remedy) {
    String text = cause + ". " + remedy;
    if (warnings.add(text)) {
      inputs.warn(element.place(), text);
    }
  }
}
