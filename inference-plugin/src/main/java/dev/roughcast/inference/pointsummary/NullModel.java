package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The model that a pattern is compared with, which is simulated in the pattern's window. */
final class NullModel {
  private final SummaryData data;
  private final String key;
  private final Function<Sampling, LongFunction<ChosenPoints>> samplers;

  private NullModel(
      SummaryData data, String key, Function<Sampling, LongFunction<ChosenPoints>> samplers) {
    this.data = data;
    this.key = key;
    this.samplers = samplers;
  }

  /** Returns the model under a key or, without one, complete spatial randomness. */
  static NullModel of(SummaryData data, Parameter<Spec> key) {
    Optional<Spec> spec = data.keys().find(key);
    if (spec.isEmpty()) {
      return new NullModel(
          data, key.name(), sampling -> independent(data, sampling.stream("points")));
    }
    Model model = data.context().create(key.name(), Model.KIND, spec.get());
    Plan plan = model.plan(data.window());
    plan.accuracy().warnings().forEach(data.estimate()::warn);
    if (!plan.accuracy().exact()) {
      data.estimate()
          .note(
              "The model's patterns are approximate; roughcast explain gives its scenario's"
                  + " errors.");
    }
    Function<Points, ChosenPoints> chooser =
        InputException.within(key.name(), () -> chooser(data, model, plan));
    return new NullModel(
        data,
        key.name(),
        sampling -> {
          Sampler sampler = plan.sampler(sampling);
          return index -> chooser.apply(sampler.draw(index).points());
        });
  }

  /** Keeps the count of each type, which makes the test exact although the intensity is unknown. */
  private static LongFunction<ChosenPoints> independent(SummaryData data, RandomStream random) {
    Window window = data.window();
    return index -> {
      random.seek(index, 0, 0, 0);
      return data.points()
          .map(
              like -> {
                double[] x = new double[like.size()];
                double[] y = new double[like.size()];
                for (int i = 0; i < x.length; i++) {
                  do {
                    x[i] = window.min(0) + random.nextDouble() * (window.max(0) - window.min(0));
                    y[i] = window.min(1) + random.nextDouble() * (window.max(1) - window.min(1));
                  } while (!window.contains(x[i], y[i], 0));
                }
                return WeightedPoints.of(x, y);
              });
    };
  }

  /**
   * A simulated type is a mark: the position of its name among the model's classes, or a number.
   */
  private static Function<Points, ChosenPoints> chooser(SummaryData data, Model model, Plan plan) {
    PointTypes types = data.types();
    int mark =
        Stream.of(types.column(), "type", "mark")
            .mapToInt(plan.marks()::indexOf)
            .filter(position -> position >= 0)
            .findFirst()
            .orElse(-1);
    if (mark < 0 && types.wanted().size() > 1) {
      throw new InputException(
          "this model's points have no types; give a model of several types, or leave it out to"
              + " test against independent points");
    }
    if (mark < 0 && !types.wanted().isEmpty()) {
      data.estimate()
          .note("The model has no types, so it is taken for a model" + types.suffix() + " alone.");
    }
    if (mark < 0 || types.wanted().isEmpty()) {
      return points ->
          types.choose(points.count(), points.axes()[0], points.axes()[1], end -> i -> true);
    }
    double[] codes =
        types.wanted().stream().mapToDouble(type -> code(type, model.classes())).toArray();
    return points ->
        types.choose(
            points.count(),
            points.axes()[0],
            points.axes()[1],
            end -> i -> points.marks()[mark][i] == codes[end]);
  }

  private static double code(String type, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(n -> PointTypes.same(type, names.get(n)))
        .asDoubleStream()
        .findFirst()
        .orElseGet(
            () ->
                PointTypes.number(type)
                    .orElseThrow(
                        () ->
                            new InputException(
                                names.isEmpty()
                                    ? "this model's types are numbers, and "
                                        + UserText.quote(type)
                                        + " is none; give a model that names its types as the data"
                                        + " do"
                                    : Spelling.unknown("type", type, names, "The model has"))));
  }

  /**
   * Simulates on all the threads, and returns a summary of each pattern that has a pair to measure.
   */
  List<double[]> measure(
      int count,
      long seed,
      Estimator.Resources resources,
      Function<ChosenPoints, double[]> summary) {
    Sampling sampling = resources.sampling(seed);
    Set<String> warnings = new ConcurrentSkipListSet<>();
    Map<Integer, LongFunction<ChosenPoints>> own = new ConcurrentHashMap<>();
    Map<Integer, double[]> curves = new ConcurrentSkipListMap<>();
    sampling
        .workers()
        .run(
            (count + 1) / 2,
            (worker, pair) -> {
              LongFunction<ChosenPoints> sampler =
                  own.computeIfAbsent(
                      worker, any -> samplers.apply(new OneThread(sampling, warnings)));
              if (worker == 0) {
                resources.progress(2L * pair, count);
              }
              // Samples 2m and 2m + 1 may be computed together, so one sampler takes both.
              for (int index = 2 * pair; index < Math.min(count, 2 * pair + 2); index++) {
                ChosenPoints points = sampler.apply(index);
                if (points.measurable()) {
                  curves.put(index, summary.apply(points));
                }
              }
            });
    if (curves.isEmpty()) {
      throw InputException.at(
          key,
          "gives no pattern of two points or more"
              + data.types().suffix()
              + " in this window; raise its intensity");
    }
    warnings.forEach(data.estimate()::warn);
    if (curves.size() < count) {
      data.estimate()
          .note(
              "Of the simulated patterns, "
                  + (count - curves.size())
                  + " had no pair of points to measure, and are left out.");
    }
    data.estimate().with("simulations", curves.size());
    return List.copyOf(curves.values());
  }

  /** The threads are busy with whole patterns, so none is lent to the work within one. */
  private record OneThread(Sampling shared, Set<String> warnings) implements Sampling {
    @Override
    public RandomStream stream(String purpose) {
      return shared.stream(purpose);
    }

    @Override
    public Sampling nested(String purpose) {
      return new OneThread(shared.nested(purpose), warnings);
    }

    @Override
    public Workers workers() {
      return Workers.SERIAL;
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public double[] shift() {
      return shared.shift();
    }
  }
}
