package dev.roughcast.inference.vmma;

import dev.roughcast.api.Context;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Refits simulations of a fit, which have the data's missing cells and go through the same
 * detrending.
 *
 * @param progress hears of each refit that is done
 */
record ParametricBootstrap(
    ObservedField data,
    UnaryOperator<ObservedField> prepare,
    int count,
    Sampling sampling,
    Context context,
    Runnable progress) {

  private <T> List<T> refits(
      String purpose, VmmaParameters parameters, Function<ObservedField, T> estimator) {
    Sampler sampler =
        context
            .create("bootstrap", Model.KIND, parameters.model())
            .plan(data.domain())
            .sampler(sampling.nested(purpose));
    return IntStream.range(0, count)
        .mapToObj(
            index -> {
              double[] field = sampler.draw(index).field();
              T refit =
                  estimator.apply(
                      prepare.apply(
                          new ObservedField(
                              data.domain(),
                              IntStream.range(0, field.length)
                                  .mapToDouble(i -> field[i] + 0 * data.values()[i])
                                  .toArray())));
              progress.run();
              return refit;
            })
        .toList();
  }

  /**
   * Adds 95% intervals: the basic ones for the logarithms, which take the estimator's bias off.
   * Returns the names of the parameters whose interval has an open end, at 0 or infinity.
   */
  List<String> intervals(
      VmmaParameters fit, Function<ObservedField, VmmaParameters> estimator, Estimate estimate) {
    List<VmmaParameters> refits = refits("fit", fit, estimator);
    List<String> unbounded = new ArrayList<>();
    for (int n = 0; n < (fit.modulated() ? 4 : 2); n++) {
      int which = n;
      double own = fit.values()[n];
      double[] ratios =
          refits.stream()
              .mapToDouble(refit -> own / refit.uncensored()[which])
              .filter(ratio -> !Double.isNaN(ratio))
              .sorted()
              .toArray();
      // These ranks give 95% for a pivot; with under 39 refits they are the extremes.
      int rank = Math.max(0, (ratios.length + 1) / 40 - 1);
      double lower = ratios.length == 0 ? Double.NaN : own * ratios[rank];
      double upper = ratios.length == 0 ? Double.NaN : own * ratios[ratios.length - 1 - rank];
      estimate.row(
          "intervals",
          List.of("parameter", "estimate", "lower", "upper"),
          VmmaParameters.NAMES.get(n),
          own,
          lower,
          upper);
      if (!(lower > 0 && upper < Double.POSITIVE_INFINITY)) {
        unbounded.add(VmmaParameters.NAMES.get(n));
      }
    }
    estimate.note(
        "The intervals are nominally "
            + (count < 39 ? NumberText.number(100.0 * (count - 1) / (count + 1), 2) : "95")
            + "%, from "
            + count
            + " simulations of the fit, and are corrected for its bias. An end at 0 or infinity"
            + " means that the data set no limit there.");
    return unbounded;
  }

  /**
   * Returns the share of constant-volatility fields, the data among them, whose score is as high as
   * the data's.
   */
  double pValue(CumulantFit fit) {
    return (1.0
            + (double)
                refits("constant", fit.parameters().constant(), CumulantFit::of).stream()
                    .filter(refit -> refit.score() >= fit.score())
                    .count())
        / (count + 1);
  }
}
