package dev.roughcast.formats.npy;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.StoredNumbers;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a .npy array of any real number type, byte order and layout, versions 1 to 3. */
final class NpyReader {
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(" + StoredNumbers.TYPES + ")['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,9}L?\\s*,){0,4}(?:\\s*\\d{1,9}L?)?)\\s*\\)");

  private NpyReader() {}

  /**
   * What a file says of its array.
   *
   * @param type as {@link StoredNumbers} names it
   * @param fortran whether the first axis is the fastest
   * @param start the offset of the first value
   */
  private record Header(String type, ByteOrder order, boolean fortran, int[] shape, long start) {}

  private static Header header(Path file, FileChannel channel) throws IOException {
    ByteBuffer start = FileRange.read(channel, 0, 12, file).order(ByteOrder.LITTLE_ENDIAN);
    long length =
        start.get(6) == 1
            ? Short.toUnsignedInt(start.getShort(8))
            : Integer.toUnsignedLong(start.getInt(8));
    if (!StandardCharsets.ISO_8859_1.decode(start.slice(0, 6)).toString().equals("\u0093NUMPY")
        || length > MAX_HEADER) {
      throw new InputException(file + " is not a .npy file; write it with numpy.save");
    }
    int preamble = start.get(6) == 1 ? 10 : 12;
    String header =
        StandardCharsets.ISO_8859_1
            .decode(FileRange.read(channel, preamble, length, file))
            .toString();
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher axes = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !axes.find()) {
      throw new InputException(
          file + " is not a plain array of real numbers with up to 4 axes; save it as float64");
    }
    int[] shape =
        Pattern.compile("\\d+")
            .matcher(axes.group(1))
            .results()
            .mapToInt(digits -> Integer.parseInt(digits.group()))
            .toArray();
    return new Header(
        type.group(2),
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        order.group(1).equals("True"),
        shape,
        preamble + length);
  }

  /** Reads an array; with {@code sample}, its first axis counts samples, and that one is taken. */
  static Raster read(Path file, Optional<Long> sample, Context context) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      Header header = header(file, channel);
      int[] shape = header.shape();
      int width = StoredNumbers.width(header.type());
      double bytes = Arrays.stream(shape).asDoubleStream().reduce(width, (a, b) -> a * b);
      if (bytes == 0 || bytes > (double) (channel.size() - header.start())) {
        throw new InputException(
            file
                + (bytes == 0
                    ? " holds no values"
                    : " is cut off: its header promises " + NumberText.bytes(bytes))
                + "; write it again");
      }
      // Beyond the domain's axes, a leading one counts samples, as in our own output.
      boolean sampled =
          sample.isPresent() || shape.length == context.dimension() + 1 || shape.length == 4;
      long first = sample.orElse(0L);
      int dimension = shape.length - (sampled ? 1 : 0);
      if (dimension < 1 || dimension > 3 || first >= shape[0]) {
        throw new InputException(
            file
                + " has the shape "
                + Arrays.toString(shape)
                + "; a raster is ([sample,] [z,] [y,] x), with samples counted from 0");
      }
      int[] points =
          IntStream.range(0, dimension).map(axis -> shape[shape.length - 1 - axis]).toArray();
      Grid grid =
          Grid.spaced(
              new double[dimension], Arrays.stream(points).mapToDouble(n -> 1).toArray(), points);
      context.requireMemory(
          grid.size() > RasterReading.MOST_VALUES
              ? Double.POSITIVE_INFINITY
              : 16.0 * (double) grid.size(),
          "the raster " + file);
      Raster raster = new Raster(grid, values(file, channel, header, grid, first, sampled), false);
      return !sampled && shape.length == 2 && shape[0] > 1 && shape[1] >= 10L * shape[0]
          ? raster.note(
              "The array is read as a surface; if each row is a sample on a line, pick one with "
                  + FileProblems.readerKey("sample", "N")
                  + ".")
          : RasterReading.firstOf(raster, sampled ? shape[0] : 1, "sample", sample);
    }
  }

  private static double[] values(
      Path file, FileChannel channel, Header header, Grid grid, long sample, boolean sampled)
      throws IOException {
    boolean fortran = header.fortran();
    int width = StoredNumbers.width(header.type());
    long stride = fortran && sampled ? header.shape()[0] : 1;
    long offset = header.start() + width * sample * (fortran ? 1 : grid.size());
    double[] values = new double[(int) grid.size()];
    int chunk = (int) Math.max(1, (1 << 16) / stride);
    for (int from = 0; from < values.length; from += chunk) {
      int count = Math.min(chunk, values.length - from);
      ByteBuffer buffer =
          FileRange.read(
                  channel, offset + from * stride * width, ((count - 1) * stride + 1) * width, file)
              .order(header.order());
      for (int i = 0; i < count; i++) {
        values[fortran ? transposed(grid, from + i) : from + i] =
            StoredNumbers.number(buffer, (int) (i * stride) * width, header.type());
      }
    }
    return values;
  }

  private static int transposed(Grid grid, int index) {
    int row = index / grid.points(2);
    return (index % grid.points(2) * grid.points(1) + row % grid.points(1)) * grid.points(0)
        + row / grid.points(1);
  }
}
