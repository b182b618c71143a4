package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;

/** Decodes numbers from their bytes. A type is named as NumPy does: its kind, then its width. */
public final class StoredNumbers {
  /** NumPy's names of the types that are read, as a regular expression. */
  public static final String TYPES = "f[248]|[iu][1248]|b1";

  private StoredNumbers() {}

  /** Returns the number at an offset, of a type as NumPy names it, such as "f4". */
  public static double number(ByteBuffer buffer, int at, String type) {
    return switch (type) {
      case "f8" -> buffer.getDouble(at);
      case "f4" -> buffer.getFloat(at);
      case "f2" -> half(buffer.getShort(at));
      case "i8" -> (double) buffer.getLong(at);
      case "i4" -> buffer.getInt(at);
      case "i2" -> buffer.getShort(at);
      case "i1" -> buffer.get(at);
      case "u8" -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
      case "u4" -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case "u2" -> Short.toUnsignedInt(buffer.getShort(at));
      default -> Byte.toUnsignedInt(buffer.get(at));
    };
  }

  /** Returns the bytes of one number of such a type. */
  public static int width(String type) {
    return type.charAt(1) - '0';
  }

  /** Decodes IEEE half precision: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size;
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}
