package dev.roughcast.models.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.models.multivariate.VariableVariances;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.histogram.NormalScores;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A field with the histogram of some data: a field of their normal scores, taken back to their
 * scale.
 */
public final class NormalScoreField extends Pointwise {
  private static final String SCALE =
      "The nested field's mean, covariance, error variance and kriging layers are on the scale of"
          + " the scores.";

  /**
   * A field with no data gives the histogram only if it is standard normal. Further off than this
   * in mean or variance, the difference shows in a plot.
   */
  private static final double OFF_STANDARD = 0.1;

  /**
   * Scores have the variance 1, so no fit to them gives a semivariance this large among the data. A
   * covariance in the data's own units often does.
   */
  private static final double MOST_SEMIVARIANCE = 10;

  /** Hardly any score is further from 0, so such a mean is in the data's own units. */
  private static final double LARGEST_MEAN = 4;

  /** So many data show the size of a covariance. */
  private static final int COMPARED = 30;

  private static final String REFIT_JOINTLY =
      ", but it models normal scores, whose variance is 1; give it that, or fit it with --transform"
          + " normal-score";

  private static final String REFIT =
      ", but it models the data's normal scores, whose mean is 0 and whose variance is 1; fit it"
          + " with roughcast fit covariance --transform normal-score";

  /**
   * The field's moments take millions of values of the map, most in its tails, where each costs a
   * normal probability. So they use a table. Beyond this score the map is at its limits.
   */
  private static final double TABLE_RANGE = 8;

  /** Its steps are a tenth of those of the moments' integrals. */
  private static final int TABLE_STEPS = 16_000;

  private final Lazy<double[]> table = new Lazy<>();
  private final HistogramKeys.Histogram histogram;
  private final NormalScores scores;
  private final Model nested;
  private final Optional<Sites> data;

  /** The change of each variable, if there are several. */
  private final List<NormalScoreField> each;

  /** Takes one histogram for each variable. */
  private NormalScoreField(
      Arguments arguments,
      Model field,
      List<HistogramKeys.Histogram> histograms,
      Optional<Sites> data) {
    super(arguments, field);
    histogram = histograms.get(0);
    each =
        histograms.size() == 1
            ? List.of()
            : histograms.stream()
                .map(own -> new NormalScoreField(arguments, field, List.of(own), data))
                .toList();
    this.data = data;
    scores = histogram.scores();
    nested = field;
  }

  @Override
  Pointwise ofVariable(int variable) {
    return each.isEmpty() ? this : each.get(variable);
  }

  @Override
  void apply(double[] latent, Domain domain, double[] values) {
    Arrays.setAll(values, i -> scores.value(latent[i]));
  }

  @Override
  Optional<DoubleUnaryOperator> change() {
    double[] values =
        table.get(
            () ->
                IntStream.rangeClosed(0, TABLE_STEPS)
                    .mapToDouble(n -> scores.value(TABLE_RANGE * (2.0 * n / TABLE_STEPS - 1)))
                    .toArray());
    return Optional.of(
        score -> {
          double at = Math.max(0, Math.min(1, (score / TABLE_RANGE + 1) / 2)) * TABLE_STEPS;
          int left = Math.min(TABLE_STEPS - 1, (int) at);
          return values[left] + (at - left) * (values[left + 1] - values[left]);
        });
  }

  @Override
  Optional<GaussianData.Scale> scale() {
    return Optional.of(new GaussianData.Scale("normal scores", scores::value));
  }

  @Override
  OptionalDouble variance(double mean, double variance) {
    return OptionalDouble.empty();
  }

  @Override
  boolean nonNegative(Domain domain, boolean latentNonNegative) {
    return scores.lower() >= 0;
  }

  @Override
  Accuracy describe(Accuracy accuracy, Domain domain) {
    if (!each.isEmpty()) {
      return describeEach(accuracy);
    }
    Accuracy full =
        accuracy.with("histogramValues", histogram.count()).with("histogramMean", histogram.mean());
    if (histogram.weightedMean().isPresent()) {
      full = full.with("declusteredMean", histogram.weightedMean().getAsDouble());
    }
    full =
        full.with("lower", scores.lower())
            .with("upper", scores.upper())
            .note("No value lies below lower or above upper.")
            .note(SCALE);
    return nested
        .moments()
        .map(moments -> doubt(moments, domain.dimension()))
        .orElseGet(this::doubtAtData)
        .map(full::warn)
        .orElse(full);
  }

  private Accuracy describeEach(Accuracy accuracy) {
    Accuracy full =
        accuracy
            .with("histogramCounts", each.stream().map(own -> own.histogram.count()).toList())
            .with("lowers", each.stream().map(own -> own.scores.lower()).toList())
            .with("uppers", each.stream().map(own -> own.scores.upper()).toList())
            .note(
                "Each variable has its own histogram, with no value below its lower or above its"
                    + " upper.")
            .note(SCALE);
    List<Double> variances =
        nested.capability(VariableVariances.class).map(VariableVariances::each).orElse(List.of());
    for (int own = 0; own < variances.size(); own++) {
      double variance = variances.get(own);
      if (data.isEmpty()
          ? Math.abs(variance - 1) > OFF_STANDARD
          : Math.abs(Math.log(variance)) > Math.log(MOST_SEMIVARIANCE)) {
        full =
            full.warn(
                "the nested field gives "
                    + variables().get(own)
                    + " the variance "
                    + NumberText.number(variance, 3)
                    + REFIT_JOINTLY);
      }
    }
    return full;
  }

  /** Says so if the nested field is no likely model of normal scores. */
  private Optional<String> doubt(FieldMoments moments, int dimension) {
    double variance = moments.covariance().value(new double[dimension]);
    boolean trend = ConstantFormula.varies(moments.mean());
    double mean = trend ? 0 : moments.mean().value(0, 0, 0);
    String field =
        "the nested field has "
            + (trend ? "" : "the mean " + NumberText.number(mean, 3) + " and ")
            + "the variance "
            + NumberText.number(variance, 3);
    if (data.isEmpty()) {
      // A trend supplies a part of the scores' variance.
      double off = trend ? variance - 1 : Math.max(Math.abs(mean), Math.abs(variance - 1));
      return off > OFF_STANDARD
          ? Optional.of(
              field
                  + ", so the samples will not have the histogram; give it the mean 0, and a"
                  + " variance that is 1 with the nugget")
          : Optional.empty();
    }
    double[] across = new double[dimension];
    Arrays.setAll(across, Places.of(data.get())::extent);
    return variance - moments.covariance().value(across) > MOST_SEMIVARIANCE
            || Math.abs(mean) > LARGEST_MEAN
        ? Optional.of(field + REFIT)
        : Optional.empty();
  }

  /**
   * The same for a conditioned field that is not stationary, by the semivariance among some of its
   * data.
   */
  private Optional<String> doubtAtData() {
    return data.flatMap(any -> nested.capability(GaussianData.class))
        .map(GaussianData::problem)
        .flatMap(
            problem -> {
              SymmetricMatrix matrix =
                  problem
                      .covariance()
                      .among(problem.places().select(RandomSubset.of(problem.size(), COMPARED)));
              double semivariance =
                  IntStream.range(1, Math.min(COMPARED, problem.size()))
                      .mapToDouble(i -> (matrix.at(0, 0) + matrix.at(i, i)) / 2 - matrix.at(0, i))
                      .average()
                      .orElse(0);
              return semivariance > MOST_SEMIVARIANCE
                  ? Optional.of(
                      "the nested field has a semivariance of about "
                          + NumberText.number(semivariance, 3)
                          + " among the data"
                          + REFIT)
                  : Optional.empty();
            });
  }

  /** Provides {@code normal-score}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "normal-score",
          "a field with the histogram of your data, from a Gaussian field of their normal scores",
          FIELD,
          HistogramKeys.HISTOGRAM,
          HistogramKeys.DECLUSTERING,
          HistogramKeys.LOWER,
          HistogramKeys.UPPER);
    }

    @Override
    public String details() {
      return """
      Give the nested field's condition the data as they were measured: they are turned into
      normal scores for it. Its mean, covariance and error variance are those of the scores.
      Beyond the least and the greatest datum, values are uniform out to lower and upper.
      The layer latent holds the scores.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      Model field = arguments.get(FIELD);
      Optional<Observations> data = field.observations();
      List<HistogramKeys.Histogram> histograms =
          IntStream.range(0, Math.max(1, field.variables().size()))
              .mapToObj(
                  variable ->
                      histogram(
                          arguments,
                          data,
                          variable,
                          field.variables().stream().skip(variable).findFirst()))
              .toList();
      List<DoubleUnaryOperator> scores =
          histograms.stream().<DoubleUnaryOperator>map(own -> own.scores()::score).toList();
      return new NormalScoreField(
          arguments,
          data.map(own -> own.changed(scores)).orElse(field),
          histograms,
          data.map(Observations::places));
    }

    private static HistogramKeys.Histogram histogram(
        Arguments arguments, Optional<Observations> data, int variable, Optional<String> name) {
      int[] own =
          data.map(
                  all ->
                      IntStream.range(0, all.values().length)
                          .filter(i -> all.variable(i) == variable)
                          .toArray())
              .orElse(new int[0]);
      return HistogramKeys.read(
          arguments,
          arguments.context().axes(),
          data.filter(any -> own.length > 0).map(all -> Places.of(all.places(), own)),
          Arrays.stream(own).mapToDouble(i -> data.orElseThrow().values()[i]).toArray(),
          name);
    }
  }
}
