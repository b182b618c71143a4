package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.covariance.AnisotropyChoice;
import dev.roughcast.inference.covariance.DataExtent;
import dev.roughcast.inference.covariance.FittedDomain;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.SphereModels;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.numerics.truncation.TruncationRule;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Fits the latent fields of {@code facies} to observed classes, under a rule. */
public record FaciesFit(Arguments arguments) implements Estimator {
  /**
   * Bodies thinner than this share of their length lie within one wedge of the usual directions.
   */
  private static final double THIN_BODIES = 0.15;

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    ClassData data = ClassData.read(arguments, estimate);
    ClassNames.requireUsable(
        arguments.find(ClassData.CLASSES).isPresent()
            ? ClassData.CLASSES.name()
            : ClassData.VALUE.name(),
        data.names());
    DataExtent extent = data.extent();
    Context context = arguments.context().in(extent.axes());
    Optional<Map<String, Object>> condition = condition(data);
    FittedDomain domain = new FittedDomain(arguments, extent, data.source(), estimate);
    Optional<double[]> declustered =
        arguments
            .find(HistogramKeys.DECLUSTERING)
            .map(sides -> data.declustered(HistogramKeys.DECLUSTERING, sides));
    Contacts contacts = new Contacts(data);
    TruncationRule rule = FaciesKeys.rule(arguments, data, contacts, estimate);
    List<Spec> models = FaciesKeys.models(arguments, extent.axes());
    FreeAnisotropy anisotropy =
        AnisotropyChoice.layeredInVolume(arguments, models.get(0), extent, estimate);
    IndicatorVariograms variograms =
        IndicatorVariograms.measure(
            data,
            arguments,
            anisotropy != FreeAnisotropy.NONE || FreeAnisotropy.isStated(models.get(0)));
    // The variograms count every datum alike, so their sills are those of the plain shares.
    IndicatorModel indicators = new IndicatorModel(rule, data.shares());
    double[] proportions = declustered.orElseGet(data::shares);
    LatentFit fit =
        new LatentChoice(
                own ->
                    LatentFit.of(
                        Collections.nCopies(rule.fields(), own),
                        anisotropy,
                        indicators,
                        variograms,
                        arguments),
                own -> contacts.steepest(rule, proportions, own.create(context)))
            .among(models, estimate);
    List<Covariance> fields = fit.create(context);
    fields.forEach(own -> SphereModels.requireValid(own, extent.axes()));
    BiFunction<EmpiricalVariogram.Bin, Double, double[]> fitted =
        indicators.with(fields, extent.dimension());
    variograms.report(
        Optional.of((own, bin, distance) -> fitted.apply(bin, distance)[own]),
        declustered,
        arguments,
        estimate);
    addFields(fit, estimate.with("rule", rule.toString()));
    contacts.judge(rule, estimate);
    ClassNames.renumbering(data.names()).ifPresent(estimate::note);
    if (anisotropy == FreeAnisotropy.ELLIPSE
        && VariogramFit.statedDirections(arguments, 2) == 0
        && FreeParameters.numbers(fit.found().structures().get(0))
                .getOrDefault("anisotropy.ratios.0", 1.0)
            < THIN_BODIES) {
      estimate.warn(
          "the bodies are too thin for the usual directions to fix their angle and length; give"
              + " narrow ones near their long axis and one across it, such as --directions"
              + " 0,10,90,170, with a --bandwidth below their thickness");
    }
    declustered.ifPresent(
        any ->
            estimate.note(
                "The scenario has the declustered proportions. The variograms, and the curves that"
                    + " are fitted to them, count every datum alike."));
    Spec model =
        Spec.of("facies")
            .with(
                "fields",
                fit.found().structures().stream()
                    .map(
                        own ->
                            FreeParameters.written(
                                Spec.of("gaussian")
                                    .with("covariance", FreeParameters.written(own))))
                    .toList())
            .with("classes", data.names())
            .with("proportions", Arrays.stream(proportions).boxed().toList())
            .with("rule", rule.nested());
    return estimate.scenario(
        domain.around(
            data.source()
                .of(
                    condition.isPresent()
                        ? model.with(FaciesKeys.CONDITION.name(), condition.get())
                        : model),
            fields.get(0)));
  }

  private Optional<Map<String, Object>> condition(ClassData data) {
    boolean raster = data.field().domain().grid().isPresent();
    if (!arguments.find(FaciesKeys.CONDITION).orElse(!raster)) {
      return Optional.empty();
    }
    if (raster) {
      throw InputException.at(
          FaciesKeys.CONDITION.name(),
          "needs a table of places and classes, and these data are a raster; remove it");
    }
    if (data.source().columns().isEmpty()) {
      throw new InputException(
          "the file holds several samples, so a scenario cannot honour it; keep the rows of one, or"
              + " add --condition=false");
    }
    data.requireOneClassAtEachPlace();
    return Optional.of(data.source().source());
  }

  private static void addFields(LatentFit fit, Estimate estimate) {
    List<Spec> fields = fit.found().structures();
    for (int field = 0; field < fields.size(); field++) {
      Map<String, Object> row = new LinkedHashMap<>(Map.of("field", (long) field));
      row.put("model", fields.get(field).type());
      row.putAll(FreeParameters.numbers(fields.get(field)));
      row.keySet()
          .removeIf(
              key -> key.equals(FreeParameters.VARIANCE) || key.startsWith(FreeAnisotropy.KEY));
      estimate.row("fields", List.copyOf(row.keySet()), row.values().toArray());
      for (String key : fit.found().atLimit().get(field)) {
        estimate.warn(
            "the "
                + key
                + " of field "
                + field
                + " ended at a limit of the search, so the data hardly determine it; fix it in"
                + " --model, or try another --rule or --max-distance");
      }
    }
    Object anisotropy = fields.get(0).values().get(FreeAnisotropy.KEY);
    if (anisotropy != null) {
      estimate.with(FreeAnisotropy.KEY, anisotropy);
    }
    estimate.with("weightedSquares", fit.misfit());
  }

  /** Provides {@code facies}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "facies",
          "fits the proportions and the latent fields of the model facies to observed classes, such"
              + " as rock types",
          FaciesKeys.all());
    }

    @Override
    public String details() {
      return """
      Example: roughcast fit facies logs.csv --value rock --rule "[clay, [sand, gravel]]" -o facies.yaml
      The proportions are the data's. Each latent field gets the scale with which the classes' indicator variograms come
      nearest to the data's, and all fields share one anisotropy. In 3-D, z has a length of its own.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new FaciesFit(arguments);
    }
  }
}
