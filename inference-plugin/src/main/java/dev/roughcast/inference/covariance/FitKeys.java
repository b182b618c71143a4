package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The options of {@code fit covariance}, some of which other fits share. */
public final class FitKeys {
  static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "the covariance to fit, or auto to compare the usual ones; keys that it states are"
                  + " held fixed, as in {type: matern, smoothness: 1.5, nugget: 0}. With a time,"
                  + " one of the space alone becomes the space of a separable covariance",
              Covariance.KIND)
          .orElse("matern");
  static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "variogram is weighted least squares; likelihood and reml are more precise, and give"
                  + " standard errors. Left out, variogram, but reml for the model auto or a"
                  + " varying variance",
              "variogram",
              "likelihood",
              "reml")
          .optional();

  /** Whether an anisotropy is fitted. */
  public static final Parameter<Boolean> ANISOTROPY =
      Parameter.flag(
              "anisotropy",
              "whether to fit a length for each axis, and the axes' directions; left out, 3-D data"
                  + " get a vertical length of their own if they need one")
          .optional();

  /** Whether normal scores are fitted. */
  public static final Parameter<String> TRANSFORM =
      Parameter.choice(
              "transform",
              "normal-score fits the data's normal scores, so that samples have the data's"
                  + " histogram",
              "none",
              "normal-score")
          .orElse("none");

  /** Whether the scenario honours the data. */
  public static final Parameter<Boolean> CONDITION =
      Parameter.flag(
              "condition",
              "whether the fitted scenario is conditioned on the data, so that its samples pass"
                  + " through their values")
          .orElse(false);

  /** The raster that gives the scenario its grid. */
  public static final Parameter<DataFile> LIKE =
      Parameter.file(
              "like",
              "a raster whose grid the scenario takes; its missing cells are left out of the maps")
          .optional();

  /** The spacing of the grid. */
  public static final Parameter<double[]> CELL_SIZE =
      Parameter.numbers(
              "cell-size",
              "the spacing of the scenario's grid, one number or one per axis, and on the sphere in"
                  + " degrees; left out, it suits the fitted lengths")
          .above(0)
          .optional();

  /** The keys that pass on to the model {@code normal-score}. */
  public static final List<Parameter<?>> OF_SCORES =
      List.of(HistogramKeys.DECLUSTERING, HistogramKeys.LOWER, HistogramKeys.UPPER);

  private FitKeys() {}

  static Parameter<?>[] all() {
    return DataKeys.forFieldOnAnyAxes(
        Stream.<List<? extends Parameter<?>>>of(
                List.of(
                    MODEL,
                    METHOD,
                    ANISOTROPY,
                    VaryingVariance.KEY,
                    Drift.KEY,
                    Drift.RASTERS,
                    TRANSFORM),
                OF_SCORES,
                List.of(CONDITION, LIKE, CELL_SIZE, VariogramFit.WEIGHTS),
                VariogramFit.KEYS)
            .flatMap(List::stream)
            .toArray(Parameter<?>[]::new));
  }

  /** Returns whether normal scores are fitted. */
  public static boolean scores(Arguments keys) {
    return !keys.find(TRANSFORM).orElse("none").equals("none");
  }

  static FitMethod method(Arguments keys) {
    return keys.find(METHOD)
        .map(name -> FitMethod.valueOf(name.toUpperCase(Locale.ROOT)))
        .orElse(
            ModelChoice.isAuto(keys.get(MODEL)) || keys.get(VaryingVariance.KEY)
                ? FitMethod.REML
                : FitMethod.VARIOGRAM);
  }

  /** Refuses an option that would have no effect. */
  static void check(Arguments keys) {
    requireOneVariable(keys);
    VaryingVariance.check(keys);
    if (method(keys) != FitMethod.VARIOGRAM && keys.find(VariogramFit.WEIGHTS).isPresent()) {
      throw InputException.at(
          VariogramFit.WEIGHTS.name(), "applies to --method variogram; add that, or remove it");
    }
    checkTransform(keys);
  }

  /** Returns the model {@code normal-score} with the keys that pass on to it. */
  public static Spec withKeysOfScores(Spec model, Arguments keys) {
    Spec whole = model;
    for (Parameter<?> key : OF_SCORES) {
      Optional<?> value = keys.find(key);
      whole = value.isPresent() ? whole.with(key.name(), value.get()) : whole;
    }
    return whole;
  }

  /** Refuses an option of the transform that would have no effect. */
  public static void checkTransform(Arguments keys) {
    for (Parameter<?> key : OF_SCORES) {
      if (!scores(keys) && keys.find(key).isPresent()) {
        throw InputException.at(
            key.name(), "applies to --transform normal-score; add that, or remove it");
      }
    }
    if (scores(keys) && keys.get(DataKeys.TAKE_LOG)) {
      throw InputException.at(
          DataKeys.TAKE_LOG.name(),
          "changes no normal score, since scores depend on ranks alone; remove it");
    }
  }

  private static void requireOneVariable(Arguments keys) {
    DataFile file = keys.get(DataKeys.FILE);
    Optional<String> list = keys.find(DataKeys.VALUE).filter(name -> name.contains(","));
    if (list.isPresent() && file.tabular()) {
      FitData.adoptSystemOfGrid(keys);
      if (!Columns.of(file).has(list.get())) {
        throw InputException.at(
            DataKeys.VALUE.name(),
            "names several columns, and this fit takes one; to fit them together, use fit"
                + " coregionalization with --variables "
                + UserText.printable(list.get().replaceAll("\\s*,\\s*", ",")));
      }
    }
  }
}
