package io.locospeed.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.locospeed.control.tuning.TrainTuning;
import io.locospeed.testing.Trains;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  @Test
  void isTheTextbookKalmanFilter() {
    // In the order travel, speed, bias, inertia, weight, brake and dynamic.
    RealMatrix p = diagonal(1, 0.05 * 0.05, 0.003 * 0.003, 0.15 * 0.15, 0.01, 0.01, 0.01);
    RealVector expected = MatrixUtils.createRealVector(new double[7]);
    Covariance covariance = new Covariance(TrainTuning.of(Trains.block()).filter());
    covariance.detachTravel(1);
    StateVector values = new StateVector();
    StateVector slopes = new StateVector();
    Random random = new Random(1);
    for (int step = 0; step < 200; step++) {
      if (step == 100) {
        covariance.detachMotion();
        p.setSubMatrix(new double[2][5], 0, 2);
        p.setSubMatrix(new double[5][2], 2, 0);
      }
      slopes.only(1);
      slopes.bias = 0.5;
      slopes.inertia = random.nextGaussian();
      slopes.weight = random.nextGaussian();
      slopes.brake = random.nextGaussian();
      slopes.dynamic = random.nextGaussian();
      covariance.predict(slopes, 1e-4, 0.5);
      covariance.move(0.5);
      RealMatrix forces = MatrixUtils.createRealIdentityMatrix(7);
      forces.setRow(1, array(slopes));
      RealMatrix motion = MatrixUtils.createRealIdentityMatrix(7);
      motion.setEntry(0, 1, 0.5);
      // In the first step the four shares are at their priors, and so do not drift.
      double drift = step == 0 ? 0 : 0.5e-6;
      p =
          forces
              .multiply(p)
              .multiply(forces.transpose())
              .add(diagonal(0, 1e-4, 0.5 * 0.0012 * 0.0012, drift, drift, drift, drift));
      p = motion.multiply(p).multiply(motion.transpose());

      int measured = step % 3 == 0 ? 1 : 0;
      double innovation = random.nextGaussian();
      RealVector gain =
          p.getColumnVector(measured).mapDivide(p.getEntry(measured, measured) + 0.002);
      expected = expected.add(gain.mapMultiply(innovation));
      p = p.subtract(gain.outerProduct(p.getRowVector(measured)));
      assertThat(
              measured == 1
                  ? covariance.correctSpeed(values, innovation, 0.002)
                  : covariance.correctTravel(values, innovation, 0.002))
          .isCloseTo(gain.getEntry(1), within(1e-8));
      assertThat(array(values)).containsExactly(expected.toArray(), within(1e-6));
    }
  }

  private static RealMatrix diagonal(double... values) {
    return MatrixUtils.createRealMatrix(7, 7).add(MatrixUtils.createRealDiagonalMatrix(values));
  }

  private static double[] array(StateVector v) {
    return new double[] {v.travel, v.speed, v.bias, v.inertia, v.weight, v.brake, v.dynamic};
  }
}
