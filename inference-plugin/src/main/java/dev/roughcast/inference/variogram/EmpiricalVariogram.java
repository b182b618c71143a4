package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.fourier.LagSums;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matheron's classical semivariance in bins (low, high] of the distance, for each of some
 * directions.
 */
public final class EmpiricalVariogram {
  static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance between pairs that is used; left out, a third of the data's"
                  + " diagonal")
          .above(0)
          .optional();
  static final Parameter<Long> BINS =
      Parameter.integer(
              "bins",
              "the number of distance classes; left out, 15, or on a grid one per cell up to 100")
          .atLeast(1)
          .atMost(2000)
          .optional();

  /** The number of distance classes of scattered data, which is gstat's. */
  static final int USUAL_BINS = 15;

  /**
   * A grid has a class for each cell up to this many, beyond which a table and a plot gain nothing.
   */
  private static final int MOST_GRID_BINS = 100;

  /** One distance class that has pairs. */
  public record Bin(
      Sector sector, double pairs, double distance, double semivariance, List<Wedge> wedges) {
    /** Returns a model's semivariance at a distance, over the directions that the pairs have. */
    public double of(Covariance model, double length, int dimension) {
      double[] lag = new double[dimension];
      double sum = model.value(lag);
      for (Wedge wedge : directions(isIsotropic(model))) {
        Arrays.setAll(lag, axis -> length * wedge.unit[axis]);
        sum -= wedge.share * model.value(lag);
      }
      return sum;
    }

    /** Returns the directions over which a model is averaged: one, if it is isotropic. */
    public List<Wedge> directions(boolean isotropic) {
      return isotropic ? List.of(new Wedge(1, new double[] {1, 0, 0})) : wedges;
    }
  }

  /** A share of a bin's pairs, and their mean direction on three axes. */
  public record Wedge(double share, double[] unit) {}

  private final List<DistanceClasses> classes;
  private final List<String> notes = new ArrayList<>();

  /** Measures the directions that the keys state, or else all pairs together. */
  EmpiricalVariogram(ObservedField data, Arguments keys) {
    this(data, keys, Directions.POOLED);
  }

  /** Measures the directions that the keys state, or else some others. */
  EmpiricalVariogram(ObservedField data, Arguments keys, Directions otherwise) {
    this(data, keys, otherwise, false);
    if (data.lattice().isPresent() && data.axes().plain()) {
      onGrid(data.grid(), data, keys.context());
    } else {
      atSites(data);
    }
  }

  /** Measures any statistic of pairs, in the classes that suit some other data. */
  EmpiricalVariogram(
      ObservedField extent, Arguments keys, Directions otherwise, ScatteredPairs pairs) {
    this(extent, keys, otherwise, true);
    fill(pairs);
  }

  private EmpiricalVariogram(
      ObservedField data, Arguments keys, Directions otherwise, boolean signed) {
    if (!(diameter(data) > 0)) {
      throw new InputException("the data all lie at one place; check the coordinates' columns");
    }
    classes =
        Directions.read(keys, data.domain().dimension(), otherwise)
            .sectors(keys, data.corners())
            .stream()
            .map(sector -> classes(sector, data, keys, signed))
            .toList();
    if (directions() == 0
        && (keys.find(Directions.ANGLE_TOLERANCE).isPresent()
            || keys.find(Directions.BANDWIDTH).isPresent())) {
      notes.add(
          "All pairs are pooled, so --angle-tolerance and --bandwidth have no effect; give"
              + " --directions too.");
    }
  }

  private static double diameter(ObservedField data) {
    return data.axes().plain() ? Geometry.of(data.domain()).diameter() : data.observed().diameter();
  }

  /** Measures the pairs that lie in the same borehole, given the number of each datum's hole. */
  EmpiricalVariogram(ObservedField data, Arguments keys, int[] holes) {
    Collection<List<Integer>> members =
        present(data).boxed().collect(Collectors.groupingBy(i -> holes[i])).values();
    List<ObservedField> each =
        members.stream()
            .map(
                hole ->
                    new ObservedField(
                        Places.of(data.domain(), hole.stream().mapToInt(i -> i).toArray()).sites(),
                        hole.stream().mapToDouble(i -> data.values()[i]).toArray()))
            .toList();
    double longest =
        each.stream().mapToDouble(hole -> Geometry.of(hole.domain()).diameter()).max().orElse(0);
    if (!(longest > 0)) {
      throw new InputException(
          "no hole has values at two different places; check the column of the holes, and name the"
              + " depth with --z");
    }
    classes =
        List.of(
            new DistanceClasses(
                Sector.pooled(data.domain().dimension()),
                keys.find(MAX_DISTANCE).orElse(longest / 2),
                keys.find(BINS).map(Long::intValue).orElse(USUAL_BINS),
                false));
    each.forEach(this::atSites);
    notes.add(
        "Only pairs within one hole are used, in each of the "
            + NumberText.count(each.size(), "hole")
            + ".");
  }

  /**
   * In 3-D a direction has classes of its own, since data often reach much further one way than
   * another.
   */
  private static DistanceClasses classes(
      Sector sector, ObservedField data, Arguments keys, boolean signed) {
    int dimension = data.domain().dimension();
    Geometry geometry = Geometry.of(data.domain());
    boolean own = dimension == 3 && !sector.isPooled();
    double chord = own ? Directions.chord(geometry.corners(), sector.axis()) : 0;
    double longest = chord > 0 ? chord : Double.POSITIVE_INFINITY;
    double reach =
        keys.find(MAX_DISTANCE)
            .map(stated -> Math.min(stated, longest))
            .orElse(Math.min(diameter(data) / 3, longest / 2));
    double step =
        IntStream.range(0, dimension)
                .filter(axis -> !own || sector.axis()[axis] != 0)
                .mapToDouble(geometry::step)
                .max()
                .orElseThrow()
            * new ObservedPlaces(geometry.corners(), data.axes()).unitLength();
    double usual = step > 0 ? Math.min(MOST_GRID_BINS, reach / step) : USUAL_BINS;
    // Cells narrow towards the poles, so even a coarse raster's distances fill the usual classes.
    int fewest = data.axes().sphere().isPresent() ? USUAL_BINS : 1;
    return new DistanceClasses(
        sector,
        reach,
        keys.find(BINS).map(Long::intValue).orElse((int) Math.max(fewest, usual)),
        signed);
  }

  private static IntStream present(ObservedField data) {
    return IntStream.range(0, data.values().length).filter(i -> !Double.isNaN(data.values()[i]));
  }

  /**
   * Directions of a like reach are measured together, so that a short one keeps all of its few
   * pairs.
   */
  private void fill(ScatteredPairs pairs) {
    int fewest = pairs.size();
    for (List<DistanceClasses> alike :
        classes.stream()
            .collect(Collectors.groupingBy(sums -> Math.getExponent(maxDistance() / sums.reach())))
            .values()) {
      fewest = Math.min(fewest, pairs.fill(alike));
    }
    if (fewest < pairs.size()) {
      notes.add(
          "To save time, the variogram uses the pairs among "
              + fewest
              + " of the "
              + pairs.size()
              + " data, picked at random. A shorter --max-distance uses more of them.");
    }
  }

  private void atSites(ObservedField data) {
    fill(ScatteredPairs.squaredDifferences(data.observed(), data.present().toArray()));
  }

  /** The squared difference is the two squares, less twice the product. */
  private void onGrid(Grid grid, ObservedField data, Context context) {
    double[] values = data.values();
    double mean = data.mean();
    double variance = Math.max(data.variance(), 1e-280);
    double scale = 1 / Math.sqrt(variance);
    IntToDoubleFunction standard = i -> Double.isNaN(values[i]) ? 0 : (values[i] - mean) * scale;
    LagSums sums = new LagSums(grid, maxDistance(), context);
    sums.visit(
        i -> standard.applyAsDouble(i) * standard.applyAsDouble(i),
        i -> Double.isNaN(values[i]) ? 0 : 1,
        (i, j, k, mixed, second) ->
            add(
                i * grid.spacing(0),
                j * grid.spacing(1),
                k * grid.spacing(2),
                Math.rint(second),
                variance * mixed));
    sums.visit(
        i -> 0,
        standard,
        (i, j, k, mixed, second) ->
            add(
                i * grid.spacing(0),
                j * grid.spacing(1),
                k * grid.spacing(2),
                0,
                -2 * variance * second));
  }

  private void add(double x, double y, double z, double number, double sum) {
    double distance = Math.sqrt(x * x + y * y + z * z);
    for (DistanceClasses sums : classes) {
      sums.add(x, y, z, distance, number, sum);
    }
  }

  /** Returns the largest distance that any direction uses. */
  public double maxDistance() {
    return classes.stream().mapToDouble(DistanceClasses::reach).max().orElseThrow();
  }

  /** Returns the number of directions, which is 0 if all pairs are pooled. */
  public int directions() {
    return classes.get(0).sector().isPooled() ? 0 : classes.size();
  }

  /** Returns the classes of each direction. */
  List<DistanceClasses> classes() {
    return classes;
  }

  /** Returns sentences on which pairs were used. */
  List<String> notes() {
    return Stream.concat(notes.stream(), classes.get(0).repeatsNote().stream()).toList();
  }

  /** Returns the classes that have pairs, or refuses if none has. */
  public List<Bin> bins() {
    List<Bin> bins = classes.stream().flatMap(DistanceClasses::bins).toList();
    if (bins.isEmpty()) {
      throw InputException.at(
          MAX_DISTANCE.name(),
          "of "
              + NumberText.number(maxDistance())
              + " holds no pair of values; raise it"
              + (directions() > 0 ? ", or widen --angle-tolerance or --bandwidth" : ""));
    }
    return bins;
  }

  /** Returns the weight of each of the {@link #bins} in a fit, as the keys ask. */
  public double[] weights(Arguments keys) {
    String kind = keys.find(VariogramFit.WEIGHTS).orElse("near");
    return classes.stream()
        .flatMapToDouble(
            direction -> {
              // Near is judged within each direction, or the short one down boreholes would drown
              // the rest.
              double shortness = maxDistance() / direction.reach();
              return direction
                  .bins()
                  .mapToDouble(
                      bin ->
                          switch (kind) {
                            case "equal" -> 1;
                            case "pairs" -> bin.pairs();
                            default -> bin.pairs() / Math.pow(bin.distance() * shortness, 2);
                          });
            })
        .toArray();
  }

  /** Returns whether a model is the same in all directions. */
  public static boolean isIsotropic(Covariance model) {
    return model.radial().filter(radial -> radial.metric().equals(Metric.EUCLIDEAN)).isPresent();
  }
}
