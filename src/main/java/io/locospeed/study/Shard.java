package io.locospeed.study;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import java.util.stream.IntStream;

/** One of several parts of a sweep. Part K of N has the runs K, K + N, K + 2N and so on. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** From the {@code K/N} of {@code --shard}. */
  public static Shard parse(String text, int runs) {
    Place place = Source.file("--shard " + Place.printable(text)).whole();
    String[] parts = text.split("/", -1);
    Shard shard =
        text.matches("\\d{1,7}/\\d{1,7}")
            ? new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]))
            : new Shard(0, 0);
    if (shard.index < 1 || shard.index > shard.count) {
      throw place.error("this is no shard", "Write K/N with K from 1 to N, as in 3/10.");
    }
    if (shard.count > runs) {
      throw place.error("there are more shards than runs", "Give more --runs, or fewer shards.");
    }
    return shard;
  }

  /** The numbers of its runs, in a sweep of so many. */
  IntStream numbers(int runs) {
    return IntStream.iterate(index, number -> number <= runs, number -> number + count);
  }

  public String label() {
    return index + "/" + count;
  }
}
