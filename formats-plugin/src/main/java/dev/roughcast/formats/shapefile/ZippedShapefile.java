package dev.roughcast.formats.shapefile;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Sidecars;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;

/** Reads a shapefile inside a zip archive, as a stream and without unpacking it. */
final class ZippedShapefile {
  /** The most that one part may unpack to. It bounds the time that a small archive can take. */
  private static final long MAX_BYTES = 1 << 29;

  private ZippedShapefile() {}

  static void read(Path archive, Optional<String> layer, Features features) throws IOException {
    try (FileSystem inside = FileSystems.newFileSystem(archive)) {
      Path shapes = choose(archive, inside, layer);
      for (Path part : Sidecars.all(shapes, "shp", "shx", "dbf", "prj", "cpg")) {
        check(archive, part);
      }
      ShapefileReader.read(archive, shapes, features);
    } catch (ZipException | EOFException | ProviderNotFoundException e) {
      throw new InputException(
          archive
              + " is not a zip archive, or is cut off or damaged; copy it again, or unzip it and"
              + " give its .shp file");
    }
  }

  private static Path choose(Path archive, FileSystem inside, Optional<String> layer)
      throws IOException {
    List<Path> all;
    try (Stream<Path> paths = Files.walk(inside.getPath("/"))) {
      // macOS adds a hidden file of its own for each one that it packs.
      all =
          paths
              .filter(path -> String.valueOf(path.getFileName()).matches("(?is)[^.].*\\.shp"))
              .sorted()
              .toList();
    }
    if (all.isEmpty()) {
      throw new InputException(
          archive + " holds no shapefile; unzip it, and give the file that you need");
    }
    List<Path> chosen =
        all.stream().filter(path -> layer.map(name(path)::equalsIgnoreCase).orElse(true)).toList();
    if (chosen.size() != 1) {
      throw new InputException(
          archive
              + " holds the shapefiles "
              + UserText.quote(
                  all.stream().map(ZippedShapefile::name).collect(Collectors.joining(", ")))
              + "; unzip it, or choose one, as with "
              + FileProblems.readerKey("layer", UserText.printable(name(all.get(0)))));
    }
    return chosen.get(0);
  }

  private static String name(Path shapes) {
    return String.valueOf(shapes.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Java's zip file system does not compare the checksums itself. */
  private static void check(Path archive, Path part) throws IOException {
    long size = Files.size(part);
    if (size > MAX_BYTES) {
      throw new InputException(
          archive + " holds a file of more than 512 MiB; unzip it, and give its .shp file");
    }
    CRC32 sum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(part), sum)) {
      in.skipNBytes(size);
    }
    if (!Long.valueOf(sum.getValue()).equals(Files.getAttribute(part, "zip:crc"))) {
      throw new ZipException("a checksum differs");
    }
  }
}
