package io.locospeed.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.locospeed.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** A process that a test started, and ends. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final Path log;

  public Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    log = Files.createTempFile(folder, "child", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** The product in a JVM of its own. */
  public static Child locospeed(Path folder, Map<String, String> environment, String... args)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    return new Child(folder, environment, command);
  }

  /** Runs a tool to its end, and requires success. */
  public static void run(Path folder, String... command) throws IOException, InterruptedException {
    try (Child child = new Child(folder, Map.of(), List.of(command))) {
      assertThat(child.status()).as(child.output()).isZero();
    }
  }

  /** Skips the test for want of a tool, unless CI has promised to install it. */
  public static void assume(boolean present, String tool) {
    assertThat(present || System.getenv("LOCOSPEED_REQUIRE_TOOLS") == null)
        .as("%s is installed", tool)
        .isTrue();
    Assumptions.assumeTrue(present, "skipped: " + tool + " is not installed");
  }

  public int status() throws InterruptedException {
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("the process ends").isTrue();
    return process.exitValue();
  }

  public int terminate() throws InterruptedException {
    process.destroy();
    return status();
  }

  public void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  public String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  public void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
