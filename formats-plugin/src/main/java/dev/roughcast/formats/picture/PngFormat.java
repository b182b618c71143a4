package dev.roughcast.formats.picture;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A picture: the first few samples as lines in 1-D, the first as a map in 2-D or slices in 3-D.
 * Each variable among several has a panel of its own, and a vector is drawn as arrows.
 */
public final class PngFormat implements TiledFormat {
  @Override
  public boolean holdsVariables() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("png");
  }

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public SampleWriter open(Path file, Contents contents) {
    Tile whole = contents.domain().grid().map(Tile::whole).orElse(new Tile(new int[3], new int[3]));
    return new PictureWriter(file, contents).at(whole, contents.layer());
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) {
    return new PictureWriter(file, contents);
  }

  @Override
  public void draw(Path file, Chart chart) throws IOException {
    save(ChartPicture.draw(chart), file);
  }

  static void save(Canvas canvas, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
        ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(canvas.image(), "png", stream);
    }
  }

  /** Provides {@code png}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "png",
          "a picture: lines in 1-D, a map in 2-D, three slices in 3-D; dots for sites and points");
    }

    @Override
    public Format create(Arguments arguments) {
      return new PngFormat();
    }
  }
}
