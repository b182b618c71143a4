package dev.roughcast.formats.geotiff;

/** The numbers of the tags of TIFF 6.0, OGC GeoTIFF 1.1 and GDAL, and of the GeoKeys. */
final class TiffTags {
  static final int SUBFILE_TYPE = 254;
  static final int IMAGE_WIDTH = 256;
  static final int IMAGE_LENGTH = 257;
  static final int BITS_PER_SAMPLE = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC_INTERPRETATION = 262;
  static final int FILL_ORDER = 266;
  static final int IMAGE_DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES_PER_PIXEL = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_BYTE_COUNTS = 279;
  static final int PLANAR_CONFIGURATION = 284;
  static final int SOFTWARE = 305;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_LENGTH = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTE_COUNTS = 325;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int PIXEL_SCALE = 33550;
  static final int TIE_POINT = 33922;
  static final int TRANSFORMATION = 34264;
  static final int KEYS = 34735;
  static final int KEY_NUMBERS = 34736;
  static final int CITATIONS = 34737;
  static final int GDAL_METADATA = 42112;
  static final int GDAL_NODATA = 42113;
  static final int RATIONAL_POLYNOMIALS = 50844;

  // The GeoKeys, which the tag KEYS lists.
  static final int MODEL_TYPE_KEY = 1024;
  static final int RASTER_TYPE_KEY = 1025;
  static final int GEOGRAPHIC_KEY = 2048;
  static final int PROJECTED_KEY = 3072;
  static final int PROJECTED_CITATION_KEY = 3073;
  static final int VERTICAL_KEY = 4096;

  /** The value of a GeoKey whose system has no code. */
  static final int USER_DEFINED = 32767;

  private TiffTags() {}
}
