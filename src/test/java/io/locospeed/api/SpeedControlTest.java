package io.locospeed.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.loop.ControlLoop;
import io.locospeed.loop.TrainIo;
import io.locospeed.route.Phase;
import io.locospeed.train.Action;
import io.locospeed.train.Advice;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Uses each member that docs/embedding.md promises. It must go on compiling unchanged. */
class SpeedControlTest {
  private static final Path STARTER = Path.of("config/scenarios/starter.yaml");

  /** A train that keeps 10 m/s, whatever it is told. */
  private static final class Steady implements TrainIo {
    final Deque<Action> actions = new ArrayDeque<>();
    final Demand last = new Demand();
    double ageS;
    int cycle;

    @Override
    public boolean read(TrainState state) {
      state.timeS = cycle * 0.02;
      state.ageS = ageS;
      state.speedMps = 10;
      state.positionM = 200 + 10 * state.timeS;
      state.forceN = Double.NaN;
      state.slip = false;
      state.tractionAvailable = true;
      state.driverOverride = false;
      state.action = Objects.requireNonNullElse(actions.poll(), Action.NONE);
      state.setSpeedMps = 5;
      return cycle++ < 50;
    }

    @Override
    public void write(Demand demand) {
      last.set(demand);
    }
  }

  private final Steady train = new Steady();

  @Test
  void waitsInStandbyThenDrivesToASetSpeedAndFaultsOnAnOldReading() {
    ControlLoop loop = SpeedControl.load(STARTER).loop(train);
    assertThat(loop.cycle()).isTrue();
    assertThat(train.last.mode()).isEqualTo(Mode.STANDBY);
    train.actions.addAll(List.of(Action.SET_SPEED, Action.ENGAGE));
    IntStream.range(0, 45).forEach(i -> loop.cycle());
    assertThat(train.last.mode()).isEqualTo(Mode.AUTO);
    assertThat(train.last.forceN).isNegative();
    assertThat(train.last.referenceMps).isLessThan(10);
    assertThat(train.last.directBrakeN + train.last.trainBrake + train.last.trainBrakeRequest)
        .isZero();
    assertThat(train.last.sand).isFalse();
    train.ageS = 1;
    assertThat(loop.run()).isEqualTo(4);
    assertThat(train.last.mode()).isEqualTo(Mode.FAULT);
    assertThat(train.last.status.label()).isEqualTo("state_timeout");
    assertThat(train.last.status.detail()).contains("no valid state");
  }

  @Test
  void advisesByTheLimitsUntilTheExecutorHasMadeAPlan() {
    List<Runnable> jobs = new ArrayList<>();
    ControlLoop loop = SpeedControl.load(STARTER, "timetable.time_s=900").loop(train, jobs::add);
    train.actions.add(Action.ADVISE);
    loop.cycle();
    loop.cycle();
    assertThat(train.last.mode()).isEqualTo(Mode.ADVISORY);
    assertThat(train.last.advice.now).isEqualTo(Phase.POWER);
    assertThat(train.last.advice.lateS).isNaN();
    assertThat(jobs).hasSize(1).allSatisfy(Runnable::run);
    loop.cycle();
    Advice advice = train.last.advice;
    assertThat(advice.now).isEqualTo(Phase.POWER);
    assertThat(advice.next).isIn(Phase.HOLD, Phase.COAST, Phase.BRAKE, Phase.WAIT);
    assertThat(
            List.of(
                advice.targetMps, advice.planMps, advice.nextTargetMps, advice.nextM, advice.nextS))
        .allMatch(value -> value > 0);
    assertThat(advice.lateS).isCloseTo(0, within(10.0));
    assertThat(advice.airBrake).isZero();
    train.actions.add(Action.DISENGAGE);
    loop.cycle();
    assertThat(train.last.mode()).isEqualTo(Mode.STANDBY);
  }

  @Test
  void aLawOfOurOwnIsGivenTheTrainAndItsFailureIsAFault() {
    List<double[]> seen = new ArrayList<>();
    ControlLaw law =
        new ControlLaw() {
          @Override
          public void reset(LawInput in) {
            seen.add(new double[0]);
          }

          @Override
          public double step(LawInput in) {
            in.trace("steps", seen.size());
            seen.add(
                new double[] {
                  in.stepS(),
                  in.speedMps(),
                  in.positionM(),
                  in.referenceMps(),
                  in.referenceAccelMps2(),
                  in.toStopM() + in.positionM(),
                  in.inertiaKg(),
                  in.loadN(),
                  in.maxTractionN(),
                  in.maxBrakeN(),
                  in.lastForceN()
                });
            return Math.floorDiv(1000, 3 - seen.size());
          }
        };
    train.actions.add(Action.ENGAGE);
    SpeedControl.load(STARTER, "to=900").withLaw(() -> law).loop(train).run();
    assertThat(seen).extracting(values -> values.length).containsExactly(0, 11, 11);
    double[] first = seen.get(1);
    assertThat(Arrays.copyOf(first, 5))
        .containsExactly(new double[] {0.02, 10, 202.3, 10, 0}, within(0.05));
    assertThat(first[5]).isCloseTo(900, within(3.0));
    assertThat(Arrays.stream(first, 6, 11)).allMatch(value -> value > 5000);
    assertThat(train.last.status.label()).isEqualTo("law_failed");
    assertThat(train.last.detail()).contains("ArithmeticException");
    assertThat(train.last.trainBrake).isOne();
  }

  @Test
  void aStepperTakesOneCommandInEachStep() {
    Stepper stepper = SpeedControl.load(STARTER.toString()).stepper();
    stepper.setSpeed(0);
    stepper.engage();
    stepper.advise();
    assertThat(IntStream.range(0, 3).mapToObj(i -> stepper.step(0.02 * i, 0, 0, Double.NaN).mode()))
        .containsExactly(Mode.STANDBY, Mode.AUTO, Mode.ADVISORY);
    stepper.disengage();
    stepper.engage();
    stepper.state().driverOverride = true;
    assertThat(IntStream.range(3, 5).mapToObj(i -> stepper.step(0.02 * i, 0, 0, 0).status.label()))
        .containsExactly("disengaged", "driver_override");
  }

  @Test
  void saysWhatIsWrong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SpeedControl.load(STARTER, "comfort.jerk=1"))
        .withMessageContaining("jerk_mps3");
    SpeedControl runaway =
        SpeedControl.load(
            STARTER,
            "controller.rate_hz=20",
            "route.gradients.1.gradient_permil=-140",
            "route.tunnels=[{from_m: 1, to_m: 9, area_m2: 30}]");
    assertThat(runaway.rateHz()).isEqualTo(20);
    assertThat(runaway.notices()).singleElement().asString().contains("tunnel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> runaway.loop(train))
        .withMessageContaining("cannot stop");
  }
}
