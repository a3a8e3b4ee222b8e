package io.locospeed.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  @Test
  void isTheTextbookKalmanFilter() {
    double[] priors = {0.05 * 0.05, 0.003 * 0.003, 0.15 * 0.15, 0.01, 0.01};
    RealMatrix p =
        MatrixUtils.createRealDiagonalMatrix(priors).add(MatrixUtils.createRealMatrix(5, 5));
    RealVector expected = MatrixUtils.createRealVector(new double[5]);
    Covariance covariance = new Covariance();
    StateVector values = new StateVector();
    StateVector slopes = new StateVector();
    Random random = new Random(1);
    for (int step = 0; step < 200; step++) {
      double[] row = {1, 0.5, random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      if (step == 100) {
        covariance.detachSpeed();
        double[] alone = {p.getEntry(0, 0), 0, 0, 0, 0};
        p.setRow(0, alone);
        p.setColumn(0, alone);
      }
      slopes.set(row[0], row[1], row[2], row[3], row[4]);
      covariance.predict(slopes, 1e-4, 0.5);
      RealMatrix f = MatrixUtils.createRealIdentityMatrix(5);
      f.setRow(0, row);
      // In the first step the three shares are at their priors, and so do not drift.
      double drift = step == 0 ? 0 : 0.5e-6;
      p =
          f.multiply(p)
              .multiply(f.transpose())
              .add(
                  MatrixUtils.createRealDiagonalMatrix(
                      new double[] {1e-4, 0.5 * 0.0012 * 0.0012, drift, drift, drift}));

      double innovation = random.nextGaussian();
      RealVector gain = p.getColumnVector(0).mapDivide(p.getEntry(0, 0) + 0.002);
      expected = expected.add(gain.mapMultiply(innovation));
      p = p.subtract(gain.outerProduct(p.getRowVector(0)));
      assertThat(covariance.correct(values, innovation, 0.002))
          .isCloseTo(gain.getEntry(0), within(1e-9));
      assertThat(
              new double[] {values.speed, values.bias, values.inertia, values.weight, values.brake})
          .containsExactly(expected.toArray(), within(1e-7));
    }
  }
}
