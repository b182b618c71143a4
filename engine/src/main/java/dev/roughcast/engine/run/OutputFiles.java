package dev.roughcast.engine.run;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The open data files and pictures of one run. */
public final class OutputFiles implements AutoCloseable {
  private final Collection<Format> formats;
  private final StagedFiles staged;
  private final Set<SampleWriter> summaries = new HashSet<>();
  private final Map<Path, SampleWriter> writers = new LinkedHashMap<>();

  /**
   * What one file holds.
   *
   * @param domain the places
   * @param samples the number of samples
   * @param layer the layer
   * @param title a caption
   * @param summary whether the layer is one across samples
   * @param marks a pattern's marks
   * @param raster the grid of a pattern's intensity
   * @param warnings receives what the format warns of
   */
  public record FileContents(
      Domain domain,
      long samples,
      String layer,
      String title,
      boolean summary,
      List<String> marks,
      Optional<Grid> raster,
      Consumer<String> warnings)
      implements Contents {
    @Override
    public void warn(String message) {
      warnings.accept(message);
    }
  }

  /** Prepares to write these formats through a stage. */
  public OutputFiles(Collection<Format> formats, StagedFiles staged) {
    this.formats = formats;
    this.staged = staged;
  }

  /** Opens a file in the format that its extension picks. */
  public void open(Path target, Contents contents) {
    Format format = formatOf(target);
    Path temporary = staged.stage(target);
    try {
      SampleWriter writer = format.open(temporary, contents);
      writers.put(target, writer);
      if (contents.summary()) {
        summaries.add(writer);
      }
    } catch (InputException e) {
      throw new InputException("cannot write " + target + ": " + e.getMessage());
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Writes a chart in the format that its extension picks. */
  public void draw(Path target, Chart chart) {
    Format format = formatOf(target);
    Path temporary = staged.stage(target);
    try {
      format.draw(temporary, chart);
    } catch (InputException e) {
      throw new InputException("cannot write " + target + ": " + e.getMessage());
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private Format formatOf(Path target) {
    String name = String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    List<Format> matches =
        formats.stream().filter(f -> f.extensions().contains(extension)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    List<String> known = formats.stream().flatMap(f -> f.extensions().stream()).sorted().toList();
    String problem =
        matches.isEmpty()
            ? Words.unknown("format for the extension", extension, known, "Installed")
            : "several installed formats claim its extension; remove one plugin";
    throw new InputException("cannot write " + target + ": " + problem);
  }

  /** Hands a sample to every file of samples. */
  public void write(long index, Sample sample) {
    each(
        writer -> {
          if (!summaries.contains(writer)) {
            writer.write(index, sample);
          }
        });
  }

  /** Writes the layers across samples, and completes and closes every file. */
  public void finish(Sample across) {
    each(
        writer -> {
          if (summaries.contains(writer)) {
            writer.write(0, across);
          }
        });
    each(SampleWriter::finish);
    each(SampleWriter::close);
    writers.clear();
  }

  @Override
  public void close() {
    for (SampleWriter writer : writers.values()) {
      try {
        writer.close();
      } catch (IOException unwanted) {
        // The run has failed and the file is about to be removed; the first failure is reported.
      }
    }
  }

  /** Returns the exception for a file that could not be written to the end. */
  public static UncheckedIOException failure(Path target, IOException cause) {
    return new UncheckedIOException("cannot write " + target + ": " + Words.reason(cause), cause);
  }

  private interface Step {
    void on(SampleWriter writer) throws IOException;
  }

  private void each(Step step) {
    writers.forEach(
        (target, writer) -> {
          try {
            step.on(writer);
          } catch (IOException e) {
            throw failure(target, e);
          }
        });
  }
}
