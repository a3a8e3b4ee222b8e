package io.locospeed.runtime;

import io.locospeed.route.Violation;
import io.locospeed.train.Warning;
import java.util.List;
import java.util.Map;

/**
 * What a spell of live control came to.
 *
 * @param rejected how many messages were dropped, by the cause
 * @param firstFaults the first of the faults and of the limits that could not be met, with their
 *     time since the start
 * @param lateness from each deadline to the wake-up
 * @param stepTime of each cycle, from reading the state to handing over the demand
 * @param latency from each state's arrival to its first demand leaving
 */
public record ControlResult(
    double durationS,
    long cycles,
    long missedDeadlines,
    Map<String, Long> rejected,
    long faults,
    long limitsNotMet,
    List<Violation> firstFaults,
    List<Warning> warnings,
    LinkResult link,
    Latencies lateness,
    Latencies stepTime,
    Latencies latency) {
  public long rejectedMessages() {
    return rejected.values().stream().mapToLong(Long::longValue).sum();
  }
}
