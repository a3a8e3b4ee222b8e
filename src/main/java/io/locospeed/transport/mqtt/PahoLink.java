package io.locospeed.transport.mqtt;

import io.locospeed.runtime.Threads;
import io.locospeed.transport.Link;
import io.locospeed.transport.LinkException;
import io.locospeed.transport.Message;
import io.locospeed.transport.Receiver;
import java.util.BitSet;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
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
  private volatile @Nullable Sending lastSent;
  private volatile boolean renew;
  private String lastProblem = "";
  private volatile boolean cut;
  private volatile boolean closed;

  static {
    PAHO_LOG.setLevel(java.util.logging.Level.OFF);
  }

  PahoLink(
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

  /**
   * Makes the first connection.
   *
   * @throws LinkException if it fails
   */
  void open() {
    try {
      connectFirst();
    } catch (MqttException e) {
      throw new LinkException(
          broker + ": " + (refusesRetained(e) ? LinkFailures.NO_RETAINED : LinkFailures.explain(e)),
          e);
    }
  }

  /** MQTT 3.1.1 has no way to say so: such a broker turns away a client whose will is retained. */
  private boolean refusesRetained(MqttException failure) {
    if (will == null || !LinkFailures.turnedAway(failure)) {
      return false;
    }
    try {
      leave(login(null, ANSWER_S));
      return true;
    } catch (MqttException e) {
      return false;
    }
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

  private MqttAsyncClient login(@Nullable Message lastWill, int timeoutS) throws MqttException {
    MqttConnectOptions options = broker.options();
    options.setKeepAliveInterval(KEEP_ALIVE_S);
    options.setConnectionTimeout(timeoutS);
    options.setMaxInflight(1000);
    if (lastWill != null) {
      options.setWill(lastWill.topic(), lastWill.payload(), lastWill.qos(), lastWill.retained());
    }
    MqttAsyncClient fresh = broker.client(clientId);
    try {
      fresh.setCallback(new Callback());
      fresh.connect(options).waitForCompletion(1000L * (timeoutS + 1));
      return fresh;
    } catch (MqttException e) {
      discard(fresh);
      throw e;
    }
  }

  private void connect(int timeoutS) throws MqttException {
    MqttAsyncClient fresh = login(will, timeoutS);
    try {
      if (!topics.isEmpty()) {
        subscribe(fresh);
      }
    } catch (MqttException e) {
      discard(fresh);
      throw e;
    }
    lastSent = null;
    renew = false;
    client = fresh;
    receiver.onUp(this);
  }

  private void subscribe(MqttAsyncClient fresh) throws MqttException {
    String[] names = topics.keySet().toArray(new String[0]);
    IMqttToken token =
        fresh.subscribe(names, topics.values().stream().mapToInt(qos -> qos).toArray());
    token.waitForCompletion(1000L * ANSWER_S);
    int[] granted = token.getGrantedQos();
    for (int i = 0; i < Math.min(names.length, granted.length); i++) {
      if (granted[i] == SUBSCRIPTION_REFUSED) {
        if (receiver.needs(names[i])) {
          throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
        }
        LOG.warn("{} does not let us read {}. Check its access list.", broker, names[i]);
      }
    }
  }

  void keepUp() {
    while (!closed) {
      Threads.sleep(maintain() ? RETRY_S / 4 : RETRY_S);
    }
    close(); // An attempt may have got through as the link was closed.
  }

  /** Drops a connection that is dead or unwanted, or tries for a new one. False if that failed. */
  boolean maintain() {
    MqttAsyncClient current = client;
    if (current != null && (cut || renew || !current.isConnected()) && !closed) {
      client = null;
      if (renew && !cut) {
        leave(current);
      } else {
        discard(current);
      }
      receiver.onDown();
      LOG.warn("The link to {} is lost.", broker);
    } else if (current == null && !cut) {
      try {
        connect(1);
        lastProblem = "";
        LOG.info("The link to {} is back.", broker);
      } catch (MqttException | RuntimeException e) {
        // Nothing may end this thread, or the link would stay down in silence.
        String problem =
            e instanceof MqttException known ? LinkFailures.explain(known) : e.toString();
        if (!problem.equals(lastProblem)) {
          LOG.warn("Still trying {}: {}", broker, problem);
        }
        lastProblem = problem;
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean send(Message message) {
    MqttAsyncClient current = client;
    if (current == null || cut) {
      return false;
    }
    try {
      Sending sending = new Sending();
      current.publish(
          message.topic(), message.payload(), message.qos(), message.retained(), null, sending);
      lastSent = sending;
      return true;
    } catch (MqttException e) {
      return false;
    }
  }

  /** It never waits on Paho's token: one whose wait has timed out may never complete. */
  @Override
  public boolean awaitSent(double seconds) {
    Sending sending = lastSent;
    return sending == null || client == null || Threads.await(sending.over, seconds);
  }

  @Override
  public void reconnect() {
    renew = true;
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
      leave(current);
    }
  }

  /** Says goodbye, so that the will is not published. */
  private void leave(MqttAsyncClient old) {
    try {
      old.disconnect(200).waitForCompletion(1000);
    } catch (MqttException e) {
      LOG.debug("No goodbye reached {}.", broker, e);
    }
    discard(old);
  }

  /**
   * It is not closed: that frees nothing more, and makes a receiver that is still at work throw.
   */
  static void discard(MqttAsyncClient old) {
    try {
      // A time-out of zero would wait for ever.
      old.disconnectForcibly(0, 1, false);

    } catch (MqttException | RuntimeException e) {
      LOG.debug("A client was already down.", e);
    }
  }

  /** A message on its way. One that fails has gone down with the connection. */
  private static final class Sending implements IMqttActionListener {
    private final CountDownLatch over = new CountDownLatch(1);

    @Override
    public void onSuccess(IMqttToken token) {
      over.countDown();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      over.countDown();
    }
  }

  private final class Callback implements MqttCallback {
    /** The packet ids of the last half turn. A message marked DUP may be the first copy to come. */
    private final BitSet seen = new BitSet();

    @Override
    public void messageArrived(String topic, MqttMessage message) {
      boolean again = message.isDuplicate() && seen.get(message.getId());
      seen.set(message.getId());
      seen.clear(message.getId() ^ 0x8000);
      if (cut || again) {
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
