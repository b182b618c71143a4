package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.modulation.CellMean;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where cells are likely to do worst and where the field is largest, by measures that are
 * cheap enough to take nearly everywhere: how sharply the noise's variance bends, and how narrow a
 * varying kernel is.
 */
final class LikelyWorstPlaces {
  /**
   * The places at which the variance is looked at, and those for a kernel, which costs thirty times
   * more.
   */
  private static final int VARIANCE_PLACES = 1 << 18;

  private static final int KERNEL_PLACES = 1 << 13;

  /** The places or blocks in which a formula's limits are asked for a peak, which is as costly. */
  private static final int WARY_PLACES = 1 << 13;

  /** A kernel is looked at on radii that shrink by the root of 2, down to 1/2000 of its support. */
  private static final int RADII = 23;

  /**
   * The places that are kept for their roughness, where the error may peak, and for their size,
   * where the variance may.
   */
  private static final int ROUGHEST = 6;

  private static final int LARGEST = 2;

  /** A box's side in half-widths. Above 2 the boxes overlap, so that a jump between two is seen. */
  private static final double BOX_SIDE = 2.1;

  /** A slope counts for less than a bend, since a cell's mean follows it better. */
  private static final double SLOPE_WEIGHT = 0.25;

  /** The first radius is the support over this, so that a kernel that ends in a jump is seen. */
  private static final double JUST_INSIDE = 1.01;

  private record Score(double[] place, double roughness, double size) {}

  private final ProbePlaces places;
  private final KernelNorm norm;
  private final Modulation modulation;
  private final int dimension;

  LikelyWorstPlaces(ProbePlaces places, KernelNorm norm, Modulation modulation) {
    this.places = places;
    this.norm = norm;
    this.modulation = modulation;
    dimension = places.domain().dimension();
  }

  List<double[]> find() {
    List<double[]> found = new ArrayList<>();
    if (modulation.varies()) {
      found.addAll(ofVariance(WARY_PLACES, modulation.variances(true)));
    }
    if (modulation.varies() && places.domain().size() > WARY_PLACES) {
      found.addAll(ofVariance(VARIANCE_PLACES, modulation.variances(false)));
    }
    if (norm.local()) {
      found.addAll(best(places.spread(KERNEL_PLACES).stream().map(this::ofKernel).toList()));
    }
    return found;
  }

  private List<double[]> ofVariance(int most, CellMean variance) {
    return places
        .geometry()
        .lattice()
        .map(grid -> ofVariance(grid, most, variance))
        .orElseGet(() -> best(scores(places.spread(most), norm.width(), variance)));
  }

  /** Cuts a large grid into blocks, and halves the best of them down to a node. */
  private List<double[]> ofVariance(Grid grid, int most, CellMean variance) {
    double stride = 1;
    while (blocks(grid, stride).size() > most) {
      stride *= 2;
    }
    Grid blocks = blocks(grid, stride);
    double[] half =
        IntStream.range(0, 3)
            .mapToDouble(axis -> axis < dimension ? blocks.spacing(axis) / 2 : 0)
            .toArray();

    List<double[]> found = new ArrayList<>();
    for (double[] centre :
        best(scores(new ProbePlaces(Geometry.of(blocks)).spread(most), half, variance))) {
      NoiseCell block = new NoiseCell(centre, NoiseCell.edges(blocks));
      for (double left = stride; left > 1; left /= 2) {
        block =
            Arrays.stream(block.halves())
                .max(Comparator.comparingDouble(own -> score(variance, own).roughness))
                .orElseThrow();
      }
      found.add(places.geometry().nearestPlace(block.centre(), List.of()));
    }
    return found;
  }

  private static Grid blocks(Grid grid, double stride) {
    int dimension = grid.dimension();
    double[] nodes =
        IntStream.range(0, dimension)
            .mapToDouble(axis -> Math.min(stride, grid.points(axis)))
            .toArray();
    return Grid.spaced(
        IntStream.range(0, dimension)
            .mapToDouble(
                axis -> grid.coordinate(axis, 0) + (nodes[axis] - 1) / 2 * grid.spacing(axis))
            .toArray(),
        IntStream.range(0, dimension)
            .mapToDouble(axis -> nodes[axis] * grid.spacing(axis))
            .toArray(),
        IntStream.range(0, dimension)
            .map(axis -> (int) Math.ceil(grid.points(axis) / stride))
            .toArray());
  }

  private List<Score> scores(List<double[]> centres, double[] half, CellMean variance) {

    double[][] edges =
        NoiseCell.edges(Arrays.stream(half).map(length -> BOX_SIDE * length).toArray());

    return centres.stream().map(centre -> score(variance, new NoiseCell(centre, edges))).toList();
  }

  private static Score score(CellMean variance, NoiseCell box) {
    CellMean.Look look = variance.look(box);
    return new Score(box.centre(), look.bend() + look.range() * SLOPE_WEIGHT, look.mean());
  }

  /** Sums the kernel's square, and that of its slope, along rays. */
  private Score ofKernel(double[] place) {
    SpatialFunction f = norm.at(place);
    double roughness = 0;
    double size = 0;
    for (int ray = 0; ray < (dimension == 1 ? 2 : 8); ray++) {
      double[] direction = direction(ray);
      double radius = norm.reach(0)[0];
      double outer = 0;
      for (int step = 0; step < RADII; step++) {
        radius /= step == 0 ? JUST_INSIDE : Math.sqrt(2);
        double x = radius * direction[0];
        double y = radius * direction[1];
        double z = radius * direction[2];
        double value =
            f.at(x, y, z) * modulation.strength(2, place[0] - x, place[1] - y, place[2] - z);
        double volume = Math.pow(radius, dimension);
        roughness += (value - outer) * (value - outer) * volume / radius / radius;
        size += value * value * volume;
        outer = value;
      }
    }
    return new Score(place, roughness, size);
  }

  /** Returns one of eight directions around the place, which in a volume rise and fall in turn. */
  private double[] direction(int ray) {
    double angle = Math.PI * ray / 4;
    double rise = dimension == 3 ? 0.6 * (1 - 2 * (ray % 2)) : 0;
    double flat = Math.sqrt(1 - rise * rise);
    return dimension == 1
        ? new double[] {1 - 2 * ray, 0, 0}
        : new double[] {flat * Math.cos(angle), flat * Math.sin(angle), rise};
  }

  private List<double[]> best(List<Score> scores) {
    return Stream.concat(
            apart(scores, Score::size, LARGEST), apart(scores, Score::roughness, ROUGHEST))
        .toList();
  }

  /** Takes the highest scores that are a kernel's width from each other. */
  private Stream<double[]> apart(List<Score> scores, ToDoubleFunction<Score> measure, int count) {
    double[] width = norm.width();
    List<double[]> taken = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      Score best = null;
      for (Score score : scores) {
        if ((best == null || measure.applyAsDouble(score) > measure.applyAsDouble(best))
            && taken.stream()
                .noneMatch(
                    other ->
                        IntStream.range(0, 3)
                            .allMatch(
                                axis ->
                                    Math.abs(other[axis] - score.place[axis]) <= width[axis]))) {
          best = score;
        }
      }
      if (best != null) {
        taken.add(best.place);
      }
    }
    return taken.stream();
  }
}
