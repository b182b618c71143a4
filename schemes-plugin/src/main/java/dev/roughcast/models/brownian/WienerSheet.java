package dev.roughcast.models.brownian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.CumulativeSums;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.circulant.Embedding;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fractional Wiener sheet, equation (15) of Kroese and Botev with a Hurst index per axis, and
 * the two ways to pin the ordinary one. Lengths are measured from the domain's lower corner.
 */
public record WienerSheet(double[] hurst, Pinning pinning, Context context) implements Model {
  private static final Parameter<double[]> HURST =
      Parameter.numbers("hurst", "the Hurst index, one number or one per axis")
          .above(0)
          .below(1)
          .orElse(0.5);

  /** Where a sheet is 0, besides its lower faces. */
  enum Pinning {
    NOWHERE,
    FAR_CORNER,
    FAR_FACES
  }

  /** Returns a free sheet with one Hurst index. */
  static WienerSheet of(double hurst, Context context) {
    return new WienerSheet(new double[] {hurst, hurst, hurst}, Pinning.NOWHERE, context);
  }

  private double covariance(double[] s, double[] t, double[] lengths) {
    double product = 1;
    double corner = 1;
    for (int axis = 0; axis < s.length; axis++) {
      double a = 2 * hurst[axis];
      double pinned = lengths[axis] > 0 ? s[axis] * t[axis] / lengths[axis] : 0;
      product *=
          (Math.pow(s[axis], a) + Math.pow(t[axis], a) - Math.pow(Math.abs(s[axis] - t[axis]), a))
                  / 2
              - (pinning == Pinning.FAR_FACES ? pinned : 0);
      corner *= pinned;
    }
    return product - (pinning == Pinning.FAR_CORNER ? corner : 0);
  }

  @Override
  public Plan plan(Domain domain) {
    Geometry geometry = Geometry.of(domain);
    if (geometry.lattice().isPresent()) {
      return onGrid(geometry.lattice().get());
    }
    Places corners = geometry.corners();
    double[] origin = corners.place(0);
    double[] lengths = new double[3];
    Arrays.setAll(lengths, corners::extent);
    return CholeskyFallback.plan((s, t) -> covariance(s, t, lengths), domain, origin, context);
  }

  private Plan onGrid(Grid grid) {
    CumulativeSums sums = new CumulativeSums(grid);
    Grid cells = sums.cells();
    boolean white = Arrays.stream(hurst, 0, grid.dimension()).allMatch(h -> h == 0.5);
    Optional<Embedding> embedding =
        white ? Optional.empty() : Optional.of(FractionalNoise.embed(hurst, cells, context));
    double scale =
        IntStream.range(0, grid.dimension())
            .mapToDouble(axis -> Math.pow(grid.spacing(axis), hurst[axis]))
            .reduce(1, (a, b) -> a * b);

    Accuracy accuracy = accuracy(grid, embedding.map(Embedding::clipped).orElse(0.0));
    Memory memory =
        embedding
            .map(Embedding::memory)
            .orElse(new Memory(0, 8 * cells.size()))
            .plus(new Memory(0, 8 * grid.size()));
    return new BasicPlan(
        Spec.of(white ? "increments" : "circulant"),
        accuracy,
        memory,
        sampling -> {
          Sampler increments =
              embedding.isPresent()
                  ? embedding.get().sampler(sampling)
                  : whiteNoise(sampling.stream("increments"), (int) cells.size());
          double[] values = new double[(int) grid.size()];
          return sample -> {
            sums.fill(increments.draw(sample).field(), scale, values);
            pin(grid, values);
            return layer -> values;
          };
        });
  }

  /** Reports the variance at the far corner, or at the centre if the sheet is pinned. */
  private Accuracy accuracy(Grid grid, double error) {
    double[] lengths = new double[grid.dimension()];
    double[] place = new double[lengths.length];
    int index = 0;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      int node = pinning == Pinning.NOWHERE ? grid.points(axis) - 1 : grid.points(axis) / 2;
      lengths[axis] = (grid.points(axis) - 1) * grid.spacing(axis);
      place[axis] = node * grid.spacing(axis);
      index = index * grid.points(axis) + node;
    }
    return GaussianReport.exactAt(
        grid, index, covariance(place, place, lengths), ErrorFigure.exact(error));
  }

  private static Sampler whiteNoise(RandomStream random, int size) {
    double[] values = new double[size];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(values, size);
      return layer -> values;
    };
  }

  /** Takes off the regression on the far corner, or on each far face in turn. */
  private void pin(Grid grid, double[] values) {
    double corner = values[values.length - 1];
    for (int i = 0; pinning == Pinning.FAR_CORNER && i < values.length; i++) {
      int row = i / grid.points(0);
      values[i] -=
          corner
              * share(grid, 0, i % grid.points(0))
              * share(grid, 1, row % grid.points(1))
              * share(grid, 2, row / grid.points(1));
    }
    int stride = 1;
    for (int axis = 0; pinning == Pinning.FAR_FACES && axis < grid.dimension(); axis++) {
      int points = grid.points(axis);
      for (int i = 0; i < values.length; i++) {
        int node = i / stride % points;
        values[i] -= share(grid, axis, node) * values[i + (points - 1 - node) * stride];
      }
      stride *= points;
    }
  }

  private static double share(Grid grid, int axis, int node) {
    return grid.points(axis) == 1 ? 1 : node / (grid.points(axis) - 1.0);
  }

  /** Provides {@code fractional-sheet}. */
  public static final class Fractional extends Provider<Model> {
    /** Declares the provider. */
    public Fractional() {
      super(
          KIND,
          "fractional-sheet",
          "covariance: the product over the axes of (s^2H + t^2H - |s-t|^2H) / 2",
          HURST);
    }

    @Override
    public String details() {
      return "Lengths are measured from the domain's lower corner, and the field is 0 on the"
          + " faces\n"
          + "through it. Hurst 0.5 is the Wiener sheet. Source: Kroese and Botev, section"
          + " 4.3.";
    }

    @Override
    public Model create(Arguments arguments) {
      double[] given = arguments.get(HURST);
      int dimension = arguments.context().dimension();
      if (given.length != 1 && given.length != dimension) {
        throw InputException.at(
            HURST.name(),
            "must be one number, or one per axis (" + dimension + "); got " + given.length);
      }
      return new WienerSheet(
          IntStream.range(0, 3)
              .mapToDouble(axis -> given[Math.min(axis, given.length - 1)])
              .toArray(),
          Pinning.NOWHERE,
          arguments.context());
    }
  }

  /** Provides {@code wiener-pillow}. */
  public static final class Pillow extends Provider<Model> {
    /** Declares the provider. */
    public Pillow() {
      super(
          KIND,
          "wiener-pillow",
          "a Wiener sheet that is 0 on every face: the product of min(s, t) - s t / length");
    }

    @Override
    public Model create(Arguments arguments) {
      return new WienerSheet(new double[] {0.5, 0.5, 0.5}, Pinning.FAR_FACES, arguments.context());
    }
  }

  /** Provides {@code wiener-bridge}. */
  public static final class Bridge extends Provider<Model> {
    /** Declares the provider. */
    public Bridge() {
      super(
          KIND,
          "wiener-bridge",
          "a Wiener sheet that is 0 at the far corner; in 1-D, the Brownian bridge");
    }

    @Override
    public Model create(Arguments arguments) {
      return new WienerSheet(new double[] {0.5, 0.5, 0.5}, Pinning.FAR_CORNER, arguments.context());
    }
  }
}
