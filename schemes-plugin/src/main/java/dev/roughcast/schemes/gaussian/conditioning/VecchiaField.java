package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.vecchia.KrigingProbes;
import dev.roughcast.numerics.vecchia.KrigingSequence;
import dev.roughcast.numerics.vecchia.MarginalVariances;
import dev.roughcast.numerics.vecchia.NoisyData;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The conditioned field at its targets, by Vecchia's approximation with one number of neighbours.
 * Threads may share it.
 *
 * <p>A sample is the kriging mean, plus a draw of the sequence given the data, plus the nugget,
 * plus the error of each coefficient of the estimated mean times what simple kriging misses of its
 * term.
 */
final class VecchiaField {
  /** The error of a solve, in kriging standard deviations: far below that of the approximation. */
  private static final double TOLERANCE = 1e-6;

  /** That of a solve which only gives {@link LatticeKriging} its next direction. */
  private static final double STEP_TOLERANCE = 1e-3;

  private final SequenceLayout layout;
  private final NoisyData model;
  private final GeneralisedLeastSquares trend;
  private final double[] scores;
  private final double[] mean;

  /**
   * For each score of the estimated mean, what an error of one standard deviation in it adds to
   * each target.
   */
  private final double[][] missed;

  private final ProbedError error;
  private final Lazy<double[]> variance = new Lazy<>();

  /** Kriges data from which any known mean has been taken, and probes the result. */
  VecchiaField(
      SequenceLayout layout,
      KrigingSequence sequence,
      VecchiaFactor factor,
      double[] values,
      UnknownMean unknown,
      KrigingTargets targets,
      Optional<LatticeKriging> lattice,
      Workers workers) {
    this.layout = layout;
    model = new NoisyData(factor, layout.noise());
    trend =
        new GeneralisedLeastSquares(
            new UnknownMean(
                unknown.constant(),
                Arrays.stream(unknown.drift()).map(layout::pooled).toArray(double[][]::new)),
            layout.noise().length,
            data -> solve(data, TOLERANCE));
    double[] pooled = layout.pooled(values);
    scores = trend.scores(pooled);
    double[] residuals = trend.residuals(pooled);
    Optional<LatticeKriging.Split> split =
        lattice.map(own -> own.split(residuals, data -> solve(data, STEP_TOLERANCE)));
    double[] remainder = split.map(LatticeKriging.Split::remainder).orElse(residuals);
    double[] kriged = krige(remainder);
    mean = layout.atTargets(residuals, split.map(own -> sum(own.kriged(), kriged)).orElse(kriged));
    missed = new double[trend.count()][];
    workers.run(
        missed.length,
        (worker, j) -> missed[j] = layout.atTargets(trend.basis(j), krige(trend.basis(j))));
    for (int target = 0; target < mean.length && missed.length > 0; target++) {
      double[] basis = trend.basisAt(targets.driftAt(target));
      mean[target] += Vectors.dot(scores, basis);
      for (int j = 0; j < missed.length; j++) {
        missed[j][target] = basis[j] - missed[j][target];
      }
    }
    error =
        ProbedError.of(
            layout,
            new KrigingProbes(sequence, model, layout.noise(), remainder, kriged),
            factor,
            workers);
  }

  private static double[] sum(double[] first, double[] second) {
    double[] sum = first.clone();
    Vectors.addScaled(sum, second, 1, sum.length);
    return sum;
  }

  private double[] solve(double[] data, double tolerance) {
    return model.dualWeights(data, model.smooth(data, tolerance));
  }

  private double[] krige(double[] data) {
    return model.extend(model.smooth(data, TOLERANCE));
  }

  ProbedError error() {
    return error;
  }

  GeneralisedLeastSquares trend() {
    return trend;
  }

  double[] scores() {
    return scores;
  }

  Memory memory() {
    long members = layout.places().size();
    return new Memory(
        model.bytes() + 64 * members + 8L * (2 + missed.length) * mean.length,
        16 * members + 8L * mean.length);
  }

  Sampler sampler(Sampling sampling) {
    RandomStream random = sampling.stream("sequence given the data");
    double[] members = new double[layout.places().size()];
    double[] nuggets = new double[members.length];
    double[] values = new double[mean.length];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(members, members.length);
      model.posterior().correlate(members);
      random.gaussians(nuggets, nuggets.length);
      for (int target = 0; target < values.length; target++) {
        int member = layout.member(target);
        values[target] =
            mean[target]
                + layout.ownShare(member) * members[member]
                + Math.sqrt(layout.freeNugget(member)) * nuggets[member];
      }
      for (double[] term : missed) {
        Vectors.addScaled(values, term, random.nextGaussian(), values.length);
      }
      return layer ->
          switch (layer) {
            case Conditioning.MEAN -> mean;
            case Conditioning.VARIANCE -> variance.get(() -> variances(sampling.workers()));
            default -> values;
          };
    };
  }

  private double[] variances(Workers workers) {
    BitSet wanted = new BitSet();
    IntStream.range(0, mean.length)
        .map(layout::member)
        .filter(member -> layout.ownShare(member) > 0)
        .forEach(wanted::set);
    double[] members = MarginalVariances.of(model.posterior(), wanted, workers);
    double[] variances = new double[mean.length];
    for (int target = 0; target < variances.length; target++) {
      int member = layout.member(target);
      variances[target] =
          Math.pow(layout.ownShare(member), 2) * members[member] + layout.freeNugget(member);
      for (double[] term : missed) {
        variances[target] += term[target] * term[target];
      }
    }
    return variances;
  }
}
