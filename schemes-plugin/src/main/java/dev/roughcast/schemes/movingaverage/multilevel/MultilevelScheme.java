package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.CellKey;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import dev.roughcast.schemes.movingaverage.stencilsearch.StencilProposal;
import dev.roughcast.schemes.movingaverage.step.CellProposal;
import dev.roughcast.schemes.movingaverage.step.StepLayout;
import dev.roughcast.schemes.movingaverage.step.StepScheme;
import dev.roughcast.schemes.movingaverage.step.WeightRule;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The hybrid scheme with a far field on ever coarser cells. A kernel is rough only near 0, so far
 * noise can be summed on coarse cells and its effect interpolated. This applies the multilevel
 * summation of Brandt and Lubrecht (J. Comput. Phys. 90, 1990) to a stochastic integral.
 */
public final class MultilevelScheme implements Scheme, AutoScheme.Contender {
  /**
   * A kernel with more coarse levels than this is a long one, for which a single level has wide
   * margins.
   */
  private static final int FEW_LEVELS = 2;

  /**
   * From this cost on, a single level has some four million cells. Planning it then takes as long
   * as many samples, so coarse levels are preferred even where each sample would be quicker without
   * them.
   */
  private static final double SLOW_TO_PLAN = 2.5e7;

  /**
   * They are then offered at this share of its cost, which puts them ahead of the other schemes
   * with one level.
   */
  private static final double JUST_CHEAPER = 0.9;

  private final MultilevelKeys keys;
  private final Context context;

  private MultilevelScheme(Arguments arguments) {
    keys = MultilevelKeys.read(arguments);
    context = arguments.context();
  }

  /**
   * Returns the scheme that plans a model on nested grids, if the model's own scheme and its law
   * allow that.
   */
  public static Optional<MultilevelScheme> forNestedGrids(
      Scheme scheme, MovingAverage law, Context context) {
    if (context.addressable() || law.kernel().local().isPresent() || !LevelVolatility.suits(law)) {
      return Optional.empty();
    }
    Scheme chosen =
        scheme instanceof AutoScheme
            ? context.create(AutoScheme.CHOICE.name(), KIND, Spec.of(MultilevelKeys.NAME))
            : scheme;
    return chosen instanceof MultilevelScheme multilevel
        ? Optional.of(multilevel)
        : Optional.empty();
  }

  /** Plans one realisation on nested grids, given the request for the finest of them. */
  public Plan plan(Request finest, NestedGrids nest) {
    MovingAverageProblem problem = problem(finest);
    return new MultilevelProposal(
            problem,
            keys,
            new LevelSearch(problem, Optional.of(nest), keys),
            Double.POSITIVE_INFINITY,
            Optional.empty())
        .plan();
  }

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  private MovingAverageProblem problem(Request request) {
    StencilProposal.gridOf(request);
    MovingAverageProblem problem = MovingAverageProblem.of(request, context);
    if (keys.kappa().isPresent() && !problem.gaussian()) {
      throw InputException.at(
          MultilevelKeys.KAPPA.name(),
          "needs Gaussian noise, since no other has a near field; remove it");
    }
    return problem;
  }

  @Override
  public Proposal propose(Request request) {
    MovingAverageProblem problem = problem(request);
    return onLevels(request, problem, false).orElseGet(() -> oneLevel(request, problem));
  }

  /**
   * On one level it differs from the other schemes only in its near field, which only a singular
   * kernel gains from.
   */
  @Override
  public Proposal contend(Request request) {
    MovingAverageProblem problem = problem(request);
    return onLevels(request, problem, !problem.gaussian())
        .or(
            () ->
                problem.gaussian() && problem.norm().singular() && !context.addressable()
                    ? Optional.of(oneLevel(request, problem))
                    : Optional.empty())
        .orElseThrow(() -> new InputException("coarse levels would gain nothing for this model"));
  }

  /**
   * Returns the proposal with coarse levels, if they are possible and pay.
   *
   * @param regardless whether to propose them even where they would pay only on finer cells than
   *     the grid's
   */
  private Optional<Proposal> onLevels(
      Request request, MovingAverageProblem problem, boolean regardless) {
    Optional<String> obstacle = obstacle(problem.law());
    if (obstacle.isPresent() && keys.levels().orElse(1) > 1) {
      throw InputException.at(
          MultilevelKeys.LEVELS.name(), "must be 1 or left out, because " + obstacle.get());
    }
    if (obstacle.isPresent()
        || keys.levels()
            .map(count -> count == 1)
            .orElseGet(() -> !KernelReach.fades(problem.norm()))) {
      return Optional.empty();
    }
    LevelSearch search = new LevelSearch(problem, Optional.empty(), keys);
    DoubleFunction<Proposal> atMost =
        cost ->
            new MultilevelProposal(
                problem,
                keys,
                search,
                cost,
                keys.anyStated()
                    ? Optional.empty()
                    : Optional.of(() -> oneLevel(request, problem)));
    Proposal several = atMost.apply(Double.POSITIVE_INFINITY);
    int top = search.splitting(search.layout(search.first()), search.first().smoothing(), 0).top();
    if (regardless
        || keys.levels().isPresent()
        || keys.smoothing().isPresent()
        || (top > FEW_LEVELS && keys.anyStated())) {
      return Optional.of(several);
    }
    double single = top == 0 ? 0 : oneLevel(request, problem).cost();
    if (several.cost() < single) {
      return Optional.of(several);
    }
    return top > FEW_LEVELS && single > SLOW_TO_PLAN
        ? Optional.of(atMost.apply(JUST_CHEAPER * single))
        : Optional.empty();
  }

  private Optional<String> obstacle(MovingAverage law) {
    if (context.addressable()) {
      return Optional.of(
          "the noise of coarse cells would depend on the window of an addressable field");
    }
    return LevelVolatility.suits(law)
        ? Optional.empty()
        : Optional.of("this volatility cannot be drawn on coarse cells");
  }

  /** One level is a plain convolution, whose searches and exact reports the other schemes share. */
  private Proposal oneLevel(Request request, MovingAverageProblem problem) {
    if (keys.smoothing().isPresent()) {
      throw InputException.at(
          MultilevelKeys.SMOOTHING.name(),
          "applies only to coarse levels, and this model is drawn on one level; remove it");
    }
    if (!problem.gaussian()) {
      StepLayout layout =
          new StepLayout(
              problem,
              WeightRule.MIDPOINT,
              keys.cell(),
              sides ->
                  Spec.of(MultilevelKeys.NAME)
                      .with("levels", 1)
                      .with(CellKey.PARAMETER.name(), sides));
      return new CellProposal(
          problem, layout, keys.settings(), StepScheme.COST_FACTOR, Optional.empty());
    }
    int dimension = problem.dimension();
    List<Integer> kappas =
        keys.kappa()
            .map(List::of)
            .orElse(
                List.of(LeanNearField.usualKappa(dimension), LeanNearField.wideKappa(dimension)));
    return new StencilProposal(
        request,
        keys.settings(),
        new StencilProposal.CellChoice(
            keys.refinement(problem.lattice().orElseThrow()), true, keys.kappa().isPresent()),
        cells ->
            kappas.stream().<StencilRule>map(kappa -> new LeanNearField(cells, kappa)).toList());
  }

  /** Provides {@code multilevel}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          MultilevelKeys.NAME,
          "a moving average of any noise on a grid, with far noise on coarse cells; for long"
              + " kernels",
          MultilevelKeys.LEVELS,
          MultilevelKeys.SMOOTHING,
          MultilevelKeys.KAPPA,
          CellKey.PARAMETER,
          Reach.DISTANCE,
          Reach.GAMMA,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return """
      A kernel is rough only near the distance 0. So this scheme draws noise on the grid's own
      cells only near the grid, and further out on cells that double in size from level to
      level. Doubling the kernel's reach then costs one more small level. With Gaussian noise
      the cells beside a node are integrated as in the scheme hybrid, which keeps the roughness.
      It keeps to one level for a kernel with an edge, such as disc, for an addressable field,
      and for a volatility that cannot be drawn on coarse cells.
      Source: Roughcast's own extension of Heinrich, Pakkanen and Veraart, section 3, by the
      multilevel summation of Brandt and Lubrecht (1990).\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new MultilevelScheme(arguments);
    }
  }
}
