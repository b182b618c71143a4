package dev.roughcast.formats.geotiff;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.raster.PrintedNumbers;
import dev.roughcast.formats.raster.RasterReading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where a TIFF's pixels lie, in GDAL's order of the six numbers.
 *
 * @param x the outer corner of the first stored pixel, with {@code y}
 */
record GeoTransform(
    double x, double xPerColumn, double xPerRow, double y, double yPerColumn, double yPerRow) {
  /** A turn that moves no pixel by this share of its side is a rounding error. */
  private static final double NEGLIGIBLE_TURN = 1e-6;

  /** The value of the key RASTER_TYPE with which the tags give pixels' centres. */
  private static final int PIXEL_IS_POINT = 2;

  /** What GDAL records for a file that has no coordinates. */
  private static final GeoTransform UNSET = new GeoTransform(0, 1, 0, 0, 0, 1);

  private static final String WARP =
      "; resample it to a north-up grid with gdalwarp in.tif out.tif";

  /** Looks where GDAL does: in the .aux.xml, then in the tags, then in a world file. */
  static Optional<GeoTransform> find(
      TiffDirectory tags,
      GeoKeys keys,
      GdalMetadata metadata,
      TiffSidecars sidecars,
      List<String> warnings)
      throws IOException {
    Optional<GeoTransform> found = ofAuxiliary(metadata, sidecars);
    if (found.isEmpty() && !metadata.hasControlPoints()) {
      found = ofTags(tags, keys, warnings);
      found = found.isPresent() ? found : ofWorldFile(sidecars);
    }
    boolean tied = tags.has(TiffTags.TIE_POINT) && !tags.has(TiffTags.PIXEL_SCALE);
    if (found.isEmpty()
        && (tied || metadata.hasControlPoints() || tags.has(TiffTags.RATIONAL_POLYNOMIALS))) {
      throw new InputException(
          tags.file() + " is placed by control points or a sensor model, not by a grid" + WARP);
    }
    return found;
  }

  private static Optional<GeoTransform> ofAuxiliary(GdalMetadata metadata, TiffSidecars sidecars) {
    return metadata
        .geoTransform()
        .map(text -> sixNumbers(text.split(","), sidecars, sidecars.auxiliary().orElseThrow()))
        .map(n -> new GeoTransform(n[0], n[1], n[2], n[3], n[4], n[5]))
        .filter(transform -> !transform.equals(UNSET));
  }

  private static Optional<GeoTransform> ofWorldFile(TiffSidecars sidecars) throws IOException {
    Optional<Path> file = sidecars.world();
    if (file.isEmpty()) {
      return Optional.empty();
    }
    double[] n =
        sixNumbers(sidecars.text(file.get()).strip().split("\\s+", 7), sidecars, file.get());
    return Optional.of(new GeoTransform(n[4], n[0], n[2], n[5], n[1], n[3]).fromCentre());
  }

  private static double[] sixNumbers(String[] words, TiffSidecars sidecars, Path file) {
    try {
      return Arrays.stream(words, 0, 6).mapToDouble(PrintedNumbers::parse).toArray();
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw sidecars.faulty(file, "does not give the six numbers that place the pixels");
    }
  }

  private static Optional<GeoTransform> ofTags(
      TiffDirectory tags, GeoKeys keys, List<String> warnings) throws IOException {
    double[] step = tags.numbers(TiffTags.PIXEL_SCALE);
    double[] tie = tags.numbers(TiffTags.TIE_POINT);
    double[] matrix = tags.numbers(TiffTags.TRANSFORMATION);
    GeoTransform found;
    if (step.length >= 2 && step[0] != 0 && step[1] != 0 && tie.length >= 6) {
      if (step[1] < 0) {
        warnings.add(
            "its pixels have a negative height, which may mean that south is up; north is taken to"
                + " be up, as GDAL takes it");
      }
      double down = -Math.abs(step[1]);
      found =
          new GeoTransform(tie[3] - tie[0] * step[0], step[0], 0, tie[4] - tie[1] * down, 0, down);
    } else if (matrix.length == 16) {
      found = new GeoTransform(matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]);
    } else {
      return Optional.empty();
    }
    return Optional.of(
        keys.code(TiffTags.RASTER_TYPE_KEY) == PIXEL_IS_POINT ? found.fromCentre() : found);
  }

  /**
   * Returns the place of a picture without coordinates: upright, with its lowest left pixel at 0.
   */
  static GeoTransform upright(int height) {
    return new GeoTransform(0, 1, 0, height - 1, 0, -1).fromCentre();
  }

  /** Returns the transform whose first pixel has its centre where this one has its corner. */
  private GeoTransform fromCentre() {
    return new GeoTransform(
        x - (xPerColumn + xPerRow) / 2,
        xPerColumn,
        xPerRow,
        y - (yPerColumn + yPerRow) / 2,
        yPerColumn,
        yPerRow);
  }

  /** Returns the pixels' centres, or refuses pixels that are turned. */
  Grid grid(Path file, int width, int height) {
    if (Math.abs(xPerRow) * height > NEGLIGIBLE_TURN * Math.abs(xPerColumn)
        || Math.abs(yPerColumn) * width > NEGLIGIBLE_TURN * Math.abs(yPerRow)) {
      throw new InputException(file + " is turned against its axes" + WARP);
    }
    double[] min = {
      x + xPerColumn / 2 + Math.min(0, xPerColumn) * (width - 1),
      y + yPerRow / 2 + Math.min(0, yPerRow) * (height - 1)
    };
    return RasterReading.grid(
        file,
        min,
        new double[] {Math.abs(xPerColumn), Math.abs(yPerRow)},
        new int[] {width, height});
  }

  /** Returns a stored pixel's position in the order of the grid, whose axes ascend. */
  int node(int column, int row, int width, int height) {
    return (yPerRow < 0 ? height - 1 - row : row) * width
        + (xPerColumn < 0 ? width - 1 - column : column);
  }
}
