package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.Compression;
import dev.roughcast.formats.binary.StoredNumbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mil.nga.tiff.compression.LZWCompression;
import mil.nga.tiff.compression.PackbitsCompression;

/** The strips or tiles of one band of a TIFF, after TIFF 6.0 and Adobe's technical note 3. */
final class TiffPixels {
  /** A header that promises more than this many times the file's size is taken for damaged. */
  private static final double MOST_COMPRESSED = 4000;

  // The values of the tag COMPRESSION.
  private static final int NONE = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACKBITS = 32773;

  private static final int FLOAT_PREDICTOR = 3;

  private final TiffDirectory tags;
  private final int width;
  private final int height;
  private final int blockWidth;
  private final int blockHeight;
  private final int interleaved;
  private final int compression;
  private final int predictor;
  private final String type;
  private final double[] offsets;
  private final double[] lengths;

  TiffPixels(Path file, TiffDirectory tags) throws IOException {

    this.tags = tags;
    width = tags.first(TiffTags.IMAGE_WIDTH, 0);
    height = tags.first(TiffTags.IMAGE_LENGTH, 0);
    boolean tiled = tags.numbers(TiffTags.TILE_WIDTH).length > 0;
    blockWidth = tags.first(TiffTags.TILE_WIDTH, width);
    blockHeight =
        tiled
            ? tags.first(TiffTags.TILE_LENGTH, 0)
            : Math.min(height, tags.first(TiffTags.ROWS_PER_STRIP, height));
    interleaved =
        tags.first(TiffTags.PLANAR_CONFIGURATION, 1) == 1
            ? tags.first(TiffTags.SAMPLES_PER_PIXEL, 1)
            : 1;
    compression = tags.first(TiffTags.COMPRESSION, NONE);
    predictor = tags.first(TiffTags.PREDICTOR, 1);
    int bits = tags.first(TiffTags.BITS_PER_SAMPLE, 1);
    type =
        Map.of(1, "u", 2, "i", 3, "f").getOrDefault(tags.first(TiffTags.SAMPLE_FORMAT, 1), "?")
            + bits / 8;
    offsets = tags.numbers(tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TiffTags.TILE_BYTE_COUNTS : TiffTags.STRIP_BYTE_COUNTS);
    if (!type.matches(StoredNumbers.TYPES)
        || bits % 8 != 0
        || !Set.of(NONE, LZW, DEFLATE, OLD_DEFLATE, PACKBITS).contains(compression)) {
      throw new InputException(
          file
              + " has "
              + bits
              + "-bit pixels with the compression "
              + compression
              + ", which is not read; convert it with gdal_translate -ot Float64 -co"
              + " COMPRESS=DEFLATE");
    }
    double most =
        (double) Files.size(file)
            * (compression == NONE ? 1 : MOST_COMPRESSED)
            / StoredNumbers.width(type);
    if (IntStream.of(width, height, blockWidth, blockHeight, interleaved)
            .anyMatch(count -> count < 1)
        || (double) width * height > most
        || (double) blockWidth * blockHeight * interleaved > Math.min(2e8, most)) {
      throw new InputException(
          file
              + " is cut off, or its header is wrong: it promises "
              + width
              + " x "
              + height
              + " pixels; write it again");
    }
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  boolean single() {
    return type.equals("f4");
  }

  /** Takes a pixel, with rows counted from the top. */
  @FunctionalInterface
  interface Visitor {
    void pixel(int column, int row, double value);
  }

  /** Visits the pixels of a band. A block that is left out of the file is missing. */
  void read(int band, Visitor visitor) throws IOException {
    int across = (width - 1) / blockWidth + 1;
    int blocks = across * ((height - 1) / blockHeight + 1);
    int size = StoredNumbers.width(type);
    for (int block = 0; block < blocks; block++) {
      int left = block % across * blockWidth;
      int top = block / across * blockHeight;
      int rows = Math.min(blockHeight, height - top);
      int stored = (interleaved > 1 ? 0 : band * blocks) + block;
      ByteBuffer bytes =
          lengths[stored] == 0
              ? null
              : decoded(tags.bytes((long) offsets[stored], (long) lengths[stored]), rows);
      for (int j = 0; j < rows; j++) {
        for (int i = 0; i < Math.min(blockWidth, width - left); i++) {
          visitor.pixel(
              left + i,
              top + j,
              bytes == null
                  ? Double.NaN
                  : StoredNumbers.number(
                      bytes,
                      ((j * blockWidth + i) * interleaved + band % interleaved) * size,
                      type));
        }
      }
    }
  }

  private ByteBuffer decoded(ByteBuffer stored, int rows) throws IOException {
    int rowBytes = blockWidth * interleaved * StoredNumbers.width(type);
    byte[] packed = new byte[stored.limit()];
    stored.get(packed);
    ByteBuffer bytes =
        ByteBuffer.wrap(
                switch (compression) {
                  case NONE -> packed;
                  case LZW -> new LZWCompression().decode(packed, stored.order());
                  case PACKBITS -> new PackbitsCompression().decode(packed, stored.order());
                  default -> Compression.inflate(packed, rows * rowBytes, false);
                })
            .order(predictor == FLOAT_PREDICTOR ? ByteOrder.BIG_ENDIAN : stored.order());
    for (int row = 0; predictor > 1 && row < rows; row++) {
      ByteBuffer line = bytes.slice(row * rowBytes, rowBytes).order(bytes.order());
      accumulate(line, predictor == FLOAT_PREDICTOR ? 1 : StoredNumbers.width(type));
      if (predictor == FLOAT_PREDICTOR) {
        gather(line);
      }
    }
    return bytes;
  }

  /** Undoes the differences between neighbours, which are whole numbers of this width. */
  private void accumulate(ByteBuffer line, int size) {
    int back = interleaved * size;
    for (int at = back; at < line.limit(); at += size) {
      switch (size) {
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
    int size = StoredNumbers.width(type);
    for (int at = 0; at < planes.length; at++) {
      line.put(at, planes[at % size * (planes.length / size) + at / size]);
    }
  }
}
