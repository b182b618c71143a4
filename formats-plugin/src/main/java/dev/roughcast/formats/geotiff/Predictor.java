package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The differences between neighbours that a row is stored as, after TIFF 6.0, section 14, and
 * Adobe's technical note 3.
 *
 * @param method the value of the tag PREDICTOR
 * @param size the bytes of one number
 * @param interleaved the numbers of one pixel
 */
record Predictor(int method, int size, int interleaved) {
  private static final int NONE = 1;
  private static final int FLOATING_POINT = 3;

  static Predictor of(TiffDirectory tags, TiffCodec codec, PixelType type, int interleaved)
      throws IOException {
    int method = codec.predicts() ? tags.first(TiffTags.PREDICTOR, NONE) : NONE;
    if (method < NONE || method > FLOATING_POINT || (method != NONE && type.packed())) {
      throw new InputException(
          tags.file()
              + " has the predictor "
              + method
              + ", which is not read for its pixels; write it again without one");
    }
    return new Predictor(method, type.bits() / Byte.SIZE, interleaved);
  }

  /** Restores the numbers of a block's first rows in place, and sets its byte order to theirs. */
  void undo(ByteBuffer block, int rows, int rowBytes) {
    if (method == FLOATING_POINT) {
      block.order(ByteOrder.BIG_ENDIAN);
    }
    for (int row = 0; method != NONE && row < rows; row++) {
      ByteBuffer line = block.slice(row * rowBytes, rowBytes).order(block.order());
      if (method == FLOATING_POINT) {
        accumulate(line, 1);
        gather(line);
      } else {
        accumulate(line, size);
      }
    }
  }

  /** Adds up differences, which are whole numbers of this many bytes. */
  private void accumulate(ByteBuffer line, int width) {
    int back = interleaved * width;
    for (int at = back; at < line.limit(); at += width) {
      switch (width) {
        case 1 -> line.put(at, (byte) (line.get(at) + line.get(at - back)));
        case 2 -> line.putShort(at, (short) (line.getShort(at) + line.getShort(at - back)));
        case 4 -> line.putInt(at, line.getInt(at) + line.getInt(at - back));
        default -> line.putLong(at, line.getLong(at) + line.getLong(at - back));
      }
    }
  }

  /** The floating-point predictor stores all the highest bytes of a row first. */
  private void gather(ByteBuffer line) {
    byte[] planes = new byte[line.limit()];
    line.get(0, planes);
    for (int at = 0; at < planes.length; at++) {
      line.put(at, planes[at % size * (planes.length / size) + at / size]);
    }
  }
}
