package io.locospeed.transport.mqtt;

import io.locospeed.files.text.Decoder;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Place;
import io.locospeed.files.text.Source;
import io.locospeed.transport.LinkException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of a TLS connection.
 *
 * @param ca the only authorities to trust; null for the system's
 * @param certificate this client's certificate and its chain; or null
 * @param key its private key, in PKCS #8, PKCS #1 or SEC 1; null if that is in the certificate's
 *     file
 */
public record TlsFiles(@Nullable String ca, @Nullable String certificate, @Nullable String key) {
  public static final TlsFiles NONE = new TlsFiles(null, null, null);

  SSLContext context() {
    if (key != null && certificate == null) {
      throw Source.file("--key")
          .whole()
          .error("there is a key but no certificate", "Give --cert too.");
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          certificate == null
              ? null
              : identity(certificate, Objects.requireNonNullElse(key, certificate)),
          ca == null ? null : trust(ca),
          null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new LinkException(
          "TLS cannot be set up: " + e.getMessage() + ". Check the certificates.", e);
    }
  }

  private static TrustManager[] trust(String file) throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (Certificate authority : certificates(file)) {
      store.setCertificateEntry("ca" + store.size(), authority);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyManager[] identity(String certificateFile, String keyFile)
      throws GeneralSecurityException, IOException {
    Certificate[] chain = certificates(certificateFile).toArray(new Certificate[0]);
    List<byte[]> keys = new ArrayList<>(blocks(keyFile, "PRIVATE KEY"));
    blocks(keyFile, "(?:RSA|EC) PRIVATE KEY")
        .forEach(bare -> keys.add(Pkcs8.wrap(bare, chain[0].getPublicKey())));
    Place place = Source.file(keyFile).whole();
    if (keys.isEmpty()) {
      throw place.error(
          "it holds no unencrypted key in PEM",
          "Convert it: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW.");
    }
    PrivateKey privateKey;
    try {
      privateKey =
          KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
    } catch (GeneralSecurityException e) {
      throw place.error("this is not the certificate's key", "Give the key that goes with --cert.");
    }
    KeyStore store = emptyStore();
    char[] unused = "in-memory".toCharArray();
    store.setKeyEntry("client", privateKey, unused, chain);
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, unused);
    return factory.getKeyManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static List<Certificate> certificates(String file) {
    List<Certificate> found = new ArrayList<>();
    try {
      for (byte[] der : blocks(file, "CERTIFICATE")) {
        found.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (CertificateException e) {
      found.clear();
    }
    if (found.isEmpty()) {
      throw Source.file(file).whole().error("it holds no whole certificate", "Give a PEM file.");
    }
    return found;
  }

  /** Read apart from the command's other inputs, which a recording would carry. */
  private static List<byte[]> blocks(String file, String label) {
    String pem = Decoder.read(Source.file(file), new Inputs());
    try {
      return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
          .matcher(pem)
          .results()
          .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
          .toList();
    } catch (IllegalArgumentException e) {
      return List.of();
    }
  }
}
