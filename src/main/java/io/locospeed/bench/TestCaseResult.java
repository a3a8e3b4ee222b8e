package io.locospeed.bench;

import java.util.List;

/**
 * How a test case went.
 *
 * @param seconds the real time that it took
 * @param checks empty for a test case that was skipped
 */
public record TestCaseResult(TestCase testCase, double seconds, List<Check> checks) {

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
        .map(check -> "expected that " + check.expected() + ", but: " + check.worst())
        .toList();
  }

  public boolean failed() {
    return !failures().isEmpty();
  }

  public String verdict() {
    return skipped() ? "skipped" : failed() ? "fail" : "pass";
  }
}
