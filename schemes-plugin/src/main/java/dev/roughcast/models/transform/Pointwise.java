package dev.roughcast.models.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Nodes;
import dev.roughcast.numerics.kernel.MappedCovariance;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.JointGaussianData;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.StepwiseSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A function of another field's value and of the place. */
abstract class Pointwise implements Model {
  static final Parameter<Model> FIELD =
      Parameter.component(
          "field", "the field whose values are changed, which may be any field model", KIND);

  /** The layer that holds the field before the change. */
  private static final String LATENT = "latent";

  /** A variance's error counts up to this in a divisor, which it would otherwise bring to 0. */
  private static final double LARGEST_DRIFT = 0.5;

  private final Model field;
  private final boolean addressable;
  private final int dimension;
  private final Context context;

  Pointwise(Arguments arguments) {
    this(arguments, arguments.get(FIELD));
  }

  /** Takes another field than the one that the arguments name. */
  Pointwise(Arguments arguments, Model field) {
    this.field = field;
    addressable = arguments.context().addressable();
    context = arguments.context();
    dimension = context.dimension();
  }

  @Override
  public final Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  /** The nested field answers for itself. */
  @Override
  public final Optional<String> whyNotOn(Axes axes) {
    return Optional.empty();
  }

  /** A function of a cell's mean is not the mean of the function. */
  @Override
  public final Optional<NestedGrids.Values> onNestedGrids() {
    return field.onNestedGrids().filter(NestedGrids.Values.AT_NODES::equals);
  }

  @Override
  public final <T> Optional<T> capability(Class<T> type) {
    if (type == GaussianData.Scale.class) {
      return field
          .capability(GaussianData.Scale.class)
          .map(inner -> scale().map(inner::behind).orElse(inner))
          .or(this::scale)
          .map(type::cast);
    }
    if (type == JointGaussianData.class) {
      return field
          .capability(JointGaussianData.class)
          .map(data -> data.behind(variable -> ofVariable(variable).scale()))
          .map(type::cast);
    }
    return type == GaussianData.class
        ? field
            .capability(GaussianData.class)
            .map(data -> scale().map(data::behind).orElse(data))
            .map(type::cast)
        : Optional.empty();
  }

  @Override
  public final List<String> variables() {
    return field.variables();
  }

  @Override
  public final List<String> classes() {
    return field.classes();
  }

  /** Returns the change of one variable among several. */
  Pointwise ofVariable(int variable) {
    return this;
  }

  /** Returns the nested field's scale, if measurements are made on the changed one. */
  Optional<GaussianData.Scale> scale() {
    return Optional.empty();
  }

  /** Writes the new value of each place, given the nested field's. */
  abstract void apply(double[] latent, Domain domain, double[] values);

  /** The same at one time, for a domain that is the space alone. */
  void applyAt(double time, double[] latent, Domain space, double[] values) {
    apply(latent, space, values);
  }

  /** Returns the change, if it is the same at every place. */
  abstract Optional<DoubleUnaryOperator> change();

  /** Returns the variance after the change, for a Gaussian value, if it has a closed form. */
  abstract OptionalDouble variance(double mean, double variance);

  /** Returns whether no new value is negative. */
  abstract boolean nonNegative(Domain domain, boolean latentNonNegative);

  /** Returns the mean after the change, for a Gaussian value, if it has a closed form. */
  OptionalDouble mean(double mean, double variance) {
    return OptionalDouble.empty();
  }

  /** Adds what the report should say about the change. */
  Accuracy describe(Accuracy accuracy, Domain domain) {
    return accuracy;
  }

  @Override
  public final Optional<FieldMoments> moments() {
    return field
        .moments()
        .filter(known -> known.gaussian() && !ConstantFormula.varies(known.mean()))
        .flatMap(
            known ->
                image(known.mean().value(0, 0, 0), known.covariance().value(new double[dimension]))
                    .map(
                        image ->
                            new FieldMoments(
                                new ConstantFormula(image.mean()),
                                new MappedCovariance(
                                    known.covariance(), image.covariance(), dimension),
                                false)));
  }

  private Optional<GaussianImage> image(double mean, double variance) {
    return change()
        .map(own -> new GaussianImage(own, mean, Math.sqrt(variance)))
        .filter(image -> image.variance() > 0 && Double.isFinite(image.variance()));
  }

  @Override
  public final Plan plan(Domain domain) {
    return changed(field.plan(domain), domain);
  }

  @Override
  public final Plan plan(Domain domain, double aim) {
    return changed(field.plan(domain, aim), domain);
  }

  @Override
  public final Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    return field
        .planThroughTime(space, time)
        .map(inner -> changed(inner, space, sampling -> stepwise(inner, space, time, sampling)));
  }

  /** The nested field's data are not on this field's scale. */
  @Override
  public final Optional<Observations> observations() {
    return Optional.empty();
  }

  /**
   * The change of a mean is not the mean of the changed values, so they are averaged over points in
   * each cell. The error of that is known for a stationary Gaussian field.
   */
  @Override
  public final Optional<Plan> planCellMeans(Grid grid) {
    Optional<Observations> data = field.observations();
    return field
        .moments()
        .filter(known -> !addressable && (known.gaussian() || data.isPresent()))
        .flatMap(
            known -> {
              double level =
                  data.map(own -> Arrays.stream(own.values()).average().orElseThrow())
                      .orElseGet(() -> known.mean().value(Geometry.of(grid).spreadPlace(1)));
              return image(level, known.covariance().value(new double[dimension]))
                  .map(
                      image ->
                          new CellAverages(
                                  grid,
                                  new MappedCovariance(
                                      known.covariance(), image.covariance(), dimension))
                              .plan(this::plan));
            });
  }

  private Plan changed(Plan inner, Domain domain) {
    return changed(inner, domain, sampling -> sampler(inner, domain, sampling));
  }

  private Plan changed(Plan inner, Domain domain, Function<Sampling, Sampler> samplers) {
    int size = (int) domain.size();
    return new BasicPlan(
            inner.scheme(),
            describe(accuracy(inner), domain),
            inner.memory().plus(new Memory(0, 8L * size * Math.max(1, variables().size()))),
            samplers)
        .withLayers(
            Stream.concat(
                    Stream.of(Layers.FIELD, LATENT)
                        .flatMap(
                            layer ->
                                Stream.concat(
                                    Stream.of(layer),
                                    variables().stream().map(name -> Layers.of(name, layer)))),
                    inner.layers().stream())
                .distinct()
                .toList())
        .withSign(nonNegative(domain, inner.nonNegative()))
        .withMean(
            inner
                .gaussianMarginal()
                .map(
                    law ->
                        new Moment(
                            meanOf(law.mean(), law.variance().model()),
                            meanOf(law.mean(), law.variance().simulated())))
                .filter(mean -> Double.isFinite(mean.model() + mean.simulated())));
  }

  private Sampler sampler(Plan inner, Domain domain, Sampling sampling) {
    Sampler latent = inner.sampler(sampling);
    double[][] values = new double[Math.max(1, variables().size())][(int) domain.size()];
    Supplier<Domain> places =
        addressable
            ? Nodes.following(Geometry.of(domain).lattice().orElseThrow(), sampling, nodes -> nodes)
            : () -> domain;
    return index -> {
      Sample drawn = latent.draw(index);
      for (int own = 0; own < values.length; own++) {
        ofVariable(own).apply(latent(drawn, own), places.get(), values[own]);
      }
      return layers(drawn, values);
    };
  }

  private Sampler stepwise(Plan inner, Domain space, TimeAxis time, Sampling sampling) {
    Sampler latent = inner.sampler(sampling);
    int places = (int) space.size();
    double[][] values = new double[Math.max(1, variables().size())][places];
    return index -> {
      Sample whole = latent.draw(index);
      return new StepwiseSample(
          step -> {
            Sample drawn = whole.step(step, places);
            for (int own = 0; own < values.length; own++) {
              ofVariable(own).applyAt(time.at(step), latent(drawn, own), space, values[own]);
            }
            return layers(drawn, values);
          },
          time.points(),
          places,
          context);
    };
  }

  private double[] latent(Sample drawn, int variable) {
    return variable == 0 ? drawn.field() : drawn.layer(variables().get(variable));
  }

  private Sample layers(Sample drawn, double[][] values) {
    List<String> names = variables();
    return layer -> {
      for (int own = 0; own < names.size(); own++) {
        if (layer.equals(names.get(own))) {
          return values[own];
        }
        if (layer.equals(Layers.of(names.get(own), LATENT))) {
          return latent(drawn, own);
        }
      }
      return switch (layer) {
        case Layers.FIELD -> values[0];
        case LATENT -> drawn.field();
        default -> drawn.layer(layer);
      };
    };
  }

  private double meanOf(double mean, double variance) {
    return mean(mean, variance)
        .orElseGet(() -> image(mean, variance).map(GaussianImage::mean).orElse(Double.NaN));
  }

  /**
   * Bounds the new covariance's error from the field's. The covariance is steepest at the
   * correlation 1, so that is where an error in the correlation costs most.
   */
  private Optional<ErrorFigure> carried(GaussianMarginal law, ErrorFigure error) {
    double drift = Math.abs(law.variance().simulated() / law.variance().model() - 1);
    double correlation =
        Math.max(0, 1 - (error.value() + drift) / (1 - Math.min(LARGEST_DRIFT, drift)));
    return image(law.mean(), law.variance().model())
        .flatMap(
            model ->
                image(law.mean(), law.variance().simulated())
                    .map(
                        simulated ->
                            new ErrorFigure(
                                (model.semivariance(correlation)
                                        + Math.abs(simulated.variance() - model.variance()))
                                    / model.variance(),
                                error.kind() == ErrorKind.PROBES
                                    ? ErrorKind.PROBES
                                    : ErrorKind.BOUND)));
  }

  /**
   * The field's own error is latentError. Where the field is Gaussian and stationary, it is carried
   * through the change.
   */
  private Accuracy withErrors(Accuracy accuracy, Plan inner) {
    if (accuracy.exact()) {
      return ErrorFigure.NONE.addTo(accuracy, Accuracy.MAX_COVARIANCE_ERROR);
    }
    Optional<ErrorFigure> latent = ErrorFigure.ofFieldOrLatent(inner.accuracy());
    Accuracy full =
        latent
            .map(error -> error.addTo(accuracy, ErrorFigure.LATENT))
            .orElse(accuracy)
            .note(
                "The change of values is exact; latentError is the error of the field before it.");
    return latent
        .flatMap(error -> inner.gaussianMarginal().flatMap(law -> carried(law, error)))
        .map(error -> error.addTo(full, Accuracy.MAX_COVARIANCE_ERROR))
        .orElse(full);
  }

  private Accuracy accuracy(Plan inner) {
    Accuracy accuracy = Accuracy.of(inner.accuracy().exact());
    Optional<GaussianMarginal> law = inner.gaussianMarginal();
    if (law.isPresent() && variance(law.get().mean(), law.get().variance().model()).isPresent()) {
      accuracy =
          accuracy
              .with(
                  Accuracy.MODEL_VARIANCE,
                  variance(law.get().mean(), law.get().variance().model()).orElseThrow())
              .with(
                  Accuracy.SIMULATED_VARIANCE,
                  variance(law.get().mean(), law.get().variance().simulated()).orElseThrow());
    }
    return withErrors(accuracy, inner);
  }
}
