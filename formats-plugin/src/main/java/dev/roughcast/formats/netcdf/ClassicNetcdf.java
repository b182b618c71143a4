package dev.roughcast.formats.netcdf;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.StoredNumbers;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The header of a classic NetCDF file (CDF-1, CDF-2 or CDF-5), after Unidata's format
 * specification. Every count is checked against the file's length before anything is allocated for
 * it.
 */
final class ClassicNetcdf {
  private static final List<String> TYPES =
      List.of(
          "", "byte", "char", "short", "int", "float", "double", "ubyte", "ushort", "uint", "int64",
          "uint64");
  private static final List<String> CODES =
      List.of("u0", "i1", "i1", "i2", "i4", "f4", "f8", "u1", "u2", "u4", "i8", "u8");
  private static final int[] WIDTHS = CODES.stream().mapToInt(StoredNumbers::width).toArray();
  private static final int MAX_HEADER = 1 << 24;

  private final Path file;
  private final FileChannel channel;
  private final ByteBuffer header;
  private final int version;
  private long recordBytes;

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

  private int type() {
    int type = header.getInt();
    if (type < 1 || type >= TYPES.size()) {
      throw damaged("it names the unknown type " + type);
    }
    return type;
  }

  private Map<String, Object> attributes() {
    Map<String, Object> attributes = new HashMap<>();
    for (int left = list(); left > 0; left--) {
      String name = text();
      int type = type();
      if (TYPES.get(type).equals("char")) {
        attributes.put(name, text());
      } else {
        int count = count(WIDTHS[type]);
        ByteBuffer bytes = padded(count * WIDTHS[type]);
        attributes.put(
            name,
            DoubleStream.generate(
                    () ->
                        TYPES.get(type).equals("float")
                            ? CfVariable.decimal(bytes.getFloat())
                            : next(bytes, type))
                .limit(count)
                .toArray());
      }
    }
    return attributes;
  }

  private static double next(ByteBuffer bytes, int type) {
    double value = StoredNumbers.number(bytes, bytes.position(), CODES.get(type));
    bytes.position(bytes.position() + WIDTHS[type]);
    return value;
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
    List<Long> slabs = new ArrayList<>();
    for (int left = list(); left > 0; left--) {
      String name = text();
      int[] ids = IntStream.generate(() -> (int) number()).limit(count(4)).toArray();
      Map<String, Object> attributes = attributes();
      int type = type();
      number(); // the size in bytes, which overflows for a large variable
      long begin = version == 1 ? Integer.toUnsignedLong(header.getInt()) : header.getLong();
      boolean record = ids.length > 0 && lengths.get(ids[0]) == 0;
      long[] shape =
          Arrays.stream(ids)
              .mapToLong(id -> lengths.get(id) == 0 ? records : lengths.get(id))
              .toArray();
      double slab =
          Arrays.stream(shape).skip(record ? 1 : 0).asDoubleStream().reduce(1, (a, b) -> a * b);
      if (Arrays.stream(shape).anyMatch(length -> length < 0)
          || begin < 0
          || (double) begin + slab * WIDTHS[type] * (double) (record ? records : 1)
              > (double) channel.size()) {
        throw damaged("the variable " + UserText.quote(name) + " runs past its end");
      }
      if (record) {
        slabs.add(((long) slab) * WIDTHS[type]);
      }
      variables.add(
          new CfVariable(
              name,
              Arrays.stream(ids).mapToObj(names::get).toList(),
              shape,
              attributes,
              TYPES.get(type),
              (first, count) -> read(begin, (long) slab, type, first, count)));
    }
    recordBytes = recordBytes(slabs);
    return variables;
  }

  /** Records are padded to four bytes, unless one variable has them all. */
  private static long recordBytes(List<Long> slabs) {
    return slabs.size() == 1
        ? slabs.get(0)
        : slabs.stream().mapToLong(bytes -> (bytes + 3) / 4 * 4).sum();
  }

  private double[] read(long begin, long slab, int type, long first, int count) throws IOException {
    double[] values = new double[count];
    for (int done = 0; done < count; ) {
      long within = (first + done) % slab;
      int take = (int) Math.min(Math.min(count - done, slab - within), 1 << 16);
      ByteBuffer bytes =
          FileRange.read(
              channel,
              begin + (first + done) / slab * recordBytes + within * WIDTHS[type],
              (long) take * WIDTHS[type],
              file);
      for (int end = done + take; done < end; done++) {
        values[done] = next(bytes, type);
      }
    }
    return values;
  }
}
