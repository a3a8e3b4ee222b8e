package io.locospeed.transport.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.locospeed.testing.Relay;
import io.locospeed.transport.LinkException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;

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

  @Test
  void aHostNameMayHaveAnUnderscore() throws MqttException {
    try (MqttAsyncClient client = Broker.at("tcp://mqtt_broker").client("id")) {
      // Paho's own modules throw here. Making ours looks no name up.
      assertThat(
              (Object[])
                  ReflectionSupport.invokeMethod(
                      ReflectionSupport.findMethod(
                              client.getClass(),
                              "createNetworkModules",
                              String.class,
                              MqttConnectOptions.class)
                          .orElseThrow(),
                      client,
                      client.getServerURI(),
                      new MqttConnectOptions()))
          .singleElement()
          .isInstanceOf(BrokerSocket.class);
    }
  }

  @Test
  void aHugePacketIsCutDownAndTheNextIsWhole() throws IOException {
    // 2,097,152 is the least length of four bytes, and 524,288 is 32 × 128².
    ByteBuffer stream = ByteBuffer.allocate(5 + 2_097_152 + 2);
    stream.put(HexFormat.of().parseHex("308080800107")).put(stream.limit() - 2, (byte) 0xd0);
    DataInputStream in =
        new DataInputStream(new BoundedPackets(new ByteArrayInputStream(stream.array())));
    assertThat(HexFormat.of().formatHex(in.readNBytes(5))).isEqualTo("3080802007");
    in.readFully(new byte[524_288 - 1]);
    assertThat(HexFormat.of().formatHex(in.readNBytes(2))).isEqualTo("d000");
  }
}
