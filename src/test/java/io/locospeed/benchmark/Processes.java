package io.locospeed.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.runtime.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole processes, in a scratch folder. */
final class Processes {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  record Timed(double seconds, String output) {
    double number(String pattern) {
      return Double.parseDouble(
          Pattern.compile(pattern + "([\\d.]+)")
              .matcher(output)
              .results()
              .findFirst()
              .orElseThrow()
              .group(1));
    }
  }

  private final Path jar;
  private final Path folder;

  Processes(Path build) throws IOException {
    jar = build.resolve("locospeed.jar");
    folder = Files.createDirectories(build.resolve("scratch"));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The jar by itself, with no help from the launcher. Arguments are split at spaces. */
  Timed locospeed(String javaOptions, String args) throws IOException, InterruptedException {
    return run(
        Stream.of(
                Stream.of(JAVA), words(javaOptions), Stream.of("-jar", jar.toString()), words(args))
            .flatMap(words -> words)
            .toArray(String[]::new));
  }

  static Stream<String> words(String text) {
    return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
  }

  Timed run(String... command) throws IOException, InterruptedException {
    long start = Clock.SYSTEM.nanos();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed: " + output);
    }
    return new Timed(Clock.SYSTEM.secondsSince(start), output);
  }
}
