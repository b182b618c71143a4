package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.support.table.RasterKeys;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sigma from a file: the value of the nearest pixel, at every time. */
public record RasterVolatility(Pixels pixels, boolean addressable, boolean onSphere)
    implements VolatilityField {

  @Override
  public VolatilityPlan plan(Grid cells) {
    String note =
        "Sigma is a raster of " + pixels.extent() + "; its edge values go on beyond them.";
    if (addressable) {
      return new AddressableVolatilityPlan(cells, this::on, Optional.of(note));
    }
    if (IntStream.range(0, pixels.grid().dimension()).anyMatch(axis -> missesMiddle(cells, axis))) {
      throw new InputException(
          "the raster's "
              + pixels.extent()
              + " miss the middle of the domain; place it with min and spacing");
    }
    return FixedVolatilityPlan.of(on(cells)).noting(note);
  }

  /**
   * The cells may be far coarser than the domain, whose middle is then known only to within one.
   */
  private boolean missesMiddle(Grid cells, int axis) {
    Grid own = pixels.grid();
    double middle =
        (cells.coordinate(axis, 0) + cells.coordinate(axis, cells.points(axis) - 1)) / 2;
    double slack = (own.spacing(axis) + cells.spacing(axis)) / 2;
    return middle < own.coordinate(axis, 0) - slack
        || middle > own.coordinate(axis, own.points(axis) - 1) + slack;
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  @Override
  public Optional<Formula> fixed() {
    return Optional.of(onSphere ? pixels::onSphere : pixels::at);
  }

  private double[] on(Domain cells) {
    double[] place = new double[3];
    double[] sigma = new double[Math.toIntExact(cells.size())];
    for (int i = 0; i < sigma.length; i++) {
      cells.locate(i, place);
      sigma[i] = pixels.at(place);
    }
    return sigma;
  }

  /** Provides {@code raster}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "raster",
          "the volatility sigma from a raster file, whose edge values continue beyond it",
          RasterKeys.parameters());
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new RasterVolatility(
          Pixels.of(RasterKeys.read(arguments)),
          arguments.context().addressable(),
          arguments.context().axes().sphere().isPresent());
    }
  }
}
