package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Range;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The numbers that a covariance leaves unstated, in the covariances inside it too. Each is known by
 * its path, such as {@code terms.1.scale}.
 */
public final class FreeParameters {
  /** The key of a partial sill. */
  public static final String VARIANCE = "variance";

  /** The key of the nugget. */
  public static final String NUGGET = "nugget";

  private static final String SCALE = "scale";

  /** The key of covariances that are added, so that each needs a variance of its own. */
  private static final String TERMS = "terms";

  /** The key of the part in space of a space-time covariance. */
  public static final String SPACE = "space";

  /** The key of its part in time. */
  public static final String TIME = "time";

  /** The key of the flow that carries a field along. */
  public static final String VELOCITY = "velocity";

  private static final String TIME_SCALE = "time-scale";

  /** A nugget under space is sought between these shares of that part's variance. */
  private static final double LEAST_LASTING_NUGGET = 1e-4;

  private static final double MOST_LASTING_NUGGET = 30;

  /** A variance that cannot be solved for is sought within this factor of its unit. */
  private static final double VARIANCE_REACH = 1e3;

  /**
   * With the great-circle distance no field is smoother than the exponential's, which has these
   * shapes (Gneiting, Bernoulli 19, 2013, table 1).
   */
  private static final Map<String, Double> GREAT_CIRCLE_LIMITS =
      Map.of("matern.smoothness", 0.5, "powered-exponential.power", 1.0, "cauchy.power", 1.0);

  /** What a number means to a search. */
  public enum Role {
    /** A scale in space. */
    LENGTH,
    /** A scale in time. */
    DURATION,
    /** A flow's speed along one axis. */
    VELOCITY,
    /** The nugget of the part in space, which lasts through time and may well be 0. */
    LASTING_NUGGET,
    /** Any other. */
    SHAPE
  }

  /** A number that is searched for, as a function of one from -1 to 1. */
  public record Searched(String path, Role role, DoubleUnaryOperator value) {
    /** Returns whether the search stopped at a limit that is no natural value of the number. */
    public boolean atLimit(double x) {
      return SimplexSearch.atEnd(x) && (role != Role.LASTING_NUGGET || x > 0);
    }
  }

  private final Spec stated;
  private final Context context;
  private final SearchRanges ranges;
  private final List<Searched> free = new ArrayList<>();
  private final List<String> sills = new ArrayList<>();
  private final List<ProductSumSills> productSums = new ArrayList<>();

  /** Finds the unknowns. */
  public FreeParameters(Spec stated, SearchRanges ranges, Context context) {
    this.stated = stated;
    this.ranges = ranges;
    this.context = context;
    collect(stated, "", true, true);
  }

  /** Returns the positions among the {@link #free} numbers of those with a role. */
  public int[] positions(Role role) {
    return IntStream.range(0, free.size()).filter(i -> free.get(i).role == role).toArray();
  }

  /** Returns those that shape the covariance. */
  public List<Searched> free() {
    return free;
  }

  /** Returns the variances, in which the covariance is linear. */
  public List<String> sills() {
    return sills;
  }

  /**
   * Adds the unknowns of one covariance.
   *
   * @param sized whether this covariance needs a variance; a factor takes its product's
   * @param linear whether the whole is linear in that variance
   */
  private void collect(Spec spec, String path, boolean sized, boolean linear) {
    Map<String, Object> given = spec.values();
    boolean productSum = spec.type().equals(ProductSumSills.TYPE);
    if (productSum) {
      collectProductSum(spec, path, sized && linear);
    } else if (sized && !given.containsKey(VARIANCE) && !given.containsKey(TERMS)) {
      if (linear) {
        sills.add(path + VARIANCE);
      } else {
        free.add(around(path + VARIANCE, 1));
      }
    }
    for (Parameter<?> key : context.parameters(Covariance.KIND, spec.type())) {
      String name = key.name();
      Object value = given.get(name);
      if (value != null && key.kind().filter(Covariance.KIND::equals).isPresent()) {
        boolean term = name.equals(TERMS);
        boolean solved = term && sized && linear;
        Map<String, Spec> parts =
            key.type() == Parameter.Type.COMPONENTS && !(value instanceof List)
                ? Map.of()
                : parts(path + name, value);
        // In a product only the ratios of a sum's variances count, so one of them stays at 1.
        boolean anchored =
            solved || parts.values().stream().anyMatch(part -> part.values().containsKey(VARIANCE));
        parts.forEach(
            (at, part) -> collect(part, at, term && (anchored || !at.endsWith(".0.")), solved));
        if (name.equals(SPACE) && ranges.stations() && !declares(spec, VELOCITY)) {
          parts.forEach(this::collectLastingNugget);
        }
      } else if (value == null && !productSum) {
        collectNumber(spec, path, key);
      }
    }
  }

  private boolean declares(Spec spec, String name) {
    return context.parameters(Covariance.KIND, spec.type()).stream()
        .anyMatch(key -> key.name().equals(name));
  }

  private void collectNumber(Spec spec, String path, Parameter<?> key) {
    String name = key.name();
    boolean inTime = name.equals(TIME_SCALE) || ("." + path).contains("." + TIME + ".");
    if (name.equals(VELOCITY) && key.type() == Parameter.Type.NUMBERS) {
      for (int axis = 0; axis < context.axes().space(); axis++) {
        free.add(new Searched(path + name + "." + axis, Role.VELOCITY, ranges::velocity));
      }
    }
    if (key.type() != Parameter.Type.NUMBER || List.of(VARIANCE, NUGGET).contains(name)) {
      return;
    }
    if (List.of(SCALE, TIME_SCALE).contains(name)) {
      if (!spec.values().containsKey("practical-range")) {
        free.add(
            inTime
                ? new Searched(path + name, Role.DURATION, ranges.durations())
                : new Searched(path + name, Role.LENGTH, ranges.lengths()));
      }
    } else if (key.required() || key.defaultValue().isPresent()) {
      Optional<Double> limit =
          Optional.ofNullable(GREAT_CIRCLE_LIMITS.get(spec.type() + "." + name))
              .filter(
                  any ->
                      !inTime && context.axes().sphere().filter(Sphere::greatCircle).isPresent());
      free.add(
          new Searched(
              path + name, Role.SHAPE, within(key.range(), limit.orElse(key.range().max()))));
    }
  }

  private void collectLastingNugget(String path, Spec space) {
    if (!space.values().containsKey(NUGGET)) {
      free.add(
          new Searched(
              path + NUGGET,
              Role.LASTING_NUGGET,
              x ->
                  SimplexSearch.between(x, LEAST_LASTING_NUGGET, MOST_LASTING_NUGGET)
                      - LEAST_LASTING_NUGGET));
    }
  }

  /** Once one of its variances is stated, the covariance is no longer linear in the others. */
  private void collectProductSum(Spec spec, String path, boolean linear) {
    ProductSumSills terms = new ProductSumSills(path);
    Map<String, Double> given = new LinkedHashMap<>();
    list(path.replaceFirst("\\.$", ""), spec, given);
    List<String> open = terms.paths().stream().filter(own -> !given.containsKey(own)).toList();
    boolean scaled = given.containsKey(path + VARIANCE);
    if (linear && !scaled && open.equals(terms.paths())) {
      sills.addAll(open);
      productSums.add(terms);
      return;
    }
    double unit = linear && !scaled ? ranges.variance() : 1;
    open.forEach(own -> free.add(around(own, own.endsWith(VARIANCE) ? unit : 1 / unit)));
  }

  private static Searched around(String path, double unit) {
    return new Searched(
        path, Role.SHAPE, x -> unit * SimplexSearch.between(x, 1 / VARIANCE_REACH, VARIANCE_REACH));
  }

  /** Returns the components in a key's value by their paths. What is none is left to be refused. */
  public static Map<String, Spec> parts(String path, Object value) {
    Map<String, Spec> parts = new LinkedHashMap<>();
    if (value instanceof List<?> list) {
      IntStream.range(0, list.size())
          .forEach(i -> parts.putAll(parts(path + "." + i, list.get(i))));
    } else if (value instanceof Spec spec) {
      parts.put(path + ".", spec);
    } else if (value instanceof String type) {
      parts.put(path + ".", Spec.of(type));
    } else if (value instanceof Map<?, ?> map && map.get("type") instanceof String type) {
      Spec spec = Spec.of(type);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!"type".equals(entry.getKey())) {
          spec = spec.with(String.valueOf(entry.getKey()), entry.getValue());
        }
      }
      parts.put(path + ".", spec);
    }
    return parts;
  }

  /**
   * Returns the covariance with the shape at a point of the search, and these variances.
   *
   * @param stretch multiplies every scale that is searched for
   */
  public Spec at(double[] x, double stretch, ToDoubleFunction<String> sill) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int i = 0; i < free.size(); i++) {
      Searched number = free.get(i);
      numbers.put(
          number.path,
          number.value.applyAsDouble(x[i]) * (number.role == Role.LENGTH ? stretch : 1));
    }
    sills.forEach(path -> numbers.put(path, sill.applyAsDouble(path)));
    productSums.forEach(terms -> terms.rewrite(numbers));
    Spec spec = stated;
    for (Map.Entry<String, Double> number : numbers.entrySet()) {
      spec = with(spec, List.of(number.getKey().split("\\.", -1)), number.getValue());
    }
    return spec;
  }

  private static Spec with(Spec spec, List<String> path, double number) {
    Object inner = spec.values().get(path.get(0));
    if (path.get(0).equals(VELOCITY)) {
      List<Object> speeds = new ArrayList<>(inner instanceof List<?> earlier ? earlier : List.of());
      speeds.add(number); // they come in the order of the axes
      return spec.with(VELOCITY, speeds);
    }
    return spec.with(
        path.get(0), inner == null ? number : inside(inner, path.subList(1, path.size()), number));
  }

  private static Object inside(Object value, List<String> path, double number) {
    if (value instanceof List<?> list) {
      List<Object> copy = new ArrayList<>(list);
      int index = Integer.parseInt(path.get(0));
      copy.set(index, inside(list.get(index), path.subList(1, path.size()), number));
      return copy;
    }
    return written(with(parts("", value).values().iterator().next(), path, number));
  }

  /** Returns a covariance as it is written inside another. */
  public static Map<String, Object> written(Spec part) {
    Map<String, Object> written = new LinkedHashMap<>(Map.of("type", part.type()));
    written.putAll(part.values());
    return written;
  }

  /** Covers a short range evenly, and a long one by the logarithm of the distance from its end. */
  private static DoubleUnaryOperator within(Range range, double most) {
    double span = most - range.min();
    if (span <= 10) {
      return x ->
          range.min()
              + span
                  * Math.max(
                      range.minIncluded() ? 0 : 1e-3,
                      Math.min(range.maxIncluded() || most < range.max() ? 1 : 0.999, (x + 1) / 2));
    }
    if (Double.isFinite(range.min())) {
      return x -> range.min() + SimplexSearch.between(x, 0.01, Math.min(50, 0.999 * span));
    }
    return Double.isFinite(range.max())
        ? x -> range.max() - SimplexSearch.between(x, 0.01, 50)
        : x -> Math.sinh(5 * x);
  }

  /** Returns every number in a covariance by its path. */
  public static Map<String, Double> numbers(Spec covariance) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    list("", covariance, numbers);
    return numbers;
  }

  private static void list(String path, Object value, Map<String, Double> numbers) {
    String prefix = path.isEmpty() ? "" : path + ".";
    if (value instanceof Number number) {
      numbers.put(path, number.doubleValue());
    } else if (value instanceof Spec spec) {
      list(path, spec.values(), numbers);
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, member) -> list(prefix + key, member, numbers));
    } else if (value instanceof List<?> members) {
      for (int i = 0; i < members.size(); i++) {
        list(prefix + i, members.get(i), numbers);
      }
    }
  }
}
