package io.locospeed.bench;

import io.locospeed.files.out.Decimals;
import io.locospeed.physics.Numbers;
import org.jspecify.annotations.Nullable;

/** Holds one expectation against each look at the rig, and keeps the worst. */
final class Judge {
  private final Expectation expectation;
  private @Nullable Object worst;
  private double worstSlack;
  private double worstS;

  Judge(Expectation expectation) {
    this.expectation = expectation;
  }

  void look(Rig rig, double timeS, boolean last) {
    if (expectation.covers(timeS, last)) {
      Object value = rig.read(expectation.signal());
      double slack = expectation.slack(value);
      if (worst == null || slack < worstSlack) {
        worst = value;
        worstSlack = slack;
        worstS = timeS;
      }
    }
  }

  /** An expectation that was never looked at has not been met. */
  TestCaseResult.Check verdict() {
    Object seen = worst;
    if (seen == null) {
      return new TestCaseResult.Check(
          expectation.describe(), false, "the test case ended before that");
    }
    String value =
        seen instanceof Double n ? (n.isNaN() ? "unknown" : Decimals.of(n, 3)) : seen.toString();
    return new TestCaseResult.Check(
        expectation.describe(), worstSlack >= 0, Numbers.format("%s at %.2f s", value, worstS));
  }
}
