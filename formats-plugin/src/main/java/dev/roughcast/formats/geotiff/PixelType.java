package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How one band's value of a pixel is stored.
 *
 * @param stored empty for unsigned numbers of a width that no machine has, as GDAL's option NBITS
 *     writes them
 */
record PixelType(Optional<NumberType> stored, int bits) {

  /** The kinds of number, by the value of the tag SAMPLE_FORMAT. */
  private static final Map<Integer, String> KINDS = Map.of(1, "u", 2, "i", 3, "f", 4, "u");

  private static final Set<Integer> COMPLEX = Set.of(5, 6);

  /** At this width alone, GDAL stores the bytes in the reverse of the file's order. */
  private static final int THREE_BYTES = 24;

  static PixelType of(TiffDirectory tags) throws IOException {
    int bits = tags.first(TiffTags.BITS_PER_SAMPLE, 1);
    int format = tags.first(TiffTags.SAMPLE_FORMAT, 1);
    if (COMPLEX.contains(format)) {
      throw new InputException(
          tags.file()
              + " holds complex numbers; take their real parts with gdal_translate -ot Float64"
              + " in.tif out.tif");
    }
    if (Arrays.stream(tags.numbers(TiffTags.BITS_PER_SAMPLE)).anyMatch(other -> other != bits)) {
      throw new InputException(
          tags.file() + " has bands of different types; write one band to a file of its own");
    }
    String kind = KINDS.getOrDefault(format, "?");
    Optional<NumberType> stored = NumberType.ofNumpy(kind + bits / Byte.SIZE);
    if (bits % Byte.SIZE == 0 && stored.isPresent()) {
      return new PixelType(stored, bits);
    }
    if (kind.equals("u") && bits > 0 && bits < Integer.SIZE) {
      return new PixelType(Optional.empty(), bits);
    }
    throw new InputException(
        tags.file()
            + " has "
            + bits
            + "-bit pixels of a type that is not read; convert it with gdal_translate -ot Float64"
            + " in.tif out.tif");
  }

  boolean packed() {
    return stored.isEmpty();
  }

  /** Returns the number that starts at a bit of a block. */
  double number(ByteBuffer block, long bit) {
    if (!packed()) {
      return stored.orElseThrow().read(block, (int) (bit / Byte.SIZE));
    }
    long first = (long) Byte.SIZE * block.arrayOffset() + bit;
    int value = (int) bitsAt(block.array(), first, bits);
    boolean reversed = bits == THREE_BYTES && block.order().equals(ByteOrder.BIG_ENDIAN);
    return reversed ? Integer.reverseBytes(value) >>> Byte.SIZE : value;
  }

  /** Returns up to 32 bits from any bit on, where a byte's highest bit comes first. */
  static long bitsAt(byte[] bytes, long first, int count) {
    long end = first + count;
    long window = 0;
    for (int at = (int) (first / Byte.SIZE); (long) at * Byte.SIZE < end; at++) {
      window = (window << Byte.SIZE) | Byte.toUnsignedInt(bytes[at]);
    }
    return (window >>> (-end & 7)) & ((1L << count) - 1);
  }
}
