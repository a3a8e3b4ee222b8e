package io.locospeed.files.table;

import io.locospeed.files.text.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rows from the last to the first. They wait in a temporary file, so that any number fits in
 * memory.
 */
public final class ReversedRows {
  private static final int BLOCK_BYTES = 1 << 20;

  private ReversedRows() {}

  /** Takes rows until one is null, and then hands them all over. */
  public static void forEach(Supplier<@Nullable Row> rows, Consumer<Row> reversed, Source source) {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("locospeed", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      Deque<Integer> sizes = new ArrayDeque<>();
      ByteArrayOutputStream block = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(block);
      for (Row row = rows.get(); row != null; row = rows.get()) {
        write(row, out);
        if (block.size() > BLOCK_BYTES) {
          sizes.push(block.size());
          block.writeTo(Channels.newOutputStream(file));
          block.reset();
        }
      }
      handOver(block.toByteArray(), reversed);
      long end = file.position();
      for (int size : sizes) {
        end -= size;
        handOver(Channels.newInputStream(file.position(end)).readNBytes(size), reversed);
      }
    } catch (IOException e) {
      throw source
          .whole()
          .error(
              "its newest row comes first, and it cannot be turned round in a temporary file: "
                  + e.getMessage(),
              "Sort it with the oldest row first.");
    }
  }

  private static void write(Row row, DataOutputStream out) throws IOException {
    out.writeInt(row.line());
    out.writeUTF(row.defect());
    out.writeInt(row.cells().size());
    for (String cell : row.cells()) {
      byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private static void handOver(byte[] block, Consumer<Row> reversed) throws IOException {
    Deque<Row> rows = new ArrayDeque<>();
    for (DataInputStream in = new DataInputStream(new ByteArrayInputStream(block));
        in.available() > 0; ) {
      int line = in.readInt();
      String defect = in.readUTF();
      List<String> cells = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        cells.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
      }
      rows.push(new Row(line, cells, defect));
    }
    rows.forEach(reversed);
  }
}
