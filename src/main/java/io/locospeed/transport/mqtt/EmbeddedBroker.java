package io.locospeed.transport.mqtt;

import io.locospeed.transport.LinkException;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Properties;

/**
 * A broker inside this process. It listens on loopback alone, contacts no one and writes nothing.
 */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  static {
    // From Java 24 on, Netty's use of Unsafe brings four lines of warnings.
    System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
  }

  private final Server server = new Server();
  private final int port;

  /** Starts on a port, or on a free one for zero. */
  public EmbeddedBroker(int wantedPort) {
    port = wantedPort == 0 ? freePort() : wantedPort;
    Properties settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, LOOPBACK);
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, Integer.toString(port));
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    // Larger than the controller accepts, so that a test case can send it an oversized message.
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, Integer.toString(1 << 20));
    try {
      server.startServer(new MemoryConfig(settings));
    } catch (IOException | RuntimeException e) {
      throw new LinkException(
          "the embedded broker cannot start: " + e.getMessage() + ". Use --broker.", e);
    }
  }

  /** Moquette cannot be asked which port it took: that races with its own thread on a plain map. */
  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new LinkException(
          "the embedded broker finds no free port: " + e.getMessage() + ". Use --broker.", e);
    }
  }

  public int port() {
    return port;
  }

  public String url() {
    return "tcp://" + LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    server.stopServer();
  }
}
