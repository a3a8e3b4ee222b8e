package io.locospeed.benchmark;

import io.locospeed.files.out.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whole processes beside their baselines, taking turns. */
final class ProcessBenchmarks {
  private ProcessBenchmarks() {}

  static void start(Processes processes) throws IOException, InterruptedException {
    double[] bareS = new double[21];
    double[] oursS = new double[bareS.length];
    for (int turn = 0; turn < bareS.length; turn++) {
      bareS[turn] = processes.run(Processes.JAVA, "-version").seconds();
      oursS[turn] = processes.locospeed("", "run").seconds();
    }
    Benchmarks.say(
        "run %.0f ms, java -version %.1f ms",
        1000 * Benchmarks.median(oursS), 1000 * Benchmarks.median(bareS));
    Benchmarks.target(
        "run over a bare start", Benchmarks.median(oursS) / Benchmarks.median(bareS), 0, 25);
  }

  static void length(Processes processes) throws IOException, InterruptedException {
    int[] kms = {400, 4000};
    double[][] seconds = new double[kms.length][3];
    for (int turn = 0; turn < 3; turn++) {
      for (int i = 0; i < kms.length; i++) {
        Files.writeString(processes.file("line.yaml"), line(kms[i]));
        seconds[i][turn] =
            processes.locospeed("-Xmx128m", "run --route line.yaml --out long").seconds();
      }
    }
    Files.delete(processes.file("long/trace.csv"));
    Benchmarks.say(
        "in 128 MB: %d km %.2f s, %d km %.2f s",
        kms[0], Benchmarks.median(seconds[0]), kms[1], Benchmarks.median(seconds[1]));
    Benchmarks.target(
        "ten times the route",
        Benchmarks.median(seconds[1]) / Benchmarks.median(seconds[0]),
        0,
        11);
  }

  /**
   * Synthetic: a gradient and a curve in each km, a signal in every 2, a limit in every 5 and a
   * stop in every 40.
   */
  private static String line(int km) {
    return "format: locospeed-route\nformat_version: 1\n"
        + list("stops", km + 1, 40, m -> "at_m: " + m)
        + list(
            "limits", km, 5, m -> "from_m: " + m + ", limit_kmh: " + (m % 20_000 == 5000 ? 60 : 90))
        + list(
            "gradients",
            km,
            1,
            m -> "from_m: " + m + ", gradient_permil: " + Math.round(8 * Math.sin(m / 3000.0)))
        + list(
            "curves",
            km,
            1,
            m -> "from_m: " + (m + 100) + ", to_m: " + (m + 400) + ", radius_m: 900")
        + list("signals", km, 2, m -> "at_m: " + (m + 900) + ", facing: up, aspect: green");
  }

  private static String list(
      String key, int km, int everyKm, java.util.function.IntFunction<String> entry) {
    return IntStream.iterate(0, k -> k < km, k -> k + everyKm)
        .mapToObj(k -> "  - {" + entry.apply(1000 * k) + "}\n")
        .collect(Collectors.joining("", key + ":\n", ""));
  }

  static void logs(Processes processes) throws IOException, InterruptedException {
    Path log = processes.file("log.csv");
    for (int rows : new int[] {1_000_000, 10_000_000}) {
      try (Writer out = Files.newBufferedWriter(log)) {
        out.write("t_s,position_m,speed_kmh,force_kn\n");
        for (int i = 0; i < rows; i++) {
          double t = i / 10.0;
          out.write(
              String.join(
                      ",",
                      Decimals.of(t, 1),
                      Decimals.of(15 * t + 500 * Math.sin(t / 100), 2),
                      Decimals.of(3.6 * (15 + 5 * Math.cos(t / 100)), 2),
                      Decimals.of(40 - 60 * Math.sin(t / 100), 1))
                  + "\n");
        }
      }
      Benchmarks.say(
          "replay of %,d rows in 256 MB: %.1f s",
          rows, processes.locospeed("-Xmx256m", "replay log.csv --out log").seconds());
      Benchmarks.say(
          "compare of two such traces in 256 MB: %.1f s",
          processes
              .locospeed(
                  "-Xmx256m", "compare log/trace.csv log.csv --tolerance speed_kmh=1 --out both")
              .seconds());
    }
    Files.delete(log);
    Files.delete(processes.file("log/trace.csv"));
  }
}
