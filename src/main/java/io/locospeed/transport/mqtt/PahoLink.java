package io.locospeed.transport.mqtt;

import io.locospeed.runtime.Threads;
import io.locospeed.transport.Link;
import io.locospeed.transport.LinkException;
import io.locospeed.transport.Message;
import io.locospeed.transport.Receiver;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection through Paho that keeps itself up. Paho's own reconnect backs off to minutes and
 * does not subscribe again, so this makes a new client for each attempt.
 */
final class PahoLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(PahoLink.class);

  /** Held, or the level would go with the logger. Paho's complaints repeat ours. */
  private static final java.util.logging.Logger PAHO_LOG =
      java.util.logging.Logger.getLogger("org.eclipse.paho");

  private static final double RETRY_S = 0.2;
  private static final int KEEP_ALIVE_S = 2;
  private static final int ANSWER_S = 5;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  private final Broker broker;
  private final String clientId;
  private final Map<String, Integer> topics;
  private final @Nullable Message will;
  private final Receiver receiver;

  private volatile @Nullable MqttAsyncClient client;
  private volatile @Nullable IMqttToken lastSent;
  private volatile boolean cut;
  private volatile boolean closed;

  static {
    PAHO_LOG.setLevel(java.util.logging.Level.OFF);
  }

  private PahoLink(
      Broker broker,
      String role,
      Map<String, Integer> topics,
      @Nullable Message will,
      Receiver receiver) {
    this.broker = broker;
    this.topics = topics;
    this.will = will;
    this.receiver = receiver;
    clientId = role + "-" + UUID.randomUUID().toString().substring(0, 8);
  }

  static Link open(
      Broker broker,
      String role,
      Map<String, Integer> topics,
      @Nullable Message will,
      Receiver receiver) {
    PahoLink link = new PahoLink(broker, role, topics, will, receiver);
    try {
      link.connectFirst();
    } catch (MqttException e) {
      throw new LinkException(broker + ": " + LinkFailures.explain(e), e);
    }
    Threads.start("link-" + role, link::keepUp);
    return link;
  }

  /** Moquette may hang up on a subscription that comes right after its own acknowledgement. */
  private void connectFirst() throws MqttException {
    try {
      connect(ANSWER_S);
    } catch (MqttException e) {
      if (e.getReasonCode() != MqttException.REASON_CODE_CONNECTION_LOST) {
        throw e;
      }
      connect(ANSWER_S);
    }
  }

  private void connect(int timeoutS) throws MqttException {
    MqttAsyncClient fresh = new MqttAsyncClient(broker.url(), clientId, new MemoryPersistence());
    try {
      MqttConnectOptions options = broker.options();
      options.setKeepAliveInterval(KEEP_ALIVE_S);
      options.setConnectionTimeout(timeoutS);
      options.setMaxInflight(1000);
      if (will != null) {
        options.setWill(will.topic(), will.payload(), will.qos(), will.retained());
      }
      fresh.setCallback(new Callback());
      fresh.connect(options).waitForCompletion(1000L * (timeoutS + 1));
      if (!topics.isEmpty()) {
        IMqttToken token =
            fresh.subscribe(
                topics.keySet().toArray(new String[0]),
                topics.values().stream().mapToInt(qos -> qos).toArray());
        token.waitForCompletion(1000L * ANSWER_S);
        if (IntStream.of(token.getGrantedQos()).anyMatch(qos -> qos == SUBSCRIPTION_REFUSED)) {
          throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
        }
      }
    } catch (MqttException e) {
      discard(fresh);
      throw e;
    }
    lastSent = null;
    client = fresh;
    receiver.onUp(this);
  }

  private void keepUp() {
    String lastProblem = "";
    while (!closed) {
      MqttAsyncClient current = client;
      if (current != null && (cut || !current.isConnected()) && !closed) {
        client = null;
        discard(current);
        receiver.onDown();
        LOG.warn("The link to {} is lost.", broker);
      } else if (current == null && !cut) {
        try {
          connect(1);
          lastProblem = "";
          LOG.info("The link to {} is back.", broker);
        } catch (MqttException e) {
          String problem = LinkFailures.explain(e);
          if (!problem.equals(lastProblem)) {
            LOG.warn("Still trying {}: {}", broker, problem);
          }
          lastProblem = problem;
          Threads.sleep(RETRY_S);
        }
      }
      Threads.sleep(RETRY_S / 4);
    }
    close(); // An attempt may have got through as the link was closed.
  }

  @Override
  public boolean send(Message message) {
    MqttAsyncClient current = client;
    if (current == null || cut) {
      return false;
    }
    try {
      lastSent =
          current.publish(message.topic(), message.payload(), message.qos(), message.retained());
      return true;
    } catch (MqttException e) {
      return false;
    }
  }

  @Override
  public boolean awaitSent(double seconds) {
    IMqttToken token = lastSent;
    if (token == null || client == null) {
      return true;
    }
    try {
      if (seconds > 0) {
        token.waitForCompletion(Math.max(1, Math.round(seconds * 1000)));
      }
      return token.isComplete() || token.getException() != null;
    } catch (MqttException e) {
      // Any other failure means that the message went down with the connection.
      return e.getReasonCode() != MqttException.REASON_CODE_CLIENT_TIMEOUT;
    }
  }

  @Override
  public void cut(boolean down) {
    cut = down;
  }

  @Override
  public synchronized void close() {
    closed = true;
    MqttAsyncClient current = client;
    if (current != null) {
      awaitSent(1);
      client = null;
      try {
        current.disconnect(200).waitForCompletion(1000);
      } catch (MqttException e) {
        LOG.debug("No goodbye reached {}.", broker, e);
      }
      discard(current);
    }
  }

  private static void discard(MqttAsyncClient old) {
    try {
      // A time-out of zero would wait for ever.
      old.disconnectForcibly(0, 1, false);
      old.close(true);
    } catch (MqttException | RuntimeException e) {
      LOG.debug("A client was already down.", e);
    }
  }

  private final class Callback implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      if (cut || message.isDuplicate()) {
        return;
      }
      try {
        receiver.onMessage(
            new Message(topic, message.getPayload(), message.getQos(), message.isRetained()));
      } catch (RuntimeException e) {
        // Paho would drop the connection.
        LOG.error("A message on {} could not be handled: {}", topic, e.toString());
      }
    }

    @Override
    public void connectionLost(Throwable cause) {
      LOG.debug("Lost {}.", broker, cause);
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}
