package dev.roughcast.formats.geotiff;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.crs.Crs;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The first image of a TIFF, placed by the tags of OGC GeoTIFF 1.1, with GDAL's for missing and
 * packed values.
 */
record GeoTiffReader(Path file, TiffDirectory tags) {

  private double packing(String role, int band, double otherwise) throws IOException {
    Matcher item =
        Pattern.compile("sample=\"" + band + "\" role=\"" + role + "\">([^<]+)<")
            .matcher(tags.text(TiffTags.GDAL_METADATA));
    return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
  }

  /** Returns the band to read, from 0. Ours are samples, so the first is taken by default. */
  private int band(Optional<Long> chosen, int bands) throws IOException {

    if (chosen.orElse(1L) > bands
        || (bands > 1 && chosen.isEmpty() && !tags.text(TiffTags.SOFTWARE).equals("Roughcast"))) {
      throw new InputException(
          file
              + " has "
              + NumberText.count(bands, "band")
              + "; pick one with "
              + FileProblems.readerKey("band", "N")
              + ", from 1");
    }
    return chosen.orElse(1L).intValue() - 1;
  }

  Raster read(Optional<Long> chosen, Context context) throws IOException {
    int bands = tags.first(TiffTags.SAMPLES_PER_PIXEL, 1);
    int band = band(chosen, bands);
    TiffPixels pixels = new TiffPixels(file, tags);
    int width = pixels.width();
    int height = pixels.height();
    context.requireMemory(
        (double) width * height > RasterReading.MOST_VALUES
            ? Double.POSITIVE_INFINITY
            : 8.0 * width * height,
        "the raster " + file);
    double[] place = placement(height);
    double none = noData(pixels);
    double scale = packing("scale", band, 1);
    double offset = packing("offset", band, 0);
    double[] values = new double[width * height];
    pixels.read(
        band,
        (i, j, value) ->
            values[
                    (place[3] < 0 ? height - 1 - j : j) * width
                        + (place[2] < 0 ? width - 1 - i : i)] =
                value == none ? Double.NaN : value * scale + offset);
    double[] min = {
      place[0] + Math.min(0, place[2]) * (width - 1),
      place[1] + Math.min(0, place[3]) * (height - 1)
    };
    Raster raster =
        new Raster(
            RasterReading.grid(
                file,
                min,
                new double[] {Math.abs(place[2]), Math.abs(place[3])},
                new int[] {width, height}),
            values,
            tags.numbers(TiffTags.PIXEL_SCALE).length + tags.numbers(TiffTags.TRANSFORMATION).length
                > 0);
    return RasterReading.firstOf(crs().map(raster::withCrs).orElse(raster), bands, "band", chosen);
  }

  /** Returns the value of a GeoKey that holds a number, or 0. */
  private int geoKey(int id) throws IOException {
    double[] keys = tags.numbers(TiffTags.KEYS);
    return IntStream.range(1, keys.length / 4)
        .filter(key -> keys[4 * key] == id)
        .map(key -> (int) keys[4 * key + 3])
        .findFirst()
        .orElse(0);
  }

  /** Returns the system's code, or the text in its citation. One given key by key is not read. */
  private Optional<String> crs() throws IOException {
    int code =
        geoKey(
            geoKey(TiffTags.MODEL_TYPE_KEY) == 2
                ? TiffTags.GEOGRAPHIC_KEY
                : TiffTags.PROJECTED_KEY);
    if (code > 0 && code < TiffTags.USER_DEFINED) {
      return Optional.of("EPSG:" + code);
    }
    Matcher text =
        Pattern.compile("ESRI PE String = ([^|]+)").matcher(tags.text(TiffTags.CITATIONS));
    return text.find() ? Crs.read(text.group(1)) : Optional.empty();
  }

  /** Returns the centre of the first stored pixel, and the steps along a row and down a column. */
  private double[] placement(int height) throws IOException {
    double half = geoKey(TiffTags.RASTER_TYPE_KEY) == 2 ? 0 : 0.5;
    double[] matrix = tags.numbers(TiffTags.TRANSFORMATION);
    if (matrix.length == 16) {
      if (matrix[1] != 0 || matrix[4] != 0) {
        throw new InputException(
            file + " is turned against its axes; make it north up, as gdalwarp does");
      }
      return new double[] {
        matrix[3] + half * matrix[0], matrix[7] + half * matrix[5], matrix[0], matrix[5]
      };
    }
    double[] step = tags.numbers(TiffTags.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffTags.TIE_POINT);
    return step.length < 2 || tie.length < 6
        ? new double[] {0, height - 1, 1, -1}
        : new double[] {
          tie[3] + (half - tie[0]) * step[0], tie[4] - (half - tie[1]) * step[1], step[0], -step[1]
        };
  }

  private double noData(TiffPixels pixels) throws IOException {
    String text = tags.text(TiffTags.GDAL_NODATA);
    double stated = text.matches("[-+.\\deE]+") ? Double.parseDouble(text) : Double.NaN;
    return pixels.single() ? (float) stated : stated;
  }
}
