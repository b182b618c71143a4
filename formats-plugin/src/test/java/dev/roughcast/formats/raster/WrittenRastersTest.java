package dev.roughcast.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.numerics.geometry.Nodes;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.testkit.FormatContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every raster format keeps its contract, and reads back what it writes. Other programs check the
 * files in .ci/formats.py.
 */
class WrittenRastersTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();

  @Nested
  class Zarr extends FormatContract {
    Zarr() {
      super(Spec.of("zarr"));
    }
  }

  @Nested
  class Netcdf extends FormatContract {
    Netcdf() {
      super(Spec.of("netcdf"));
    }
  }

  @Nested
  class Vtk extends FormatContract {
    Vtk() {
      super(Spec.of("vtk"));
    }
  }

  @Nested
  class Tiff extends FormatContract {
    Tiff() {
      super(Spec.of("geotiff"));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(2);
    }
  }

  @Nested
  class Esri extends FormatContract {
    Esri() {
      super(Spec.of("esri-ascii"));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(2);
    }

    @Override
    protected int mostSamples() {
      return 1;
    }
  }

  private static double value(double[] place, long sample) {
    return Math.rint(place[0] * 8) / 3 + 1000 * place[1] - 1e5 * place[2] + 1e7 * (double) sample;
  }

  /** A model that is a function of the place, and so is addressable. */
  private static final Model PLACED =
      new Model() {
        @Override
        public Optional<String> whyNotAddressable() {
          return Optional.empty();
        }

        @Override
        public Plan plan(Domain domain) {
          return new BasicPlan(
              Spec.of("formula"),
              Accuracy.of(true),
              new Memory(0, 8 * domain.size()),
              sampling ->
                  index -> layer -> values(new Nodes((Grid) domain, sampling.shift()), index));
        }
      };

  private static double[] values(Domain domain, long sample) {
    double[] place = new double[3];
    return IntStream.range(0, (int) domain.size())
        .mapToDouble(
            n -> {
              domain.locate(n, place);
              return value(place, sample);
            })
        .toArray();
  }

  private static Grid grid(int dimension) {
    return Grid.spaced(
        Arrays.copyOf(new double[] {-3, 7, 1}, dimension),
        Arrays.copyOf(new double[] {0.125, 0.125, 2}, dimension),
        List.of(new int[] {700}, new int[] {530, 270}, new int[] {70, 9, 5}).get(dimension - 1));
  }

  @ParameterizedTest
  @CsvSource({
    "zarr, zarr, 1",
    "zarr, zarr, 2",
    "zarr, zarr, 3",
    "netcdf, nc, 1",
    "netcdf, nc, 2",
    "netcdf, nc, 3",
    "geotiff, tif, 2",
    "esri-ascii, asc, 2",
    "vtk, vtk, 3",
    "npy, npy, 3"
  })
  void readsBackTheLastSampleFromTilesInEitherPrecision(
      String name, String extension, int dimension, @TempDir Path folder) throws IOException {
    Grid grid = grid(dimension);
    int last = name.equals("esri-ascii") ? 0 : 1;
    Path file = folder.resolve("a." + extension);
    Format reader =
        ROUGHCAST.create(
            Format.KIND,
            last == 0
                ? Spec.of(name)
                : name.equals("geotiff")
                    ? Spec.of(name).with("band", 2)
                    : Spec.of(name).with("sample", 1),
            dimension);
    for (boolean single : new boolean[] {false, true}) {
      ROUGHCAST
          .plan(
              Map.of(
                  "model",
                  PLACED,
                  "grid",
                  grid,
                  "samples",
                  last + 1,
                  "precision",
                  single ? "float32" : "float64",
                  "tile",
                  single ? 1000 : dimension == 3 ? 4 : 200))
          .newRun()
          .output(file)
          .start();
      Raster raster = reader.readRaster(file);
      DoubleUnaryOperator stored = x -> single ? (float) x : x;
      assertArrayEquals(
          Arrays.stream(values(grid, last)).map(stored).toArray(),
          Arrays.stream(raster.values()).map(stored).toArray());
      assertArrayEquals(
          values(raster.placed() ? grid : raster.grid(), 0), values(raster.grid(), 0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPictureIsTheSameFromTiles(int dimension, @TempDir Path folder) throws IOException {
    for (int tile : new int[] {4000, 33}) {
      ROUGHCAST
          .plan(Map.of("model", PLACED, "grid", grid(dimension), "seed", 1, "tile", tile))
          .newRun()
          .output(folder.resolve(tile + ".png"))
          .start();
    }
    assertThat(folder.resolve("33.png")).hasSameBinaryContentAs(folder.resolve("4000.png"));
  }

  @ParameterizedTest
  @CsvSource({
    "vtk, a.vtk, a.vtk",
    "zarr, a.zarr, a.zarr/field/.zarray",
    "zarr, a.zarr, a.zarr/field/0.0.0"
  })
  @Tag("study")
  void aDamagedOutputIsReadOrRefusedAndNothingElse(
      String name, String output, String entry, @TempDir Path folder) throws IOException {
    ROUGHCAST
        .plan(
            Map.of(
                "model",
                PLACED,
                "seed",
                1,
                "grid",
                Grid.spaced(new double[2], new double[] {1, 1}, new int[] {5, 3})))
        .newRun()
        .output(folder.resolve(output))
        .start();
    RasterFilesTest.fuzz(
        ROUGHCAST.create(Format.KIND, Spec.of(name), 2),
        folder.resolve(output),
        folder.resolve(entry));
  }
}
