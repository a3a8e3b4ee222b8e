package io.locospeed.compare;

import io.locospeed.runtime.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Reads a series on a thread of its own, so that two can be taken row by row in fixed memory. */
final class Feed implements AutoCloseable {
  private static final int BATCH_ROWS = 1024;
  private static final int BATCHES = 8;

  private final BlockingQueue<List<double[]>> batches = new ArrayBlockingQueue<>(BATCHES);
  private final Thread reader;
  private volatile @Nullable Throwable failure;
  private Iterator<double[]> batch = Collections.emptyIterator();
  private volatile boolean closed;
  private boolean ended;

  Feed(Series series) {
    reader = Threads.start("series", () -> read(series));
  }

  /** An empty batch is the last. */
  private void read(Series series) {
    List<double[]> rows = new ArrayList<>();
    try {
      series
          .rows()
          .accept(
              row -> {
                rows.add(row);
                if (rows.size() == BATCH_ROWS) {
                  hand(rows);
                }
              });
      if (!rows.isEmpty()) {
        hand(rows);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    rows.clear();
    put(rows);
  }

  private void hand(List<double[]> rows) {
    if (closed) {
      throw new CancellationException();
    }
    put(rows);
    rows.clear();
  }

  private void put(List<double[]> rows) {
    try {
      batches.put(List.copyOf(rows));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Null after the last row. */
  double @Nullable [] next() {
    if (!batch.hasNext() && !ended) {
      try {
        batch = batches.take().iterator();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
      ended = !batch.hasNext();
    }
    if (ended && failure != null) {
      throw failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
    }
    return ended ? null : batch.next();
  }

  @Override
  public void close() {
    closed = true;
    batches.clear(); // The reader then has room for all that it will still put.
    Threads.join(reader, 60);
  }
}
