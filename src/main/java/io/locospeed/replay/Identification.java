package io.locospeed.replay;

import io.locospeed.files.log.Findings;
import io.locospeed.files.log.LogFile;
import io.locospeed.physics.Davis;
import io.locospeed.physics.Numbers;
import io.locospeed.physics.Units;
import io.locospeed.replay.Identified.Estimate;
import io.locospeed.replay.Windows.Window;
import io.locospeed.rollingstock.Consist;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Fits a train's mass and Davis coefficients to a log, and says how far the fit can be trusted. */
public final class Identification {
  private static final int FEWEST_WINDOWS = 5;

  /** Every fourth run of windows is held out, once there are this many. */
  private static final int HOLD_OUT_FROM = 8;

  /** A window this many deviations off had something unlogged going on, such as an air brake. */
  private static final double OUTLIER_DEVIATIONS = 4;

  /** No window is an outlier for less than this, however clean the rest are. */
  private static final double OUTLIER_FLOOR_N_PER_KG = 0.002;

  /** A mass that is less sure than this has not been found. */
  private static final double MASS_DOUBT = 0.25;

  /**
   * A term whose interval alone is this share of the whole resistance has not been told from the
   * others.
   */
  private static final double TERM_DOUBT = 0.5;

  /** Effort under this, per kg, is coasting. */
  private static final double UNPOWERED_N_PER_KG = 0.005;

  private final Consist nominal;
  private final List<String> warnings = new ArrayList<>();

  private Identification(Consist nominal) {
    this.nominal = nominal;
  }

  /**
   * Reads the log once more, and fits it.
   *
   * @param knownKg the train's mass, or NaN to fit it
   * @param massNominal whether the nominal train is the user's, so that its mass can serve a
   *     coast-down
   * @throws Unidentifiable if the log holds too little
   */
  public static Identified of(
      LogFile log, Findings findings, Placement placement, double knownKg, boolean massNominal) {
    Consist nominal = log.train().consist();
    Windows cutter = new Windows(nominal, placement, findings);
    log.read(cutter);
    List<Window> windows = cutter.finish();
    if (windows.size() < FEWEST_WINDOWS) {
      throw new Unidentifiable(
          "only %s stretches of 12 s or more can be used, and a fit takes %s. Rows left out: %s. Use a longer or a denser log"
              .formatted(windows.size(), FEWEST_WINDOWS, cutter.leftOut()));
    }
    Identification identification = new Identification(nominal);
    double massKg = identification.massToUse(windows, findings.hasEffort(), knownKg, massNominal);
    return identification.fit(windows, massKg, cutter.leftOut());
  }

  private double massToUse(
      List<Window> windows, boolean hasEffort, double knownKg, boolean massNominal) {
    if (windows.stream().anyMatch(w -> w.forceN() > UNPOWERED_N_PER_KG * nominal.massKg())) {
      return knownKg;
    }
    if (!hasEffort
        && windows.stream().filter(w -> w.neededNPerKg() > UNPOWERED_N_PER_KG).count() * 10
            > windows.size()) {
      throw new Unidentifiable(
          "the log has no effort, and is no coast-down: the train gains speed that the route does not explain. Name the effort with --column force=HEADER:UNIT");
    }
    if (Double.isNaN(knownKg) && !massNominal) {
      throw new Unidentifiable(
          "the train only coasts, which cannot separate its mass from its resistance. Give --mass, or --train");
    }
    if (Double.isNaN(knownKg)) {
      warnings.add("the train only coasts, so its nominal mass is kept");
    }
    return Double.isNaN(knownKg) ? nominal.massKg() : knownKg;
  }

  private Identified fit(List<Window> all, double knownKg, Map<String, Long> leftOut) {
    List<Window> clean = withoutOutliers(all, knownKg);
    int run = Math.max(1, Math.min(8, clean.size() / 16));
    Map<Boolean, List<Window>> parts =
        IntStream.range(0, clean.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> clean.size() >= HOLD_OUT_FROM && i / run % 4 == 2,
                    Collectors.mapping(clean::get, Collectors.toList())));
    List<Window> rest = parts.getOrDefault(false, List.of());
    List<Window> heldOut = parts.getOrDefault(true, List.of());
    // The check is of a fit that never saw the held-out windows. The answer then uses them all.
    DavisFit blind = new DavisFit(rest, DavisFit.THREE_TERMS, knownKg);

    DavisFit full = new DavisFit(clean, DavisFit.THREE_TERMS, knownKg);
    DavisFit best = simplestPhysical(clean, full, knownKg);
    // The intervals come from the full fit where there is one, so that dropping a term hides no
    // doubt.
    DavisFit doubts = Double.isFinite(full.halfWidth(Davis::aN)) && full.massKg() > 0 ? full : best;
    double massKg = best.massKg();
    double massDoubtKg = Math.max(best.massHalfWidthKg(), doubts.massHalfWidthKg());
    double lowKg = Math.min(massKg - best.massHalfWidthKg(), doubts.massKg() - massDoubtKg);
    double highKg = Math.max(massKg + best.massHalfWidthKg(), doubts.massKg() + massDoubtKg);
    if (!(highKg - lowKg < 2 * MASS_DOUBT * massKg && full.massKg() > 0)) {
      throw new Unidentifiable(
          "the log cannot separate the mass from the resistance: its effort varies too little, or does not explain its speed. Check that --route is this line, give --mass, or use a log with more acceleration");
    }
    Davis davis = best.resistance();
    double meanMps = clean.stream().mapToDouble(Window::speedMps).average().orElseThrow();
    boolean separable =
        Stream.<ToDoubleFunction<Davis>>of(
                Davis::aN, d -> d.bNPerMps() * meanMps, d -> d.cNPerMps2() * meanMps * meanMps)
            .allMatch(term -> full.halfWidth(term) < TERM_DOUBT * davis.forceN(meanMps));
    NavigableMap<Double, Estimate> curve = new TreeMap<>();
    for (double kmh : speedsKmh(clean)) {
      curve.put(kmh, estimate(d -> d.forceN(kmh * Units.KMH), best, doubts));
    }
    if (!separable) {
      warnings.add(
          Numbers.format(
              "the log cannot separate the three terms of the resistance. Trust only their sum, from %.0f to %.0f km/h",
              curve.firstKey(), curve.lastKey()));
    }
    if (heldOut.isEmpty()) {
      warnings.add("the log is too short to hold a part of it out as a check");
    }
    return new Identified(
        new Estimate(massKg, lowKg, highKg),
        estimate(Davis::aN, best, full),
        estimate(Davis::bNPerMps, best, full),
        estimate(Davis::cNPerMps2, best, full),
        separable,
        curve,
        clean.size(),
        heldOut.size(),
        all.size() - clean.size(),
        blind.massKg() > 0 && blind.massKg() < 2 * massKg
            ? errorN(heldOut, blind.massKg(), blind.resistance())
            : Double.NaN,
        errorN(heldOut, nominal.massKg(), nominal.running()),
        leftOut,
        FormulaRanking.of(nominal, massKg, davis, curve.navigableKeySet()),
        points(clean, massKg),
        List.copyOf(warnings));
  }

  private static List<Window> withoutOutliers(List<Window> all, double knownKg) {
    List<Window> kept = all;
    for (int round = 0; round < 10; round++) {
      double[] residuals = new DavisFit(kept, DavisFit.THREE_TERMS, knownKg).residuals();
      double middle = new Median().evaluate(residuals);
      // The median deviation of a normal spread is 0.6745 of its standard deviation.
      double deviation =
          new Median().evaluate(DoubleStream.of(residuals).map(r -> Math.abs(r - middle)).toArray())
              / 0.6745;
      double limit = Math.max(OUTLIER_FLOOR_N_PER_KG, OUTLIER_DEVIATIONS * deviation);
      List<Window> fewer =
          IntStream.range(0, residuals.length)
              .filter(i -> Math.abs(residuals[i] - middle) <= limit)
              .mapToObj(kept::get)
              .toList();
      if (fewer.size() == kept.size() || fewer.size() < HOLD_OUT_FROM) {
        break;
      }
      kept = fewer;
    }
    return kept;
  }

  /** All three terms if none is negative; else no B; else the nominal resistance, scaled. */
  private DavisFit simplestPhysical(List<Window> windows, DavisFit full, double knownKg) {
    if (full.physical()) {
      return full;
    }
    DavisFit twoTerms =
        new DavisFit(windows, List.of(new Davis(1, 0, 0), new Davis(0, 0, 1)), knownKg);
    if (twoTerms.physical()) {
      warnings.add("a free fit made a term negative, so B is held at zero");
      return twoTerms;
    }
    Davis shape = nominal.running();
    DavisFit scaled =
        new DavisFit(
            windows,
            List.of(new Davis(shape.aN(), Math.max(0, shape.bNPerMps()), shape.cNPerMps2())),
            knownKg);
    if (!scaled.physical()) {
      throw new Unidentifiable(
          "the log cannot separate the mass from the resistance: no train fits it. Check the route, the direction and the sign of the effort, or give --mass");
    }
    warnings.add(
        "a free fit made a term negative, so the nominal resistance was scaled as a whole");
    return scaled;
  }

  private static Estimate estimate(ToDoubleFunction<Davis> figure, DavisFit best, DavisFit doubts) {
    double value = figure.applyAsDouble(best.resistance());
    double half = doubts.halfWidth(figure);
    double centre = Double.isFinite(half) ? figure.applyAsDouble(doubts.resistance()) : value;
    return new Estimate(value, Math.min(value, centre - half), Math.max(value, centre + half));
  }

  /** Each 10 km/h that the windows span; or their two ends, if they span fewer than two. */
  private static double[] speedsKmh(List<Window> windows) {
    var range = windows.stream().mapToDouble(w -> w.speedMps() / Units.KMH).summaryStatistics();
    double[] tens =
        IntStream.rangeClosed((int) Math.ceil(range.getMin() / 10), (int) (range.getMax() / 10))
            .mapToDouble(i -> 10.0 * i)
            .toArray();
    return tens.length >= 2
        ? tens
        : new double[] {Math.floor(range.getMin()), Math.ceil(range.getMax())};
  }

  private static double errorN(List<Window> windows, double massKg, Davis resistance) {
    Errors errors = new Errors();
    windows.forEach(
        w -> errors.add(w.forceN() - massKg * w.neededNPerKg() - DavisFit.meanN(resistance, w)));
    return errors.rms();
  }

  private static List<Identified.Point> points(List<Window> windows, double massKg) {
    int every = 1 + windows.size() / 2000;
    return IntStream.range(0, windows.size())
        .filter(i -> i % every == 0)
        .mapToObj(windows::get)
        .map(w -> new Identified.Point(w.speedMps(), w.forceN() - massKg * w.neededNPerKg()))
        .sorted(Comparator.comparingDouble(Identified.Point::speedMps))
        .toList();
  }
}
