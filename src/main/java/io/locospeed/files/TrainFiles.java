package io.locospeed.files;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.Selection;
import io.locospeed.files.railtoolkit.RailtoolkitTrain;
import io.locospeed.files.sfera.Sfera;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Source;
import io.locospeed.files.ttobench.TtoBenchTrain;
import io.locospeed.physics.AdhesionLaw;
import io.locospeed.rollingstock.Train;

/** Reads a train in any of its formats, told apart by content. */
public final class TrainFiles {
  private TrainFiles() {}

  public static Train read(Source source, Inputs inputs) {
    Selection selection = Selection.of(source, inputs);
    if (RouteFiles.isXml(selection.source(), inputs)) {
      return named(Sfera.train(selection.source(), inputs), inputs);
    }
    return read(Documents.read(selection.source(), inputs), selection.id(), inputs);
  }

  /** A law of the catalogue by its id, or a constant. */
  public static AdhesionLaw adhesionLaw(Node node) {
    return node.isNumber()
        ? AdhesionLaw.constant(node.number(Quantities.ADHESION))
        : node.choice(AdhesionLaw.ALL, AdhesionLaw::id);
  }

  static Train read(Node root, String id, Inputs inputs) {
    return named(inAnyFormat(root, id, inputs), inputs);
  }

  private static Train named(Train train, Inputs inputs) {
    inputs.named(train.name());
    return train;
  }

  private static Train inAnyFormat(Node root, String id, Inputs inputs) {
    if (root.has("format")
        || root.has("locomotive")
        || root.has("multiple_unit")
        || root.has("base")) {
      return TrainYaml.read(root, inputs);
    }
    if (root.has("trains") || root.has("vehicles") || root.text("schema", "").contains("rolling")) {
      return RailtoolkitTrain.read(root, id, inputs);
    }
    if (root.has("mass") || root.has("max traction force")) {
      return TtoBenchTrain.read(root, inputs);
    }
    boolean route = root.has("paths") || root.has("stops");
    throw root.error(
        route ? "this is a route, not a train" : "this is not a train file",
        "Give a locospeed train, a TTOBench train or railtoolkit rolling stock.");
  }
}
