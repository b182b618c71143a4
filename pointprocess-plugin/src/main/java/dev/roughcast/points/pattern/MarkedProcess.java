package dev.roughcast.points.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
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
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.points.pixel.FieldUse;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.pixel.PixelCounts;
import dev.roughcast.points.pixel.PixelSearch;
import dev.roughcast.support.plan.ReportedPlan;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
  private static final Parameter<double[]> PIXELS =
      Parameter.numbers(
              "pixels",
              "for any field or intensity layer, along the window's longest side or on each axis;"
                  + " left out, as few as suit the field, or for a layer alone 4096, 256 or 64 in"
                  + " 1-D, 2-D or 3-D")
          .atLeast(1)
          .atMost(1 << 30)
          .optional();

  private static final Parameter<double[]> MARK_PIXELS =
      Parameter.numbers(
              "mark-pixels",
              "the same for mark-field alone; left out, any stated pixels, or as few as suit it")
          .atLeast(1)
          .atMost(1 << 30)
          .optional();

  /** About the noise in the variance of a thousand counts, which a smaller error is lost in. */
  private static final double USUAL_TOLERANCE = 0.05;

  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest error allowed in the points or their marks, such as countError; left"
                  + " out, a run warns above 0.05")
          .above(0)
          .below(1)
          .optional();

  /** The checked keys. */
  protected final Arguments arguments;

  /** Keeps the keys of a provider whose parameters came from {@link #parameters}. */
  protected MarkedProcess(Arguments arguments) {
    this.arguments = arguments;
  }

  /** Returns a provider's own parameters, followed by those of every process. */
  public static Parameter<?>[] parameters(Parameter<?>... own) {
    return Stream.concat(Stream.of(own), Stream.of(MARKS, FIELD, PIXELS, MARK_PIXELS, TOLERANCE))
        .toArray(Parameter<?>[]::new);
  }

  /** Plans the process itself. */
  protected abstract Draft draft(Window window, Tolerance tolerance);

  /** Returns whether points may lie closer together than a Poisson process's would. */
  protected boolean mayCluster() {
    return true;
  }

  /** Returns the pixels, if the scenario states them. */
  protected final Optional<PixelCounts.Raster> statedPixels(Window window) {
    return stated(PIXELS, window);
  }

  private Optional<PixelCounts.Raster> stated(Parameter<double[]> key, Window window) {
    return arguments.find(key).map(counts -> PixelCounts.Raster.read(key.name(), counts, window));
  }

  /** Returns the pixels of a layer that the points do not depend on. */
  protected final Grid layerPixels(Window window) {
    PixelCounts counts = new PixelCounts(window);
    return statedPixels(window).orElse(counts.raster(counts.usual())).grid(arguments.context());
  }

  /** Plans a field that gives the intensity through a link. */
  protected final PixelSearch.Choice intensityPixels(
      Window window, Model field, Formula link, Tolerance tolerance) {
    return new PixelSearch(window, field, FieldUse.intensity(link), tolerance, arguments.context())
        .choose(statedPixels(window), PIXELS.name());
  }

  /** Returns a scheme that pins the pixels in the run's record. */
  protected static Spec pinned(String method, PixelCounts.Raster pixels) {
    return Spec.of(method).with(PIXELS.name(), pixels.written());
  }

  private Tolerance ownTolerance() {
    return new Tolerance(
        arguments.find(TOLERANCE).orElse(USUAL_TOLERANCE), arguments.find(TOLERANCE).isPresent());
  }

  @Override
  public final Plan planIn(Window window) {
    return planWithin(window, ownTolerance());
  }

  @Override
  public final Plan plan(Domain domain, double aim) {
    return domain instanceof Window window
        ? ReportedPlan.aiming(ownTolerance(), aim, tolerance -> planWithin(window, tolerance))
        : plan(domain);
  }

  private PixelSearch.Choice markPixels(Window window, Draft draft, Tolerance tolerance) {
    Context context = arguments.context();
    ToDoubleFunction<Grid> crowding =
        mayCluster()
            ? new Crowding(
                draft.generators().apply(PilotSampling.FIXED),
                new PointBuffer(
                    window.dimension(),
                    draft.marks().size(),
                    (int) PointBuffer.room(draft.count()),
                    context),
                window)
            : pixels -> draft.count() / window.volume();
    return new PixelSearch(
            window, arguments.get(FIELD), FieldUse.marks(crowding), tolerance, context)
        .choose(stated(MARK_PIXELS, window).or(() -> statedPixels(window)), MARK_PIXELS.name());
  }

  private Plan planWithin(Window window, Tolerance tolerance) {
    Draft draft = draft(window, tolerance);
    List<String> marks = new ArrayList<>(draft.marks());
    arguments.find(MARKS).ifPresent(any -> marks.add(unused("mark", marks)));
    arguments.find(FIELD).ifPresent(any -> marks.add(unused("field", marks)));
    double room = PointBuffer.room(draft.count());
    double bytes = 8 * room * (window.dimension() + marks.size());
    arguments
        .context()
        .requireMemory(
            room > 2e9 ? Math.max(bytes, 1e15) : bytes,
            "a pattern of " + NumberText.number(draft.count(), 3) + " points");
    Optional<PixelSearch.Choice> choice =
        arguments.find(FIELD).map(any -> markPixels(window, draft, tolerance));
    Optional<Grid> grid = choice.map(chosen -> chosen.field().pixels());
    Optional<Plan> field = choice.map(chosen -> chosen.field().plan());
    Accuracy accuracy =
        choice
            .map(
                chosen ->
                    chosen
                        .addTo(draft.accuracy())
                        .note(
                            "The marks' field is taken at the centre of each point's pixel, of "
                                + chosen.field().pixels()
                                + "."))
            .orElse(draft.accuracy());
    Memory memory =
        draft
            .memory()
            .plus(new Memory(0, (long) bytes))
            .plus(field.map(Plan::memory).orElse(new Memory(0, 0)));
    return new PatternPlan(
        choice
            .map(
                chosen ->
                    draft.scheme().with(MARK_PIXELS.name(), chosen.field().raster().written()))
            .orElse(draft.scheme()),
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
