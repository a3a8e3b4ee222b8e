package io.locospeed.profile;

import io.locospeed.rollingstock.Train;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;

/** The speed limit that binds a train, over the travel position of its head. For one thread. */
public final class SpeedLimits {
  private final double[] fromM;
  private final double[] limitMps;
  private final Cursor cursor;

  /** The lowest of overlapping sections, and never more than the top speed. */
  private SpeedLimits(List<Section> sections, double topMps) {
    List<Section> waiting = new ArrayList<>(sections);
    waiting.add(new Section(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, topMps));
    waiting.sort(Comparator.comparingDouble(Section::fromM));
    double[] edges =
        waiting.stream()
            .flatMapToDouble(section -> DoubleStream.of(section.fromM(), section.toM()))
            .filter(edge -> edge < Double.POSITIVE_INFINITY)
            .sorted()
            .toArray();
    double[] values = new double[edges.length];
    PriorityQueue<Section> active = new PriorityQueue<>(Comparator.comparingDouble(Section::value));
    int next = 0;
    int count = 0;
    for (double edge : edges.clone()) {
      while (next < waiting.size() && waiting.get(next).fromM() <= edge) {
        active.add(waiting.get(next++));
      }
      while (active.element().toM() <= edge) {
        active.remove();
      }
      if (count == 0 || values[count - 1] != active.element().value()) {
        edges[count] = edge;
        values[count++] = active.element().value();
      }
    }
    fromM = Arrays.copyOf(edges, count);
    limitMps = Arrays.copyOf(values, count);
    cursor = new Cursor(fromM);
  }

  /** Each limit holds from the head entering it to the tail leaving it. */
  public static SpeedLimits of(Journey journey, Train train) {
    return of(journey, train, Margins.NONE);
  }

  /** The limits that a controller aims at: a little lower, and a little longer at both ends. */
  public static SpeedLimits of(Journey journey, Train train, Margins margins) {
    return of(journey.limits(), train, margins);
  }

  static SpeedLimits of(List<Section> limits, Train train, Margins margins) {
    List<Section> sections = new ArrayList<>();
    for (Section limit : limits) {
      double spareM = margins.spareM(Math.min(limit.value(), train.maxSpeedMps()));
      sections.add(
          new Section(
              limit.fromM() - spareM,
              limit.toM() + train.consist().lengthM() + spareM,
              margins.below(limit.value())));
    }
    return new SpeedLimits(sections, margins.below(train.maxSpeedMps()));
  }

  /** The lowest of overlapping limits at each place between two positions, end to end. */
  public static List<Section> lowest(List<Section> limits, double startM, double endM) {
    return new SpeedLimits(limits, Double.POSITIVE_INFINITY).between(startM, endM);
  }

  /** The places where the limit changes. */
  public DoubleStream edgesM() {
    return DoubleStream.of(fromM);
  }

  public double at(double travelM) {
    return limitMps[cursor.seek(travelM)];
  }

  /** The limits between two positions, end to end. */
  List<Section> between(double startM, double endM) {
    List<Section> sections = new ArrayList<>();
    for (int i = cursor.seek(startM); i < fromM.length && fromM[i] < endM; i++) {
      double toM = i + 1 < fromM.length ? Math.min(endM, fromM[i + 1]) : endM;
      sections.add(new Section(Math.max(startM, fromM[i]), toM, limitMps[i]));
    }
    return sections;
  }
}
