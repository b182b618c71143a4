package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** How a number is stored in bytes. */
public enum NumberType {
  /** A signed byte. */
  INT8("i1"),
  /** A signed whole number of two bytes. */
  INT16("i2"),
  /** A signed whole number of four bytes. */
  INT32("i4"),
  /** A signed whole number of eight bytes. */
  INT64("i8"),
  /** An unsigned byte, or a truth value. */
  UINT8("u1"),
  /** An unsigned whole number of two bytes. */
  UINT16("u2"),
  /** An unsigned whole number of four bytes. */
  UINT32("u4"),
  /** An unsigned whole number of eight bytes. */
  UINT64("u8"),
  /** IEEE half precision. */
  FLOAT16("f2"),
  /** IEEE single precision. */
  FLOAT32("f4"),
  /** IEEE double precision. */
  FLOAT64("f8");

  private static final Map<String, NumberType> BY_CODE =
      Arrays.stream(values()).collect(Collectors.toMap(type -> type.code, type -> type));

  private final String code;
  private final int width;

  NumberType(String code) {
    this.code = code;
    width = code.charAt(1) - '0';
  }

  /** Returns the type that NumPy names by its kind and width, such as "f4". */
  public static Optional<NumberType> ofNumpy(String code) {
    return Optional.ofNullable(code.equals("b1") ? UINT8 : BY_CODE.get(code));
  }

  /** Returns the bytes of one number. */
  public int width() {
    return width;
  }

  /** Returns whether the numbers have a floating point. */
  public boolean floating() {
    return code.charAt(0) == 'f';
  }

  /** Returns whether the numbers may be negative. */
  public boolean signed() {
    return code.charAt(0) != 'u';
  }

  /** Returns the number at an offset, in the buffer's byte order. */
  public double read(ByteBuffer buffer, int at) {
    return switch (this) {
      case FLOAT64 -> buffer.getDouble(at);
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT16 -> half(buffer.getShort(at));
      case INT64 -> (double) buffer.getLong(at);
      case INT32 -> buffer.getInt(at);
      case INT16 -> buffer.getShort(at);
      case INT8 -> buffer.get(at);
      case UINT64 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
      case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
    };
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
