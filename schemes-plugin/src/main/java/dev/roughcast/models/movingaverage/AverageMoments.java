package dev.roughcast.models.movingaverage;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.MappedCovariance;
import dev.roughcast.schemes.movingaverage.covariance.QuickCovariance;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The mean and the covariance of a stationary moving average, by Campbell's formulas. */
final class AverageMoments {
  private AverageMoments() {}

  /** Returns them where the noise has a variance, and E sigma^2 alone decides them. */
  static Optional<FieldMoments> of(MovingAverage law, Supplier<KernelIntegrals> kernel) {
    RandomMeasure noise = law.noise();
    OptionalDouble sigma = law.volatility().constant();
    Optional<Formula> square =
        sigma.isPresent()
            ? Optional.of(new ConstantFormula(sigma.getAsDouble() * sigma.getAsDouble()))
            : law.volatility().meanSquare().filter(any -> noise.cumulant(1).orElse(1) == 0);
    if (square.isEmpty()
        || ConstantFormula.varies(square.get())
        || noise.cumulant(2).isEmpty()
        || noise.controlDensity().isPresent()
        || law.kernel().local().isPresent()) {
      return Optional.empty();
    }
    KernelIntegrals integrals = kernel.get();
    int dimension = integrals.dimension();
    try {
      integrals.squaredNorm();
    } catch (InputException infinite) {
      return Optional.empty();
    }
    double drift = noise.cumulant(1).orElse(0) * sigma.orElse(0);
    double factor = noise.cumulant(2).getAsDouble() * square.get().value(0, 0, 0);
    return Optional.of(
        new FieldMoments(
            new ConstantFormula(drift == 0 ? 0 : drift * integrals.integral()),
            new MappedCovariance(QuickCovariance.of(integrals), unit -> factor * unit, dimension),
            noise.gaussian() && sigma.isPresent()));
  }
}
