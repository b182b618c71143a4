package dev.roughcast.schemes.dense;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.WithoutNugget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Nearest-neighbour conditioning, for more places than a dense factor can take. */
public record NearestNeighbourScheme(Optional<Long> neighbours, Context context) implements Scheme {
  private static final int PROBES = 100;
  private static final List<Integer> LADDER = List.of(16, 40);
  private static final Parameter<Long> NEIGHBOURS =
      Parameter.integer(
              "neighbours",
              "how many earlier places the last are drawn from; left out, 16, or 40 if the"
                  + " tolerance needs it")
          .atLeast(1)
          .atMost(200)
          .optional();

  @Override
  public Proposal propose(Request request) {
    return new Offer(GaussianReport.covariance(request), request);
  }

  /** A sequence, the position in it of each of the domain's places, and its errors. */
  private record Fitted(
      Sequence sequence,
      Places.Distinct places,
      int size,
      int neighbours,
      double variance,
      double error) {}

  private final class Offer implements Proposal {
    private final Covariance covariance;
    private final Request request;
    private final double variance;
    private final Lazy<Fitted> fitted = new Lazy<>();

    Offer(Covariance covariance, Request request) {
      this.covariance = covariance;
      this.request = request;
      variance = covariance.value(new double[request.domain().dimension()]);
    }

    /** A share of the regressions' work counts too, since that is what a user waits for. */
    @Override
    public double cost() {
      return 2e4 + 3000 * (double) request.domain().size();
    }

    private Fitted fitted() {
      return fitted.get(
          () -> {
            context.requireMemory(
                1000.0 * (double) request.domain().size(), "the neighbours of each place");
            Places.Distinct distinct = Places.of(request.domain()).distinct();
            int[] order = shuffled(distinct.places().size());
            int[] position = new int[order.length];
            for (int i = 0; i < order.length; i++) {
              position[order[i]] = i;
            }
            Places places = distinct.places().select(order);
            int[] index = Arrays.stream(distinct.index()).map(i -> position[i]).toArray();
            Fitted best = null;
            for (int count : neighbours.map(stated -> List.of(stated.intValue())).orElse(LADDER)) {
              if (best == null || !(best.error <= request.tolerance().value())) {
                Fitted next = fit(places, index, count);
                best = best == null || next.error < best.error ? next : best;
              }
            }
            return requireNonNull(best);
          });
    }

    /** The nugget is drawn apart, since it would hide each place from its neighbours. */
    private Fitted fit(Places places, int[] index, int count) {
      LagEvaluator continuous = new LagEvaluator(new WithoutNugget(covariance), places.dimension());
      Sequence sequence = new Sequence(places, continuous, count);
      int probes = Math.min(PROBES, places.size());
      double gap = 0;
      double sum = 0;
      for (int probe = 0; probe < probes; probe++) {
        int place = places.size() - 1 - (int) ((long) probe * places.size() / probes);
        double[] column = sequence.covariance(place);
        sum += column[place];
        for (int i = 0; i < column.length; i++) {
          gap = Math.max(gap, Math.abs(column[i] - places.between(continuous, i, place)));
        }
      }
      return new Fitted(
          sequence,
          new Places.Distinct(places, index),
          places.size(),
          count,
          sum / probes + covariance.nugget(),
          gap / variance);
    }

    @Override
    public double error() {
      return fitted().error;
    }

    @Override
    public Plan plan() {
      Fitted fit = fitted();
      Moment moment = new Moment(variance, fit.variance);
      Accuracy accuracy =
          GaussianReport.of(
              moment,
              fit.error,
              request.tolerance(),
              request.tolerance().stated()
                  ? "raise the scheme's neighbours"
                  : "state a tolerance, which lets auto clip a circulant embedding, or raise the"
                      + " scheme's neighbours");
      if (fit.size > PROBES) {
        accuracy =
            accuracy
                .inexact()
                .note(
                    "The figures are computed between "
                        + PROBES
                        + " of the places and all the others, so other pairs may be somewhat"
                        + " worse.");
      }
      Memory memory =
          new Memory((16L * fit.neighbours + 100) * fit.size, 24L * fit.places.index().length);
      double nugget = Math.sqrt(covariance.nugget());
      return new BasicPlan(
              Spec.of("nearest-neighbour").with("neighbours", fit.neighbours),
              accuracy,
              memory,
              sampling -> fit.places.repeated(sampler(fit, nugget, sampling.stream("sequence"))))
          .withMarginal(Optional.of(new GaussianMarginal(0, moment)));
    }
  }

  private static int[] shuffled(int size) {
    SplittableRandom random = new SplittableRandom(1);
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  private static Sampler sampler(Fitted fit, double nugget, RandomStream random) {
    double[] values = new double[fit.size];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(values, values.length);
      fit.sequence.colour(values);
      for (int i = 0; nugget > 0 && i < values.length; i++) {
        values[i] += nugget * random.nextGaussian();
      }
      return layer -> values;
    };
  }

  /** Provides {@code nearest-neighbour}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "nearest-neighbour",
          "a Gaussian field at very many places, each drawn given a few; the error is computed",
          NEIGHBOURS);
    }

    @Override
    public String details() {
      return """
      Like gstat's sequential Gaussian simulation with nmax neighbours, but the order is fixed,
      so the weights are found once and the covariance error is known. Source: Vecchia (1988).\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new NearestNeighbourScheme(arguments.find(NEIGHBOURS), arguments.context());
    }
  }
}
