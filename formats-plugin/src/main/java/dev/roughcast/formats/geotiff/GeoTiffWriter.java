package dev.roughcast.formats.geotiff;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.RandomAccessWriter;
import dev.roughcast.formats.raster.ValueEncoding;
import dev.roughcast.formats.raster.ValueOffsets;
import dev.roughcast.support.crs.Crs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Writes an uncompressed, tiled GeoTIFF with a band for each sample and step: a BigTIFF if it would
 * pass 4 GB.
 */
final class GeoTiffWriter {
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 12;
  private static final int LONG8 = 16;

  private record Tag(int type, long count, ByteBuffer bytes) {}

  private final Grid grid;
  private final Contents contents;
  private final int width;
  private final int[] side = new int[2];
  private final long[] tiles = new long[2];
  private final long tileBytes;
  private final long count;
  private final boolean big;
  private final SortedMap<Integer, Tag> tags = new TreeMap<>();

  GeoTiffWriter(Grid grid, Contents contents, boolean alwaysBig) {
    if (grid.dimension() != 2 || Frames.count(contents) > 65535) {
      throw new InputException(
          "GeoTIFF holds up to 65,535 samples or steps of a field in 2-D; write .nc or .zarr");
    }
    this.grid = grid;
    this.contents = contents;
    width = contents.float32() ? 4 : 8;
    Arrays.setAll(tiles, axis -> (grid.points(axis) + 255L) / 256);
    Arrays.setAll(
        side, axis -> 16 * (int) Math.ceil(grid.points(axis) / (16.0 * (double) tiles[axis])));
    tileBytes = (long) side[0] * side[1] * width;
    count = tiles[0] * tiles[1] * Frames.count(contents);
    if (count > 1 << 22) {
      throw new InputException("it would have over four million tiles; write .zarr");
    }
    big =
        alwaysBig
            || count * (tileBytes + 8) + contents.runRecord().length() + bandNames().length()
                > 4_200_000_000L;
  }

  TileWriter open(Path file) throws IOException {
    describe();
    place();
    whole(TiffTags.TILE_OFFSETS, big ? LONG8 : LONG, new long[(int) count]);
    long start = directory().limit();
    whole(
        TiffTags.TILE_OFFSETS,
        big ? LONG8 : LONG,
        LongStream.range(0, count).map(tile -> start + tile * tileBytes).toArray());
    ValueOffsets.Offset offset =
        (sample, i, j, k) -> {
          int row = grid.points(1) - 1 - j;
          return start
              + ((sample * tiles[1] + row / side[1]) * tiles[0] + i / side[0]) * tileBytes
              + ((long) (row % side[1]) * side[0] + i % side[0]) * width;
        };
    return new RandomAccessWriter(
        file,
        grid,
        contents,
        ValueEncoding.of(contents, ByteOrder.LITTLE_ENDIAN),
        new ValueOffsets(offset, side[0], true, (double) (start + count * tileBytes)),
        out -> out.put(0, directory()));
  }

  private void describe() {
    long bands = Frames.count(contents);
    whole(TiffTags.IMAGE_WIDTH, LONG, grid.points(0));
    whole(TiffTags.IMAGE_LENGTH, LONG, grid.points(1));
    whole(TiffTags.BITS_PER_SAMPLE, SHORT, repeated(8L * width, bands));
    whole(TiffTags.COMPRESSION, SHORT, 1); // no compression
    whole(TiffTags.PHOTOMETRIC_INTERPRETATION, SHORT, 1); // grey
    text(TiffTags.IMAGE_DESCRIPTION, contents.runRecord());
    whole(TiffTags.SAMPLES_PER_PIXEL, SHORT, bands);
    whole(TiffTags.PLANAR_CONFIGURATION, SHORT, bands > 1 ? 2 : 1); // one band after another
    text(TiffTags.SOFTWARE, "Roughcast");
    whole(TiffTags.TILE_WIDTH, LONG, side[0]);
    whole(TiffTags.TILE_LENGTH, LONG, side[1]);
    whole(TiffTags.TILE_BYTE_COUNTS, LONG, repeated(tileBytes, count));
    if (bands > 1) {
      whole(TiffTags.EXTRA_SAMPLES, SHORT, repeated(0, bands - 1)); // they have no set meaning
    }
    if (contents.masked()) {
      text(TiffTags.GDAL_NODATA, "nan");
    }
    whole(TiffTags.SAMPLE_FORMAT, SHORT, repeated(3, bands)); // floating point
    if (contents.time().isPresent()) {
      text(TiffTags.GDAL_METADATA, "<GDALMetadata>" + bandNames() + "</GDALMetadata>");
    }
  }

  /**
   * Names each band by its time, as GDAL and QGIS show it. With no time axis there are no names.
   */
  private String bandNames() {
    StringBuilder items = new StringBuilder();
    contents
        .time()
        .ifPresent(
            axis -> {
              for (int band = 0; band < Frames.count(contents); band++) {
                items
                    .append("<Item name=\"DESCRIPTION\" sample=\"")
                    .append(band)
                    .append("\" role=\"description\">")
                    .append(contents.samples() > 1 ? "sample " + band / axis.points() + ", " : "")
                    .append(Frames.time(contents, axis.at(band % axis.points())))
                    .append("</Item>");
              }
            });
    return items.toString();
  }

  /** The pixel scale, the north-west corner, and the keys of OGC GeoTIFF 1.1. */
  private void place() {
    real(TiffTags.PIXEL_SCALE, grid.spacing(0), grid.spacing(1), 0);
    real(
        TiffTags.TIE_POINT,
        0,
        0,
        0,
        grid.coordinate(0, 0) - grid.spacing(0) / 2,
        grid.coordinate(1, grid.points(1) - 1) + grid.spacing(1) / 2,
        0);
    Optional<Crs> crs = Crs.of(contents);
    if (crs.flatMap(Crs::code).orElse(0) >= TiffTags.USER_DEFINED) {
      contents.warn(
          "GeoTIFF has no place for the code of " + crs.get() + "; give crs as well-known text");
    } else if (crs.flatMap(Crs::code).isPresent()) {
      boolean geographic = contents.geographic();
      geoKeys(
          geographic ? 2 : 1,
          geographic ? TiffTags.GEOGRAPHIC_KEY : TiffTags.PROJECTED_KEY,
          0,
          1,
          crs.get().code().orElseThrow());
    } else if (crs.isPresent()) { // GDAL and ArcGIS read text from a citation
      String citation =
          "ESRI PE String = " + crs.get().firstVersionWkt().orElse(crs.get().text()) + "|";
      geoKeys(
          TiffTags.USER_DEFINED,
          TiffTags.PROJECTED_CITATION_KEY,
          TiffTags.CITATIONS,
          citation.getBytes(StandardCharsets.UTF_8).length,
          0);
      text(TiffTags.CITATIONS, citation);
    }
  }

  /** Lists three GeoKeys. Each has its number, the tag that holds it or 0, a count and a value. */
  private void geoKeys(int modelType, int systemKey, int tag, int length, int value) {
    long[][] rows = {
      {1, 1, 0, 3}, // the versions, and the number of keys
      {TiffTags.MODEL_TYPE_KEY, 0, 1, modelType},
      {TiffTags.RASTER_TYPE_KEY, 0, 1, 1}, // a pixel is an area
      {systemKey, tag, length, value}
    };
    whole(TiffTags.KEYS, SHORT, Arrays.stream(rows).flatMapToLong(Arrays::stream).toArray());
  }

  private static long[] repeated(long value, long times) {
    return LongStream.range(0, times).map(any -> value).toArray();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void whole(int tag, int type, long... values) {
    int size =
        switch (type) {
          case SHORT -> 2;
          case LONG -> 4;
          default -> 8;
        };
    ByteBuffer bytes = buffer(size * values.length + 8);
    for (int n = 0; n < values.length; n++) {
      bytes.putLong(size * n, values[n]); // the next overwrites the high bytes
    }
    tags.put(tag, new Tag(type, values.length, bytes.limit(size * values.length)));
  }

  private void real(int tag, double... values) {
    ByteBuffer bytes = buffer(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    tags.put(tag, new Tag(DOUBLE, values.length, bytes));
  }

  private void text(int tag, String text) {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text + "\0");
    tags.put(tag, new Tag(ASCII, bytes.limit(), bytes));
  }

  /** The header, the one directory and its long values. */
  private ByteBuffer directory() {
    int slot = big ? 8 : 4;
    int free = 16 + 8 + (4 + 2 * slot) * tags.size() + 12;
    ByteBuffer out =
        buffer(
            (free + tags.values().stream().mapToInt(tag -> tag.bytes.limit() + 8).sum()) / 8 * 8);
    out.putShort((short) 0x4949);
    if (big) {
      out.putShort((short) 43).putInt(8).putLong(16).putLong(tags.size());
    } else {
      out.putShort((short) 42).putInt(8).putShort((short) tags.size());
    }
    for (Map.Entry<Integer, Tag> entry : tags.entrySet()) {
      Tag tag = entry.getValue();
      int length = tag.bytes.limit();
      int value =
          out.putShort(entry.getKey().shortValue()).putShort((short) tag.type).position() + slot;
      out.putLong(value - slot, tag.count);
      if (length > slot) {
        out.putLong(value, free);
      }
      out.put(length > slot ? free : value, tag.bytes, 0, length).position(value + slot);
      free += length > slot ? length + length % 2 : 0;
    }
    return out.clear();
  }
}
