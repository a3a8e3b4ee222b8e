package io.locospeed.files;

import io.locospeed.control.law.Gains;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;

/** The gains that {@code tune} writes, and that a scenario names under {@code controller.gains}. */
public final class GainsFile {
  public static final String NAME = "gains.yaml";
  public static final Keys KEYS = Keys.file("locospeed-gains", 1);
  private static final Key<Double> KP =
      KEYS.required(
          "kp_per_s",
          ControllerYaml.KP,
          "The proportional gain, from speed error to acceleration.");
  private static final Key<Double> KI =
      KEYS.required("ki_per_s2", ControllerYaml.KI, "The integral gain.");

  private GainsFile() {}

  static Gains read(Source source, Inputs inputs) {
    Node root = KEYS.checked(Documents.read(source, inputs));
    return new Gains(KP.of(root), KI.of(root));
  }

  public static String yaml(String comment, Gains gains) {
    return "# %s\nformat: %s\nformat_version: %s\nkp_per_s: %s\nki_per_s2: %s\n"
        .formatted(
            Place.printable(comment),
            KEYS.format(),
            KEYS.version(),
            Numbers.plain(gains.kpPerS()),
            Numbers.plain(gains.kiPerS2()));
  }
}
