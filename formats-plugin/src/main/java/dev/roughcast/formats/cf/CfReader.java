package dev.roughcast.formats.cf;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.table.StoredAxis;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Picks one of the variables of a NetCDF file or a Zarr store, and reads it as a raster by the CF
 * conventions.
 */
public record CfReader(
    Optional<String> name, Optional<Long> sample, Optional<Long> step, Context context) {
  /** The key that picks a variable. */
  public static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the variable, if the file has several").optional();

  /** The key that picks a step of the axis that is not the map's. */
  public static final Parameter<Long> SAMPLE =
      Parameter.integer(
              "sample", "for reading: which time, level, member or sample to take, from 0")
          .atLeast(0)
          .optional();

  /** The key that picks a time, where there are samples or levels too. */
  public static final Parameter<Long> STEP =
      Parameter.integer(
              "step",
              "for reading: which time to take, from 0; sample then picks along any other axis")
          .atLeast(0)
          .optional();

  /** Returns the reader that a format's keys ask for. */
  public static CfReader of(Arguments arguments) {
    return new CfReader(
        arguments.find(VARIABLE),
        arguments.find(SAMPLE),
        arguments.find(STEP),
        arguments.context());
  }

  /** Reads the one variable that fits the keys and the domain. */
  public Raster read(Path file, List<CfVariable> all) throws IOException {
    CfDataset dataset = new CfDataset(file, all, context);
    CfVariable variable = dataset.choose(name);
    Remarks remarks = new Remarks();
    Selection selection = Selection.of(dataset, variable, sample, step, remarks);
    dataset.requireMemory(selection.slab());
    List<Coordinates> coordinates = coordinates(selection.axes(), remarks);
    List<StoredAxis> axes =
        coordinates.isEmpty()
            ? selection.axes().stream()
                .map(axis -> StoredAxis.counting((int) axis.length()))
                .toList()
            : coordinates.stream()
                .map(own -> StoredAxis.of(file, own.axis(), remarks::warn))
                .toList();
    Grid grid =
        RasterReading.grid(
            file,
            axes.stream().mapToDouble(StoredAxis::min).toArray(),
            axes.stream().mapToDouble(axis -> Math.abs(axis.step())).toArray(),
            axes.stream().mapToInt(StoredAxis::points).toArray());
    double[] stored =
        new Unpacking(variable).data(dataset.read(variable, selection.slab()), remarks);
    Raster raster =
        RasterReading.firstOf(
            new Raster(grid, inGridOrder(stored, selection, axes), !coordinates.isEmpty()),
            selection.steps(),
            SAMPLE.name(),
            sample);
    Optional<String> crs = new GridMappingReader(dataset, variable, coordinates, remarks).crs();
    if (crs.isPresent() && coordinates.isEmpty()) {
      remarks.warn(
          "it has a reference system but no coordinates, so its cells are counted from 0 as they"
              + " are stored, which turns an image with north at the top upside down; give it"
              + " coordinates, as gdal_translate -of netCDF does");
    }
    return remarks.addTo(crs.map(raster::withCrs).orElse(raster));
  }

  /** Returns the coordinates of every axis, or none if one lacks them. */
  private static List<Coordinates> coordinates(List<Dimension> axes, Remarks remarks)
      throws IOException {
    List<Dimension> bare = axes.stream().filter(axis -> axis.source().isEmpty()).toList();
    List<Coordinates> coordinates = new ArrayList<>();
    if (bare.isEmpty()) {
      for (Dimension axis : axes) {
        coordinates.add(axis.coordinates().orElseThrow());
      }
    } else if (bare.size() < axes.size()) {
      remarks.warn(
          bare.get(0).shown()
              + " has no coordinates, so those of the other axes are ignored, and the cells are"
              + " counted from 0 as they are stored");
    }
    return coordinates;
  }

  /** Reorders values so that x is fastest and every axis ascends. */
  private static double[] inGridOrder(double[] stored, Selection selection, List<StoredAxis> axes) {
    long[] all = selection.slab().strides();
    int[] strides =
        selection.axes().stream().mapToInt(axis -> (int) all[axis.position()]).toArray();
    double[] values = new double[stored.length];
    for (int i = 0; i < values.length; i++) {
      int source = 0;
      int rest = i;
      for (int n = 0; n < strides.length; n++) {
        StoredAxis axis = axes.get(n);
        source += strides[n] * axis.storedIndex(rest % axis.points());
        rest /= axis.points();
      }
      values[i] = stored[source];
    }
    return values;
  }
}
