package io.locospeed.files.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.train.Sample;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Streams samples to trace.csv, so that a run of any length needs the same memory. */
public final class TraceCsv implements Consumer<Sample>, AutoCloseable {
  private static final int BUFFER_CHARS = 1 << 16;

  private final Path path;
  private final OutputStream out;
  private final TraceColumn[] columns;
  private final List<List<String>> words;
  private final boolean withMode;
  private final int traced;
  private final StringBuilder buffer = new StringBuilder();

  public TraceCsv(Path path, Collection<TraceColumn> columns, boolean withMode) {
    this(path, columns, List.of(), withMode);
  }

  /** The inner values of a user's law follow the other columns. */
  public TraceCsv(
      Path path, Collection<TraceColumn> columns, List<String> traced, boolean withMode) {
    this.traced = traced.size();
    this.path = path;
    this.columns = columns.toArray(new TraceColumn[0]);
    this.withMode = withMode;
    words = columns.stream().map(TraceColumn::words).toList();
    try {
      out = Files.newOutputStream(path);
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
    buffer.append(columns.stream().map(TraceColumn::heading).collect(Collectors.joining(",")));
    traced.forEach(name -> buffer.append(',').append(TraceColumn.tracedHeading(name)));
    buffer.append(withMode ? ",mode\n" : "\n");
  }

  /** A plan has no controller, and so no reference and no mode. */
  public static TraceCsv ofPlan(Path path) {
    Set<TraceColumn> columns = TraceColumn.ofRun();
    columns.removeAll(Set.of(TraceColumn.REFERENCE_KMH, TraceColumn.JERK_MPS3));
    return new TraceCsv(path, columns, false);
  }

  @Override
  public void accept(Sample sample) {
    for (int i = 0; i < columns.length; i++) {
      if (i > 0) {
        buffer.append(',');
      }
      double value = columns[i].of(sample);
      if (words.get(i).isEmpty() || Double.isNaN(value)) {
        Decimals.append(buffer, value, columns[i].places());
      } else {
        buffer.append(words.get(i).get((int) value));
      }
    }
    for (int i = 0; i < traced; i++) {
      double value = sample.traced(i); // It may be of any size, so it is written exactly.
      buffer.append(',').append(Double.isFinite(value) ? Double.toString(value) : "");
    }
    if (withMode) {
      buffer.append(',').append(sample.mode.label());
    }
    buffer.append('\n');
    if (buffer.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  public void flush() {
    try {
      write();
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
  }

  private void write() throws IOException {
    byte[] bytes = buffer.toString().getBytes(UTF_8);
    buffer.setLength(0);
    out.write(bytes);
  }

  @Override
  public void close() {
    try (out) {
      write();
    } catch (IOException e) {
      throw new OutputException(path, e);
    }
  }
}
