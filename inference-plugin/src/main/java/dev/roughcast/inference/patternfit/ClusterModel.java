package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Spec;
import java.util.Map;

/**
 * A process whose points attract each other, with two unknown numbers: how strongly, and over what
 * distance. Its pair correlation is the same everywhere, whatever the trend.
 */
interface ClusterModel {
  /** Returns the model's type in a scenario. */
  String type();

  /** Maps a number from -1 to 1 onto the strengths that are searched. */
  double strength(double x);

  /** Returns the pair correlation less 1 at a distance. */
  double excess(double r, double strength, double size);

  /** Returns K at equal steps of the distance. */
  double[] k(double[] distances, double strength, double size);

  /** Returns whether clusters of this strength are too faint to deserve the name. */
  boolean faint(double strength);

  /** Returns the fitted numbers by their keys. */
  Map<String, Object> figures(double strength, double size);

  /** Returns the process with these numbers whose intensity is the trend. */
  Spec process(double strength, double size, FittedTrend trend);
}
