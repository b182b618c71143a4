package dev.roughcast.formats.gis;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.table.Rasters;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.TiffReader;

/**
 * The first image of a TIFF, placed by the tags of OGC GeoTIFF 1.1, with GDAL's for missing and
 * packed values.
 */
final class GeoTiff {
  private static final double MOST_COMPRESSED = 4000;
  private static final int RASTER_TYPE_KEY = 1025;

  private final Path file;
  private final Context context;
  private final FileDirectory image;
  private final long length;

  GeoTiff(Path file, Context context) throws IOException {
    this.file = file;
    this.context = context;
    length = Files.size(file);
    context.requireMemory(
        length > 2e9 ? Double.POSITIVE_INFINITY : (double) length, "the file " + file);
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer head =
        ByteBuffer.wrap(bytes)
            .order(
                bytes.length > 0 && bytes[0] == 'I'
                    ? ByteOrder.LITTLE_ENDIAN
                    : ByteOrder.BIG_ENDIAN);
    if (bytes.length < 8 || head.getShort(2) != 42) {
      throw new InputException(
          file
              + " is not a classic TIFF; if it is a BigTIFF, convert it with gdal_translate -co"
              + " BIGTIFF=NO");
    }
    // The library follows the chain of images blindly, even round a loop, so it ends after the
    // first.
    int first = head.getInt(4);
    head.putInt(first + 2 + 12 * Short.toUnsignedInt(head.getShort(first)), 0);
    image = TiffReader.readTiff(bytes, false).getFileDirectory();
  }

  private List<?> tag(FieldTagType type) {
    FileDirectoryEntry entry = image.get(type);
    return entry == null
        ? List.of()
        : entry.getValues() instanceof List<?> values ? values : List.of(entry.getValues());
  }

  private double[] numbers(FieldTagType type) {
    return tag(type).stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  private double packing(String role, int band, double otherwise) {
    Matcher item =
        Pattern.compile("sample=\"" + band + "\" role=\"" + role + "\">([^<]+)<")
            .matcher(String.valueOf(tag(FieldTagType.GDAL_METADATA)));
    return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
  }

  Raster read(Optional<Long> chosen) {
    int bands = image.getSamplesPerPixel();
    if (chosen.orElse(1L) > bands || (bands > 1 && chosen.isEmpty())) {
      throw new InputException(
          file
              + " has "
              + Words.count(bands, "band")
              + "; pick one with "
              + Words.readerKey("band", "N")
              + ", from 1");
    }
    int band = chosen.orElse(1L).intValue() - 1;
    int width = image.getImageWidth().intValue();
    int height = image.getImageHeight().intValue();
    double size = (double) width * height;
    double bytes = size * bands * image.getMaxBitsPerSample() / 8;
    if (width < 1
        || height < 1
        || bytes
            > Math.min(
                2e9,
                (double) length
                    * (numbers(FieldTagType.Compression).length == 0 || image.getCompression() == 1
                        ? 1
                        : MOST_COMPRESSED))) {
      throw new InputException(
          file
              + " is cut off, or its header is wrong: it promises "
              + width
              + " x "
              + height
              + " pixels; write it again");
    }
    context.requireMemory(8 * size + bytes + (double) length, "the raster " + file);
    double[] place = placement(height);
    double none =
        tag(FieldTagType.GDAL_NODATA).stream()
            .map(text -> text.toString().strip())
            .filter(text -> text.matches("[-+.\\deE]+"))
            .mapToDouble(Double::parseDouble)
            .findAny()
            .orElse(Double.NaN);
    double scale = packing("scale", band, 1);
    double offset = packing("offset", band, 0);
    var pixels = image.readRasters(new int[] {band});
    double[] values = new double[width * height];
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
        Number value = pixels.getPixelSample(0, i, j);
        boolean missing = value.doubleValue() == (value instanceof Float ? (float) none : none);
        values[(place[3] < 0 ? height - 1 - j : j) * width + (place[2] < 0 ? width - 1 - i : i)] =
            missing ? Double.NaN : value.doubleValue() * scale + offset;
      }
    }
    double[] min = {
      place[0] + Math.min(0, place[2]) * (width - 1),
      place[1] + Math.min(0, place[3]) * (height - 1)
    };
    return new Raster(
        Rasters.grid(
            file,
            min,
            new double[] {Math.abs(place[2]), Math.abs(place[3])},
            new int[] {width, height}),
        values,
        tag(FieldTagType.ModelPixelScale).size() + tag(FieldTagType.ModelTransformation).size()
            > 0);
  }

  /** Returns the centre of the first stored pixel, and the steps along a row and down a column. */
  private double[] placement(int height) {
    double[] keys = numbers(FieldTagType.GeoKeyDirectory);
    boolean points =
        IntStream.range(1, keys.length / 4)
            .anyMatch(key -> keys[4 * key] == RASTER_TYPE_KEY && keys[4 * key + 3] == 2);
    double half = points ? 0 : 0.5;
    double[] matrix = numbers(FieldTagType.ModelTransformation);
    if (matrix.length == 16) {
      if (matrix[1] != 0 || matrix[4] != 0) {
        throw new InputException(
            file + " is turned against its axes; make it north up, as gdalwarp does");
      }
      return new double[] {
        matrix[3] + half * matrix[0], matrix[7] + half * matrix[5], matrix[0], matrix[5]
      };
    }
    double[] step = numbers(FieldTagType.ModelPixelScale);
    double[] tie = numbers(FieldTagType.ModelTiepoint);
    return step.length < 2 || tie.length < 6
        ? new double[] {0, height - 1, 1, -1}
        : new double[] {
          tie[3] + (half - tie[0]) * step[0], tie[4] - (half - tie[1]) * step[1], step[0], -step[1]
        };
  }
}
