package io.locospeed.cli;

import io.locospeed.runtime.Clock;
import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Shows how far a long job has got, on a terminal alone, and clears itself at the end. */
final class ProgressBar implements DoubleConsumer {
  private static final int WIDTH = 30;
  private static final double FIRST_S = 0.5;

  private final PrintWriter terminal;
  private final String label;
  private final boolean shown;
  private final long startNanos = Clock.SYSTEM.nanos();
  private int percent = -1;

  @SuppressWarnings(
      "SystemConsoleNull") // From JDK 22 to 24 a pipe may get the bar too, which does no harm.
  ProgressBar(PrintWriter terminal, String label) {
    this.terminal = terminal;
    this.label = label;
    shown = System.console() != null;
  }

  @Override
  public synchronized void accept(double share) {
    int now = (int) (100 * share);
    if (!shown || now == percent || Clock.SYSTEM.secondsSince(startNanos) < FIRST_S) {
      return;
    }
    percent = now;
    int filled = Math.min(WIDTH, now * WIDTH / 100);
    String bar = label + " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + now + "%";
    terminal.print("\r" + (now < 100 ? bar : " ".repeat(bar.length()) + "\r"));
    terminal.flush();
  }
}
