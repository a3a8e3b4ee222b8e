package io.locospeed.testing;

import static org.awaitility.Awaitility.await;

import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.TlsFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Mosquitto with the shipped configuration, on free loopback ports, with throw-away secrets. */
public final class Mosquitto implements AutoCloseable {
  private static final String PROGRAM = "/usr/sbin/mosquitto";

  public final int plainPort = freePort();
  public final int tlsPort = freePort();
  private final Path folder;
  private Child process;

  public Mosquitto(Path folder) throws IOException, InterruptedException {
    Child.assume(
        Files.isExecutable(Path.of(PROGRAM)) && Files.isExecutable(Path.of("/usr/bin/openssl")),
        "mosquitto with openssl");
    this.folder = folder;
    String key = "openssl req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 ";
    String signed = " -CA ca.crt -CAkey ca.key -addext basicConstraints=CA:false";
    for (String command :
        List.of(
            key + "-subj /CN=bench-ca -keyout ca.key -out ca.crt",
            key + "-subj /CN=other-ca -keyout other.key -out other.crt",
            key
                + "-subj /CN=broker -addext subjectAltName=IP:127.0.0.1 -keyout server.key -out server.crt"
                + signed,
            key + "-subj /CN=controller -keyout client.key -out client.crt" + signed)) {
      Child.run(folder, command.split(" ", -1));
    }
    Files.createFile(folder.resolve("passwords"));
    for (String user : List.of("tcms", "driver", "controller", "bench")) {
      Child.run(folder, "mosquitto_passwd", "-b", "passwords", user, password(user));
      Files.writeString(folder.resolve(user + ".password"), password(user) + "\r\n");
    }
    Files.copy(Path.of("hil/mosquitto/acl"), folder.resolve("acl"));
    String config =
        Files.readString(Path.of("hil/mosquitto/mosquitto.conf"))
            .replace("listener 1883", "listener " + plainPort)
            .replace("listener 8883", "listener " + tlsPort);
    // Started as root it would become another user, who could not read this folder.
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        "user " + System.getProperty("user.name") + "\n" + config);
    start();
  }

  public static String password(String user) {
    return "secret-of-" + user;
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public String url() {
    return "tcp://127.0.0.1:" + plainPort;
  }

  public Broker as(String user) {
    return Broker.at(url(), TlsFiles.NONE, user, password(user).toCharArray());
  }

  public String file(String name) {
    return folder.resolve(name).toString();
  }

  public void start() throws IOException {
    process = new Child(folder, Map.of(), List.of(PROGRAM, "-c", "mosquitto.conf"));
    await().pollInterval(Duration.ofMillis(10)).until(() -> process.output().contains("running"));
  }

  /** Starts it again with more lines of configuration, and another access list if one is given. */
  public void restartWith(String config, String acl) throws IOException {
    kill();
    Files.writeString(
        folder.resolve("mosquitto.conf"), "\n" + config + "\n", StandardOpenOption.APPEND);
    if (!acl.isEmpty()) {
      Files.writeString(folder.resolve("acl"), acl);
    }
    start();
  }

  public void kill() {
    process.kill();
  }

  @Override
  public void close() {
    kill();
  }
}
