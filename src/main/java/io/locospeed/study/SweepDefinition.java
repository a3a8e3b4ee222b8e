package io.locospeed.study;

import io.locospeed.files.ScenarioRequest;
import java.util.List;

/**
 * All that decides the results of a sweep, besides the content of its files.
 *
 * @param equipment whether the usual ranges are those of real equipment
 * @param ranges in place of the usual ones, or beside them
 * @param law a note of the user's law, which is never run; empty for a built-in one
 * @param lawOptions the words of a command line that choose that law
 * @param lawScripts the name and the fingerprint of each program or script that its command starts
 */
public record SweepDefinition(
    ScenarioRequest request,
    int runs,
    long seed,
    boolean equipment,
    List<Variation> ranges,
    String law,
    List<String> lawOptions,
    List<String> lawScripts) {
  public static final int MAX_RUNS = 100_000;
  public static final long MAX_SEED = 1L << 53;
}
