package io.locospeed.route;

import io.locospeed.physics.CurveFormula;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import java.util.ArrayList;
import java.util.List;

/** A curve whose signed curvature, 1 ÷ radius, changes linearly from its start to its end. */
public record Curve(double fromM, double toM, double startPerM, double endPerM) {
  /** A transition is cut into arcs this long, since resistance is not linear in curvature. */
  private static final double ARC_M = 5;

  private static final int MAX_ARCS = 100;

  public Curve {
    Numbers.require(fromM < toM, "a curve must end after it starts");
  }

  public double leastRadiusM() {
    return 1 / Math.max(Math.abs(startPerM), Math.abs(endPerM));
  }

  /** The curve's resistance in N/kg, as sections. */
  List<Section> resistance(CurveFormula formula) {
    double lengthM = toM - fromM;
    int arcs = startPerM == endPerM ? 1 : (int) Math.min(MAX_ARCS, Math.ceil(lengthM / ARC_M));
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i < arcs; i++) {
      double curvature = startPerM + (endPerM - startPerM) * (i + 0.5) / arcs;
      sections.add(
          new Section(
              fromM + lengthM * i / arcs,
              i == arcs - 1 ? toM : fromM + lengthM * (i + 1) / arcs,
              formula.danPerT(1 / Math.abs(curvature)) * Units.DAN_PER_T));
    }
    return sections;
  }
}
