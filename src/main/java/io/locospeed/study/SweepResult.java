package io.locospeed.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** What a sweep found. */
public record SweepResult(List<Variation> variations, List<Trial> trials) {
  public long failed() {
    return trials.stream().filter(Trial::failed).count();
  }

  public long steps() {
    return trials.stream().mapToLong(Trial::steps).sum();
  }

  public List<String> keys() {
    return List.copyOf(trials.get(0).figures().keySet());
  }

  /** A failed run if there is one, and among those the one that was furthest out. */
  public Trial worst() {
    return Collections.max(
        trials, Comparator.comparing(Trial::failed).thenComparingDouble(Trial::severity));
  }

  /** A figure of every run that has it, in rising order. */
  public double[] sorted(String key) {
    return trials.stream()
        .mapToDouble(trial -> trial.figure(key))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  public double percentile(String key, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(sorted(key), Math.max(1e-9, percent));
  }

  /** Spearman's rank correlation of a figure with a variation; zero where either never changes. */
  public double correlation(Variation variation, String key) {
    int index = variations.indexOf(variation);
    List<Trial> known =
        trials.stream().filter(trial -> Double.isFinite(trial.figure(key))).toList();
    if (known.size() < 3) {
      return 0;
    }
    double rho =
        new SpearmansCorrelation()
            .correlation(
                known.stream().mapToDouble(t -> t.values().get(index)).toArray(),
                known.stream().mapToDouble(t -> t.figure(key)).toArray());
    return Double.isNaN(rho) ? 0 : rho;
  }

  /**
   * The variation that matters most to a figure, unless chance alone could give its correlation.
   */
  public Optional<Variation> strongest(String key) {
    return variations.stream()
        .max(Comparator.comparingDouble(variation -> Math.abs(correlation(variation, key))))
        .filter(variation -> Math.abs(correlation(variation, key)) > 3 / Math.sqrt(trials.size()));
  }
}
