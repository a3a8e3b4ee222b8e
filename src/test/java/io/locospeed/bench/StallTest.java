package io.locospeed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.report.BenchReport;
import io.locospeed.testing.Trip;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StallTest {
  @ParameterizedTest
  @CsvSource({
    "0.02, false, fail, <failure",
    "0.4, false, spoilt, <error",
    "0.4, true, pass, errors=\"0\""
  })
  void aFailureOnAMachineThatStalledIsToldApart(
      double stallS, boolean held, String verdict, String xml) {
    TestCase testCase = new TestCase("case", Trip.load(null), false, 1, 0, List.of(), List.of());
    List<TestCaseResult> results =
        List.of(
            new TestCaseResult(
                testCase,
                1,
                stallS,
                List.of(new TestCaseResult.Check("mode is auto", held, "fault"))));
    assertThat(results.get(0).verdict()).isEqualTo(verdict);
    assertThat(BenchReport.junit(results)).contains(xml);
    assertThat(BenchReport.passed(results)).isEqualTo(held);
  }
}
