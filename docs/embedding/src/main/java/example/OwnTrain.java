package example;

import io.locospeed.api.SpeedControl;
import io.locospeed.loop.TrainIo;
import io.locospeed.train.Action;
import io.locospeed.train.Demand;
import io.locospeed.train.Mode;
import io.locospeed.train.TrainState;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.NullMarked;

/** A synthetic point mass on level track, with assumed values. Put your own I/O in its place. */
@NullMarked
public final class OwnTrain implements TrainIo {
  private static final double INERTIA_KG = 780e3;
  private static final double TRAIN_BRAKE_N = 420e3;
  private static final double STOP_M = 900;

  private final double stepS;
  private long cycle;
  private double speedMps;
  private double positionM;
  private double forceN;

  private OwnTrain(double stepS) {
    this.stepS = stepS;
  }

  @Override
  public boolean read(TrainState state) {
    state.timeS = (double) cycle * stepS;
    state.speedMps = speedMps;
    state.positionM = positionM;
    state.forceN = forceN;
    state.action = cycle++ == 0 ? Action.ENGAGE : Action.NONE;
    boolean arrived = speedMps == 0 && positionM > STOP_M / 2;
    return !arrived && state.timeS < 600;
  }

  @Override
  public void write(Demand demand) {
    if (demand.mode() != Mode.AUTO) {
      throw new IllegalStateException(demand.status.detail());
    }
    forceN += (demand.forceN - forceN) * stepS / 0.2;
    double brakeN = demand.directBrakeN + demand.trainBrake * TRAIN_BRAKE_N;
    double dragN = 14e3 + 50 * speedMps * speedMps;
    speedMps = Math.max(0, speedMps + (forceN - brakeN - dragN) / INERTIA_KG * stepS);
    positionM += speedMps * stepS;
  }

  /** The argument is a scenario, such as the one that {@code locospeed init} writes. */
  public static void main(String[] args) {
    SpeedControl control = SpeedControl.load(Path.of(args[0]), "to=" + STOP_M);
    control.notices().forEach(System.err::println);
    OwnTrain train = new OwnTrain(1 / control.rateHz());
    long cycles = control.loop(train).run();
    System.out.printf(Locale.ROOT, "At %.2f m after %d cycles.%n", train.positionM, cycles);
    if (Math.abs(train.positionM - STOP_M) > 1) {
      throw new IllegalStateException("the train missed its stop");
    }
  }
}
