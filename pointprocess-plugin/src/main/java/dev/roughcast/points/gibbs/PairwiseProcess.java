package dev.roughcast.points.gibbs;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;

/**
 * Points that interact in pairs by any formula of their distance: section 3.5 of Kroese and Botev.
 */
public final class PairwiseProcess extends GibbsProcess {
  private static final Parameter<Formula> INTERACTION =
      Parameter.formula(
          "interaction",
          "the factor by which a pair at the distance r changes a pattern's likelihood: below 1 it"
              + " repels, and 0 forbids it",
          "r");
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius",
              "the distance beyond which pairs do not interact; left out, the formula holds at"
                  + " every distance")
          .above(0)
          .optional();

  private PairwiseProcess(Arguments arguments) {
    super(arguments);
  }

  private InteractionCheck check(Window window) {
    Formula formula = arguments.get(INTERACTION);
    return new InteractionCheck(
        INTERACTION.name(),
        formula,
        Math.min(
            arguments.find(RADIUS).orElse(Double.POSITIVE_INFINITY),
            InteractionCheck.range(formula, window)));
  }

  @Override
  PairInteraction interaction(Window window) {
    InteractionCheck check = check(window);
    check.attracts(fixed.isPresent());
    return new FormulaInteraction(check.formula(), check.radius(), 1);
  }

  @Override
  UnmarkedPlan sampled(GibbsDensity law, double count, double seen, Tolerance tolerance) {
    Accuracy accuracy = Accuracy.of(false).with("interactionRange", law.pairs().radius());
    // The rough count is a poor guide where pairs attract.
    if (fixed.isPresent() || !check(law.window()).attracts(false)) {
      accuracy = accuracy.with(fixed.isPresent() ? EXPECTED_COUNT : APPROXIMATE_COUNT, seen);
    }
    return metropolis(law, count, accuracy, tolerance);
  }

  /** Provides {@code pairwise-interaction}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "pairwise-interaction",
          "points that repel or attract each other by any formula of their distance, by a Markov"
              + " chain",
          MarkedProcess.parameters(BETA.and(INTERACTION, RADIUS, COUNT, STEPS, MARGIN)));
    }

    @Override
    public String details() {
      return """
      A pattern's density is proportional to the product of beta at each point and of the
      interaction for each pair. Pairs may attract only with a count or a hard core, since
      otherwise the density may have no finite integral. Without a margin, no point lies outside
      the window, as in spatstat's rmh with no expansion. Source: Kroese and Botev, section 3.5.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new PairwiseProcess(arguments);
    }
  }
}
