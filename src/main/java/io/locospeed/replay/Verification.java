package io.locospeed.replay;

import io.locospeed.control.Controller;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.RecordingReader;
import io.locospeed.files.Release;
import io.locospeed.files.log.Findings;
import io.locospeed.files.out.Json;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.scenario.Scenario;
import io.locospeed.scoring.MeasuredTrace;
import io.locospeed.train.Demand;
import io.locospeed.train.Sample;
import io.locospeed.train.TrainState;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What came of feeding a recording back to a controller.
 *
 * @param mismatches the cycles whose demand differs in any bit, or by more than a tolerance
 * @param first the first of them, or null
 * @param release the one that made the recording
 * @param judged the names of the tolerances; none if every bit counts
 * @param lawNote empty unless another law made the recording
 */
public record Verification(
    long cycles,
    long mismatches,
    @Nullable Mismatch first,
    String release,
    List<String> judged,
    String lawNote) {
  /** A name that a tolerance may have: a field of the demand, or a column of a trace. */
  private record Name(String field, double toSi) {}

  private static final Map<String, Name> NAMES =
      new TreeMap<>(
          Map.of(
              "force_n",
              new Name("force_n", 1),
              "force_kn",
              new Name("force_n", Units.KN),
              "direct_brake_n",
              new Name("direct_brake_n", 1),
              "direct_brake_kn",
              new Name("direct_brake_n", Units.KN),
              "train_brake",
              new Name("train_brake", 1),
              "train_brake_request",
              new Name("train_brake_request", 1),
              "sand",
              new Name("sand", 1),
              "reference_mps",
              new Name("reference_mps", 1),
              "reference_kmh",
              new Name("reference_mps", Units.KMH)));

  public static Set<String> toleranceNames() {
    return NAMES.keySet();
  }

  /** The first field that differs in a cycle. */
  public record Mismatch(
      int line,
      long cycle,
      double timeS,
      double positionM,
      String field,
      String recorded,
      String replayed) {}

  /**
   * Replays each cycle, and sums the recording up as a log. The trace has the new demand as its
   * force, and the recorded one beside it.
   */
  public static Verification of(
      RecordingReader recording,
      Scenario scenario,
      Map<String, Double> tolerances,
      Findings log,
      Consumer<Sample> trace) {
    Controller controller = scenario.newController();
    TrainState state = new TrainState();
    Demand recorded = new Demand();
    Demand replayed = new Demand();
    MeasuredTrace rows =
        new MeasuredTrace(
            scenario,
            sample -> {
              sample.forceN = replayed.forceN;
              sample.recordedForceN = recorded.forceN;
              log.durationS = sample.timeS;
              log.firstPositionM =
                  Double.isNaN(log.firstPositionM) ? sample.positionM : log.firstPositionM;
              log.distanceM = Math.abs(sample.positionM - log.firstPositionM);
              log.maxSpeedMps =
                  sample.speedMps > log.maxSpeedMps ? sample.speedMps : log.maxSpeedMps;
              trace.accept(sample);
            });
    Map<String, Double> allowed = new HashMap<>();
    tolerances.forEach(
        (text, value) -> {
          Name name = Objects.requireNonNull(NAMES.get(text));
          allowed.put(name.field(), value * name.toSi());
        });
    long cycles = 0;
    long mismatches = 0;
    Mismatch first = null;
    while (recording.next(state, recorded)) {
      controller.step(state, replayed);
      rows.accept(state, replayed);
      Map<String, Object> was = fields(recorded);
      Map<String, Object> now = fields(replayed);
      String field =
          was.keySet().stream()
              .filter(key -> differs(key, was.get(key), now.get(key), allowed))
              .findFirst()
              .orElse("");
      if (!field.isEmpty() && mismatches++ == 0) {
        first =
            new Mismatch(
                recording.line(),
                cycles,
                state.timeS,
                state.positionM,
                field,
                "" + was.get(field),
                "" + now.get(field));
      }
      cycles++;
    }
    log.rows = cycles;
    return new Verification(
        cycles,
        mismatches,
        first,
        recording.release(),
        List.copyOf(tolerances.keySet()),
        lawNote(recording.law(), scenario.controller().law()));
  }

  /** Boxed doubles are equal only if all their bits are. The reason has always to be the same. */
  private static boolean differs(
      String field, @Nullable Object was, @Nullable Object now, Map<String, Double> allowed) {
    if (Objects.equals(was, now)) {
      return false;
    }
    double gap =
        was instanceof Double old && now instanceof Double fresh ? Math.abs(fresh - old) : 1;
    return allowed.isEmpty()
        || field.equals("reason")
        || !(gap <= allowed.getOrDefault(field, Double.POSITIVE_INFINITY));
  }

  private static String lawNote(String recorded, @Nullable OwnLaw law) {
    if (recorded.equals(law == null ? "" : law.description())) {
      return "";
    }
    return (recorded.isEmpty()
            ? ". A built-in law made the recording"
            : ". Another law made the recording: " + recorded)
        + (law == null ? ". To run it, give --law or --law-command" : "");
  }

  private static Map<String, Object> fields(Demand demand) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("reason", demand.status.label());
    fields.put("force_n", demand.forceN);
    fields.put("direct_brake_n", demand.directBrakeN);
    fields.put("train_brake", demand.trainBrake);
    fields.put("train_brake_request", demand.trainBrakeRequest);
    fields.put("sand", demand.sand);
    fields.put("reference_mps", demand.referenceMps);
    return fields;
  }

  public void addTo(Json summary) {
    summary
        .put("cycles", cycles)
        .put("mismatches", mismatches)
        .put("recorded_by", release)
        .put("replayed_by", Release.version());
    if (first != null) {
      summary
          .object("first_mismatch")
          .put("line", first.line)
          .put("cycle", first.cycle)
          .put("t_s", first.timeS, 4)
          .put("field", first.field)
          .put("recorded", first.recorded)
          .put("replayed", first.replayed);
    }
  }

  public String verdict() {
    String outcome =
        mismatches == 0
            ? Numbers.format("All %,d demands match ", cycles)
                + (judged.isEmpty()
                    ? "bit for bit"
                    : "in their reason, and within the tolerance in " + String.join(", ", judged))
            : Numbers.format("%,d of %,d demands differ", mismatches, cycles);
    return release.equals(Release.version())
        ? outcome + lawNote
        : outcome
            + lawNote
            + ". Another release made the recording: "
            + release
            + ", where this is "
            + Release.version();
  }

  /** Where the two first differ, for a person. */
  public List<String> differences() {
    return first == null
        ? List.of()
        : List.of(
            Numbers.format(
                "the demands first differ on line %d, in cycle %d, at %.2f s and %.1f m: %s was %s, and is now %s",
                first.line,
                first.cycle,
                first.timeS,
                first.positionM,
                first.field,
                first.recorded,
                first.replayed));
  }
}
