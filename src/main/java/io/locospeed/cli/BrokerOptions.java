package io.locospeed.cli;

import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Source;
import io.locospeed.transport.mqtt.Broker;
import io.locospeed.transport.mqtt.TlsFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to prove ourselves to a broker, and it to us. */
final class BrokerOptions {
  private static final String PASSWORD_VARIABLE = "LOCOSPEED_PASSWORD";

  @Option(names = "--username", paramLabel = "NAME", description = "The user on the broker.")
  private @Nullable String username;

  @Option(
      names = "--password-file",
      paramLabel = "F",
      description = "A file whose first line is the password. Or set " + PASSWORD_VARIABLE + ".")
  private @Nullable String passwordFile;

  @Option(
      names = "--ca",
      paramLabel = "F",
      description = "The authority to trust for ssl://, in PEM.")
  private @Nullable String ca;

  @Option(names = "--cert", paramLabel = "F", description = "A client certificate, in PEM.")
  private @Nullable String certificate;

  @Option(names = "--key", paramLabel = "F", description = "Its private key, in PEM.")
  private @Nullable String key;

  Broker broker(String url, Inputs inputs) {
    String password = username == null ? null : System.getenv(PASSWORD_VARIABLE);
    if (passwordFile != null) {
      // Read apart from the other inputs, which a recording carries.
      Source file = Source.file(passwordFile);
      password =
          Decoder.read(file, new Inputs())
              .lines()
              .findFirst()
              .filter(line -> !line.isEmpty())
              .orElseThrow(
                  () -> file.whole().error("its first line is empty", "Put the password there."));
    }
    Broker broker =
        Broker.at(
            url,
            new TlsFiles(ca, certificate, key),
            username,
            password == null ? null : password.toCharArray());
    if (broker.exposesPassword()) {
      inputs.notice("the password crosses the network in the clear. Use ssl://.");
    }
    return broker;
  }
}
