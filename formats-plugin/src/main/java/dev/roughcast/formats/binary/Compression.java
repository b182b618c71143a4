package dev.roughcast.formats.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Decompresses blocks, never beyond the size that the caller expects. */
public final class Compression {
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
}
