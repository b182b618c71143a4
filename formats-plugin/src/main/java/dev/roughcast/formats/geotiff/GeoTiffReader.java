package dev.roughcast.formats.geotiff;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.geotiff.GdalMetadata.Packing;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads a band of the first image of a TIFF, with the values and the places that GDAL gives it. */
final class GeoTiffReader {
  // The values of the tag PHOTOMETRIC_INTERPRETATION.
  private static final int GREY = 1;
  private static final int PALETTE = 3;

  /** From here on come CMYK, YCbCr and the like, which GDAL turns into red, green and blue. */
  private static final int FIRST_CONVERTED_COLOURS = 5;

  private final Path file;
  private final Context context;
  private final List<TiffDirectory> images;
  private final TiffDirectory tags;
  private final TiffPixels pixels;
  private final GeoKeys keys;
  private final TiffSidecars sidecars;
  private final GdalMetadata metadata;
  private final TiffMasks masks;
  private final List<String> warnings = new ArrayList<>();

  GeoTiffReader(Path file, FileChannel channel, Context context) throws IOException {
    this.file = file;
    this.context = context;
    images = TiffDirectory.all(file, channel);
    tags = images.get(0);
    pixels = new TiffPixels(tags);
    keys = new GeoKeys(tags);
    sidecars = new TiffSidecars(file);
    metadata = new GdalMetadata(tags, sidecars, warnings);
    masks = new TiffMasks(images, metadata, sidecars, context);
  }

  Raster read(Optional<Long> chosen) throws IOException {
    int colours = tags.first(TiffTags.PHOTOMETRIC_INTERPRETATION, GREY);
    if (colours >= FIRST_CONVERTED_COLOURS) {
      throw new InputException(
          file
              + " holds colours such as CMYK or YCbCr, not values; convert it with gdal_translate"
              + " in.tif out.tif");
    }
    int dataBands = masks.alphaBand().orElse(tags.bands());
    int band = band(chosen, dataBands);
    Optional<GeoTransform> stated = GeoTransform.find(tags, keys, metadata, sidecars, warnings);
    GeoTransform transform = stated.orElse(GeoTransform.upright(pixels.height()));
    Grid grid = transform.grid(file, pixels.width(), pixels.height());
    RasterReading.requireMemory(context, file, (double) grid.size(), pixels.workingBytes());
    Raster raster = new Raster(grid, values(band, transform), stated.isPresent());
    raster = system().map(raster::withCrs).orElse(raster);
    if (colours == PALETTE) {
      raster = raster.note("The file has a colour table, and the values are its indices.");
    }
    warnOfIgnoredTags();
    warnOfIgnoredFiles(raster);
    for (String warning : warnings) {
      raster = raster.warn(warning);
    }
    return RasterReading.firstOf(raster, dataBands, "band", chosen);
  }

  /** Returns the band to read, from 0. Ours are samples, so the first is taken by default. */
  private int band(Optional<Long> chosen, int dataBands) throws IOException {
    boolean ours = tags.text(TiffTags.SOFTWARE).equals("Roughcast");
    if (chosen.orElse(1L) > tags.bands() || (dataBands > 1 && chosen.isEmpty() && !ours)) {
      throw new InputException(
          file
              + " has "
              + NumberText.count(tags.bands(), "band")
              + "; pick one with "
              + FileProblems.readerKey("band", "N")
              + ", from 1");
    }
    return chosen.orElse(1L).intValue() - 1;
  }

  private double[] values(int band, GeoTransform transform) throws IOException {
    int width = pixels.width();
    int height = pixels.height();
    Optional<NoData> noData = noData(band);
    Packing packing = metadata.packing(band).orElse(heightPacking());
    double[] values = new double[width * height];
    pixels.read(
        band,
        noData,
        (i, j, stored) -> values[transform.node(i, j, width, height)] = packing.value(stored));
    TiffMasks.Hider hider = (i, j) -> values[transform.node(i, j, width, height)] = Double.NaN;
    int alpha = masks.alphaBand().orElse(band);
    if (masks.applyMask(pixels, band, hider) || alpha == band) {
      return values;
    }
    if (noData.isEmpty()) {
      TiffMasks.hideZeros(pixels, alpha, hider);
      return values;
    }
    // GDAL marks the last of four bands of bytes as alpha unasked, so a no-data value counts for
    // more.
    BitSet transparent = new BitSet();
    TiffMasks.hideZeros(
        pixels, alpha, (i, j) -> transparent.set(transform.node(i, j, width, height)));
    if (transparent.stream().anyMatch(node -> !Double.isNaN(values[node]))) {
      warnings.add(
          "its alpha band hides pixels that are read as values, since its no-data value takes"
              + " precedence, as in GDAL");
    }
    return values;
  }

  private Optional<NoData> noData(int band) throws IOException {
    Optional<String> text = metadata.noData(band);
    try {
      return text.map(stated -> new NoData(stated, pixels.type()));
    } catch (NumberFormatException e) {
      warnings.add(
          "its no-data value "
              + UserText.quote(text.orElseThrow())
              + " is not a number, and is ignored");
      return Optional.empty();
    }
  }

  /**
   * With a vertical system, the scale and the offset of a single band are those of the third axis.
   */
  private Packing heightPacking() throws IOException {
    double[] step = tags.numbers(TiffTags.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffTags.TIE_POINT);
    boolean heights = tags.bands() == 1 && keys.number(TiffTags.VERTICAL_KEY).isPresent();
    return heights && step.length >= 3 && step[2] != 0 && tie.length >= 6
        ? new Packing(step[2], tie[5] - tie[2] * step[2])
        : Packing.NONE;
  }

  private Optional<String> system() {
    Optional<String> text = metadata.system();
    Optional<String> system = text.flatMap(Crs::read);
    if (text.isPresent() && system.isEmpty()) {
      warnings.add(
          "the coordinate system in its .aux.xml is neither an EPSG code nor well-known text, and"
              + " is ignored");
    }
    return system.or(() -> keys.system(warnings));
  }

  private void warnOfIgnoredTags() throws IOException {
    for (TiffDirectory image : images.subList(1, images.size())) {
      if (image.isPage()) {
        warnings.add(
            "it holds several images, and only the first is read; take out the second with"
                + " gdal_translate GTIFF_DIR:2:in.tif out.tif");
        break;
      }
    }
    if (tags.first(TiffTags.ORIENTATION, 1) != 1) {
      warnings.add(
          "its tag Orientation says that the rows or the columns run the other way, which is"
              + " ignored, as in GDAL");
    }
    if (metadata.item("NODATA_VALUES").isPresent()) {
      warnings.add(
          "it marks missing pixels by a value in all bands at once (NODATA_VALUES), and they are"
              + " read as values; turn that into a mask with gdal_translate -mask mask,1 -mo"
              + " NODATA_VALUES= in.tif out.tif");
    }
    boolean scaled = !metadata.item("scale_factor").orElse("1").matches("1\\.?0*");
    boolean shifted = !metadata.item("add_offset").orElse("0").matches("-?0\\.?0*");
    if ((scaled || shifted) && metadata.packing(0).isEmpty()) {
      warnings.add(
          "its metadata name a scale_factor or an add_offset, which is not applied, as in GDAL; set"
              + " them with gdal_translate -a_scale and -a_offset");
    }
  }

  private void warnOfIgnoredFiles(Raster raster) {
    if (!raster.placed()) {
      sidecars
          .withExtension(".tab", ".aux", ".rpb")
          .ifPresent(
              other ->
                  warnings.add(
                      "it has no coordinates, and "
                          + other.getFileName()
                          + " is not read; apply that file with gdalwarp in.tif out.tif"));
    }
    if (raster.crs().isEmpty()) {
      sidecars
          .withExtension(".prj")
          .ifPresent(
              other ->
                  warnings.add(
                      "the coordinate system in "
                          + other.getFileName()
                          + " is ignored, as in GDAL; apply it with gdal_translate -a_srs in.prj"
                          + " in.tif out.tif"));
    }
  }
}
