package io.locospeed.cli;

import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.Source;
import io.locospeed.files.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** {@code --tolerance}. */
final class ToleranceOption {
  @Option(
      names = "--tolerance",
      paramLabel = "COLUMN=VALUE",
      description =
          "The most by which a column may differ. May be repeated. With any, only those named are judged.")
  private List<String> given = new ArrayList<>();

  boolean isGiven() {
    return !given.isEmpty();
  }

  /** Each tolerance by its name, which has to be among those known. */
  Map<String, Double> among(Collection<String> known) {
    Map<String, Double> tolerances = new LinkedHashMap<>();
    for (String text : given) {
      Place place = Source.file("--tolerance " + text).whole();
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw place.error("this names no column", "Write COLUMN=VALUE, as in force_kn=5.");
      }
      String name = parts[0].strip();
      if (!known.contains(name)) {
        throw place.error(
            Place.quote(name) + " is not something that both sides have",
            Spelling.remedy(name, known));
      }
      tolerances.put(
          name, Node.scalar("the tolerance", place, parts[1]).number(Quantity.of("", 1, 0, 1e12)));
    }
    return tolerances;
  }
}
