package dev.roughcast.schemes.step;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.convolution.CellKey;
import dev.roughcast.schemes.convolution.Reach;
import dev.roughcast.schemes.convolution.StencilSettings;
import dev.roughcast.schemes.fft.TunedFourier;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The step function scheme: section 3.2 of Karcher, Scheffler and Spodarev. */
public record StepScheme(Rule rule, Optional<double[]> cell, StencilSettings settings)
    implements Scheme {

  private static final Parameter<String> POINT =
      Parameter.choice(
              "point",
              "where the kernel is taken: at the middle of cells centred on the nodes, or at the"
                  + " lower corner of cells that meet there",
              "midpoint",
              "corner")
          .orElse("midpoint");

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    Setting setting = Setting.of(request, settings.context());
    boolean bettered =
        setting.law().noise().gaussian()
            && !setting.norm().local()
            && request.domain() instanceof Grid;
    return new CellSearch(
        setting,
        new Steps(
            setting, rule, cell, sides -> Spec.of("step").with(CellKey.PARAMETER.name(), sides)),
        settings,
        1.1,
        bettered
            ? Optional.of("With Gaussian noise, hybrid needs no finer cells.")
            : Optional.empty());
  }

  /** Cells with a centre, or for the corner rule a corner, at the domain's least coordinates. */
  record Steps(
      Setting setting, Rule rule, Optional<double[]> cell, Function<List<Double>, Spec> pinned)
      implements CellSearch.Design {
    @Override
    public Optional<double[]> sides(double[] reach) {
      return cell;
    }

    @Override
    public Cells lay(double[] sides, double[] reach) {
      return new Cells(
          rule,
          sides,
          IntStream.range(0, 3)
              .mapToDouble(
                  axis -> setting.min()[axis] + (rule == Rule.CORNER ? sides[axis] / 2 : 0))
              .toArray(),
          reach);
    }

    @Override
    public Spec pin(List<Double> sides) {
      return pinned.apply(sides);
    }
  }

  /** Provides {@code step}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "step",
          "any kernel and noise, on cells as fine as the tolerance needs",
          POINT,
          CellKey.PARAMETER,
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      A stationary kernel on cells that divide the grid's steps takes one FFT. Otherwise, and at
      sites, each place keeps its own weights. Karcher, Scheffler and Spodarev's A and n
      (section 3.2) are reach A, cell A/n and point corner.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new StepScheme(
          arguments.get(POINT).equals("corner") ? Rule.CORNER : Rule.MIDPOINT,
          CellKey.read(arguments),
          StencilSettings.read(arguments));
    }
  }
}
