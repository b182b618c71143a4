package dev.roughcast.formats.binary;

import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** One of the steps by which Zarr or HDF5 has encoded a chunk. */
@FunctionalInterface
public interface Codec {
  /** Deflate with zlib's header. One byte more is asked for, so that its checksum is reached. */
  Codec ZLIB = (bytes, length) -> Compression.inflate(bytes, length + 1, false);

  /** Deflate with gzip's header. */
  Codec GZIP = (bytes, length) -> Compression.inflate(bytes, length + 1, true);

  /** Zstandard. */
  Codec ZSTD = Compression::zstd;

  /** Blosc 1. */
  Codec BLOSC = Blosc::decode;

  /** An LZ4 block after four bytes of its length, as numcodecs writes it. */
  Codec LZ4 =
      (bytes, length) ->
          Compression.lz4(Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length), length);

  /** A CRC-32C checksum at the end. */
  Codec CRC32C = (bytes, length) -> Checksums.withoutCrc32c(bytes);

  /** HDF5's Fletcher checksum at the end. */
  Codec FLETCHER32 = (bytes, length) -> Checksums.withoutFletcher32(bytes);

  /** Undoes the step, whose input had this length. Damage throws an unchecked exception. */
  byte[] decode(byte[] bytes, int length);

  /** Returns the bytes that a step appends to its input. */
  static int appended(Codec step) {
    return List.of(CRC32C, FLETCHER32).contains(step) ? Integer.BYTES : 0;
  }

  /** Returns the shuffle of the bytes of numbers of this width. */
  static Codec shuffle(int width) {
    return (bytes, length) -> Shuffle.undoBytes(bytes, width);
  }

  /** Undoes steps, listed as they were applied, and throws unless just this many bytes result. */
  static byte[] decodeAll(List<Codec> steps, byte[] stored, int length) {
    int expected = length + steps.stream().mapToInt(Codec::appended).sum();
    byte[] bytes = stored;
    for (int step = steps.size() - 1; step >= 0; step--) {
      expected -= appended(steps.get(step));
      bytes = steps.get(step).decode(bytes, expected);
    }
    if (bytes.length != length) {
      throw new IllegalArgumentException("a chunk does not have the size that its array states");
    }
    return bytes;
  }
}
