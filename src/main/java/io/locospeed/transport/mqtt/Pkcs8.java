package io.locospeed.transport.mqtt;

import java.nio.ByteBuffer;
import java.security.PublicKey;
import java.util.stream.Stream;

/**
 * Puts a bare key, in PKCS #1 or SEC 1, into the PKCS #8 envelope that alone Java reads (RFC 5208).
 */
final class Pkcs8 {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};
  private static final int LONG_FORM = 0x80;

  private Pkcs8() {}

  /**
   * The envelope names the algorithm and its curve, as the first element of the public key does.
   */
  static byte[] wrap(byte[] bareKey, PublicKey publicKey) {
    ByteBuffer info = ByteBuffer.wrap(publicKey.getEncoded());
    enter(info);
    byte[] algorithm = new byte[enter(info)];
    info.get(algorithm);
    return element(
        SEQUENCE, VERSION_0, element(SEQUENCE, algorithm), element(OCTET_STRING, bareKey));
  }

  /** Steps over a DER element's tag and length, and returns the length. */
  private static int enter(ByteBuffer der) {
    der.get();
    int first = der.get() & 0xff;
    int length = first < LONG_FORM ? first : 0;
    for (int i = LONG_FORM; i < first; i++) {
      length = (length << 8) | (der.get() & 0xff);
    }
    return length;
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    int lengthBytes = length < LONG_FORM ? 0 : (39 - Integer.numberOfLeadingZeros(length)) / 8;
    ByteBuffer der = ByteBuffer.allocate(2 + lengthBytes + length).put((byte) tag);
    der.put((byte) (lengthBytes == 0 ? length : LONG_FORM + lengthBytes));
    for (int i = lengthBytes - 1; i >= 0; i--) {
      der.put((byte) (length >> (8 * i)));
    }
    Stream.of(parts).forEach(der::put);
    return der.array();
  }
}
