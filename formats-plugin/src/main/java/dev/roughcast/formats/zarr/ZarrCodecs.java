package dev.roughcast.formats.zarr;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.Codec;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;

/** The codecs that are read, under the names that Zarr and numcodecs give them. */
final class ZarrCodecs {
  /** The width of numcodecs' shuffle, if it states none. */
  private static final long SHUFFLE_WIDTH = 4;

  private ZarrCodecs() {}

  static Codec named(String name, Metadata settings, Path folder) {
    return switch (name.replaceFirst("^numcodecs\\.", "")) {
      case "zlib" -> Codec.ZLIB;
      case "gzip" -> Codec.GZIP;
      case "zstd" -> Codec.ZSTD;
      case "blosc" -> Codec.BLOSC;
      case "lz4" -> Codec.LZ4;
      case "crc32c" -> Codec.CRC32C;
      case "fletcher32" -> Codec.FLETCHER32;
      case "shuffle" ->
          Codec.shuffle(((Number) settings.find("elementsize").orElse(SHUFFLE_WIDTH)).intValue());
      // This rounds the numbers as they are written, and leaves nothing to undo.
      case "bitround" -> (bytes, length) -> bytes;
      default -> throw unread(folder, "the codec " + UserText.quote(name));
    };
  }

  static InputException unread(Path folder, String what) {
    return new InputException(
        folder
            + " is stored with "
            + what
            + ", which is not read; write it again with xarray's drop_encoding().to_zarr()");
  }
}
