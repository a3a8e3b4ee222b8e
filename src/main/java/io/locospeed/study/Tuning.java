package io.locospeed.study;

import io.locospeed.control.law.Gains;
import io.locospeed.rollingstock.Notches;
import io.locospeed.rollingstock.Train;
import io.locospeed.scenario.Scenario;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The designs for one train.
 *
 * @param nominal the loop with the nominal train, and the scenario's delay
 * @param corners the loops at the ends of the sweep's ranges
 * @param designs the paper's two, and last the optimised one
 */
public record Tuning(LinearLoop nominal, List<LinearLoop> corners, List<Design> designs) {
  /** Holding to this gives at least 8.5 dB of gain margin and 36° of phase margin. */
  public static final double MAX_SENSITIVITY = 1.6;

  private static final double PAPER_FIRST_S = 6.8;
  private static final double PAPER_SECOND_S = 2.4;
  private static final double PENALTY = 100;

  public static Tuning of(Scenario scenario) {
    Train train = scenario.nominal();
    Notches notches = train.equipment().notches();
    // A train with no dynamic brake holds its speed downhill on a brake that is far slower than a
    // motor.
    double brakeS = train.drive().hasDynamicBrake() ? 0 : train.trainBrake().lagS();
    double lagS =
        Math.max(
            Math.max(train.drive().lagS(), brakeS), notches == null ? 0 : notches.engineLagS());
    // A held demand is half a cycle late on average, and a reading may wait for another half.
    double cycleS = 1 / scenario.rateHz();
    double delayS = Math.max(scenario.sensors().delayS(), scenario.controller().delayS());
    double inertia = 1 + train.consist().massFactor();
    List<LinearLoop> corners = new ArrayList<>();
    for (double actual :
        List.of(
            Variation.MASS.low() * (1 + Variation.MASS_FACTOR.low()),
            Variation.MASS.high() * (1 + Variation.MASS_FACTOR.high()))) {
      corners.add(
          new LinearLoop(
              inertia / actual,
              Math.max(lagS, Variation.LAG.high()),
              cycleS + Math.max(delayS, Variation.DELAY.high())));
      corners.add(
          new LinearLoop(inertia / actual, Variation.LAG.low(), cycleS + Variation.DELAY.low()));
    }
    return new Tuning(
        new LinearLoop(1, lagS, cycleS + delayS),
        corners,
        List.of(
            Design.polePlacement(PAPER_FIRST_S),
            Design.noOvershoot(PAPER_SECOND_S),
            optimised(corners)));
  }

  /**
   * A step of load leaves a position error of load ÷ Ki, so this finds the largest Ki that keeps
   * every corner robust, and the heaviest train from swinging.
   */
  private static Design optimised(List<LinearLoop> corners) {
    double weakest = corners.stream().mapToDouble(LinearLoop::response).min().orElseThrow();
    double startKp = 0.2 / (corners.get(0).lagS() + corners.get(0).delayS());
    ObjectiveFunction cost =
        new ObjectiveFunction(
            logs -> {
              Gains gains = new Gains(Math.exp(logs[0]), Math.exp(logs[1]));
              double excess =
                  Math.max(
                      0,
                      Math.log(4 * gains.kiPerS2() / (weakest * gains.kpPerS() * gains.kpPerS())));
              for (LinearLoop corner : corners) {
                excess +=
                    Math.max(0, corner.peakSensitivity(gains) - MAX_SENSITIVITY)
                        + Math.max(0, -corner.stability(gains).phaseDeg());
              }
              return PENALTY * excess - logs[1];
            });
    double[] best = {Math.log(startKp), Math.log(startKp * startKp / 10)};
    // A simplex can collapse on the edge of a constraint, so it starts afresh from where it ended.
    for (int round = 0; round < 3; round++) {
      best =
          new SimplexOptimizer(1e-9, 1e-9)
              .optimize(
                  new MaxEval(5000),
                  cost,
                  GoalType.MINIMIZE,
                  new InitialGuess(best),
                  new NelderMeadSimplex(2, 0.2))
              .getPoint();
    }
    return new Design(
        "optimised",
        "Optimised",
        new Gains(rounded(Math.exp(best[0])), rounded(Math.exp(best[1]))),
        0.5);
  }

  private static double rounded(double gain) {
    return new BigDecimal(gain).round(new MathContext(3, RoundingMode.DOWN)).doubleValue();
  }

  public Design best() {
    return designs.get(designs.size() - 1);
  }

  /** The corner with the least phase margin. */
  public LinearLoop worstFor(Design design) {
    return Collections.min(
        corners, Comparator.comparingDouble(corner -> corner.stability(design.gains()).phaseDeg()));
  }

  /** How a design does on a named loop. */
  public record Outcome(
      String name, LinearLoop loop, LinearLoop.Step step, LinearLoop.Stability margins) {
    private static Outcome of(Design design, String name, LinearLoop loop) {
      return new Outcome(
          name,
          loop,
          loop.step(design.gains(), design.weight(), design.spanS()),
          loop.stability(design.gains()));
    }

    public boolean stable() {
      return margins.phaseDeg() > 0;
    }
  }

  /** On each of the loops that a design is shown on. */
  public List<Outcome> outcomes(Design design) {
    return List.of(
        Outcome.of(design, "ideal", LinearLoop.IDEAL),
        Outcome.of(design, "declared", nominal),
        Outcome.of(design, "worst", worstFor(design)));
  }
}
