package dev.roughcast.formats.vector;

import dev.roughcast.support.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and reads the files that differ from a vector file only in their extension. */
public final class Sidecars {
  /** A system's text takes a few kilobytes. */
  private static final int MAX_TEXT_BYTES = 1 << 20;

  private Sidecars() {}

  /** Returns the file with this extension, in any letter case; an exact name comes first. */
  public static Optional<Path> find(Path file, String extension) {
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".";
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(ending -> file.resolveSibling(name + ending))
        .filter(Files::isRegularFile)
        .findFirst()
        .or(() -> inAnyCase(file, name + extension));
  }

  /** Returns those of the files with these extensions that exist. */
  public static List<Path> all(Path file, String... extensions) {
    return Stream.of(extensions).flatMap(extension -> find(file, extension).stream()).toList();
  }

  private static Optional<Path> inAnyCase(Path file, String name) {
    try (Stream<Path> all = Files.list(file.toAbsolutePath().getParent())) {
      return all.filter(other -> name.equalsIgnoreCase(String.valueOf(other.getFileName())))
          .filter(Files::isRegularFile)
          .sorted()
          .findFirst();
    } catch (IOException unlisted) {
      // A folder may let its files be read and yet not be listed.
      return Optional.empty();
    }
  }

  /** Returns the text of the file with this extension, or an empty one if there is none. */
  public static String text(Path file, String extension) throws IOException {
    Optional<Path> sidecar = find(file, extension);
    if (sidecar.isEmpty()) {
      return "";
    }
    try (InputStream in = Files.newInputStream(sidecar.get())) {
      return TextDecoder.decode(in.readNBytes(MAX_TEXT_BYTES)).strip();
    }
  }
}
