package dev.roughcast.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.random.KeyedStream;
import dev.roughcast.schemes.fft.TunedFourier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Two samples of the main job on one thread, beside its normal numbers and its transforms alone.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(2)
public class FloorBenchmark {
  private static final int POINTS = 201;
  private static final int NEAR_NOISES = 9;

  private final Sampler sampler;
  private final Workspace outer;
  private final Workspace inner;
  private final Crop field;
  private final Crop volatility;
  private final long normals;
  private final KeyedStream random = new KeyedStream(1);
  private final double[] row = new double[1000];
  private long index;

  /** Plans the job, and takes the shapes from its report. */
  public FloorBenchmark() {
    Spec logVariance =
        Spec.of("moving-average")
            .with("kernel", Spec.of("power-exponential").with("exponent", -0.2));
    Simulation job =
        Roughcast.load()
            .plan(
                Spec.of("moving-average")
                    .with("kernel", Spec.of("matern").with("smoothness", 0.4))
                    .with("volatility", Spec.of("log-variance").with("field", logVariance))
                    .with("scheme", Spec.of("hybrid").with("kappa", 2).with("gamma", 0.3)),
                Grid.between(
                    new double[] {-1, -1}, new double[] {1, 1}, new int[] {POINTS, POINTS}));
    sampler = job.sampler(1);
    Map<String, Object> report = job.explain(1);
    int reach = first(report, "reachCells");
    int cells = POINTS + 2 * reach;
    int side =
        first(
            (Map<?, ?>)
                ((Map<?, ?>) requireNonNull(report.get("nested"))).values().iterator().next(),
            "transform");
    outer = workspace(first(report, "transform"), first(report, "transform"));
    inner = workspace(side, cells);
    field = new Crop(new int[] {reach, reach, 0}, new int[] {POINTS, POINTS, 1});
    volatility = new Crop(new int[3], new int[] {cells, cells, 1});
    normals = 2L * (side * side + cells * cells + NEAR_NOISES * POINTS * POINTS);
  }

  private static int first(Map<?, ?> report, String key) {
    return (Integer) ((List<?>) requireNonNull(report.get(key))).get(0);
  }

  private static Workspace workspace(int side, int columns) {
    return new Torus(new TunedFourier(), new int[] {side, side, 1})
        .workspace(Workers.SERIAL, columns);
  }

  /** Times the job. */
  @Benchmark
  public double job() {
    index += 2;
    return sampler.draw(index).field()[0] + sampler.draw(index + 1).field()[0];
  }

  /** Times as many normal numbers, and the same transforms of zeros. */
  @Benchmark
  public double floor() {
    for (long drawn = 0; drawn < normals; drawn += row.length) {
      random.gaussians(row, row.length);
    }
    inner.synthesise((worker, strip) -> {}, volatility);
    outer.filter((worker, strip) -> {}, field);
    return row[0];
  }
}
