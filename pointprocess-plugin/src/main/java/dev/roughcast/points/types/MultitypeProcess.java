package dev.roughcast.points.types;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.NestedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Independent processes laid over each other, each of which is one type. */
public final class MultitypeProcess extends MarkedProcess {
  private static final Parameter<Model> PROCESS =
      Parameter.component("process", "the point process of this type", KIND);
  private static final Parameter<List<Arguments>> TYPES =
      Parameter.groups(
          TypeNames.KEY, "the types, each with its name and its process", TypeNames.NAME, PROCESS);

  private final List<String> names;

  private MultitypeProcess(Arguments arguments) {
    super(arguments);
    names = TypeNames.of(arguments.get(TYPES));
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
    List<NestedProcess> parts =
        IntStream.range(0, names.size())
            .mapToObj(
                type ->
                    NestedProcess.of(
                        TypeNames.path(type) + "." + PROCESS.name(),
                        arguments.get(TYPES).get(type).get(PROCESS),
                        window,
                        tolerance))
            .toList();
    List<String> marks = TypeNames.marks(parts.get(0));
    for (NestedProcess part : parts) {
      if (!TypeNames.marks(part).equals(marks)) {
        throw InputException.at(
            part.key(),
            "has the marks "
                + part.plan().marks()
                + ", but "
                + names.get(0)
                + " has "
                + parts.get(0).plan().marks()
                + ", and all points share one table; give every type the same marks, or remove"
                + " them");
      }
    }
    NestedProcess worst =
        Collections.max(
            parts,
            Comparator.comparingDouble(
                part -> part.plan().accuracy().bound().map(Accuracy.Bound::error).orElse(-1.0)));
    Accuracy accuracy = worst.inherited(tolerance);
    if (!parts.stream().allMatch(part -> part.plan().accuracy().exact())) {
      accuracy = accuracy.inexact();
    }
    double count = parts.stream().mapToDouble(NestedProcess::expectedCount).sum();
    return new UnmarkedPlan(
        Spec.of("superposition"),
        Double.isNaN(count)
            ? accuracy
            : new GaussCubature(count, parts.stream().mapToDouble(NestedProcess::countGap).sum())
                .asCount(accuracy),
        parts.stream().mapToDouble(NestedProcess::room).sum(),
        parts.stream().map(part -> part.plan().memory()).reduce(Memory::plus).orElseThrow(),
        marks,
        Optional.empty(),
        sampling -> patternSampler(parts.stream().map(part -> part.samplers(sampling)).toList()),
        worst.advice());
  }

  private PatternSampler patternSampler(List<LongFunction<Sample>> parts) {
    double[] place = new double[3];
    return (index, points) -> {
      Map<String, Double> diagnostics = new LinkedHashMap<>();
      for (int type = 0; type < parts.size(); type++) {
        Sample sample = parts.get(type).apply(index);
        Points own = sample.points();
        for (int i = 0; i < own.count(); i++) {
          NestedProcess.locate(own, i, place);
          NestedProcess.copyPoint(own, i, place, points, 1);
          points.mark(points.count() - 1, 0, type);
        }
        String name = names.get(type);
        sample
            .diagnostics()
            .forEach((figure, value) -> diagnostics.put(name + ":" + figure, value));
      }
      return PatternSampler.diagnosed(diagnostics);
    };
  }

  /** Provides {@code multitype}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "multitype",
          "points of several types, each from a process of its own and independent of the others",
          MarkedProcess.parameters(TYPES));
    }

    @Override
    public String details() {
      return """
      This is spatstat's superimpose, or with Poisson processes, rmpoispp. The column type
      names each point's type.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new MultitypeProcess(arguments);
    }
  }
}
