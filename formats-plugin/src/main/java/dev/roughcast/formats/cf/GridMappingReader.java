package dev.roughcast.formats.cf;

import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Unit;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the coordinate reference system of a variable (CF 5.6). */
record GridMappingReader(
    CfDataset dataset, CfVariable variable, List<Coordinates> axes, Remarks remarks) {
  private static final String WGS84 = "EPSG:4326";

  /** Where CF, GDAL, terra, ArcGIS and our own outputs state a system. */
  private static final List<String> STATEMENTS =
      List.of(
          "crs_wkt",
          "spatial_ref",
          "epsg_code",
          "srid",
          "epsg",
          "_CRS.url",
          "_CRS.wkt",
          "proj:code",
          "proj:wkt2",
          "esri_pe_string",
          "crs");

  /** Returns the system that the raster's coordinates are in, if the file tells. */
  Optional<String> crs() {
    Optional<CfVariable> mapping = mapping();
    boolean degrees =
        axes.size() > 1
            && axes.stream().limit(2).map(Coordinates::source).allMatch(AxisRole::statesDegrees);
    Optional<String> stated =
        Stream.concat(mapping.stream(), Stream.of(variable))
            .flatMap(any -> STATEMENTS.stream().map(name -> statement(any, name)))
            .flatMap(text -> Crs.read(text).stream())
            .findFirst();
    // The mapping of a projected grid does not hold for the longitudes and latitudes beside it.
    boolean projected = mapping.filter(any -> any.text("crs_wkt").startsWith("PROJ")).isPresent();
    if (stated.isPresent() && !(degrees && projected)) {
      return stated.filter(this::fitsUnits);
    }
    if (stated.isEmpty() && (mapping.isPresent() || !variable.text("grid_mapping").isEmpty())) {
      remarks.warn(
          "its grid mapping "
              + UserText.quote(mapping.map(CfVariable::path).orElse(variable.text("grid_mapping")))
              + " has no well-known text or EPSG code, so "
              + (degrees
                  ? "its longitudes and latitudes are taken to be on WGS 84"
                  : "its coordinates are used as they stand")
              + "; give it the attribute crs_wkt");
    } else if (stated.isEmpty() && !variable.text("crs").isEmpty()) {
      remarks.warn(
          "its attribute crs is neither well-known text nor an EPSG code, and is ignored; state the"
              + " system with "
              + FileProblems.readerKey("crs", "EPSG:CODE"));
    } else if (degrees) {
      remarks.note("The file gives longitudes and latitudes but no datum, so WGS 84 is assumed.");
    }
    return degrees ? Optional.of(WGS84) : Optional.empty();
  }

  private static String statement(CfVariable holder, String attribute) {
    double code = holder.attributes().number(attribute, 0);
    return code > 0
        ? "EPSG:" + (long) code
        : holder.text(attribute).replaceFirst("(?i)^\\+init=(epsg:\\d+).*", "$1");
  }

  /**
   * The attribute is one name, or names with their coordinates, as in "osgb: x y wgs84: lat lon".
   */
  private Optional<CfVariable> mapping() {
    List<String> words = variable.attributes().names("grid_mapping");
    if (words.isEmpty()) {
      // xarray drops the attribute in many operations, and keeps the variable.
      return Stream.of("spatial_ref", "crs")
          .flatMap(name -> dataset.find(name, variable).stream())
          .filter(any -> any.rank() == 0)
          .findFirst();
    }
    int at = axes.isEmpty() ? 0 : Math.max(0, words.indexOf(axes.get(0).source().name()));
    while (at > 0 && !words.get(at).endsWith(":")) {
      at--;
    }
    return dataset.find(words.get(at).replace(":", ""), variable);
  }

  /** Coordinates in kilometres, or a satellite's angles, often come with a system in metres. */
  private boolean fitsUnits(String crs) {
    String units = axes.isEmpty() ? "" : axes.get(0).source().text("units");
    boolean otherKilometres =
        units.matches("(?i)km|kilomet(er|re)s?")
            && !new Crs(crs).unit().map(Unit::symbol).equals(Optional.of("km"));
    if (otherKilometres || units.matches("(?i)rad(ians?)?")) {
      remarks.warn(
          "its coordinates are in "
              + UserText.quote(units)
              + " and its reference system is not, so the system is ignored; convert the"
              + " coordinates to the system's unit");
      return false;
    }
    return true;
  }
}
