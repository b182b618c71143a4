package dev.roughcast.support.crs;

import java.util.Optional;
import java.util.stream.Stream;

/** A number that defines a projection: an angle in degrees, a length in metres, or a scale. */
enum ProjectionConstant {
  LATITUDE(
      "lat_0",
      "latitude_of_origin",
      "latitudeof(origin|naturalorigin|falseorigin|center|projectioncentre)"),
  LONGITUDE(
      "lon_0",
      "central_meridian",
      "centralmeridian|longitudeof(origin|naturalorigin|falseorigin|center|projectioncentre)"),
  PARALLEL_1("lat_1", "standard_parallel_1", "standardparallel1|latitudeof(1st)?standardparallel"),
  PARALLEL_2("lat_2", "standard_parallel_2", "standardparallel2|latitudeof2ndstandardparallel"),
  AZIMUTH("alpha", "azimuth", "azimuth.*|colatitudeofconeaxis"),
  GRID_ANGLE(
      "gamma",
      "rectified_grid_angle",
      "rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation"),
  SCALE("k", "scale_factor", "scalefactor.*"),
  EASTING("x_0", "false_easting", "falseeasting|eastingat(falseorigin|projectioncentre)"),
  NORTHING("y_0", "false_northing", "falsenorthing|northingat(falseorigin|projectioncentre)");

  final String projName;
  final String wktName;
  private final String spellings;

  ProjectionConstant(String projName, String wktName, String spellings) {
    this.projName = projName;
    this.wktName = wktName;
    this.spellings = spellings;
  }

  /** Finds a constant by its name in the text of OGC, ESRI or EPSG. */
  static Optional<ProjectionConstant> named(String name) {
    return Stream.of(values()).filter(any -> Wkt.letters(name).matches(any.spellings)).findFirst();
  }

  boolean isLength() {
    return this == EASTING || this == NORTHING;
  }
}
