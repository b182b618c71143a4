package dev.roughcast.schemes.gaussian.nearestneighbour;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.schemes.gaussian.RequiredCovariance;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Nearest-neighbour conditioning, for more places than a dense factor can take. */
public record NearestNeighbourScheme(Optional<Long> neighbours, Context context) implements Scheme {
  /** The numbers of neighbours that are tried in turn, until the tolerance is met. */
  private static final List<Integer> NEIGHBOUR_COUNTS = List.of(16, 40, 80);

  /** The factor by which more neighbours can be expected to lower the first error, at best. */
  private static final double MOST_GAIN = 10;

  /** Up to this many places the second attempt takes a few seconds, and its last some twenty. */
  private static final int SHORT_SEQUENCE = 12_000;

  /** The start of a long sequence shows at little cost whether the covariance suits the scheme. */
  private static final int PILOT_PLACES = 1000;

  /**
   * Beyond this many nodes a sequence takes tens of seconds, so unless a tolerance is stated, auto
   * is content with the closest embedding.
   */
  private static final int LARGE_GRID = 50_000;

  private static final Parameter<Long> NEIGHBOURS =
      Parameter.integer(
              "neighbours",
              "the number of neighbours that each place is drawn from, though early places get"
                  + " more; left out, 16, or 40 or 80 if the tolerance needs it")
          .atLeast(1)
          .atMost(200)
          .optional();

  @Override
  public Proposal propose(Request request) {
    return new Offer(RequiredCovariance.atPairs(request, context), request);
  }

  /** A sequence with its error. */
  private record Approximation(SimulationSequence sequence, int neighbours, ErrorFigure error) {}

  private final class Offer implements GaussianOffer {
    private final PairEvaluator covariance;
    private final Domain domain;
    private final Tolerance tolerance;
    private final boolean stationary;
    private final Lazy<Places.Distinct> ordered = new Lazy<>();
    private final Lazy<LargestVariance> largest = new Lazy<>();
    private final Lazy<Approximation> pilot = new Lazy<>();
    private final Lazy<Approximation> chosen = new Lazy<>();

    Offer(PairEvaluator covariance, Request request) {
      this.covariance = covariance;
      domain = request.domain();
      tolerance = request.tolerance();
      stationary = request.covariance().isPresent();
    }

    /** A share of the regressions' work counts too, since that is what a user waits for. */
    @Override
    public double cost() {
      return 2e4 + 3000 * (double) domain.size();
    }

    /** Returns the places in the sequence's order, and the position of each of the domain's. */
    private Places.Distinct ordered() {
      return ordered.get(
          () -> {
            context.requireMemory(1000.0 * (double) domain.size(), "the neighbours of each place");
            Places.Distinct distinct = covariance.distinct(Places.of(domain));
            int[] order = shuffled(distinct.places().size());
            int[] position = new int[order.length];
            for (int i = 0; i < order.length; i++) {
              position[order[i]] = i;
            }
            return new Places.Distinct(
                distinct.places().select(order),
                Arrays.stream(distinct.index()).map(i -> position[i]).toArray());
          });
    }

    private LargestVariance largest() {
      return largest.get(() -> LargestVariance.of(covariance.variances(Places.of(domain))));
    }

    @Override
    public boolean mayReach(double limit) {
      if (Geometry.of(domain).lattice().isPresent()
          && domain.size() > LARGE_GRID
          && stationary
          && !tolerance.stated()) {
        return false;
      }
      Places places = ordered().places();
      if (places.size() <= SHORT_SEQUENCE) {
        return true;
      }
      Approximation start =
          pilot.get(
              () ->
                  approximate(
                      places.select(IntStream.range(0, PILOT_PLACES).toArray()),
                      neighbourCounts().get(0)));
      return start.error.value() <= MOST_GAIN * limit;
    }

    private List<Integer> neighbourCounts() {
      return neighbours.map(stated -> List.of(stated.intValue())).orElse(NEIGHBOUR_COUNTS);
    }

    private Approximation chosen() {
      return chosen.get(
          () -> {
            Places places = ordered().places();
            Approximation best = approximate(places, neighbourCounts().get(0));
            for (int attempt = 1;
                attempt < neighbourCounts().size() && worthTrying(attempt, best.error.value());
                attempt++) {
              Approximation next = approximate(places, neighbourCounts().get(attempt));
              best = next.error.value() < best.error.value() ? next : best;
            }
            return best;
          });
    }

    /**
     * Each attempt takes about six times as long. A short sequence always affords the second; any
     * other needs some hope of meeting the tolerance, and a long sequence's last needs one that is
     * stated.
     */
    private boolean worthTrying(int attempt, double error) {
      boolean few = ordered().places().size() <= SHORT_SEQUENCE;
      boolean hopeful = error <= MOST_GAIN * tolerance.value();
      return error > tolerance.value()
          && (attempt == 1 ? few || hopeful : hopeful && (few || tolerance.stated()));
    }

    private Approximation approximate(Places places, int count) {
      SimulationSequence sequence =
          new SimulationSequence(places, covariance, count, ordered().places().size());
      return new Approximation(
          sequence,
          count,
          new VecchiaError(sequence, covariance.continuousAmong(places))
              .over(largest().variance()));
    }

    @Override
    public double error() {
      return chosen().error.value();
    }

    @Override
    public Optional<CovarianceGap> gap() {
      VecchiaError error =
          new VecchiaError(chosen().sequence, covariance.continuousAmong(ordered().places()));
      return Optional.of((rows, columns) -> error.between(inOrder(rows), inOrder(columns)));
    }

    private List<WeightedSum> inOrder(List<WeightedSum> sums) {
      return sums.stream().map(sum -> sum.renumbered(ordered().index())).toList();
    }

    /** Where the model's variance is the same everywhere, one batch of places gives the mean. */
    private double drawnVariance() {
      int count = (int) Math.min(domain.size(), chosen().sequence.batch());
      List<WeightedSum> places =
          largest().uniform()
              ? IntStream.range(0, count)
                  .mapToObj(i -> WeightedSum.of((int) (i * domain.size() / count)))
                  .toList()
              : List.of(WeightedSum.of(largest().index()));
      double[][] gaps = gap().orElseThrow().between(places, places);
      return largest().variance()
          + IntStream.range(0, gaps.length).mapToDouble(i -> gaps[i][i]).average().orElseThrow();
    }

    @Override
    public Plan plan() {
      Approximation taken = chosen();
      Places.Distinct places = ordered();
      Moment moment = new Moment(largest().variance(), drawnVariance());
      Accuracy accuracy =
          GaussianReport.of(
              moment, taken.error, tolerance, DenseLimit.remedy(domain.size(), error(), tolerance));
      if (taken.error.kind() == ErrorKind.PROBES) {
        accuracy =
            accuracy.note(
                "maxCovarianceError is the worst that a hunt among the pairs of places found, times"
                    + " probeMargin.");
      }
      double[] nuggets =
          Arrays.stream(covariance.nuggets(places.places())).map(Math::sqrt).toArray();
      return new BasicPlan(
              Spec.of("nearest-neighbour").with("neighbours", taken.neighbours),
              largest().addTo(accuracy, domain),
              new Memory(
                  (16L * taken.neighbours + 116) * nuggets.length, 24L * places.index().length),
              sampling ->
                  places.repeated(sampler(taken.sequence, nuggets, sampling.stream("sequence"))))
          .withMarginal(largest().marginal(moment));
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

  private static Sampler sampler(
      SimulationSequence sequence, double[] nuggets, RandomStream random) {
    double[] values = new double[nuggets.length];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(values, values.length);
      sequence.correlate(values);
      for (int i = 0; i < values.length; i++) {
        values[i] += nuggets[i] > 0 ? nuggets[i] * random.nextGaussian() : 0;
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
          "a Gaussian field at very many places, by sequential simulation; the error is computed",
          NEIGHBOURS);
    }

    @Override
    public String details() {
      return
"""
This is sequential Gaussian simulation, as in gstat with nmax neighbours: each place is
drawn given a few places that were drawn before it. Here the order of the places is the
same in every sample, so the kriging weights are found once and the error in the
covariance can be computed. Source: Vecchia (1988).\
""";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new NearestNeighbourScheme(arguments.find(NEIGHBOURS), arguments.context());
    }
  }
}
