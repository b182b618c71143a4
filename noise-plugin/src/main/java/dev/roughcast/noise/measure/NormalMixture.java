package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.support.text.NumberText;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Brownian motion run on a random clock T: a cell of volume v is drift v + skew T + deviation
 * sqrt(T) Z. Sources: Barndorff-Nielsen (Finance Stoch. 2, 1998); Madan, Carr and Chang (Eur.
 * Finance Rev. 2, 1998).
 */
public record NormalMixture(RandomMeasure clock, double drift, double skew, double deviation)
    implements RandomMeasure {
  private static final Parameter<Double> MU =
      Parameter.number("mu", "the drift per unit volume").orElse(0);

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    double[] time = new double[1];
    for (int i = 0; i < count; i++) {
      clock.draw(random, volume, time, 1);
      cells[i] =
          drift * volume + skew * time[0] + deviation * Math.sqrt(time[0]) * random.nextGaussian();
    }
  }

  /** The cumulant function is the clock's, at skew u + deviation^2 u^2 / 2. */
  @Override
  public OptionalDouble cumulant(int order) {
    double sum = order == 1 ? drift : 0;
    for (int pairs = 0; 2 * pairs <= order; pairs++) {
      double ways =
          CombinatoricsUtils.factorialDouble(order)
              / CombinatoricsUtils.factorialDouble(pairs)
              / CombinatoricsUtils.factorialDouble(order - 2 * pairs);
      sum +=
          ways
              * clock.cumulant(order - pairs).orElseThrow()
              * Math.pow(deviation * deviation / 2, pairs)
              * Math.pow(skew, order - 2 * pairs);
    }
    return OptionalDouble.of(sum);
  }

  @Override
  public double activityIndex() {
    return Math.max(2 * clock.activityIndex(), drift == 0 ? 0 : 1);
  }

  /** Provides {@code normal-inverse-gaussian}. */
  public static final class NormalInverseGaussian extends Provider<RandomMeasure> {
    private static final Parameter<Double> ALPHA =
        Parameter.number(
                "alpha", "the steepness of the tails, which fall like exp(-alpha |x| + beta x)")
            .above(0)
            .orElse(1);
    private static final Parameter<Double> BETA =
        Parameter.number("beta", "the skewness; smaller than alpha in size").orElse(0);
    private static final Parameter<Double> DELTA =
        Parameter.number("delta", "the scale per unit volume").above(0).orElse(1);

    /** Declares the provider. */
    public NormalInverseGaussian() {
      super(
          KIND,
          "normal-inverse-gaussian",
          "noise with heavier tails than Gaussian: a cell of volume v is NIG(alpha, beta, delta v,"
              + " mu v)",
          ALPHA,
          BETA,
          DELTA,
          MU);
    }

    @Override
    public String details() {
      return "SciPy's norminvgauss has a = alpha delta, b = beta delta, loc = mu and scale ="
          + " delta.";
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      double alpha = arguments.get(ALPHA);
      double beta = arguments.get(BETA);
      if (!(Math.abs(beta) < alpha)) {
        throw InputException.at(
            BETA.name(),
            "must lie strictly between -alpha and alpha; got " + NumberText.number(beta));
      }
      return new NormalMixture(
          new InverseGaussianNoise(
              arguments.get(DELTA), Math.sqrt((alpha - beta) * (alpha + beta))),
          arguments.get(MU),
          beta,
          1);
    }
  }

  /** Provides {@code variance-gamma}. */
  public static final class VarianceGamma extends Provider<RandomMeasure> {
    private static final Parameter<Double> SIGMA =
        Parameter.number("sigma", "the standard deviation when the gamma variable T is 1")
            .above(0)
            .orElse(1);
    private static final Parameter<Double> NU =
        Parameter.number("nu", "the variance of T per unit volume, where its mean is 1")
            .above(0)
            .orElse(1);
    private static final Parameter<Double> THETA =
        Parameter.number("theta", "the mean per unit of T, which skews the distribution").orElse(0);

    /** Declares the provider. */
    public VarianceGamma() {
      super(
          KIND,
          "variance-gamma",
          "Gaussian noise with a gamma variance T of mean v: mu v + theta T + sigma sqrt(T) Z in"
              + " volume v",
          SIGMA,
          NU,
          THETA,
          MU);
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new NormalMixture(
          new GammaNoise(1 / arguments.get(NU), 1 / arguments.get(NU)),
          arguments.get(MU),
          arguments.get(THETA),
          arguments.get(SIGMA));
    }
  }
}
