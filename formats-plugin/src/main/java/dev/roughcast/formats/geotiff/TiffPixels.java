package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The strips or tiles of one image of a TIFF, which are both called blocks here. */
final class TiffPixels {
  /** A block is decoded into one Java array. */
  private static final double MOST_BLOCK_BYTES = 2e9;

  /** The value of the tag FILL_ORDER with which every stored byte has its bits reversed. */
  private static final int LOWEST_BIT_FIRST = 2;

  private final TiffDirectory tags;
  private final int width;
  private final int height;
  private final int blockWidth;
  private final int blockHeight;
  private final int interleaved;
  private final boolean reversedBits;
  private final TiffCodec codec;
  private final PixelType type;
  private final Predictor predictor;
  private final double[] offsets;
  private final double[] lengths;

  /** Checks that the file can hold the pixels that its tags promise. */
  TiffPixels(TiffDirectory tags) throws IOException {
    this.tags = tags;
    width = tags.first(TiffTags.IMAGE_WIDTH, 0);
    height = tags.first(TiffTags.IMAGE_LENGTH, 0);
    boolean tiled = tags.has(TiffTags.TILE_WIDTH);
    blockWidth = tags.first(TiffTags.TILE_WIDTH, width);
    blockHeight =
        tiled
            ? tags.first(TiffTags.TILE_LENGTH, 0)
            : Math.min(height, tags.first(TiffTags.ROWS_PER_STRIP, height));
    interleaved = tags.first(TiffTags.PLANAR_CONFIGURATION, 1) == 1 ? tags.bands() : 1;
    reversedBits = tags.first(TiffTags.FILL_ORDER, 1) == LOWEST_BIT_FIRST;
    codec = TiffCodec.of(tags);
    type = PixelType.of(tags);
    predictor = Predictor.of(tags, codec, type, interleaved);
    offsets = tags.numbers(tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TiffTags.TILE_BYTE_COUNTS : TiffTags.STRIP_BYTE_COUNTS);
    if (!listsEveryBlock() || !holdsEveryBlock()) {
      throw damaged();
    }
    if (blockBytes() > MOST_BLOCK_BYTES) {
      throw new InputException(
          tags.file()
              + " has a strip or a tile of over 2 GB; convert it with gdal_translate -co TILED=YES"
              + " in.tif out.tif");
    }
  }

  private InputException damaged() {
    return new InputException(
        tags.file()
            + " is cut off, or its header is wrong: it promises "
            + width
            + " x "
            + height
            + " pixels; fetch or write it again");
  }

  private boolean listsEveryBlock() throws IOException {
    return IntStream.of(width, height, blockWidth, blockHeight, tags.bands())
            .allMatch(count -> count > 0)
        && (double) across() * down() * tags.bands() / interleaved
            <= Math.min(offsets.length, lengths.length);
  }

  private boolean holdsEveryBlock() throws IOException {
    long size = tags.fileSize();
    return IntStream.range(0, across() * down() * (tags.bands() / interleaved))
        .filter(block -> lengths[block] != 0)
        .allMatch(
            block ->
                offsets[block] + lengths[block] <= size
                    && rows(block) * rowBytes() <= codec.mostBytes(lengths[block]));
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  PixelType type() {
    return type;
  }

  private int across() {
    return (width - 1) / blockWidth + 1;
  }

  private int down() {
    return (height - 1) / blockHeight + 1;
  }

  private int top(int block) {
    return block / across() % down() * blockHeight;
  }

  /** Returns how many of a block's rows lie within the image. */
  private int rows(int block) {
    return Math.min(blockHeight, height - top(block));
  }

  private double rowBytes() {
    return Math.ceil((double) blockWidth * interleaved * type.bits() / Byte.SIZE);
  }

  private double blockBytes() {
    return rowBytes() * blockHeight;
  }

  /** Returns the memory that reading needs: two copies of a block as stored, and two as decoded. */
  double workingBytes() {
    return 2 * Arrays.stream(lengths).max().orElse(0)
        + (codec == TiffCodec.NONE ? 0 : 2 * blockBytes());
  }

  /** Takes a pixel, with rows counted from the top. */
  @FunctionalInterface
  interface Visitor {
    void pixel(int column, int row, double value);
  }

  /**
   * Visits the pixels of a band, with NaN for those that are missing. A block that is left out of
   * the file is missing if there is a no-data value, and is otherwise 0.
   */
  void read(int band, Optional<NoData> noData, Visitor visitor) throws IOException {
    int blocks = across() * down();
    int first = band / interleaved * blocks;
    for (int block = first; block < first + blocks; block++) {
      int left = block % across() * blockWidth;
      int top = top(block);
      int columns = Math.min(blockWidth, width - left);
      int rows = rows(block);
      BlockValues values = values(block, band, noData);
      for (int j = 0; j < rows; j++) {
        for (int i = 0; i < columns; i++) {
          visitor.pixel(left + i, top + j, values.at(i, j));
        }
      }
    }
  }

  private interface BlockValues {
    double at(int column, int row);
  }

  private BlockValues values(int block, int band, Optional<NoData> noData) throws IOException {
    if (lengths[block] == 0) {
      double absent = noData.isPresent() ? Double.NaN : 0;
      return (column, row) -> absent;
    }
    ByteBuffer bytes = decoded(block);
    long rowBits = (long) (rowBytes() * Byte.SIZE);
    long pixelBits = (long) interleaved * type.bits();
    long bandBit = (long) (band % interleaved) * type.bits();
    return (column, row) -> {
      long bit = row * rowBits + column * pixelBits + bandBit;
      double value = type.number(bytes, bit);
      return noData.isPresent() && noData.get().matches(value, bytes, bit) ? Double.NaN : value;
    };
  }

  private ByteBuffer decoded(int block) throws IOException {
    ByteBuffer stored = tags.bytes((long) offsets[block], (long) lengths[block]);
    byte[] packed = new byte[stored.limit()];
    stored.get(packed);
    for (int at = 0; reversedBits && at < packed.length; at++) {
      packed[at] = (byte) (Integer.reverse(packed[at]) >>> (Integer.SIZE - Byte.SIZE));
    }
    int length = (int) Math.min(blockBytes(), codec.mostBytes(packed.length));
    ByteBuffer bytes = ByteBuffer.wrap(codec.decode(packed, length)).order(stored.order());
    if (bytes.limit() < rows(block) * rowBytes()) {
      throw damaged();
    }
    predictor.undo(bytes, rows(block), (int) rowBytes());
    return bytes;
  }
}
