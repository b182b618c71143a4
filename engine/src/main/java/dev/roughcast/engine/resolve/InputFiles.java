package dev.roughcast.engine.resolve;

import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the files that a scenario names, and remembers them so that no output replaces one. */
public final class InputFiles {
  private static final String PATH = "path";
  private static final String FORMAT = "format";

  private final Path folder;
  private final List<Path> paths = new ArrayList<>();
  private final Set<RasterSystem> systems = new CopyOnWriteArraySet<>();

  /** Prepares to find relative paths from a folder. */
  public InputFiles(Path folder) {
    this.folder = folder;
  }

  /** Returns the files named so far. */
  public List<Path> paths() {
    return List.copyOf(paths);
  }

  /** The coordinate reference system that a raster's file states. */
  record RasterSystem(String file, CoordinateSystem system, boolean geographic) {}

  /** Returns the systems of the rasters that have been read so far, in that order. */
  List<RasterSystem> systems() {
    return List.copyOf(systems);
  }

  /**
   * A file and its format.
   *
   * @param written the scenario's value, with an absolute {@link Path}
   * @param systems hears of the system, if the file is read as a raster that has one
   */
  record Input(Path path, Format format, Object written, Consumer<RasterSystem> systems)
      implements DataFile {
    @Override
    public Table table() {
      return read(format::readTable);
    }

    @Override
    public Raster raster() {
      Raster raster = read(format::readRaster);
      raster
          .crs()
          .map(CoordinateSystem::new)
          .ifPresent(
              system ->
                  systems.accept(
                      new RasterSystem(
                          UserText.printable(path.toString()),
                          system,
                          system.geographic(raster.grid()))));
      return raster;
    }

    @Override
    public String wkt() {
      return read(format::readWkt);
    }

    @Override
    public boolean tabular() {
      return format.tabular();
    }

    private interface Reading<T> {
      T from(Path file) throws IOException;
    }

    private <T> T read(Reading<T> reading) {
      try {
        return reading.from(path);
      } catch (IOException e) {
        throw new InputException(path + " cannot be read: " + FileProblems.reason(e));
      }
    }
  }

  /** Reads a path, or a map of {@code path}, an optional {@code format} and the format's keys. */
  Input open(Resolver resolver, Object value, String key) {
    Map<Object, @Nullable Object> options = new LinkedHashMap<>();
    Object name = value;
    if (value instanceof Map<?, ?> map) {
      options.putAll(map);
      name = options.remove(PATH);
    }
    Path path = locate(name, value, key);
    paths.add(path);
    Map<Object, @Nullable Object> written =
        new LinkedHashMap<>(Map.of(PATH, path.toAbsolutePath()));
    written.putAll(options);
    Object format = options.remove(FORMAT);
    options.put("type", format != null ? format : formatOf(resolver, path, key));
    return new Input(
        path,
        resolver.create(Format.KIND, options, key),
        written.size() == 1 ? path.toAbsolutePath() : written,
        systems::add);
  }

  private Path locate(@Nullable Object name, Object value, String key) {
    if (!(name instanceof String || name instanceof Path)) {
      throw Values.mismatch(key, "a path, or a map with the key path", value);
    }
    Path path;
    try {
      path = folder.resolve(name.toString());
    } catch (InvalidPathException e) {
      throw Values.mismatch(
          key,
          "a path that this system can name; for letters beyond ASCII set a UTF-8 locale, as with"
              + " LC_ALL=C.UTF-8",
          name);
    }
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw InputException.at(
          key,
          "names "
              + UserText.printable(path.toString())
              + ", but there is no such file; paths start from the scenario's folder");
    }
    return path;
  }

  private static String formatOf(Resolver resolver, Path path, String key) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    Set<String> known = new TreeSet<>();
    for (Map.Entry<String, Format> format : resolver.installed(Format.KIND).entrySet()) {
      if (format.getValue().inputExtensions().contains(extension)) {
        return format.getKey();
      }
      known.addAll(format.getValue().inputExtensions());
    }
    throw new InputException(
            "no format reads "
                + UserText.quote(name)
                + "; use one of the extensions "
                + String.join(", ", known)
                + ", or name the format, as in {path: ..., format: csv}")
        .under(key);
  }
}
