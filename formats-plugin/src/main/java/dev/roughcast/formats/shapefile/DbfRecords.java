package dev.roughcast.formats.shapefile;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.AttributeNames;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a dBASE table, in which a shapefile keeps its attributes. */
final class DbfRecords implements Closeable {
  /** The length of the table's header, and of each field's description after it. */
  private static final int BLOCK_BYTES = 32;

  private static final int ROWS_OFFSET = 4;
  private static final int HEADER_LENGTH_OFFSET = 8;
  private static final int ROW_LENGTH_OFFSET = 10;
  private static final int LANGUAGE_OFFSET = 29;
  private static final int NAME_BYTES = 11;
  private static final int WIDTH_OFFSET = 16;
  private static final byte END_OF_FIELDS = 0x0d;
  private static final byte DELETED = '*';

  private record Field(String name, char type, int offset, int width) {}

  private final Path named;
  private final DbfEncoding encoding;
  private final byte[] row;
  private final List<Field> fields;
  private final List<String> names;
  private final InputStream in;
  private long rowsLeft;

  /** Opens the table, given the text of the .cpg beside it. */
  DbfRecords(Path named, Path table, String codePage) throws IOException {
    this.named = named;
    byte[] first = firstBytes(table);
    ByteBuffer header = ByteBuffer.wrap(first).order(ByteOrder.LITTLE_ENDIAN);
    int start = header.getChar(HEADER_LENGTH_OFFSET);
    rowsLeft = Integer.toUnsignedLong(header.getInt(ROWS_OFFSET));
    row = new byte[header.getChar(ROW_LENGTH_OFFSET)];
    if (start < BLOCK_BYTES
        || row.length == 0
        || start + rowsLeft * row.length > Files.size(table)) {
      throw damaged();
    }
    encoding = DbfEncoding.of(codePage, Byte.toUnsignedInt(header.get(LANGUAGE_OFFSET)));
    fields = fields(first, start);
    List<String> all = AttributeNames.distinct(fields.stream().map(Field::name).toList());
    // A table needs a field, so GDAL numbers the rows of a layer that has no attributes.
    names = all.equals(List.of("FID")) ? List.of() : all;
    in = new BufferedInputStream(Files.newInputStream(table));
    in.skipNBytes(start);
  }

  /** Returns as many bytes as the longest header takes. */
  private byte[] firstBytes(Path table) throws IOException {
    try (InputStream start = Files.newInputStream(table)) {
      byte[] bytes = start.readNBytes(Character.MAX_VALUE);
      if (bytes.length < BLOCK_BYTES) {
        throw damaged();
      }
      return bytes;
    }
  }

  private List<Field> fields(byte[] header, int end) {
    List<Field> found = new ArrayList<>();
    int offset = 1;
    for (int at = BLOCK_BYTES;
        at + BLOCK_BYTES <= end && header[at] != END_OF_FIELDS;
        at += BLOCK_BYTES) {
      int width = Byte.toUnsignedInt(header[at + WIDTH_OFFSET]);
      found.add(
          new Field(text(header, at, NAME_BYTES), (char) header[at + NAME_BYTES], offset, width));
      offset += width;
    }
    // Some writers pad a row with one byte. A larger gap means that the fields lie elsewhere.
    if (offset > row.length || offset + 1 < row.length) {
      throw damaged();
    }
    return found;
  }

  boolean hasNext() {
    return rowsLeft > 0;
  }

  /** Returns the attributes in the next row, or nothing if it is marked as deleted. */
  Optional<Map<String, @Nullable Object>> next() throws IOException {
    rowsLeft--;
    if (in.readNBytes(row, 0, row.length) < row.length) {
      throw damaged();
    }
    if (row[0] == DELETED) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    for (int field = 0; field < names.size(); field++) {
      attributes.put(names.get(field), value(fields.get(field)));
    }
    return Optional.of(attributes);
  }

  /** Numbers are stored as text, and as asterisks if missing. A date must not pass for one. */
  private @Nullable Object value(Field field) {
    String text = text(row, field.offset(), field.width());
    return switch (field.type()) {
      case 'N', 'F' -> text.startsWith("*") ? null : text.replace(',', '.');
      case 'C' -> text;
      case 'L' -> logical(text);
      case 'D' -> date(text);
      default -> "binary data";
    };
  }

  /** A date is stored as 19870603, and as blanks or zeros if it is missing. */
  private static @Nullable String date(String text) {
    return text.matches("0*") ? null : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
  }

  private static @Nullable Boolean logical(String text) {
    return switch (text) {
      case "T", "t", "Y", "y" -> true;
      case "F", "f", "N", "n" -> false;
      default -> null;
    };
  }

  private String text(byte[] bytes, int from, int width) {
    int end = from;
    while (end < from + width && bytes[end] != 0) {
      end++;
    }
    return encoding.decode(bytes, from, end).strip();
  }

  private InputException damaged() {
    return new InputException(
        named + " has a .dbf file that is cut off or damaged; copy or export it again");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
