package dev.roughcast.formats.esri;

import dev.roughcast.api.format.Contents;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.text.UserText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The .prj file in which a GIS looks for the system of the grid beside it. */
final class PrjOutput {
  /** Other files that take their system from a .prj file of their own name. */
  private static final List<String> OTHER_OWNERS =
      List.of("shp", "bil", "bip", "bsq", "flt", "grd", "txt");

  private PrjOutput() {}

  /**
   * Returns the .prj file of a grid with its text, or with none if an old one would mislabel the
   * grid.
   */
  static Map<Path, Optional<String>> beside(Path grid, Contents contents) {
    Path prj = sibling(grid, "prj");
    Optional<Path> owner =
        OTHER_OWNERS.stream()
            .map(extension -> sibling(grid, extension))
            .filter(Files::exists)
            .findFirst();
    Optional<String> text = Crs.of(contents).flatMap(crs -> crs.firstVersionWkt().or(crs::wkt));
    if (owner.isPresent() && (text.isPresent() || Files.exists(prj))) {
      contents.warn(
          UserText.printable(prj + " goes with " + owner.get())
              + " too, so it is left alone, and the grid may get a wrong system or none; give the"
              + " grid another name");
      return Map.of();
    }
    if (text.isEmpty() && Files.exists(prj)) {
      contents.warn(
          UserText.printable(prj.toString())
              + " is removed, since it would give the new grid a system that the scenario does not;"
              + " state a crs to have one written");
    } else if (text.isEmpty() && contents.crs().isPresent()) {
      contents.warn(
          "an ESRI ASCII grid gets no .prj file for a code that is not known; give crs as"
              + " well-known text, or write .tif");
    }
    return Map.of(prj, text);
  }

  static Path sibling(Path file, String extension) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "." + extension));
  }
}
