package dev.roughcast.inference.pointsummary;

import java.util.stream.IntStream;

/**
 * The distribution of the distance from some places to the nearest point, where the window's edge
 * may hide a nearer one (Baddeley and Gill, Ann. Stat. 25, 1997).
 *
 * @param border at each distance, the share among the places that are at least so far from the edge
 * @param kaplanMeier takes each place's distance from the edge for a censoring time
 */
record CensoredDistances(double[] border, double[] kaplanMeier) {
  /** Kaplan and Meier's product runs over at least this many classes, so that ties are rare. */
  private static final int FEWEST_CLASSES = 2048;

  /** A distance within this share of a class's end is on it, but for rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Estimates at 1, 2, 3... times a step.
   *
   * @param clear each place's distance from the edge
   */
  static CensoredDistances of(double[] nearest, double[] clear, double[] distances) {
    int steps = distances.length;
    int fine = (FEWEST_CLASSES + steps - 1) / steps;
    int classes = fine * steps;
    double perDistance = classes / distances[steps - 1];
    // Class c ends at c / perDistance, and one more takes all that lies beyond.
    int[] hits = new int[classes + 2];
    int[] leaving = new int[classes + 2];
    int[] hitsLeaving = new int[classes + 2];
    int[] censored = new int[classes + 2];
    int[] seen = new int[classes + 2];
    for (int i = 0; i < nearest.length; i++) {
      int hit = Math.min(classes + 1, (int) Math.ceil(nearest[i] * perDistance * (1 - ROUNDING)));
      int last = Math.min(classes, (int) (clear[i] * perDistance * (1 + ROUNDING)));
      leaving[last]++;
      if (hit <= last) {
        hits[hit]++;
        hitsLeaving[last]++;
      }
      if (nearest[i] <= clear[i]) {
        seen[hit]++;
      } else {
        censored[Math.min(classes, last + 1)]++;
      }
    }
    CensoredDistances result = new CensoredDistances(new double[steps], new double[steps]);
    int inner = nearest.length;
    int innerHits = 0;
    int atRisk = nearest.length;
    double survival = 1;
    for (int c = 0; c <= classes; c++) {
      innerHits += hits[c];
      survival *= seen[c] == 0 ? 1 : 1 - (double) seen[c] / atRisk;
      if (c > 0 && c % fine == 0) {
        result.border[c / fine - 1] = (double) innerHits / inner;
        result.kaplanMeier[c / fine - 1] = 1 - survival;
      }
      inner -= leaving[c];
      innerHits -= hitsLeaving[c];
      atRisk -= seen[c] + censored[c];
    }
    return result;
  }

  /** Returns J = (1 - G) / (1 - F) from this G and an F; it is undefined where F is 1. */
  CensoredDistances over(CensoredDistances empty) {
    return new CensoredDistances(
        ratio(border, empty.border), ratio(kaplanMeier, empty.kaplanMeier));
  }

  private static double[] ratio(double[] g, double[] f) {
    return IntStream.range(0, g.length)
        .mapToDouble(n -> f[n] < 1 ? (1 - g[n]) / (1 - f[n]) : Double.NaN)
        .toArray();
  }
}
