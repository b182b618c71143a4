package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The table, the plot and the verdict of a global envelope test.
 *
 * @param model what the pattern was tested against, in words
 */
record EnvelopeReport(
    SummaryData data, String model, double level, double[] observed, RankEnvelope envelope) {
  /** A verdict names at most this many ranges of the distance on each side of the envelope. */
  private static final int MOST_RANGES = 3;

  /** Reports a test of a function of the distance. */
  Estimate of(DistanceSummary summary) {
    double[] outside = envelope.outside(observed);
    List<String> findings = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      List<String> ranges = ranges(summary.distances(), outside, side);
      if (!ranges.isEmpty()) {
        findings.add(
            (side > 0 ? summary.wording().above() : summary.wording().below())
                + " than expected at r = "
                + String.join(", ", ranges.subList(0, Math.min(MOST_RANGES, ranges.size())))
                + (ranges.size() > MOST_RANGES ? " and further" : ""));
      }
    }
    conclude(findings);
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("r", summary.distances()));
    columns.put("observed", observed);
    columns.put("mean", envelope.mean());
    columns.put("lower", envelope.lower());
    columns.put("upper", envelope.upper());
    data.tabulate("envelope", columns);
    List<Chart.Series> series =
        new ArrayList<>(
            List.of(
                summary.series("data", Chart.Style.LINE, observed),
                summary.series("mean of the model", Chart.Style.LINE, envelope.mean()),
                summary.series(
                    NumberText.number(100 * (1 - level)) + "% global envelope",
                    Chart.Style.GUIDE,
                    envelope.lower()),
                summary.series("", Chart.Style.GUIDE, envelope.upper())));
    if (!findings.isEmpty()) {
      series.add(
          summary.series(
              "outside it",
              Chart.Style.DOTS,
              IntStream.range(0, outside.length)
                  .mapToDouble(n -> outside[n] == 0 ? Double.NaN : observed[n])
                  .toArray()));
    }
    return data.estimate()
        .note(
            "The model's curves stay between lower and upper at all distances at once, but for a"
                + " share of "
                + NumberText.number(level)
                + " of them.")
        .chart(summary.chart(title(summary.wording().title()), data, series));
  }

  /** Reports a test of the intensity map. */
  Estimate of(WindowPixels pixels) {
    double[] outside = envelope.outside(observed);
    List<String> findings = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      double share =
          (double) Arrays.stream(outside).filter(own -> own == side).count() / outside.length;
      if (share > 0) {
        findings.add(
            (side > 0 ? "more" : "fewer")
                + " points than expected in "
                + NumberText.number(100 * share, 2)
                + "% of the window");
      }
    }
    conclude(findings);
    List<Chart.Series> profiles =
        List.of(
            pixels.profile("data", Chart.Style.LINE, observed),
            pixels.profile("mean of the model", Chart.Style.LINE, envelope.mean()));
    return data.estimate()
        .note(
            "The map is 1 where the intensity is above the global envelope, -1 where it is below,"
                + " and 0 elsewhere.")
        .chart(
            new Chart(
                    title("Intensity" + data.types().suffix()),
                    "x (" + data.pattern().unit() + ")",
                    "mean intensity at this x",
                    profiles,
                    Optional.of(pixels.map(outside)))
                .withCentredMap());
  }

  private String title(String summary) {
    return summary + " against " + model + ": p = " + NumberText.number(envelope.pValue(), 3);
  }

  private void conclude(List<String> findings) {
    boolean rejected = envelope.pValue() <= level;
    String p = " (p = " + NumberText.number(envelope.pValue(), 3) + ")";
    data.estimate()
        .with("level", level)
        .with("pValue", envelope.pValue())
        .with("rejected", rejected)
        .with(
            "verdict",
            rejected
                ? "The pattern does not fit "
                    + model
                    + p
                    + (findings.isEmpty() ? "" : ": it has " + String.join(", and ", findings))
                    + "."
                : "This summary shows no departure from "
                    + model
                    + p
                    + ", which does not prove that it holds.");
  }

  private static List<String> ranges(double[] distances, double[] outside, int side) {
    List<String> ranges = new ArrayList<>();
    int start = 0;
    for (int n = 0; n < outside.length; n++) {
      if (outside[n] != side) {
        start = n + 1;
      } else if (n + 1 == outside.length || outside[n + 1] != side) {
        ranges.add(
            (start == n ? "" : NumberText.number(distances[start], 3) + " to ")
                + NumberText.number(distances[n], 3));
      }
    }
    return ranges;
  }
}
