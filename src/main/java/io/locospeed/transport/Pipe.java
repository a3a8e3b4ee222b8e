package io.locospeed.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.locospeed.runtime.Threads;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lockstep with no broker: lines of JSON in, and a demand out for each state. */
public final class Pipe implements Network, Link {
  private static final Logger LOG = LoggerFactory.getLogger(Pipe.class);
  private static final int LISTED_LINES = 10;

  private final Topics topics;
  private final InputStream in;
  private final PrintWriter out;
  private volatile Receiver receiver = message -> {};
  private final AtomicReference<String> answer = new AtomicReference<>("");
  private volatile boolean ended;
  private volatile @Nullable RuntimeException crash;

  public Pipe(Topics topics, InputStream in, PrintWriter out) {
    this.topics = topics;
    this.in = new BufferedInputStream(in);
    this.out = out;
  }

  @Override
  public Link connect(
      String role, Map<String, Integer> wanted, @Nullable Message will, Receiver controller) {
    receiver = controller;
    controller.onUp(this);
    return this;
  }

  /** Begins to read, once the controller is ready. */
  public void start() {
    Threads.start(
        "pipe",
        () -> {
          try {
            serve();
          } catch (IOException e) {
            crash = new LinkException("standard input cannot be read: " + e.getMessage() + ".", e);
          } catch (RuntimeException e) {
            crash = e;
          } finally {
            ended = true;
          }
        });
  }

  /** Whether the other end has closed either side. */
  public boolean ended() {
    RuntimeException failure = crash;
    if (failure != null) {
      throw failure;
    }
    return ended;
  }

  private void serve() throws IOException {
    long number = 1;
    int unanswered = 0;
    for (String line = line(); line != null && !out.checkError(); line = line(), number++) {
      if (line.isEmpty()) {
        continue;
      }
      String topic = topic(line);
      receiver.onMessage(Message.of(topic, line, 0, false));
      String demand = answer.getAndSet("");
      if (!demand.isEmpty()) {
        out.print(demand + "\n");
        out.flush();
      } else if (topic.equals(topics.state()) && ++unanswered <= LISTED_LINES) {
        LOG.warn(
            "Line {} of standard input is no new and valid state, so it has no answer.", number);
      }
    }
  }

  /**
   * The next line, or null at the end. What is kept of a huge one is still too large to be read.
   */
  private @Nullable String line() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = in.read();
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (line.size() <= Payload.MAX_PICTURE_BYTES) {
        line.write(next);
      }
    }
    return next < 0 && line.size() == 0 ? null : line.toString(UTF_8).replace("\uFEFF", "").strip();
  }

  private String topic(String line) {
    try {
      Payload payload = Payload.of(Message.of("", line, 0, false), Payload.MAX_PICTURE_BYTES);
      if (payload.has("action")) {
        return topics.command();
      }
      boolean picture =
          !payload.has("speed_mps")
              && (payload.length("signals") >= 0 || payload.length("restrictions") >= 0);
      return picture ? topics.lineside() : topics.state();
    } catch (Rejected e) {
      return topics.state(); // The controller counts it.
    }
  }

  /** Advice goes out inside its demand. All else comes back, as from a broker. */
  @Override
  public boolean send(Message message) {
    if (message.topic().equals(topics.demand())) {
      answer.set(message.text());
    } else if (message.topic().equals(topics.advice())) {
      answer.updateAndGet(
          demand -> demand.replaceFirst("}$", ",\"advice\":") + message.text() + "}");
    } else {
      receiver.onMessage(new Message(message.topic(), message.payload(), 0, false));
    }
    return true;
  }

  @Override
  public boolean awaitSent(double seconds) {
    return true;
  }

  @Override
  public void reconnect() {}

  @Override
  public void cut(boolean down) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
