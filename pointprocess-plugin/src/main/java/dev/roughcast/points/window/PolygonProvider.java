package dev.roughcast.points.window;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Provides {@code polygon}, apart from its window so that the library loads only when it is used.
 */
public final class PolygonProvider extends Provider<Window> {
  private static final Parameter<NumberArray> VERTICES =
      Parameter.array("vertices", "the corners in order, as [[0, 0], [1, 0], [0, 1]]").optional();
  private static final Parameter<List<NumberArray>> HOLES =
      Parameter.arrays("holes", "with vertices, the corners of each hole, as a list of such lists")
          .optional();
  private static final Parameter<String> WKT =
      Parameter.text("wkt", "in place of vertices: a POLYGON or MULTIPOLYGON as well-known text")
          .optional();
  private static final Parameter<DataFile> FILE =
      Parameter.file(
              "file",
              "in place of vertices: a GeoJSON, GeoPackage, shapefile, WKT or CSV file, whose"
                  + " polygons are joined, or a table of corners")
          .optional();

  /** Declares the provider. */
  public PolygonProvider() {
    super(
        Window.KIND,
        "polygon",
        "a polygon with any holes, inline or from a file",
        VERTICES,
        HOLES,
        WKT,
        FILE);
  }

  @Override
  public String details() {
    return "Edges are straight in the coordinates, on a sphere too. A file in another system than"
        + " the scenario's crs is reprojected to it.";
  }

  @Override
  public Window create(Arguments arguments) {
    if (Stream.of(VERTICES, WKT, FILE).filter(key -> arguments.find(key).isPresent()).count() != 1
        || (arguments.find(HOLES).isPresent() && arguments.find(VERTICES).isEmpty())) {
      throw new InputException("give one of vertices (with any holes), wkt and file");
    }
    PolygonWindow window =
        new PolygonWindow(
            arguments
                .find(WKT)
                .or(() -> arguments.find(FILE).map(DataFile::wkt))
                .orElseGet(
                    () ->
                        Stream.concat(
                                Stream.of(ring(VERTICES, arguments.get(VERTICES))),
                                arguments.find(HOLES).orElse(List.of()).stream()
                                    .map(hole -> ring(HOLES, hole)))
                            .collect(Collectors.joining(", ", "POLYGON (", ")"))));
    if (window.volume() < 1e-6 * BoxWindow.around(window).volume()) {
      throw new InputException(
          "the window has next to no area: it fills under a millionth of the box around it; widen"
              + " it, or simulate its parts apart");
    }
    return arguments
        .context()
        .axes()
        .sphere()
        .map(sphere -> SphereWindow.polygon(window, sphere))
        .orElse(window);
  }

  private static String ring(Parameter<?> key, NumberArray corners) {
    if (corners.shape().length != 2 || corners.shape()[1] != 2 || corners.shape()[0] < 3) {
      throw InputException.at(key.name(), "needs at least 3 corners in a ring, each [x, y]");
    }
    double[] xy = corners.values();
    return IntStream.rangeClosed(0, xy.length / 2)
        .mapToObj(i -> xy[2 * i % xy.length] + " " + xy[(2 * i + 1) % xy.length])
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
