package dev.roughcast.formats.wkt;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.table.Dialect;
import dev.roughcast.formats.table.VertexTable;
import dev.roughcast.formats.vector.NoSuchShapeException;
import dev.roughcast.formats.vector.Sidecars;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.table.Columns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a format of text tables does with a column of well-known text. */
public interface TableWithGeometry extends Format {
  /** Returns what the user has said about the file. */
  Dialect dialect();

  /** Reads a file as a table, taking any geometry for mere text. */
  Table readCells(Path file) throws IOException;

  /** A table's own columns x and y are its places, whatever else it holds. */
  @Override
  default Table readTable(Path file) throws IOException {
    Optional<WktColumn> geometry = WktColumn.find(file, dialect());
    if (geometry.isEmpty()) {
      return withSystem(readCells(file), file);
    }
    WktColumn column = geometry.get();
    if (column.hasAxes()) {
      return AnnotatedTable.warned(
          withSystem(readCells(file), file),
          "the geometry in the column "
              + column.name()
              + " is not used, because there are columns x and y; rename those to use it");
    }
    try {
      return column.readTable(file);
    } catch (NoSuchShapeException noPoints) {
      // Two other columns may hold the places, such as the centres of polygons.
      if (column.header().stream().filter(name -> !name.isBlank()).count() < 3) {
        throw noPoints;
      }
      return AnnotatedTable.warned(
          readCells(file),
          "the geometry in the column "
              + column.name()
              + " is not used, because it holds no points");
    }
  }

  @Override
  default String readWkt(Path file) throws IOException {
    Optional<WktColumn> geometry = WktColumn.find(file, dialect());
    return geometry.isPresent()
        ? geometry.get().readWkt(file)
        : VertexTable.wkt(new Columns(readCells(file), file));
  }

  @Override
  default Optional<String> readCrs(Path file) throws IOException {
    Optional<WktColumn> geometry = WktColumn.find(file, dialect());
    return geometry.isPresent() ? geometry.get().readCrs(file) : system(file);
  }

  @Override
  default List<String> readOutlineWarnings(Path file) throws IOException {
    Optional<WktColumn> geometry = WktColumn.find(file, dialect());
    return geometry.isPresent()
        ? geometry.get().readOutlineWarnings(file)
        : readCells(file).warnings();
  }

  @Override
  default List<Path> companions(Path file) {
    List<Path> system = Sidecars.all(file, "prj");
    try {
      return system.isEmpty() || (prjIsAnothers(file) && WktColumn.find(file, dialect()).isEmpty())
          ? List.of()
          : system;
    } catch (IOException refusedWhenRead) {
      return system;
    }
  }

  private static Table withSystem(Table table, Path file) throws IOException {
    return system(file)
        .<Table>map(crs -> new AnnotatedTable(table, Optional.of(crs), table.warnings()))
        .orElse(table);
  }

  /** Returns the system of plain columns x and y, which ogr2ogr writes to a .prj beside them. */
  private static Optional<String> system(Path file) throws IOException {
    return prjIsAnothers(file) ? Optional.empty() : Crs.read(Sidecars.text(file, "prj"));
  }

  private static boolean prjIsAnothers(Path file) {
    return !Sidecars.all(file, "shp", "asc", "tif").isEmpty();
  }
}
