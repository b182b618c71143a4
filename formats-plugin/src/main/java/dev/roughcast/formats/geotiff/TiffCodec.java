package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.Compression;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/** The compressions that are read. */
enum TiffCodec {
  NONE(1),
  /** Two bytes stand for a run of up to 128. */
  PACKBITS(64),
  /** A code of 12 bits stands for fewer than 4096 bytes. */
  LZW(2731),
  /** Two bits stand for up to 258 bytes. */
  DEFLATE(1032),
  /** Four bytes stand for a run of up to 128 kB. */
  ZSTD(32768);

  /** The names of those that are not, by the value of the tag. */
  private static final Map<Integer, String> OTHERS =
      Map.of(
          2, "CCITT", 3, "CCITT", 4, "CCITT", 6, "JPEG", 7, "JPEG", 34887, "LERC", 34925, "LZMA",
          50001, "WebP", 50002, "JPEG XL", 52546, "JPEG XL");

  private final int greatestRatio;

  TiffCodec(int greatestRatio) {
    this.greatestRatio = greatestRatio;
  }

  static TiffCodec of(TiffDirectory tags) throws IOException {
    int code = tags.first(TiffTags.COMPRESSION, 1);
    return switch (code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACKBITS;
      case 50000 -> ZSTD;
      default ->
          throw new InputException(
              tags.file()
                  + " is compressed with "
                  + OTHERS.getOrDefault(code, "the method " + code)
                  + ", which is not read; convert it with gdal_translate -co COMPRESS=DEFLATE"
                  + " in.tif out.tif");
    };
  }

  /** Returns the most that this many stored bytes can stand for. */
  double mostBytes(double stored) {
    return stored * greatestRatio;
  }

  /** Returns whether the tag PREDICTOR applies. */
  boolean predicts() {
    return this != NONE && this != PACKBITS;
  }

  /** Decodes a block that holds at most this many bytes. */
  byte[] decode(byte[] packed, int length) {
    return switch (this) {
      case NONE -> packed;
      case PACKBITS -> unpackRuns(packed, length);
      case LZW -> Lzw.decode(packed, length);
      case DEFLATE -> Compression.inflate(packed, length, false);
      case ZSTD -> Compression.zstd(packed, length);
    };
  }

  /**
   * TIFF 6.0, section 9: a count n precedes n + 1 bytes or, if negative, one to write 1 - n times.
   */
  private static byte[] unpackRuns(byte[] packed, int length) {
    byte[] out = new byte[length];
    int written = 0;
    for (int at = 0; at < packed.length - 1 && written < length; ) {
      int count = packed[at++];
      int run = Math.min(Math.abs(count) + 1, length - written);
      if (count >= 0) {
        System.arraycopy(packed, at, out, written, run);
        at += run;
        written += run;
      } else if (count != Byte.MIN_VALUE) {
        Arrays.fill(out, written, written + run, packed[at++]);
        written += run;
      }
    }
    return written == length ? out : Arrays.copyOf(out, written);
  }
}
