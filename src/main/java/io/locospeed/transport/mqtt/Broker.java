package io.locospeed.transport.mqtt;

import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.runtime.Threads;
import io.locospeed.transport.Link;
import io.locospeed.transport.Message;
import io.locospeed.transport.Network;
import io.locospeed.transport.Receiver;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** A broker's address, and how to prove ourselves to it. It never shows its password. */
public final class Broker implements Network {
  private final String host;
  private final int port;
  private final @Nullable SSLContext tls;
  private final @Nullable String username;
  private final char @Nullable [] password;

  private Broker(
      String host,
      int port,
      @Nullable SSLContext tls,
      @Nullable String username,
      char @Nullable [] password) {
    this.host = host;
    this.port = port;
    this.tls = tls;
    this.username = username;
    this.password = password;
  }

  public static Broker at(String address) {
    return at(address, TlsFiles.NONE, null, null);
  }

  /** From {@code tcp://}, {@code mqtt://}, {@code ssl://} or {@code mqtts://}, then HOST[:PORT]. */
  public static Broker at(
      String address, TlsFiles tls, @Nullable String username, char @Nullable [] password) {
    Place option = Source.file("--broker").whole();
    // The address is not repeated in these messages, in case it holds a password.
    if (address.contains("@")) {
      throw option.error(
          "a password in the address would show in logs", "Use --username and --password-file.");
    }
    Matcher parts =
        Pattern.compile(
                "(?i)(?:(tcp|mqtt|ssl|tls|mqtts)://)?([a-z0-9][a-z0-9._-]*|\\[[0-9a-f:.]+\\])(?::(\\d{1,5}))?/?")
            .matcher(address);
    if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > 65_535)) {
      throw option.error(
          "this is not a broker's address", "Write tcp://HOST:PORT or ssl://HOST:PORT.");
    }
    boolean secure = String.valueOf(parts.group(1)).matches("(?i)ssl|tls|mqtts");
    if (!secure && !tls.equals(TlsFiles.NONE)) {
      throw option.error(
          "certificates are given, but the address is not TLS", "Start it with ssl://.");
    }
    if (password != null && username == null) {
      throw option.error("there is a password but no user", "Give --username too.");
    }
    String port = Objects.requireNonNullElse(parts.group(3), secure ? "8883" : "1883");
    return new Broker(
        parts.group(2), Integer.parseInt(port), secure ? tls.context() : null, username, password);
  }

  @Override
  public Link connect(
      String role, Map<String, Integer> topics, @Nullable Message will, Receiver receiver) {
    PahoLink link = new PahoLink(this, role, topics, will, receiver);
    link.open();
    Threads.start("link-" + role, link::keepUp);
    return link;
  }

  /** Whether a password would cross a network in the clear. */
  public boolean exposesPassword() {
    return password != null && tls == null && !host.matches("localhost|127\\.[\\d.]+|\\[::1\\]");
  }

  public String url() {
    return (tls == null ? "tcp://" : "ssl://") + host + ":" + port;
  }

  /** A client that is not yet connected. */
  public MqttAsyncClient client(String id) throws MqttException {
    return new MqttAsyncClient(url(), id, new MemoryPersistence()) {
      private volatile @Nullable BrokerSocket socket;

      @Override
      protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
        socket = new BrokerSocket(host, port, tls, options.getConnectionTimeout());
        return new NetworkModule[] {socket};
      }

      @Override
      public void disconnectForcibly(long quiesceMs, long disconnectMs, boolean goodbye)
          throws MqttException {
        Optional.ofNullable(socket).ifPresent(BrokerSocket::awaitStart);
        super.disconnectForcibly(quiesceMs, disconnectMs, goodbye);
      }
    };
  }

  /** The options that each of our connections starts from. */
  public MqttConnectOptions options() {
    var options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setCleanSession(true);

    if (username != null) {
      options.setUserName(username);
    }
    if (password != null) {
      options.setPassword(password);
    }
    return options;
  }

  @Override
  public String toString() {
    return url();
  }
}
