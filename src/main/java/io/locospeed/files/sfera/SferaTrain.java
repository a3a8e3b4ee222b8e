package io.locospeed.files.sfera;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.railtoolkit.RailtoolkitTrain;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Quantity;
import io.locospeed.files.text.XmlElement;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Polyline;
import io.locospeed.physics.Units;
import io.locospeed.rollingstock.Comfort;
import io.locospeed.rollingstock.Consist;
import io.locospeed.rollingstock.FrictionBrake;
import io.locospeed.rollingstock.Train;
import io.locospeed.rollingstock.Vehicles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The train of a SFERA message. */
final class SferaTrain {
  private static final List<String> NEEDED =
      List.of(
          "trainWeight",
          "trainLength",
          "trainMaxSpeed",
          "rolloutCoefficientA",
          "rolloutCoefficientB",
          "rolloutCoefficientC");

  /** The features that bear on the drive, and that are not used. */
  private static final String UNUSED =
      "maximumRegenerative.*|brakedWeightPercentage|.*ReactionTime|trp_.*|enginePower|positionOfLastPantograph|departureProcedureDuration";

  private static final String OTHER_FILE = "Give --train a file of another kind to allow for that.";
  private static final Quantity BRAKE_FORCE = Quantities.TRAIN_BRAKE_FORCE.in("N", 1);
  private static final double ASSUMED_DECEL_MPS2 = 0.5;
  private static final double ASSUMED_MASS_FACTOR = 0.06;

  private SferaTrain() {}

  /** The first train that the journey names, or else the last in the message. */
  static Train read(SferaMessages messages) {
    List<XmlElement> trains = messages.required("TrainCharacteristics");
    List<XmlElement> references =
        messages.all("JourneyProfile").stream()
            .flatMap(journey -> SferaJourney.references(journey).stream())
            .flatMap(segment -> segment.all("TrainCharacteristicsRef").stream())
            .filter(reference -> Formation.named(reference, trains).isPresent())
            .toList();
    Optional<XmlElement> reference = references.stream().findFirst();
    XmlElement train =
        reference
            .flatMap(one -> Formation.named(one, trains))
            .orElse(trains.get(trains.size() - 1));
    if (trains.size() > 1) {
      messages.warn(
          train,
          "of " + trains.size() + " TrainCharacteristics only this one is driven",
          "Put another in a file of its own to drive that.");
    }
    XmlElement features = train.all("TC_Features").stream().findFirst().orElse(train);
    Formation formation =
        new Formation(0, Stream.concat(reference.stream(), Stream.of(features)).toList());
    List<XmlElement> curves =
        features.all("TractionForceCurve", curve -> curve.all("Powerless").isEmpty());
    List<String> missing =
        Stream.concat(
                NEEDED.stream().filter(key -> formation.find(key).isEmpty()),
                curves.isEmpty() ? Stream.of("TractionForceCurve") : Stream.empty())
            .toList();
    if (!missing.isEmpty()) {
      throw features
          .place()
          .error(
              "the train cannot be driven without " + String.join(", ", missing),
              "Give --train a file of another kind, and keep this one for --route or --timetable.");
    }
    warnOfUnused(features, messages);
    Consist consist = consist(formation, features, messages);
    double decelMps2 =
        formation
            .find("comfortableBraking")
            .map(RailtoolkitTrain::decel)
            .orElse(ASSUMED_DECEL_MPS2);
    Train braked =
        RailtoolkitTrain.braked(
            "Train " + train.text("TC_ID"),
            consist,
            maxSpeedMps(formation, references, trains, messages),
            effortN(curves, messages),
            new Comfort(
                formation
                    .find("comfortableAcceleration")
                    .map(RailtoolkitTrain::decel)
                    .orElse(Comfort.UNSET),
                decelMps2,
                Comfort.UNSET));
    return withBrake(braked, features, messages);
  }

  private static Consist consist(Formation formation, XmlElement features, SferaMessages messages) {
    double massKg = formation.find("trainWeight").orElseThrow().number(Quantities.TRAIN_MASS);
    double lengthM = formation.find("trainLength").orElseThrow().number(Quantities.TRAIN_LENGTH);
    Davis resistance =
        new Davis(
            features.get("rolloutCoefficientA").number(Quantities.DAVIS_A),
            features.get("rolloutCoefficientB").number(Quantities.DAVIS_B),
            features.get("rolloutCoefficientC").number(Quantities.DAVIS_C));
    Quantities.checkSize(resistance, massKg, features.place(), messages.inputs);
    double factor =
        formation
            .find("rotatingMassFactor")
            .map(node -> node.number(Quantity.of("", 1, 0, 1.5)))
            .orElse(ASSUMED_MASS_FACTOR);
    return new Consist(
        List.of(new Vehicles(true, 1, massKg, 0, lengthM, resistance)),
        factor >= 1 ? factor - 1 : factor,
        0,
        Polyline.constant(0));
  }

  /** The highest on the journey, since its route has the lower ones as restrictions. */
  private static double maxSpeedMps(
      Formation first,
      List<XmlElement> references,
      List<XmlElement> trains,
      SferaMessages messages) {
    DoubleSummaryStatistics speedsMps =
        Stream.concat(
                Stream.of(first), references.stream().map(one -> Formation.of(0, one, trains)))
            .mapToDouble(Formation::maxSpeedMps)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (speedsMps.getMin() < speedsMps.getMax()) {
      messages.warn(
          references.get(0),
          "the top speed changes on the way, and the train has the highest",
          "The lower ones are obeyed only if this file is the route too.");
    }
    return speedsMps.getMax();
  }

  /** The first curve that is not for a weak supply or a damaged engine. */
  private static Polyline effortN(List<XmlElement> curves, SferaMessages messages) {
    XmlElement curve =
        curves.stream().min(Comparator.comparing(SferaTrain::isConditional)).orElseThrow();
    if (curves.size() > 1) {
      messages.warn(
          curve,
          "of " + curves.size() + " TractionForceCurves this one is used all the way",
          "Leave it out to use another.");
    }
    List<Node> points = new ArrayList<>();
    for (XmlElement point : curve.children("(?!TFC_).*")) {
      points.add(
          Node.list(
              curve.name(),
              point.place(),
              List.of(endingIn("speed", point), endingIn("force", point))));
    }
    points.sort(Comparator.comparingDouble(point -> point.items().get(0).number()));
    return Quantities.effort(
        Node.list(curve.name(), curve.place(), points), Quantities.FORCE.in("N", 1));
  }

  /** Stored files may name a point's attributes otherwise than the schema does. */
  private static Node endingIn(String word, XmlElement point) {
    return point.get(
        point.attributeNames().stream()
            .filter(key -> key.toLowerCase(Locale.ROOT).endsWith(word))
            .findFirst()
            .orElse(word));
  }

  private static boolean isConditional(XmlElement curve) {
    return curve.has("TFC_estimatedVoltage")
        || curve.has("TFC_maxCurrentValue")
        || curve.descendants().anyMatch(type -> Values.number(type, "remainingEnginePower", 1) < 1);
  }

  /** A train brake has one force, so the least of the curves is the one that can be relied on. */
  private static Train withBrake(Train train, XmlElement features, SferaMessages messages) {
    List<XmlElement> points = features.all("BrakingForceCurveDataPoint");
    DoubleSummaryStatistics forcesN =
        points.stream()
            .mapToDouble(point -> point.get("brakingForce").number(BRAKE_FORCE))
            .filter(forceN -> forceN > 0)
            .summaryStatistics();
    boolean given = forcesN.getCount() > 0;
    messages.inputs.notice(
        features.place(),
        Numbers.format(
            "a train brake that gives %s is assumed, with no dynamic brake, and a mass factor of %.2f.",
            given
                ? Numbers.format("%.0f kN", forcesN.getMin() / Units.KN)
                : Numbers.format("%.2f m/s²", train.limits().decelMps2()),
            train.consist().massFactor()));
    if (!given) {
      return train;
    }
    if (forcesN.getMin() < forcesN.getMax()) {
      messages.warn(
          points.get(0),
          "the least force of any BrakingForceCurve is used at every speed",
          OTHER_FILE);
    }
    return train.withTrainBrake(
        new FrictionBrake(forcesN.getMin(), FrictionBrake.ASSUMED_TRAIN_BUILD_UP_S));
  }

  private static void warnOfUnused(XmlElement features, SferaMessages messages) {
    List<String> names =
        Stream.concat(
                Stream.concat(Stream.of(features), features.descendants())
                    .flatMap(element -> element.attributeNames().stream())
                    .filter(name -> name.matches(UNUSED)),
                features.all("Train_ATP_Systems").stream().map(XmlElement::name))
            .map(Place::printable)
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      messages.warn(
          features, "the train is driven without its " + String.join(", ", names), OTHER_FILE);
    }
  }
}
