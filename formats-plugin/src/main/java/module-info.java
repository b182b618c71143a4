import org.jspecify.annotations.NullMarked;

/** Data files and pictures. */
@NullMarked
module dev.roughcast.formats {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires org.locationtech.jts;
  requires org.xerial.sqlitejdbc;
  requires ch.randelshofer.fastdoubleparser;
  requires aircompressor;
  // aircompressor is an automatic module, so it cannot require the module of sun.misc.Unsafe.
  requires jdk.unsupported;
  requires io.jhdf;
  // jHDF is an automatic module, so it cannot require the named modules that it uses.
  requires com.ning.compress.lzf;
  requires org.apache.commons.lang3;
  requires org.slf4j;
  requires java.xml;
  requires org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.formats.csv.CsvFormat.Factory,
      dev.roughcast.formats.gslib.GslibFormat.Factory,
      dev.roughcast.formats.xlsx.XlsxFormat.Factory,
      dev.roughcast.formats.geojson.GeoJsonFormat.Factory,
      dev.roughcast.formats.npy.NpyFormat.Factory,
      dev.roughcast.formats.vtk.VtkFormat.Factory,
      dev.roughcast.formats.wkt.WktFormat.Factory,
      dev.roughcast.formats.geopackage.GeoPackageFormat.Factory,
      dev.roughcast.formats.shapefile.ShapefileFormat.Factory,
      dev.roughcast.formats.geotiff.GeoTiffFormat.Factory,
      dev.roughcast.formats.netcdf.NetcdfFormat.Factory,
      dev.roughcast.formats.zarr.ZarrFormat.Factory,
      dev.roughcast.formats.picture.PngFormat.Factory,
      dev.roughcast.formats.picture.GifFormat.Factory,
      dev.roughcast.formats.esri.EsriAsciiFormat.Factory;
}
