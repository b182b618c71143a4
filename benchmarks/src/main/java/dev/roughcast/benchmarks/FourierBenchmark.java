package dev.roughcast.benchmarks;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.schemes.fft.TunedFourier;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.DoubleFFT_2D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** A square complex transform on one thread: in place, and in natural order on both sides. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(2)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods
public class FourierBenchmark {
  @Param({"1024", "1000"})
  public int side;

  private double[] noise;
  private Workspace workspace;
  private DoubleFFT_2D library;
  private double[] interleaved;

  /** Plans both transforms. */
  @Setup(Level.Trial)
  public void plan() {
    ConcurrencyUtils.setNumberOfThreads(1);
    noise = new SplittableRandom(1).doubles(2L * side * side).toArray();
    workspace =
        new Torus(new TunedFourier(), new int[] {side, side, 1}).workspace(Workers.SERIAL, side);
    library = new DoubleFFT_2D(side, side);
    interleaved = new double[noise.length];
  }

  /** Restores the input, untimed, since repeated transforms would overflow. */
  @Setup(Level.Invocation)
  public void refill() {
    System.arraycopy(noise, 0, interleaved, 0, noise.length);
    for (int row = 0; row < 2 * side; row++) {
      System.arraycopy(noise, row * side, workspace.row(row % 2, row / 2, 0), 0, side);
    }
  }

  /** Times ours. */
  @Benchmark
  public double tuned() {
    workspace.transform();
    return workspace.row(0, 1, 0)[1];
  }

  /** Times the library's own two-dimensional transform. */
  @Benchmark
  public double jtransforms() {
    library.complexForward(interleaved);
    return interleaved[1];
  }
}
