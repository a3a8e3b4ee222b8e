package io.locospeed.ownlaw;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.api.LawInput;
import io.locospeed.control.law.LawFailure;
import io.locospeed.control.law.OwnLaw;
import io.locospeed.files.out.Json;
import io.locospeed.files.text.FlatJson;
import io.locospeed.files.text.Node;
import io.locospeed.files.text.Place;
import io.locospeed.runtime.Threads;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A law in a child process, which answers each line of JSON with one. A step waits for it. */
public final class ProcessLaw implements OwnLaw.Hosted {
  private static final int MAX_LINE_BYTES = 16 * 1024;

  /** JSON has no infinity, so this stands for the distance to a stop where there is none. */
  private static final double FAR_M = 1e9;

  private static final int ENDING_MS = 2000;

  private final Process process;
  private final Json parameters = new Json();
  private boolean reset;

  /** Starts a command line in the system's shell. What it writes to standard error is shown. */
  public ProcessLaw(String command, Map<String, Node> parameters) {
    parameters.forEach((name, value) -> this.parameters.put(name, json(value)));
    ProcessBuilder builder =
        new ProcessBuilder(
            File.separatorChar == '/'
                ? List.of("/bin/sh", "-c", command)
                : List.of("cmd", "/c", command));
    builder.environment().put("PYTHONUNBUFFERED", "1"); // Or an answer would wait for a flush.
    try {
      process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new LawFailure("it could not be started: " + e.getMessage());
    }
  }

  private static Object json(Node value) {
    if (value.isNumber()) {
      return value.number();
    }
    return value.text().matches("true|false") ? (Object) value.bool() : value.text();
  }

  @Override
  public void reset(LawInput in) {
    reset = true;
  }

  @Override
  public double step(LawInput in) {
    Json question =
        new Json()
            .put("step_s", in.stepS())
            .put("speed_mps", in.speedMps())
            .put("position_m", in.positionM())
            .put("reference_mps", in.referenceMps())
            .put("reference_accel_mps2", in.referenceAccelMps2())
            .put("to_stop_m", Math.min(FAR_M, in.toStopM()))
            .put("inertia_kg", in.inertiaKg())
            .put("load_n", in.loadN())
            .put("max_traction_n", in.maxTractionN())
            .put("max_brake_n", in.maxBrakeN())
            .put("last_force_n", in.lastForceN())
            .put("reset", reset)
            .put("parameters", parameters);
    reset = false;
    try {
      if (process.getInputStream().available() > 0) {
        throw new LawFailure(
            "it wrote " + Place.quote(line().strip()) + " unasked, where each line has one answer");
      }
      process.getOutputStream().write((question.oneLine() + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      return forceN(line(), in);
    } catch (IOException e) {
      throw new LawFailure(
          ended()
              ? "its process ended with status " + process.exitValue()
              : "its process closed its input or output");
    }
  }

  private String line() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = process.getInputStream().read();
        next != '\n' && line.size() < MAX_LINE_BYTES;
        next = process.getInputStream().read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.write(next);
    }
    return line.toString(UTF_8);
  }

  /** Each other number in an answer is an inner value. */
  private double forceN(String answer, LawInput in) {
    List<Double> forcesN = new ArrayList<>();
    try {
      FlatJson.read(
          answer,
          (path, token, parser) -> {
            if (token.isNumeric() && path.equals("force_n")) {
              forcesN.add(parser.getDoubleValue());
            } else if (token.isNumeric()) {
              in.trace(path, parser.getDoubleValue());
            }
          });
    } catch (IOException e) {
      forcesN.clear();
    }
    if (forcesN.size() != 1) {
      throw new LawFailure(
          "it answered " + Place.quote(answer.strip()) + ", which is not {\"force_n\": NUMBER}");
    }
    return forcesN.get(0);
  }

  private boolean ended() {
    try {
      return process.waitFor(ENDING_MS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /**
   * Ends its input, gives it a moment to finish, and then kills what is left. Any thread may call
   * it.
   */
  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    // Closing waits for a write that is stuck, until the kill.
    Threads.start(
        "law-input",
        () -> {
          try {
            process.getOutputStream().close();
          } catch (IOException e) {
            // It has ended already.
          }
        });
    if (!ended()) {
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.toHandle().destroyForcibly();
    }
  }
}
