package io.locospeed.cli;

import io.locospeed.bench.BenchFiles;
import io.locospeed.bench.Suite;
import io.locospeed.bench.TestCase;
import io.locospeed.bench.TestCaseResult;
import io.locospeed.cab.CabServer;
import io.locospeed.files.Setting;
import io.locospeed.files.out.JunitXml;
import io.locospeed.files.out.OutputFolder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.report.BenchReport;
import io.locospeed.report.ThinnedTrace;
import io.locospeed.transport.Topics;
import io.locospeed.transport.mqtt.Broker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locospeed hil}. */
@Command(
    name = "hil",
    description = "Run bench tests of the controller over MQTT.",
    footerHeading = "%nExample:%n",
    footer = "  locospeed hil hil/benches/link-down.yaml")
final class HilCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "BENCH_FILE",
      description = "Bench files. Without any: the standard suite.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "A real broker, in place of the embedded one.")
  private @Nullable String url;

  @Option(
      names = "--unit",
      paramLabel = "ID",
      description = "Run on this unit, one test case at a time.")
  private @Nullable String unit;

  @Option(
      names = "--outside-plant",
      description = "Use the TCMS that is on --broker and --unit, not our plant.")
  private boolean outsidePlant;

  @Option(
      names = "--virtual",
      description = "Run every test case on a virtual clock, with no broker.")
  private boolean virtual;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any scenario value, for every test case.")
  private List<String> sets = new ArrayList<>();

  @Mixin private LawOptions law;
  @Mixin private CabOptions display;
  @Mixin private BrokerOptions login;
  @Mixin private OutputOptions output;

  @Override
  @SuppressWarnings("try") // The server only has to stay open, and the law to be ended.
  public Integer call() {
    Logging.start("ERROR");
    if (outsidePlant && (url == null || unit == null || virtual)) {
      throw Source.file("--outside-plant")
          .whole()
          .error(
              "it needs a real broker and a unit", "Give --broker and --unit, and no --virtual.");
    }
    if (virtual && display.wanted()) {
      throw Source.file("--ui")
          .whole()
          .error("a virtual clock leaves nothing to watch", "Leave out --virtual.");
    }
    Inputs inputs = new Inputs();
    law.load(inputs, false);
    List<Setting> settings = sets.stream().map(Setting::parse).toList();
    List<TestCase> testCases =
        (files.isEmpty() ? Stream.of(BenchFiles.STANDARD_SUITE) : files.stream().map(inputs::given))
            .flatMap(source -> BenchFiles.read(source, settings, inputs).stream())
            .map(testCase -> testCase.withLaw(law.guarded(!virtual && !testCase.virtual())))
            .toList();
    Broker outside = url == null ? null : login.broker(url, inputs);
    Topics fixed = unit == null ? null : new Topics(unit);
    OutputFolder out = output.open(inputs, JunitXml.NAME);

    List<ThinnedTrace> traces = testCases.stream().map(testCase -> new ThinnedTrace()).toList();
    List<TestCaseResult> results;
    try (CabServer unused = display.serve();
        LawOptions ended = law) {
      results =
          new Suite(
                  testCases,
                  outside,
                  fixed,
                  !outsidePlant,
                  virtual,
                  display.wanted()
                      ? (scenario, controller) -> display.around(scenario, controller, true)
                      : null)
              .run(traces);
    }

    String where =
        virtual
            ? "On a virtual clock"
            : outside == null ? "On the embedded broker" : "On " + outside.url();
    out.write(JunitXml.NAME, BenchReport.junit(results));
    law.remark(inputs);
    output.notices(inputs);
    output.finish(
        out,
        law.noted(BenchReport.summary(results)),
        BenchReport.html(
            law.given() ? where + " · " + testCases.get(0).scenario().controller().name() : where,
            results,
            traces),
        BenchReport.verdict(results) + ".",
        BenchReport.rows(results));
    results.forEach(
        r ->
            r.failures()
                .forEach(failure -> output.problem(r.testCase().name() + ": " + failure + ".")));
    return BenchReport.passed(results) ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
