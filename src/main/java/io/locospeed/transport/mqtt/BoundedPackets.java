package io.locospeed.transport.mqtt;

import io.locospeed.transport.Payload;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * A stream of MQTT packets in which each one is cut down to a size. What is left of a huge message
 * is still too large for any reader of ours, so it is counted and dropped as usual.
 */
final class BoundedPackets extends InputStream {
  /** Room for the longest topic, and more than the largest payload that we take. */
  static final int MAX_BYTES = 2 * Payload.MAX_PICTURE_BYTES;

  private static final int MORE = 0x80;
  private static final int LENGTH_BITS = 7;

  private final DataInputStream in;
  private ByteBuffer packet = ByteBuffer.allocate(0);

  BoundedPackets(InputStream in) {
    this.in = new DataInputStream(in);
  }

  @Override
  public int read() throws IOException {
    return next().get() & 0xff;
  }

  @Override
  public int read(byte[] bytes, int from, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    int given = Math.min(count, next().remaining());
    packet.get(bytes, from, given);
    return given;
  }

  /** A packet is a type, a length in up to four groups of seven bits, and then so many bytes. */
  private ByteBuffer next() throws IOException {
    if (packet.hasRemaining()) {
      return packet;
    }
    byte type = in.readByte();
    int length = 0;
    for (int shift = 0, group = MORE; group >= MORE; shift += LENGTH_BITS) {
      if (shift > 3 * LENGTH_BITS) {
        throw new IOException("the peer does not speak MQTT");
      }
      group = in.readUnsignedByte();
      length |= (group % MORE) << shift;
    }
    int kept = Math.min(length, MAX_BYTES);
    ByteBuffer fresh = ByteBuffer.allocate(5 + kept).put(type);
    int left = kept;
    for (; left >= MORE; left >>= LENGTH_BITS) {
      fresh.put((byte) (left | MORE));
    }
    fresh.put((byte) left);
    in.readFully(fresh.array(), fresh.position(), kept);
    discard(length - kept);
    packet = fresh.position(fresh.position() + kept).flip();
    return packet;
  }

  /** A socket's own skip reads 2 KiB at a time, which takes seconds over a huge message. */
  private void discard(int count) throws IOException {
    byte[] scratch = new byte[Math.min(count, MAX_BYTES)];
    for (int left = count; left > 0; left -= scratch.length) {
      in.readFully(scratch, 0, Math.min(left, scratch.length));
    }
  }
}
