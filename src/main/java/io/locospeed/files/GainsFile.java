package io.locospeed.files;

import io.locospeed.control.law.Gains;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Numbers;

/** The gains that {@code tune} writes, and that a scenario names under {@code controller.gains}. */
public final class GainsFile {
  public static final String NAME = "gains.yaml";
  private static final String FORMAT = "locospeed-gains";
  private static final int VERSION = 1;

  private GainsFile() {}

  static Gains read(Source source, Inputs inputs) {
    Node root = Documents.read(source, inputs);
    Documents.checkFormat(root, FORMAT, VERSION);
    root.only("format", "format_version", "kp_per_s", "ki_per_s2");
    return new Gains(
        root.number("kp_per_s", ControllerYaml.KP), root.number("ki_per_s2", ControllerYaml.KI));
  }

  public static String yaml(String comment, Gains gains) {
    return "# %s\nformat: %s\nformat_version: %s\nkp_per_s: %s\nki_per_s2: %s\n"
        .formatted(
            Place.printable(comment),
            FORMAT,
            VERSION,
            Numbers.plain(gains.kpPerS()),
            Numbers.plain(gains.kiPerS2()));
  }
}
