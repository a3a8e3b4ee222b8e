package io.locospeed.runtime;

import java.util.List;

/**
 * How a controller's link fared.
 *
 * @param silences how often its own messages stopped getting through
 * @param endedSilent whether they still did not at the end
 * @param demandsConfirmed whether its demands were known to get through at the end
 * @param problems what keeps a spell of control from being a good one, for a person
 */
public record LinkResult(
    long reconnects,
    long silences,
    boolean endedSilent,
    boolean demandsConfirmed,
    List<String> problems) {}
