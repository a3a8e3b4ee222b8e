package io.locospeed.files;

import io.locospeed.files.out.Decimals;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.YamlText;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Units;
import java.util.stream.Collectors;

/**
 * Writes a train file: a measured mass and resistance, over a copy of the train that was nominal.
 */
public final class MeasuredTrainFile {
  public static final String NAME = "train.yaml";

  private MeasuredTrainFile() {}

  public static String of(String name, double massKg, Davis resistance, Node nominal) {
    Node base = nominal;
    while (base.has("base")) {
      base = base.get("base");
    }
    StringBuilder text = new StringBuilder();
    text.append(
        """
        # The mass and the running resistance were fitted to a log. All else is the nominal train, under 'base'.
        format: %s
        format_version: %s
        name: %s

        mass_t: %s
        resistance:
          a_n: %s
          b_n_per_mps: %s
          c_n_per_mps2: %s

        base:"""
            .formatted(
                TrainYaml.FORMAT,
                TrainYaml.VERSION,
                YamlText.quoted(name),
                Decimals.of(massKg / Units.TONNE, 2),
                Decimals.of(resistance.aN(), 1),
                Decimals.of(resistance.bNPerMps(), 3),
                Decimals.of(resistance.cNPerMps2(), 4)));
    block(base, "  ", text);
    return text.append('\n').toString();
  }

  private static void block(Node node, String indent, StringBuilder text) {
    if (node.isMap() && !node.fields().isEmpty()) {
      node.fields()
          .forEach(
              (key, value) ->
                  block(
                      value,
                      indent + "  ",
                      text.append('\n').append(indent).append(scalar(key)).append(':')));
    } else if (node.isList()
        && node.items().stream().anyMatch(item -> item.isMap() || item.isList())) {
      node.items()
          .forEach(
              item -> block(item, indent + "  ", text.append('\n').append(indent).append('-')));
    } else if (node.isList()) {
      text.append(
          node.items().stream()
              .map(MeasuredTrainFile::value)
              .collect(Collectors.joining(", ", " [", "]")));
    } else {
      text.append(' ').append(node.isMap() ? "{}" : value(node));
    }
  }

  private static String value(Node node) {
    return node.isEmpty() ? "null" : scalar(node.text());
  }

  private static String scalar(String text) {
    return text.matches("-?\\w[\\w. /()^-]*") && !text.equalsIgnoreCase("null")
        ? text
        : YamlText.quoted(text);
  }
}
