package dev.roughcast.formats.geotiff;

import java.util.Arrays;

/**
 * The LZW coding of TIFF 6.0, section 13. It is decoded here because the libraries for TIFF cannot
 * be told to stop at the size of a block.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_FREE = 258;
  private static final int LEAST_BITS = 9;
  private static final int MOST_BITS = 12;

  private Lzw() {}

  /** Returns up to this many bytes. */
  static byte[] decode(byte[] packed, int length) {
    byte[] out = new byte[length];
    // Every string of the table has been written before, so it is kept as a range of the output.
    int[] starts = new int[1 << MOST_BITS];
    int[] lengths = new int[1 << MOST_BITS];
    int free = FIRST_FREE;
    int written = 0;
    int previous = 0;
    long bit = 0;
    while (written < length) {
      // The codes widen one entry before the table needs it.
      int bits =
          Math.min(
              MOST_BITS,
              Math.max(LEAST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1)));
      int code = bit + bits > 8L * packed.length ? END : (int) PixelType.bitsAt(packed, bit, bits);
      bit += bits;
      if (code == END) {
        return Arrays.copyOf(out, written);
      }
      if (code == CLEAR) {
        free = FIRST_FREE;
        previous = 0;
        continue;
      }
      if (previous > 0 && free < starts.length) {
        starts[free] = written - previous;
        lengths[free++] = previous + 1;
      }
      if (code >= free) {
        throw new IllegalArgumentException("an LZW code is not in its table");
      }
      if (code < CLEAR) {
        previous = 1;
        out[written++] = (byte) code;
      } else {
        previous = Math.min(lengths[code], length - written);
        for (int n = 0; n < previous; n++) { // the newest string overlaps its own copy
          out[written++] = out[starts[code] + n];
        }
      }
    }
    return out;
  }
}
