package io.locospeed.bench;

import io.locospeed.control.law.OwnLaw;
import io.locospeed.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One bench test.
 *
 * @param virtual whether it runs on a virtual clock, in memory, and not in real time over a broker
 * @param startMps the speed at which the train passes its origin; zero to start held at rest
 * @param events in order of time
 */
public record TestCase(
    String name,
    Scenario scenario,
    boolean virtual,
    double durationS,
    double startMps,
    List<Event> events,
    List<Expectation> expectations) {
  public TestCase {
    events = List.copyOf(events);
    expectations = List.copyOf(expectations);
  }

  public TestCase withLaw(@Nullable OwnLaw law) {
    return new TestCase(
        name, scenario.withLaw(law), virtual, durationS, startMps, events, expectations);
  }

  /** What it does, by the time in s since the start. */
  public Map<Double, List<EventWords>> timeline() {
    return events.stream()
        .collect(
            Collectors.groupingBy(
                Event::atS, TreeMap::new, Collectors.mapping(Event::words, Collectors.toList())));
  }

  /** Whether it reaches into the plant, which it cannot do to an outside one. */
  boolean needsOwnPlant() {
    return virtual
        || startMps > 0
        || events.stream().anyMatch(Event::needsOwnPlant)
        || expectations.stream().anyMatch(expectation -> expectation.signal() == Probe.BRAKE_KN);
  }
}
