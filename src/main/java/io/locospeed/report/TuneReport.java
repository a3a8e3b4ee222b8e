package io.locospeed.report;

import io.locospeed.control.ControllerType;
import io.locospeed.control.law.Gains;
import io.locospeed.control.tuning.Stretching;
import io.locospeed.files.out.Json;
import io.locospeed.files.out.Summaries;
import io.locospeed.physics.Numbers;
import io.locospeed.scenario.Scenario;
import io.locospeed.study.Design;
import io.locospeed.study.LinearLoop;
import io.locospeed.study.SweepResult;
import io.locospeed.study.Trial;
import io.locospeed.study.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The summary, the table and the report of {@code tune}. */
public final class TuneReport {
  private TuneReport() {}

  public static Json summary(Scenario scenario, Tuning tuning, SweepResult check) {
    Json json =
        Summaries.start()
            .put("train", scenario.nominal().name())
            .put("kp_per_s", tuning.best().gains().kpPerS())
            .put("ki_per_s2", tuning.best().gains().kiPerS2())
            .put("check_runs", check.trials().size())
            .put("check_failed_runs", check.failed());
    double inertiaKg = scenario.nominal().consist().inertiaKg();
    for (Design design : tuning.designs()) {
      Gains gains = design.gains();
      Json one =
          json.object("designs")
              .object(design.id())
              .put("kp_per_s", gains.kpPerS(), 5)
              .put("ki_per_s2", gains.kiPerS2(), 6)
              .put("set_point_weight", design.weight())
              .put("kp_n_per_mps", gains.kpPerS() * inertiaKg, 0)
              .put("ki_n_per_m", gains.kiPerS2() * inertiaKg, 0);
      for (Tuning.Outcome outcome : tuning.outcomes(design)) {
        LinearLoop.Step step = outcome.step();
        LinearLoop.Stability margins = outcome.margins();
        one.object(outcome.name())
            .put("stable", outcome.stable())
            .put("settling_s", step.settlingS(), 2)
            .put("overshoot_percent", outcome.stable() ? 100 * step.overshoot() : Double.NaN, 2)
            .put("gain_margin_db", margins.gainDb(), 2)
            .put("phase_margin_deg", margins.phaseDeg(), 2)
            .put("delay_margin_s", margins.delayS(), 3)
            .put("crossover_rad_per_s", margins.crossoverRadPerS(), 4);
      }
    }
    for (Stretching.Mode mode : modes(scenario)) {
      json.object("longitudinal_modes")
          .object(String.valueOf(mode.number()))
          .put("period_s", mode.periodS(), 2)
          .put("free_decay_per_s", mode.freeDecayPerS(), 4)
          .put("decay_per_s", mode.decayPerS(), 4);
    }
    return json;
  }

  private static List<Stretching.Mode> modes(Scenario scenario) {
    return scenario.controller().type() == ControllerType.PAPER
        ? List.of()
        : scenario.controller().modes(scenario.nominal());
  }

  /** What the loop does to the swing of a coupled train; empty for any other. */
  public static String swing(Scenario scenario) {
    List<Stretching.Mode> modes = modes(scenario);
    if (modes.isEmpty()) {
      return "";
    }
    Stretching.Mode first = modes.get(0);
    return Numbers.format(
        "The first longitudinal mode has a period of %.1f s. It decays at %.3f /s on its own, and at %.3f /s in closed loop, with the delays of the sensor and the drive. %s The controller holds Kp to at most %.3g /s for this train.\n",
        first.periodS(),
        first.freeDecayPerS(),
        first.decayPerS(),
        stable(scenario) ? "Every mode is stable." : "A mode grows, so the loop is unstable.",
        scenario.controller().tuningFor(scenario.nominal()).mostKpPerS());
  }

  private static boolean stable(Scenario scenario) {
    return modes(scenario).stream().allMatch(mode -> mode.decayPerS() > 0);
  }

  private static List<List<String>> modeTable(Scenario scenario) {
    return Stream.concat(
            Stream.of(List.of("Mode", "Period", "Decay on its own", "Decay in closed loop")),
            modes(scenario).stream()
                .map(
                    mode ->
                        List.of(
                            String.valueOf(mode.number()),
                            shown("%.1f s", mode.periodS()),
                            shown("%.3f /s", mode.freeDecayPerS()),
                            shown("%.3f /s", mode.decayPerS()))))
        .toList();
  }

  /** The gains in use, and then the designs. */
  private static List<Design> designs(Scenario scenario, Tuning tuning) {
    return Stream.concat(Stream.of(Design.inUse(scenario.controller())), tuning.designs().stream())
        .toList();
  }

  public static List<List<String>> table(Scenario scenario, Tuning tuning) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Design",
            "Kp, 1/s",
            "Ki, 1/s²",
            "Loop",
            "Settling",
            "Overshoot",
            "Gain margin",
            "Phase margin",
            "Delay margin"));
    for (Design design : designs(scenario, tuning)) {
      Gains gains = design.gains();
      for (Tuning.Outcome outcome : tuning.outcomes(design)) {
        LinearLoop.Step step = outcome.step();
        LinearLoop.Stability margins = outcome.margins();
        boolean first = outcome.loop().equals(LinearLoop.IDEAL);
        boolean stable = outcome.stable();
        rows.add(
            List.of(
                first ? design.label() : "",
                first ? Numbers.format("%.3g", gains.kpPerS()) : "",
                first ? Numbers.format("%.3g", gains.kiPerS2()) : "",
                outcome.name().replace("declared", "nominal"),
                !stable
                    ? "unstable"
                    : Double.isFinite(step.settlingS())
                        ? shown("%.1f s", step.settlingS())
                        : "does not settle",
                stable ? shown("%.1f%%", 100 * step.overshoot()) : "–",
                shown("%.1f dB", margins.gainDb()),
                shown("%.0f°", margins.phaseDeg()),
                stable ? shown("%.2f s", margins.delayS()) : "–"));
      }
    }
    return rows;
  }

  private static String shown(String pattern, double value) {
    return Double.isFinite(value) ? Numbers.format(pattern, value) : value > 0 ? "∞" : "–";
  }

  public static String verdict(SweepResult check) {
    return "With the optimised gains, "
        + check.failed()
        + " of "
        + check.trials().size()
        + " runs of the full model failed";
  }

  public static String html(Scenario scenario, Tuning tuning, SweepResult check, String usage) {
    Page page =
        new Page(
            "Gains for " + scenario.nominal().name(),
            "Tuning · " + scenario.controller().type().label() + " controller");
    page.verdict(
        check.failed() == 0 && stable(scenario),
        verdict(check),
        check.trials().stream().filter(Trial::failed).map(Trial::problem).limit(3).toList(),
        SweepReport.comfortWarnings(scenario, check));
    LinearLoop worst = tuning.worstFor(tuning.best());
    page.add(Html.table(table(scenario, tuning)));
    page.add(
        Html.bullets(
            List.of(
                usage,
                "The ideal loop has no lag and no delay. The nominal one has "
                    + words(tuning.nominal())
                    + ". The worst for the optimised gains has "
                    + words(worst)
                    + Numbers.format(
                        ", and %.0f%% of the nominal inertia.", 100 / worst.response()))));
    if (!modes(scenario).isEmpty()) {
      page.section(
          "Longitudinal modes", Html.tag("p", swing(scenario)), Html.table(modeTable(scenario)));
    }
    XyPlot steps = new XyPlot("Time, s", "Speed ÷ set speed");
    XyPlot gain = new XyPlot("Frequency, rad/s", "Gain, dB").logarithmic().level("0 dB", 0);
    XyPlot phase = new XyPlot("Frequency, rad/s", "Phase, °").logarithmic().level("−180°", -180);
    List<Double> radsPerS =
        IntStream.rangeClosed(-200, 200).mapToObj(i -> Math.pow(10, i / 100.0)).toList();
    double spanS = tuning.best().spanS() / 2;
    List<Design> designs = designs(scenario, tuning);
    for (Design design : designs) {
      int colour = designs.indexOf(design);
      if (colour == 0 || design.equals(tuning.best())) {
        markMargins(gain, phase, colour, tuning.nominal().stability(design.gains()));
      }
      for (LinearLoop loop :
          design.equals(tuning.best())
              ? List.of(tuning.nominal(), worst)
              : List.of(tuning.nominal())) {
        String label = design.label() + (loop.equals(tuning.nominal()) ? "" : ", worst loop");
        String style = loop.equals(tuning.nominal()) ? "line" : "dashed";
        LinearLoop.Step step = loop.step(design.gains(), design.weight(), spanS);
        // An unstable answer is drawn until it leaves the plot.
        steps.curve(
            label,
            colour,
            style,
            IntStream.range(0, step.speeds().size())
                .takeWhile(i -> Math.abs(step.speeds().get(i) - 1) <= 1)
                .boxed()
                .toList(),
            i -> i * step.stepS(),
            i -> step.speeds().get(i));
        gain.curve(
            label,
            colour,
            style,
            radsPerS,
            w -> w,
            w -> 20 * Math.log10(loop.magnitude(design.gains(), w)));
        phase.curve(
            label,
            colour,
            style,
            radsPerS.stream().filter(w -> loop.phase(design.gains(), w) > -1.5 * Math.PI).toList(),
            w -> w,
            w -> Math.toDegrees(loop.phase(design.gains(), w)));
      }
    }
    page.section("Step response of the nominal loop", page.plot(steps.json()));
    page.section(
        "Bode plot of the open loop",
        Html.tag(
            "p.muted",
            "The gain margin (GM) and phase margin (PM) of the nominal loop are marked for the gains in use and the optimised ones."),
        page.plot(gain.json()),
        page.plot(phase.json()));
    return page.html();
  }

  private static void markMargins(
      XyPlot gain, XyPlot phase, int colour, LinearLoop.Stability margins) {
    if (Double.isFinite(margins.gainDb())) {
      gain.span(
          shown("GM %.1f dB", margins.gainDb()),
          colour,
          margins.phaseCrossoverRadPerS(),
          0,
          -margins.gainDb());
    }
    phase.span(
        shown("PM %.0f°", margins.phaseDeg()),
        colour,
        margins.crossoverRadPerS(),
        -180,
        margins.phaseDeg() - 180);
  }

  private static String words(LinearLoop loop) {
    return Numbers.format(
        "a lag of %.2f s and a delay of %.0f ms", loop.lagS(), 1000 * loop.delayS());
  }
}
