package io.locospeed.testing;

import io.locospeed.bench.BenchFiles;
import io.locospeed.files.GainsFile;
import io.locospeed.files.RouteYaml;
import io.locospeed.files.ScenarioKeys;
import io.locospeed.files.TrainYaml;
import io.locospeed.files.keys.Key;
import io.locospeed.files.keys.Keys;
import io.locospeed.files.keys.Shape;
import io.locospeed.files.log.LogOptions;
import io.locospeed.transport.SignalMapFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The declared keys of each of our formats. */
public final class Formats {
  /** By the name of its schema. */
  public static final Map<String, Shape<?>> ALL =
      new TreeMap<>(
          Map.of(
              "scenario",
              ScenarioKeys.KEYS,
              "train",
              TrainYaml.OURS,
              "route",
              RouteYaml.KEYS,
              "gains",
              GainsFile.KEYS,
              "log-map",
              LogOptions.KEYS,
              "signal-map",
              SignalMapFile.KEYS,
              "bench",
              BenchFiles.OURS));

  private Formats() {}

  /** Every key, at any depth. */
  public static List<Key<?>> keys() {
    Set<Keys> maps = new LinkedHashSet<>();
    ALL.values().forEach(shape -> collect(shape, maps));
    return maps.stream().flatMap(map -> map.all().stream()).distinct().toList();
  }

  private static void collect(Shape<?> shape, Set<Keys> maps) {
    if (shape instanceof Keys keys && maps.add(keys)) {
      keys.all().forEach(key -> collect(key.shape(), maps));
    } else if (shape instanceof Shape.ListOf list) {
      collect(list.item(), maps);
    } else if (shape instanceof Shape.Either either) {
      either.shapes().forEach(one -> collect(one, maps));
    }
  }
}
