package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.ModelContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkovModelTest extends ModelContract {
  private static final Spec CHAPTER =
      gmrf(new double[][] {{0, -0.5, 0}, {-0.5, 2, -0.5}, {0, -0.5, 0}});

  MarkovModelTest() {
    super(CHAPTER, CHAPTER.with("scheme", "cholesky").with("mean", "x"));
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(2);
  }

  private static Spec gmrf(Object stencil) {
    return Spec.of("gmrf").with("stencil", stencil);
  }

  /** The covariance times the stencil, written out here for two axes, must be the identity. */
  private static void assertInverts(
      double[][] stencil, boolean periodic, String scheme, int nx, int ny) {
    ExactLaw law =
        new ExactLaw(
            plan(
                gmrf(stencil)
                    .with("boundary", periodic ? "periodic" : "zero")
                    .with("scheme", scheme),
                grid(1, nx, ny)));
    for (int a = 0; a < nx * ny; a++) {
      for (int b = 0; b < nx * ny; b++) {
        double sum = 0;
        for (int o = 0; o < 9; o++) {
          int i = b % nx + o % 3 - 1;
          int j = b / nx + o / 3 - 1;
          boolean inside = periodic || (i >= 0 && i < nx && j >= 0 && j < ny);
          sum +=
              inside
                  ? stencil[o / 3][o % 3]
                      * law.covariance(a, Math.floorMod(j, ny) * nx + Math.floorMod(i, nx))
                  : 0;
        }
        assertThat(sum).isCloseTo(a == b ? 1 : 0, within(1e-12));
      }
    }
  }

  @Test
  void hasTheInverseOfItsPrecisionAsCovariance() {
    double[][] mirrored = {{0.1, -0.3, 0.1}, {-0.9, 3, -0.9}, {0.1, -0.3, 0.1}};
    for (boolean periodic : new boolean[] {false, true}) {
      assertInverts(mirrored, periodic, "circulant", 6, 5);
      assertInverts(mirrored, periodic, "cholesky", 7, 2);
      assertInverts(
          new double[][] {{-0.7, -0.3, 0}, {-0.4, 3, -0.4}, {0, -0.3, -0.7}},
          periodic,
          "auto",
          6,
          5);
    }
  }

  @Test
  void hasTheChaptersCentralVariance() {
    assertThat(figure(plan(CHAPTER, grid(1, 250, 250)), Accuracy.MODEL_VARIANCE))
        .isCloseTo(2.077, within(5e-4));
    assertThat(
            figure(
                plan(CHAPTER.with("scheme", "cholesky"), grid(1, 61, 41)), Accuracy.MODEL_VARIANCE))
        .isCloseTo(figure(plan(CHAPTER, grid(1, 61, 41)), Accuracy.MODEL_VARIANCE), within(1e-11));
  }

  @Test
  void refusesWhatIsNoPrecision() {
    for (String scheme : List.of("circulant", "cholesky")) {
      assertThatThrownBy(
              () ->
                  plan(
                      CHAPTER.with("boundary", "periodic").with("scheme", scheme), grid(1, 12, 12)))
          .hasMessageContaining("not positive definite");
    }
    assertThatThrownBy(() -> plan(gmrf(List.of(-1, 3, -2)), grid(1, 5)))
        .hasMessageContaining("model.stencil")
        .hasMessageContaining("symmetric");
    assertThatThrownBy(() -> plan(CHAPTER, grid(1, 5))).hasMessageContaining("nested 1 deep");
  }

  /** The forward solve that the chapter prints would give 0.5 and 0.833. */
  @Test
  void readsAPrecisionForSites(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("q.csv"), "i,j,value\n0,0,2\n1,1,2\n1,0,-1\n");
    ExactLaw law = new ExactLaw(plan(Spec.of("gmrf").with("precision", file), sites(2, 2)));
    assertThat(law.largestGap((a, b) -> a.equals(b) ? 2.0 / 3 : 1.0 / 3)).isLessThan(1e-14);
  }
}
