package dev.roughcast.formats.vtk;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.raster.PrintedNumbers;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.util.Locale;

/**
 * An array of a legacy VTK file.
 *
 * @param type VTK's name of the type, or {@link #COLOUR}
 * @param start the offset of its first value
 */
record VtkArray(
    String name, String type, long components, long tuples, boolean binary, long start) {
  /** VTK writes scalars of one byte as colours, which in text run from 0 to 1. */
  static final String COLOUR = "colour";

  private static final String BIT = "bit";
  private static final int BRIGHTEST = 255;

  /** Passes over an array that starts here, with any metadata after it, and returns it. */
  static VtkArray pass(
      VtkInput in, String name, String type, long components, long tuples, boolean binary)
      throws IOException {
    VtkArray array =
        new VtkArray(
            name, type.toLowerCase(Locale.ROOT), components, tuples, binary, in.position());
    if (components < 0
        || tuples < 0
        || (double) components * (double) tuples > (double) Byte.SIZE * (double) in.remaining()) {
      throw in.damaged("it ends within an array");
    }
    array.skipValues(in, components * tuples);
    if (in.skipLineOf("METADATA")) {
      array.skipMetadata(in);
    }
    return array;
  }

  private void skipValues(VtkInput in, long count) throws IOException {
    if (binary && !isText()) {
      in.seek(
          start
              + (type.equals(BIT)
                  ? (count + Byte.SIZE - 1) / Byte.SIZE
                  : count * stored(in).width()));
      return;
    }
    for (long n = 0; n < count; n++) {
      if (isText()) {
        skipString(in);
      } else if (in.word().isEmpty()) {
        throw in.damaged("it ends within an array");
      }
    }
  }

  /** A binary string follows its length, whose top two bits say if that has 8, 4, 2 or 1 bytes. */
  private void skipString(VtkInput in) throws IOException {
    if (!binary) {
      in.line();
      return;
    }
    int first = in.nextByte();
    long length = first & 0x3f;
    for (int left = (Long.BYTES >> (first >> 6)) - 1; left > 0; left--) {
      length = (length << Byte.SIZE) | in.nextByte();
    }
    in.seek(in.position() + length);
  }

  /** Metadata end at an empty line, but the name of a component may be one too. */
  private void skipMetadata(VtkInput in) throws IOException {
    for (String line = in.line(); !line.isEmpty(); line = in.line()) {
      for (long n = 0;
          line.equals("COMPONENT_NAMES") && n < components && in.remaining() > 0;
          n++) {
        in.line();
      }
    }
  }

  private boolean isText() {
    return type.endsWith("string");
  }

  /** Returns whether it has one number for each point or cell. */
  boolean isScalar() {
    return components == 1 && !isText();
  }

  /** Returns the type of the stored numbers. A long has 64 bits, as on Linux and macOS. */
  private NumberType stored(VtkInput in) {
    return switch (type) {
      case "double" -> NumberType.FLOAT64;
      case "float" -> NumberType.FLOAT32;
      case "long", "vtktypeint64" -> NumberType.INT64;
      case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
      case "int", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
      case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
      case "short" -> NumberType.INT16;
      case "unsigned_short" -> NumberType.UINT16;
      case "char", "signed_char" -> NumberType.INT8;
      case "unsigned_char", COLOUR, BIT -> NumberType.UINT8;
      default ->
          throw new InputException(
              in.file()
                  + " has an array of the type "
                  + UserText.quote(type)
                  + ", which is not read; save it as double");
    };
  }

  /** Reads the values of a scalar array. */
  double[] read(VtkInput in) throws IOException {
    NumberType stored = stored(in);
    boolean packed = type.equals(BIT);
    double[] values = new double[Math.toIntExact(tuples)];
    in.seek(start);
    for (int n = 0; n < values.length; n++) {
      if (!binary) {
        values[n] = parse(in);
      } else if (packed) {
        in.seek(start + n / Byte.SIZE);
        values[n] = (in.nextByte() >> (Byte.SIZE - 1 - n % Byte.SIZE)) & 1;
      } else {
        values[n] = in.number(stored);
      }
    }
    return values;
  }

  private double parse(VtkInput in) throws IOException {
    String word = in.word();
    try {
      double value = PrintedNumbers.parse(word);
      return type.equals(COLOUR) ? Math.rint(value * BRIGHTEST) : value;
    } catch (NumberFormatException e) {
      throw in.damaged(
          "the array "
              + UserText.quote(name)
              + " has "
              + UserText.quote(word)
              + " where a number belongs");
    }
  }
}
