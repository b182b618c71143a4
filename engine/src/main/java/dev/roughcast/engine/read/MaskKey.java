package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.mask.MaskRegion;
import dev.roughcast.support.table.HeldData;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The {@code mask} key of a scenario: a window, or a file that holds a raster or polygons. */
public final class MaskKey {
  private static final String NAME = "mask";
  private static final String MEANING =
      "where the field has values: a raster, a file of polygons, or a window such as {centre: [0,"
          + " 0], radius: 5}";

  /** The key when it names a file. */
  public static final Parameter<DataFile> FILE = Parameter.file(NAME, MEANING).optional();

  /** The key when it describes a window. */
  public static final Parameter<Window> WINDOW =
      Parameter.component(NAME, MEANING, Window.KIND).optional();

  private MaskKey() {}

  /** Checks the key in whichever form a scenario has it. */
  static CheckedKeys check(KeyReader reader, Map<String, ?> scenario) {
    if (!scenario.containsKey(NAME)) {
      return new CheckedKeys(Map.of(), "");
    }
    Object given = scenario.get(NAME);
    Object value =
        given instanceof Map<?, ?> keys && keys.keySet().equals(Set.of("file"))
            ? keys.get("file")
            : given;
    if (value instanceof Boolean || value instanceof Number || value instanceof List) {
      throw Values.mismatch(NAME, "a file or a window", value);
    }
    boolean file =
        value instanceof String
            || value instanceof Path
            || value instanceof HeldData
            || (value instanceof Map<?, ?> keys && keys.containsKey("path"));
    return value == null || file
        ? reader.keys(List.of(FILE), Collections.singletonMap(NAME, value), "")
        : reader.keys(
            List.of(WINDOW), Map.of(NAME, WindowKeys.typed(value, reader.catalogue())), "");
  }

  /** Returns the region that the key gives, if the scenario has it. */
  public static Optional<MaskRegion> read(
      CheckedKeys checked, Arguments bound, Domain domain, Catalogue catalogue) {
    if (checked.values().isEmpty()) {
      return Optional.empty();
    }
    if (domain instanceof Window) {
      throw InputException.at(
          NAME,
          "is for a field; a point process has no points outside its window, so give that shape as"
              + " window");
    }
    Axes places = bound.context().axes();
    if (!(checked.values().get(NAME) instanceof CheckedValue.InputFile)) {
      return Optional.of(window(bound.get(WINDOW), places));
    }
    DataFile file = bound.get(FILE);
    if (LocatedException.placing(NAME, file::tabular) && Layout.stated(file).isEmpty()) {
      Spec polygons =
          Values.spec(NAME, WindowKeys.typed(Map.of("file", file.written()), catalogue));
      return Optional.of(window(bound.context().create(NAME, Window.KIND, polygons), places));
    }
    Raster raster = LocatedException.placing(NAME, file::raster);
    requireAxes(raster.grid().dimension(), places);
    return Optional.of(MaskRegion.ofMarked(NAME, raster));
  }

  private static MaskRegion window(Window window, Axes places) {
    requireAxes(window.dimension(), places);
    return MaskRegion.of(NAME, window);
  }

  private static void requireAxes(int axes, Axes places) {
    if (axes > places.space()) {
      throw InputException.at(
          NAME,
          "has "
              + axes
              + " axes, but the places have only "
              + NumberText.count(places.space(), "coordinate")
              + (places.timed() ? " in space; a mask holds at every time" : ""));
    }
  }
}
