package dev.roughcast.formats.geotiff;

import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.raster.PrintedNumbers;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** The value that stands for a missing pixel, which is matched as GDAL matches it. */
final class NoData {
  /** GDAL takes two real numbers for equal if they differ by less than this share of their sum. */
  private static final float CLOSE = 2 * Math.ulp(1f);

  /** A float32 has this many more bits of fraction than a float16. */
  private static final int HALF_BITS_FEWER = 13;

  private final PixelType type;
  private final double value;

  /** The bits of a 64-bit whole number, since a double cannot tell such a number from the next. */
  private final OptionalLong exact;

  /** Takes the value as GDAL prints it. */
  NoData(String text, PixelType type) {
    this.type = type;
    value = PrintedNumbers.parse(text);
    boolean wide =
        type.stored()
                .filter(number -> !number.floating() && number.width() == Long.BYTES)
                .isPresent()
            && text.matches("-?\\d{1,20}");
    exact = wide ? OptionalLong.of(new BigInteger(text).longValue()) : OptionalLong.empty();
  }

  /** Returns whether a pixel, which starts at this bit of a block, is missing. */
  boolean matches(double pixel, ByteBuffer block, long bit) {
    if (exact.isPresent()) {
      return pixel == value && block.getLong((int) (bit / Byte.SIZE)) == exact.getAsLong();
    }
    return switch (type.stored().orElse(NumberType.UINT32)) {
      case FLOAT64 -> pixel == value || Math.abs(pixel - value) < CLOSE * Math.abs(pixel + value);
      case FLOAT32 -> close((float) pixel, (float) value);
      case FLOAT16 ->
          pixel == value
              || Math.abs(pixel - value) < Math.scalb(Math.ulp((float) value), HALF_BITS_FEWER - 1);
      default -> pixel == value;
    };
  }

  /** Near the end of the range the sum overflows, so -3.40282e38 matches the least float32. */
  private static boolean close(float pixel, float stated) {
    return pixel == stated || Math.abs(pixel - stated) < CLOSE * Math.abs(pixel + stated);
  }
}
