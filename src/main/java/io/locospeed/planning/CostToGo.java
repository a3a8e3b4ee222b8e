package io.locospeed.planning;

import io.locospeed.physics.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Dynamic programming: the least of energy + price × time from each place and speed to the end.
 * What each control does in each cell is worked out once, so that trying another price is quick.
 */
final class CostToGo {
  private static final int SPEEDS = 110;
  private static final int CONTROLS = 4;
  private static final int SPARE_SPEEDS = 8;

  /**
   * Another control must gain this share of the energy that it shifts. Without it, the error of
   * interpolation would flip between power and coasting where a steady speed is as good.
   */
  private static final double HYSTERESIS = 0.02;

  private final Cells cells;
  private final double stepMps;
  private final double[][] values;

  /**
   * For each speed and control: the next speed at or under which it lands; and how far above that,
   * its energy and its time.
   */
  private static final class Moves {
    final byte[] landings;
    final float[] costs;

    Moves(int count) {
      landings = new byte[count];
      costs = new float[3 * count];
    }
  }

  private final Moves[] moves;

  CostToGo(Cells cells) {
    this.cells = cells;
    stepMps = DoubleStream.of(cells.envelopeMps).max().orElseThrow() / (SPEEDS - 2);
    values = new double[cells.count() + 1][SPEEDS];
    moves = new Moves[cells.count()];
    Map<Cells.Kind, Moves> known = new HashMap<>();
    Arrays.setAll(moves, k -> known.computeIfAbsent(cells.kind(k), kind -> moves(k)));
  }

  private Moves moves(int k) {
    Moves made = new Moves(CONTROLS * (highest(k) + 1));
    for (int j = 0; j <= highest(k); j++) {
      double mps = speedMps(k, j);
      double poweredMps = cells.endMps(k, mps, 1);
      double brakedMps = cells.endMps(k, mps, -1);
      store(made, CONTROLS * j, k, mps, cells.bounded(k, poweredMps, poweredMps));
      store(made, CONTROLS * j + 1, k, mps, cells.bounded(k, Math.max(mps, brakedMps), poweredMps));
      store(made, CONTROLS * j + 2, k, mps, cells.bounded(k, cells.endMps(k, mps, 0), poweredMps));
      store(made, CONTROLS * j + 3, k, mps, cells.bounded(k, brakedMps, poweredMps));
    }
    return made;
  }

  private void store(Moves into, int move, int k, double fromMps, double toMps) {
    double rung = rung(k + 1, toMps);
    into.landings[move] = (byte) rung;
    into.costs[3 * move] = (float) (rung - (int) rung);
    into.costs[3 * move + 1] = (float) cells.energyJ(k, fromMps, toMps);
    into.costs[3 * move + 2] = (float) cells.timeS(k, fromMps, toMps);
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

  /**
   * Works the values out backwards over some cells, from those that stand at their end. The best
   * run is known to be no slower than a profile, so well under that only full power is tried.
   */
  void sweep(int from, int to, double priceW, double[] slowestMps) {
    for (int k = to - 1; k >= from; k--) {
      Moves cell = moves[k];
      double[] next = values[k + 1];
      double[] row = values[k];
      int least = Math.max(0, Math.min(highest(k), (int) (slowestMps[k] / stepMps)) - SPARE_SPEEDS);
      for (int j = 0; j < least; j++) {
        row[j] = value(cell, CONTROLS * j, priceW, next);
      }
      for (int j = least, move = CONTROLS * j; move < cell.landings.length; j++, move += CONTROLS) {
        row[j] =
            Numbers.min(
                Numbers.min(value(cell, move, priceW, next), value(cell, move + 1, priceW, next)),
                Numbers.min(
                    value(cell, move + 2, priceW, next), value(cell, move + 3, priceW, next)));
      }
    }
  }

  private static double value(Moves cell, int move, double priceW, double[] next) {
    int j = cell.landings[move];
    return cell.costs[3 * move + 1]
        + priceW * cell.costs[3 * move + 2]
        + next[j]
        + cell.costs[3 * move] * (next[j + 1] - next[j]);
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
