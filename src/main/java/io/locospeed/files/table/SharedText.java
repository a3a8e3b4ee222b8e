package io.locospeed.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A workbook's table of strings, packed so that it takes no more room than it does in the file. */
final class SharedText {
  private static final int BLOCK = 1024;

  private final List<byte[]> blocks = new ArrayList<>();
  private final List<int[]> ends = new ArrayList<>();
  private final ByteArrayOutputStream open = new ByteArrayOutputStream();
  private int count;

  void add(String text) {
    if (count % BLOCK == 0) {
      ends.add(new int[BLOCK]);
    }
    open.writeBytes(text.getBytes(UTF_8));
    ends.get(count / BLOCK)[count % BLOCK] = open.size();
    if (++count % BLOCK == 0) {
      close();
    }
  }

  private void close() {
    blocks.add(open.toByteArray());
    open.reset();
  }

  /** Nothing may be added after this. */
  String get(int index) {
    if (blocks.size() < ends.size()) {
      close();
    }
    int[] within = ends.get(Objects.checkIndex(index, count) / BLOCK);
    int from = index % BLOCK == 0 ? 0 : within[index % BLOCK - 1];
    return new String(blocks.get(index / BLOCK), from, within[index % BLOCK] - from, UTF_8);
  }
}
