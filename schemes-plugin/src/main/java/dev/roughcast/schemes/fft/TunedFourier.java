package dev.roughcast.schemes.fft;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.FourierTransform.Transformer;
import org.jspecify.annotations.Nullable;

/** Our own transform, for lengths with no prime factor above 5. Others go to JTransforms. */
public final class TunedFourier implements FourierTransform {
  /** The key by which a scheme lets a scenario choose its transform. */
  public static final Parameter<FourierTransform> CHOICE =
      Parameter.component("fft", "the Fourier transform", KIND).orElse("tuned");

  @Override
  public int fastLength(int least) {
    return smoothLength(least);
  }

  /** Returns the least number from {@code least} on that has no prime factor above 5. */
  static int smoothLength(int least) {
    long best = Long.MAX_VALUE;
    for (long fives = 1; fives < 5L * least; fives *= 5) {
      for (long odd = fives; odd < 3L * least; odd *= 3) {
        long length = odd;
        while (length < least) {
          length *= 2;
        }
        best = Math.min(best, length);
      }
    }
    return Math.toIntExact(best);
  }

  @Override
  public Transformer transformer(int length) {
    return smoothLength(length) == length
        ? new Tuned(length)
        : new JTransformsFourier().transformer(length);
  }

  private static final class Tuned implements Transformer {
    private final int length;
    private @Nullable ColumnTransform columns;
    private @Nullable LineTransform line;

    Tuned(int length) {
      this.length = length;
    }

    @Override
    public void line(double[] re, double[] im) {
      if (line == null) {
        line = new LineTransform(length);
      }
      line.apply(re, im);
    }

    @Override
    public void columns(double[][] re, double[][] im, int from, int to) {
      if (columns == null) {
        columns = new ColumnTransform(length);
      }
      columns.apply(re, im, from, to);
    }
  }

  /** Provides {@code tuned}. */
  public static final class Factory extends Provider<FourierTransform> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "tuned",
          "Roughcast's own fast Fourier transform, for lengths with factors 2, 3 and 5; the"
              + " default");
    }

    @Override
    public FourierTransform create(Arguments arguments) {
      return new TunedFourier();
    }
  }
}
