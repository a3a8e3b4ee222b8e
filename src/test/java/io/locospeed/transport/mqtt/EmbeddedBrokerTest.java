package io.locospeed.transport.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.mockito.MockedConstruction;

class EmbeddedBrokerTest {
  /** Moquette notes its port on another thread, in a plain map, so asking for it may throw. */
  @Test
  void moquetteIsToldItsPortAndNeverAskedForIt() throws IOException {
    try (MockedConstruction<Server> servers =
            mockConstruction(
                Server.class,
                (server, context) ->
                    when(server.getPort()).thenThrow(new ConcurrentModificationException()));
        EmbeddedBroker broker = new EmbeddedBroker(0)) {
      ArgumentCaptor<IConfig> config = ArgumentCaptor.forClass(IConfig.class);
      verify(servers.constructed().get(0)).startServer(config.capture());
      assertThat(broker.port())
          .isPositive()
          .hasToString(config.getValue().getProperty(IConfig.PORT_PROPERTY_NAME));
    }
  }
}
