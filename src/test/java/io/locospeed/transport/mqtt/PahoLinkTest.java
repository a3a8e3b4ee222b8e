package io.locospeed.transport.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.locospeed.transport.Message;
import io.locospeed.transport.Receiver;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;

/** The time-outs, callbacks and failures that a real broker cannot give on demand. */
class PahoLinkTest {
  private static final Message STATE = Message.of("state", "1", 0, false);
  private static final Message WILL = Message.of("status", "gone", 1, true);

  private final Broker broker = mock(Broker.class);
  private final MqttAsyncClient client = mock(MqttAsyncClient.class);
  private final IMqttToken connected = mock(IMqttToken.class);
  private final IMqttToken subscribed = mock(IMqttToken.class);
  private final IMqttDeliveryToken published = mock(IMqttDeliveryToken.class);
  private final Receiver receiver = mock(Receiver.class);
  private final PahoLink link = new PahoLink(broker, "test", Map.of("demand", 0), WILL, receiver);

  @BeforeEach
  void answer() throws MqttException {
    when(broker.options()).thenAnswer(call -> new MqttConnectOptions());
    when(broker.client(any())).thenReturn(client);
    when(client.connect(any(MqttConnectOptions.class))).thenReturn(connected);
    when(client.subscribe(any(String[].class), any(int[].class))).thenReturn(subscribed);
    when(client.publish(any(), any(), anyInt(), anyBoolean(), any(), any())).thenReturn(published);
    when(client.disconnect(anyLong())).thenReturn(mock(IMqttToken.class));
    when(client.isConnected()).thenReturn(true);
    when(subscribed.getGrantedQos()).thenReturn(new int[] {0});
  }

  private static MqttException hangUp() {
    return new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
  }

  private IMqttActionListener send() throws MqttException {
    assertThat(link.send(STATE)).isTrue();
    ArgumentCaptor<IMqttActionListener> listener =
        ArgumentCaptor.forClass(IMqttActionListener.class);
    verify(client, atLeastOnce())
        .publish(any(), any(), anyInt(), anyBoolean(), any(), listener.capture());
    return listener.getValue();
  }

  @Test
  void aWaitThatTimedOutDoesNotKeepTheMessageFromLeaving() throws MqttException {
    link.open();
    IMqttActionListener listener = send();
    assertThat(link.awaitSent(0.001)).isFalse();
    listener.onSuccess(published);
    assertThat(link.awaitSent(0)).isTrue();
    send().onFailure(published, hangUp());
    assertThat(link.awaitSent(0)).isTrue();
    verifyNoInteractions(published);
  }

  @Test
  void aMessageThatIsNeverReportedIsForgottenWithItsConnection() throws MqttException {
    link.open();
    send();
    link.reconnect();
    link.maintain();
    verify(client).disconnect(anyLong());
    verify(receiver).onDown();
    assertThat(link.send(STATE)).isFalse();
    link.maintain();
    verify(receiver, times(2)).onUp(link);
    assertThat(link.awaitSent(0)).isTrue();
  }

  @Test
  void noFailureEndsTheAttempts() throws MqttException {
    link.open();
    when(client.isConnected()).thenReturn(false);
    link.maintain();
    doThrow(new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT))
        .doThrow(new IllegalStateException())
        .doNothing()
        .when(connected)
        .waitForCompletion(anyLong());
    assertThat(List.of(link.maintain(), link.maintain(), link.maintain()))
        .containsExactly(false, false, true);
    verify(receiver, times(2)).onUp(link);
  }

  @Test
  void aHangUpOnTheFirstSubscriptionIsTriedAgain() throws MqttException {
    doThrow(hangUp()).doNothing().when(subscribed).waitForCompletion(anyLong());
    link.open();
    verify(client).disconnectForcibly(0, 1, false);
    verify(receiver).onUp(link);
  }

  @Test
  void onlyASubscriptionThatIsNeededMayNotBeRefused() {
    when(subscribed.getGrantedQos()).thenReturn(new int[] {0x80});
    link.open();
    when(receiver.needs("demand")).thenReturn(true);
    assertThatThrownBy(link::open).hasMessageContaining("refused a subscription");
  }

  @Test
  void aDupIsDroppedOnlyIfItsFirstCopyCame() throws Exception {
    link.open();
    ArgumentCaptor<MqttCallback> callback = ArgumentCaptor.forClass(MqttCallback.class);
    verify(client).setCallback(callback.capture());
    MqttMessage dup = mock(MqttMessage.class);
    when(dup.isDuplicate()).thenReturn(true);
    when(dup.getId()).thenReturn(7);
    when(dup.getPayload()).thenReturn(new byte[1]);
    callback.getValue().messageArrived("command", dup);
    callback.getValue().messageArrived("command", dup);
    verify(receiver).onMessage(any());
  }
}
