import org.jspecify.annotations.NullMarked;

/** Data files and pictures. */
@NullMarked
module dev.roughcast.formats {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires org.locationtech.jts;
  requires org.locationtech.jts.io;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.formats.data.CsvFormat.Factory,
      dev.roughcast.formats.data.GeoJsonFormat.Factory,
      dev.roughcast.formats.data.NpyFormat.Factory,
      dev.roughcast.formats.data.WktFormat.Factory,
      dev.roughcast.formats.picture.PngFormat.Factory;
}
