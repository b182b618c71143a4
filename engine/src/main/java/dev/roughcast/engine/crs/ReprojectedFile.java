package dev.roughcast.engine.crs;

import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A data file as components see it, with its places in the common system.
 *
 * @param stated the system that the user has given beside the file's path
 * @param axes the columns that the keys beside the file name as x and y, if they do
 */
public record ReprojectedFile(
    StoredFile stored,
    Optional<Crs> stated,
    List<Optional<String>> axes,
    CommonSystem common,
    MemoryLimit limit)
    implements DataFile {

  private static final List<String> XY = List.of("x", "y");

  @Override
  public Path path() {
    return stored.path();
  }

  @Override
  public Object written() {
    return stored.written();
  }

  @Override
  public boolean tabular() {
    return stored.tabular();
  }

  private String name() {
    return UserText.printable(path().toString());
  }

  /** Returns the system to go by, and warns if the user's is not the file's own. */
  private Optional<Crs> system(Optional<String> inFile) {
    Optional<Crs> own = inFile.map(Crs::new);
    if (stated.isPresent() && own.filter(crs -> !crs.sameAs(stated.get())).isPresent()) {
      common.warn(
          name()
              + " states "
              + own.orElseThrow()
              + ", but its coordinates are taken to be in "
              + stated.get()
              + ", which is given as its crs");
    }
    return stated.or(() -> own);
  }

  @Override
  public Table table() {
    Table table = stored.table();
    int[] columns =
        IntStream.range(0, XY.size())
            .map(axis -> column(table, axis))
            .filter(found -> found >= 0)
            .distinct()
            .toArray();
    // What a file states is of its own x and y, and says nothing of its other columns.
    boolean ownPlaces =
        Arrays.stream(columns).allMatch(found -> table.columns().get(found).matches("(?i)[xy]"));
    Optional<Crs> crs = system(table.crs().filter(any -> ownPlaces));
    if (crs.isEmpty()) {
      return table.crs().isEmpty() ? table : new LocatedTable(table, Optional.empty(), Map.of());
    }
    Table unmoved = new LocatedTable(table, crs.map(Crs::text), Map.of());
    if (columns.length < XY.size()) {
      common.leave(name(), crs.get(), "it has no columns x and y");
      return unmoved;
    }
    return common
        .moveFor(name(), crs.get())
        .map(move -> moved(table, columns, move))
        .orElse(unmoved);
  }

  private Table moved(Table table, int[] columns, Reprojection move) {
    Table moved = LocatedTable.moved(table, columns, move);
    common.made(move, "");
    return moved;
  }

  /**
   * On a sphere the places may be in columns such as lon and lat, if the file's system is in
   * degrees.
   */
  private Optional<String> inDegrees(Table table, int axis) {
    return common.onSphere() && stated.filter(Crs::geographic).isPresent()
        ? CoordinateColumns.geographicName(new Columns(table, path()), axis)
        : Optional.empty();
  }

  /** Returns an axis's column, or -1. A table with no header has its places first. */
  private int column(Table table, int axis) {
    List<String> names = table.columns();
    String name = axes.get(axis).or(() -> inDegrees(table, axis)).orElse(XY.get(axis));
    if (axes.get(axis).isEmpty() && new Columns(table, path()).bare()) {
      int position = axis + (names.get(0).isEmpty() ? 1 : 0);
      return position < names.size() ? position : -1;
    }
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  @Override
  public Raster raster() {
    Raster raster = withSystem(stored.raster());
    Optional<Crs> crs = raster.crs().map(Crs::new);
    if (!raster.placed() || raster.grid().dimension() < 2) {
      crs.ifPresent(own -> common.leave(name(), own, "it has no coordinates in the plane"));
      return raster;
    }
    return crs.flatMap(own -> common.moveFor(name(), own))
        .map(move -> new RasterWarp(raster, move).into(common, limit))
        .orElseGet(() -> inDomainsLongitudes(raster, crs));
  }

  private Raster inDomainsLongitudes(Raster raster, Optional<Crs> crs) {
    return common
        .domain()
        .filter(places -> crs.filter(Crs::geographic).isPresent() && places.couldBeDegrees())
        .map(places -> Longitudes.near(raster, places.box()))
        .orElse(raster);
  }

  @Override
  public Raster rasterAsStored() {
    Raster raster = withSystem(stored.raster());
    raster
        .crs()
        .ifPresent(own -> common.leave(name(), new Crs(own), "its place or its spacing is stated"));
    return raster;
  }

  private Raster withSystem(Raster raster) {
    return system(raster.crs()).map(crs -> raster.withCrs(crs.text())).orElse(raster);
  }

  @Override
  public String wkt() {
    String wkt = stored.wkt();
    Optional<Crs> crs = system(stored.outlineCrs());
    // GeoJSON with no crs claims degrees, but is often written with other coordinates.
    if (stated.isEmpty()
        && crs.filter(Crs::geographic).isPresent()
        && !OutlineWarp.couldBeDegrees(wkt)) {
      common.leave(name(), crs.orElseThrow(), "its coordinates cannot be degrees");
      return wkt;
    }
    return crs.flatMap(own -> common.moveFor(name(), own))
        .map(move -> moved(wkt, move))
        .orElse(wkt);
  }

  private String moved(String wkt, Reprojection move) {
    String moved = OutlineWarp.of(wkt, common.onSphere() ? move.keptWhole() : move);
    if (common.onSphere() && OutlineWarp.jumps(moved)) {
      throw new InputException(
          name()
              + " has an outline that goes round a pole, which is no polygon in degrees; give a"
              + " disc about the pole, or rasterise the outline, as with gdal_rasterize");
    }
    common.made(move, ", with corners added where its edges curve");
    return moved;
  }
}
