package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Decides which anisotropy a fit looks for. */
public final class AnisotropyChoice {
  /** Layers that nobody asked for must cut the cross-validation's error to this share. */
  private static final double WORTH_LAYERS = 0.95;

  /** Or they must raise the log-likelihood by this, as chance does once in 600 times. */
  private static final double DECISIVE = 5;

  /** Places whose breadth is under this share of their length lie on a line or a plane. */
  private static final double FLAT = 1e-6;

  private AnisotropyChoice() {}

  /** Returns what the options ask for. */
  static FreeAnisotropy asked(Arguments keys, Spec model, DataExtent data, Estimate estimate) {
    boolean stated = model.values().containsKey(FreeAnisotropy.KEY);
    if (keys.find(FitKeys.ANISOTROPY).orElse(false)) {
      if (stated) {
        throw InputException.at(
            FitKeys.ANISOTROPY.name(), "would fit what --model states; keep one of the two");
      }
      if (data.dimension() == 1 || !fillsItsSpace(data)) {
        throw InputException.at(
            FitKeys.ANISOTROPY.name(),
            "cannot be fitted, because the data lie "
                + (data.dimension() == 3 ? "in one plane" : "on one line")
                + "; remove it");
      }
      return data.dimension() == 2 ? FreeAnisotropy.ELLIPSE : FreeAnisotropy.ELLIPSOID;
    }
    int directions = VariogramFit.statedDirections(keys, data.dimension());
    if (stated || keys.find(FitKeys.ANISOTROPY).isPresent() || data.dimension() != 2) {
      return FreeAnisotropy.NONE;
    }
    if (directions == 2) {
      estimate.warn(
          "two directions cannot show which way the correlation reaches furthest, so no anisotropy"
              + " is fitted; give three or more --directions");
    }
    return directions > 2 ? FreeAnisotropy.ELLIPSE : FreeAnisotropy.NONE;
  }

  private static boolean fillsItsSpace(DataExtent data) {
    Places lags = data.places().mapped(Metric.EUCLIDEAN);
    RealMatrix moments = MatrixUtils.createRealMatrix(data.dimension(), data.dimension());
    for (int a = 0; a < data.dimension(); a++) {
      for (int b = 0; b < data.dimension(); b++) {
        moments.setEntry(a, b, Vectors.dot(lags.axis(a), lags.axis(b)));
      }
    }
    return new SingularValueDecomposition(moments).getInverseConditionNumber() > FLAT * FLAT;
  }

  /**
   * Returns whether to try a vertical length unasked. Ground is nearly always layered, and one
   * length for all three axes then fits nothing, with no sign of it in the pooled variogram.
   */
  static boolean triesLayers(Arguments keys, Spec model, DataExtent data) {
    return data.dimension() == 3
        && data.axes().plain()
        && keys.find(FitKeys.ANISOTROPY).isEmpty()
        && !FreeAnisotropy.isStated(model)
        && VariogramFit.statedDirections(keys, 3) != 1
        && fillsItsSpace(data);
  }

  /** Returns whether a layered fit is clearly better than an isotropic one, and if so says why. */
  static boolean needsLayers(CheckedFit plain, CheckedFit layered, Estimate estimate) {
    double without = plain.check().scores().rmse();
    double with = layered.check().scores().rmse();
    boolean likelier =
        plain.likelihood().isPresent()
            && layered.likelihood().isPresent()
            && layered.likelihood().get().logLikelihood()
                > plain.likelihood().get().logLikelihood() + DECISIVE;
    if (!(with < WORTH_LAYERS * without || likelier)) {
      return false;
    }
    estimate.note(
        "The data are layered, so z has a length of its own: scale times the second ratio. The"
            + " typical error is "
            + NumberText.number(with, 3)
            + " with it, and "
            + NumberText.number(without, 3)
            + " without. --anisotropy fits all three axes, and --anisotropy=false none.");
    return true;
  }

  /** Returns what the options ask for, or else layers wherever they are worth trying. */
  public static FreeAnisotropy layeredInVolume(
      Arguments keys, Spec model, DataExtent data, Estimate estimate) {
    AxesKeys.requireFlat(data.axes(), keys, List.of(FitKeys.ANISOTROPY));
    if (!triesLayers(keys, model, data)) {
      return asked(keys, model, data, estimate);
    }
    estimate.note(
        "In 3-D, z has a length of its own: scale times the second ratio. --anisotropy fits all"
            + " three axes, and --anisotropy=false none.");
    return FreeAnisotropy.LAYERED;
  }
}
