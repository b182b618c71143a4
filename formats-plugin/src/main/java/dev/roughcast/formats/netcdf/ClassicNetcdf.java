package dev.roughcast.formats.netcdf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.ContiguousArray;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.cf.Attributes;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.formats.cf.ImpliedFill;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The header of a classic NetCDF file (CDF-1, CDF-2 or CDF-5), after Unidata's format
 * specification. Every count is checked against the file's length before anything is allocated for
 * it.
 */
final class ClassicNetcdf {
  /** The types by their codes, which start at 1. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.INT8,
          NumberType.UINT8,
          NumberType.INT16,
          NumberType.INT32,
          NumberType.FLOAT32,
          NumberType.FLOAT64,
          NumberType.UINT8,
          NumberType.UINT16,
          NumberType.UINT32,
          NumberType.INT64,
          NumberType.UINT64);

  /** The code of text, which is stored as bytes. */
  private static final int CHAR = 2;

  private static final int MAX_HEADER = 1 << 24;

  private final Path file;
  private final FileChannel channel;
  private final ByteBuffer header;
  private final int version;

  /** The bytes of one record of each variable that has records. */
  private final List<Long> recordParts = new ArrayList<>();

  ClassicNetcdf(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    header = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), MAX_HEADER));
    version = header.getInt() & 0xff;
  }

  private InputException damaged(String what) {
    return new InputException(
        file + " is cut off or damaged: " + what + "; fetch or write it again");
  }

  private long number() {
    return version == 5 ? header.getLong() : Integer.toUnsignedLong(header.getInt());
  }

  /** Reads the count of what follows in the header, each at least this wide. */
  private int count(int width) {
    long count = number();
    if (count < 0 || count > header.remaining() / width) {
      throw damaged("its header runs past its end");
    }
    return (int) count;
  }

  private int list() {
    header.getInt(); // the tag, or 0 for an empty list
    return count(8);
  }

  private ByteBuffer padded(int bytes) {
    ByteBuffer slice = header.slice(header.position(), bytes);
    header.position(header.position() + (bytes + 3) / 4 * 4);
    return slice;
  }

  private String text() {
    return StandardCharsets.UTF_8.decode(padded(count(1))).toString().replace("\0", "");
  }

  private int typeCode() {
    int code = header.getInt();
    if (code < 1 || code > TYPES.size()) {
      throw damaged("it names the unknown type " + code);
    }
    return code;
  }

  private Attributes attributes() {
    Attributes attributes = new Attributes();
    for (int left = list(); left > 0; left--) {
      String name = text();
      int code = typeCode();
      if (code == CHAR) {
        attributes.put(name, text());
      } else {
        NumberType type = TYPES.get(code - 1);
        int count = count(type.width());
        ByteBuffer bytes = padded(count * type.width());
        attributes.put(
            name,
            IntStream.range(0, count)
                .mapToObj(n -> boxed(type.read(bytes, n * type.width()), type))
                .toList());
      }
    }
    return attributes;
  }

  private static Number boxed(double value, NumberType type) {
    if (type == NumberType.FLOAT32) {
      return (float) value;
    }
    if (type.floating() || type == NumberType.UINT64) {
      return value;
    }
    return (long) value;
  }

  List<CfVariable> variables() throws IOException {
    long records = number();
    List<String> names = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    for (int left = list(); left > 0; left--) {
      names.add(text());
      lengths.add(number());
    }
    attributes();
    List<CfVariable> variables = new ArrayList<>();
    for (int left = list(); left > 0; left--) {
      variables.add(variable(names, lengths, records));
    }
    return variables;
  }

  /** Reads the next variable. Of the dimensions, the one with the length 0 counts the records. */
  private CfVariable variable(List<String> names, List<Long> lengths, long records)
      throws IOException {
    String name = text();
    int[] ids = IntStream.generate(() -> (int) number()).limit(count(4)).toArray();
    Attributes attributes = attributes();
    int code = typeCode();
    NumberType type = TYPES.get(code - 1);
    number(); // the size in bytes, which overflows for a large variable
    long begin = version == 1 ? Integer.toUnsignedLong(header.getInt()) : header.getLong();
    long[] shape =
        Arrays.stream(ids)
            .mapToLong(id -> lengths.get(id) == 0 ? records : lengths.get(id))
            .toArray();
    double bytes = Arrays.stream(shape).asDoubleStream().reduce(type.width(), (a, b) -> a * b);
    if (Arrays.stream(shape).anyMatch(length -> length < 0)
        || begin < 0
        || (bytes > 0 && (double) begin + bytes > (double) channel.size())) {
      throw damaged("the variable " + UserText.quote(name) + " runs past its end");
    }
    boolean hasRecords = ids.length > 0 && lengths.get(ids[0]) == 0;
    if (hasRecords) {
      recordParts.add(Slab.strides(shape, type.width())[0]);
    }
    return new CfVariable(
        name,
        Arrays.stream(ids).mapToObj(names::get).toList(),
        shape,
        attributes,
        code == CHAR ? Optional.empty() : Optional.of(type),
        ImpliedFill.ofNetcdf(type),
        slab ->
            new ContiguousArray(
                    file,
                    channel,
                    begin,
                    strides(shape, type, hasRecords),
                    type,
                    ByteOrder.BIG_ENDIAN)
                .read(slab));
  }

  /** A record holds a part of each variable, padded to four bytes unless there is only one. */
  private long[] strides(long[] shape, NumberType type, boolean hasRecords) {
    long[] strides = Slab.strides(shape, type.width());
    if (hasRecords && recordParts.size() > 1) {
      strides[0] = recordParts.stream().mapToLong(bytes -> (bytes + 3) / 4 * 4).sum();
    }
    return strides;
  }
}
