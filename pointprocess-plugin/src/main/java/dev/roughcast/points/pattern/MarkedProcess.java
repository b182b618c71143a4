package dev.roughcast.points.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.pixel.FieldUse;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.pixel.PixelChoice;
import dev.roughcast.points.pixel.PixelCounts;
import dev.roughcast.points.pixel.PixelField;
import dev.roughcast.points.window.Measure;
import dev.roughcast.points.window.SphereWindow;
import dev.roughcast.support.plan.ReportedPlan;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A point process that takes independent marks, and marks from a field. */
public abstract class MarkedProcess implements PointProcess {
  private static final Parameter<Distribution> MARKS =
      Parameter.component(
              "marks",
              "the distribution of a random mark that each point gets independently, written as the"
                  + " column mark",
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
              "the number of pixels on which any field or intensity layer is held, along the"
                  + " window's longest side or on each axis; left out, as few as suit the field, or"
                  + " for a layer alone 4096, 256 or 64 in 1-D, 2-D or 3-D")
          .atLeast(1)
          .atMost(1 << 30)
          .optional();

  private static final Parameter<double[]> MARK_PIXELS =
      Parameter.numbers(
              "mark-pixels",
              "the number of pixels for mark-field alone; left out, the value of pixels, or else as"
                  + " few as suit that field")
          .atLeast(1)
          .atMost(1 << 30)
          .optional();

  /** About the noise in the variance of a thousand counts, which a smaller error is lost in. */
  private static final double USUAL_TOLERANCE = 0.05;

  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest relative error allowed in the points or their marks, such as countError;"
                  + " left out, a run warns above 0.05")
          .above(0)
          .below(1)
          .optional();

  /** The figure for a mean number of points that is only roughly known. */
  protected static final String APPROXIMATE_COUNT = "approximateCount";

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
  protected abstract UnmarkedPlan planUnmarked(Window window, Tolerance tolerance);

  /**
   * Returns whether the process follows the window's {@link Measure}, and so serves on a sphere.
   */
  protected boolean servesOnSphere() {
    return false;
  }

  @Override
  public final Optional<String> whyNotOn(Axes axes) {
    if (axes.timed()) {
      return Optional.of("a point process has a window and no time; remove time");
    }
    return servesOnSphere()
        ? Optional.empty()
        : Optional.of(
            "the distances between its points are those of a flat space; use poisson, cox or"
                + " log-gaussian-cox, or remove sphere and state a projected crs");
  }

  /** Returns whether points may lie closer together than a Poisson process's would. */
  protected boolean mayCluster() {
    return true;
  }

  /** Returns the pixels, if the scenario states them. */
  protected final Optional<PixelCounts.Resolution> statedPixels(Window window) {
    return stated(PIXELS, window);
  }

  private Optional<PixelCounts.Resolution> stated(Parameter<double[]> key, Window window) {
    return arguments
        .find(key)
        .map(counts -> PixelCounts.Resolution.read(key.name(), counts, window));
  }

  /** Returns the pixels of a layer that the points do not depend on. */
  protected final Grid layerPixels(Window window) {
    PixelCounts counts = new PixelCounts(window);
    return statedPixels(window).orElse(counts.resolution(counts.usual())).grid(arguments.context());
  }

  /** Plans a field that gives the intensity through a link. */
  protected final PixelChoice intensityPixels(
      Window window, Model field, Formula link, Tolerance tolerance) {
    return PixelChoice.of(
        window,
        field,
        FieldUse.intensity(link, Measure.of(window)),
        new PixelChoice.PixelKey(PIXELS.name(), statedPixels(window)),
        tolerance,
        arguments.context());
  }

  /** Returns a scheme that pins the pixels in the run's record. */
  protected static Spec pinned(String method, PixelCounts.Resolution pixels) {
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

  private PixelChoice markPixels(Window window, UnmarkedPlan unmarked, Tolerance tolerance) {
    Context context = arguments.context();
    ToDoubleFunction<Grid> neighbourDensity =
        mayCluster()
            ? new NeighbourDensity(
                unmarked.samplers().apply(PilotSampling.FIXED),
                new PointBuffer(
                    window.dimension(),
                    unmarked.marks().size(),
                    (int) PointBuffer.room(unmarked.count()),
                    context),
                window)
            : pixels -> unmarked.count() / window.volume();
    PixelChoice.PixelKey key =
        new PixelChoice.PixelKey(
            MARK_PIXELS.name(), stated(MARK_PIXELS, window).or(() -> statedPixels(window)));
    // That density is a mean over the window, and the pixels' error is judged where they are
    // largest.
    Measure measure = Measure.of(window);
    double widest = measure.greatestDensity() * window.volume() / measure.total();
    FieldUse use = FieldUse.marks(pixels -> widest * neighbourDensity.applyAsDouble(pixels));
    return PixelChoice.of(window, arguments.get(FIELD), use, key, tolerance, context);
  }

  private Plan planWithin(Window window, Tolerance tolerance) {
    if (arguments.context().axes().sphere().isPresent() != window instanceof SphereWindow) {
      throw new InputException(
          "the window was not made for this scenario's sphere, or lack of one; give it by the keys"
              + " of a box, a disc or a polygon");
    }
    UnmarkedPlan unmarked = planUnmarked(window, tolerance);
    List<String> marks = new ArrayList<>(unmarked.marks());
    arguments.find(MARKS).ifPresent(any -> marks.add(unused("mark", marks)));
    arguments.find(FIELD).ifPresent(any -> marks.add(unused("field", marks)));
    double room = PointBuffer.room(unmarked.count());
    double bytes = 8 * room * (window.dimension() + marks.size());
    arguments
        .context()
        .requireMemory(
            room > PointBuffer.MOST_POINTS ? Math.max(bytes, 1e15) : bytes,
            "a pattern of " + NumberText.number(unmarked.count(), 3) + " points");
    Optional<PixelChoice> choice =
        arguments.find(FIELD).map(any -> markPixels(window, unmarked, tolerance));
    Optional<PixelField> field = choice.map(PixelChoice::field);
    return new PatternPlan(
        field
            .map(own -> unmarked.scheme().with(MARK_PIXELS.name(), own.raster().written()))
            .orElse(unmarked.scheme()),
        choice
            .map(chosen -> withMarkError(chosen, unmarked.accuracy()))
            .orElse(unmarked.accuracy()),
        unmarked
            .memory()
            .plus(new Memory(0, (long) bytes))
            .plus(field.map(own -> own.plan().memory()).orElse(new Memory(0, 0))),
        marks,
        unmarked.pixels(),
        choice
            .filter(chosen -> chosen.isWorst(unmarked.accuracy()))
            .map(PixelChoice::advice)
            .orElse(unmarked.advice()),
        sampling ->
            sampler(
                unmarked,
                field,
                new PointBuffer(window.dimension(), marks.size(), (int) room, arguments.context()),
                sampling));
  }

  private static Accuracy withMarkError(PixelChoice choice, Accuracy accuracy) {
    return choice
        .addTo(accuracy)
        .note(
            "The marks' field is taken at the centre of each point's pixel, of "
                + choice.field().pixels()
                + ".");
  }

  /** The columns of marks are the process's own, then any independent mark, then any field's. */
  private Sampler sampler(
      UnmarkedPlan unmarked, Optional<PixelField> field, PointBuffer points, Sampling sampling) {
    PatternSampler patterns = unmarked.samplers().apply(sampling);
    RandomStream random = sampling.stream("marks");
    Optional<Sampler> values = field.map(own -> own.plan().sampler(sampling.nested("mark field")));
    Optional<Distribution> law = arguments.find(MARKS);
    int lawColumn = unmarked.marks().size();
    int fieldColumn = lawColumn + (law.isPresent() ? 1 : 0);
    return index -> {
      points.truncate(0);
      Sample rest = patterns.fill(index, points);
      random.seek(index, 0, 0, 0);
      law.ifPresent(
          own ->
              IntStream.range(0, points.count())
                  .forEach(i -> points.mark(i, lawColumn, own.draw(random))));
      values.ifPresent(
          sampler ->
              lookUp(
                  points, fieldColumn, field.orElseThrow().pixels(), sampler.draw(index).field()));
      return new PatternSample(points.view(), rest);
    };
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

  private record PatternSample(Points points, Sample rest) implements Sample {
    @Override
    public double[] layer(String name) {
      return rest.layer(name);
    }

    @Override
    public Map<String, Double> diagnostics() {
      return rest.diagnostics();
    }
  }

  /** Plans a rate in a region, which is the window or a box around it. */
  protected final RatePlan planRate(Rate rate, Window window, Window region, Tolerance tolerance) {
    return rate.plan(
        window, region, (place, field, link) -> intensityPixels(place, field, link, tolerance));
  }

  /** Plans a rate of which only the shape matters, since this many points follow it. */
  protected final RatePlan planDensity(
      Rate rate, double count, Window window, Window region, Tolerance tolerance) {
    RatePlan plain = planRate(rate, window, region, tolerance);
    if (plain.mass() == 0 && count > 0) {
      throw InputException.at(
          rate.key(), "is 0 all over the window, so no point can be placed; raise it somewhere");
    }
    // The pixels that a field needs depend on how dense the points are.
    return plain.random() && count > 0
        ? planRate(rate.times(new ConstantFormula(count / plain.mass())), window, region, tolerance)
        : plain;
  }

  /** Plans a chance that is put to each point of another process. */
  protected final RatePlan planChance(Rate rate, NestedProcess process, Tolerance tolerance) {
    return rate.planChance(
        process.window(),
        process::intensity,
        (place, field, link) -> intensityPixels(place, field, link, tolerance));
  }
}
