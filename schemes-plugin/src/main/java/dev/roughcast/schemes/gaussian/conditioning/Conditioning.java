package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.schemes.gaussian.WidestPlace;
import dev.roughcast.schemes.gaussian.circulant.CirculantScheme;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A field given its measurements: the kriged mean, plus a free draw less the kriging of its own
 * values at the data (Journel, Economic Geology 69, 1974). That needs the free draw at the data
 * too. Small problems, sites and covariances of both places draw both together; any other large
 * grid goes to {@link GridConditioning}.
 */
public final class Conditioning {
  /** The layer of the kriging prediction, which is the same in every sample. */
  public static final String MEAN = "kriging-mean";

  private static final String VARIANCE = "kriging-variance";

  /** Up to this many nodes and data together, drawing them jointly takes a few seconds at most. */
  private static final int JOINT_LIMIT = 3000;

  /** The factor of this many data takes half a minute, and a large grid needs several. */
  private static final int MOST_DATA = 10_000;

  /** The most covariances of a place and a datum that are kept between samples: 240 MB. */
  private static final double MOST_STORED = 3e7;

  private final Covariance covariance;
  private final PairEvaluator function;
  private final Measurements data;
  private final boolean ordinary;
  private final ConditioningBudget effort;
  private final Context context;
  private final Kriging kriging;
  private final Kriging.Surface mean;

  /** Kriges measurements from which any known mean has been taken. */
  public Conditioning(Covariance covariance, Measurements data, boolean ordinary, Context context) {
    this(covariance, data, ordinary, ConditioningBudget.affordable(data.size()), context);
  }

  /** The same, with a stated effort, so that a hunt can be compared with a full search. */
  public Conditioning(
      Covariance covariance,
      Measurements data,
      boolean ordinary,
      ConditioningBudget effort,
      Context context) {
    this.effort = effort;
    this.covariance = covariance;
    this.data = data;
    this.ordinary = ordinary;
    this.context = context;
    function = new PairEvaluator(covariance, data.places().dimension());
    if (data.size() > MOST_DATA) {
      throw new InputException(
          "there are "
              + data.size()
              + " data, and kriging takes at most "
              + MOST_DATA
              + "; thin them, or keep those near the domain");
    }
    SymmetricMatrix continuous = function.continuousAmong(data.places());
    if (IntStream.range(0, data.size()).noneMatch(i -> continuous.at(i, i) > 0)) {
      throw new InputException(
          "a pure nugget learns nothing from data; give the covariance a variance above 0");
    }
    kriging = new Kriging(function.among(data.places()), data.errors(), ordinary, context);
    mean = kriging.fit(data.values());
  }

  /** Returns the offer of a model's scheme for a field with mean 0 and no data. */
  @FunctionalInterface
  public interface Free {
    /** Asks the scheme, which may refuse. */
    Proposal propose(Covariance covariance, Domain domain, Tolerance tolerance);
  }

  /** Plans the field on a domain. */
  public Plan plan(Domain domain, Free free, Tolerance tolerance) {
    KrigedMaps maps = new KrigedMaps(kriging, mean, function, data.places(), domain);
    Plan field = field(domain, free, tolerance, maps);
    Accuracy accuracy = describe(field.accuracy());
    for (String doubt : DataChecks.doubts(data, function, mean.level(), domain)) {
      accuracy = accuracy.warn(doubt);
    }
    return new BasicPlan(
            field.scheme(),
            accuracy,
            field.memory(),
            sampling -> {
              Sampler sampler = field.sampler(sampling);
              return index -> {
                Sample drawn = sampler.draw(index);
                return layer ->
                    switch (layer) {
                      case MEAN -> maps.mean(sampling.workers());
                      case VARIANCE -> maps.variance(sampling.workers());
                      default -> drawn.field();
                    };
              };
            })
        .withLayers(List.of(Layers.FIELD, MEAN, VARIANCE));
  }

  private Plan field(Domain domain, Free free, Tolerance tolerance, KrigedMaps maps) {
    Tolerance aim = FreeDraw.aim(tolerance);
    Optional<Grid> regular = Geometry.of(domain).lattice();
    if (regular.isEmpty() || covariance.local().isPresent()) {
      return jointly(
          domain, new FreeDraw(free.propose(covariance, joined(domain), aim)), tolerance, maps);
    }
    Grid grid = regular.get();
    NodeRegressions nodes = new NodeRegressions(grid, data.places());
    if (nodes.between().length > 0 && grid.size() + data.size() <= JOINT_LIMIT) {
      Optional<Proposal> joint = atSites(free, joined(domain), aim);
      if (joint.isPresent()) {
        return jointly(domain, new FreeDraw(joint.get()), tolerance, maps);
      }
    }
    FreeDraw unconditional = new FreeDraw(free.propose(new WithoutNugget(covariance), grid, aim));
    if (CirculantScheme.periodic(unconditional.plan())) {
      throw InputException.at("periodic", "cannot be combined with a condition; remove one");
    }
    GridConditioning lattice =
        new GridConditioning(covariance, nodes, data.errors(), ordinary, effort, context);
    Plan deviations = lattice.plan(unconditional, kriging, tolerance);

    return new BasicPlan(
        deviations.scheme(),
        deviations.accuracy(),
        deviations.memory().plus(new Memory(8 * grid.size(), 8 * grid.size())),
        sampling -> {
          double[] surface = maps.mean(sampling.workers());
          Sampler deviation = deviations.sampler(sampling);
          double[] values = new double[surface.length];
          return index -> {
            double[] drawn = deviation.draw(index).field();
            Arrays.setAll(values, i -> surface[i] + drawn[i]);
            return layer -> values;
          };
        });
  }

  private Optional<Proposal> atSites(Free free, Sites sites, Tolerance aim) {
    try {
      return Optional.of(free.propose(covariance, sites, aim));
    } catch (InputException needsGrid) {
      return Optional.empty();
    }
  }

  private Sites joined(Domain domain) {
    return Places.of(domain).followedBy(data.places()).sites();
  }

  private Plan jointly(Domain domain, FreeDraw draw, Tolerance tolerance, KrigedMaps maps) {
    Plan joint = draw.plan();
    int size = (int) domain.size();
    boolean store = (double) size * data.size() <= MOST_STORED;
    Places all = Places.of(joined(domain));
    SymmetricMatrix matrix = function.among(all);
    double[][] rows = new double[store ? size : 0][data.size()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < data.size(); j++) {
        rows[i][j] = matrix.at(i, size + j);
      }
    }
    double variance = WidestPlace.of(function.variances(all)).variance();
    Accuracy accuracy =
        draw.conditioned(
            joint.accuracy(),
            domain,
            new Jointly(domain, matrix),
            ErrorFigure.NONE,
            variance,
            tolerance);
    Memory memory =
        joint
            .memory()
            .plus(new Memory(kriging.bytes() + 8L * rows.length * data.size(), 8L * size));
    return new BasicPlan(
        joint.scheme(),
        accuracy,
        memory,
        sampling -> {
          Sampler free = joint.sampler(sampling);
          RandomStream random = sampling.stream("measurement error");
          double[] values = new double[size];
          return index -> {
            double[] drawn = free.draw(index).field();
            double[] misfit = new double[data.size()];
            random.seek(index, 0, 0, 0);
            random.gaussians(misfit, misfit.length);
            Arrays.setAll(
                misfit,
                j -> data.values()[j] - drawn[size + j] - Math.sqrt(data.errors()[j]) * misfit[j]);
            Kriging.Surface surface = kriging.fit(misfit);
            if (store) {
              Arrays.setAll(values, i -> surface.level() + Kriging.dot(rows[i], surface.weights()));
            } else {
              maps.evaluate(surface, sampling.workers(), values);
            }
            Arrays.setAll(values, i -> values[i] + drawn[i]);
            return layer -> values;
          };
        });
  }

  /** Conditioning with the data drawn as places that follow the domain's own. */
  private final class Jointly implements ConditionalError.Method {
    private final Domain domain;
    private final SymmetricMatrix matrix;
    private final int size;

    Jointly(Domain domain, SymmetricMatrix matrix) {
      this.domain = domain;
      this.matrix = matrix;
      size = (int) domain.size();
    }

    @Override
    public List<WeightedSum> data() {
      return IntStream.range(size, size + data.size()).mapToObj(WeightedSum::of).toList();
    }

    @Override
    public Kriging.Predictor used(int place) {
      return kriging.predictor(datum -> matrix.at(place, size + datum));
    }

    @Override
    public Optional<Kriging.Predictor> truth(int place) {
      return Optional.empty();
    }

    @Override
    public int visits() {
      return effort.visits();
    }

    @Override
    public IntStream suspects() {
      Places sites = Places.of(domain);
      return IntStream.range(0, data.size())
          .map(j -> ConditionalError.nearest(sites, data.places(), j, 1)[0]);
    }
  }

  private Accuracy describe(Accuracy accuracy) {
    Accuracy full =
        accuracy
            .with("data", data.size())
            .with("kriging", ordinary ? "ordinary" : "simple")
            .note("The variances are the field's before conditioning.");
    full = ordinary ? full.with("estimatedMean", mean.level()) : full;
    for (String warning : data.warnings()) {
      full = full.warn(warning);
    }
    SymmetricMatrix matrix = function.among(data.places());
    double misfit =
        IntStream.range(0, data.size())
            .mapToDouble(
                j ->
                    Math.abs(
                        data.values()[j]
                            - data.errors()[j] * mean.weights()[j]
                            - mean.at(i -> matrix.at(j, i))))
            .max()
            .orElse(0);
    double size =
        Math.sqrt(WidestPlace.of(function.variances(data.places())).variance())
            + Arrays.stream(data.values()).map(Math::abs).max().orElse(0) / 1000;
    return misfit <= 1e-4 * size
        ? full
        : ErrorFigure.exact(misfit)
            .addTo(full.inexact(), "dataMisfit")
            .warn(
                "the samples miss the data by up to "
                    + NumberText.number(misfit, 3)
                    + ", since close data differ more than so smooth a covariance allows; add a"
                    + " nugget or condition.error-variance");
  }
}
