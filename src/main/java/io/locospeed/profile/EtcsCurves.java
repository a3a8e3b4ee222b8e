package io.locospeed.profile;

import static io.locospeed.physics.Numbers.max;
import static io.locospeed.physics.Numbers.min;

import io.locospeed.physics.Numbers;
import io.locospeed.rollingstock.Etcs;
import io.locospeed.rollingstock.Steps;
import io.locospeed.route.Journey;
import io.locospeed.route.Section;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The braking curves of ETCS for one train on one journey, after SUBSET-026, 3.13.8 and 3.13.9.3.
 * Call {@link #aim}, and then read where the front of the train meets each limit. Places are travel
 * positions. For one thread; it allocates nothing.
 */
public final class EtcsCurves {
  /** Of the acceleration, no more than this counts while the brake builds up. */
  private static final double MOST_ACCEL_MPS2 = 0.4;

  private static final double LEAST_INDICATION_S = 5;

  private final Etcs etcs;

  /**
   * From each of these places on, the lowest gradient under the train adds so much deceleration.
   */
  private final double[] fromM;

  private final double[] gradientsMps2;

  private double targetM;
  private double targetMps;
  private double speedMps;
  private double serviceS;
  private double ebiM;

  public EtcsCurves(Etcs etcs, Journey journey, double lengthM) {
    this.etcs = etcs;
    List<Section> slopes = journey.gradients();
    fromM =
        DoubleStream.concat(
                DoubleStream.of(Double.NEGATIVE_INFINITY),
                slopes.stream()
                    .flatMapToDouble(
                        s ->
                            DoubleStream.of(
                                s.fromM(), s.toM(), s.fromM() + lengthM, s.toM() + lengthM))
                    .filter(Double::isFinite)
                    .map(m -> m + 0.0))
            .sorted()
            .distinct()
            .toArray();
    gradientsMps2 = new double[fromM.length];
    for (int k = 0, first = 0; k < fromM.length; k++) {
      double headM =
          k == 0
              ? (fromM.length > 1 ? fromM[1] - 1 : 0)
              : k + 1 < fromM.length ? (fromM[k] + fromM[k + 1]) / 2 : fromM[k] + 1;
      while (first < slopes.size() && slopes.get(first).toM() < headM - lengthM) {
        first++;
      }
      double lowest = Double.POSITIVE_INFINITY;
      double coveredToM = headM - lengthM;
      boolean level = false;
      for (int i = first; i < slopes.size() && slopes.get(i).fromM() <= headM; i++) {
        level |= slopes.get(i).fromM() > coveredToM;
        lowest = Math.min(lowest, slopes.get(i).value());
        coveredToM = slopes.get(i).toM();
      }
      gradientsMps2[k] =
          etcs.gradientMps2(
              level || coveredToM < headM || Double.isInfinite(lowest)
                  ? Math.min(lowest, 0)
                  : lowest);
    }
  }

  /** The least that the gradient adds to the deceleration anywhere between two places. */
  public double leastGradientMps2(double startM, double endM) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = indexBefore(startM);
        i < fromM.length && (fromM[i] < endM || least == Double.POSITIVE_INFINITY);
        i++) {
      least = min(least, gradientsMps2[i]);
    }
    return least;
  }

  /**
   * The first place at which the gradient leaves a brake with no deceleration at some speed up to
   * this; NaN if there is none.
   */
  public double unbrakedM(double topMps) {
    double weakest =
        DoubleStream.concat(etcs.safe().upTo(topMps), etcs.service().upTo(topMps))
            .min()
            .orElseThrow();
    return IntStream.range(0, fromM.length)
        .filter(i -> weakest + gradientsMps2[i] <= 0)
        .mapToDouble(i -> fromM[i])
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * Takes a target, which is the end of authority if its speed is zero, and the train's speed and
   * acceleration.
   */
  public EtcsCurves aim(double atM, double limitMps, double trainMps, double accelMps2) {
    targetM = atM;
    targetMps = limitMps;
    speedMps = trainMps;
    double factor = limitMps > 0 ? etcs.slowingFactor() : 1;
    serviceS = factor * etcs.serviceS();
    double tractionS =
        etcs.cutOffInterface()
            ? max(0, etcs.cutOffS() - Etcs.WARNING_S - commandedS())
            : etcs.cutOffS();
    double remainingS = max(0, factor * etcs.safeS() - tractionS);
    double readMps = trainMps + etcs.underReadingMps(trainMps);
    double pulledMps = max(0, accelMps2) * tractionS;
    double gainedMps = Numbers.clamp(accelMps2, 0, MOST_ACCEL_MPS2) * remainingS;
    double cutMps = max(readMps + pulledMps, limitMps);
    ebiM =
        ebdM(cutMps + gainedMps)
            - max(readMps + pulledMps / 2, limitMps) * tractionS
            - (cutMps + gainedMps / 2) * remainingS
            - etcs.positionBoundM();
    return this;
  }

  private double commandedS() {
    return etcs.serviceBrakeInterface() ? serviceS : 0;
  }

  /** Where the emergency brake deceleration curve has a speed. */
  public double ebdM(double atMps) {
    return targetMps > 0
        ? along(etcs.safe(), targetM, targetMps + Etcs.emergencyMarginMps(targetMps), atMps)
        : along(etcs.safe(), targetM + etcs.overlapM(), 0, atMps);
  }

  /**
   * Where the service brake deceleration curve has the train's speed; infinite for a lower limit,
   * which has none.
   */
  public double sbdM() {
    return targetMps > 0 ? Double.POSITIVE_INFINITY : along(etcs.service(), targetM, 0, speedMps);
  }

  public double ebiM() {
    return ebiM;
  }

  /** The first line of intervention, by either brake. */
  public double sbiM() {
    return min(sbdM(), ebiM) - speedMps * commandedS();
  }

  public double warningM() {
    return sbiM() - speedMps * Etcs.WARNING_S;
  }

  public double permittedM() {
    return sbiM() - speedMps * Etcs.DRIVER_S;
  }

  public double indicationM() {
    return permittedM() - speedMps * (max(0.8 * serviceS, LEAST_INDICATION_S) + Etcs.DRIVER_S);
  }

  /**
   * Where a chain of parabolas, V₂² = V₁² + 2·A·Δd, has a speed: before its foot if that is higher,
   * and else beyond it.
   */
  private double along(Steps brake, double footM, double footMps, double wantedMps) {
    int way = wantedMps > footMps ? 1 : -1;
    int place = indexBefore(footM);
    int step = brake.indexAt(footMps);
    double atM = footM;
    double mps = footMps;
    while (mps != wantedMps) {
      double decel = max(1e-6, brake.value(step) + gradientsMps2[place]);
      double endMps =
          way > 0 ? min(wantedMps, brake.topMps(step)) : max(wantedMps, brake.topMps(step - 1));
      double edgeM =
          way > 0
              ? fromM[place]
              : place + 1 < fromM.length ? fromM[place + 1] : Double.POSITIVE_INFINITY;
      double endM = atM - (endMps * endMps - mps * mps) / (2 * decel);
      if (way * (endM - edgeM) >= 0) {
        atM = endM;
        mps = endMps;
        step += way;
      } else {
        mps = Math.sqrt(max(0, mps * mps + 2 * decel * (atM - edgeM)));
        atM = edgeM;
        place -= way;
      }
    }
    return atM;
  }

  private int indexBefore(double travelM) {
    int found = Arrays.binarySearch(fromM, travelM + 0.0);
    return Math.max(0, found >= 0 ? found - 1 : -found - 2);
  }
}
