package dev.roughcast.runner.serve.preview;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario whose grid is coarse enough to be drawn as a slider moves.
 *
 * @param wholePoints the nodes of the stated grid on each axis, or none if it is kept
 */
public record PreviewGrid(Map<String, Object> scenario, List<Long> wholePoints) {
  /** A map of some 700 x 700 has a node for each pixel that a laptop gives it. */
  private static final double MOST_NODES = 1 << 19;

  private static final double THUMBNAIL_NODES = 160 * 160;

  /** With all its steps in time a sample has at most this many values, which are 16 MB. */
  private static final double MOST_VALUES = 1 << 21;

  /** What only a large run needs, and what would make a preview come in tiles. */
  private static final List<String> FOR_LARGE_RUNS = List.of("tile", "memory");

  /** Returns the scenario to show. Keys that make no sense are left for the engine to refuse. */
  public static PreviewGrid of(Map<String, Object> whole, boolean thumbnail, Roughcast roughcast) {
    Map<String, Object> scenario = new LinkedHashMap<>(whole);
    scenario.keySet().removeAll(FOR_LARGE_RUNS);
    double steps =
        whole.get("time") instanceof Map<?, ?> time
            ? Arrays.stream(nodes(time)).findFirst().orElse(1)
            : 1;
    double most =
        Math.max(1, Math.min(thumbnail ? THUMBNAIL_NODES : MOST_NODES, MOST_VALUES / steps));
    if (!(whole.get("grid") instanceof Map<?, ?> grid)) {
      return new PreviewGrid(scenario, List.of());
    }
    Optional<Grid> raster =
        grid.containsKey("like") ? Optional.of(like(whole, roughcast)) : Optional.empty();
    double[] points = raster.map(own -> perAxis(own, own::points)).orElseGet(() -> nodes(grid));
    long stride = stride(points, most);
    if (stride == 1) {
      return new PreviewGrid(scenario, List.of());
    }
    Map<Object, Object> coarse = new LinkedHashMap<>(grid);
    double[] spacing =
        raster.map(own -> perAxis(own, own::spacing)).orElseGet(() -> numbers(grid.get("spacing")));
    if (raster.isEmpty()) {
      coarse.put(
          "points",
          Arrays.stream(points)
              .mapToObj(count -> (long) Math.ceil(count / (double) stride))
              .toList());
    }
    if (spacing.length > 0) {
      coarse.put(
          "spacing", Arrays.stream(spacing).mapToObj(step -> step * (double) stride).toList());
    }
    scenario.put("grid", coarse);
    return new PreviewGrid(
        scenario, Arrays.stream(points).mapToObj(count -> (long) count).toList());
  }

  /** Returns the least whole number by which each axis must be thinned. */
  private static long stride(double[] points, double most) {
    long stride = 1;
    for (; stride < Integer.MAX_VALUE; stride += 1 + stride / 16) {
      double divisor = (double) stride;
      if (!(Arrays.stream(points)
              .map(count -> Math.ceil(count / divisor))
              .reduce(1, (a, b) -> a * b)
          > most)) {
        break;
      }
    }
    return stride;
  }

  private static double[] perAxis(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.dimension()).mapToDouble(value).toArray();
  }

  private static double[] nodes(Map<?, ?> axes) {
    return numbers(axes.get("points"));
  }

  private static double[] numbers(@Nullable Object value) {
    List<?> list = value instanceof List<?> items ? items : Collections.singletonList(value);
    return list.stream().allMatch(Number.class::isInstance)
        ? list.stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray()
        : new double[0];
  }

  /** Finds the nodes of a grid that is like a raster, by planning a model that costs nothing. */
  private static Grid like(Map<String, Object> whole, Roughcast roughcast) {
    Model nothing =
        domain ->
            new BasicPlan(
                Spec.of("auto"),
                Accuracy.of(true),
                new Memory(0, 0),
                sampling -> index -> layer -> new double[0]);
    Map<String, Object> probe = new LinkedHashMap<>(whole);
    probe.keySet().retainAll(Set.of("grid", "crs"));
    probe.put("model", nothing);
    return roughcast.plan(probe).domain().grid().orElseThrow();
  }
}
