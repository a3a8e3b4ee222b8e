package io.locospeed.control.allocation;

import io.locospeed.control.estimation.Estimate;
import io.locospeed.rollingstock.Holding;
import io.locospeed.rollingstock.Train;
import io.locospeed.train.Demand;

/** Holds a train at rest. If it creeps on, the train brake stands in for the direct brake. */
public final class HoldingBrake {
  /** Assumed: a brake that works stops a train from a crawl within this, beyond its slack. */
  private static final double CREPT_M = 0.5;

  private final Train train;
  private final double mostCreptM;
  private double creptM;

  public HoldingBrake(Train nominal, double slackM) {
    train = nominal;
    mostCreptM = CREPT_M + slackM;
  }

  public void begin() {
    creptM = 0;
  }

  /** Runs one cycle, with the pull of gravity back along the track. */
  public void step(double gradientN, Estimate estimate, double stepS, Demand demand) {
    Holding.demand(train, gradientN, estimate.frictionBrakeN(), demand);
    if (creptM <= mostCreptM) {
      creptM += estimate.speedMps * stepS;
    } else if (train.trainBrake().maxN() > 0) {
      demand.trainBrake =
          Math.min(1, demand.trainBrake + demand.directBrakeN / train.trainBrake().maxN());
    }
  }
}
