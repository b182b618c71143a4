package dev.roughcast.formats.vtk;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.StoredNumbers;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** VTK's legacy format for structured points, in binary, with an array for each sample. */
public record VtkFormat(Optional<Long> sample, Context context) implements TiledFormat {
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which array to take, from 0").atLeast(0).optional();
  private static final Pattern ARRAY =
      Pattern.compile("SCALARS \\S+ (float|double)(?: 1)? *\\r?\\nLOOKUP_TABLE \\S+ *\\r?\\n");
  private static final int MOST_HEADER = 2048;

  @Override
  public List<String> extensions() {
    return List.of("vtk");
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException {
    String header = header(grid, contents);
    String name =
        contents.layer().replaceAll("[^\\w.]", "_")
            + (contents.samples() > 1
                ? "_%0" + Long.toString(contents.samples() - 1).length() + "d"
                : "");
    LongFunction<String> array =
        index ->
            "\nSCALARS "
                + String.format(Locale.ROOT, name, index)
                + (contents.float32() ? " float" : " double")
                + " 1\nLOOKUP_TABLE default\n";
    int gap = array.apply(0).length();
    ValueEncoding encoding = ValueEncoding.of(contents, ByteOrder.BIG_ENDIAN);
    ValueOffsets positions =
        ValueOffsets.ordered(
            (long) header.length() + gap, grid, contents.samples(), encoding.width(), gap);
    return new RandomAccessWriter(
        file,
        grid,
        contents,
        encoding,
        positions,
        out -> {
          for (long index = 0; index < contents.samples(); index++) {
            out.put(
                positions.offset().of(index, 0, 0, 0) - gap,
                StandardCharsets.US_ASCII.encode(array.apply(index)));
          }
          out.put((long) positions.length(), StandardCharsets.US_ASCII.encode("\n"));
          out.put(0, StandardCharsets.US_ASCII.encode(header));
        });
  }

  private static String header(Grid grid, Contents contents) {
    return "# vtk DataFile Version 3.0\nRoughcast: "
        + contents.title()
        + "\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS "
        + triple(grid::points)
        + "\nORIGIN "
        + triple(axis -> grid.coordinate(axis, 0))
        + "\nSPACING "
        + triple(grid::spacing)
        + "\nPOINT_DATA "
        + grid.size();
  }

  private static String triple(IntFunction<Object> value) {
    return value.apply(0) + " " + value.apply(1) + " " + value.apply(2);
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return RasterReading.guarded(file, "VTK", () -> read(file, channel));
    }
  }

  private static String text(Path file, FileChannel channel, long position) throws IOException {
    return StandardCharsets.ISO_8859_1
        .decode(
            FileRange.read(
                channel, position, Math.min(MOST_HEADER, channel.size() - position), file))
        .toString();
  }

  private static double[] numbers(Path file, String header, String key) {
    Matcher line = Pattern.compile("\\n" + key + " (\\S+) (\\S+) (\\S+)").matcher(header);
    if (!line.find() || !header.matches("(?s).*\\nBINARY\\s+DATASET STRUCTURED_POINTS.*")) {
      throw new InputException(
          file + " is not binary VTK of structured points, with " + key + "; save it so");
    }
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(group -> Double.parseDouble(line.group(group)))
        .toArray();
  }

  private Raster read(Path file, FileChannel channel) throws IOException {
    String header = text(file, channel, 0);
    int[] points =
        Arrays.stream(numbers(file, header, "DIMENSIONS")).mapToInt(count -> (int) count).toArray();
    int dimension = 3;
    while (dimension > Math.max(1, context.dimension()) && points[dimension - 1] <= 1) {
      dimension--;
    }
    Grid grid =
        RasterReading.grid(
            file,
            Arrays.copyOf(numbers(file, header, "ORIGIN"), dimension),
            Arrays.copyOf(numbers(file, header, "SPACING"), dimension),
            Arrays.copyOf(points, dimension));
    long position = 0;
    for (long index = 0; ; index++) {
      Matcher array = ARRAY.matcher(text(file, channel, position));
      if (!array.find()) {
        throw new InputException(
            file
                + " has "
                + NumberText.count(index, "array")
                + " of float or double scalars; pick one with "
                + FileProblems.readerKey("sample", "N")
                + ", from 0");
      }
      String type = array.group(1).equals("float") ? "f4" : "f8";
      long bytes = Math.multiplyExact(grid.size(), StoredNumbers.width(type));
      if (index == sample.orElse(0L)) {
        context.requireMemory(2.0 * (double) Math.min(bytes, channel.size()), "the raster " + file);
        ByteBuffer values = FileRange.read(channel, position + array.end(), bytes, file);
        return new Raster(
            grid,
            IntStream.range(0, (int) grid.size())
                .mapToDouble(n -> StoredNumbers.number(values, n * StoredNumbers.width(type), type))
                .toArray(),
            true);
      }
      position += array.end() + bytes;
    }
  }

  /** Provides {@code vtk}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND, "vtk", "VTK structured points for ParaView, with an array for each sample", SAMPLE);
    }

    @Override
    public Format create(Arguments arguments) {
      return new VtkFormat(arguments.find(SAMPLE), arguments.context());
    }
  }
}
