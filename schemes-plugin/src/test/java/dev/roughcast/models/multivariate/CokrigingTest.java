package dev.roughcast.models.multivariate;

import static dev.roughcast.models.multivariate.Several.NAMES;
import static dev.roughcast.models.multivariate.Several.gap;
import static dev.roughcast.models.multivariate.Several.law;
import static dev.roughcast.models.multivariate.Several.metals;
import static dev.roughcast.models.multivariate.Several.multivariate;
import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.Models;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares with the bordered cokriging system, solved densely. */
class CokrigingTest {
  private static final double SCALE = 0.3;

  @TempDir Path folder;

  /** Each datum's variable, x, y and value. */
  private final List<double[]> data = new ArrayList<>();

  /** Zinc is at most places, and cadmium at a third of them and at some others. One is a node. */
  private Map<String, Object> condition(int places) throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    StringBuilder table = new StringBuilder("x,y,Cd,Zn\n");
    for (int i = 0; i < places; i++) {
      double x = i == 0 ? 0.25 : random.nextDouble();
      double y = i == 0 ? 0.5 : random.nextDouble();
      table.append(x).append(',').append(y);
      for (int v = 0; v < 2; v++) {
        double value =
            (2 + Math.sin(5 * x + v) + y + random.nextGaussian() / 2) * Several.DEVIATIONS[v];
        boolean measured = v == 0 ? i % 3 == 0 || i % 7 == 1 : i % 7 != 1;
        table.append(',').append(measured ? String.valueOf(value) : "");
        if (measured) {
          data.add(new double[] {v, x, y, value});
        }
      }
      table.append('\n');
    }
    return new HashMap<>(Map.of("file", Files.writeString(folder.resolve("data.csv"), table)));
  }

  private final class Dense {
    private final int terms;
    private final Places targets;
    private final RealMatrix right;
    private final RealMatrix weights;

    /** Takes the terms of each variable's mean: none, a constant, or a constant and x. */
    Dense(Domain domain, int terms, double zincError) {
      this.terms = terms;
      targets = Places.of(domain);
      RealMatrix system =
          MatrixUtils.createRealMatrix(data.size() + 2 * terms, data.size() + 2 * terms);
      for (int i = 0; i < data.size(); i++) {
        double[] own = data.get(i);
        system.setRow(i, column((int) own[0], own[1], own[2]));
        system.setColumn(i, system.getRow(i));
        system.addToEntry(i, i, own[0] * zincError);
      }
      right = MatrixUtils.createRealMatrix(system.getRowDimension(), 2 * targets.size());
      for (int t = 0; t < 2 * targets.size(); t++) {
        right.setColumn(
            t,
            column(
                t / targets.size(),
                targets.x()[t % targets.size()],
                targets.y()[t % targets.size()]));
      }
      weights = new LUDecomposition(system).getSolver().solve(right);
    }

    private double[] column(int variable, double x, double y) {
      double[] column = new double[data.size() + 2 * terms];
      for (int i = 0; i < data.size(); i++) {
        double[] own = data.get(i);
        column[i] = metals(variable, (int) own[0], Math.hypot(x - own[1], y - own[2]), SCALE);
      }
      for (int term = 0; term < terms; term++) {
        column[data.size() + variable * terms + term] = term == 0 ? 1 : x;
      }
      return column;
    }

    double mean(int variable, int place) {
      return IntStream.range(0, data.size())
          .mapToDouble(i -> weights.getEntry(i, variable * targets.size() + place) * data.get(i)[3])
          .sum();
    }

    double covariance(int u, int v, int a, int b) {
      return metals(u, v, Math.sqrt(targets.squaredDistance(a, b)), SCALE)
          - Vectors.dot(
              weights.getColumn(u * targets.size() + a), right.getColumn(v * targets.size() + b));
    }

    /** Returns the root mean square gap of a sample's kriging means, in standard deviations. */
    double meanGap(Sample drawn) {
      return Math.sqrt(
          IntStream.range(0, 2 * targets.size())
              .mapToDouble(
                  t -> {
                    int v = t / targets.size();
                    int place = t % targets.size();
                    return Math.pow(
                            drawn.layer(NAMES.get(v) + ":kriging-mean")[place] - mean(v, place), 2)
                        / covariance(v, v, place, place);
                  })
              .average()
              .orElseThrow());
    }
  }

  @Test
  void simpleOrdinaryAndUniversalCokrigingAreExact() throws IOException {
    Map<String, Object> condition = condition(15);
    condition.put("error-variance", List.of(0, 30));
    Grid grid = grid(0.25, 4, 3);
    for (int terms = 0; terms < 3; terms++) {
      if (terms == 2) {
        condition.put("drift", List.of("x"));
      }
      Spec model = metals(SCALE).with("condition", condition);
      Simulation run = ROUGHCAST.plan(terms == 0 ? model.with("mean", List.of(0, 0)) : model, grid);
      Dense dense = new Dense(grid, terms, 30);
      ExactLaw law = law(run.plan(), NAMES);
      Sample drawn = run.sampler(1).draw(0);
      assertThat(gap(law, 12, dense::covariance)).isLessThan(1e-9);
      assertThat(law.mean(12 + 5)).isCloseTo(dense.mean(1, 5), within(1e-8));
      assertThat(drawn.layer("Cd:kriging-mean")[5]).isCloseTo(dense.mean(0, 5), within(1e-9));
      assertThat(drawn.layer("Zn:kriging-variance")[5])
          .isCloseTo(dense.covariance(1, 1, 5, 5), within(1e-7));
      assertThat(drawn.layer("Cd")[9]).isCloseTo(data.get(0)[3], within(1e-9));
    }
  }

  @Test
  void aGridDrawnByItselfStatesItsTrueError() throws IOException {
    Grid grid = grid(0.125, 7, 6);
    Simulation run =
        ROUGHCAST.plan(
            metals(SCALE).with("condition", condition(20)).with("scheme", "circulant"), grid);
    double truth = gap(law(run.plan(), NAMES), 42, new Dense(grid, 1, 0)::covariance);
    assertThat(truth).isBetween(1e-8, 0.01);
    assertThat(error(run.plan())).isCloseTo(truth, within(1e-9));
    assertThat(run.sampler(1).draw(0).layer("Zn")[30]).isCloseTo(data.get(1)[3], within(1e-8));
  }

  @Test
  @Tag("study")
  void vecchiaIsAsCloseAsItSays() throws IOException {
    Map<String, Object> condition = condition(300);
    condition.put("method", "vecchia");
    Sites sites = sites(40, 2);
    Simulation run = ROUGHCAST.plan(metals(SCALE).with("condition", condition), sites);
    double truth = new Dense(sites, 1, 0).meanGap(run.sampler(1).draw(0));
    assertThat(truth).isLessThan(0.05);
    assertThat(Models.figure(run.plan(), "krigingMeanError")).isBetween(truth, 2 * truth);
  }

  @Test
  void eachVariableKeepsItsOwnHistogramAndHonoursItsData() throws IOException {
    Spec scores =
        multivariate(
            Spec.of("multivariate-matern")
                .with("smoothness", List.of(0.5, 0.5))
                .with("scale", 0.1)
                .with("correlation", 0.6));
    Simulation run =
        ROUGHCAST.plan(
            Spec.of("normal-score").with("field", scores.with("condition", condition(30))),
            grid(0.25, 9, 9));
    Sample drawn = run.sampler(1).draw(0);
    assertThat(run.warnings()).isEmpty();
    assertThat(drawn.layer("Cd")[19]).isCloseTo(data.get(0)[3], within(1e-7));
    assertThat(drawn.layer("Zn")[19]).isCloseTo(data.get(1)[3], within(1e-6));
    assertThat(Arrays.stream(drawn.layer("Cd")).max().orElseThrow()).isLessThan(8);
    assertThat(Arrays.stream(drawn.layer("Zn")).average().orElseThrow()).isGreaterThan(40);
  }

  @Test
  void aVariableMayHaveItsOwnFileOrNoData() throws IOException {
    Path zinc =
        Files.writeString(
            folder.resolve("zinc.asc"),
            "ncols 2\nnrows 1\nxllcorner -0.5\nyllcorner -0.5\ncellsize 1\n47 20\n");
    Map<String, Object> condition = Map.of("files", Map.of("Zn", zinc), "measured", List.of("Zn"));
    Spec model = metals(0.001).with("condition", condition);
    Sites origin = Sites.of(new double[1], new double[1]);
    assertThat(
            ROUGHCAST
                .plan(model.with("mean", List.of(1, 0)), origin)
                .sampler(1)
                .draw(0)
                .layer("Cd:kriging-mean")[0])
        .isCloseTo(1 + 47 * 16 / 940.0, within(1e-12));
    assertThatThrownBy(() -> plan(model, origin))
        .hasMessageContainingAll("condition.measured", "mean");
    Spec misspelt =
        metals(1).with("variables", List.of("Cd", "Zinc")).with("condition", condition(5));
    assertThatThrownBy(() -> plan(misspelt, origin))
        .hasMessageContainingAll("no column for the variable Zinc", "x, y, Cd, Zn");
  }
}
