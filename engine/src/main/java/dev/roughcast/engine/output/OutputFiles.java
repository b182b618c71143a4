package dev.roughcast.engine.output;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;

/** The open outputs of one run. They may be written from several threads if the run is in tiles. */
public final class OutputFiles implements AutoCloseable {
  /** Stands for all of a domain, for the writers that take samples whole. */
  public static final Tile WHOLE = new Tile(new int[3], new int[3]);

  private record Output(String name, boolean summary, Function<Tile, SampleWriter> at) {}

  private final List<Output> outputs = new ArrayList<>();
  private final boolean tiled;

  /** Prepares for outputs that take tiles, or else whole samples. */
  public OutputFiles(boolean tiled) {
    this.tiled = tiled;
  }

  /** A step that may fail on the disk. */
  public interface Step<T> {
    /** Takes the step. */
    T take() throws IOException;
  }

  /** Takes a step, and names the output in any failure. */
  public static <T> T writing(Object target, Step<T> step) {
    try {
      return step.take();
    } catch (InputException e) {
      throw new InputException("cannot write " + target + ": " + e.getMessage());
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      throw new UncheckedIOException("cannot write " + target + ": " + FileProblems.reason(e), e);
    }
  }

  /** Returns the format that an output's extension picks. */
  public static Format formatOf(Collection<Format> formats, Object target) {
    String extension =
        target
            .toString()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("(?s)^(?:.*\\.([^./\\\\]*)/*|.*)$", "$1");
    List<Format> matches =
        formats.stream().filter(f -> f.extensions().contains(extension)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    List<String> known = formats.stream().flatMap(f -> f.extensions().stream()).sorted().toList();
    throw new InputException(
        "cannot write "
            + target
            + ": "
            + (matches.isEmpty()
                ? Spelling.unknown("format for the extension", extension, known, "Installed")
                : "several installed formats claim its extension; remove one plugin"));
  }

  /** Opens a file under its temporary name. */
  public void open(Path target, Format format, Path temporary, Contents contents) {
    outputs.add(
        writing(
            target,
            () -> {
              if (!tiled) {
                SampleWriter writer = format.open(temporary, contents);
                return new Output(target.toString(), contents.summary(), tile -> writer);
              }
              if (format instanceof TiledFormat capable) {
                return output(
                    target.toString(),
                    capable.openTiles(temporary, contents.domain().grid().orElseThrow(), contents),
                    contents);
              }
              throw new InputException(
                  "this field is made in tiles, which that format cannot take; write .zarr, .npy,"
                      + " .nc or .tif");
            }));
  }

  /** Opens a store. */
  public void open(String name, StoreFormat format, Store store, Contents contents) {
    outputs.add(
        writing(
            name,
            () -> {
              Grid grid =
                  contents
                      .domain()
                      .grid()
                      .orElseThrow(
                          () ->
                              new InputException(
                                  "this format holds a field on a grid; write .csv"));
              return output(name, format.openStore(store, grid, contents), contents);
            }));
  }

  private Output output(String name, TileWriter writer, Contents contents) {
    return new Output(
        name,
        contents.summary(),
        tile ->
            writer.at(
                tiled ? tile : Tile.whole(contents.domain().grid().orElseThrow()),
                contents.layer()));
  }

  /** Returns whether some output lacks a tile of a sample. */
  public boolean wants(long index, Tile tile) {
    return wants(false, index, tile);
  }

  /** Returns whether some layer across samples lacks a tile. */
  public boolean wantsSummaries(Tile tile) {
    return wants(true, 0, tile);
  }

  private boolean wants(boolean summary, long index, Tile tile) {
    return outputs.stream()
        .anyMatch(
            output ->
                output.summary == summary
                    && writing(output.name, () -> output.at.apply(tile).wants(index)));
  }

  /** Hands a tile of a sample to every output of samples. */
  public void write(long index, Tile tile, Sample sample) {
    each(output -> !output.summary, tile, writer -> writer.write(index, sample));
  }

  /** Hands over a tile of the layers across samples, at a step that is 0 with no time axis. */
  public void writeSummaries(int step, Tile tile, Sample across) {
    each(Output::summary, tile, writer -> writer.write(step, across));
  }

  /** Completes and closes every output. */
  public void finish() {
    each(output -> true, WHOLE, SampleWriter::finish);
    each(output -> true, WHOLE, SampleWriter::close);
    outputs.clear();
  }

  @Override
  public void close() {
    for (Output output : outputs) {
      try {
        output.at.apply(WHOLE).close();
      } catch (IOException unwanted) {
        // The run has failed and the file is about to be removed; the first failure is reported.
      }
    }
  }

  private interface Use {
    void of(SampleWriter writer) throws IOException;
  }

  private void each(Predicate<Output> which, Tile tile, Use use) {
    outputs.stream()
        .filter(which)
        .forEach(
            output ->
                writing(
                    output.name,
                    () -> {
                      use.of(output.at.apply(tile));
                      return output;
                    }));
  }
}
