package dev.roughcast.points.types;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.NestedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Random labelling: each point of one process takes a type independently, with chances that may
 * depend on its place.
 */
public final class LabelledProcess extends MarkedProcess {
  private static final Parameter<Model> PROCESS =
      Parameter.component("process", "the point process whose points get a type", KIND);
  private static final RateKeys PROBABILITY =
      RateKeys.of(
              "probability",
              "probability",
              "the chance that a point is of this type; the types that have none share what is left"
                  + " equally")
          .ofChance();
  private static final Parameter<List<Arguments>> TYPES =
      Parameter.groups(
          TypeNames.KEY,
          "the types, each with its name and its probability",
          Stream.concat(Stream.of(TypeNames.NAME), Stream.of(PROBABILITY.and()))
              .toArray(Parameter<?>[]::new));

  /** Chances may miss the sum 1 by this much, as those from rasters in single precision do. */
  private static final double ROUNDING = 1e-6;

  /** The sum is tried at this many places before anything is drawn. */
  private static final int PROBES = 4096;

  private final List<String> names;

  /** The chances that are stated, by the position of their type. */
  private final SortedMap<Integer, Rate> stated = new TreeMap<>();

  private LabelledProcess(Arguments arguments) {
    super(arguments);
    List<Arguments> types = arguments.get(TYPES);
    names = TypeNames.of(types);
    IntStream.range(0, types.size())
        .forEach(
            type ->
                InputException.within(TypeNames.path(type), () -> PROBABILITY.find(types.get(type)))
                    .ifPresent(rate -> stated.put(type, rate.under(TypeNames.path(type)))));
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  public List<String> classes() {
    return names;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    NestedProcess process =
        NestedProcess.of(PROCESS.name(), arguments.get(PROCESS), window, tolerance);
    List<RatePlan> chances =
        stated.values().stream().map(rate -> planChance(rate, process, tolerance)).toList();
    Labels trial = new Labels(chances.stream().map(RatePlan::pilot).toList(), window.dimension());
    PilotSampling.trial(
        () ->
            LongStream.range(0, PROBES)
                .mapToObj(AxisBox.around(window)::probe)
                .filter(place -> window.contains(place[0], place[1], place[2]))
                .map(place -> trial.pick(place, 0))
                .toList());
    Plan inner = process.plan();
    UnmarkedPlan plan =
        new UnmarkedPlan(
            Spec.of(inner.scheme().type()),
            process.inherited(1, tolerance),
            process.room(),
            inner.memory(),
            TypeNames.marks(process),
            inner.pixels(),
            sampling -> patternSampler(process, chances, sampling),
            process.advice());
    // Each field takes the pixels that suit it, and one key could not record them all.
    for (RatePlan chance : chances) {
      plan = plan.following(chance, plan.scheme(), tolerance);
    }
    return plan;
  }

  private PatternSampler patternSampler(
      NestedProcess process, List<RatePlan> chances, Sampling sampling) {
    LongFunction<Sample> samples = process.samplers(sampling);
    List<LongFunction<Surface>> surfaces =
        chances.stream().map(chance -> chance.surfaces().apply(sampling)).toList();
    RandomStream random = sampling.stream("types");
    double[] place = new double[3];
    return (index, points) -> {
      Sample sample = samples.apply(index);
      Labels labels =
          new Labels(
              surfaces.stream().map(own -> own.apply(index)).toList(),
              process.window().dimension());
      Points all = sample.points();
      random.seek(index, 0, 0, 0);
      for (int i = 0; i < all.count(); i++) {
        NestedProcess.locate(all, i, place);
        NestedProcess.copyPoint(all, i, place, points, 1);
        points.mark(i, 0, labels.pick(place, random.nextDouble()));
      }
      return sample;
    };
  }

  /** The chances of the types in one sample. */
  private final class Labels {
    private final List<Surface> chances;
    private final int dimension;
    private final int[] withChance = stated.keySet().stream().mapToInt(Integer::intValue).toArray();
    private final int[] without =
        IntStream.range(0, names.size()).filter(type -> !stated.containsKey(type)).toArray();

    Labels(List<Surface> chances, int dimension) {
      this.chances = chances;
      this.dimension = dimension;
    }

    /** Returns the type that a uniform number gives at a place. */
    int pick(double[] place, double uniform) {
      double sum = 0;
      int picked = -1;
      for (int n = 0; n < withChance.length; n++) {
        double chance = chances.get(n).at(place);
        picked = uniform >= sum && chance > 0 ? withChance[n] : picked;
        sum += chance;
      }
      if (sum > 1 + ROUNDING || (without.length == 0 && sum < 1 - ROUNDING)) {
        throw InputException.at(
            "model." + TypeNames.KEY,
            "has probabilities that add up to "
                + NumberText.number(sum)
                + " at "
                + NumberText.place(place, dimension)
                + (sum > 1
                    ? "; lower them, so that their sum is at most 1"
                    : "; make them add up to 1, or leave one out, so that its type takes the"
                        + " rest"));
      }
      return uniform < sum || without.length == 0
          ? picked
          : without[
              Math.min(without.length - 1, (int) ((uniform - sum) / (1 - sum) * without.length))];
    }
  }

  /** Provides {@code labelled}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "labelled",
          "another point process whose points each get a type at random",
          MarkedProcess.parameters(PROCESS, TYPES));
    }

    @Override
    public String details() {
      return """
      This is random labelling, as in spatstat's rlabel with permute = FALSE, but the chances
      may change with the place. The column type names each point's type.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new LabelledProcess(arguments);
    }
  }
}
