package dev.roughcast.formats.binary;

import java.nio.ByteBuffer;

/** Decodes numbers whose {@link NumberType} is named as NumPy does: its kind, then its width. */
public final class StoredNumbers {
  /** NumPy's names of the types that are read, as a regular expression. */
  public static final String TYPES = "f[248]|[iu][1248]|b1";

  private StoredNumbers() {}

  /** Returns the number at an offset, of a type as NumPy names it, such as "f4". */
  public static double number(ByteBuffer buffer, int at, String type) {
    return NumberType.ofNumpy(type).orElse(NumberType.UINT8).read(buffer, at);
  }

  /** Returns the bytes of one number of such a type. */
  public static int width(String type) {
    return type.charAt(1) - '0';
  }
}
