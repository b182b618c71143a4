package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.support.plan.Lazy;
import java.util.function.Consumer;

/** Multiplies values on a grid by the grid's covariance matrix, through the FFT. Thread-safe. */
public final class LatticeProduct {
  private final SampledCovariance covariance;
  private final Grid grid;
  private final Torus torus;
  private final Lazy<Spectrum> spectrum = new Lazy<>();

  /** Prepares the product for a covariance on a grid. */
  public LatticeProduct(SampledCovariance covariance, FourierTransform fourier) {
    this.covariance = covariance;
    grid = covariance.grid();
    torus = Torus.atLeast(fourier, Embedding.lengths(this.covariance, grid, 1));
  }

  /** Returns the memory of the product and of each workspace. */
  public Memory memory() {
    return new Memory(torus.spectrumBytes(), torus.workspaceBytes(torus.length(0)));
  }

  /** Returns a function, for one thread, that replaces values by their product. */
  public Consumer<double[]> inPlace(Workers workers) {
    Spectrum factors =
        spectrum.get(() -> Spectrum.of(torus, Embedding.periodise(covariance, grid, torus), true));
    Workspace workspace = torus.workspace(workers, torus.length(0));
    Crop crop = Crop.of(new int[3], grid);
    int width = grid.points(0);
    return values -> {
      workspace.clear();
      for (int row = 0; row < values.length / width; row++) {
        System.arraycopy(
            values,
            row * width,
            workspace.row(0, row % grid.points(1), row / grid.points(1)),
            0,
            width);
      }
      workspace.filter((worker, strip) -> factors.multiply(strip), crop);
      workspace.copyOut(0, crop, values);
    };
  }
}
