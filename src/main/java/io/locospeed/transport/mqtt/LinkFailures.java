package io.locospeed.transport.mqtt;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Puts Paho's failures into words, each with its remedy. */
final class LinkFailures {
  static final String NO_RETAINED =
      "the broker keeps no retained messages, which the status needs. Switch them on: in Mosquitto, retain_available true.";

  private LinkFailures() {}

  /** Whether a broker was there, and would not have us. */
  static boolean turnedAway(MqttException failure) {
    int code = failure.getReasonCode();
    return code == MqttException.REASON_CODE_CONNECTION_LOST
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED;
  }

  static String explain(MqttException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnknownHostException) {
        return "the host is unknown. Check --broker.";
      }
      if (cause instanceof ConnectException) {
        return "nothing is listening there. Start the broker, or check --broker.";
      }
      if (cause instanceof CertificateException) {
        return String.valueOf(cause.getMessage())
                .matches("(?s)No (subject alternative|name matching).*")
            ? "the broker's certificate is not for this host name. Use the name in the certificate."
            : "the broker's certificate is not trusted. Give its authority with --ca, and check its dates.";
      }
    }
    if (failure.getCause() instanceof SSLException tls) {
      return "TLS failed (" + tls.getMessage() + "). Check the port, --cert and --key.";
    }
    return switch (failure.getReasonCode()) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          "the broker refused the login. Check --username and the password.";
      case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
          "the broker refused a subscription. Check its access list.";
      case MqttException.REASON_CODE_CONNECTION_LOST ->
          "the broker hung up. Check whether it wants ssl:// or a client certificate.";
      default -> "the broker does not answer. Check --broker and the network.";
    };
  }
}
