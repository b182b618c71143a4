package dev.roughcast.points.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.plan.Pixels;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.points.window.BoxWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A point process that takes independent marks, and marks from a field. */
public abstract class MarkedProcess implements PointProcess {
  private static final Parameter<Distribution> MARKS =
      Parameter.component(
              "marks",
              "the law of an independent mark, written as the column mark",
              Distribution.KIND)
          .optional();
  private static final Parameter<Model> FIELD =
      Parameter.component(
              "mark-field",
              "a field whose value at each point is written as the column field",
              KIND)
          .optional();
  private static final Parameter<Long> PIXELS =
      Parameter.integer(
              "pixels",
              "along the window's longest side, for any field or intensity layer; left out, 4096,"
                  + " 256 or 64 in 1-D, 2-D or 3-D")
          .atLeast(1)
          .atMost(1 << 30)
          .optional();

  /** The checked keys. */
  protected final Arguments arguments;

  /** Keeps the keys of a provider whose parameters came from {@link #parameters}. */
  protected MarkedProcess(Arguments arguments) {
    this.arguments = arguments;
  }

  /** Returns a provider's own parameters, followed by those of every process. */
  public static Parameter<?>[] parameters(Parameter<?>... own) {
    return Stream.concat(Stream.of(own), Stream.of(MARKS, FIELD, PIXELS))
        .toArray(Parameter<?>[]::new);
  }

  /** Plans the process itself. */
  protected abstract Draft draft(Window window);

  /** Returns whether the scenario says how many pixels there are. */
  protected final boolean pixelsStated() {
    return arguments.find(PIXELS).isPresent();
  }

  /** Returns the pixels over a window; unless they are stated, this many times as fine as usual. */
  protected final Grid pixels(Window window, int refinement) {
    Grid grid =
        BoxWindow.around(window)
            .pixels(
                arguments
                    .find(PIXELS)
                    .map(Long::intValue)
                    .orElse(refinement * List.of(4096, 256, 64).get(window.dimension() - 1)));
    arguments
        .context()
        .requireMemory(
            grid.size() > 2e9 ? Double.POSITIVE_INFINITY : 16.0 * (double) grid.size(),
            "a raster of " + grid + " pixels");
    return grid;
  }

  @Override
  public final Plan planIn(Window window) {
    Draft draft = draft(window);
    List<String> marks = new ArrayList<>(draft.marks());
    arguments.find(MARKS).ifPresent(any -> marks.add(unused("mark", marks)));
    Optional<Grid> grid = arguments.find(FIELD).map(any -> pixels(window, 1));
    Optional<Plan> field = grid.map(pixels -> arguments.get(FIELD).plan(pixels));
    field.ifPresent(any -> marks.add(unused("field", marks)));
    double room = PointBuffer.room(draft.count());
    double bytes = 8 * room * (window.dimension() + marks.size());
    arguments
        .context()
        .requireMemory(
            room > 2e9 ? Math.max(bytes, 1e15) : bytes,
            "a pattern of " + Words.number(draft.count(), 3) + " points");
    Accuracy accuracy =
        grid.isEmpty()
            ? draft.accuracy()
            : draft
                .accuracy()
                .inexact()
                .note(
                    "The marks' field is taken at the centre of each point's pixel, of "
                        + grid.get()
                        + ".");
    Memory memory =
        draft
            .memory()
            .plus(new Memory(0, (long) bytes))
            .plus(field.map(Plan::memory).orElse(new Memory(0, 0)));
    return new PatternPlan(
        Spec.of(draft.method()),
        accuracy,
        memory,
        marks,
        draft.pixels(),
        sampling -> {
          PointBuffer points =
              new PointBuffer(window.dimension(), marks.size(), (int) room, arguments.context());
          Generator generator = draft.generators().apply(sampling);
          RandomStream random = sampling.stream("marks");
          Optional<Sampler> values = field.map(plan -> plan.sampler(sampling.nested("mark field")));
          return index -> {
            points.truncate(0);
            Sample rest = generator.fill(index, points);
            random.seek(index, 0, 0, 0);
            arguments
                .find(MARKS)
                .ifPresent(
                    law ->
                        IntStream.range(0, points.count())
                            .forEach(i -> points.mark(i, draft.marks().size(), law.draw(random))));
            values.ifPresent(
                sampler ->
                    lookUp(
                        points, marks.size() - 1, grid.orElseThrow(), sampler.draw(index).field()));
            return new Pattern(points.view(), rest);
          };
        });
  }

  private static String unused(String name, List<String> taken) {
    return taken.contains(name) ? name + "-" + taken.size() : name;
  }

  private static void lookUp(PointBuffer points, int mark, Grid grid, double[] field) {
    double[] place = new double[3];
    for (int i = 0; i < points.count(); i++) {
      points.locate(i, place);
      points.mark(i, mark, field[Pixels.nearest(grid, place)]);
    }
  }

  private record Pattern(Points points, Sample rest) implements Sample {
    @Override
    public double[] layer(String name) {
      return rest.layer(name);
    }

    @Override
    public Map<String, Double> diagnostics() {
      return rest.diagnostics();
    }
  }

  private record PatternPlan(
      Spec scheme,
      Accuracy accuracy,
      Memory memory,
      List<String> marks,
      Optional<Grid> pixels,
      Function<Sampling, Sampler> samplers)
      implements Plan {
    @Override
    public List<String> layers() {
      return pixels.isPresent() ? List.of(Layers.POINTS, Layers.INTENSITY) : List.of(Layers.POINTS);
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      return samplers.apply(sampling);
    }
  }
}
