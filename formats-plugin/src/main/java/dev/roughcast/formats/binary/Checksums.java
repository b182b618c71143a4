package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Checks and removes the four bytes of a checksum that end a chunk. */
final class Checksums {
  private static final int FLETCHER_MODULUS = 0xffff;

  private Checksums() {}

  static byte[] withoutCrc32c(byte[] bytes) {
    byte[] body = body(bytes);
    CRC32C sum = new CRC32C();
    sum.update(body);
    return checked(body, (int) sum.getValue() == stated(bytes));
  }

  /** HDF5 sums big-endian pairs of bytes, and pads an odd one with zero. */
  static byte[] withoutFletcher32(byte[] bytes) {
    byte[] body = body(bytes);
    int low = 0;
    int high = 0;
    for (int i = 0; i < body.length; i += 2) {
      int second = i + 1 < body.length ? Byte.toUnsignedInt(body[i + 1]) : 0;
      low = (low + (Byte.toUnsignedInt(body[i]) << Byte.SIZE) + second) % FLETCHER_MODULUS;
      high = (high + low) % FLETCHER_MODULUS;
    }
    int stated = stated(bytes);
    return checked(
        body,
        low == (stated & 0xffff) % FLETCHER_MODULUS
            && high == (stated >>> Short.SIZE) % FLETCHER_MODULUS);
  }

  private static byte[] body(byte[] bytes) {
    return Arrays.copyOf(bytes, bytes.length - Integer.BYTES);
  }

  private static int stated(byte[] bytes) {
    return ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .getInt(bytes.length - Integer.BYTES);
  }

  private static byte[] checked(byte[] body, boolean agrees) {
    if (!agrees) {
      throw new IllegalArgumentException("a chunk fails its checksum");
    }
    return body;
  }
}
