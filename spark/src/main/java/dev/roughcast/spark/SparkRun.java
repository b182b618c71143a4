package dev.roughcast.spark;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs a simulation on a Spark context. */
public final class SparkRun {
  /**
   * Enough to even out slow executors, and few enough that each task uses its sampler many times.
   */
  private static final int TASKS_PER_CORE = 8;

  private static final int PARTS_PER_LONG_TASK = 256;
  private static final int MOST_TASKS = 100_000;

  private SparkRun() {}

  /**
   * Simulates, and returns when every store has its name. What a failed run has written stays in
   * NAME.part.
   *
   * @param outputs the layer for each location, such as {@code hdfs:/fields/a.zarr}; every executor
   *     must reach it
   * @param resume whether to keep what an earlier run of the scenario has written
   */
  public static RunResult run(
      JavaSparkContext spark, Simulation simulation, Map<String, String> outputs, boolean resume)
      throws IOException {
    if (!(simulation.domain() instanceof Grid)) {
      throw new InputException(
          "Spark runs fields on a grid; for sites or points use roughcast run");
    }
    Run run = simulation.newRun();
    List<Destination> destinations = new ArrayList<>();
    for (Map.Entry<String, String> output : outputs.entrySet()) {
      Destination destination =
          Destination.find(
              output.getValue(),
              output.getKey(),
              HadoopStore.at(output.getKey(), spark.hadoopConfiguration()),
              resume);
      run.output(destination.layer(), destination.name(), destination.work());
      destinations.add(destination);
    }
    for (Destination destination : resume ? List.<Destination>of() : destinations) {
      destination.work().delete();
    }
    Parts parts = (resume ? run.resume() : run).split();
    Assignment assignment = Assignment.of(spark, parts, destinations, resume);
    long count = parts.count();
    int tasks =
        (int)
            Math.min(
                Math.min(count, MOST_TASKS),
                Math.max(
                    (long) TASKS_PER_CORE * spark.defaultParallelism(),
                    count / PARTS_PER_LONG_TASK));
    RunResult result =
        parts.finish(
            spark
                .parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
                .map(
                    task ->
                        assignment.parts().run(count * task / tasks, count * (task + 1) / tasks))
                .collect());
    for (Destination destination : destinations) {
      destination.commit();
    }
    return result;
  }
}
