package dev.roughcast.formats.raster;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads stored numbers. */
public final class Bytes {
  /** NumPy's names of the types that are read, as a regular expression. */
  public static final String TYPES = "f[248]|[iu][1248]|b1";

  private Bytes() {}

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

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }

  /** Reads part of a file, or refuses a file that ends sooner, before allocating for it. */
  public static ByteBuffer read(FileChannel channel, long position, long count, Path file)
      throws IOException {
    boolean there =
        position >= 0 && count >= 0 && count < 2e9 && position <= channel.size() - count;
    ByteBuffer buffer = ByteBuffer.allocate(there ? (int) count : 0);
    while (there && buffer.hasRemaining()) {
      there = channel.read(buffer, position + buffer.position()) >= 0;
    }
    if (!there) {
      throw new InputException(
          file + " is cut off, or is not what its name says; fetch or write it again");
    }
    return buffer.flip();
  }
}
