package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files beside a TIFF that GDAL reads with it. */
record TiffSidecars(Path file) {
  /**
   * An .aux.xml with histograms of hundreds of bands is smaller, and its tree fits a small heap.
   */
  private static final int MOST_TEXT_BYTES = 8 << 20;

  /** Returns those that are read. */
  List<Path> all() {
    return Stream.of(auxiliary(), world(), mask()).flatMap(Optional::stream).toList();
  }

  Optional<Path> auxiliary() {
    return find(name(), ".aux.xml");
  }

  Optional<Path> mask() {
    return find(name(), ".msk");
  }

  Optional<Path> world() {
    String extension = name().substring(stem().length()).toLowerCase(Locale.ROOT);
    return withExtension(".tfw", extension + "w", ".wld");
  }

  /** Returns the first file that has one of these extensions in place of the TIFF's. */
  Optional<Path> withExtension(String... extensions) {
    return Arrays.stream(extensions)
        .flatMap(extension -> find(stem(), extension).stream())
        .findFirst();
  }

  private String name() {
    return String.valueOf(file.getFileName());
  }

  private String stem() {
    return name().replaceFirst("\\.[^.]*$", "");
  }

  private Optional<Path> find(String start, String end) {
    return Stream.of(end, end.toUpperCase(Locale.ROOT))
        .map(ending -> file.resolveSibling(start + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  String text(Path sidecar) throws IOException {
    if (Files.size(sidecar) > MOST_TEXT_BYTES) {
      throw faulty(sidecar, "is larger than 8 MB");
    }
    return new String(Files.readAllBytes(sidecar), StandardCharsets.UTF_8);
  }

  /** Returns the refusal of the TIFF for the fault of a file beside it. */
  InputException faulty(Path sidecar, String predicate) {
    return new InputException(
        file
            + " is read with "
            + sidecar.getFileName()
            + ", which "
            + predicate
            + "; correct that file, or move it away");
  }
}
