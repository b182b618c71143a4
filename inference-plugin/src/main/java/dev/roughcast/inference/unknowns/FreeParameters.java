package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Range;
import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** A number that is searched for, as a function of one from -1 to 1. */
  public record Searched(String path, DoubleUnaryOperator value) {
    /** Returns whether the number is a length. */
    public boolean isScale() {
      return path.equals(SCALE) || path.endsWith("." + SCALE);
    }
  }

  private final Spec stated;
  private final Context context;
  private final DoubleUnaryOperator scales;
  private final List<Searched> free = new ArrayList<>();
  private final List<String> sills = new ArrayList<>();

  /** Finds the unknowns; {@code scales} maps a number from -1 to 1 onto the lengths to try. */
  public FreeParameters(Spec stated, DoubleUnaryOperator scales, Context context) {
    this.stated = stated;
    this.scales = scales;
    this.context = context;
    collect(stated, "", true, true);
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
    if (sized && !given.containsKey(VARIANCE) && !given.containsKey(TERMS)) {
      if (linear) {
        sills.add(path + VARIANCE);
      } else {
        free.add(new Searched(path + VARIANCE, x -> SimplexSearch.between(x, 1e-3, 1e3)));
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
      } else if (value == null && key.type() == Parameter.Type.NUMBER) {
        if (name.equals(SCALE)) {
          if (!given.containsKey("practical-range")) {
            free.add(new Searched(path + name, scales));
          }
        } else if (!List.of(VARIANCE, NUGGET).contains(name)
            && (key.required() || key.defaultValue().isPresent())) {
          free.add(new Searched(path + name, within(key.range())));
        }
      }
    }
  }

  /** Returns the components in a key's value by their paths. What is none is left to be refused. */
  private static Map<String, Spec> parts(String path, Object value) {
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
      numbers.put(number.path, number.value.applyAsDouble(x[i]) * (number.isScale() ? stretch : 1));
    }
    sills.forEach(path -> numbers.put(path, sill.applyAsDouble(path)));
    Spec spec = stated;
    for (Map.Entry<String, Double> number : numbers.entrySet()) {
      spec = with(spec, List.of(number.getKey().split("\\.", -1)), number.getValue());
    }
    return spec;
  }

  private static Spec with(Spec spec, List<String> path, double number) {
    Object inner = spec.values().get(path.get(0));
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
    Spec part = with(parts("", value).values().iterator().next(), path, number);
    Map<String, Object> written = new LinkedHashMap<>(Map.of("type", part.type()));
    written.putAll(part.values());
    return written;
  }

  /** Covers a short range evenly, and a long one by the logarithm of the distance from its end. */
  private static DoubleUnaryOperator within(Range range) {
    double span = range.max() - range.min();
    if (span <= 10) {
      return x ->
          range.min()
              + span
                  * Math.max(
                      range.minIncluded() ? 0 : 1e-3,
                      Math.min(range.maxIncluded() ? 1 : 0.999, (x + 1) / 2));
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
