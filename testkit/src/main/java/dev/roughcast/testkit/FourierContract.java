package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.scheme.FourierTransform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A transform agrees with the defining sum, along a line and down columns, at any length. */
public abstract class FourierContract extends ProviderContract<FourierTransform> {
  private static final int COLUMNS = 21;

  /** Prepares the checks. */
  protected FourierContract(Spec... examples) {
    super(FourierTransform.KIND, examples);
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(1);
  }

  /** Lengths 1 to 64, and some longer ones of every radix. */
  @Test
  public void agreesWithTheDefinition() {
    for (Case<FourierTransform> example : cases()) {
      IntStream.concat(IntStream.rangeClosed(1, 64), IntStream.of(97, 125, 243, 256, 360))
          .forEach(length -> check(example.component(), length));
    }
  }

  private static void check(FourierTransform fourier, int length) {
    assertTrue(fourier.fastLength(length) >= length, "the fast length for " + length);
    SplittableRandom random = new SplittableRandom(length);
    double[][] re = new double[length][];
    double[][] im = new double[length][];
    Arrays.setAll(re, row -> random.doubles(COLUMNS).toArray());
    Arrays.setAll(im, row -> random.doubles(COLUMNS).toArray());
    double[] x = column(re);
    double[] y = column(im);
    double[] expectedRe = new double[length];
    double[] expectedIm = new double[length];
    for (int k = 0; k < length; k++) {
      for (int j = 0; j < length; j++) {
        double angle = -2 * Math.PI * (j * k % length) / length;
        expectedRe[k] += x[j] * Math.cos(angle) - y[j] * Math.sin(angle);
        expectedIm[k] += x[j] * Math.sin(angle) + y[j] * Math.cos(angle);
      }
    }
    double outside = Arrays.stream(re).mapToDouble(row -> row[0] + row[COLUMNS - 1]).sum();
    FourierTransform.Transformer transformer = fourier.transformer(length);
    transformer.line(x, y);
    transformer.columns(re, im, 1, COLUMNS - 1);

    double tolerance = 1e-13 * length;
    assertArrayEquals(expectedRe, x, tolerance, "a line of " + length);
    assertArrayEquals(expectedIm, y, tolerance, "a line of " + length);
    assertArrayEquals(expectedRe, column(re), tolerance, "columns of " + length);
    assertArrayEquals(expectedIm, column(im), tolerance, "columns of " + length);
    assertEquals(
        outside,
        Arrays.stream(re).mapToDouble(row -> row[0] + row[COLUMNS - 1]).sum(),
        tolerance,
        "columns outside the range were changed");
  }

  private static double[] column(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> row[COLUMNS - 2]).toArray();
  }
}
