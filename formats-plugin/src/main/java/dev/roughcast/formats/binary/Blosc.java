package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A chunk of Blosc 1: a header, the offsets of its blocks, and the blocks, each of which is
 * shuffled and then compressed as one stream or as one for each byte of a number.
 */
final class Blosc {
  private static final int HEADER_BYTES = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int UNCOMPRESSED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 16;

  /** Blosc splits no block of wider numbers than this. */
  private static final int WIDEST_SPLIT = 16;

  /** Nor does it split a block of fewer numbers than this. */
  private static final int SHORTEST_SPLIT = 128;

  private final ByteBuffer in;
  private final int flags;
  private final int width;
  private final int length;
  private final int blockLength;

  private Blosc(byte[] packed) {
    in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    flags = Byte.toUnsignedInt(in.get(2));
    width = Byte.toUnsignedInt(in.get(3));
    length = in.getInt(4);
    blockLength = in.getInt(8);
  }

  /** Returns the bytes of a chunk, and throws unless there are just this many. */
  static byte[] decode(byte[] packed, int length) {
    Blosc chunk = new Blosc(packed);
    if (chunk.length != length
        || chunk.blockLength < 1
        || chunk.width < 1
        || chunk.in.getInt(12) > packed.length) {
      throw new IllegalArgumentException("a Blosc header does not fit its chunk");
    }
    return chunk.bytes();
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private byte[] bytes() {
    if (has(UNCOMPRESSED)) {
      return take(in.position(HEADER_BYTES), length);
    }
    ByteBuffer out = ByteBuffer.allocate(length);
    for (int block = 0; out.hasRemaining(); block++) {
      in.position(in.getInt(HEADER_BYTES + Integer.BYTES * block));
      out.put(unshuffled(block(Math.min(blockLength, out.remaining()))));
    }
    return out.array();
  }

  private byte[] block(int size) {
    boolean split =
        !has(UNSPLIT)
            && size == blockLength
            && width <= WIDEST_SPLIT
            && size / width >= SHORTEST_SPLIT;
    int streams = split ? width : 1;
    ByteBuffer block = ByteBuffer.allocate(size);
    for (int stream = 0; stream < streams; stream++) {
      byte[] packed = take(in, in.getInt());
      block.put(packed.length == size / streams ? packed : decompressed(packed, size / streams));
    }
    if (block.hasRemaining()) {
      throw new IllegalArgumentException("a Blosc block is too short");
    }
    return block.array();
  }

  private static byte[] take(ByteBuffer from, int count) {
    if (count < 0 || count > from.remaining()) {
      throw new IllegalArgumentException("a Blosc block runs past its chunk");
    }
    byte[] bytes = new byte[count];
    from.get(bytes);
    return bytes;
  }

  /** The top three flags name the codec. */
  private byte[] decompressed(byte[] packed, int size) {
    return switch (flags >> 5) {
      case 0 -> BloscLz.decode(packed, size);
      case 1 -> Compression.lz4(packed, size);
      case 3 -> Compression.inflate(packed, size + 1, false);
      case 4 -> Compression.zstd(packed, size);
      default ->
          throw new IllegalArgumentException(
              "Blosc is read with BloscLZ, LZ4, zlib or Zstd, but not Snappy");
    };
  }

  private byte[] unshuffled(byte[] block) {
    if (has(BYTE_SHUFFLE)) {
      return Shuffle.undoBytes(block, width);
    }
    return has(BIT_SHUFFLE) ? Shuffle.undoBits(block, width) : block;
  }
}
