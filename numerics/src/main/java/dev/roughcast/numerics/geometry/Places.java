package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The coordinates of a domain's places, on three axes. Do not change the arrays.
 *
 * @param w a fourth coordinate, which only places {@link #mapped} from a sphere with a time have;
 *     otherwise it is empty
 * @param variables the variable of each place, or nothing if there is only one. Places of two
 *     variables are never the same place
 */
public record Places(
    int dimension, double[] x, double[] y, double[] z, double[] w, int[] variables) {
  /**
   * Angles are the same if they round to the same one of this many steps in a degree. A step is a
   * tenth of a millimetre on the Earth, and far above the rounding in a grid's coordinates.
   */
  private static final double STEPS_PER_DEGREE = 1e9;

  private static final double[] NONE = {};
  private static final int[] ONE_VARIABLE = {};

  /** Takes places with up to three coordinates. */
  public Places(int dimension, double[] x, double[] y, double[] z) {
    this(dimension, x, y, z, NONE, ONE_VARIABLE);
  }

  /** Lists a domain's places. */
  public static Places of(Domain domain) {
    return of(domain, IntStream.range(0, Math.toIntExact(domain.size())).toArray());
  }

  /** Lists some of a domain's places. */
  public static Places of(Domain domain, int[] indices) {
    int size = indices.length;
    Places places =
        new Places(domain.dimension(), new double[size], new double[size], new double[size]);
    double[] place = new double[3];
    for (int i = 0; i < size; i++) {
      domain.locate(indices[i], place);
      // Adding 0 turns -0 into 0, so that equal places have equal bits.
      places.x[i] = place[0] + 0.0;
      places.y[i] = place[1] + 0.0;
      places.z[i] = place[2] + 0.0;
    }
    return domain instanceof VariablePlaces several
        ? places.ofVariables(Arrays.stream(indices).map(several::variable).toArray())
        : places;
  }

  /** Returns the same places, each for a variable. */
  public Places ofVariables(int[] each) {
    return new Places(dimension, x, y, z, w, each);
  }

  /** Returns whether the places say which variable each is for. */
  public boolean multivariate() {
    return variables.length > 0;
  }

  /** Returns the variable of a place. */
  public int variable(int index) {
    return multivariate() ? variables[index] : 0;
  }

  /**
   * Returns the positions below a count that each variable has, without variables that have none.
   */
  public List<int[]> byVariable(int count) {
    if (!multivariate()) {
      return List.of(IntStream.range(0, count).toArray());
    }
    return IntStream.range(0, count)
        .map(this::variable)
        .distinct()
        .sorted()
        .mapToObj(own -> IntStream.range(0, count).filter(i -> variable(i) == own).toArray())
        .toList();
  }

  /** Returns the same places as those of a single variable. */
  public Places plain() {
    return ofVariables(ONE_VARIABLE);
  }

  /** Returns whether a list has a place. */
  public static boolean among(double[] place, List<double[]> others) {
    return others.stream().anyMatch(other -> Arrays.equals(other, place));
  }

  /** Returns the number of places. */
  public int size() {
    return x.length;
  }

  /** Returns the coordinates on one axis. */
  public double[] axis(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> y;
      case 2 -> z;
      default -> w;
    };
  }

  /** Returns the three coordinates of one place, and any fourth. */
  public double[] place(int index) {
    return dimension > 3
        ? new double[] {x[index], y[index], z[index], w[index]}
        : new double[] {x[index], y[index], z[index]};
  }

  /** Returns the number of coordinates that {@link #place} gives. */
  public int width() {
    return Math.max(3, dimension);
  }

  /** Returns the squared straight distance between two of the places. */
  public double squaredDistance(int a, int b) {
    double dx = x[a] - x[b];
    double dy = y[a] - y[b];
    double dz = z[a] - z[b];
    double dw = dimension > 3 ? w[a] - w[b] : 0;
    return dx * dx + dy * dy + dz * dz + dw * dw;
  }

  /** Returns a function of the lag from place b to place a. */
  public double between(SpatialFunction function, int a, int b) {
    return function.at(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  }

  /** Returns whether two of the places are the same. */
  public boolean coincide(int a, int b) {
    return collocated(a, b) && variable(a) == variable(b);
  }

  /** Returns whether two of the places have the same coordinates, whatever their variables. */
  public boolean collocated(int a, int b) {
    return x[a] == x[b] && y[a] == y[b] && z[a] == z[b];
  }

  /** Returns the length of the shortest interval that holds the coordinates on an axis. */
  public double extent(int axis) {
    DoubleSummaryStatistics range = Arrays.stream(axis(axis)).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Returns some of the places, in the given order. */
  public Places select(int[] indices) {
    return build(axis -> Arrays.stream(indices).mapToDouble(i -> axis(axis)[i]).toArray())
        .ofVariables(
            multivariate() ? Arrays.stream(indices).map(this::variable).toArray() : variables);
  }

  /**
   * Returns the lags from the first place, mapped so that plain distances are those of a metric.
   * Places on a sphere become their positions in space, followed by any time.
   */
  public Places mapped(Metric metric) {
    if (metric.sphere().isPresent()) {
      return inSpace(metric.sphere().get(), metric);
    }
    Places mapped = build(axis -> new double[size()]);
    double[] lag = new double[dimension];
    for (int i = 0; i < size(); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        lag[axis] = axis(axis)[i] - axis(axis)[0];
      }
      double[] image = metric.map(lag);
      for (int axis = 0; axis < dimension; axis++) {
        mapped.axis(axis)[i] = image[axis];
      }
    }
    return mapped.ofVariables(variables);
  }

  private Places inSpace(Sphere sphere, Metric metric) {
    double perLength = Math.sqrt(metric.squaredLength(1, 0, 0));
    double perTime = Math.sqrt(metric.squaredLength(0, 0, 1));
    double[][] axes = new double[3][size()];
    for (int i = 0; i < size(); i++) {
      double[] position = sphere.position(x[i], y[i]);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] = perLength * position[axis];
      }
    }
    double[] times =
        dimension > 2 ? Arrays.stream(z).map(t -> perTime * (t - z[0])).toArray() : NONE;
    return new Places(dimension + 1, axes[0], axes[1], axes[2], times, variables);
  }

  /**
   * Returns the places written so that the same place has the same coordinates. That changes only
   * those on a sphere, whose longitudes then run from 0 to 360, and are 0 at a pole.
   */
  public Places canonical(Optional<Sphere> sphere) {
    if (sphere.isEmpty()) {
      return this;
    }
    double[] longitudes = new double[size()];
    double[] latitudes = new double[size()];
    for (int i = 0; i < size(); i++) {
      latitudes[i] = (double) Math.round(y[i] * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
      long steps =
          Math.floorMod(Math.round(x[i] % 360 * STEPS_PER_DEGREE), (long) (360 * STEPS_PER_DEGREE));
      longitudes[i] = Math.abs(latitudes[i]) == 90 ? 0 : (double) steps / STEPS_PER_DEGREE;
    }
    return new Places(dimension, longitudes, latitudes, z, NONE, variables);
  }

  /** Returns the longitude of the same meridian that is within half a turn of another. */
  public static double longitudeNear(double longitude, double middle) {
    return Math.abs(longitude - middle) <= 180
        ? longitude
        : longitude - 360 * Math.rint((longitude - middle) / 360);
  }

  /** Returns these places on a sphere, with their longitudes written as a domain writes its own. */
  public Places inConventionOf(Domain domain) {
    double[] ends = Geometry.of(domain).corners().x();
    double middle = (ends[0] + ends[1]) / 2;
    double[] longitudes =
        Arrays.stream(x)
            .map(own -> own >= ends[0] && own <= ends[1] ? own : longitudeNear(own, middle))
            .toArray();
    return new Places(dimension, longitudes, y, z, NONE, variables);
  }

  /** Returns these places followed by others. */
  public Places followedBy(Places more) {
    return build(
            axis ->
                DoubleStream.concat(Arrays.stream(axis(axis)), Arrays.stream(more.axis(axis)))
                    .toArray())
        .ofVariables(
            IntStream.concat(Arrays.stream(variables), Arrays.stream(more.variables)).toArray());
  }

  private Places build(IntFunction<double[]> axes) {
    return new Places(
        dimension,
        axes.apply(0),
        axes.apply(1),
        axes.apply(2),
        dimension > 3 ? axes.apply(3) : NONE,
        ONE_VARIABLE);
  }

  /** Returns the places as a domain that keeps their variables. */
  public Domain domain() {
    return multivariate() ? new Listed(this) : sites();
  }

  private record Listed(Places places) implements VariablePlaces {
    @Override
    public int dimension() {
      return places.dimension;
    }

    @Override
    public long size() {
      return places.size();
    }

    @Override
    public void locate(long index, double[] place) {
      System.arraycopy(places.place((int) index), 0, place, 0, places.dimension);
    }

    @Override
    public int variable(long index) {
      return places.variable((int) index);
    }
  }

  /** Returns the coordinates as a domain. */
  public Sites sites() {
    return Sites.of(Arrays.copyOf(new double[][] {x, y, z}, dimension));
  }

  /**
   * The places without repeats, in the order of their first occurrence.
   *
   * @param index for each original place, its position among the distinct ones
   */
  public record Distinct(Places places, int[] index) {
    /** Returns a sampler at the original places, from one at the distinct ones. */
    public Sampler repeated(Sampler distinct) {
      double[] values = new double[index.length];
      return sample -> {
        double[] drawn = distinct.draw(sample).field();
        Arrays.setAll(values, i -> drawn[index[i]]);
        return layer -> values;
      };
    }
  }

  /** Merges equal places. */
  public Distinct distinct() {
    return distinct(Optional.empty());
  }

  /**
   * Merges the places that are the same, on a sphere if there is one. Each is written as at first.
   */
  public Distinct distinct(Optional<Sphere> sphere) {
    Places same = canonical(sphere);
    // A hash table of plain numbers: a map of a million boxed places would take some 100 MB.
    int[] table = new int[4 * Integer.highestOneBit(Math.max(1, size()))];
    Arrays.fill(table, -1);
    int[] first = new int[size()];
    int[] index = new int[size()];
    int count = 0;
    for (int i = 0; i < index.length; i++) {
      int slot = same.hash(i) & (table.length - 1);
      while (table[slot] >= 0 && !same.coincide(first[table[slot]], i)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] < 0) {
        first[count] = i;
        table[slot] = count++;
      }
      index[i] = table[slot];
    }
    return new Distinct(select(Arrays.copyOf(first, count)), index);
  }

  /**
   * Round coordinates differ in their high bits alone, so each is folded, and multiplied by 2^64
   * over the golden ratio.
   */
  private int hash(int place) {
    long hash = variable(place);
    for (int axis = 0; axis < 3; axis++) {
      hash += Double.doubleToLongBits(axis(axis)[place] + 0.0);
      hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}
