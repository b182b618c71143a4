package dev.roughcast.models.multivariate;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.models.gaussian.GaussianModel;
import dev.roughcast.models.gaussian.ValidCovariance;
import dev.roughcast.numerics.geometry.SpaceTimePlaces;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PureNugget;
import dev.roughcast.numerics.validation.JointGaussianData;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.auto.BestOffer;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.circulant.ProjectionScheme;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.schemes.gaussian.conditioning.JointConditionKey;
import dev.roughcast.schemes.gaussian.conditioning.JointMeasurements;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import dev.roughcast.schemes.gaussian.separable.SeparableScheme;
import dev.roughcast.schemes.gaussian.termbyterm.TermByTermScheme;
import dev.roughcast.support.plan.ReportedPlan;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Several Gaussian variables together, perhaps with measurements of each to honour. They are
 * planned as one field with a {@link JointCovariance}, by the schemes and the kriging of a single
 * variable.
 */
public final class MultivariateModel implements Model {
  private static final Parameter<List<String>> VARIABLES =
      Parameter.texts("variables", "their names; each is a layer, and a column of the data");
  private static final Parameter<CrossCovariance> COVARIANCE =
      Parameter.component(
          "covariance",
          "the covariances among them, such as a coregionalization",
          CrossCovariance.KIND);

  private final Arguments arguments;
  private final Context context;
  private final Variables variables;

  /** What each variable's measurements go through first, as inside normal-score. */
  private final List<DoubleUnaryOperator> dataScales;

  MultivariateModel(Arguments arguments, Variables variables) {
    this(
        arguments,
        variables,
        Collections.nCopies(variables.names().size(), DoubleUnaryOperator.identity()));
  }

  private MultivariateModel(
      Arguments arguments, Variables variables, List<DoubleUnaryOperator> dataScales) {
    this.arguments = arguments;
    this.variables = variables;
    this.dataScales = dataScales;
    context = arguments.context();
  }

  @Override
  public List<String> variables() {
    return variables.names();
  }

  @Override
  public boolean vector() {
    return variables.vector();
  }

  @Override
  public Plan plan(Domain domain) {
    return planWithin(domain, GaussianModel.tolerance(arguments));
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return ReportedPlan.aiming(
        GaussianModel.tolerance(arguments), aim, tolerance -> planWithin(domain, tolerance));
  }

  private Plan planWithin(Domain domain, Tolerance tolerance) {
    StackedDomain stacked = stacked(domain);
    JointCovariance joint =
        InputException.within(COVARIANCE.name(), () -> JointCheck.on(variables, domain, context));
    Scheme scheme = scheme(domain);
    Conditioning.Proposer proposer =
        (covariance, places, aim) -> scheme.propose(GaussianRequest.of(covariance, places, aim));
    Function<Conditioning.Proposer, Plan> planner =
        condition()
            .map(key -> cokriged(key, joint, stacked, tolerance))
            .orElse(own -> own.propose(joint, stacked, tolerance).plan());
    Plan plan;
    try {
      plan = planner.apply(proposer);
    } catch (InputException refusal) {
      throw GaussianModel.blamed(refusal);
    }
    return new VariableLayers(
            arguments.get(AutoScheme.CHOICE) instanceof AutoScheme ? BestOffer.usable(plan) : plan,
            variables,
            joint,
            domain)
        .plan();
  }

  private StackedDomain stacked(Domain domain) {
    StackedDomain stacked = new StackedDomain(domain, variables.names().size());
    context.requireMemory(
        stacked.size() > Integer.MAX_VALUE / 2
            ? Double.POSITIVE_INFINITY
            : 16.0 * (double) stacked.size(),
        "one sample of " + stacked);
    return stacked;
  }

  /** On a grid, a vector field's promise of no divergence comes before an exact covariance. */
  private Scheme scheme(Domain domain) {
    Scheme named = arguments.get(AutoScheme.CHOICE);
    return named instanceof AutoScheme
            && variables.vector()
            && condition().isEmpty()
            && ProjectionScheme.suits(domain)
        ? new ProjectionScheme(context)
        : named;
  }

  private Optional<JointConditionKey> condition() {
    return arguments
        .find(JointConditionKey.PARAMETER)
        .map(keys -> new JointConditionKey(keys, variables.names()));
  }

  private SortedMap<Integer, Measurements> read(JointConditionKey condition, Domain domain) {
    SortedMap<Integer, Measurements> parts =
        InputException.within(JointConditionKey.PARAMETER.name(), () -> condition.read(domain));
    parts.replaceAll((variable, data) -> data.changed(dataScales.get(variable)));
    return parts;
  }

  /** Any site tells the dimension, and unlike a grid it draws no datum onto a node. */
  private Domain anywhere() {
    return Sites.of(new double[context.dimension()][1]);
  }

  /** Returns all the data, less their stated means and standardised. */
  private Measurements centred(SortedMap<Integer, Measurements> parts, JointCovariance joint) {
    SortedMap<Integer, Measurements> centred = new TreeMap<>(parts);
    centred.replaceAll(
        (variable, data) -> {
          double[] residuals = variables.mean(variable).on(data.places().sites());
          Arrays.setAll(residuals, i -> data.values()[i] - residuals[i]);
          return data.with(residuals);
        });
    return InputException.within(
        JointConditionKey.PARAMETER.name(), () -> JointMeasurements.of(centred, joint));
  }

  private Function<Conditioning.Proposer, Plan> cokriged(
      JointConditionKey condition,
      JointCovariance joint,
      StackedDomain stacked,
      Tolerance tolerance) {
    Measurements data = centred(read(condition, stacked.places()), joint);
    return InputException.within(
        JointConditionKey.PARAMETER.name(),
        () -> {
          boolean ordinary = condition.ordinary(!variables.means().isEmpty());
          return condition
              .method()
              .krige(
                  joint,
                  data,
                  ordinary,
                  JointMeasurements.targets(stacked, data, ordinary),
                  arguments.get(AutoScheme.CHOICE),
                  tolerance,
                  context);
        });
  }

  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    Scheme named = arguments.get(AutoScheme.CHOICE);
    CrossCovariance model = variables.covariance();
    List<List<Covariance.Separable>> structures =
        model.terms().stream()
            .filter(term -> !(term.covariance() instanceof PureNugget))
            .map(term -> SeparableScheme.terms(term.covariance(), space))
            .toList();
    if (condition().isPresent()
        || structures.isEmpty()
        || structures.contains(List.of())
        || space.dimension() == 3
        || !(named instanceof AutoScheme || named instanceof TermByTermScheme)) {
      return Optional.empty();
    }
    JointCovariance joint =
        InputException.within(
            COVARIANCE.name(),
            () -> {
              structures.forEach(terms -> ValidCovariance.require(terms, space, time, context));
              return new JointCovariance(
                  model,
                  variables.names(),
                  context.axes(),
                  JointCheck.probes(SpaceTimePlaces.of(JointCheck.probes(space).sites(), time)));
            });
    TermByTermScheme scheme =
        named instanceof TermByTermScheme own ? own : TermByTermScheme.automatic(context);
    try {
      return scheme
          .planThroughTime(
              new JointRequest(joint, stacked(space), GaussianModel.tolerance(arguments)), time)
          .map(
              plan ->
                  new VariableLayers(plan, variables, joint, space).planThroughTime(time, context));
    } catch (InputException refusal) {
      throw GaussianModel.blamed(refusal);
    }
  }

  @Override
  public Optional<Observations> observations() {
    return condition()
        .map(
            condition ->
                JointData.of(read(condition, anywhere()), dataScales.size(), this::withData));
  }

  private JointGaussianData validationData(JointConditionKey condition) {
    SortedMap<Integer, Measurements> parts = read(condition, anywhere());
    Sites places = JointData.of(parts, dataScales.size(), this::withData).places();
    JointCovariance joint =
        InputException.within(COVARIANCE.name(), () -> JointCheck.on(variables, places, context));
    return JointValidationData.of(variables, condition, parts, centred(parts, joint), joint);
  }

  private Model withData(List<DoubleUnaryOperator> changes) {
    return new MultivariateModel(
        arguments,
        variables,
        IntStream.range(0, dataScales.size())
            .mapToObj(own -> dataScales.get(own).andThen(changes.get(own)))
            .toList());
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (type == JointGaussianData.class) {
      return condition().map(this::validationData).map(type::cast);
    }
    List<Covariance> own =
        IntStream.range(0, dataScales.size())
            .mapToObj(a -> variables.covariance().between(a, a))
            .toList();
    return type == VariableVariances.class
            && own.stream().allMatch(covariance -> covariance.local().isEmpty())
        ? Optional.of(
            type.cast(
                new VariableVariances(
                    own.stream()
                        .map(covariance -> covariance.value(new double[context.dimension()]))
                        .toList())))
        : Optional.empty();
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    if (axes.isTime(3)) {
      return Optional.of(
          "several variables through time have at most two axes of space; leave out an axis");
    }
    return Optional.empty();
  }

  /** Provides {@code multivariate}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "multivariate",
          "several correlated Gaussian variables, with or without data of each to honour"
              + " (cokriging)",
          VARIABLES,
          COVARIANCE,
          Variables.MEAN,
          JointConditionKey.PARAMETER,
          AutoScheme.CHOICE,
          GaussianModel.TOLERANCE);
    }

    @Override
    public String details() {
      return """
      Each variable is a layer, and so are its kriging maps, such as Cd:kriging-mean. With a
      condition the cokriging is ordinary, with a mean for each variable, unless the means are
      stated. Put the model inside normal-score to give each variable its own histogram.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      Variables.requireUsable(
          VARIABLES.name(), arguments.get(VARIABLES), arguments.get(COVARIANCE));
      return new MultivariateModel(
          arguments,
          Variables.of(arguments.get(VARIABLES), arguments.get(COVARIANCE), false, arguments));
    }
  }
}
