package io.locospeed.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.bench.BenchFiles;
import io.locospeed.files.TrainFiles;
import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.testing.Cli;
import io.locospeed.testing.Schemas;
import io.locospeed.testing.Shared;
import io.locospeed.transport.SignalMapFile;
import io.locospeed.transport.Topics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages a sample of each format that we read, and requires a result or a clear error in a heap of
 * 256 MB. {@code -Druns} and {@code -Dfirst} choose the seeds, and each seed damages every sample
 * once.
 */
@SuppressWarnings("SystemOut")
public class DamagedFilesTest {
  private static final String OURS = "src/test/resources/";
  private static final String PLAN = "plan --fastest --train config/trains/regional-unit.yaml ";
  private static final String TRAIN =
      "plan --fastest --route " + OURS + "tables/line.csv --train FILE";
  private static final List<String> HUGE =
      List.of(
          "1e308",
          "-1e308",
          "1e999",
          "1e-320",
          "99999999999999999999",
          "2147483648",
          "-2147483649",
          "9007199254740993",
          "999999",
          "0",
          "-1",
          "NaN");

  /** Long enough for any sound file on a busy machine. */
  private static final int HANG_S = 45;

  private static Map<String, String> samples() {
    Map<String, String> commands = new TreeMap<>();
    Stream.of(
            "version-1/scenario.yaml",
            "added-in-0.2/scenario-etcs-gamma.yaml",
            "added-in-0.2/scenario-service.yaml",
            "added-in-0.3/scenario-units.yaml",
            "added-in-0.3/scenario-heavy.yaml",
            "added-in-0.3/scenario-failures.yaml")
        .forEach(name -> commands.put(OURS + name, "plan --fastest FILE"));
    Stream.of(
            "version-1/train.yaml",
            "version-1/train-measured.yaml",
            "tables/us-train.yaml",
            "sfera/traction-curve.xml")
        .forEach(name -> commands.put(OURS + name, TRAIN));
    Stream.of(
            "version-1/route.yaml",
            "tables/us-chart-mp.csv",
            "tables/route-miles-chains.csv",
            "tables/merged.xlsx")
        .forEach(name -> commands.put(OURS + name, PLAN + "--route FILE"));
    Stream.of(
            "log-us.csv",
            "split-clock.csv",
            "iso.xlsx",
            "track.gpx",
            "rmc.nmea",
            "arrays.json",
            "recorder-printout.txt")
        .forEach(name -> commands.put(OURS + "tables/" + name, "replay FILE"));
    commands.put(OURS + "tables/log-trailing-minus.csv.gz", "replay FILE");
    commands.put(OURS + "tables/points.geojson", "survey FILE");
    commands.put(OURS + "sfera/two-zones.xml", PLAN + "--timetable FILE");
    commands.put(
        OURS + "tables/train-per-column.csv",
        PLAN + "--route " + OURS + "tables/line.csv --timetable FILE --trip 101");
    commands.put(
        OURS + "version-1/journey.json",
        "plan --fastest " + OURS + "version-1/scenario-journey.yaml --journey FILE");
    commands.put(OURS + "version-1/gains.yaml", "plan --fastest --set controller.gains=FILE");
    commands.put(
        OURS + "version-1/log-map.yaml", "replay " + OURS + "tables/log-us.csv --map FILE");
    commands.put(OURS + "version-2/recording.csv", "replay FILE --mode verify");
    commands.put(
        OURS + "added-in-0.2/shard-1/shard.jsonl",
        "sweep --merge FILE " + OURS + "added-in-0.2/shard-2");
    commands.put(OURS + "version-1/bench.yaml", "bench");
    commands.put(OURS + "version-1/signal-map.yaml", "map");
    commands.put(
        Shared.file("data/ttobench/tracks/00_reference_with_tunnels.json"), PLAN + "--route FILE");
    commands.put(Shared.file("data/ttobench/trains/NL_Intercity_VIRM6.json"), TRAIN);
    commands.put(Shared.file("data/railtoolkit/paths/slope.yaml"), PLAN + "--route FILE");
    commands.put(Shared.file("data/railtoolkit/trains/local.yaml"), TRAIN);
    return commands;
  }

  @Test
  void eachGivesAResultOrAClearError(@TempDir Path folder)
      throws IOException, InterruptedException {
    long runs = Long.getLong("runs", 3);
    int samples = samples().size();
    Path log = folder.resolve("log.txt");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                folder.toString(),
                "" + Long.getLong("first", 1),
                "" + runs)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    child.waitFor();
    assertThat(Files.readAllLines(log)).containsExactly("tried " + runs * samples);
  }

  /**
   * Takes a folder, the first seed and their number. It prints each failure, and ends at a hang.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Path.of(args[0]);
    // A sample may name the files beside it.
    for (Path file : Schemas.filesIn(Path.of(OURS), "")) {
      if (Files.isRegularFile(file)) {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.copy(file, folder.resolve(file));
      }
    }
    long first = Long.parseLong(args[1]);
    int tried = 0;
    for (long seed = first; seed < first + Long.parseLong(args[2]); seed++) {
      for (Map.Entry<String, String> sample : samples().entrySet()) {
        Path sound = Path.of(sample.getKey());
        Path file =
            folder
                .resolve(sound.startsWith(OURS) ? sound.getParent() : Path.of(OURS))
                .resolve("damaged-" + sound.getFileName());
        Files.write(
            file, damaged(bytes(sound), new SplittableRandom(seed * 31 + sound.hashCode())));
        try {
          CompletableFuture.runAsync(() -> read(file, sample.getValue(), folder))
              .get(HANG_S, TimeUnit.SECONDS);
          tried++;
        } catch (ExecutionException | TimeoutException e) {
          Path kept =
              Files.createDirectories(Path.of("target/damaged"))
                  .resolve(seed + "-" + sound.getFileName());
          Files.write(kept, Files.readAllBytes(file));
          System.out.println(kept + ": " + e);
          if (e instanceof TimeoutException) {
            return;
          }
        }
      }
    }
    System.out.println("tried " + tried);
  }

  private static byte[] bytes(Path sound) throws IOException {
    if (!sound.toString().endsWith(".gz")) {
      return Files.readAllBytes(sound);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      Files.copy(Path.of(sound.toString().replace(".gz", "")), out);
    }
    return packed.toByteArray();
  }

  private static byte[] damaged(byte[] sound, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
    int at = random.nextInt(text.length());
    List<MatchResult> numbers =
        Pattern.compile("\\d+(\\.\\d+)?").matcher(text.toString()).results().toList();
    switch (random.nextInt(6)) {
      case 0 -> text.setLength(at);
      case 1 -> text.delete(at, at + 1 + random.nextInt(40));
      case 2 -> {
        int other = random.nextInt(text.length());
        char own = text.charAt(at);
        text.setCharAt(at, text.charAt(other));
        text.setCharAt(other, own);
      }
      default -> {
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        text.replace(number.start(), number.end(), HUGE.get(random.nextInt(HUGE.size())));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static void read(Path file, String command, Path folder) {
    Source source = Source.file(file.toString());
    try {
      switch (command) {
        case "bench" -> BenchFiles.read(source, List.of(), new Inputs());
        case "map" ->
            SignalMapFile.read(
                source,
                new Topics("u"),
                TrainFiles.read(Source.file("config/trains/e5000.yaml"), new Inputs()),
                true,
                false,
                new Inputs());
        default -> {
          Cli cli =
              Cli.run(
                  folder.resolve("out"),
                  Stream.of(command.split(" ", -1))
                      .map(word -> word.replace("FILE", file.toString()))
                      .toArray(String[]::new));
          assertThat(cli.err())
              .doesNotContain("internal error", "Exception", "larger heap", "Unknown option");
        }
      }
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.getParent().toString());
    }
  }
}
