package io.locospeed.runtime;

import java.util.ArrayList;
import java.util.List;

/**
 * How a controller's link fared.
 *
 * @param silences how often its own messages stopped getting through
 * @param endedSilent whether they still did not at the end
 * @param endedDown whether it had no connection at the end
 * @param demandsConfirmed whether any demand is known to have got through
 */
public record LinkResult(
    long reconnects,
    long silences,
    boolean endedSilent,
    boolean endedDown,
    boolean anyState,
    boolean demandsConfirmed) {
  /** What keeps a spell of control from being a good one, for a person. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    if (!anyState) {
      problems.add("no state ever came");
    }
    if (silences > 0) {
      problems.add("its own messages did not get through" + (endedSilent ? "" : " for a time"));
    }
    if (endedDown && !endedSilent) {
      problems.add("the link was down at the end");
    }
    return problems;
  }
}
