package dev.roughcast.engine.output;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.support.crs.Crs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Writes an estimate's chart: as a picture or, in a format that draws none, its map as a raster.
 */
public final class ChartFile {
  private ChartFile() {}

  /**
   * Stages one file, with any sidecars.
   *
   * @param crs that of the data, for a map that states none
   * @param warnings takes what the format has to say
   */
  public static void stage(
      StagedFiles staged,
      Path target,
      Format format,
      Optional<Chart> chart,
      Optional<String> crs,
      Consumer<String> warnings) {
    Path temporary = staged.stage(target);
    OutputFiles.writing(
        target,
        () -> {
          Chart shown = chart.orElseThrow(() -> new InputException("there is no picture of this"));
          try {
            format.draw(temporary, shown);
          } catch (InputException drawsNone) {
            Raster map = shown.map().orElseThrow(() -> drawsNone);
            Contents contents =
                new MapContents(
                    map.grid(),
                    shown.title(),
                    map.crs().or(() -> crs),
                    Arrays.stream(map.values()).anyMatch(Double::isNaN),
                    warnings);
            try (SampleWriter writer = format.open(temporary, contents)) {
              writer.write(0, layer -> map.values());
              writer.finish();
            }
            format.sidecars(target, contents).forEach(staged::stageSidecar);
          }
          return temporary;
        });
  }

  private record MapContents(
      Domain domain, String title, Optional<String> crs, boolean masked, Consumer<String> warnings)
      implements Contents {
    @Override
    public long samples() {
      return 1;
    }

    @Override
    public String layer() {
      return Layers.FIELD;
    }

    @Override
    public void warn(String message) {
      warnings.accept(message);
    }

    @Override
    public boolean geographic() {
      return Crs.of(this).filter(Crs::geographic).isPresent();
    }
  }
}
