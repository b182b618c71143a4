package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Gaussian field by a plain Cholesky factor. A scheme offers, or refuses with its reason; {@code
 * auto} asks every one.
 */
public final class TextbookScheme extends Provider<Scheme> {
  private static final String NAME = "textbook";
  private static final int MOST_PLACES = 2000;

  /** Declares the name and the summary. */
  public TextbookScheme() {
    super(Scheme.KIND, NAME, "a plain Cholesky factor, for up to 2,000 places");
  }

  @Override
  public Scheme create(Arguments arguments) {
    return TextbookScheme::propose;
  }

  private static Proposal propose(Request request) {
    if (request.covariance().isEmpty() || request.domain().size() > MOST_PLACES) {
      throw new InputException(NAME + " needs a covariance and at most 2,000 places; use auto");
    }
    return new Offer(request.covariance().get(), request.domain());
  }

  private record Offer(Covariance covariance, Domain domain) implements Proposal {
    @Override
    public double cost() {
      return 4.0 * (double) (domain.size() * domain.size());
    }

    @Override
    public double error() {
      return 0;
    }

    @Override
    public Plan plan() {
      double[][] rows = new double[(int) domain.size()][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = new double[i + 1];
        for (int j = 0; j <= i; j++) {
          double rest = between(i, j) - dot(rows[i], rows[j], j);
          if (i == j && !(rest > 1e-8 * between(i, i))) {
            throw new InputException("the covariance matrix is singular; use cholesky");
          }
          rows[i][j] = i == j ? Math.sqrt(rest) : rest / rows[j][j];
        }
      }
      return new Factor(rows, between(0, 0));
    }

    private double between(int i, int j) {
      double[] lag = new double[domain.dimension()];
      double[] other = lag.clone();
      domain.locate(i, lag);
      domain.locate(j, other);
      Arrays.setAll(lag, axis -> lag[axis] - other[axis]);
      return covariance.value(lag);
    }
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** A plan is immutable and shared; each sampler has arrays of its own. */
  private record Factor(double[][] rows, double variance) implements Plan {
    @Override
    public Spec scheme() {
      return Spec.of(NAME);
    }

    @Override
    public Accuracy accuracy() {
      return Accuracy.of(true)
          .with(Accuracy.MODEL_VARIANCE, variance)
          .with(Accuracy.SIMULATED_VARIANCE, variance)
          .with(Accuracy.MAX_COVARIANCE_ERROR, 0.0);
    }

    @Override
    public Memory memory() {
      return new Memory(4L * rows.length * rows.length, 16L * rows.length);
    }

    @Override
    public Optional<GaussianMarginal> gaussianMarginal() {
      return Optional.of(new GaussianMarginal(0, new Moment(variance, variance)));
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      RandomStream random = sampling.stream("normals");
      double[] normals = new double[rows.length];
      double[] field = new double[rows.length];
      return index -> {
        random.seek(index, 0, 0, 0); // so that a sample does not depend on its thread
        random.gaussians(normals, normals.length);
        Arrays.setAll(field, i -> dot(rows[i], normals, i + 1));
        return layer -> field;
      };
    }
  }
}
