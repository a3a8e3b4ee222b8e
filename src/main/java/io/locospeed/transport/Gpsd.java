package io.locospeed.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.runtime.Clock;
import io.locospeed.runtime.Threads;
import io.locospeed.train.TrainState;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A client of gpsd. It hands on a state for each epoch, and goes on without fixes while gpsd is
 * silent or away.
 */
public final class Gpsd implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gpsd.class);
  private static final Pattern ADDRESS =
      Pattern.compile("(\\[[^\\]]+\\]|[^:/\\s]+)(?::(\\d{1,5}))?");
  private static final int USUAL_PORT = 2947;
  private static final String WATCH = "?WATCH={\"enable\":true,\"json\":true};\n";
  private static final int CONNECT_MS = 1500;
  private static final int POLL_MS = 100;
  private static final int GREETING_MS = 5000;
  private static final double SILENT_S = 1.6;

  private final String address;
  private final String host;
  private final int port;
  private final GpsdReports reports = new GpsdReports();
  private final long startNanos = Clock.SYSTEM.nanos();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private Socket socket = new Socket();
  private InputStream in = InputStream.nullInputStream();
  private volatile boolean closed;
  private volatile @Nullable RuntimeException crash;
  private @Nullable Thread thread;

  /**
   * Connects to HOST or HOST:PORT.
   *
   * @throws LinkException if gpsd does not answer there
   */
  public Gpsd(String address) {
    Matcher parts = ADDRESS.matcher(address);
    port =
        !parts.matches()
            ? 0
            : parts.group(2) == null ? USUAL_PORT : Integer.parseInt(parts.group(2));
    if (port < 1 || port > 65_535) {
      throw Source.file("--gpsd " + Place.printable(address))
          .whole()
          .error("this is no address", "Write HOST:PORT, as in 127.0.0.1:2947.");
    }
    this.address = address;
    host = parts.group(1);
    try {
      connect();
    } catch (IOException e) {
      disconnect();
      throw new LinkException(
          "gpsd does not answer at "
              + address
              + ": "
              + e.getMessage()
              + ". Start it, or check the address.",
          e);
    }
  }

  private void connect() throws IOException {
    socket = new Socket();
    socket.connect(new InetSocketAddress(host, port), CONNECT_MS);
    socket.setSoTimeout(GREETING_MS);
    in = new BufferedInputStream(socket.getInputStream());
    line.reset();
    if (!nextLine().contains("\"VERSION\"")) {
      throw new IOException("something else listens there");
    }
    socket.setSoTimeout(POLL_MS);
  }

  /** Asks for the reports, and hands each state to a consumer on a thread of its own. */
  public void start(Consumer<TrainState> states) {
    thread =
        Threads.start(
            "gpsd",
            () -> {
              try {
                states.accept(reports.silence(nowS()));
                while (!closed) {
                  serve(states);
                }
              } catch (RuntimeException e) {
                crash = e;
              } finally {
                disconnect();
              }
            });
  }

  private void serve(Consumer<TrainState> states) {
    try {
      if (socket.isClosed()) {
        connect();
        LOG.info("gpsd at {} is back.", address);
      }
    } catch (IOException e) {
      disconnect();
      Threads.sleep(SILENT_S / 3);
      hand(null, states);
      return;
    }
    try {
      socket.getOutputStream().write(WATCH.getBytes(UTF_8));
      while (!closed) {
        hand(poll(), states);
      }
    } catch (IOException e) {
      disconnect();
      LOG.warn("gpsd at {} has gone: {}. Trying again.", address, e.getMessage());
    }
  }

  private @Nullable TrainState poll() throws IOException {
    try {
      return reports.read(nextLine(), nowS());
    } catch (SocketTimeoutException e) {
      return null;
    }
  }

  /** Reports that have queued up are read before any silence is declared. */
  private void hand(@Nullable TrainState state, Consumer<TrainState> states) {
    if (state != null) {
      states.accept(state);
    } else if (reports.waitedS(nowS()) > SILENT_S && !hasMore()) {
      states.accept(reports.silence(nowS()));
    }
  }

  private boolean hasMore() {
    try {
      return !socket.isClosed() && in.available() > 0;
    } catch (IOException e) {
      return false; // The next read finds it too.
    }
  }

  /** What is kept of a huge line is still too large to be read. */
  private String nextLine() throws IOException {
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new IOException("it closed the connection");
      }
      if (line.size() <= Payload.MAX_BYTES) {
        line.write(next);
      }
    }
    String text = line.toString(UTF_8);
    line.reset();
    return text;
  }

  private double nowS() {
    return Clock.SYSTEM.secondsSince(startNanos);
  }

  private void disconnect() {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("The socket did not close.", e);
    }
  }

  /** Passes on whatever has ended its thread. */
  public void check() {
    RuntimeException failure = crash;
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void close() {
    closed = true;
    if (thread == null) {
      disconnect();
    } else {
      Threads.join(thread, 2);
    }
  }
}
