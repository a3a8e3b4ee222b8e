package io.locospeed.transport.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.locospeed.runtime.Threads;
import io.locospeed.testing.Relay;
import io.locospeed.transport.LinkException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;

class BrokerSocketTest {
  private static long pahoThreads(String role) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().contains(": " + role))
        .count();
  }

  @Test
  void aPeerThatAcceptsAndHangsUpLeavesNoThreadBehind() throws IOException {
    try (Relay relay = new Relay(1)) {
      relay.cut();
      for (int i = 0; i < 2; i++) {
        assertThatThrownBy(
                () -> Broker.at(relay.url()).connect("hung-up", Map.of(), null, message -> {}))
            .isInstanceOf(LinkException.class)
            .hasMessageContaining("hung up");
      }
      await().atMost(Duration.ofSeconds(30)).until(() -> pahoThreads("hung-up") == 0);
    }
  }

  /**
   * On a busy machine our wait for a connection can end while Paho is still starting its threads.
   */
  @Test
  void anAttemptThatIsGivenUpAtAnyMomentLeavesNoThreadBehind() throws IOException, MqttException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Broker broker = Broker.at("tcp://127.0.0.1:" + silent.getLocalPort());
      for (double afterS : new double[] {0, 0.02, 0.05, 0.15, 0.25}) {
        MqttAsyncClient client = broker.client("given-up");
        client.connect(broker.options());
        Threads.sleep(afterS);
        PahoLink.discard(client);
      }
      Threads.sleep(0.5); // A leak may begin with a thread that has yet to start.
      await().atMost(Duration.ofSeconds(30)).until(() -> pahoThreads("given-up") == 0);
    }
  }

  @Test
  void aPacketOf200MegabytesIsCutDownInFewReadsAndTheNextIsWhole() throws IOException {
    int[] reads = {0};
    InputStream payload =
        new InputStream() {
          private int left = 200_000_000;

          @Override
          public int read() {
            return left-- > 0 ? 0 : -1;
          }

          @Override
          public int read(byte[] bytes, int from, int count) {
            reads[0]++;
            int given = Math.min(left, count);
            left -= given;
            return given > 0 ? given : -1;
          }
        };
    // 200,000,000 = 4 × 128 + 47 × 128² + 95 × 128³, and 524,288 = 32 × 128².
    DataInputStream in =
        new DataInputStream(
            new BoundedPackets(
                new SequenceInputStream(
                    Collections.enumeration(
                        List.of(bytes("308084af5f"), payload, bytes("d000"))))));
    assertThat(HexFormat.of().formatHex(in.readNBytes(4))).isEqualTo("30808020");
    in.readFully(new byte[524_288]);
    assertThat(HexFormat.of().formatHex(in.readNBytes(2))).isEqualTo("d000");
    assertThat(reads[0]).isLessThan(1000);
  }

  private static InputStream bytes(String hex) {
    return new ByteArrayInputStream(HexFormat.of().parseHex(hex));
  }
}
