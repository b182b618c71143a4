package dev.roughcast.schemes.gaussian.termbyterm;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PureNugget;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.circulant.EmbeddingSearch;
import dev.roughcast.schemes.gaussian.separable.SeparableScheme;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Draws a linear model of coregionalization as a sum of single fields (Wackernagel, Multivariate
 * Geostatistics, 2003), and so wherever a single field can be drawn.
 *
 * @param each the scheme of each structure, of which the last serves all the rest
 */
public record TermByTermScheme(List<Scheme> each, Context context) implements Scheme {
  private static final Parameter<List<Scheme>> TERMS =
      Parameter.components(
              "terms",
              "the scheme of each structure, of which the last serves all the rest; left out, auto",
              KIND)
          .optional();

  /** Returns the scheme with {@code auto} for every structure. */
  public static TermByTermScheme automatic(Context context) {
    return new TermByTermScheme(List.of(new AutoScheme(context)), context);
  }

  private Scheme of(int structure) {
    return each.get(Math.min(structure, each.size() - 1));
  }

  private static List<CrossCovariance.Term> structures(JointCovariance joint) {
    return joint.model().terms().stream()
        .filter(term -> !(term.covariance() instanceof PureNugget))
        .toList();
  }

  @Override
  public Proposal propose(Request request) {
    JointRequest joint =
        JointRequest.of(request)
            .filter(own -> !own.covariance().model().terms().isEmpty())
            .orElseThrow(
                () ->
                    new InputException(
                        "term-by-term needs a coregionalization with no condition; "
                            + Advice.set("scheme", "auto")));
    return new Offer(joint);
  }

  /** Asks the structures' schemes only when it must, since auto then plans them. */
  private final class Offer implements Proposal {
    private final JointRequest request;
    private final Lazy<Plan> plan = new Lazy<>();

    Offer(JointRequest request) {
      this.request = request;
    }

    @Override
    public boolean aimsAtExact() {
      return true;
    }

    /** Each field is taken to cost what an embedding does on twice the domain's lengths. */
    @Override
    public double cost() {
      int fields =
          request.covariance().model().terms().stream()
              .mapToInt(term -> new CovarianceMatrix(term.matrix()).factors().size())
              .sum();
      Domain places = request.domain().places();
      return Math.max(fields, request.domain().variables() + 1)
          * EmbeddingSearch.costPerSample(Math.scalb((double) places.size(), places.dimension()));
    }

    @Override
    public double error() {
      return ErrorFigure.of(plan().accuracy()).orElseThrow().value();
    }

    @Override
    public Plan plan() {
      return plan.get(
          () ->
              sum(
                  request,
                  (structure, covariance) ->
                      of(structure)
                          .propose(
                              GaussianRequest.of(
                                  SphereCovariance.on(request.covariance().axes(), covariance),
                                  request.domain().places(),
                                  request.tolerance()))
                          .plan()));
    }
  }

  /**
   * Plans the variables step by step, if every structure is separable. A sample is then read by
   * {@link Sample#step}.
   *
   * @param request has the places in space alone
   */
  public Optional<Plan> planThroughTime(JointRequest request, TimeAxis time) {
    List<CrossCovariance.Term> structures = structures(request.covariance());
    Domain space = request.domain().places();
    List<SeparableScheme> schemes = new ArrayList<>();
    for (CrossCovariance.Term structure : structures) {
      Optional<SeparableScheme> own =
          SeparableScheme.chosen(
              of(schemes.size()),
              SeparableScheme.terms(structure.covariance(), space),
              space,
              time,
              context);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      schemes.add(own.get());
    }
    return Optional.of(request)
        .filter(any -> !structures.isEmpty())
        .map(
            own ->
                sum(
                    own,
                    (structure, covariance) ->
                        schemes
                            .get(structure)
                            .plan(
                                SeparableScheme.terms(covariance, space),
                                space,
                                time,
                                request.tolerance())));
  }

  private Plan sum(JointRequest request, BiFunction<Integer, Covariance, Plan> planner) {
    JointCovariance joint = request.covariance();
    int count = joint.names().size();
    List<TermSum.Part> parts = new ArrayList<>();
    List<Spec> schemes = new ArrayList<>();
    for (CrossCovariance.Term term : joint.model().terms()) {
      Plan field;
      if (term.covariance() instanceof PureNugget) {
        field = WhiteNoise.plan(request.domain().places(), joint.axes().sphere());
      } else {
        field = planner.apply(schemes.size(), term.covariance());
        schemes.add(field.scheme());
      }
      List<double[]> weights = new CovarianceMatrix(term.matrix()).factors();
      weights.forEach(own -> Arrays.setAll(own, a -> own[a] / joint.deviation(a)));
      double sill =
          field.accuracy().figures().get(Accuracy.MODEL_VARIANCE) instanceof Double variance
              ? variance
              : 1;
      double share =
          IntStream.range(0, count)
              .mapToDouble(a -> sill * term.matrix()[a][a] / Math.pow(joint.deviation(a), 2))
              .max()
              .orElseThrow();
      parts.add(new TermSum.Part(field, weights, share));
    }
    TermSum sum = new TermSum(parts, count, (int) request.domain().places().size());
    ErrorFigure error = sum.error();
    Accuracy accuracy = GaussianReport.of(error, request.tolerance(), Advice.accept(error.value()));
    for (TermSum.Part part : parts) {
      for (String warning : part.field().accuracy().warnings()) {
        accuracy = accuracy.warn(warning);
      }
    }
    return new BasicPlan(
        Spec.of("term-by-term").with(TERMS.name(), schemes), accuracy, sum.memory(), sum::sampler);
  }

  /** Provides {@code term-by-term}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "term-by-term",
          "a coregionalization as a sum of single fields, each by a scheme of its own",
          TERMS);
    }

    @Override
    public Scheme create(Arguments arguments) {
      Context context = arguments.context();
      return arguments
          .find(TERMS)
          .map(own -> new TermByTermScheme(own, context))
          .orElseGet(() -> automatic(context));
    }
  }
}
