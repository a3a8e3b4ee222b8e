package io.locospeed.testing;

import io.locospeed.route.Curve;
import io.locospeed.route.Geometry;
import io.locospeed.route.Journey;
import io.locospeed.route.KmPosts;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Signal;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.List;

/** Builds a synthetic line from zero, in km/h and ‰. */
public final class Line {
  private final double endM;
  private final double limitKmh;
  private final List<Stop> stops = new ArrayList<>();
  private final List<Section> gradients = new ArrayList<>();
  private final List<Section> restrictions = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();
  private final List<Section> tunnels = new ArrayList<>();
  private final List<Section> neutral = new ArrayList<>();
  private final List<Signal> signals = new ArrayList<>();

  public Line(double endM, double limitKmh) {
    this.endM = endM;
    this.limitKmh = limitKmh;
  }

  public Line slope(double fromM, double toM, double permil) {
    gradients.add(new Section(fromM, toM, permil / 1000));
    return this;
  }

  public Line slope(double permil) {
    return slope(0, endM, permil);
  }

  public Line restrict(double fromM, double toM, double kmh) {
    restrictions.add(new Section(fromM, toM, kmh / 3.6));
    return this;
  }

  public Line stop(double atM, double dwellS) {
    stops.add(new Stop("", atM, dwellS));
    return this;
  }

  public Line curve(double fromM, double toM, double radiusM) {
    curves.add(new Curve(fromM, toM, 1 / radiusM, 1 / radiusM));
    return this;
  }

  public Line tunnel(double fromM, double toM) {
    tunnels.add(new Section(fromM, toM, 30));
    return this;
  }

  public Line neutral(double fromM, double toM) {
    neutral.add(new Section(fromM, toM, 1));
    return this;
  }

  public Line signal(Signal signal) {
    signals.add(signal);
    return this;
  }

  public Route route() {
    return route(null);
  }

  public Route route(Geometry geometry) {
    List<Stop> all = new ArrayList<>(stops);
    all.add(0, Stop.unnamed(0));
    all.add(Stop.unnamed(endM));
    List<Section> limits = List.of(new Section(0, endM, limitKmh / 3.6));
    return new Route(
        "line",
        all,
        limits,
        gradients,
        curves,
        tunnels,
        restrictions,
        signals,
        neutral,
        geometry,
        List.of(),
        KmPosts.PLAIN,
        List.of());
  }

  public Journey up() {
    return Journey.whole(route());
  }

  public Journey down() {
    return Journey.between(route(), Stop.unnamed(endM), Stop.unnamed(0));
  }
}
