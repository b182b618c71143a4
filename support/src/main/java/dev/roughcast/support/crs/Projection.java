package dev.roughcast.support.crs;

import static dev.roughcast.support.crs.ProjectionConstant.AZIMUTH;
import static dev.roughcast.support.crs.ProjectionConstant.GRID_ANGLE;
import static dev.roughcast.support.crs.ProjectionConstant.LATITUDE;
import static dev.roughcast.support.crs.ProjectionConstant.PARALLEL_1;
import static dev.roughcast.support.crs.ProjectionConstant.SCALE;

import java.util.EnumMap;
import java.util.Map;

/** A method with its constants. */
record Projection(Method method, Map<ProjectionConstant, Double> constants) {
  static final double POLE = 90;

  /** Makes a projection in one form, whichever of several a text has chosen. */
  static Projection of(Method method, Map<ProjectionConstant, Double> given) {
    Map<ProjectionConstant, Double> constants = new EnumMap<>(ProjectionConstant.class);
    constants.putAll(given);
    double latitude = given.getOrDefault(LATITUDE, 0.0);
    if (method == Method.POLAR_STEREOGRAPHIC) {
      // GDAL gives the standard parallel as the latitude of origin.
      double parallel = given.getOrDefault(PARALLEL_1, latitude);
      constants.put(LATITUDE, Math.copySign(POLE, parallel));
      constants.put(PARALLEL_1, parallel);
      constants.remove(Math.abs(Math.abs(parallel) - POLE) < 1e-9 ? PARALLEL_1 : SCALE);
    } else if (method == Method.LAMBERT_CONIC) {
      constants.putIfAbsent(PARALLEL_1, latitude);
    } else if (method == Method.HOTINE || method == Method.HOTINE_FROM_CENTRE) {
      constants.putIfAbsent(GRID_ANGLE, given.getOrDefault(AZIMUTH, 0.0));
    } else if (method == Method.MERCATOR) {
      constants.remove(PARALLEL_1, 0.0);
    }
    return new Projection(method, constants);
  }

  boolean has(ProjectionConstant constant) {
    return constants.containsKey(constant);
  }

  double get(ProjectionConstant constant) {
    return constants.getOrDefault(constant, constant == SCALE ? 1.0 : 0.0);
  }
}
