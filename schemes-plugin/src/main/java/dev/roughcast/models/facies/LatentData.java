package dev.roughcast.models.facies;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Sampling;

/** The latent values at the data. */
interface LatentData {
  void honour(double[][] standard, double[] classes, Sampling sampling);

  Accuracy describe(Accuracy report);
}
