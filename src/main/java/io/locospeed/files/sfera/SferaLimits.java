package io.locospeed.files.sfera;

import io.locospeed.files.draft.Quantities;
import io.locospeed.files.draft.RouteDraft;
import io.locospeed.files.draft.RouteDraft.Stretch;
import io.locospeed.files.text.XmlElement;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.route.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The limits of speed and adhesion of a SFERA journey, apart from those that signals show. */
final class SferaLimits {
  /** The line categories of EN 15528 and ETCS, from the lightest to the heaviest. */
  private static final List<String> AXLE_LOADS =
      List.of("A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5");

  /** Assumed: the coefficient of adhesion that each category of rail leaves at the least. */
  private static final Map<String, Double> ADHESIONS =
      Map.of(
          "Dry Rail (Medium)",
          0.10,
          "Dry Rail (Low)",
          0.08,
          "Low Adhesion",
          0.05,
          "Very Low Adhesion",
          0.03,
          "Extremely Low Adhesion",
          0.02);

  private static final Formation UNKNOWN_TRAIN = new Formation(0, List.of());

  /** Whether a limit is for a train. */
  private enum Applies {
    YES,
    NO,
    UNKNOWN;

    static Applies of(boolean known) {
      return known ? YES : NO;
    }
  }

  private final SferaMessages messages;
  private final List<Segment> segments;
  private final List<Formation> formations;
  private final RouteDraft draft;

  SferaLimits(
      SferaMessages messages,
      List<Segment> segments,
      List<Formation> formations,
      RouteDraft draft) {
    this.messages = messages;
    this.segments = segments;
    this.formations = formations;
    this.draft = draft;
  }

  void add(SferaTimes times) {
    for (Segment segment : segments) {
      addStatic(segment);
      for (XmlElement area : segment.all("AxleLoadSpeedProfile")) {
        segment
            .area(area, false, speedMps(area, "newSpeedLevel"))
            .ifPresent(
                limit -> addFor(area, limit, "axleLoadCategory", train -> byAxleLoad(area, train)));
      }
      addTemporary(segment, times);
      addLowAdhesion(segment, times);
    }
    addTopSpeeds();
  }

  private static double speedMps(XmlElement element, String attribute) {
    return element.get(attribute).number(Quantities.SPEED);
  }

  /** Of several profiles, one for each train protection system, the lowest holds. */
  private void addStatic(Segment segment) {
    List<XmlElement> profiles = segment.all("StaticSpeedProfile");
    boolean covered = false;
    for (XmlElement profile : profiles) {
      List<XmlElement> steps = profile.all("StaticSpeedProfile(Start|Change)");
      List<Stretch> limits =
          segment.steps(
              steps.stream().filter(step -> step.has("SSP_Speed")).toList(),
              step -> speedMps(step, "SSP_Speed"));
      boolean covers =
          limits.stream().mapToDouble(one -> one.toM() - one.fromM()).sum()
              > segment.lengthM() - 1e-6;
      (covers && !covered ? draft.limits : draft.restrictions).addAll(limits);
      covered |= covers;
      for (Stretch part : segment.steps(steps, steps::indexOf)) {
        addSpecific(steps.get((int) part.value()), part);
      }
    }
    if (!covered) {
      throw Objects.requireNonNull(segment.profile())
          .place()
          .error(
              "the segment "
                  + segment.label()
                  + " has no StaticSpeedProfile from its start, so its speed limits are not known",
              "Limits in network-specific parameters are not read. Give the line as another --route, and this file as --timetable.");
    }
    if (profiles.size() > 1) {
      messages.inputs.notice(
          segment.reference().place().source().whole(),
          "where a segment has several speed profiles, the lowest holds.");
    }
  }

  /** The limits that one step of a profile sets for particular categories of train. */
  private void addSpecific(XmlElement step, Stretch part) {
    if (!step.has("SSP_Speed")) {
      messages.warn(
          step,
          "the speed profile has no SSP_Speed "
              + extent(part)
              + ", so the limit listed before it is kept",
          Omissions.RESTRICT);
    }
    List<XmlElement> specifics = step.all("SpecificSSP", specific -> specific.has("V_DIFF"));
    for (XmlElement specific : specifics) {
      double speedMps = speedMps(specific, "V_DIFF");
      if (step.has("SSP_Speed") && speedMps > speedMps(step, "SSP_Speed")) {
        messages.warn(
            specific,
            "the higher limits for particular categories of train are not used",
            "If one is for this train, make it the SSP_Speed.");
      } else {
        addFor(
            specific,
            new Stretch(specific.place(), part.fromM(), part.toM(), speedMps),
            "category",
            train -> byCategory(specific, specifics, train));
      }
    }
  }

  private static Applies byAxleLoad(XmlElement area, Formation train) {
    int least = AXLE_LOADS.indexOf(area.text("axleLoadCategory"));
    int own = AXLE_LOADS.indexOf(train.text("axleLoadCategory"));
    // Every train is at least in the lightest category.
    return least > 0 && own < 0 ? Applies.UNKNOWN : Applies.of(own >= least || least == 0);
  }

  /** Of the limits by cant deficiency, a train takes that of the highest category it reaches. */
  private static Applies byCategory(XmlElement specific, List<XmlElement> all, Formation train) {
    double cantMm = cantDeficiencyMm(specific);
    double ownMm = millimetres(train.text("NC_CDTrain"));
    if (!Double.isNaN(cantMm)) {
      return Double.isNaN(ownMm)
          ? Applies.UNKNOWN
          : Applies.of(
              cantMm <= ownMm
                  && all.stream()
                      .mapToDouble(SferaLimits::cantDeficiencyMm)
                      .noneMatch(otherMm -> otherMm > cantMm && otherMm <= ownMm));
    }
    for (XmlElement other : specific.all("OtherSpecificSSP")) {
      boolean international = other.has("SSP_NC_DIFF");
      String wanted = other.text(international ? "SSP_NC_DIFF" : "trainCategoryCode");
      String own = train.text(international ? "NC_Train" : "trainCategoryCode");
      if (!wanted.isEmpty() && !own.isEmpty()) {
        return Applies.of(wanted.equals(own));
      }
    }
    return Applies.UNKNOWN;
  }

  private static double cantDeficiencyMm(XmlElement specific) {
    return specific.all("CantDeficiencySSP").stream()
        .mapToDouble(cant -> millimetres(cant.text("SSP_NC_CDDIFF")))
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double millimetres(String category) {
    return category.matches("\\d+mm") ? Double.parseDouble(category.replace("mm", "")) : Double.NaN;
  }

  /** A limit for some trains holds if it is for any formation that runs over it. */
  private void addFor(
      XmlElement element, Stretch limit, String key, Function<Formation, Applies> test) {
    Formation entering = UNKNOWN_TRAIN;
    List<Applies> answers = new ArrayList<>();
    for (Formation formation : formations) {
      if (formation.fromM() <= limit.fromM() || formation.equals(formations.get(0))) {
        entering = formation;
      } else if (formation.fromM() < limit.toM()) {
        answers.add(test.apply(formation));
      }
    }
    answers.add(test.apply(entering));
    if (answers.contains(Applies.YES)) {
      draft.restrictions.add(limit);
    } else if (answers.contains(Applies.UNKNOWN)) {
      messages.warn(
          element,
          "the %s of %s is not obeyed, since no TC_Features give the train's %s"
              .formatted(element.name(), describe(limit), key),
          Omissions.RESTRICT);
    }
  }

  private void addTemporary(Segment segment, SferaTimes times) {
    for (XmlElement constraint :
        segment.reference().all("TemporaryConstraints", SferaLimits::restricts)) {
      Optional<XmlElement> limit =
          constraint.all("AdditionalSpeedRestriction").stream()
              .filter(one -> one.has("ASR_Speed"))
              .findFirst();
      Optional<Stretch> area =
          segment.area(
              constraint,
              segment.reversed() && followsTravel(constraint, segment),
              limit.map(one -> speedMps(one, "ASR_Speed")).orElse(Double.NaN));
      if (!times.overlaps(constraint)) {
        messages.inputs.notice(
            constraint.place(),
            "this restriction is not in force during the journey, and is not used.");
      } else if (limit.isPresent()) {
        area.ifPresent(draft.restrictions::add);
      } else if (area.isPresent()) {
        messages.warn(
            constraint,
            "the restriction " + extent(area.get()) + " has no ASR_Speed, and is not obeyed",
            "Ask its sender for the speed, and add it to the scenario's restrictions.");
      }
    }
  }

  private void addLowAdhesion(Segment segment, SferaTimes times) {
    for (XmlElement constraint : segment.reference().all("TemporaryConstraints", times::overlaps)) {
      double adhesion = adhesion(constraint);
      if (adhesion > 0) {
        segment
            .area(constraint, segment.reversed() && followsTravel(constraint, segment), adhesion)
            .ifPresent(
                zone -> {
                  draft.addZone(Zone.Kind.ADHESION, zone);
                  messages.inputs.notice(
                      constraint.place(),
                      "the adhesion "
                          + extent(zone)
                          + " is assumed to be "
                          + Numbers.plain(adhesion)
                          + ".");
                });
      }
    }
  }

  /** NaN for a constraint that names no category of low adhesion that we know. */
  static double adhesion(XmlElement constraint) {
    return constraint.all("LowAdhesion").stream()
        .mapToDouble(low -> ADHESIONS.getOrDefault(low.text("lowAdhesionCategory"), Double.NaN))
        .findFirst()
        .orElse(Double.NaN);
  }

  static boolean restricts(XmlElement constraint) {
    return constraint.text("temporaryConstraintType").equals("ASR")
        || constraint
            .descendants()
            .anyMatch(one -> one.name().equals("AdditionalSpeedRestriction"));
  }

  /**
   * A journey's restriction starts and ends in the order of travel. In a reversed segment a sender
   * may mean the segment's own order, which shows in the side on which the restriction goes on.
   */
  private boolean followsTravel(XmlElement constraint, Segment segment) {
    int step = constraint.text("startEndQualifier").equals("Starts") ? 1 : -1;
    Predicate<Integer> goesOn =
        i ->
            i >= 0
                && i < segments.size()
                && segments.get(i).reference().children("TemporaryConstraints").stream()
                    .anyMatch(
                        other ->
                            other
                                    .text("temporaryConstraintType")
                                    .equals(constraint.text("temporaryConstraintType"))
                                && other.text("startEndQualifier").matches("Starts|Ends|WholeSP"));
    int at = segments.indexOf(segment);
    return goesOn.test(at + step) || !goesOn.test(at - step);
  }

  /** Each formation's top speed holds to the next formation, whichever train is driven. */
  private void addTopSpeeds() {
    double highestMps = draft.limits.stream().mapToDouble(Stretch::value).max().orElse(0);
    for (int i = 0; i < formations.size(); i++) {
      Formation formation = formations.get(i);
      double toM = i + 1 < formations.size() ? formations.get(i + 1).fromM() : draft.endM;
      if (formation.maxSpeedMps() < highestMps && formation.fromM() < toM) {
        draft.restrictions.add(
            new Stretch(
                formation.parts().get(0).place(), formation.fromM(), toM, formation.maxSpeedMps()));
      }
    }
  }

  static String describe(Stretch limit) {
    return Numbers.format("%.0f km/h %s", limit.value() / Units.KMH, extent(limit));
  }

  static String extent(Stretch stretch) {
    return "from " + Numbers.plain(stretch.fromM()) + " to " + Numbers.plain(stretch.toM()) + " m";
  }
}
