package io.locospeed.bench;

import io.locospeed.physics.Numbers;
import java.util.List;

/**
 * How a test case went.
 *
 * @param seconds the real time that it took
 * @param stallS the most by which the bench itself was late
 * @param checks empty for a test case that was skipped
 */
public record TestCaseResult(TestCase testCase, double seconds, double stallS, List<Check> checks) {
  /** A stall of five cycles can break an expectation that the controller would have met. */
  private static final double SPOILING_S = 0.1;

  /** One expectation, and the value that came nearest to breaking it or broke it most. */
  public record Check(String expected, boolean held, String worst) {}

  public TestCaseResult {
    checks = List.copyOf(checks);
  }

  public boolean skipped() {
    return checks.isEmpty();
  }

  public List<String> failures() {
    return checks.stream()
        .filter(check -> !check.held())
        .map(
            check ->
                "expected that "
                    + check.expected()
                    + ", but: "
                    + check.worst()
                    + (spoilt()
                        ? Numbers.format(
                            ". This machine stalled for %.2f s, so run it again", stallS)
                        : ""))
        .toList();
  }

  public boolean failed() {
    return !checks.stream().allMatch(Check::held);
  }

  /** Whether it failed on a machine that stalled, which says nothing of the controller. */
  public boolean spoilt() {
    return failed() && stallS > SPOILING_S;
  }

  public String verdict() {
    return skipped() ? "skipped" : spoilt() ? "spoilt" : failed() ? "fail" : "pass";
  }
}
