package io.locospeed.files.ttobench;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.PlacedStop;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.physics.Units;
import io.locospeed.route.Stop;
import java.util.List;
import java.util.Map;

/** A TTOBench track. Its last stop is the end of the line. */
public final class TtoBenchTrack {
  private static final List<String> KEYS =
      List.of(
          "metadata",
          "altitude",
          "stops",
          "speed limits",
          "gradients",
          "curvatures",
          "tunnels",
          "ETCS braking data");

  private TtoBenchTrack() {}

  public static RouteDraft read(Node root, Inputs inputs) {
    root.expecting(KEYS, inputs);
    RouteDraft draft = new RouteDraft(root.place(), TtoBenchUnits.name(root));
    Node stops = root.get("stops");
    Quantity position =
        TtoBenchUnits.quantity(stops.get("unit"), TtoBenchUnits.LENGTH, Quantities.POSITION);
    for (Node stop : stops.get("values").items()) {
      double atM = stop.number(position);
      if (atM <= draft.endM) {
        throw stop.error("the stops do not rise", "Sort them, and give each once.");
      }
      draft.stops.add(new PlacedStop(stop.place(), Stop.unnamed(atM)));
      draft.endM = atM;
    }
    if (draft.stops.size() < 2) {
      throw stops.error("there are fewer than two stops", "Give the start and the end.");
    }
    steps(root.get("speed limits"), "velocity", Units.SPEEDS, Quantities.SPEED, draft.limits);
    root.find("gradients")
        .ifPresent(
            t -> steps(t, "slope", TtoBenchUnits.SLOPE, Quantities.GRADIENT, draft.gradients));
    root.find("curvatures").ifPresent(table -> curves(table, draft));
    root.find("tunnels").ifPresent(table -> tunnels(table, draft));
    return draft;
  }

  private static void steps(
      Node table, String column, Map<String, Double> kind, Quantity ours, List<Stretch> into) {
    Quantity position = length(table, "position", Quantities.POSITION);
    Quantity value = TtoBenchUnits.column(table, column, kind, ours);
    for (Node item : table.get("values").items()) {
      List<Node> row = item.row("position", column);
      into.add(
          new Stretch(
              item.place(),
              row.get(0).number(position),
              RouteDraft.OPEN,
              row.get(1).number(value)));
    }
  }

  private static void curves(Node table, RouteDraft draft) {
    Quantity position = length(table, "position", Quantities.POSITION);
    Quantity start = length(table, "radius at start", Quantities.RADIUS);
    Quantity end = length(table, "radius at end", Quantities.RADIUS);
    for (Node item : table.get("values").items()) {
      List<Node> row = item.row("position", "radius at start", "radius at end");
      draft.curvatures.add(
          new Stretch(
              item.place(),
              row.get(0).number(position),
              RouteDraft.OPEN,
              curvature(row.get(1), start),
              curvature(row.get(2), end)));
    }
  }

  private static double curvature(Node radius, Quantity quantity) {
    return radius.text().matches("(?i)[-+]?inf(inity)?")
        ? 0
        : Quantities.curvature(radius.number(), quantity, radius.name(), radius.place());
  }

  private static void tunnels(Node table, RouteDraft draft) {
    Quantity position = length(table, "position", Quantities.POSITION);
    Quantity length = length(table, "length", Quantities.POSITION.from(1));
    Quantity area =
        TtoBenchUnits.column(table, "cross section", TtoBenchUnits.AREA, Quantities.TUNNEL_AREA);
    for (Node item : table.get("values").items()) {
      List<Node> row = item.row("position", "length", "cross section");
      double fromM = row.get(0).number(position);
      // Rounded, or a tunnel that ends where the next starts could overlap it by a hair.
      double toM = Math.rint((fromM + row.get(1).number(length)) * 1e6) / 1e6;
      draft.tunnels.add(new Stretch(item.place(), fromM, toM, row.get(2).number(area)));
    }
  }

  private static Quantity length(Node table, String column, Quantity ours) {
    return TtoBenchUnits.column(table, column, TtoBenchUnits.LENGTH, ours);
  }
}
