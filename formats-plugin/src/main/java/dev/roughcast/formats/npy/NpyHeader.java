package dev.roughcast.formats.npy;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a .npy file of version 1, 2 or 3 says of its array.
 *
 * @param fields the parts of one element, of which a plain array has one without a name
 * @param fortran whether the first axis is the fastest
 * @param start the offset of the first value
 */
record NpyHeader(List<Field> fields, boolean fortran, List<Integer> shape, long start) {
  /** This leaves room for thousands of fields; NumPy itself stops at 10,000 bytes unless told. */
  private static final int MOST_BYTES = 1 << 18;

  /** An element is read into one buffer, and none that describes a place comes near this. */
  private static final int MOST_ELEMENT_BYTES = 1 << 20;

  private static final String MAGIC = "\u0093NUMPY";
  private static final String TYPE =
      "['\"](?<order>[<>|=]?)(?<kind>[a-zA-NP-Z])(?<size>\\d{1,6})(?:\\[\\w+])?['\"]";
  private static final Pattern DESCRIPTION =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:" + TYPE + "|\\[)");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\G\\s*\\(u?(?<name>'[^']*'|\"[^\"]*\"),\\s*"
              + TYPE
              + "(?:,\\s*\\((?<shape>[\\d, ]{1,40})\\))?\\)\\s*(?<end>[,\\]])");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,9}L?\\s*,){0,32}(?:\\s*\\d{1,9}L?)?)\\s*\\)");
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

  /**
   * A part of an element.
   *
   * @param type as NumPy names it, if it is a number
   * @param offset its first byte within the element
   */
  record Field(String name, String type, ByteOrder order, int offset, int bytes) {
    boolean numeric() {
      return NumberType.ofNumpy(type).filter(number -> number.width() == bytes).isPresent();
    }
  }

  /** Reads a header, and leaves the stream at the first value. */
  static NpyHeader read(InputStream in, String source) throws IOException {
    ByteBuffer magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(8), 8));
    int lengthBytes = magic.get(6) == 1 ? 2 : 4;
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (!new String(magic.array(), StandardCharsets.ISO_8859_1).startsWith(MAGIC)
        || length < 0
        || length > MOST_BYTES) {
      throw new InputException(source + " is not a .npy file; write it with numpy.save");
    }
    String text =
        new String(
            in.readNBytes(length),
            magic.get(6) >= 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (!order.find() || !shape.find()) {
      throw new InputException(source + " is cut off, or its header is damaged; write it again");
    }
    return new NpyHeader(
        fields(text),
        order.group(1).equals("True"),
        counts(shape.group(1)),
        magic.limit() + lengthBytes + length);
  }

  private static List<Integer> counts(String text) {
    return COUNT.matcher(text).results().map(digits -> Integer.valueOf(digits.group())).toList();
  }

  /** Returns no field for Python's objects, which only Python can read, or for nested fields. */
  private static List<Field> fields(String text) {
    Matcher description = DESCRIPTION.matcher(text);
    if (!description.find()) {
      return List.of();
    }
    if (description.group("kind") != null) {
      return List.of(field("", description, 0, 1));
    }
    List<Field> fields = new ArrayList<>();
    Matcher next = FIELD.matcher(text.substring(description.end()));
    for (int offset = 0; next.find(); ) {
      String name = next.group("name");
      double repeats = product(counts(Objects.requireNonNullElse(next.group("shape"), "")));
      Field field = field(name.substring(1, name.length() - 1), next, offset, repeats);
      if (field.bytes() > MOST_ELEMENT_BYTES - offset) {
        break;
      }
      fields.add(field);
      offset += field.bytes();
      if (next.group("end").equals("]")) {
        return fields;
      }
    }
    return List.of();
  }

  private static Field field(String name, Matcher type, int offset, double repeats) {
    String kind = type.group("kind");
    int size = Integer.parseInt(type.group("size"));
    int unit = kind.equals("U") ? Integer.BYTES : 1; // text is measured in characters of UTF-32
    ByteOrder order =
        type.group("order").equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new Field(name, kind + size, order, offset, (int) (repeats * size * unit));
  }

  private static double product(List<Integer> counts) {
    return counts.stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b);
  }

  /** Returns the number of elements. */
  double size() {
    return product(shape);
  }

  int elementBytes() {
    return fields.stream().mapToInt(Field::bytes).sum();
  }

  /** Returns whether the elements have named fields. */
  boolean structured() {
    return fields.stream().anyMatch(field -> !field.name().isEmpty());
  }

  /** Returns whether each element is one real number. */
  boolean numeric() {
    return fields.size() == 1 && !structured() && fields.get(0).numeric();
  }
}
