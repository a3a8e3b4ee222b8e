package io.locospeed.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A bounded number of rows for plotting. When it fills up, it keeps from each slice of x only the
 * rows at which something is highest or lowest, so no peak is lost.
 */
final class Thinner {
  private static final int CAPACITY = 16_000;

  private final int x;
  private final Supplier<int[]> peaks;
  private final IntPredicate steps;
  private List<double[]> rows = new ArrayList<>();
  private double slice = 0.5;
  private boolean thinned;

  /**
   * Each argument is of the columns of a row.
   *
   * @param peaks those whose peaks are kept. A gap in the first is kept too.
   * @param steps those of them that change in steps
   */
  Thinner(int x, Supplier<int[]> peaks, IntPredicate steps) {
    this.x = x;
    this.peaks = peaks;
    this.steps = steps;
  }

  void add(double[] row) {
    rows.add(row);
    if (rows.size() > CAPACITY) {
      thinned = true;
      thin();
      while (rows.size() > CAPACITY / 2) {
        slice *= 2;
        thin();
      }
    }
  }

  List<double[]> rows() {
    return rows;
  }

  double[] column(int column) {
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }

  /** Thins the newest rows as much as the rest. */
  void finish() {
    if (thinned) {
      thin();
    }
  }

  private void thin() {
    BitSet keep = new BitSet();
    int[] columns = peaks.get();
    double[][] all = rows.toArray(new double[0][]);
    for (int from = 0, to = 0; from < rows.size(); from = to) {
      long current = slice(from);
      while (to < rows.size() && slice(to) == current) {
        to++;
      }
      int gap = -1;
      for (int column : columns) {
        int low = from;
        int high = from;
        double least = Double.NaN;
        double most = Double.NaN;
        for (int i = from; i < to; i++) {
          double value = all[i][column];
          if (value < least || Double.isNaN(least)) {
            low = i;
            least = value;
          }
          if (value > most || Double.isNaN(most)) {
            high = i;
            most = value;
          }
          gap = gap < 0 && column == columns[0] && Double.isNaN(value) ? i : gap;
        }
        keep.set(low);
        keep.set(high);
        if (steps.test(column)) {
          keep.set(Math.max(from, Math.max(low, high) - 1)); // Keeps a step upright.
        }
      }
      keep.set(Math.max(0, gap)); // A row with no value breaks the line.
    }
    keep.set(0);
    keep.set(rows.size() - 1);
    rows = keep.stream().mapToObj(rows::get).collect(Collectors.toCollection(ArrayList::new));
  }

  private long slice(int row) {
    return (long) (rows.get(row)[x] / slice);
  }
}
