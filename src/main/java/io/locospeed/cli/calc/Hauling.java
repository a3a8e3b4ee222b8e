package io.locospeed.cli.calc;

import io.locospeed.calc.Method;
import io.locospeed.cli.NumberOption;
import io.locospeed.files.RouteFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.table.TableChoice;
import io.locospeed.files.text.Documents;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.physics.Body;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import io.locospeed.route.Direction;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A train as the calculations see it.
 *
 * @param unit one locomotive, and how many there are
 * @param multipleUnit whether it runs with no wagons
 */
record Hauling(Train train, Body unit, boolean multipleUnit) {
  /** The İzmir study's container wagon. */
  private static final double WAGON_T = 35.5;

  private static final double WAGON_M = 18.5;
  private static final int WAGONS = 40;

  /** Assumed for a format that does not count axles. */
  private static final double ASSUMED_AXLE_T = 20;

  static Hauling read(String file, Inputs inputs) {
    Source source = inputs.given(file);
    Train train = TrainFiles.read(source, inputs);
    List<Vehicles> powered = train.consist().vehicles().stream().filter(Vehicles::powered).toList();
    Vehicles first = powered.get(0);
    int count = powered.stream().mapToInt(Vehicles::count).sum();
    double massKg = train.consist().part(true).massKg() / count;
    int axles =
        first.axles() > 0 ? first.axles() : (int) Math.ceil(massKg / Units.TONNE / ASSUMED_AXLE_T);
    if (first.axles() == 0) {
      inputs.notice(
          Source.file(file).whole(), "it does not count its axles, so " + axles + " are assumed.");
    }
    boolean multipleUnit =
        first.axles() == 0
            || (Documents.isKnown(source, inputs)
                && Documents.read(source, inputs).has("multiple_unit"));
    return new Hauling(
        train, new Body(massKg, axles, first.lengthM(), first.areaM2(), count), multipleUnit);
  }

  /**
   * The same locomotives with other wagons. With none given, the file's stay, or else the İzmir
   * study's come.
   */
  Hauling withWagons(@Nullable String count, @Nullable String massT, Inputs inputs) {
    List<Vehicles> vehicles = train.consist().vehicles();
    Optional<Vehicles> own = vehicles.stream().filter(v -> !v.powered()).findFirst();

    if (count == null && massT == null && (own.isPresent() || multipleUnit)) {
      return this;
    }
    int wagons =
        NumberOption.whole("--wagons", count, 0, 1000, own.map(Vehicles::count).orElse(WAGONS));
    double massKg =
        NumberOption.of(
                "--wagon-mass",
                massT,
                OptionValues.MASS,
                own.map(v -> v.massKg() / Units.TONNE).orElse(WAGON_T))
            * Units.TONNE;
    double lengthM = own.map(Vehicles::lengthM).orElse(WAGON_M);
    List<Vehicles> all = new ArrayList<>(vehicles.stream().filter(Vehicles::powered).toList());
    if (wagons > 0) {
      Body body = new Body(massKg, 4, lengthM, Body.ASSUMED_AREA_M2, wagons);
      all.add(Vehicles.of(false, body, Method.TCDD.wagons().of(body)));
    }
    inputs.notice(
        "With %s wagons of %s t and %s m. Change them with --wagons and --wagon-mass."
            .formatted(wagons, Numbers.plain(massKg / Units.TONNE), Numbers.plain(lengthM)));
    return new Hauling(train.withConsist(train.consist().withVehicles(all)), unit, multipleUnit);
  }

  int wagons() {
    return train.consist().vehicles().stream()
        .filter(v -> !v.powered())
        .mapToInt(Vehicles::count)
        .sum();
  }

  /** A whole line, each way. It need not have speed limits. */
  static List<Journey> bothWays(String routeFile, TableChoice table, Inputs inputs) {
    Route route = RouteFiles.readProfile(inputs.given(routeFile), table, inputs).route();
    Journey up =
        new Journey(
            route,
            List.of(
                end(route.stops().get(0), route.startM()),
                end(route.stops().get(route.stops().size() - 1), route.endM())));
    return List.of(up, up.reversed());
  }

  private static Stop end(Stop nearest, double atM) {
    return nearest.positionM() == atM ? nearest : Stop.unnamed(atM);
  }

  static String direction(Journey journey) {
    return journey.direction() == Direction.UP ? "up" : "down";
  }
}
