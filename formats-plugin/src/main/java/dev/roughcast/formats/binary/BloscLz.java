package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Blosc's own codec: runs of literal bytes, and copies of earlier output. */
final class BloscLz {
  /** A token's low five bits are a run's length, or the high part of a copy's distance. */
  private static final int LOW_BITS = 31;

  /** A token's high three bits are a copy's length; at this value more bytes add to it. */
  private static final int LONG_COPY = 7;

  /** At this distance two more bytes add to it. */
  private static final int FAR = 8191;

  private BloscLz() {}

  /** Returns up to this many bytes, and throws if there are more. */
  static byte[] decode(byte[] packed, int length) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    byte[] out = new byte[length];
    int at = 0;
    while (in.hasRemaining()) {
      int token = at == 0 ? next(in) & LOW_BITS : next(in);
      if (token <= LOW_BITS) {
        in.get(out, at, token + 1);
        at += token + 1;
      } else {
        int end = Math.addExact(at, copyLength(token >> 5, in));
        for (int distance = distance(token & LOW_BITS, in); at < end; at++) {
          out[at] = out[at - distance];
        }
      }
    }
    return Arrays.copyOf(out, at);
  }

  private static int copyLength(int code, ByteBuffer in) {
    int length = code + 2;
    boolean more = code == LONG_COPY;
    while (more) {
      int part = next(in);
      length = Math.addExact(length, part);
      more = part == 0xff;
    }
    return length;
  }

  private static int distance(int high, ByteBuffer in) {
    int near = (high << Byte.SIZE) + next(in);
    return 1 + (near == FAR ? FAR + Short.toUnsignedInt(in.getShort()) : near);
  }

  private static int next(ByteBuffer in) {
    return Byte.toUnsignedInt(in.get());
  }
}
