package dev.roughcast.engine.bind;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.crs.CommonSystem;
import dev.roughcast.engine.crs.StoredFile;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;

/** The data files that a scenario names. They are remembered so that no output replaces one. */
public final class InputFiles {
  private final Set<Path> paths = new CopyOnWriteArraySet<>();
  private final CommonSystem common = new CommonSystem();

  private final Set<String> warnings = new CopyOnWriteArraySet<>();

  private final boolean ofRecord;

  /** Starts with no file. */
  public InputFiles() {
    this(false);
  }

  /** Starts with no file; {@code ofRecord} says whether the scenario is the record of a run. */
  public InputFiles(boolean ofRecord) {
    this.ofRecord = ofRecord;
  }

  /** Returns the files named so far, and those beside them that are read with them. */
  public List<Path> paths() {
    return List.copyOf(paths);
  }

  /** Returns the system that the files are brought into. */
  public CommonSystem common() {
    return common;
  }

  /** Returns what the readers have warned of so far, each after the name of its file. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns a file that its format will read when a component asks. */
  StoredFile open(CheckedValue.InputFile file, Format format, Supplier<Format> asMatrix) {
    if (file.held().isEmpty()) {
      paths.add(file.file());
      format.companions(file.file()).stream().filter(Files::isRegularFile).forEach(paths::add);
    }
    return new Input(file.file(), format, asMatrix, file.written(), this);
  }

  /** Returns the name of the format that reads a file's extension. */
  static String formatOf(Path path, Map<String, Format> formats) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    Set<String> known = new TreeSet<>();
    for (Map.Entry<String, Format> format : formats.entrySet()) {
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
            + ", or name the format, as in {path: ..., format: csv}");
  }

  private record Input(
      Path path, Format format, Supplier<Format> asMatrix, Object written, InputFiles files)
      implements StoredFile {
    @Override
    public Table table() {
      Table table = read(format::readTable);
      table.warnings().forEach(this::warn);
      return table;
    }

    private void warn(String clause) {
      files.warnings.add(UserText.printable(path + ": " + clause));
    }

    @Override
    public Raster raster() {
      Raster raster = read(this::rasterAsRecorded);
      raster.warnings().forEach(this::warn);
      return raster;
    }

    /** Release 0.1.0 took bare columns for a matrix, so that is what its records mean by them. */
    private Raster rasterAsRecorded(Path file) throws IOException {
      try {
        return format.readRaster(file);
      } catch (Layout.Question question) {
        if (!files.ofRecord || question.listsGrid()) {
          throw question;
        }
        return asMatrix
            .get()
            .readRaster(file)
            .warn(
                "its bare columns are read as a matrix, as in the recorded run; state layout:"
                    + " matrix beside its path, or layout: rows if they are x, y and value");
      }
    }

    @Override
    public String wkt() {
      read(format::readOutlineWarnings).forEach(this::warn);
      return read(format::readWkt);
    }

    @Override
    public Optional<String> outlineCrs() {
      return read(format::readCrs);
    }

    @Override
    public boolean tabular() {
      return read(format::tabular);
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
}
