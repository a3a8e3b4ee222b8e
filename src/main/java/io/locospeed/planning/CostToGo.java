package io.locospeed.planning;

import io.locospeed.physics.Numbers;
import java.util.stream.DoubleStream;

/**
 * Dynamic programming: the least of energy + price × time from each place and speed to the end.
 * What each control does in each cell is worked out once, so that trying another price is quick.
 */
final class CostToGo {
  private static final int SPEEDS = 110;
  private static final int CONTROLS = 4;

  /**
   * Another control must gain this share of the energy that it shifts. Without it, the error of
   * interpolation would flip between power and coasting where a steady speed is as good.
   */
  private static final double HYSTERESIS = 0.02;

  private final Cells cells;
  private final double stepMps;
  private final double[][] values;

  /**
   * For each cell, speed and control: where it lands among the next speeds, its energy and its
   * time.
   */
  private final float[][] moves;

  CostToGo(Cells cells) {
    this.cells = cells;
    stepMps = DoubleStream.of(cells.envelopeMps).max().orElseThrow() / (SPEEDS - 2);
    values = new double[cells.count() + 1][SPEEDS];
    moves = new float[cells.count()][];
    for (int k = 0; k < cells.count(); k++) {
      moves[k] = new float[3 * CONTROLS * (highest(k) + 1)];
      for (int j = 0; j <= highest(k); j++) {
        double mps = speedMps(k, j);
        double poweredMps = cells.endMps(k, mps, 1);
        double brakedMps = cells.endMps(k, mps, -1);
        store(k, j, 0, cells.bounded(k, poweredMps, poweredMps));
        store(k, j, 1, cells.bounded(k, Math.max(mps, brakedMps), poweredMps));
        store(k, j, 2, cells.bounded(k, cells.endMps(k, mps, 0), poweredMps));
        store(k, j, 3, cells.bounded(k, brakedMps, poweredMps));
      }
    }
  }

  private void store(int k, int j, int control, double toMps) {
    int at = 3 * (CONTROLS * j + control);
    moves[k][at] = (float) rung(k + 1, toMps);
    moves[k][at + 1] = (float) cells.energyJ(k, speedMps(k, j), toMps);
    moves[k][at + 2] = (float) cells.timeS(k, speedMps(k, j), toMps);
  }

  private int highest(int k) {
    return (int) (cells.envelopeMps[k] / stepMps) + 1;
  }

  private double speedMps(int k, int j) {
    return Numbers.clamp(j * stepMps, cells.floorsMps[k], cells.envelopeMps[k]);
  }

  /**
   * A speed as a place in the table. Values are nearly linear in kinetic energy, so the fraction is
   * too.
   */
  private double rung(int k, double mps) {
    int j = Math.min(highest(k) - 1, (int) (mps / stepMps));
    double low = speedMps(k, j);
    double high = speedMps(k, j + 1);
    return j
        + (high > low
            ? Numbers.clamp((mps * mps - low * low) / (high * high - low * low), 0, 0.9999)
            : 0);
  }

  private static double at(double[] row, double rung) {
    int j = (int) rung;
    return row[j] + (rung - j) * (row[j + 1] - row[j]);
  }

  /** Works the values out backwards over some cells, from those that stand at their end. */
  void sweep(int from, int to, double priceW) {
    for (int k = to - 1; k >= from; k--) {
      float[] move = moves[k];
      double[] next = values[k + 1];
      for (int j = 0, at = 0; at < move.length; j++) {
        double best = Double.POSITIVE_INFINITY;
        for (int control = 0; control < CONTROLS; control++, at += 3) {
          double value = move[at + 1] + priceW * move[at + 2] + at(next, move[at]);
          best = value < best ? value : best;
        }
        values[k][j] = best;
      }
    }
  }

  /** Drives forwards by the values, from the speed at the first place, and fills in the rest. */
  void drive(int from, int to, double priceW, double[] speedsMps) {
    double holdMps = cells.holdMps(priceW * cells.drive().traction().efficiency());
    double brakeHoldMps =
        cells.holdMps(priceW / Math.max(1e-9, cells.drive().dynamicBrake().efficiency()));
    double[] ends = new double[5];
    int last = 0;
    for (int k = from; k < to; k++) {
      double mps = speedsMps[k];
      double powered = cells.endMps(k, mps, 1);
      double coasted = Math.min(powered, cells.endMps(k, mps, 0));
      double braked = Math.min(coasted, cells.endMps(k, mps, -1));
      ends[0] = Numbers.clamp(holdMps, coasted, powered);
      ends[1] = Numbers.clamp(brakeHoldMps, braked, coasted);
      ends[2] = coasted;
      ends[3] = powered;
      ends[4] = braked;
      double keptMps = cells.bounded(k, ends[mps == 0 ? 0 : last], powered);
      double best = Double.POSITIVE_INFINITY;
      for (int control = 0; control < ends.length; control++) {
        double toMps = cells.bounded(k, ends[control], powered);
        double value =
            cells.energyJ(k, mps, toMps)
                + priceW * cells.timeS(k, mps, toMps)
                + at(values[k + 1], rung(k + 1, toMps))
                + HYSTERESIS * cells.inertiaKg() * Math.abs(toMps * toMps - keptMps * keptMps) / 2;
        if (value < best) {
          best = value;
          last = control;
          speedsMps[k + 1] = toMps;
        }
      }
    }
  }
}
