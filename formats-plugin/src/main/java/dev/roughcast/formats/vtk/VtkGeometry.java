package dev.roughcast.formats.vtk;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where the points and the cells of a VTK file lie. */
final class VtkGeometry {
  /** How far, in steps, a listed coordinate may lie from its node; text has only six digits. */
  private static final double OFF_NODE = 0.02;

  private final Map<String, double[]> stated = new HashMap<>();
  private final Map<Integer, VtkArray> listed = new HashMap<>();

  /** Places along one axis, in the order of the file. */
  record Axis(double first, double step, int count) {
    /** Returns the centres of the cells between these points. A flat axis stays as it is. */
    Axis cells() {
      return count == 1 ? this : new Axis(first + step / 2, step, count - 1);
    }

    double min() {
      return Math.min(first, first + step * (count - 1));
    }

    double spacing() {
      return count == 1 && step == 0 ? 1 : Math.abs(step);
    }

    /** Returns the position of a stored place among the ascending ones. */
    int ascending(int index) {
      return step < 0 ? count - 1 - index : index;
    }
  }

  void state(String keyword, double[] numbers) {
    stated.put(keyword.equals("ASPECT_RATIO") ? "SPACING" : keyword, numbers);
  }

  void list(int axis, VtkArray coordinates) {
    listed.put(axis, coordinates);
  }

  /** Returns x, y and z of the points or of the cells. */
  List<Axis> axes(VtkInput in, boolean ofCells) throws IOException {
    List<Axis> axes = new ArrayList<>();
    for (int index = 0; index < 3; index++) {
      VtkArray coordinates = listed.get(index);
      Axis points = coordinates == null ? statedAxis(in, index) : listedAxis(in, coordinates);
      axes.add(ofCells ? points.cells() : points);
    }
    return axes;
  }

  private Axis statedAxis(VtkInput in, int axis) {
    double origin = stated.getOrDefault("ORIGIN", new double[3])[axis];
    double step = stated.getOrDefault("SPACING", new double[] {1, 1, 1})[axis];
    double[] extent = stated.get("EXTENT");
    if (extent != null) {
      return new Axis(
          origin + step * extent[2 * axis],
          step,
          (int) (extent[2 * axis + 1] - extent[2 * axis] + 1));
    }
    double[] dimensions = stated.get("DIMENSIONS");
    if (dimensions == null) {
      throw in.damaged("it states no DIMENSIONS");
    }
    return new Axis(origin, step, (int) dimensions[axis]);
  }

  private static Axis listedAxis(VtkInput in, VtkArray coordinates) throws IOException {
    double[] places = coordinates.read(in);
    double step = (places[places.length - 1] - places[0]) / Math.max(1, places.length - 1);
    if (!IntStream.range(0, places.length)
        .allMatch(n -> Math.abs(places[n] - places[0] - n * step) <= OFF_NODE * Math.abs(step))) {
      throw new InputException(
          in.file()
              + " has uneven steps in its "
              + coordinates.name()
              + "; resample it, as with ParaView's Resample To Image");
    }
    return new Axis(places[0], step, places.length);
  }
}
