package dev.roughcast.formats.binary;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Decompresses blocks, never beyond the size that the caller expects. */
public final class Compression {
  /** Where a Zstandard frame has its flags, which its window's size follows (RFC 8878, 3.1.1.1). */
  private static final int ZSTD_FLAGS = 4;

  /** The flag of a frame that states no window. */
  private static final int ZSTD_SINGLE_SEGMENT = 0x20;

  /** The code of a window of 8 MB, the largest that aircompressor accepts. */
  private static final int ZSTD_LARGEST_WINDOW = 13 << 3;

  private Compression() {}

  /** Returns up to this many bytes of a zlib or a gzip stream. */
  public static byte[] inflate(byte[] packed, int length, boolean gzip) {
    try (InputStream in =
        gzip
            ? new GZIPInputStream(new ByteArrayInputStream(packed))
            : new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Returns the bytes of Zstandard frames. The length is allocated, so check it first.
   *
   * @throws UncheckedIOException if they are damaged, or hold more than this many bytes
   */
  public static byte[] zstd(byte[] packed, int length) {
    return Aircompressor.zstd(withSmallWindow(packed), length);
  }

  /**
   * Returns the bytes of one LZ4 block, which has no frame. The length is allocated, so check it
   * first.
   *
   * @throws UncheckedIOException if it is damaged, or holds more than this many bytes
   */
  public static byte[] lz4(byte[] packed, int length) {
    return Aircompressor.lz4(packed, length);
  }

  /**
   * The highest levels state a larger window, which means nothing when all the output is at hand.
   */
  private static byte[] withSmallWindow(byte[] packed) {
    int window = ZSTD_FLAGS + 1;
    if (packed.length <= window
        || (packed[ZSTD_FLAGS] & ZSTD_SINGLE_SEGMENT) != 0
        || Byte.toUnsignedInt(packed[window]) <= ZSTD_LARGEST_WINDOW) {
      return packed;
    }
    byte[] copy = packed.clone();
    copy[window] = ZSTD_LARGEST_WINDOW;
    return copy;
  }

  /** Keeps the library from loading until one of its codecs is used. */
  private static final class Aircompressor {
    private Aircompressor() {}

    static byte[] zstd(byte[] packed, int length) {
      return decode(new ZstdDecompressor(), packed, length);
    }

    static byte[] lz4(byte[] packed, int length) {
      return decode(new Lz4Decompressor(), packed, length);
    }

    private static byte[] decode(Decompressor codec, byte[] packed, int length) {
      byte[] bytes = new byte[length];
      try {
        int found = codec.decompress(packed, 0, packed.length, bytes, 0, length);
        return found == length ? bytes : Arrays.copyOf(bytes, found);
      } catch (RuntimeException e) {
        throw new UncheckedIOException(e.getMessage(), new IOException(e));
      }
    }
  }
}
