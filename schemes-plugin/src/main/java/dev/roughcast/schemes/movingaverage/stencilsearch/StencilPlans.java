package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.schemes.gaussian.circulant.Embedding;
import dev.roughcast.schemes.movingaverage.convolution.Convolution;
import dev.roughcast.schemes.movingaverage.convolution.ConvolutionPlan;
import dev.roughcast.schemes.movingaverage.convolution.DirectPlan;
import dev.roughcast.schemes.movingaverage.covariance.TwoTierMoments;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Optional;

/** The two ways to draw the field of a chosen stencil, each on the centres of some cells. */
record StencilPlans(
    MovingAverage law,
    ErrorBudget budget,
    ConvolutionSettings settings,
    StencilAttempt best,
    Spec scheme,
    StencilReport report) {

  /** Draws from the stencil's covariance alone, for a field that is stationary and Gaussian. */
  Plan embedded(Grid cells) {

    Embedding embedding =
        Embedding.smallest(
            best.measured().covariance(), cells, settings.fourier(), settings.context());
    double sigma = law.volatility().constant().orElseThrow();
    Accuracy accuracy =
        report.accuracy(
            budget.volatility(Refinement.firstCell(cells)), "frequency domain", embedding.torus());
    double scale = Math.sqrt(law.noise().cumulant(2).orElseThrow());
    Plan drawn =
        new BasicPlan(scheme, accuracy, embedding.memory(), embedding::sampler)
            .withMarginal(Optional.of(new GaussianMarginal(0, best.covariances().variance())));
    return new DirectPlan(drawn, sigma, scale * sigma, scale, (int) cells.size());
  }

  /** Draws the noise of each cell, modulates it, and convolves it with the stencil. */
  Plan convolved(Grid cells) {

    MeasuredStencil measured = best.measured();
    int[] reach = measured.stencil().reach().half();
    settings
        .context()
        .requireMemory(
            40 * ReachSearch.cells(cells, reach), "the convolution of a grid of " + cells);
    Convolution convolution =
        Convolution.of(
            law, budget, cells, measured.stencil(), settings.fourier(), settings.context());
    VolatilityPlan volatility = convolution.volatility();
    Accuracy accuracy = report.accuracy(volatility, "convolution", convolution.torus());
    accuracy =
        TwoTierMoments.addTo(
            accuracy,
            budget.norm().integrals(),
            measured.stencil(),
            best.grid(),
            law.noise(),
            volatility,
            measured.rule().midpoints());
    return ConvolutionPlan.of(
        scheme,
        accuracy,
        convolution,
        law,
        Optional.of(budget.variance(best.covariances(), budget.meanSquare(volatility))));
  }
}
