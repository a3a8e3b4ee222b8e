package io.locospeed.files.sfera;

import io.locospeed.files.Quantities;
import io.locospeed.files.RailtoolkitTrain;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.XmlElement;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The train of a SFERA message. The format gives no brake force, so one is assumed. */
final class SferaTrain {
  private static final List<String> NEEDED =
      List.of(
          "trainWeight",
          "trainLength",
          "trainMaxSpeed",
          "rolloutCoefficientA",
          "rolloutCoefficientB",
          "rolloutCoefficientC");
  private static final double ASSUMED_DECEL_MPS2 = 0.5;
  private static final double ASSUMED_MASS_FACTOR = 0.06;

  private SferaTrain() {}

  static Train read(SferaMessages messages, Inputs inputs) {
    XmlElement train = messages.profile("TrainCharacteristics", "TC_Status");
    XmlElement features = train.all("TC_Features").stream().findFirst().orElse(train);
    List<Node> points =
        features.all("TractionForceCurve").stream()
            .limit(1)
            .flatMap(curve -> curve.all(".*").stream())
            .map(SferaTrain::point)
            .toList();
    List<String> missing =
        Stream.concat(
                NEEDED.stream().filter(key -> !features.has(key)),
                points.isEmpty() ? Stream.of("TractionForceCurve") : Stream.empty())
            .toList();
    if (!missing.isEmpty()) {
      throw features
          .place()
          .error(
              "the train cannot be driven without " + String.join(", ", missing),
              "Give --train a file of another kind, and keep this one for --route or --timetable.");
    }
    double massKg = features.get("trainWeight").number(Quantities.TRAIN_MASS);
    Davis resistance =
        new Davis(
            features.get("rolloutCoefficientA").number(Quantities.DAVIS_A),
            features.get("rolloutCoefficientB").number(Quantities.DAVIS_B),
            features.get("rolloutCoefficientC").number(Quantities.DAVIS_C));
    Quantities.checkSize(resistance, massKg, features.place(), inputs);
    double factor =
        features.has("rotatingMassFactor")
            ? features.get("rotatingMassFactor").number(Quantity.of("", 1, 0, 1.5))
            : ASSUMED_MASS_FACTOR;
    Consist consist =
        new Consist(
            List.of(
                new Vehicles(
                    true,
                    1,
                    massKg,
                    0,
                    features.get("trainLength").number(Quantities.TRAIN_LENGTH),
                    resistance)),
            factor >= 1 ? factor - 1 : factor,
            0,
            Polyline.constant(0));
    double decelMps2 =
        features.has("comfortableBraking")
            ? RailtoolkitTrain.decel(features.get("comfortableBraking"))
            : ASSUMED_DECEL_MPS2;
    inputs.notice(
        features.place(),
        Numbers.format(
            "a train brake that gives %.2f m/s² is assumed, with no dynamic brake, and a mass factor of %.2f.",
            decelMps2, consist.massFactor()));
    return RailtoolkitTrain.braked(
        "Train " + train.text("TC_ID"),
        consist,
        features.get("trainMaxSpeed").number(Quantities.SPEED),
        Quantities.effort(
            Node.list("TractionForceCurve", features.place(), points), Quantities.FORCE.in("N", 1)),
        new Comfort(
            features.has("comfortableAcceleration")
                ? RailtoolkitTrain.decel(features.get("comfortableAcceleration"))
                : Comfort.UNSET,
            decelMps2,
            Comfort.UNSET));
  }

  /**
   * A speed in km/h and a force in N. No sample shows their attributes, so they are told by those
   * two words.
   */
  private static Node point(XmlElement point) {
    return Node.list(
        "TractionForceCurve",
        point.place(),
        Stream.of("speed", "force")
            .map(
                word ->
                    point.get(
                        point.attributeNames().stream()
                            .filter(key -> key.toLowerCase(Locale.ROOT).endsWith(word))
                            .findFirst()
                            .orElse(word)))
            .toList());
  }
}
